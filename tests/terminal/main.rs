//! The real binary in a pseudo-terminal, used as a student uses it.
//!
//! The tests look for a few words and numbers, so that a change of layout leaves them alone.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
mod editor;
mod exits;
mod learning;
mod output;
