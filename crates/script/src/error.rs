//! Why a line was refused, and where.

use raftlab_words::{Phrase, Words, phrase};
use std::fmt;

/// A line that could not be read or carried out, or a check that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The number of the line, from 1.
    pub line: u32,
    /// The place in that line, counted in characters from 1.
    pub column: u32,
    /// Whether the script is at fault, or the cluster did not do what it expects.
    pub kind: ErrorKind,
    /// What went wrong, in a form that can be put into any language.
    pub cause: Phrase,
}

/// The two ways in which a script can fail. The command-line tool has an exit status for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The line cannot be read or carried out.
    BadInput,
    /// An `expect` does not hold, or a `run until` ran out of time.
    Failed,
}

impl Error {
    /// The whole message: the line, the column and the cause.
    pub fn phrase(&self) -> Phrase {
        phrase!("error-at", line = self.line, column = self.column)
            .with("cause", self.cause.clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Words::default().say(&self.phrase()))
    }
}

impl std::error::Error for Error {}
