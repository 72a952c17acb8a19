//! Timing whole processes, and printing Markdown tables.

#![allow(dead_code, reason = "each benchmark uses its own part")]

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

pub const NOT_MEASURED: &str = "not measured";

/// Only `cargo bench` passes this flag; `cargo test --all-targets` does not.
pub fn is_wanted() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

pub fn pivot_tutor(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pivot-tutor"));
    command.args(arguments);
    command
}

pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stdout(Stdio::piped()).stderr(Stdio::piped()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// From the start of the process to its end, with its output thrown away.
pub fn wall_time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    if status.success() {
        Ok(start.elapsed())
    } else {
        Err(format!("{command:?}: {status}").into())
    }
}

/// In kibibytes, from a run of its own under GNU `time`.
pub fn peak_memory(command: &Command) -> Option<u32> {
    let mut time = Command::new("time");
    time.args(["--format", "\n%M"]).arg(command.get_program()).args(command.get_args());
    let output = time.stdout(Stdio::null()).output().ok().filter(|run| run.status.success())?;
    String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()
}

/// The least sample that this many in a hundred do not exceed.
pub fn percentile(samples: &[Duration], percent: usize) -> Duration {
    let mut sorted = samples.to_vec();
    sorted.sort();
    sorted[(sorted.len() * percent).div_ceil(100) - 1]
}

pub fn median(samples: &[Duration]) -> Duration {
    percentile(samples, 50)
}

pub fn time(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds @ 1e-3.. => format!("{:.1} ms", seconds * 1e3),
        seconds => format!("{:.0} µs", seconds * 1e6),
    }
}

pub fn memory(kibibytes: Option<u32>) -> String {
    kibibytes.map_or(NOT_MEASURED.into(), |size| format!("{:.1} MB", f64::from(size) * 1024e-6))
}

pub fn header(titles: &[impl AsRef<str>]) {
    println!();
    row(titles);
    println!("|---|{}", "--:|".repeat(titles.len() - 1));
}

pub fn row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}
