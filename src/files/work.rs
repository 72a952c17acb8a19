//! Handed-in work, as the tutor saves it or as a student types it.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use toml::Value as Toml;

use super::fields::{Document, Table, VERSION};
use super::load::problem_files;
use super::set::stem;
use super::{Diagnostic, Fault, load_text};
use crate::tutor::{Attempt, HandIn};

/// The files that these paths name: a folder stands for those in it.
pub fn work_files(paths: &[PathBuf]) -> Vec<PathBuf> {
    let files = |path: &PathBuf| {
        problem_files(path)
            .ok()
            .filter(|files| !files.is_empty())
            .unwrap_or_else(|| vec![path.clone()])
    };
    paths.iter().flat_map(files).collect()
}

/// Without a `student`, the file's name stands in.
pub fn load_work(path: &Path) -> Result<HandIn, Diagnostic> {
    let (name, text) = (path.to_string_lossy(), load_text(path)?);
    read_work(&name, &text).map_err(|fault| Diagnostic::error(&name, &text, &fault))
}

fn read_work(name: &str, text: &str) -> Result<HandIn, Fault> {
    let document = Document::parse(text)?;
    let root = document.root();
    root.check_version()?;
    root.only(&["version", "student", "attempt"])?;
    let student = root.optional("student", |value| value.line())?.unwrap_or_else(|| stem(name));
    let mut work = HandIn { student, attempts: Vec::new(), unreadable: Vec::new() };
    for item in root.get("attempt").into_iter().flat_map(|value| value.items()) {
        let table = item.table()?;
        let id = table.required("id", "\"the problem's id\"")?.line()?;
        match read_attempt(&id, &table) {
            Ok(attempt) => work.attempts.push(attempt),
            Err(fault) => work.unreadable.push((id, format!("{}; {}", fault.cause, fault.repair))),
        }
    }
    Ok(work)
}

fn read_attempt(id: &str, table: &Table<'_>) -> Result<Attempt, Fault> {
    table.only(&["id", "pivots", "claim", "objective"])?;
    Ok(Attempt {
        id: id.into(),
        pivots: table
            .optional("pivots", |value| value.list(|pivot| pivot.line()))?
            .unwrap_or_default(),
        claim: table.optional("claim", |value| value.choice())?,
        objective: table.optional("objective", |value| value.number())?,
    })
}

pub fn work_to_toml(student: &str, attempts: &[Attempt]) -> String {
    let quoted = |text: &str| Toml::from(text).to_string();
    let mut lines = vec![format!("version = {VERSION}"), format!("student = {}", quoted(student))];
    for attempt in attempts {
        lines.push(format!("\n[[attempt]]\nid = {}", quoted(&attempt.id)));
        lines.push(format!(
            "pivots = [{}]",
            attempt.pivots.iter().map(|pivot| quoted(pivot)).join(", ")
        ));
        lines.extend(attempt.claim.map(|claim| format!("claim = \"{claim}\"")));
        lines.extend(
            attempt.objective.as_ref().map(|objective| format!("objective = \"{objective}\"")),
        );
    }
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simplex::Status;
    use crate::testing::number;

    #[test]
    fn work_reads_back_as_it_was_saved() {
        let pivots = vec!["x1:x4".into(), "x3'':x5".into()];
        let attempts = vec![Attempt {
            id: "a \"b\"".into(),
            pivots,
            claim: Some(Status::Optimal),
            objective: Some(number("89/5")),
        }];
        let work = read_work("w.toml", &work_to_toml("Zoë \\ O'Neil", &attempts)).unwrap();
        assert_eq!(
            work,
            HandIn { student: "Zoë \\ O'Neil".into(), attempts, unreadable: Vec::new() }
        );
    }

    #[test]
    fn a_bad_attempt_spoils_only_itself_and_a_newer_file_is_refused() {
        let work =
            read_work("s7.toml", "[[attempt]]\nid = 'a'\nclaim = 'optimum'\n[[attempt]]\nid = 'b'")
                .unwrap();
        assert_eq!(
            (work.student.as_str(), work.attempts.len(), work.unreadable[0].0.as_str()),
            ("s7", 1, "a")
        );
        assert!(read_work("s7.toml", "version = 2").unwrap_err().cause.contains("version 2"));
    }
}
