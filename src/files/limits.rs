//! How large a problem may be. The limits on one written number are in `number`.

use std::ops::Range;

use super::{Diagnostic, Fault};
use crate::model::Relation;
use crate::number::{NumberError, Rational};

pub const MAX_BYTES: usize = 16 << 20;
pub const MAX_PROBLEMS: usize = 10_000;
pub const MAX_NESTING: usize = 64;
const MAX_ENTRIES: usize = 2_000_000;
const TOO_MANY_ENTRIES: &str = "the tableau is past the limit of 2,000,000 entries";
/// Room for the largest number that can be written out: 1,000 digits times 10¹⁰⁰⁰.
const MAX_BITS: u64 = 6650;

pub fn file_too_large(name: &str) -> Diagnostic {
    Diagnostic::plain(
        format!("{name} is larger than the limit of 16 MB a file"),
        "check that this is the file you meant, or split it",
    )
}

pub fn too_many_problems(span: Range<usize>) -> Fault {
    Fault::new(span, "a set may have at most 10,000 problems", "move the rest to another file")
}

/// The shape of a tableau, or of as much of it as has been read.
#[derive(Debug, Clone, Copy, Default)]
pub struct Size {
    pub rows: usize,
    pub variables: usize,
    pub slacks: usize,
}

impl Size {
    pub fn add_row(&mut self, relation: Relation) {
        self.rows += 1;
        self.slacks += usize::from(relation != Relation::Equal);
    }

    pub fn check(self, span: &Range<usize>) -> Result<(), Fault> {
        // A basis takes a column for each row, so equalities widen the tableau too.
        let (rows, columns) = (self.rows.max(1), self.rows.max(self.variables + self.slacks));
        if rows.saturating_mul(columns) <= MAX_ENTRIES {
            return Ok(());
        }
        Err(Fault::new(
            span.clone(),
            format!("{TOO_MANY_ENTRIES}: it has at least {rows} × {columns}"),
            "use fewer rows or variables; each inequality adds a column too",
        ))
    }
}

/// Whether reading the text in another way would be in vain.
pub fn is_about_size(fault: &Fault) -> bool {
    fault.cause.starts_with(TOO_MANY_ENTRIES)
}

/// Stops sums, products and powers from building what could not be written as one number.
pub fn bounded(value: Rational, span: &Range<usize>) -> Result<Rational, Fault> {
    if value.bits() <= MAX_BITS { Ok(value) } else { Err(number_too_large(span.clone())) }
}

pub fn number_too_large(span: Range<usize>) -> Fault {
    Fault::new(
        span,
        "this works out to a number past the limit of 1,000 digits and an exponent within ±1,000",
        "round the numbers, or change the units",
    )
}

pub fn number_fault(error: NumberError, span: Range<usize>) -> Fault {
    let repair = match error {
        NumberError::Malformed => {
            "write an integer, a decimal or a fraction, such as 3, 0.25 or 1/4"
        }
        NumberError::DivisionByZero => "divide by a number other than zero",
        NumberError::TooManyDigits => "round the number",
        NumberError::ExponentTooLarge => "change the units",
    };
    Fault::new(span, error.to_string(), repair)
}
