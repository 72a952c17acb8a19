//! All that is read or saved.

mod diagnostic;

pub use diagnostic::{Diagnostic, Fault};
