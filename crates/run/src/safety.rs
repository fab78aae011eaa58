//! What an observer of the whole cluster knows: broken properties, and chosen values.

use crate::Value;
use paxos_core::{Ballot, Slot};
use raft_core::{Index, ServerId, ServerSet, Term};
use raftlab_script::{Micros, Property};

/// A safety property that has broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The property.
    pub property: Property,
    /// When it broke.
    pub time: Micros,
    /// What proves it.
    pub evidence: Evidence,
    /// The fault that it follows, if one has happened that the protocol assumes away.
    pub culprit: Option<Culprit>,
}

/// A fault that the protocol does not claim to survive, even with every safety rule on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    /// These servers have lost their disks.
    LostDisk(ServerSet),
    /// `state` lines gave the acceptors of Basic Paxos a past that no run leads to.
    FirstAcceptors,
    /// A leader answered a read under its lease, after a later term had been won.
    OutlivedLease {
        /// The leader with the lease.
        server: ServerId,
        /// The winner of the later term.
        successor: ServerId,
        /// The rate of the leader's clock then, in thousandths of the true rate.
        clock_rate: u32,
        /// The rule `stickiness` was on, without which followers do not honour a lease.
        sticky: bool,
    },
}

/// The facts that contradict a safety property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// Two servers have won the same term.
    TwoLeaders {
        /// The later winner.
        server: ServerId,
        /// The earlier winner.
        other: ServerId,
        /// The term.
        term: Term,
    },
    /// A leader has removed entries from its own log.
    LeaderTruncated {
        /// The leader.
        server: ServerId,
        /// The first entry removed.
        index: Index,
    },
    /// Two logs hold an entry of the same index and term, but differ up to it.
    LogsDiffer {
        /// The server that has just appended the entry.
        server: ServerId,
        /// The server that had it already.
        other: ServerId,
        /// The entry's index.
        index: Index,
        /// The entry's term.
        term: Term,
    },
    /// A leader lacks an entry that was committed in an earlier term.
    LeaderLacks {
        /// The leader.
        server: ServerId,
        /// The server that first committed the entry.
        other: ServerId,
        /// The entry's index.
        index: Index,
        /// The entry's term.
        term: Term,
    },
    /// Two servers have applied different entries at one index.
    AppliedOther {
        /// The later of the two.
        server: ServerId,
        /// The earlier of the two.
        other: ServerId,
        /// The index.
        index: Index,
        /// The term of the entry that `other` applied.
        term: Term,
    },
    /// In Paxos, two different values have each been accepted by a majority.
    TwoChosen {
        /// The slot.
        slot: Slot,
        /// The ballots of the two proposals, in the order chosen.
        ballots: [Ballot; 2],
    },
    /// A client got an answer that no order of the operations explains.
    Answer {
        /// Its place in [`Frame::operations`](crate::Frame::operations).
        operation: usize,
    },
}

impl Evidence {
    /// The property that this contradicts.
    pub fn property(self) -> Property {
        match self {
            Self::TwoLeaders { .. } => Property::ElectionSafety,
            Self::LeaderTruncated { .. } => Property::LeaderAppendOnly,
            Self::LogsDiffer { .. } => Property::LogMatching,
            Self::LeaderLacks { .. } => Property::LeaderCompleteness,
            Self::AppliedOther { .. } => Property::StateMachineSafety,
            Self::TwoChosen { .. } => Property::Agreement,
            Self::Answer { .. } => Property::Linearizability,
        }
    }
}

/// Whether the clients' operations are linearizable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Some order of the operations explains every answer.
    Yes,
    /// No order does.
    No,
    /// The question was not decided.
    Unknown,
}

/// A Paxos value that a majority has accepted, whether or not any server knows that.
#[derive(Clone, Debug, PartialEq)]
pub struct Chosen {
    /// The first ballot under which the value reached a majority.
    pub ballot: Ballot,
    /// The value. `None` is a no-op.
    pub value: Option<Value>,
    /// The acceptors that made up that majority.
    pub majority: ServerSet,
}
