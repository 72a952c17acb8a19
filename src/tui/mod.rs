//! The terminal interface.

mod plot;
