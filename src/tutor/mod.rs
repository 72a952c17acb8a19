//! Teaching: exercises, the verdict on a move, hints, drill, generating and grading.

mod exercise;

pub use exercise::{Exercise, Expect};
