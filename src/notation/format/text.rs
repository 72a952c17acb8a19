//! Plain text, and its spelling in ASCII.

use itertools::Itertools;
use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};
use unicode_width::UnicodeWidthStr;

use super::Block;

impl Block {
    /// The block wrapped to a width. A grid is as wide as it has to be.
    pub fn lines(&self, width: usize, in_ascii: bool) -> Vec<String> {
        let wrap = |text: &str, first: &str, later: &str| {
            let options = Options::new(width.max(later.len() + 2))
                .initial_indent(first)
                .subsequent_indent(later)
                .word_separator(WordSeparator::AsciiSpace)
                .word_splitter(WordSplitter::NoHyphenation)
                .wrap_algorithm(WrapAlgorithm::FirstFit)
                .break_words(false);
            // A name stays on one line with its value.
            let text = if in_ascii { ascii(text) } else { text.to_owned() }
                .replace(" = ", "\u{a0}=\u{a0}");
            textwrap::wrap(&text, options)
                .iter()
                .map(|line| line.replace('\u{a0}', " "))
                .collect_vec()
        };
        match self {
            Self::Title(title) => {
                let mut lines = wrap(title, "", "");
                lines.push("=".repeat(lines.iter().map(|line| line.width()).max().unwrap_or(0)));
                lines
            }
            Self::Quotation(text) | Self::Heading(text) | Self::Paragraph(text) => {
                wrap(text.trim_end(), "", "")
            }
            Self::Lines(lines) => {
                lines.iter().flat_map(|line| wrap(&whole_terms(line), "  ", "      ")).collect()
            }
            Self::List(items) => items.iter().flat_map(|item| wrap(item, "  - ", "    ")).collect(),
            Self::Grid(grid) => {
                let line = |pieces: Vec<(String, _)>| {
                    pieces.iter().map(|(text, _)| text).join("").trim_end().to_owned()
                };
                grid.draw(in_ascii).into_iter().map(line).collect()
            }
        }
    }
}

/// Keeps a sign, a coefficient and its variable on one line.
fn whole_terms(line: &str) -> String {
    let mut joined = String::new();
    for (word, next) in line.split(' ').chain([""]).tuple_windows() {
        let leads = matches!(word, "+" | "−")
            || word.trim_start_matches('−').starts_with(|c: char| c.is_ascii_digit());
        joined.extend([
            word,
            if leads && next.starts_with(char::is_alphanumeric) { "\u{a0}" } else { " " },
        ]);
    }
    joined
}

/// Our own signs by their usual stand-ins, and any other letter by its nearest spelling.
pub fn ascii(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if c.is_ascii() => spelled.push(c),
            _ => spelled.push_str(
                stand_in(c)
                    .or_else(|| greek(c))
                    .or_else(|| deunicode::deunicode_char(c))
                    .unwrap_or("?"),
            ),
        }
    }
    spelled
}

/// Our own signs in ASCII, and the user's letters as they are.
pub fn plain_signs(text: &str) -> String {
    text.chars().map(|c| stand_in(c).map_or(c.into(), String::from)).collect()
}

/// A small Greek letter by its name, which is also its command in TeX. Spelled as `a`, α could be
/// taken for another variable.
pub(super) fn greek(c: char) -> Option<&'static str> {
    let names = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega";
    names.split(' ').nth(u32::from(c).checked_sub('α'.into())? as usize).filter(|name| *name != "-")
}

fn stand_in(c: char) -> Option<&'static str> {
    Some(match c {
        '−' | '─' => "-",
        '≤' => "<=",
        '≥' => ">=",
        '≈' => "~",
        '÷' => "/",
        '×' => "*",
        '·' => ".",
        '∞' => "inf",
        '⁻' => "^-",
        '²' => "^2",
        '³' => "^3",
        '°' => "d",
        '│' => "|",
        '┼' | '├' | '└' | '┌' | '┐' | '┘' | '†' => "+",
        '▶' | '»' | '›' => ">",
        '◀' | '‹' => "<",
        '▼' | '↓' => "v",
        '▲' | '↑' => "^",
        '←' => "<-",
        '→' => "->",
        '↔' => ":",
        '↺' | '●' => "@",
        '✓' => "+",
        '◆' => "#",
        '▁' => "_",
        '✗' => "x",
        _ => return None,
    })
}
