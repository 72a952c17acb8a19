//! A set of problems from a text in any format, which is told by its content.

use std::path::Path;

use super::diagnostic::Source;
use super::limits::Size;
use super::{Diagnostic, Fault, printable, read_typed, sets};
use crate::model::Sense;
use crate::tutor::Exercise;

/// The problems of one file. A file with a single problem is a set of one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Set {
    pub title: String,
    pub text: Option<String>,
    pub entries: Vec<Entry>,
    pub warnings: Vec<Diagnostic>,
}

/// A problem, or the reason why it cannot be read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub id: String,
    pub exercise: Result<Exercise, Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) struct Reading {
    pub exercise: Exercise,
    pub warnings: Vec<Fault>,
}

impl Set {
    pub(super) fn single(source: &Source<'_>, reading: Reading) -> Self {
        let title = reading.exercise.title.clone().unwrap_or_else(|| stem(source.name));
        Self { title, text: None, entries: vec![Entry::new(source, reading)], warnings: Vec::new() }
    }

    pub(super) fn broken(name: &str, error: Diagnostic) -> Self {
        let entries = vec![Entry::broken(stem(name), error)];
        Self { title: stem(name), text: None, entries, warnings: Vec::new() }
    }
}

impl Entry {
    pub(super) fn new(source: &Source<'_>, Reading { exercise, warnings }: Reading) -> Self {
        Self {
            id: exercise.id.clone(),
            exercise: Ok(exercise),
            warnings: source.warnings(&warnings),
        }
    }

    pub(super) fn broken(id: String, error: Diagnostic) -> Self {
        Self { id, exercise: Err(error), warnings: Vec::new() }
    }
}

/// Reads the text of the file `name`. A `sense` replaces that of every problem.
///
/// The error is about the whole file, or about its only problem.
pub fn read(name: &str, text: &str, sense: Option<Sense>) -> Result<Set, Diagnostic> {
    let source = Source::new(name, text.trim_start_matches('\u{feff}'));
    if sets::recognises(source.text) {
        return sets::read(&source, sense);
    }
    match read_program(&source) {
        Ok(mut reading) => {
            let program = &mut reading.exercise.program;
            program.sense = sense.unwrap_or(program.sense);
            Size::of(program).check(&(0..0)).map_err(|fault| source.error(&fault))?;
            Ok(Set::single(&source, reading))
        }
        Err(_) if has_extension(name, "toml") => sets::read(&source, sense),
        Err(fault) => Err(source.error(&fault)),
    }
}

fn read_program(source: &Source<'_>) -> Result<Reading, Fault> {
    read_typed(&stem(source.name), source.text)
        .map(|(exercise, warnings)| Reading { exercise, warnings })
}

pub(super) fn stem(name: &str) -> String {
    printable(Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name))
}

fn has_extension(name: &str, extension: &str) -> bool {
    Path::new(name).extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
