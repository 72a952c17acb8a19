//! A TOML set cut at its `[[problem]]` lines, before any parsing.
//!
//! Each piece is parsed alone, so a syntax error stays within its problem. Rows are
//! counted on the way, so that a tableau past the limit is refused before its values are built.

use std::borrow::Cow;
use std::ops::Range;

use crate::files::limits::{self, MAX_NESTING, MAX_PROBLEMS, Size};
use crate::files::{Fault, census};

const PROBLEM: &str = "problem";
const BLANK: [char; 2] = [' ', '\t'];

pub struct Block<'a> {
    pub offset: usize,
    /// Its headers are in lower case, since TOML would take `Problem` for another table.
    pub text: Cow<'a, str>,
    count: RowCount,
}

impl<'a> Block<'a> {
    /// `names` are the places in the whole text where a header has the word `problem`.
    fn new(whole: &'a str, span: Range<usize>, names: &[usize], count: RowCount) -> Self {
        let (offset, mut text) = (span.start, Cow::Borrowed(&whole[span]));
        for name in names.iter().map(|at| at - offset..at - offset + PROBLEM.len()) {
            if text[name.clone()] != *PROBLEM {
                text.to_mut()[name].make_ascii_lowercase();
            }
        }
        Self { offset, text, count }
    }

    pub fn check_limits(&self) -> Result<(), Fault> {
        let first_line = 0..self.text.lines().next().map_or(0, str::len);
        if self.count.deepest > MAX_NESTING {
            return Err(Fault::new(
                first_line,
                "brackets may be nested at most 64 deep",
                "a row needs only one pair",
            ));
        }
        if self.count.inline_tables > MAX_PROBLEMS {
            return Err(limits::too_many_problems(first_line));
        }
        self.count.size.check(&first_line)?;
        census::check_width(&self.text, || self.count.size.rows)
    }
}

/// What stands above the first problem, then each problem.
pub fn split(text: &str) -> Result<(Block<'_>, Vec<Block<'_>>), Fault> {
    let bytes = text.as_bytes();
    let mut blocks = Vec::new();
    let (mut offset, mut at) = (0, 0);
    let (mut rows, mut names) = (RowCount::default(), Vec::new());
    while let Some(&byte) = bytes.get(at) {
        let line = if at == 0 || bytes[at - 1] == b'\n' { &text[at..] } else { "" };
        if is_header(line) {
            if blocks.len() == MAX_PROBLEMS {
                return Err(limits::too_many_problems(at..at + "[[problem]]".len()));
            }
            blocks.push(Block::new(text, offset..at, &names, rows));
            (offset, rows, names) = (at, RowCount::default(), Vec::new());
        }
        let rest = after_name(line, "[[").or_else(|| after_name(line, "["));
        names.extend(rest.map(|rest| text.len() - rest.len() - PROBLEM.len()));
        let length = match byte {
            b'#' => text[at..].find('\n').unwrap_or(text.len() - at),
            b'"' | b'\'' => string_length(&text[at..]),
            _ => 1,
        };
        rows.see(&bytes[at..at + length]);
        at += length;
    }
    blocks.push(Block::new(text, offset..text.len(), &names, rows));
    Ok((blocks.remove(0), blocks))
}

fn is_header(line: &str) -> bool {
    after_name(line, "[[").is_some_and(|rest| rest.trim_start_matches(BLANK).starts_with(']'))
}

/// What follows these brackets and the word `problem` at the start of a line.
fn after_name<'a>(line: &'a str, brackets: &str) -> Option<&'a str> {
    let inside = line.trim_start_matches(BLANK).strip_prefix(brackets)?.trim_start_matches(BLANK);
    let (name, rest) = inside.split_at_checked(PROBLEM.len())?;
    name.eq_ignore_ascii_case(PROBLEM).then_some(rest)
}

/// A string that is not closed ends with its line, or with its problem if it may span lines.
fn string_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let quote = bytes[0];
    let quotes = if bytes.starts_with(&[quote; 3]) { 3 } else { 1 };
    let mut is_closed = false;
    let mut at = quotes;
    while let Some(&byte) = bytes.get(at) {
        if bytes[at..].starts_with(&bytes[..quotes]) {
            // Up to two more quotes before the closing three belong to the string.
            let more = bytes[at + quotes..].iter().take(quotes - 1).take_while(|b| **b == quote);
            return at + quotes + more.count();
        }
        if byte == b'\n' && quotes == 1 {
            return at;
        }
        if byte == b'\n' && !is_closed && is_header(&text[at + 1..]) {
            // Quotes after an `=` open a later problem's string.
            let rest = text[at..].split_once(&text[..quotes]);
            is_closed =
                rest.is_some_and(|(inside, _)| !inside.trim_end_matches(' ').ends_with('='));
            if !is_closed {
                return at;
            }
        }
        at +=
            if byte == b'\\' && quote == b'"' && bytes.get(at + 1) != Some(&b'\n') { 2 } else { 1 };
    }
    bytes.len()
}

/// A lower bound on the tableau of one problem, from its brackets, commas and relations.
#[derive(Default)]
struct RowCount {
    size: Size,
    depth: usize,
    deepest: usize,
    commas: usize,
    /// The numbers in the current outer list, which can only be costs.
    costs: usize,
    after_digit: bool,
    /// The tables in a list, which can only be problems. Their rows are left to the reader.
    inline_tables: usize,
    braces: usize,
}

impl RowCount {
    /// Commas that a row may have beyond one for each coefficient: for its name, its relation and its end.
    const SPARE_COMMAS: usize = 3;

    fn see(&mut self, piece: &[u8]) {
        match piece {
            b"{" if self.depth > 0 => {
                self.inline_tables += usize::from(self.braces == 0);
                self.braces += 1;
            }
            b"}" => self.braces = self.braces.saturating_sub(1),
            _ if self.inline_tables > 0 => {}
            b"[" => {
                (self.depth, self.commas, self.costs) = (self.depth + 1, 0, 0);
                self.deepest = self.deepest.max(self.depth);
            }
            b"," if self.depth == 1 && self.after_digit => {
                self.costs += 1;
                self.size.variables = self.size.variables.max(self.costs);
            }
            b"," => self.commas += 1,
            b"]" => {
                if self.depth == 2 && self.commas > 0 {
                    self.size.rows += 1;
                    let width = self.commas.saturating_sub(Self::SPARE_COMMAS);
                    self.size.variables = self.size.variables.max(width.max(1));
                }
                (self.depth, self.commas) = (self.depth.saturating_sub(1), 0);
            }
            [b'"' | b'\'', b'<' | b'>', ..] if self.depth == 2 => self.size.slacks += 1,
            [b'"' | b'\'', line @ .., _]
                if self.depth == 1 && str::from_utf8(line).is_ok_and(census::is_row) =>
            {
                self.size.rows += 1
            }
            _ => {}
        }
        self.after_digit = matches!(piece, [b'0'..=b'9']);
    }
}
