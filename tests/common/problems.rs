//! Problems of any size, in the LP format, which the other solvers read too.

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Two-digit coefficients with hardly a zero, and the origin feasible. The size is the seed.
pub fn dense(size: u32) -> String {
    let mut generator = ChaCha8Rng::seed_from_u64(size.into());
    let mut roll = |low: i64, high: i64| low + i64::from(generator.next_u32()) % (high - low + 1);
    let costs = (0..size).map(|_| roll(1, 99)).collect();
    let row = |_| ((0..size).map(|_| roll(-20, 99)).collect(), roll(100, 999) * i64::from(size));
    maximize(costs, (0..size).map(row))
}

/// The cube on which Dantzig's rule makes 2ⁿ − 1 pivots.
pub fn klee_minty(n: u32) -> String {
    let costs = (1..=n).map(|j| 1 << (n - j)).collect();
    let row = |i| ((1..i).map(|j| 2 << (i - j)).chain([1]).collect(), 5_i64.pow(i));
    maximize(costs, (1..=n).map(row))
}

fn maximize(costs: Vec<i64>, rows: impl Iterator<Item = (Vec<i64>, i64)>) -> String {
    let sum = |terms: Vec<i64>| terms.iter().zip(1..).map(|(a, j)| format!("{a:+} x{j}")).join(" ");
    let rows =
        rows.zip(1..).map(|((terms, b), i)| format!(" r{i}: {} <= {b}", sum(terms))).join("\n");
    format!("Maximize\n obj: {}\nSubject To\n{rows}\nEnd\n", sum(costs))
}
