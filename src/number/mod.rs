//! Exact numbers: reading, printing, and `a + bM`.

mod answer;
mod cost;
mod gcd;
mod packed;
mod rational;
mod read;

pub use cost::Cost;
pub use gcd::gcd;
pub use packed::{Integer, Packed};
pub use rational::Rational;
pub use read::NumberError;
