//! All that is read or saved.

mod diagnostic;
mod exchange;

pub use diagnostic::{Diagnostic, Fault};
