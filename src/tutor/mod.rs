//! Teaching: exercises, the verdict on a move, hints, drill, generating and grading.

mod exercise;
mod generate;

pub use exercise::{Exercise, Expect};
pub use generate::{GenerateError, Kind, Order, generate};
