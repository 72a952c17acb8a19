//! An entry of the objective row: `a + bM`, where M is a symbol larger than any number.

use std::ops::{Mul, Neg, Sub};

use super::Rational;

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
}
