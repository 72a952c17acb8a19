//! The examples of the README and the manual, run as they are printed.
//!
//! A `toml` or `lp-text` block is a problem file that must pass `check`; one that names a file after
//! its language is saved under that name. A `console` block is commands with their output, in which
//! a line of `...` stands for any lines.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

fn run(folder: &Path, arguments: &str) -> String {
    let output =
        cargo_bin_cmd!().args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    let (out, err) =
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    assert!(output.status.success() && err.is_empty(), "pivot-tutor {arguments}\n{out}{err}");
    out
}

fn run_transcript(folder: &Path, transcript: &str) {
    for exchange in transcript.split("$ pivot-tutor").skip(1) {
        let (line, expected) = exchange.split_once('\n').unwrap();
        if let Some((arguments, file)) = line.split_once(" > ") {
            fs::write(folder.join(file), run(folder, arguments)).unwrap();
            continue;
        }
        let printed = run(folder, line).replace('\\', "/");
        let rest = expected
            .split("...\n")
            .try_fold(printed.as_str(), |rest, part| Some(rest.split_once(part)?.1));
        assert!(rest.is_some(), "pivot-tutor{line} prints\n{printed}");
    }
}

#[test]
fn every_example_runs_as_it_is_printed() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|page| page.unwrap().path());
    let mut examples = 0;
    for page in pages.chain([root.join("README.md")]) {
        let (text, folder) =
            (fs::read_to_string(page).unwrap().replace("\r\n", "\n"), tempfile::tempdir().unwrap());
        for block in text.split("```").skip(1).step_by(2) {
            let (fence, body) = block.split_once('\n').unwrap();
            match fence.split_once(' ').unwrap_or((fence, "example")) {
                ("console", _) => run_transcript(folder.path(), body),
                ("toml" | "lp-text", name) => {
                    let path = folder.path().join(name);
                    fs::create_dir_all(path.parent().unwrap()).unwrap();
                    fs::write(path, body).unwrap();
                    if !body.contains("[[attempt]]") {
                        run(folder.path(), &format!("check {name}"));
                    }
                }
                _ => continue,
            }
            examples += 1;
        }
    }
    assert!(examples >= 10, "only {examples} examples were found");
}
