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
                lines.iter().flat_map(|line| wrap(line, "  ", "      ")).collect()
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

/// Our own signs by their usual stand-ins, and any other letter by its nearest spelling.
pub fn ascii(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if c.is_ascii() => spelled.push(c),
            _ => spelled
                .push_str(stand_in(c).or_else(|| deunicode::deunicode_char(c)).unwrap_or("?")),
        }
    }
    spelled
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
        '°' => "o",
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
