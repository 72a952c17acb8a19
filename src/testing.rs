//! Shorthand shared by the unit tests.

use proptest::test_runner::{Config, RngSeed};

use crate::model::{Constraint, Program, Relation, Sign};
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
