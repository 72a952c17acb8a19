//! `solve --summary` beside the exact solvers of GLPK and QSopt_ex, as whole processes.
//!
//! `cargo bench --bench peers -- [FOLDER]` runs dense problems, then each MPS file of the folder.

mod common;
#[allow(dead_code)]
#[path = "../tests/common/problems.rs"]
mod problems;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use self::common::{Result, header, median, memory, output, peak_memory, row, time, wall_time};

/// The Netlib problems over which the ratios are averaged.
const YARDSTICK: [&str; 8] =
    ["afiro", "sc50a", "sc105", "adlittle", "kb2", "blend", "share2b", "stocfor1"];
const MOST_ROUNDS: usize = 301;
/// No new round on a problem starts after this long.
const BUDGET: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, strum::Display)]
enum Solver {
    #[strum(to_string = "pivot-tutor")]
    PivotTutor,
    #[strum(to_string = "glpsol --exact")]
    Glpsol,
    #[strum(to_string = "esolver")]
    Esolver,
}

enum Answer {
    Optimal(BigRational),
    /// An optimum, as far as a solver prints it.
    Rounded(f64),
    Infeasible,
    Unbounded,
}

impl Answer {
    fn confirms(&self, ours: &Self) -> bool {
        match (self, ours) {
            (Self::Optimal(theirs), Self::Optimal(ours)) => theirs == ours,
            (Self::Rounded(theirs), Self::Optimal(ours)) => ours
                .to_f64()
                .is_some_and(|ours| (theirs - ours).abs() <= 1e-9 * ours.abs().max(1.0)),
            (Self::Infeasible, Self::Infeasible) | (Self::Unbounded, Self::Unbounded) => true,
            _ => false,
        }
    }
}

impl Solver {
    fn is_installed(self) -> bool {
        self.command(Path::new("absent.lp"), &[]).output().is_ok()
    }

    fn command(self, problem: &Path, options: &[&str]) -> Command {
        let is_lp = problem.extension().is_some_and(|extension| extension == "lp");
        let mut command = match self {
            Self::PivotTutor => common::pivot_tutor(&["solve", "--summary"]),
            Self::Glpsol => Command::new("glpsol"),
            Self::Esolver => Command::new("esolver"),
        };
        let format: &[&str] = match self {
            Self::Glpsol if is_lp => &["--exact", "--lp"],
            Self::Glpsol if is_fixed_mps(problem) => &["--exact", "--mps"],
            Self::Glpsol => &["--exact", "--freemps"],
            Self::Esolver if is_lp => &["-L"],
            _ => &[],
        };
        command.args(options).args(format).arg(problem);
        command
    }

    fn answer(self, problem: &Path) -> Result<Answer> {
        let folder = tempfile::tempdir()?;
        let solution = |option: &str| -> Result<String> {
            let path = folder.path().join("answer.sol");
            output(&mut self.command(problem, &[option, &path.to_string_lossy()]))?;
            Ok(fs::read_to_string(path)?)
        };
        let (status, objective) = match self {
            Self::PivotTutor => {
                let json = output(&mut self.command(problem, &["--format", "json"]))?;
                let json: serde_json::Value = serde_json::from_str(&json)?;
                let field = |name: &str| json[name].as_str().unwrap_or_default().to_owned();
                (field("status"), field("objective"))
            }
            Self::Esolver => {
                let text = solution("-O")?;
                (after(&text, "status = ").to_lowercase(), after(&text, "Value = ").into())
            }
            Self::Glpsol => return glpsol_answer(&solution("--write")?),
        };
        match status.as_str() {
            "optimal" => Ok(Answer::Optimal(objective.parse()?)),
            "infeasible" => Ok(Answer::Infeasible),
            "unbounded" => Ok(Answer::Unbounded),
            _ => Err(format!("the status is `{status}`").into()),
        }
    }
}

/// `glpsol` has to be told which kind of MPS a file is.
fn is_fixed_mps(problem: &Path) -> bool {
    output(Command::new("glpsol").args(["--check", "--mps"]).arg(problem)).is_ok()
}

/// The line is `s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE`: `f` for feasible, `n` for none.
fn glpsol_answer(solution: &str) -> Result<Answer> {
    match after(solution, "s bas ").split(' ').collect_vec()[..] {
        [_, _, "f", "f", objective] => Ok(Answer::Rounded(objective.parse()?)),
        [_, _, "n", _, _] => Ok(Answer::Infeasible),
        [_, _, "f", "n", _] => Ok(Answer::Unbounded),
        _ => Err("the solution has no status".into()),
    }
}

