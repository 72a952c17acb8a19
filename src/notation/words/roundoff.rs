//! The rounded run beside the exact one.

use itertools::Itertools;

use crate::notation::numbers::significant;
use crate::notation::{Block, Grid, Notation, Style};
use crate::number::Cost;
use crate::simplex::{
    Accuracy, Choice, Culprit, Divergence, Drift, Halt, Move, Place, Snapshot, Step,
};

impl Notation {
    /// The rounded values of one step, and what they would choose if that differs.
    pub fn drift(&self, step: &Step, drift: &Drift, digits: u32) -> Vec<Block> {
        let snapshot = &step.snapshot;
        let values = snapshot
            .rows()
            .zip(&drift.values)
            .map(|(row, x)| format!("{} = {}", snapshot.label(row), significant(x, digits)));
        let objective =
            format!("{} = {}", snapshot.objective_name(), self.rounded(&drift.objective, digits));
        let values = format!("With {digits} digits: {}.", values.chain([objective]).join(", "));
        [values]
            .into_iter()
            .chain(self.divergence(step, drift, digits))
            .map(Block::Paragraph)
            .collect()
    }

    fn rounded(&self, cost: &Cost, digits: u32) -> String {
        cost.as_number().map_or_else(
            || Self { decimals: true, ..*self }.cost(cost),
            |number| significant(number, digits),
        )
    }

    pub fn divergence(&self, step: &Step, drift: &Drift, digits: u32) -> Option<String> {
        let (Divergence { choice, culprit }, snapshot) =
            (drift.divergence.as_ref()?, &step.snapshot);
        let cause =
            culprit.as_ref().map(|culprit| format!(" {}", self.culprit(snapshot, culprit, digits)));
        Some(format!(
            "After pivot {}, the rounded numbers would {} where the exact ones {}.{}",
            step.pivots,
            deed(snapshot, *choice),
            deed(snapshot, step.choice()),
            cause.unwrap_or_default()
        ))
    }

    fn culprit(
        &self,
        snapshot: &Snapshot,
        Culprit { place, exact, rounded }: &Culprit,
        digits: u32,
    ) -> String {
        let equations = self.style == Style::Dictionary;
        let (what, negate) = match *place {
            Place::ReducedCost(column) => (
                format!(
                    "In {}, the number of {}",
                    self.style.objective_row(snapshot),
                    snapshot.name(column)
                ),
                self.style.flips(snapshot),
            ),
            Place::Value(row) => (format!("The value of {}", snapshot.label(row)), false),
            Place::Entry(pivot) => (
                format!(
                    "In {}, the number of {}",
                    self.row_name(snapshot, pivot.row),
                    snapshot.name(pivot.column)
                ),
                equations,
            ),
            Place::Ratio(pivot) => (format!("The ratio for {}", snapshot.exchange(pivot)), false),
        };
        let [exact, rounded] = [exact, rounded].map(|number| number.clone().negated_if(negate));
        format!(
            "{what} is {}, but has become {}.",
            self.cost(&exact),
            self.rounded(&rounded, digits + 2)
        )
    }

    /// How the error grew, step by step. `first` is the first divergence, in words.
    pub fn round_off(
        &self,
        digits: u32,
        drifts: &[(usize, Drift)],
        first: Option<&str>,
        broke_down: bool,
    ) -> Vec<Block> {
        let sizes = |accuracy: Option<&Accuracy>| match accuracy {
            Some(accuracy) => {
                [&accuracy.error, &accuracy.residual].map(|size| significant(size, 2))
            }
            None => ["singular".into(), String::new()],
        };
        let row = |(pivots, drift): &(usize, Drift)| {
            let place = [pivots.to_string(), self.rounded(&drift.objective, digits)];
            [place, sizes(Some(&drift.accuracy)), sizes(drift.reinverted.as_ref())].concat()
        };
        let mut grid = Grid::table(
            &["pivot", "objective", "error", "residual", "reinverted: error", "residual"],
            &[],
            drifts.iter().map(row),
        );
        grid.bars = vec![2, 4];
        let key = "The error is the largest in a basic value, and the residual the largest in Bx − b. \
                   Reinversion solves for the values afresh from the problem's own numbers, which forgets the errors of earlier pivots.";
        let verdict = first.map_or(
            "At every step the rounded numbers choose as the exact ones do.".into(),
            |words| format!("First difference. {words}"),
        );
        let breakdown = broke_down.then(|| {
            "Then rounding turned a pivot into zero, and the rounded run could not go on.".into()
        });
        let head = [
            Block::Heading(format!("Round-off at {digits} significant digits")),
            Block::Grid(grid),
        ];
        head.into_iter()
            .chain([key.into(), verdict].into_iter().chain(breakdown).map(Block::Paragraph))
            .collect()
    }
}

fn deed(snapshot: &Snapshot, choice: Choice) -> String {
    match choice {
        Choice::Move(Move::Pivot(pivot)) => format!("pivot {}", snapshot.exchange(pivot)),
        Choice::Move(Move::Advance) => "go on to the true objective".into(),
        Choice::Halt(Halt::Stopped) => "stop at a number of the wrong sign".into(),
        Choice::Halt(halt) => format!("end as {}", halt.status()),
    }
}
