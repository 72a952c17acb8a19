//! A program in a pseudo-terminal: keys go in, and what it writes is kept as bytes and as a screen.
//!
//! Waiting is always for something to show, never for a time. There is no reading thread, so that
//! hanging up really closes the terminal.

#![allow(dead_code, reason = "each test and benchmark uses its own part")]

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::time::{Duration, Instant};

use filedescriptor::{FileDescriptor, POLLIN, poll, pollfd};
use nix::sys::signal::{Signal, kill};
use nix::sys::termios::LocalFlags;
use nix::unistd::Pid;
use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use vt100::{MouseProtocolMode, Parser, Screen};

pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const ENTER: &str = "\r";
pub const ESC: &str = "\x1b";
pub const CTRL_C: &str = "\x03";
pub const CTRL_R: &str = "\x12";
pub const CTRL_S: &str = "\x13";

/// Each frame is one synchronized update.
const FRAME_START: &[u8] = b"\x1b[?2026h";
const FRAME_END: &[u8] = b"\x1b[?2026l";
/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const GLANCE: Duration = Duration::from_millis(10);

/// Columns and rows.
pub type Size = (u16, u16);

pub struct Pty {
    master: Box<dyn MasterPty + Send>,
    line: FileDescriptor,
    process: Process,
    output: Vec<u8>,
    frames: usize,
    mid_frame: bool,
    /// The screen is brought up to date only when asked for, so that it costs a benchmark nothing.
    parser: Parser,
    parsed: usize,
}

impl Pty {
    pub fn spawn(command: CommandBuilder, size: Size) -> Self {
        let pair = native_pty_system().openpty(pty_size(size)).unwrap();
        let line = FileDescriptor::dup(&pair.master.as_raw_fd().unwrap()).unwrap();
        let (rows, columns) = screen_size(size);
        Self {
            master: pair.master,
            line,
            parser: Parser::new(rows, columns, 0),
            process: Process(pair.slave.spawn_command(command).unwrap()),
            output: Vec::new(),
            frames: 0,
            mid_frame: false,
            parsed: 0,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.line.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Sends each key when the one before has been drawn. The program must be at rest.
    pub fn press(&mut self, keys: &[&str]) -> &mut Self {
        for key in keys {
            self.send(key).next_frame();
        }
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().bracketed_paste(), "the paste would arrive as keys");
        self.send(&format!("\x1b[200~{text}\x1b[201~"))
    }

    /// Clicks the first character of the first place that shows this text.
    pub fn click(&mut self, text: &str) -> &mut Self {
        assert_ne!(self.screen().mouse_protocol_mode(), MouseProtocolMode::None);
        let (column, row) = (self.wait_for(text).text().lines().zip(1..))
            .find_map(|(line, row)| Some((line[..line.find(text)?].chars().count() + 1, row)))
            .unwrap();
        self.send(&format!("\x1b[<0;{column};{row}M\x1b[<0;{column};{row}m"))
    }

    pub fn resize(&mut self, size: Size) -> &mut Self {
        let (rows, columns) = screen_size(size);
        self.screen();
        self.parser.screen_mut().set_size(rows, columns);
        self.master.resize(pty_size(size)).unwrap();
        self
    }

    pub fn pid(&self) -> u32 {
        self.process.0.process_id().unwrap()
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill(Pid::from_raw(self.pid().try_into().unwrap()), signal).unwrap();
        self
    }

    /// Every byte that the program has written so far.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    pub fn screen(&mut self) -> &Screen {
        self.parser.process(&self.output[self.parsed..]);
        self.parsed = self.output.len();
        self.parser.screen()
    }

    pub fn text(&mut self) -> String {
        self.screen().rows(0, u16::MAX).collect::<Vec<_>>().join("\n")
    }

    /// Whether the screen has these words, however they are spaced or wrapped.
    pub fn shows(&mut self, words: &str) -> bool {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        squeezed(&self.text()).contains(&squeezed(words))
    }

    #[track_caller]
    pub fn wait_for(&mut self, words: &str) -> &mut Self {
        self.wait_until(&format!("`{words}`"), |pty| pty.shows(words))
    }

    #[track_caller]
    pub fn next_frame(&mut self) -> &mut Self {
        let seen = self.frames;
        self.wait_until("a frame", |pty| pty.frames > seen)
    }

    /// The condition never sees half a frame.
    #[track_caller]
    pub fn wait_until(
        &mut self,
        what: &str,
        mut holds: impl FnMut(&mut Self) -> bool,
    ) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while self.mid_frame || !holds(self) {
            let waiting = self.listen() && Instant::now() < deadline;
            assert!(waiting, "{what} never came:\n{}", self.text());
        }
        self
    }

    /// Waits for the program to end, with all that it wrote.
    #[track_caller]
    pub fn finish(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        while self.listen() {
            assert!(Instant::now() < deadline, "the program goes on:\n{}", self.text());
        }
        self.process.finish()
    }

    /// Closes the terminal, as closing its window does, and waits for the program to end.
    #[track_caller]
    pub fn hang_up(mut self) -> ExitStatus {
        drop((self.master, self.line));
        self.process.finish()
    }

    /// The modes that are on, of those that a shell needs off.
    pub fn modes(&mut self) -> Vec<&'static str> {
        let cooked = LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG;
        let raw = !self.master.get_termios().unwrap().local_flags.contains(cooked);
        let mid_frame = self.mid_frame;
        let screen = self.screen();
        let modes = [
            ("raw", raw),
            ("alternate screen", screen.alternate_screen()),
            ("hidden cursor", screen.hide_cursor()),
            ("mouse", screen.mouse_protocol_mode() != MouseProtocolMode::None),
            ("bracketed paste", screen.bracketed_paste()),
            ("synchronized update", mid_frame),
        ];
        modes.into_iter().filter_map(|(mode, on)| on.then_some(mode)).collect()
    }

    /// Takes in what arrives within a glance. Returns whether more can come.
    fn listen(&mut self) -> bool {
        let fd = self.master.as_raw_fd().unwrap();
        if !matches!(poll(&mut [pollfd { fd, events: POLLIN, revents: 0 }], Some(GLANCE)), Ok(1)) {
            return true;
        }
        let mut chunk = [0; 1 << 14];
        // Linux reports the end of a terminal's output as an error.
        let length = self.line.read(&mut chunk).unwrap_or(0);
        let unsearched = self.output.len().saturating_sub(FRAME_END.len() - 1);
        self.output.extend(&chunk[..length]);
        for window in self.output[unsearched..].windows(FRAME_END.len()) {
            match window {
                FRAME_START => self.mid_frame = true,
                FRAME_END => (self.mid_frame, self.frames) = (false, self.frames + 1),
                _ => {}
            }
        }
        length > 0
    }
}

/// A child that does not outlive a failed test.
struct Process(Box<dyn Child + Send + Sync>);

impl Process {
    #[track_caller]
    fn finish(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(status) = self.0.try_wait().unwrap() {
                return status;
            }
            assert!(Instant::now() < deadline, "the program goes on without its terminal");
            std::thread::sleep(GLANCE);
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let (Ok(None), Some(pid)) = (self.0.try_wait(), self.0.process_id()) {
            _ = kill(Pid::from_raw(pid.cast_signed()), Signal::SIGKILL);
            _ = self.0.wait();
        }
    }
}

fn pty_size((cols, rows): Size) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn screen_size((columns, rows): Size) -> (NonZeroU16, NonZeroU16) {
    (rows.try_into().unwrap(), columns.try_into().unwrap())
}
