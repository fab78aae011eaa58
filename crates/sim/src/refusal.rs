//! Why a statement cannot be carried out.

use raft_core::ServerId;
use raftlab_script::{Error, ErrorKind, Place, Who};
use raftlab_words::{Phrase, phrase};

/// An [`Error`] that does not know its line yet.
pub(crate) struct Refusal {
    pub kind: ErrorKind,
    pub about: Option<Who>,
    pub cause: Phrase,
}

pub(crate) type Done<T = ()> = Result<T, Refusal>;

impl Refusal {
    pub fn about(who: Who, cause: Phrase) -> Self {
        Self { about: Some(who), ..cause.into() }
    }

    /// For the phrases whose only blank is `{server}`.
    pub fn server(id: ServerId, key: &'static str) -> Self {
        Self::about(Who::Server(id.0), phrase!(key, server = id))
    }

    pub fn failed(cause: Phrase) -> Self {
        Self { kind: ErrorKind::Failed, ..cause.into() }
    }

    pub fn at(self, place: &Place) -> Error {
        place.error(self.kind, self.about, self.cause)
    }
}

impl From<Phrase> for Refusal {
    fn from(cause: Phrase) -> Self {
        Self { kind: ErrorKind::BadInput, about: None, cause }
    }
}
