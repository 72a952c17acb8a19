//! The words and signs of typed text, in all the spellings that slides, LaTeX and solvers use.
//!
//! Any text has tokens, so that a title can be passed over; what fits nowhere is [`Kind::Other`].

use super::name::{is_invisible, name_length, quoted_length, starts_name};
use super::numeral::numeral_length;
use crate::model::Relation::{self, AtLeast, AtMost, Equal};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Slash,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    Open,
    Close,
    Relation(Relation),
    Comma,
    Colon,
    Semicolon,
    Period,
    Ellipsis,
    Arrow,
    Infinity,
    SubjectTo,
    Newline,
    End,
    Other,
}

impl Kind {
    pub fn is_relation(self) -> bool {
        matches!(self, Self::Relation(_))
    }

    pub fn ends_line(self) -> bool {
        matches!(self, Self::Newline | Self::End)
    }
}

const SUBJECT_TO: &[&str] = &[
    "s. t.",
    "s.t",
    "s/t",
    "subject to",
    "subjected to",
    "subject_to",
    "subj. to",
    "sub. to",
    "sub to",
    "such that",
];

/// The kind and the length in bytes of the token at the start of the text.
pub fn scan(text: &str) -> (Kind, usize) {
    let mut chars = text.chars();
    let Some(first) = chars.next() else { return (Kind::End, 0) };
    if let Some(length) = numeral_length(text) {
        return (Kind::Number, length);
    }
    if starts_name(first) {
        let keyword = matches!(first, 's' | 'S').then(|| phrase_length(text, SUBJECT_TO)).flatten();
        return keyword.map_or((Kind::Name, name_length(text)), |length| (Kind::SubjectTo, length));
    }
    let kind = match (first, chars.next()) {
        ('<', Some('=')) | ('=', Some('<')) => return (Kind::Relation(AtMost), 2),
        ('>', Some('=')) | ('=', Some('>')) => return (Kind::Relation(AtLeast), 2),
        ('<' | '>', Some(' ')) if text[2..].starts_with('=') => {
            return (Kind::Relation(if first == '<' { AtMost } else { AtLeast }), 3);
        }
        ('=', Some('=')) => return (Kind::Relation(Equal), 2),
        ('<', Some('>')) | ('!', Some('=')) => return (Kind::Other, 2),
        ('-', Some('>')) => return (Kind::Arrow, 2),
        ('*', Some('*')) => return (Kind::Power, 2),
        ('.', Some('.')) => {
            return (Kind::Ellipsis, text.len() - text.trim_start_matches('.').len());
        }
        // A comment that is closed counts as a gap and never gets here.
        ('/', Some('*')) => return (Kind::Other, text.len()),
        ('`', _) => {
            return quoted_length(text).map_or((Kind::Other, 1), |length| (Kind::Name, length));
        }
        ('\\', Some('\\')) => return (Kind::Newline, 2),
        ('\\', _) => return latex(command(text)),
        _ => sign(first),
    };
    (kind, first.len_utf8())
}

/// The private-use characters are what the Symbol font of older slides turns into when copied.
fn sign(c: char) -> Kind {
    match c {
        '+' | '＋' | '\u{f02b}' => Kind::Plus,
        '-' | '−' | '‐'..='—' | '－' | '\u{f02d}' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∙' | '∗' | '•' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Slash,
        '^' | '²' | '³' | '⁴'..='⁹' => Kind::Power,
        '(' | '[' | '{' | '（' => Kind::Open,
        ')' | ']' | '}' | '）' => Kind::Close,
        '<' | '≤' | '⩽' | '≦' | '\u{f0a3}' => Kind::Relation(AtMost),
        '>' | '≥' | '⩾' | '≧' | '\u{f0b3}' => Kind::Relation(AtLeast),
        '=' | '＝' | '\u{f03d}' => Kind::Relation(Equal),
        ',' | '，' => Kind::Comma,
        ':' | '：' => Kind::Colon,
        ';' | '；' => Kind::Semicolon,
        '.' => Kind::Period,
        '…' | '⋯' => Kind::Ellipsis,
        '→' | '⟶' => Kind::Arrow,
        '∞' => Kind::Infinity,
        c if breaks_line(c) => Kind::Newline,
        _ => Kind::Other,
    }
}

