//! The simplex method.

mod settings;

pub use settings::{Artificials, Exchange, Method, Rule, Setup, Status, Strategy, Ties};
