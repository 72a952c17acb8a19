//! An entry of the objective row: `a + bM`, where M is a symbol larger than any number.

use std::ops::{Mul, Neg, Sub};
use std::str::FromStr;

use itertools::Itertools;

use super::{NumberError, Rational};

/// `constant + m·M`. Outside the Big-M method `m` is zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Declared first, so that the derived order compares it first.
    pub m: Rational,
    pub constant: Rational,
}

impl Cost {
    pub const ZERO: Self = Self { m: Rational::ZERO, constant: Rational::ZERO };
    pub const M: Self = Self { m: Rational::ONE, constant: Rational::ZERO };

    pub fn is_zero(&self) -> bool {
        self.m.is_zero() && self.constant.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        if self.m.is_zero() { self.constant.is_negative() } else { self.m.is_negative() }
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    pub fn abs(&self) -> Self {
        self.clone().negated_if(self.is_negative())
    }

    /// The plain number, when there is no M in it.
    pub fn as_number(&self) -> Option<&Rational> {
        self.m.is_zero().then_some(&self.constant)
    }
}

impl From<Rational> for Cost {
    fn from(constant: Rational) -> Self {
        Self { m: Rational::ZERO, constant }
    }
}

impl Neg for Cost {
    type Output = Self;

    fn neg(self) -> Self {
        Self { m: -self.m, constant: -self.constant }
    }
}

impl Sub for &Cost {
    type Output = Cost;

    fn sub(self, other: Self) -> Cost {
        Cost { m: &self.m - &other.m, constant: &self.constant - &other.constant }
    }
}

impl Mul<&Rational> for &Cost {
    type Output = Cost;

    fn mul(self, factor: &Rational) -> Cost {
        Cost { m: &self.m * factor, constant: &self.constant * factor }
    }
}

/// Reads what a student would type: `5 - 4M`, `-M + 1/2`, `(3/2)M`, `3M/2`.
impl FromStr for Cost {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        // Dropping what stands between two digits would read `1 1/2` as 11/2.
        let ignored = |c: char| c.is_whitespace() || "()*".contains(c);
        let digit = |c: char| c.is_ascii_digit();
        let mut parts = text.split(ignored).filter(|part| !part.is_empty()).tuple_windows();
        if parts.any(|(before, after)| {
            before.ends_with(digit) && after.starts_with(|c| digit(c) || c == '.')
        }) {
            return Err(NumberError::Malformed);
        }
        let text: String = text
            .chars()
            .filter(|&c| !ignored(c))
            .map(|c| if "−–".contains(c) { '-' } else { c.to_ascii_uppercase() })
            .collect();
        let between_terms = |&(at, _): &(usize, &str)| at > 0 && !text[..at].ends_with(['E', '/']);
        let split = text.match_indices(['+', '-']).find(between_terms);
        let (first, second) = text.split_at(split.map_or(text.len(), |(at, _)| at));
        match (first.contains('M'), second.contains('M')) {
            (false, false) => Ok(text.parse::<Rational>()?.into()),
            (true, false) if second.is_empty() => Ok(Self { m: multiple(first)?, ..Self::ZERO }),
            (true, false) => Ok(Self { m: multiple(first)?, constant: second.parse()? }),
            (false, true) => Ok(Self { m: multiple(second)?, constant: first.parse()? }),
            (true, true) => Err(NumberError::Malformed),
        }
    }
}

/// The coefficient of M in one term.
fn multiple(term: &str) -> Result<Rational, NumberError> {
    match term.split_once('M') {
        Some((before, after)) if after.is_empty() || after.starts_with('/') => {
            let one = if matches!(before, "" | "+" | "-") { "1" } else { "" };
            format!("{before}{one}{after}").parse()
        }
        _ => Err(NumberError::Malformed),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::number;

    fn cost(constant: &str, m: &str) -> Cost {
        Cost { m: number(m), constant: number(constant) }
    }

    #[test]
    fn m_outweighs_any_number() {
        assert!(cost("1e900", "-1/1000").is_negative());
        assert!(cost("-1e900", "1") > cost("1e900", "0"));
        assert!(cost("4", "-4") < cost("5", "-4"));
    }

    #[test]
    fn reads_both_orders_and_fractions_of_m() {
        for text in ["5 − (3/2)M", "-1.5m+5", "5-3M/2", "10/2 - 3/2*M"] {
            assert_eq!(text.parse(), Ok(cost("5", "-3/2")), "{text}");
        }
        assert_eq!("-M".parse(), Ok(cost("0", "-1")));
        assert_eq!("1e-1".parse(), Ok(cost("1/10", "0")));
        for text in ["M2", "M+M", "1+1", "MM", "", "1 1/2", "3(1/2)"] {
            assert!(text.parse::<Cost>().is_err(), "{text}");
        }
    }
}
