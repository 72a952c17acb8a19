//! One row of a linear system, as integers over one denominator, and elimination without fractions.
//!
//! Only the non-zero entries are stored, and each row has its own denominator in lowest terms. On a
//! dense tableau that is Bareiss's method: a cross-multiplication and an exact division an entry.
//! On a sparse one the numbers stay far smaller than the determinant that Bareiss would carry.

use itertools::{EitherOrBoth, Itertools};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::number::{Rational, gcd};

/// The right-hand side is stored as the entry after every column.
const RHS: usize = usize::MAX;

#[derive(Debug, Clone)]
pub struct Equation {
    entries: Vec<(usize, BigInt)>,
    denominator: BigInt,
}

impl Equation {
    /// The terms come by rising column.
    pub fn new(terms: impl IntoIterator<Item = (usize, Rational)>, rhs: Rational) -> Self {
        let fractions = (terms.into_iter().chain([(RHS, rhs)]))
            .filter(|(_, a)| !a.is_zero())
            .map(|(column, a)| (column, a.into_parts()))
            .collect_vec();
        let denominator =
            fractions.iter().fold(BigInt::ONE, |lcm, (_, (_, d))| d / gcd(&lcm, d) * lcm);
        let entries = fractions
            .into_iter()
            .map(|(column, (n, d))| (column, n * (&denominator / d)))
            .collect();
        Self { entries, denominator }
    }

    fn numerator(&self, column: usize) -> Option<&BigInt> {
        let at = self.entries.binary_search_by_key(&column, |(column, _)| *column).ok()?;
        Some(&self.entries[at].1)
    }

    pub fn get(&self, column: usize) -> Rational {
        self.numerator(column)
            .map_or(Rational::ZERO, |n| Rational::new(n.clone(), self.denominator.clone()))
    }

    pub fn sign(&self, column: usize) -> Sign {
        self.numerator(column).map_or(Sign::NoSign, BigInt::sign)
    }

    pub fn rhs(&self) -> Rational {
        self.get(RHS)
    }

    /// How many numbers are stored.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The same row without the columns from `width` on.
    pub fn truncated(&self, width: usize) -> Self {
        let entries = self
            .entries
            .iter()
            .filter(|(column, _)| *column < width || *column == RHS)
            .cloned()
            .collect();
        Self::in_lowest_terms(entries, self.denominator.clone(), self.denominator.clone())
    }

    /// The row divided by its entry in `column`, which must not be zero.
    pub fn normalized(&self, column: usize) -> Self {
        let pivot = self.numerator(column).unwrap_or(&self.denominator);
        let entries = self
            .entries
            .iter()
            .map(|(j, n)| (*j, if pivot.is_negative() { -n } else { n.clone() }));
        Self::in_lowest_terms(entries.collect(), pivot.abs(), pivot.abs())
    }

    /// The row less the multiple of `source`, normalized in `column`, that clears that column.
    /// `None` when the column is clear already.
    pub fn eliminated(&self, source: &Self, column: usize) -> Option<Self> {
        let entry = self.numerator(column)?;
        let common = gcd(entry, &source.denominator);
        let (scale, times) = (&source.denominator / &common, -entry / &common);
        let pairs =
            self.entries.iter().merge_join_by(&source.entries, |own, other| own.0.cmp(&other.0));
        let mut entries = Vec::with_capacity(self.size().max(source.size()) + 1);
        entries.extend(
            pairs
                .map(|pair| match pair {
                    EitherOrBoth::Left((j, a)) => (*j, a * &scale),
                    EitherOrBoth::Right((j, b)) => (*j, b * &times),
                    EitherOrBoth::Both((j, a), (_, b)) => (*j, a * &scale + b * &times),
                })
                .filter(|(_, n)| !n.is_zero()),
        );
        // `source` has no common factor and `scale` shares none with `times`, so whatever cancels
        // now divides the old denominator.
        Some(Self::in_lowest_terms(entries, &self.denominator * scale, self.denominator.clone()))
    }

    /// Cancels the common factor, which divides `factor`. Dividing by the guess and correcting it
    /// on a remainder takes a gcd or two a row, not one an entry.
    fn in_lowest_terms(
        mut entries: Vec<(usize, BigInt)>,
        denominator: BigInt,
        mut factor: BigInt,
    ) -> Self {
        for at in 0..entries.len() {
            if factor.is_one() {
                break;
            }
            let (quotient, remainder) = entries[at].1.div_rem(&factor);
            if remainder.is_zero() {
                entries[at].1 = quotient;
                continue;
            }
            let smaller = gcd(&factor, &remainder);
            let excess = factor / &smaller;
            entries[..at].iter_mut().for_each(|(_, n)| *n *= &excess);
            entries[at].1 /= &smaller;
            factor = smaller;
        }
        Self { entries, denominator: denominator / factor }
    }
}

/// Gauss-Jordan elimination for the columns that are `unknown`. Returns the column that each
/// equation is now solved for; an equation with none depends on the others.
pub fn solve(equations: &mut [Equation], unknown: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
    let mut solved = vec![None; equations.len()];
    let mut waiting = (0..equations.len()).collect_vec();
    // The shortest equation first: most have a single unknown, and cause no fill.
    while let Some(at) = waiting.iter().position_min_by_key(|&&i| equations[i].size()) {
        let i = waiting.remove(at);
        solved[i] = equations[i].entries.iter().map(|(j, _)| *j).find(|&j| j != RHS && unknown(j));
        let Some(column) = solved[i] else { continue };
        let source = equations[i].normalized(column);
        for (_, equation) in equations.iter_mut().enumerate().filter(|(other, _)| *other != i) {
            if let Some(cleared) = equation.eliminated(&source, column) {
                *equation = cleared;
            }
        }
        equations[i] = source;
    }
    solved
}
