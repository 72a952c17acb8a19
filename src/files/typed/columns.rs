//! Which of a draft's symbols are its variables, in what order, and which names invite a misreading.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::draft::{ALL, Draft, Statement, Symbol};
use super::expression::not_linear;
use super::name::{family_stem, is_short, numbered};
use crate::files::Fault;
use crate::files::diagnostic::nearest;

pub struct Columns {
    /// The variables' symbols.
    pub order: Vec<usize>,
    /// The variables that each symbol such as `x_i` stands for.
    pub families: HashMap<usize, Vec<usize>>,
}

/// The order that variables take unless one is declared: by number, or else as they come.
pub fn sort_by_number<T>(variables: &mut [T], name: impl Fn(&T) -> String) {
    let stem = |variable| numbered(&name(variable)).map(|(stem, _)| stem.to_owned());
    if variables.iter().map(stem).all_equal_value().is_ok_and(|stem| stem.is_some()) {
        variables
            .sort_by_cached_key(|variable| numbered(&name(variable)).map(|(_, number)| number));
    }
}

impl Draft {
    pub(super) fn columns(&mut self) -> Result<Columns, Fault> {
        self.name_the_numbered_columns()?;
        let families = self.families()?;
        let stated: HashSet<_> = self.statements.iter().filter_map(|(s, _)| s.subject()).collect();
        let is_variable = |symbol: &usize| {
            self.symbols[*symbol].uses > 0
                || (stated.contains(symbol) && !families.contains_key(symbol))
        };
        let mut order = (0..self.symbols.len()).filter(is_variable).collect_vec();
        self.check_exponents(&order)?;
        if let Some(declared) = &self.declared {
            self.check_declared(declared, &order)?;
            order.clone_from(declared);
        } else {
            self.check_letter_case(&order)?;
            self.check_words(&order)?;
            sort_by_number(&mut order, |symbol| self.name(*symbol).into());
        }
        if order.is_empty() {
            return Err(Fault::new(
                self.objective_span.clone(),
                "this problem has no variables",
                "write an objective such as 3 x1 + 2 x2",
            ));
        }
        Ok(Columns { order, families })
    }

    /// A row of numbers speaks of x1, x2, ..., also of those that no typed line mentions.
    fn name_the_numbered_columns(&mut self) -> Result<(), Fault> {
        let first_row = self.statements.iter().find_map(|(statement, claim)| match statement {
            Statement::Numbers(coefficients, ..) => Some((coefficients.len(), claim.span.clone())),
            _ => None,
        });
        let is_x = |symbol: &Symbol| matches!(numbered(&symbol.name), Some(("x", 1..)));
        if let Some((width, span)) = first_row
            && self.declared.is_none()
            && self.symbols.iter().all(|symbol| symbol.uses == 0 || is_x(symbol))
        {
            for j in 1..=width {
                let symbol = self.symbol(format!("x{j}"), span.clone());
                self.use_in_term(symbol)?;
            }
        }
        Ok(())
    }

    fn families(&self) -> Result<HashMap<usize, Vec<usize>>, Fault> {
        const MAX_FAMILIES: usize = 64;
        let (used, unused): (Vec<_>, Vec<_>) =
            (0..self.symbols.len()).partition(|symbol| self.symbols[*symbol].uses > 0);
        let mut families = HashMap::new();
        if unused.is_empty() {
            return Ok(families);
        }
        let by_stem =
            used.iter().filter_map(|symbol| Some((stem_of(self.name(*symbol))?, *symbol)));
        let by_stem = by_stem.into_group_map();
        for symbol in unused {
            let name = self.name(symbol);
            let members = match name {
                ALL => Some(&used),
                _ => by_stem.get(name).or_else(|| by_stem.get(family_stem(name)?)),
            };
            if let Some(members) = members {
                if families.len() == MAX_FAMILIES {
                    return Err(Fault::new(
                        self.symbols[symbol].span.clone(),
                        "at most 64 names may stand for whole families of variables",
                        "name the variables themselves",
                    ));
                }
                families.insert(symbol, members.clone());
            }
        }
        Ok(families)
    }

    fn check_declared(&self, declared: &[usize], variables: &[usize]) -> Result<(), Fault> {
        if let Some(twice) = declared.iter().duplicates().next() {
            let Symbol { name, span, .. } = &self.symbols[*twice];
            return Err(Fault::new(
                span.clone(),
                format!("`{name}` is listed twice in `variables`"),
                "list each variable once",
            ));
        }
        let listed: HashSet<_> = declared.iter().collect();
        let Some(stranger) = variables.iter().find(|symbol| !listed.contains(symbol)) else {
            return Ok(());
        };
        let Symbol { name, span, .. } = &self.symbols[*stranger];
        let names = declared.iter().map(|symbol| self.name(*symbol));
        Err(unknown_variable(name, names, span.clone()))
    }

