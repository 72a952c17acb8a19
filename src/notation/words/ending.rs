//! An ending in words, with its proof written out.

use itertools::{Itertools, chain};

use crate::model::{Program, Relation};
use crate::notation::{Block, Grid, Notation, count};
use crate::number::{Cost, Rational};
use crate::simplex::{
    Alternative, Beyond, Column, Ending, Halt, Optimum, Phase, Range, Snapshot, Step,
};

impl Notation {
    /// The test that this tableau passes, in the signs of the style.
    pub fn evidence(&self, snapshot: &Snapshot, halt: Halt) -> String {
        let (sign, word) = (self.style.improving_sign(snapshot), self.style.entry_word());
        let [limiting, repairing] = self.style.limiting_signs();
        match halt {
            Halt::Optimal => {
                format!("No {word} in {} is {sign}", self.style.objective_row(snapshot))
            }
            Halt::Unbounded(column) => format!(
                "Each unit of {} {}, and with no {limiting} {word} in its column nothing stops it",
                snapshot.name(column),
                self.effect(snapshot, column)
            ),
            Halt::Infeasible(Some(row)) => format!(
                "{} is {}, and with no {repairing} {word} in its row nothing can raise it",
                snapshot.label(row),
                self.number(&snapshot.value(row))
            ),
            Halt::Infeasible(None) => {
                let left =
                    snapshot.artificial_rows().filter(|&row| snapshot.value(row).is_positive());
                let left = left.take(3).map(|row| {
                    format!("{} = {}", snapshot.label(row), self.number(&snapshot.value(row)))
                });
                format!("The artificials cannot fall any further, yet {}", left.format(", "))
            }
            Halt::Cycling(_) | Halt::Stopped => String::new(),
        }
    }

    /// The ending in a sentence or two.
    pub fn outcome(&self, step: &Step, halt: Halt, ending: &Ending) -> String {
        let (snapshot, program) = (&step.snapshot, step.snapshot.program());
        let evidence = self.evidence(snapshot, halt);
        match ending {
            Ending::Optimal(Optimum { objective, point, .. }) => format!(
                "{evidence}, so this is optimal: {} = {} at {}.",
                snapshot.objective_name(),
                self.number(objective),
                self.point(program, point)
            ),
            Ending::Unbounded { .. } => format!("{evidence}: the problem is unbounded."),
            Ending::Infeasible { .. } => format!("{evidence}: the problem is infeasible."),
            Ending::Cycling => {
                format!("The run is cycling. {}", self.closed_cycle(step).unwrap_or_default())
            }
            Ending::Stopped => format!(
                "The run was stopped after {}, short of an ending.",
                count(step.pivots, "pivot")
            ),
        }
    }

    /// The outcome, and all that proves it.
    pub fn ending(&self, step: &Step, halt: Halt, ending: &Ending) -> Vec<Block> {
        let program = step.snapshot.program();
        let proof = match ending {
            Ending::Optimal(optimum) => {
                let uniqueness = Block::Paragraph(self.uniqueness(&step.snapshot, optimum));
                chain!([uniqueness], self.prices(&step.snapshot, optimum)).collect()
            }
            Ending::Unbounded { point, ray } => vec![Block::Paragraph(format!(
                "The ray {} is feasible, and each unit along it changes {} by {}.",
                self.half_line(program, point, ray),
                step.snapshot.objective_name(),
                self.number(&program.slope_along(ray))
            ))],
            Ending::Infeasible { farkas } => self.contradiction(program, farkas),
            Ending::Cycling => {
                vec![Block::Paragraph("Bland's rule and the lexicographic rule always end.".into())]
            }
            Ending::Stopped => Vec::new(),
        };
        chain!([Block::Paragraph(self.outcome(step, halt, ending))], proof).collect()
    }

    pub fn uniqueness(&self, snapshot: &Snapshot, optimum: &Optimum) -> String {
        let program = snapshot.program();
        let Some(Alternative { route, beyond }) = &optimum.alternative else {
            let level = snapshot
                .columns()
                .find(|&j| snapshot.reduced_cost(j).is_zero() && snapshot.row_of(j).is_none());
            return match level {
                Some(column) if snapshot.form().twin(column).is_some() => format!(
                    "The optimum is unique. {} has 0 in {}, but raising both halves of a free variable changes nothing.",
                    snapshot.name(column),
                    self.style.objective_row(snapshot)
                ),
                Some(column) => format!(
                    "The optimum is unique, although {} has 0 in {}: a pivot there changes only the basis.",
                    snapshot.name(column),
                    self.style.objective_row(snapshot)
                ),
                None => "The optimum is unique.".into(),
            };
        };
        let pivots = route
            .iter()
            .map(|exchange| format!("{} in for {}", exchange.enter, exchange.leave))
            .join(", then ");
        match beyond {
            Beyond::Point(point) => {
                format!(
                    "The optimum is not unique: pivot {pivots} to reach {}. All between is optimal too.",
                    self.point(program, point)
                )
            }
            Beyond::Ray(column, ray) => format!(
                "The optimum is not unique: {}{} can grow for ever, and {} is a ray of optima.",
                if route.is_empty() {
                    String::new()
                } else {
                    format!("after the pivot {pivots}, ")
                },
                snapshot.name(*column),
                self.half_line(program, &optimum.point, ray)
            ),
        }
    }

