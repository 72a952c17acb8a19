//! A program while it is being read: its names and its statements, in the order written.
//!
//! A name is a *symbol* at first. Only at the end is it known whether it is a variable, or stands
//! for a family as `x_i` does, and whether `x >= 0` is a sign or a row.

use std::collections::HashMap;
use std::ops::Range;

use super::cursor::{Cursor, Origin};
use super::expression::{Linear, Parser};
use super::name::normal_name;
use super::numeral::rival_name;
use super::statement::sense_of;
use super::token::Kind;
use crate::files::Fault;
use crate::files::limits::Size;
use crate::model::{Relation, Sense};
use crate::number::Rational;

/// The symbol for "all variables"; no typed name has a space.
pub const ALL: &str = "all variables";
const MAX_WARNINGS: usize = 10;
/// How many names the dots of one problem may stand for.
const MAX_SERIES: u64 = 100_000;

#[derive(Debug)]
pub(super) struct Symbol {
    pub name: String,
    /// Where it first appears.
    pub span: Range<usize>,
    /// In how many terms it stands; a declaration counts as one.
    pub uses: usize,
    /// How many of those look like the unit in `<= 40 hours`.
    pub uses_as_unit: usize,
}

/// What all statements have.
#[derive(Debug, Clone)]
pub struct Claim {
    pub name: Option<String>,
    /// Whether it is a row even if it looks like a sign.
    pub is_row: bool,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub(super) enum Statement {
    /// The sum is compared with zero.
    Row(Linear, Relation),
    /// One coefficient for each column.
    Numbers(Vec<Rational>, Relation, Rational),
    Bound(usize, Relation, Rational),
    Free(usize),
    /// Free, unless an upper bound of zero makes it non-positive.
    NoLowerBound(usize),
}

#[derive(Debug, Default)]
pub struct Draft {
    pub(super) symbols: Vec<Symbol>,
    pub(super) by_name: HashMap<String, usize>,
    /// The columns, if the text fixes them.
    pub(super) declared: Option<Vec<usize>>,
    pub(super) objective: Linear,
    pub(super) objective_name: Option<String>,
    pub(super) objective_span: Range<usize>,
    pub(super) statements: Vec<(Statement, Claim)>,
    /// Numbers such as `2e1`, under the name that they could hide.
    pub(super) exponents: HashMap<String, (String, Range<usize>)>,
    pub(super) warnings: Vec<Fault>,
    /// Whether LINDO's `END` has passed.
    pub(super) ended: bool,
    /// Whether a row has been numbered, so that the next `(2)` is no coefficient.
    pub(super) counts_rows: bool,
    /// How many have been typed, sign lines included.
    pub(super) constraints: usize,
    /// No more than the tableau will need, so that a limit is noticed early.
    size: Size,
    series: u64,
}

/// What a file format that has its own structure hands over, piece by piece.
impl Draft {
    /// Fixes the columns, and refuses any other name.
    pub fn declare_names(
        &mut self,
        names: impl IntoIterator<Item = (String, Range<usize>)>,
    ) -> Result<(), Fault> {
        self.declared.get_or_insert_default();
        names.into_iter().try_for_each(|(name, span)| {
            let symbol = self.symbol(name, span.clone());
            self.declare(&[symbol], &span)
        })
    }

    /// An objective as one cost for each column; they are x1, x2, ... unless declared.
    pub fn read_costs(&mut self, costs: Vec<Rational>, span: Range<usize>) -> Result<(), Fault> {
        if self.declared.is_none() {
            Size { variables: costs.len(), ..Size::default() }.check(&span)?;
            self.declare_names((1..=costs.len()).map(|j| (format!("x{j}"), span.clone())))?;
        }
        let columns = self.declared.as_deref().unwrap_or_default();
        if costs.len() != columns.len() {
            return Err(super::program::wrong_length(
                "objective",
                costs.len(),
                columns.len(),
                span,
            ));
        }
        let terms = columns.iter().copied().zip(costs).collect();
        self.set_objective(Linear { terms, constant: Rational::ZERO }, None, span);
        Ok(())
    }

    /// An objective as text, which may repeat its own sense, as in `max z = 3x`.
    pub fn read_objective(
        &mut self,
        text: &str,
        origin: Origin,
        sense: Sense,
    ) -> Result<(), Fault> {
        let mut parser = Parser::new(Cursor::new(text, origin).past_newlines(), self);
        let word = parser.at;
        if matches!(word.next().kind, Kind::Name | Kind::Number | Kind::Colon) {
            match sense_of(word.text) {
                Some(stated) if stated == sense => parser.at.advance(),
                Some(_) => {
                    return Err(
                        word.fault("this says the opposite of its key", "remove one of the two")
                    );
                }
                None => {}
            }
        }
        parser.objective()?;
        while matches!(parser.at.kind, Kind::Comma | Kind::Period | Kind::Semicolon | Kind::Newline)
        {
            parser.at.advance();
        }
        match parser.at.kind {
            Kind::End => Ok(()),
            _ => Err(parser.stray()),
        }
    }