/// The rest of the first line that starts with this label.
fn after<'a>(text: &'a str, label: &str) -> &'a str {
    text.lines().find_map(|line| line.trim().strip_prefix(label)).unwrap_or_default()
}

/// The median time of each command. They take turns, so that a busy moment falls on all alike.
fn race(commands: &mut [Command]) -> Result<Vec<Duration>> {
    let (start, mut samples) = (Instant::now(), vec![Vec::new(); commands.len()]);
    for _ in (0..MOST_ROUNDS).take_while(|&round| round == 0 || start.elapsed() < BUDGET) {
        for (command, samples) in commands.iter_mut().zip(&mut samples) {
            samples.push(wall_time(command)?);
        }
    }
    Ok(samples.iter().map(|samples| median(samples)).collect())
}

/// A row's cells after the name, and our time over each peer's. The first solver is ours.
fn compare(solvers: &[Solver], problem: &Path) -> Result<(Vec<String>, Vec<f64>)> {
    let answers: Vec<_> = solvers.iter().map(|solver| solver.answer(problem)).try_collect()?;
    let mut commands = solvers.iter().map(|solver| solver.command(problem, &[])).collect_vec();
    let times = race(&mut commands)?;
    let ratios = times[1..].iter().map(|peer| times[0].div_duration_f64(*peer)).collect_vec();

    let mut cells = (times.iter().zip(&commands))
        .map(|(taken, command)| format!("{}, {}", time(*taken), memory(peak_memory(command))))
        .collect_vec();
    cells.extend(ratios.iter().map(|ratio| format!("{ratio:.2}")));
    let dissent = (solvers.iter().zip(&answers))
        .filter_map(|(solver, answer)| (!answer.confirms(&answers[0])).then_some(solver))
        .join(" and ");
    cells.push(match (solvers.len(), dissent.is_empty()) {
        (1, _) => "not checked".into(),
        (_, true) => "agree".into(),
        (_, false) => format!("**{dissent}: another answer**"),
    });
    Ok((cells, ratios))
}

/// The dense problems, written to `scratch`, and the MPS files of the folder on the command line.
fn problem_files(scratch: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for size in [10, 20, 50, 100] {
        let path = scratch.join(format!("dense-{size}.lp"));
        fs::write(&path, problems::dense(size))?;
        files.push(path);
    }
    if let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) {
        let entries = fs::read_dir(&folder).map_err(|error| format!("{folder}: {error}"))?;
        let is_mps =
            |path: &PathBuf| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("mps"));
        files.extend(entries.flatten().map(|entry| entry.path()).filter(is_mps).sorted());
    }
    Ok(files)
}

fn main() -> Result {
    if !common::is_wanted() {
        return Ok(());
    }
    let (solvers, missing): (Vec<_>, Vec<_>) =
        [Solver::PivotTutor, Solver::Glpsol, Solver::Esolver]
            .into_iter()
            .partition(|solver| solver.is_installed());
    for solver in missing {
        println!("`{solver}` is not installed, and is skipped.");
    }
    let (peers, scratch) = (&solvers[1..], tempfile::tempdir()?);
    let files = problem_files(scratch.path())?;

    println!("Median wall time and peak memory. A ratio below 1 means that pivot-tutor is faster.");
    let mut titles = vec!["problem".to_owned()];
    titles.extend(solvers.iter().map(|solver| format!("`{solver}`")));
    titles.extend(peers.iter().map(|peer| format!("ratio to `{peer}`")));
    titles.push("answers".into());
    header(&titles);

    let mut yardstick = Vec::new();
    for path in files {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match compare(&solvers, &path) {
            Ok((cells, ratios)) => {
                row(&[vec![name.clone()], cells].concat());
                yardstick.extend(YARDSTICK.contains(&name.as_str()).then_some((name, ratios)));
            }
            Err(error) => row(&[name, error.to_string().split_whitespace().join(" ")]),
        }
    }

    let names = yardstick.iter().map(|(name, _)| name).join(", ");
    for (k, peer) in peers.iter().enumerate().filter(|_| !yardstick.is_empty()) {
        let logarithms: f64 = yardstick.iter().map(|(_, ratios)| ratios[k].ln()).sum();
        let mean = (logarithms / yardstick.len() as f64).exp();
        println!("\nGeometric mean of the ratios to `{peer}` over {names}: {mean:.2}");
    }
    Ok(())
}
