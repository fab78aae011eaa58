//! Why a trace cannot be read.

use raftlab_words::{Phrase, Words, phrase};
use std::fmt;

/// Bad input. A broken rule is no error, but a [`Finding`](crate::Finding).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong, where, and what to do about it.
    pub cause: Phrase,
}

impl Error {
    pub(crate) fn at(file: &str, line: u32, cause: Phrase) -> Self {
        phrase!("trace-errorAt", file = file, line = line).with("cause", cause).into()
    }
}

impl From<Phrase> for Error {
    fn from(cause: Phrase) -> Self {
        Self { cause }
    }
}

/// In English.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Words::default().say(&self.cause))
    }
}

impl std::error::Error for Error {}
