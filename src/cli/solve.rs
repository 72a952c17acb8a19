//! `solve`: one run, printed as it goes, so that its length costs no memory.

use std::io::Write;

use serde_json::{Value, json};

use super::Failure;
use super::arguments::{Settings, Solve};
use super::output::{self, Progress};
use crate::files::{Diagnostic, items};
use crate::notation::{Block, Document, Format, Notation, json};
use crate::simplex::{Drift, Ending, EngineKind, Exchange, Move, RoundOff, Step};
use crate::tutor::{Exercise, Judge};

/// The moves that `--pivots` asks for, each judged before anything is printed.
pub(super) fn opening_moves(
    exercise: &Exercise,
    settings: &Settings,
    notation: Notation,
) -> Result<Vec<Move>, Failure> {
    let Some(list) = &settings.pivots else { return Ok(Vec::new()) };
    let (mut step, mut moves) = (exercise.first_step(EngineKind::Tableau)?, Vec::new());
    for (written, number) in items(list).zip(1..) {
        let exchange = written
            .parse::<Exchange>()
            .map_err(|error| Diagnostic::plain(error.to_string(), "separate pivots by commas"))?;
        let judged = Judge { step: &step, notation, enforce_rule: exercise.enforce_rule }
            .exchange(&exchange);
        let refusal = |words| {
            Diagnostic::plain(
                format!("pivot {number}, {exchange}, is not allowed. {words}"),
                "change that pivot, or end the list before it",
            )
        };
        for action in judged.map_err(|verdict| refusal(verdict.words))? {
            step = step.after(action);
            moves.push(action);
        }
    }
    Ok(moves)
}

/// Visits each step with the move that is made from it: the opening moves, and then the rule's.
pub(super) fn walk(
    mut step: Step,
    opening: &[Move],
    max_pivots: usize,
    mut visit: impl FnMut(&Step, Option<Move>) -> Result<(), Failure>,
) -> Result<Step, Failure> {
    loop {
        let given = opening.get(step.index).copied().filter(|_| step.pivots < max_pivots);
        let made = given.or_else(|| step.move_within(max_pivots));
        visit(&step, made)?;
        let Some(action) = made else { return Ok(step) };
        step = step.after(action);
    }
}

/// The rounded run of `--digits`, and what has been seen of it.
struct Shadow {
    run: RoundOff,
    digits: u32,
    drifts: Vec<(usize, Drift)>,
    /// The index of the first step that would go otherwise, and how.
    first_difference: Option<(usize, String)>,
    broke_down: bool,
}

impl Shadow {
    fn observe(&mut self, step: &Step, made: Option<Move>, notation: &Notation) -> Vec<Block> {
        let Some(drift) = self.run.observe(step, made) else {
            self.broke_down = true;
            return Vec::new();
        };
        if self.first_difference.is_none() {
            self.first_difference =
                notation.divergence(step, &drift, self.digits).map(|words| (step.index, words));
        }
        let blocks = notation.drift(step, &drift, self.digits);
        self.drifts.push((step.pivots, drift));
        blocks
    }

    fn blocks(&self, notation: &Notation) -> Vec<Block> {
        let first = self.first_difference.as_ref().map(|(_, words)| words.as_str());
        notation.round_off(self.digits, &self.drifts, first, self.broke_down)
    }

    fn json(&self) -> Value {
        json!({
            "digits": self.digits,
            "steps": self.drifts.iter().map(|(_, drift)| json::drift(drift)).collect::<Value>(),
            "first_difference": self.first_difference.as_ref().map(|(step, words)| json!({"step": step, "explanation": words})),
        })
    }
}

struct Run<'a> {
    arguments: &'a Solve,
    notation: Notation,
    opening: Vec<Move>,
    shadow: Option<Shadow>,
}

pub(super) fn solve(
    arguments: &Solve,
    notation: Notation,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let settings = &arguments.settings;
    let exercise = settings.applied_to(arguments.source.exercise(notation)?);
    let notation = notation.in_style(exercise.style.unwrap_or_default(), settings.engine());
    let first = exercise.first_step(settings.engine())?;
    let shadow = arguments.digits.map(|digits| {
        let run = RoundOff::new(&first.snapshot, settings.engine(), digits);
        Shadow { run, digits, drifts: Vec::new(), first_difference: None, broke_down: false }
    });
    let mut run =
        Run { arguments, notation, opening: opening_moves(&exercise, settings, notation)?, shadow };
    match arguments.format {
        Format::Json => run.as_json(first, out),
        format => run.as_document(&exercise, first, Document::new(out, format, notation.ascii)),
    }
}

impl Run<'_> {
    /// Prints each step, unless only the summary is wanted, and proves the ending.
    fn follow(
        &mut self,
        first: Step,
        mut print: impl FnMut(&Step, Option<Move>, Vec<Block>) -> std::io::Result<()>,
    ) -> Result<(Step, Ending), Failure> {
        let mut progress = Progress::new(!self.arguments.summary);
        let last = walk(first, &self.opening, self.arguments.settings.max_pivots, |step, made| {
            progress.show(step);
            let rounded =
                self.shadow.as_mut().map(|shadow| shadow.observe(step, made, &self.notation));
            if !self.arguments.summary {
                print(step, made, rounded.unwrap_or_default())?;
            }
            Ok(())
        })?;
        let ending = Ending::of(&last.snapshot, last.halt())?;
        if self.arguments.sensitivity && ending.optimum().is_none() {
            output::tell(
                &format!("warning: there are no ranges, as the ending is {}", ending.status()),
                false,
            );
        }
        Ok((last, ending))
    }

    fn as_document(
        &mut self,
        exercise: &Exercise,
        first: Step,
        mut document: Document<impl Write>,
    ) -> Result<(), Failure> {
        let notation = self.notation;
        if !self.arguments.summary {
            document.write(notation.opening(exercise.title(), exercise.text.as_deref(), &first))?;
        }
        let (last, ending) = self.follow(first, |step, made, rounded| {
            document.write(notation.stage(step, made, made.is_none().then(|| step.halt())))?;
            document.write(rounded)
        })?;
        document.write(notation.closing(&last, last.halt(), &ending))?;
        if self.arguments.sensitivity && ending.optimum().is_some() {
            document.write(notation.sensitivity(&last.snapshot))?;
        }
        document.write(self.shadow.iter().flat_map(|shadow| shadow.blocks(&notation)))?;
        Ok(document.finish().map(drop)?)
    }

    fn as_json(&mut self, first: Step, out: &mut impl Write) -> Result<(), Failure> {
        let ascii = self.notation.ascii;
        write!(out, "{{\n  \"version\": {}", json::VERSION)?;
        let (last, ending) = self.follow(first, |step, made, _| {
            let before = if step.index == 0 { ",\n  \"steps\": [" } else { "," };
            let after = if made.is_none() { "\n  ]" } else { "" };
            write!(
                out,
                "{before}\n    {}{after}",
                output::json(&json::step(&step.snapshot, made), ascii)
            )
        })?;
        let mut keys = json::ending(&last, &ending);
        if self.arguments.sensitivity && ending.optimum().is_some() {
            keys.insert("sensitivity".into(), json::sensitivity(&last.snapshot));
        }
        keys.extend(self.shadow.as_ref().map(|shadow| ("round_off".into(), shadow.json())));
        for (key, value) in keys {
            write!(out, ",\n  \"{key}\": {}", output::json(&value, ascii))?;
        }
        Ok(writeln!(out, "\n}}")?)
    }
}
