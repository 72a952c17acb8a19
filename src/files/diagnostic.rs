//! What is wrong with a text, where, and how to repair it.

use std::fmt;
use std::ops::Range;

/// A reader's finding, error or warning, at a range of bytes in the text that it was given.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub span: Range<usize>,
    pub cause: String,
    pub repair: String,
}

impl Fault {
    pub fn new(span: Range<usize>, cause: impl Into<String>, repair: impl Into<String>) -> Self {
        Self { span, cause: cause.into(), repair: repair.into() }
    }
}

/// A finding ready to be shown: file, line, the place underlined, the cause and the repair.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    cause: String,
    report: String,
}

impl Diagnostic {
    /// An error that has no place in a text, such as a file that cannot be opened.
    pub(crate) fn plain(cause: impl Into<String>, repair: &str) -> Self {
        let cause = cause.into();
        Self { report: format!("error: {cause}\n  = help: {repair}"), cause }
    }

    /// The cause alone, in one line.
    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl std::error::Error for Diagnostic {}
