//! The decisions for which a core has no event of its own.

use paxos_core::{Ballot, Slot};
use raft_core::{Index, Laggard};
use raftlab_script::{Micros, Rule};

/// Something that a server did because of a rule, or for lack of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// A leader answered a read at once, under its lease.
    ReadByLease {
        /// How long the lease had yet to run, by the leader's clock.
        left: Micros,
    },
    /// A leader gave up a change of members because of this newcomer.
    CatchUpAborted(Laggard),
    /// A leader did not append a client's command, because its log has it already.
    DuplicateRejected {
        /// The entry that holds the command.
        index: Index,
    },
    /// A leader appended a configuration before it had committed an entry of its term.
    ChangedBeforeCommit {
        /// The configuration's entry.
        index: Index,
    },
    /// A proposer took the lowest-numbered value reported, and the highest-numbered was another.
    TookLowestValue {
        /// The slot.
        slot: Slot,
        /// The number of the proposal whose value it took.
        lowest: Ballot,
        /// The number of the proposal that it passed over.
        highest: Ballot,
    },
    /// An acceptor crashed, and lost what it had accepted.
    AcceptedLost,
}

impl Note {
    /// The safety rule that would have prevented this, but is switched off.
    pub fn ignored_rule(self) -> Option<Rule> {
        match self {
            Self::ChangedBeforeCommit { .. } => Some(Rule::ChangeAfterCommit),
            Self::TookLowestValue { .. } => Some(Rule::HighestValue),
            Self::AcceptedLost => Some(Rule::PersistAccepted),
            Self::ReadByLease { .. } | Self::CatchUpAborted(_) | Self::DuplicateRejected { .. } => {
                None
            }
        }
    }
}
