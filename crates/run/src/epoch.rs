//! Terms and ballots.

use paxos_core::Ballot;
use raft_core::Term;
use raftlab_script::Protocol;
use std::fmt;

/// The number that orders one attempt to lead or propose against another.
///
/// Comparing two epochs makes sense only within one protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Epoch {
    /// A term of Raft.
    Term(Term),
    /// A proposal number of Paxos.
    Ballot(Ballot),
}

impl Epoch {
    /// The epoch of a new server, which is below every epoch in use.
    pub fn initial(protocol: Protocol) -> Self {
        match protocol {
            Protocol::Raft => Self::Term(0),
            Protocol::Paxos | Protocol::MultiPaxos => Self::Ballot(Ballot::default()),
        }
    }

    /// Whether this is the epoch of a new server.
    pub fn is_initial(self) -> bool {
        self.round() == 0
    }

    /// The term, or the ballot without the server that breaks its ties.
    pub fn round(self) -> u64 {
        match self {
            Self::Term(term) => term,
            Self::Ballot(ballot) => ballot.round.into(),
        }
    }
}

/// Prints `3` for a term and `3.1` for a ballot.
impl fmt::Display for Epoch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Term(term) => term.fmt(f),
            Self::Ballot(ballot) => ballot.fmt(f),
        }
    }
}
