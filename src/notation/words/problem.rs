//! The problem as it was stated, and its way into standard form.

use itertools::{Itertools, chain};

use crate::model::{Program, Relation, Sign};
use crate::notation::{Block, Notation, listed};
use crate::number::Rational;
use crate::simplex::{Column, Method, Phase, Role, Snapshot, StandardForm};

impl Notation {
    /// `maximize z = 3 x1 + x2`.
    pub fn goal(&self, program: &Program) -> String {
        let terms = program
            .costs
            .iter()
            .zip(&program.variables)
            .map(|(c, v)| (c.clone().into(), v.name.as_str()));
        let verb = if program.maximizes() { "maximize" } else { "minimize" };
        format!(
            "{verb} {} = {}",
            program.objective_name(Phase::Two),
            self.sum(terms, &program.constant)
        )
    }

    pub fn constraints<'a>(&'a self, program: &'a Program) -> impl Iterator<Item = String> + 'a {
        program.constraints.iter().map(|row| {
            let text = self.constraint(program, row.terms.iter().cloned(), row.relation, &row.rhs);
            row.name.as_ref().map_or(text.clone(), |name| format!("{name}: {text}"))
        })
    }

    /// `x1, x2 ≥ 0; x3 free`.
    pub fn signs(&self, program: &Program) -> String {
        let groups = [(Sign::NonNegative, "≥ 0"), (Sign::NonPositive, "≤ 0"), (Sign::Free, "free")];
        let group = |(sign, words)| {
            let names =
                program.variables.iter().filter(|v| v.sign == sign).map(|v| &v.name).collect_vec();
            match names.len() {
                0 => None,
                n if n > 8 && n == program.variables.len() => {
                    Some(format!("all {n} variables {words}"))
                }
                _ => Some(format!("{} {words}", names.iter().join(", "))),
            }
        };
        groups.into_iter().filter_map(group).join("; ")
    }

    pub fn statement(&self, program: &Program) -> Block {
        let rows =
            self.constraints(program).chain([self.signs(program)]).map(|row| format!("  {row}"));
        Block::Lines(chain!([self.goal(program), "subject to".into()], rows).collect())
    }

    /// Each change on the way to the first tableau, with its reason, and then the result.
    pub fn standard_form(&self, first: &Snapshot) -> Vec<Block> {
        let form = first.form();
        let z = form.program.objective_name(Phase::Two);
        let negates = form.program.maximizes() && !self.style.keeps_sense();
        let sense = negates
            .then(|| format!("A maximum of {z} is a minimum of −{z}, so the costs change sign."));
        let changes =
            chain!(sense, substitutions(form), self.row_changes(form), added_columns(form))
                .collect_vec();
        let changes = if changes.is_empty() {
            vec!["The problem is in standard form already.".into()]
        } else {
            changes
        };
        let basis = format!(
            "The first basis is {}.",
            listed(first.rows().map(|row| first.label(row)), "and")
        );
        let basis = (first.height() > 0).then_some(Block::Paragraph(basis));
        chain!([Block::List(changes), self.equations(first)], basis).collect()
    }

    fn row_changes<'a>(&'a self, form: &'a StandardForm) -> impl Iterator<Item = String> + 'a {
        form.rows.iter().filter(|row| row.negated).map(|row| {
            let (name, stated) = (form.program.row_name(row.origin), &form.program.constraints[row.origin]);
            match (form.method, stated.relation) {
                (Method::Dual, Relation::Equal) => format!("Write {name} as two ≤ rows, one the negation of the other."),
                (Method::Dual, _) => format!("Negate {name}: the dual method starts from ≤ rows."),
                _ if stated.rhs.is_zero() => format!("Negate {name}: as a ≤ row with 0 on the right, its slack can start in the basis."),
                _ => format!("Negate {name}: its right-hand side {} must not be negative.", self.number(&stated.rhs)),
            }
        })
    }

    fn equations(&self, first: &Snapshot) -> Block {
        let (form, program) = (first.form(), first.program());
        let own = program.maximizes() && self.style.keeps_sense();
        let goal = |phase, width| {
            let negate = own && phase == Phase::Two;
            let terms = (0..width)
                .map(Column)
                .map(|j| (form.cost(phase, j).negated_if(negate), form.name(j)));
            let turned = phase == Phase::Two && program.maximizes() && !own;
            let constant = if phase == Phase::One {
                Rational::ZERO
            } else {
                program.constant.clone().negated_if(turned)
            };
            let (verb, minus) =
                (if negate { "maximize" } else { "minimize" }, if turned { "−" } else { "" });
            format!(
                "{verb} {minus}{} = {}",
                program.objective_name(phase),
                self.sum(terms, &constant)
            )
        };
        let goals = match first.phase() {
            Phase::One => vec![
                format!("phase 1: {}", goal(Phase::One, first.width())),
                format!("phase 2: {}", goal(Phase::Two, form.real_columns)),
            ],
            Phase::Two => vec![goal(Phase::Two, first.width())],
        };
        let rows = form.rows.iter().map(|row| {
            let terms = row.terms.iter().map(|(j, a)| (a.clone().into(), form.name(Column(*j))));
            format!("  {} = {}", self.sum(terms, &Rational::ZERO), self.number(&row.rhs))
        });
        Block::Lines(
            chain!(goals, ["subject to".into()], rows, ["  every variable ≥ 0".into()]).collect(),
        )
    }
}

fn substitutions(form: &StandardForm) -> impl Iterator<Item = String> {
    (0..form.real_columns).map(Column).filter_map(|column| {
        let Role::Minus(j) = form.role(column) else { return None };
        let (name, minus) = (&form.program.variables[j].name, form.name(column));
        Some(match form.twin(column) {
            Some(plus) => format!(
                "{name} is free, so write {name} = {} − {minus}, with both parts ≥ 0.",
                form.name(plus)
            ),
            None => format!("{name} ≤ 0, so write {name} = −{minus}, with {minus} ≥ 0."),
        })
    })
}

fn added_columns(form: &StandardForm) -> impl Iterator<Item = String> {
    let row = |index: usize| form.program.row_name(form.rows[index].origin);
    form.columns.iter().filter_map(move |column| {
        let name = &column.name;
        match column.role {
            Role::Plus(_) | Role::Minus(_) => None,
            Role::Slack(i) => Some(format!(
                "Add the slack {name} to {}: what the left side lacks of its limit.",
                row(i)
            )),
            Role::Surplus(i) => Some(format!(
                "Subtract the surplus {name} from {}: what the left side has too much.",
                row(i)
            )),
            Role::Artificial(i) => {
                let fate = if form.method == Method::BigM {
                    "a penalty of M drives"
                } else {
                    "phase 1 must drive"
                };
                Some(format!(
                    "Add the artificial {name} to {}, to start in the basis; {fate} it to zero.",
                    row(i)
                ))
            }
        }
    })
}