pub fn breaks_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\x0b' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// A backslash and the letters after it.
fn command(text: &str) -> &str {
    let rest = text[1..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
    &text[..text.len() - rest.len()]
}

fn latex(command: &str) -> (Kind, usize) {
    let kind = match &command[1..] {
        "le" | "leq" | "leqslant" | "leqq" => Kind::Relation(AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => Kind::Relation(AtLeast),
        "cdot" | "times" => Kind::Times,
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "dots" | "ldots" | "cdots" => Kind::Ellipsis,
        "to" | "rightarrow" => Kind::Arrow,
        "infty" => Kind::Infinity,
        "max" | "min" => Kind::Name,
        _ => Kind::Other,
    };
    (kind, command.len())
}

/// The text after any spaces, comments and LaTeX layout.
/// `in_text` says that a `\text{` is open, whose closing brace is layout too.
pub fn skip_gap<'a>(mut text: &'a str, in_text: &mut bool) -> &'a str {
    loop {
        text = text.trim_start_matches(|c: char| {
            (c.is_whitespace() && !breaks_line(c))
                || is_invisible(c)
                || matches!(c, '&' | '$' | '~')
        });
        text = match text.as_bytes() {
            [b'!', b'=', ..] | [b'\\', b'\\', ..] => return text,
            [b'#' | b'!', ..] | [b'/', b'/', ..] => text.trim_start_matches(|c| !breaks_line(c)),
            [b'/', b'*', ..] => match text[2..].split_once("*/") {
                Some((_, rest)) => rest,
                None => return text,
            },
            [b'}', ..] if std::mem::take(in_text) => &text[1..],
            [b'\\', b',' | b';' | b':' | b'!' | b' ' | b'[' | b']' | b'(' | b')', ..] => &text[2..],
            [b'\\', ..] => match text.split_at(command(text).len()) {
                ("\\quad" | "\\qquad" | "\\left" | "\\right" | "\\nonumber", rest) => rest,
                ("\\begin" | "\\end", rest) => skip_groups(rest),
                ("\\text" | "\\mbox" | "\\textrm" | "\\mathrm", rest) if rest.starts_with('{') => {
                    *in_text = true;
                    &rest[1..]
                }
                _ => return text,
            },
            _ => match past_leader(text) {
                Some(rest) => rest,
                None => return text,
            },
        };
    }
}

/// The text after dashes that are no minus: a ruled line, or the leader in `x <= 4 ---- (1)`.
fn past_leader(text: &str) -> Option<&str> {
    const LONGEST: usize = 200;
    let is_stroke = |c| matches!(c, '-' | '–' | '—' | '.' | '…' | '→');
    let strokes = text.chars().take(LONGEST).take_while(|c| is_stroke(*c));
    let (leader, rest) = text.split_at(strokes.map(char::len_utf8).sum());
    if matches!(leader, "" | "-" | "–" | ".") {
        return None;
    }
    let ends_line =
        |text: &str| text.trim_start_matches([' ', '\t']).chars().next().is_none_or(breaks_line);
    let number = rest.trim_start_matches([' ', '>']).strip_prefix('(');
    let after = number.map(|number| number.trim_start_matches(|c: char| c.is_ascii_digit()));
    if after.and_then(|after| after.strip_prefix(')')).is_some_and(ends_line) {
        return Some(rest.trim_start_matches('>'));
    }
    (leader.starts_with("---") && ends_line(rest)).then_some(rest)
}

/// Passes over `{array}{rcl}`.
fn skip_groups(mut text: &str) -> &str {
    while let Some(inside) = text.strip_prefix('{') {
        let rest = inside.trim_start_matches(|c| c != '}' && !breaks_line(c));
        text = rest.strip_prefix('}').unwrap_or(rest);
    }
    text
}

/// The length of the first of the phrases that the text starts with, in any letter case and spacing.
pub fn phrase_length(text: &str, phrases: &[&str]) -> Option<usize> {
    phrases.iter().find_map(|phrase| {
        let mut rest = text;
        for word in phrase.split(' ') {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !breaks_line(c));
            rest = rest.split_at_checked(word.len()).filter(|s| s.0.eq_ignore_ascii_case(word))?.1;
        }
        let cuts_a_word = phrase.ends_with(char::is_alphabetic)
            && rest.starts_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\''));
        (!cuts_a_word).then_some(text.len() - rest.len())
    })
}
