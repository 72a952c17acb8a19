//! A simplex tableau tutor.

mod files;
mod model;
mod notation;
mod number;
mod simplex;
#[cfg(test)]
mod testing;
mod tutor;
