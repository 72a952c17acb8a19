//! How time and memory grow: long runs, large sets and a whole class's work.
//!
//! `cargo bench --bench scale`

mod common;
#[allow(dead_code)]
#[path = "../tests/common/problems.rs"]
mod problems;

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;

use self::common::{
    Result, header, median, memory, output, peak_memory, pivot_tutor, row, time, wall_time,
};

const KINDS: [&str; 8] = [
    "optimal",
    "degenerate",
    "multiple",
    "unbounded",
    "infeasible",
    "two-phase",
    "redundant",
    "cycling",
];
const RUNS: usize = 3;

/// Prints the row of a command that does `count` things.
fn measure(name: &str, command: &mut Command, count: u32) -> Result {
    let samples: Vec<_> = (0..RUNS).map(|_| wall_time(command)).try_collect()?;
    let taken = median(&samples);
    row(&[name, &time(taken), &time(taken / count), &memory(peak_memory(command))]);
    Ok(())
}

fn long_runs(scratch: &Path) -> Result {
    header(&["`solve`, every tableau", "time", "a pivot", "peak memory"]);
    for (format, n) in ["text", "json"].into_iter().cartesian_product(14..=16) {
        let (path, pivots) = (scratch.join("cube.lp"), (1 << n) - 1);
        fs::write(&path, problems::klee_minty(n))?;
        let mut solve = pivot_tutor(&["solve", "--rule", "dantzig", "--format", format]);
        measure(&format!("Klee-Minty {n} ({pivots} pivots), {format}"), solve.arg(path), pivots)?;
    }
    Ok(())
}

fn generate(kind: &str, count: u32) -> Command {
    pivot_tutor(&["generate", "--kind", kind, "--count", &count.to_string()])
}

fn large_sets(scratch: &Path) -> Result {
    header(&["`check`", "time", "a problem", "peak memory"]);
    for count in [100, 1_000, 10_000] {
        let path = scratch.join("set.toml");
        fs::write(&path, output(&mut generate("optimal", count))?)?;
        measure(&format!("{count} problems"), pivot_tutor(&["check"]).arg(path), count)?;
    }
    Ok(())
}

fn generating() -> Result {
    header(&["`generate --count 100`", "time", "a problem", "peak memory"]);
    KINDS.into_iter().try_for_each(|kind| measure(kind, &mut generate(kind, 100), 100))
}

/// Every student hands in the answer key, so that every pivot is replayed.
fn grading(scratch: &Path) -> Result {
    let (students, problems) = (300, 10);
    let (set, class) = (scratch.join("quiz.toml"), scratch.join("class"));
    let quiz = output(&mut generate("two-phase", problems))?;
    fs::write(&set, &quiz)?;
    let attempt = |problem: &toml::Value| {
        let (id, key) = (&problem["id"], &problem["expect"]);
        format!("[[attempt]]\nid = {id}\npivots = {}\nclaim = {}\n", key["pivots"], key["status"])
    };
    let quiz: toml::Table = quiz.parse()?;
    let work = quiz["problem"].as_array().into_iter().flatten().map(attempt).join("\n");
    fs::create_dir(&class)?;
    for student in 0..students {
        fs::write(class.join(format!("s{student}.toml")), &work)?;
    }

    let mut grade = pivot_tutor(&["grade"]);
    let correct = output(grade.args([set, class]))?.matches(",correct,").count();
    if correct != usize::try_from(students * problems)? {
        return Err(format!("only {correct} copies of the answer key were graded correct").into());
    }
    header(&["`grade`", "time", "an attempt", "peak memory"]);
    measure(
        &format!("{students} students, {problems} problems each"),
        &mut grade,
        students * problems,
    )
}

fn main() -> Result {
    if !common::is_wanted() {
        return Ok(());
    }
    let scratch = tempfile::tempdir()?;
    println!("Wall time of the whole process, the median of {RUNS} runs.");
    long_runs(scratch.path())?;
    large_sets(scratch.path())?;
    generating()?;
    grading(scratch.path())
}
