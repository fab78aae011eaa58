//! Why a line was refused, and where.

use raftlab_words::{Phrase, Words, phrase};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// From 1, as is the column, which counts characters.
    pub line: u32,
    pub column: u32,
    pub kind: ErrorKind,
    pub cause: Phrase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The line cannot be read or carried out.
    BadInput,
    /// An `expect` does not hold, or a `run until` ran out of time.
    Failed,
}

impl Error {
    /// The cause with its place.
    pub fn phrase(&self) -> Phrase {
        phrase!("error.at", line = self.line, column = self.column)
            .with("cause", self.cause.clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Words::default().say(&self.phrase()))
    }
}

impl std::error::Error for Error {}
