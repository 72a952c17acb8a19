//! A frame counts as finished when its last byte has been read from the terminal.
//! Memory and processor time come from Linux's `/proc`.

use std::fs;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::common::{NOT_MEASURED, header, median, memory, percentile, row, time};
use crate::driver::pty::{DOWN, ENTER, Pty, Size};
use crate::driver::{STANDARD, User, open, problems};

const WIDE: Size = (140, 40);
const LEAST_KEYS: usize = 400;
/// The pace of a key that is held down.
const KEY_REPEAT: Duration = Duration::from_millis(30);
const IDLE: Duration = Duration::from_secs(5);

#[derive(Default)]
struct Samples {
    starts: Vec<Duration>,
    keys: Vec<Duration>,
    pivots: Vec<Duration>,
}

pub fn print() {
    header(&[
        "problem",
        "terminal",
        "start to first frame",
        "keys",
        "median",
        "99th percentile",
        "slowest pivot",
    ]);
    for problem in ["three-products", "dense-50.lp"] {
        for size in [STANDARD, WIDE] {
            let mut samples = Samples::default();
            while samples.keys.len() < LEAST_KEYS {
                work_through(problem, size, &mut samples);
            }
            row(&[
                problem.trim_end_matches(".lp"),
                &format!("{}×{}", size.0, size.1),
                &time(median(&samples.starts)),
                &samples.keys.len().to_string(),
                &time(median(&samples.keys)),
                &time(percentile(&samples.keys, 99)),
                &time(percentile(&samples.pivots, 100)),
            ]);
        }
    }
    header(&["the tutor", "measured"]);
    course();
    long_history();
}

/// Each time in a new process without saved work, so that no pivot comes from the history.
fn work_through(problem: &str, size: Size, samples: &mut Samples) {
    let user = User::new();
    user.write("dense-50.lp", &problems::dense(50));
    let (command, start) = (user.command(&[problem]), Instant::now());
    let mut tutor = open(command, size);
    samples.starts.push(start.elapsed());

    let mut pivots = 0;
    while !tutor.shows("is optimal") {
        // To an improving column, its ratio test, the next row, and the rule's pivot.
        samples.keys.extend(["\t", ENTER, DOWN, " "].map(|key| latency(&mut tutor, key)));
        samples.pivots.extend(samples.keys.last());
        pivots += 1;
        assert!(tutor.shows(&format!("pivot {pivots} ")), "no pivot in:\n{}", tutor.text());
    }
}

fn latency(tutor: &mut Pty, key: &str) -> Duration {
    sleep(KEY_REPEAT);
    let start = Instant::now();
    tutor.press(&[key]);
    start.elapsed()
}

fn course() {
    let user = User::new();
    let start = |_| {
        let (command, start) = (user.command(&[]), Instant::now());
        let _tutor = open(command, STANDARD);
        start.elapsed()
    };
    let starts: Vec<_> = (0..21).map(start).collect();
    row(&["start to first frame, on the list of the course", &time(median(&starts))]);

    let tutor = user.open(&["three-products"]);
    sleep(KEY_REPEAT);
    let before = processor_time(&tutor);
    sleep(IDLE);
    let used = processor_time(&tutor).zip(before).map(|(after, before)| time(after - before));
    row(&[
        format!("processor time in {} idle seconds", IDLE.as_secs()),
        used.unwrap_or(NOT_MEASURED.into()),
    ]);
}

fn long_history() {
    let user = User::new();
    user.write("cube.lp", &problems::klee_minty(12));
    let mut tutor = user.open(&["cube.lp", "--rule", "dantzig"]);
    let start = Instant::now();
    tutor.send("A").wait_for("pivot 4095 ");
    row(&["Klee-Minty 12 to its end (4095 pivots)", &time(start.elapsed())]);
    // The history is saved in this pause, and that needs memory too.
    sleep(KEY_REPEAT);
    tutor.send("u").wait_for("pivot 4094 ");
    row(&["its peak memory, with the whole history", &memory(peak_memory(&tutor))]);
}

/// Of all its threads.
fn processor_time(tutor: &Pty) -> Option<Duration> {
    let running = |thread: std::io::Result<fs::DirEntry>| {
        let statistics = fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?;
        statistics.split(' ').next()?.parse().ok().map(Duration::from_nanos)
    };
    fs::read_dir(format!("/proc/{}/task", tutor.pid())).ok()?.map(running).sum()
}

/// In kibibytes.
fn peak_memory(tutor: &Pty) -> Option<u32> {
    let status = fs::read_to_string(format!("/proc/{}/status", tutor.pid())).ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