    pub fn read_statements(&mut self, text: &str, origin: Origin) -> Result<(), Fault> {
        Parser::new(Cursor::new(text, origin), self).statements()
    }

    pub fn read_numbers(
        &mut self,
        coefficients: Vec<Rational>,
        relation: Relation,
        rhs: Rational,
        claim: Claim,
    ) -> Result<(), Fault> {
        self.count_row(relation, &claim.span)?;
        self.statements.push((Statement::Numbers(coefficients, relation, rhs), claim));
        Ok(())
    }
}

/// What the parser tells and asks.
impl Draft {
    pub(super) fn symbol(&mut self, name: String, span: Range<usize>) -> usize {
        *self.by_name.entry(name).or_insert_with_key(|name| {
            self.symbols.push(Symbol { name: name.clone(), span, uses: 0, uses_as_unit: 0 });
            self.symbols.len() - 1
        })
    }

    pub(super) fn series(
        &mut self,
        stem: &str,
        numbers: Range<u64>,
        span: &Range<usize>,
    ) -> Result<Vec<usize>, Fault> {
        let count = numbers.end.saturating_sub(numbers.start);
        // A long stem costs as much as many short ones.
        self.series = self.series.saturating_add(count.saturating_mul(1 + stem.len() as u64 / 32));
        if self.series > MAX_SERIES {
            return Err(Fault::new(
                span.clone(),
                "dots may stand for at most 100,000 variables",
                "check the last number, or write `all variables`",
            ));
        }
        Ok(numbers.map(|j| self.symbol(format!("{stem}{j}"), span.clone())).collect())
    }

    pub(super) fn name(&self, symbol: usize) -> &str {
        &self.symbols[symbol].name
    }

    pub(super) fn is_all(&self, symbol: usize) -> bool {
        self.name(symbol) == ALL
    }

    /// Whether the word has been seen as a variable.
    pub(super) fn knows(&self, word: &str) -> bool {
        self.by_name.get(&normal_name(word)).is_some_and(|symbol| self.symbols[*symbol].uses > 0)
    }

    pub(super) fn use_in_term(&mut self, symbol: usize) -> Result<(), Fault> {
        let symbol = &mut self.symbols[symbol];
        self.size.variables += usize::from(symbol.uses == 0);
        symbol.uses += 1;
        self.size.check(&symbol.span)
    }

    pub(super) fn declare(&mut self, symbols: &[usize], span: &Range<usize>) -> Result<(), Fault> {
        self.declared.get_or_insert_default().extend(symbols);
        self.size.check(span)?;
        symbols.iter().try_for_each(|symbol| self.use_in_term(*symbol))
    }

    pub(super) fn note_number(&mut self, text: &str, span: Range<usize>) {
        if let Some(name) = rival_name(text) {
            self.exponents.entry(name.into()).or_insert_with(|| (text.into(), span));
        }
    }

    pub(super) fn note_possible_unit(&mut self, symbol: usize) {
        self.symbols[symbol].uses_as_unit += 1;
    }

    pub(super) fn set_objective(&mut self, sum: Linear, name: Option<String>, span: Range<usize>) {
        (self.objective, self.objective_name, self.objective_span) = (sum, name, span);
    }

    pub(super) fn row(
        &mut self,
        sum: Linear,
        relation: Relation,
        claim: &Claim,
    ) -> Result<(), Fault> {
        self.count_row(relation, &claim.span)?;
        self.statements.push((Statement::Row(sum, relation), claim.clone()));
        Ok(())
    }

    pub(super) fn bound(
        &mut self,
        symbol: usize,
        relation: Relation,
        value: Rational,
        claim: &Claim,
    ) -> Result<(), Fault> {
        if claim.is_row || relation == Relation::Equal || !value.is_zero() {
            self.count_row(relation, &claim.span)?;
        }
        self.statements.push((Statement::Bound(symbol, relation, value), claim.clone()));
        Ok(())
    }

    pub(super) fn free(&mut self, symbol: usize, outright: bool, claim: &Claim) {
        let statement =
            if outright { Statement::Free(symbol) } else { Statement::NoLowerBound(symbol) };
        self.statements.push((statement, claim.clone()));
    }

    fn count_row(&mut self, relation: Relation, span: &Range<usize>) -> Result<(), Fault> {
        self.size.add_row(relation);
        self.size.check(span)
    }

    /// Refuses a chain that is already too long, before its rows are made.
    pub(super) fn check_room(&self, rows: usize, span: &Range<usize>) -> Result<(), Fault> {
        Size { rows, slacks: rows, ..self.size }.check(span)
    }

    pub(super) fn warn(&mut self, warning: Fault) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        }
    }

    pub fn warn_once(&mut self, warning: Fault) {
        if self.warnings.iter().all(|earlier| earlier.cause != warning.cause) {
            self.warn(warning);
        }
    }
}
