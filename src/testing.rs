//! Shorthand shared by the unit tests.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::model::{Constraint, Program, Relation, Sense, Sign};
use crate::number::Rational;

/// Property tests draw the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1955), failure_persistence: None, ..Config::default() }
}

pub fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

pub fn numbers(text: &str) -> Vec<Rational> {
    text.split_whitespace().map(number).collect()
}

/// A program from its numbers: `max 1 2; -1 4 <= 4; 1 -1 <= 3; free 2; nonpositive 1`.
pub fn program(text: &str) -> Program {
    let mut lines = text.split(';').map(str::trim);
    let (sense, costs) = lines.next().unwrap().split_once(' ').unwrap();
    let mut program = Program::numbered(sense.parse().unwrap(), numbers(costs), Vec::new());
    for line in lines {
        let words: Vec<_> = line.split_whitespace().collect();
        match words[..] {
            [word @ ("free" | "nonpositive"), j] => {
                let sign = if word == "free" { Sign::Free } else { Sign::NonPositive };
                program.variables[j.parse::<usize>().unwrap() - 1].sign = sign;
            }
            [ref left @ .., relation, rhs] => {
                let relation = match relation {
                    "<=" => Relation::AtMost,
                    ">=" => Relation::AtLeast,
                    _ => Relation::Equal,
                };
                program.constraints.push(Constraint::dense(
                    left.iter().map(|a| number(a)),
                    relation,
                    number(rhs),
                ));
            }
            _ => panic!("not a row: {line}"),
        }
    }
    program
}

/// The textbook form of Beale's example, on which Dantzig's rule cycles.
pub const CYCLING: &str = "min -3/4 20 -1/2 6; 1/4 -8 -1 9 <= 0; 1/2 -12 -1/2 3 <= 0; 0 0 1 0 <= 1";
pub const THREE_PRODUCTS: &str = "min -10 -12 -12; 1 2 2 <= 20; 2 1 2 <= 20; 2 2 1 <= 20";

/// Small programs rich in ties, zeros, repeated rows, and variables of every sign.
pub fn any_program() -> impl Strategy<Value = Program> {
    let entry = || prop::sample::select(numbers("0 0 0 1 1 1 -1 -1 2 -2 3 1/2"));
    let relation = prop::sample::select(vec![
        Relation::AtMost,
        Relation::AtMost,
        Relation::AtLeast,
        Relation::Equal,
    ]);
    let sign = prop_oneof![5 => Just(Sign::NonNegative), 1 => Just(Sign::NonPositive), 2 => Just(Sign::Free)];
    let row = (prop::collection::vec(entry(), 3), relation, entry(), prop::bool::weighted(0.2));
    let variables = prop::collection::vec((entry(), sign), 1..=3);
    (any::<bool>(), variables, entry(), prop::collection::vec(row, 0..=4)).prop_map(
        |(max, variables, constant, rows)| {
            let (costs, signs): (Vec<_>, Vec<_>) = variables.into_iter().unzip();
            let rows = rows.into_iter().flat_map(|(entries, relation, rhs, repeated)| {
                vec![
                    Constraint::dense(entries.into_iter().take(signs.len()), relation, rhs);
                    1 + usize::from(repeated)
                ]
            });
            let sense = if max { Sense::Maximize } else { Sense::Minimize };
            let mut program =
                Program { constant, ..Program::numbered(sense, costs, rows.collect()) };
            program
                .variables
                .iter_mut()
                .zip(signs)
                .for_each(|(variable, sign)| variable.sign = sign);
            program
        },
    )
}