    fn check_exponents(&self, variables: &[usize]) -> Result<(), Fault> {
        for name in variables.iter().map(|symbol| self.name(*symbol)) {
            if let Some((text, span)) = self.exponents.get(name)
                && let Some((mantissa, exponent)) = text.split_once(['e', 'E'])
            {
                let term = format!("{mantissa} {}", &text[mantissa.len()..]);
                return Err(Fault::new(
                    span.clone(),
                    format!(
                        "`{text}` could be the number {mantissa} × 10^{exponent}, or {mantissa} times the variable {name}"
                    ),
                    format!("write `{term}` for the variable, or the number without an exponent"),
                ));
            }
        }
        Ok(())
    }

    fn check_letter_case(&self, variables: &[usize]) -> Result<(), Fault> {
        let mut seen = HashMap::new();
        for Symbol { name, span, .. } in variables.iter().map(|symbol| &self.symbols[*symbol]) {
            if let Some(other) = seen.insert(name.to_lowercase(), name) {
                return Err(Fault::new(
                    span.clone(),
                    format!("`{name}` and `{other}` could be one variable or two"),
                    format!(
                        "write `{other}` both times; for two, rename one or list all under `variables`"
                    ),
                ));
            }
        }
        Ok(())
    }

    /// Names that are variables by the grammar, but perhaps not by intent.
    fn check_words(&mut self, variables: &[usize]) -> Result<(), Fault> {
        let in_objective: HashSet<_> =
            self.objective.terms.iter().map(|(symbol, _)| *symbol).collect();
        let bounded: HashSet<_> = (self.statements.iter())
            .filter(|(statement, _)| matches!(statement, Statement::Bound(_, _, value) if !value.is_zero()))
            .filter_map(|(statement, _)| statement.subject())
            .collect();
        for symbol in variables {
            let Symbol { name, span, uses, uses_as_unit } = &self.symbols[*symbol];
            let (cause, repair) = if let Some((left, right)) = self.factors(name) {
                if numbered(left).is_some() && numbered(right).is_some() {
                    return Err(not_linear(
                        span.clone(),
                        &format!("it multiplies {left} by {right}"),
                    ));
                }
                (
                    format!(
                        "`{name}` is read as a variable of its own, not as {left} times {right}"
                    ),
                    "a product of variables is not linear; if it is a variable, all is well",
                )
            } else if self.objective_name.as_ref() == Some(name) && !in_objective.contains(symbol) {
                (
                    format!("`{name}` is read as a variable of its own here, not as the objective"),
                    "to constrain the objective, write its terms out",
                )
            } else if *uses == 0 && !bounded.contains(symbol) {
                (
                    format!("`{name}` is in neither the objective nor any constraint"),
                    "check its spelling, or remove it",
                )
            } else if *uses > 0 && uses == uses_as_unit && !is_short(name) {
                (
                    format!("`{name}` is read as a variable, not as a unit"),
                    "if it is a unit, remove it or put a # before it",
                )
            } else {
                continue;
            };
            self.warn(Fault::new(span.clone(), cause, repair));
        }
        Ok(())
    }

    /// The two variables that `x1x2` or `xy` is made of.
    fn factors<'a>(&self, name: &'a str) -> Option<(&'a str, &'a str)> {
        let (second, _) = name.char_indices().filter(|(_, c)| c.is_alphabetic()).nth(1)?;
        let (left, right) = name.split_at(second);
        (is_short(right) && self.knows(left) && self.knows(right)).then_some((left, right))
    }
}

/// The `x` of `x12`, `x1_2` or `x_A`.
fn stem_of(name: &str) -> Option<&str> {
    name.find(|c: char| c.is_ascii_digit() || c == '_').map(|end| &name[..end])
}

pub fn unknown_variable<'a>(
    name: &str,
    variables: impl Iterator<Item = &'a str> + Clone,
    span: std::ops::Range<usize>,
) -> Fault {
    const SHOWN: usize = 8;
    let repair = match nearest(name, variables.clone()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => {
            let more = if variables.clone().nth(SHOWN).is_some() { ", ..." } else { "" };
            format!("its variables are {}{more}", variables.take(SHOWN).join(", "))
        }
    };
    Fault::new(span, format!("`{name}` is not a variable of this problem"), repair)
}
