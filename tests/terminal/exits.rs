//! However the program ends, the terminal is as it was; and without one, it does end.

use std::io;
use std::process::Command;

use nix::sys::signal::Signal;
use portable_pty::ExitStatus;

use crate::common::pty::{CTRL_C, Pty};
use crate::common::{PROGRAM, STANDARD, User, open, problems};

/// Ends the tutor after one pivot, and checks what is left behind.
fn ended_by(end: impl FnOnce(&mut Pty) -> &mut Pty) -> ExitStatus {
    let user = User::new();
    let mut tutor = open(user.shell(r#"echo earlier; exec "$0" three-products"#), STANDARD);
    tutor.send(" ").wait_for("pivot 1");
    let taken = ["raw", "alternate screen", "hidden cursor", "mouse", "bracketed paste"];
    assert_eq!(tutor.modes(), taken);

    let status = end(&mut tutor).finish();
    assert_eq!(tutor.modes(), [""; 0]);
    assert_eq!(tutor.text().trim(), "earlier");
    assert!(user.open(&["three-products"]).shows("pivot 1"));
    status
}

#[test]
fn quitting_restores_the_terminal() {
    assert!(ended_by(|tutor| tutor.send("q")).success());
    assert!(ended_by(|tutor| tutor.send("?").send(CTRL_C)).success());
}

#[test]
fn a_signal_restores_the_terminal_and_is_then_obeyed() {
    for signal in [Signal::SIGTERM, Signal::SIGHUP, Signal::SIGINT] {
        assert!(ended_by(|tutor| tutor.signal(signal)).signal().is_some(), "{signal}");
    }
}

#[test]
fn the_tutor_ends_with_its_terminal_and_keeps_the_work() {
    // Only a controlling terminal sends SIGHUP.
    for (trap, controlling) in [("", true), ("trap '' HUP;", true), ("", false)] {
        let user = User::new();
        let mut command = user.shell(&format!(r#"{trap} exec "$0" three-products"#));
        command.set_controlling_tty(controlling);
        let mut tutor = open(command, STANDARD);
        tutor.send(" ").wait_for("pivot 1");
        assert_no_panic(&tutor.hang_up());
        assert!(user.open(&["three-products"]).shows("pivot 1"));
    }
}

#[test]
fn a_long_run_ends_with_its_terminal() {
    let user = User::new();
    user.write("cube.lp", &problems::klee_minty(24));
    let mut command = user.command(&["cube.lp", "--rule", "dantzig", "--max-pivots", "20000000"]);
    command.set_controlling_tty(false);
    let mut tutor = open(command, STANDARD);
    tutor.send("A").wait_for("Esc stop");
    assert_no_panic(&tutor.hang_up());
}

/// A panic exits with 101, and a second one during the first aborts.
fn assert_no_panic(status: &ExitStatus) {
    let aborted = status.signal().is_some_and(|signal| signal.starts_with("Abort"));
    assert!(status.exit_code() != 101 && !aborted, "{status}");
}

#[test]
fn without_a_terminal_it_names_solve() {
    for arguments in [&[][..], &["three-products"], &["demo"]] {
        let user = User::new();
        let mut command = Command::new(PROGRAM);
        let run =
            command.args(arguments).env("PIVOT_TUTOR_HOME", user.path("home")).output().unwrap();
        assert_eq!((run.status.code(), run.stdout), (Some(2), Vec::new()));
        assert!(String::from_utf8(run.stderr).unwrap().contains("pivot-tutor solve"));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let closed_pipe = || io::pipe().unwrap().1;
    for line in [
        "solve cycling",
        "solve cycling --format json",
        "compare cycling",
        "list",
        "dual cycling",
        "bases cycling",
        "plot first-pivot",
        "generate",
        "completions bash",
        "--help",
    ] {
        let run =
            Command::new(PROGRAM).args(line.split(' ')).stdout(closed_pipe()).output().unwrap();
        let messages = String::from_utf8(run.stderr).unwrap();
        assert_eq!((run.status.code(), messages.as_str()), (Some(0), ""), "{line}");
    }
    let unheard = Command::new(PROGRAM).args(["solve", "absent"]).stderr(closed_pipe()).status();
    assert_eq!(unheard.unwrap().code(), Some(2));
}
