//! A place in typed text. Tokens are made one at a time, and a copy of the cursor looks ahead.

use std::ops::Range;

use super::token::{self, Kind};
use crate::files::Fault;

/// Where a piece of typed text lies in its file.
#[derive(Debug, Clone, Copy)]
pub enum Origin {
    /// Byte for byte, from this offset on.
    Verbatim(usize),
    /// Somewhere between these offsets: a string with escapes.
    Within(usize, usize),
}

#[derive(Debug, Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a str,
    origin: Origin,
    start: usize,
    previous_end: usize,
    in_text: bool,
    pub previous: Kind,
    pub kind: Kind,
    pub text: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str, origin: Origin) -> Self {
        let (previous, kind) = (Kind::Newline, Kind::Newline);
        Self { source, origin, start: 0, previous_end: 0, in_text: false, previous, kind, text: "" }
            .next()
    }

    pub fn advance(&mut self) {
        self.skip_bytes(self.text.len());
    }

    fn skip_bytes(&mut self, length: usize) {
        (self.previous, self.previous_end) = (self.kind, self.start + length);
        let rest = token::skip_gap(&self.source[self.previous_end..], &mut self.in_text);
        let (kind, length) = token::scan(rest);
        (self.start, self.kind, self.text) =
            (self.source.len() - rest.len(), kind, &rest[..length]);
    }

    #[must_use]
    pub fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// This token and those after it, up to the end of the line.
    pub fn line(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |at| Some(at.next()))
            .take_while(|at| !at.kind.ends_line())
    }

    /// Like [`Self::line`], but only up to a `;` or `subject to`.
    pub fn clause(self) -> impl Iterator<Item = Self> {
        self.line().take_while(|at| !matches!(at.kind, Kind::Semicolon | Kind::SubjectTo))
    }

    #[must_use]
    pub fn past_newlines(mut self) -> Self {
        while self.eat(Kind::Newline) {}
        self
    }

    /// The first token of the next line that has any.
    #[must_use]
    pub fn next_line(self) -> Self {
        self.line().last().map_or(self, Self::next).past_newlines()
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn eat_phrase(&mut self, phrases: &[&str]) -> bool {
        let length = token::phrase_length(&self.source[self.start..], phrases);
        length.inspect(|length| self.skip_bytes(*length)).is_some()
    }

    pub fn is_word(&self, words: &[&str]) -> bool {
        self.kind == Kind::Name && words.iter().any(|word| word.eq_ignore_ascii_case(self.text))
    }

    /// Whether nothing but closing punctuation is left on the line.
    pub fn at_line_end(self) -> bool {
        let closes = matches!(self.kind, Kind::Comma | Kind::Period | Kind::Semicolon);
        self.kind.ends_line() || (closes && self.next().kind.ends_line())
    }

    pub fn follows_space(&self) -> bool {
        self.previous_end < self.start
    }

    /// The text from this token up to another.
    pub fn text_until(&self, end: &Self) -> &'a str {
        &self.source[self.start..end.previous_end.max(self.start)]
    }

    /// What follows the previous token on its line, as it stands, with any comment.
    pub fn raw_line(&self) -> &'a str {
        self.source[self.previous_end..].split(token::breaks_line).next().unwrap_or_default()
    }

    pub fn span(&self) -> Range<usize> {
        // What is missing at the end of a line is missing right after its last token.
        if self.kind.ends_line() {
            return self.in_file(self.previous_end..self.previous_end);
        }
        self.in_file(self.start..self.start + self.text.len())
    }

    pub fn span_until(&self, end: &Self) -> Range<usize> {
        self.in_file(self.start..end.previous_end.max(self.start))
    }

    fn in_file(&self, span: Range<usize>) -> Range<usize> {
        match self.origin {
            Origin::Verbatim(offset) => offset + span.start..offset + span.end,
            Origin::Within(start, end) => start..end,
        }
    }

    pub fn fault(&self, cause: impl Into<String>, repair: impl Into<String>) -> Fault {
        Fault::new(self.span(), cause, repair)
    }

    /// The fault of finding this token in place of what was `wanted`.
    pub fn unexpected(&self, wanted: &str, repair: &str) -> Fault {
        match self.text {
            _ if self.kind.ends_line() => self.fault(format!("{wanted} is missing here"), repair),
            "≠" | "!=" | "<>" | "\\ne" | "\\neq" => {
                self.fault("a linear program cannot say \"not equal\"", "use <=, >= or =")
            }
            "|" => self.fault(
                "an absolute value is not linear",
                "write |x| <= 4 as -4 <= x <= 4, and add `x free`",
            ),
            "%" => self
                .fault("a percent sign is not read", "write 20% as 0.2; a comment starts with #"),
            "\"" | "“" | "”" | "„" | "‘" | "’" | "'" => {
                self.fault("a quotation mark has no meaning here", "remove it")
            }
            text if text.starts_with("/*") => {
                self.fault("this comment is never closed", "end it with */")
            }
            text => self.fault(format!("expected {wanted}, found `{text}`"), repair),
        }
    }
}
