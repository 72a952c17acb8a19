//! The real program, run by a user who has a folder and saved work of their own.

#![allow(dead_code, reason = "each test and benchmark uses its own part")]

pub mod problems;
pub mod pty;

use std::fs;
use std::path::PathBuf;

use portable_pty::CommandBuilder;
use tempfile::TempDir;

use self::pty::{Pty, Size};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_pivot-tutor");
pub const STANDARD: Size = (80, 24);

pub struct User {
    folder: TempDir,
}

impl User {
    pub fn new() -> Self {
        Self { folder: TempDir::new().unwrap() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program at its first frame, on a terminal of the standard size.
    pub fn open(&self, arguments: &[&str]) -> Pty {
        open(self.command(arguments), STANDARD)
    }

    pub fn command(&self, arguments: &[&str]) -> CommandBuilder {
        self.any_command(PROGRAM, arguments)
    }

    /// A line for the shell, in which `$0` is the program.
    pub fn shell(&self, line: &str) -> CommandBuilder {
        self.any_command("sh", &["-c", line, PROGRAM])
    }

    fn any_command(&self, program: &str, arguments: &[&str]) -> CommandBuilder {
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(self.folder.path());
        command.env("PIVOT_TUTOR_HOME", self.path("home"));
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        command
    }
}

/// Starts a command and waits for its first frame.
pub fn open(command: CommandBuilder, size: Size) -> Pty {
    let mut pty = Pty::spawn(command, size);
    pty.next_frame();
    pty
}
