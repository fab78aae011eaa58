//! Why a statement cannot be carried out.

use raftlab_script::{Error, ErrorKind, Place, Who};
use raftlab_words::Phrase;

/// An [`Error`] that does not know its line yet.
pub(crate) struct Refusal {
    kind: ErrorKind,
    /// The name in the line that the error should point at.
    about: Option<Who>,
    cause: Phrase,
}

impl Refusal {
    /// Bad input, for which this name is to blame.
    pub fn about(who: Who, cause: Phrase) -> Self {
        Self { about: Some(who), ..cause.into() }
    }

    /// A line that makes sense, but whose condition does not hold.
    pub fn failed(cause: Phrase) -> Self {
        Self { kind: ErrorKind::Failed, ..cause.into() }
    }

    /// The error for the line at this place.
    pub fn at(self, place: &Place) -> Error {
        place.error(self.kind, self.about, self.cause)
    }
}

/// Bad input, for which the whole line is to blame.
impl From<Phrase> for Refusal {
    fn from(cause: Phrase) -> Self {
        Self { kind: ErrorKind::BadInput, about: None, cause }
    }
}
