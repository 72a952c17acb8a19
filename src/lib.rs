//! A simplex tableau tutor.

mod files;
mod geometry;
mod model;
mod notation;
mod number;
mod simplex;
#[cfg(test)]
mod testing;
mod tui;
mod tutor;
