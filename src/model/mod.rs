//! A linear program as the user stated it, its dual, and the checks that prove an answer to it.

mod certificate;
mod dual;
mod program;

pub use program::{Constraint, Program, Relation, Sense, Sign, Variable};
