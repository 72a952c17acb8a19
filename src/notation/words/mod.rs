//! Sentences about a problem, a move and an ending, with the numbers and signs of the style in use.

mod ending;
mod moves;
mod problem;
mod roundoff;
mod rules;
