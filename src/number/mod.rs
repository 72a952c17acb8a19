//! Exact numbers: reading, printing, and `a + bM`.

mod cost;
mod gcd;
mod rational;
mod read;

pub use cost::Cost;
pub use gcd::gcd;
pub use rational::Rational;
pub use read::NumberError;