    fn prices(&self, snapshot: &Snapshot, optimum: &Optimum) -> Vec<Block> {
        let program = snapshot.program();
        if program.constraints.is_empty() {
            return Vec::new();
        }
        let rows = program.constraints.iter().zip(self.readings(snapshot)).enumerate().map(
            |(i, (row, reading))| {
                let spare = (row.left_side(&optimum.point) - &row.rhs).abs();
                let state = if spare.is_zero() {
                    "binds".into()
                } else {
                    format!("{} to spare", self.number(&spare))
                };
                vec![program.row_name(i), state, self.number(&optimum.duals[i]), reading]
            },
        );
        let place = format!("in {}", self.style.objective_row(snapshot));
        let caveat = if snapshot.height() < snapshot.form().rows.len() {
            " Some rows depend on others: their right-hand sides cannot change alone, and their prices are one choice of many."
        } else if snapshot.degenerate_rows().next().is_some() {
            " At a degenerate optimum the least change can end the basis, so a price may hold in one direction only, or in none."
        } else {
            ""
        };
        let meaning = format!(
            "A shadow price is the change in {} for one unit more on that right-hand side, while the basis stays.",
            snapshot.objective_name()
        );
        vec![
            Block::Grid(Grid::table(&["", "", "shadow price", &place], &[0, 1, 3], rows)),
            Block::Paragraph(meaning + caveat),
        ]
    }

    /// Where each shadow price stands: under a column that only its row has, c̄ = c − y·(±1).
    fn readings(&self, snapshot: &Snapshot) -> Vec<String> {
        let form = snapshot.form();
        let uses = form.rows.iter().flat_map(|row| &row.terms).counts_by(|(j, _)| *j);
        let mut readings = vec![String::new(); form.program.constraints.len()];
        for (i, row) in form.rows.iter().enumerate() {
            let own = row
                .terms
                .iter()
                .filter(|(j, a)| *j < snapshot.width() && uses[j] == 1 && a.abs().is_one());
            let own = own.min_by_key(|(j, _)| !form.cost(Phase::Two, Column(*j)).is_zero());
            let reading = &mut readings[row.origin];
            match own {
                _ if snapshot.kept_rows().binary_search(&i).is_err() => {
                    reading.push_str("redundant, and dropped")
                }
                None => reading.push_str("no column of its own here"),
                Some((j, a)) => {
                    let negate = a.is_negative() ^ row.negated ^ snapshot.maximizes();
                    let cost: Cost = form.cost(Phase::Two, Column(*j)).negated_if(negate);
                    if !cost.is_zero() {
                        reading.push_str(&self.cost(&cost));
                    }
                    reading.push_str(
                        match (reading.is_empty(), negate == self.style.flips(snapshot)) {
                            (true, true) => "minus ",
                            (true, false) => "",
                            (false, true) => " minus ",
                            (false, false) => " plus ",
                        },
                    );
                    reading.push_str(&format!(
                        "the {} of {}",
                        self.style.entry_word(),
                        form.name(Column(*j))
                    ));
                }
            }
        }
        readings
    }

    fn contradiction(&self, program: &Program, farkas: &[Rational]) -> Vec<Block> {
        let used = || {
            program.constraints.iter().zip(farkas).enumerate().filter(|(_, (_, y))| !y.is_zero())
        };
        let relation = |stated| if stated == Relation::Equal { stated } else { Relation::AtLeast };
        let multiples = used().map(|(i, (row, y))| {
            let multiple = self.constraint(
                program,
                row.terms.iter().map(|(j, a)| (*j, a * y)),
                relation(row.relation),
                &(&row.rhs * y),
            );
            format!("{} × {}:  {multiple}", self.factor(y), program.row_name(i))
        });
        let (left, right) = program.combine(farkas);
        let reason = if left.iter().all(Rational::is_zero) {
            "is 0"
        } else {
            "is never above 0, given the variables' signs"
        };
        let overall = if used().all(|(_, (row, _))| row.relation == Relation::Equal) {
            Relation::Equal
        } else {
            Relation::AtLeast
        };
        let sum = format!(
            "their sum:  {}",
            self.constraint(program, left.into_iter().enumerate(), overall, &right)
        );
        vec![
            Block::Paragraph("These multiples of the rows contradict each other (a negative multiplier turns ≤ into ≥):".into()),
            Block::Lines(multiples.chain([sum]).collect()),
            Block::Paragraph(format!("The left side {reason}, so it cannot reach {}.", self.number(&right))),
        ]
    }

    /// The ranges of an optimal basis.
    pub fn sensitivity(&self, snapshot: &Snapshot) -> Vec<Block> {
        let (program, ranges) = (snapshot.program(), snapshot.ranges());
        let line = |name: String, now: &Rational, range: &Range| {
            let end = |end: &Option<Rational>, infinite: &str| {
                end.as_ref().map_or(infinite.into(), |end| self.number(end))
            };
            vec![name, self.number(now), end(&range.lower, "−∞"), end(&range.upper, "∞")]
        };
        let has_free =
            snapshot.basis().iter().any(|&column| snapshot.form().twin(column).is_some());
        let free = if has_free {
            " A free variable may change sign on the way; its other half then stands in the basis."
        } else {
            ""
        };
        let costs = (ranges.costs.iter().zip(&program.variables).zip(&program.costs)).map(
            |((range, variable), cost)| line(format!("cost of {}", variable.name), cost, range),
        );
        let sides =
            (ranges.rhs.iter().zip(&program.constraints).enumerate()).map(|(i, (range, row))| {
                line(format!("right side of {}", program.row_name(i)), &row.rhs, range)
            });
        vec![
            Block::Heading("Sensitivity".into()),
            Block::Paragraph(format!(
                "This basis stays optimal while any one of these numbers moves within its range, ends included.{free}"
            )),
            Block::Grid(Grid::table(&["", "now", "from", "to"], &[0], costs.chain(sides))),
        ]
    }
}
