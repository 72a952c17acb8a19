//! The mathematics as people write it: numbers, grids and sentences in the style of a course.
//!
//! Everything here comes out as a [`Grid`] of cells tagged by meaning, or as [`Block`]s around such
//! grids. The screen and each export format only paint those.

mod bases;
mod format;
mod grid;
mod handout;
pub mod json;
mod numbers;
pub mod picture;
mod revised;
mod sheet;
mod style;
#[cfg(test)]
mod tests;
mod words;

pub use format::{Block, Document, Format, ascii, plain_signs};
pub use grid::{Cell, Grid, Spot, Tag};
pub use numbers::{count, listed};
pub use sheet::Sheet;
pub use style::{Notation, Style};
