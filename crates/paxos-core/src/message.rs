//! What servers send each other. The sender's id travels beside a message.

use crate::{Ballot, Proposal, Slot};

/// Answers can be late, lost or doubled, so each names the number that it answers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message<C> {
    /// `onwards`: from a would-be leader, for all slots from this one on.
    Prepare {
        /// The number below which the acceptor is to accept nothing more.
        ballot: Ballot,
        /// The slot concerned, which in Basic Paxos is always 1.
        slot: Slot,
        /// The promise is to cover all later slots too.
        onwards: bool,
    },
    /// With what the acceptor has accepted in that slot and, if asked, in each after it.
    Promise {
        /// The number that it answers.
        ballot: Ballot,
        /// The slot concerned, which in Basic Paxos is always 1.
        slot: Slot,
        /// The accepted proposals, one place for each slot from `slot` on.
        accepted: Vec<Option<Proposal<C>>>,
    },
    /// Only a leader gives its first unchosen slot.
    Accept {
        /// The slot concerned, which in Basic Paxos is always 1.
        slot: Slot,
        /// What the acceptor is to accept.
        proposal: Proposal<C>,
        /// The first slot that the leader does not know to be chosen.
        first_unchosen: Option<Slot>,
    },
    /// `lacks`: the acceptor's own first unchosen slot, if that is still before the leader's.
    Accepted {
        /// The number that it answers.
        ballot: Ballot,
        /// The slot concerned, which in Basic Paxos is always 1.
        slot: Slot,
        /// A slot for which the acceptor needs a Success.
        lacks: Option<Slot>,
    },
    /// Safety needs no refusals. They tell the proposer which round to beat.
    Refusal {
        /// The number that it answers.
        ballot: Ballot,
        /// The higher number that the acceptor has promised.
        promised: Ballot,
    },
    /// From a proposer to all: this is chosen.
    Commit {
        /// The slot concerned, which in Basic Paxos is always 1.
        slot: Slot,
        /// The proposal that is chosen.
        proposal: Proposal<C>,
    },

    /// From a leader that has no Accept to send.
    Heartbeat {
        /// The leader's number.
        ballot: Ballot,
        /// The first slot that the leader does not know to be chosen.
        first_unchosen: Slot,
    },
    /// From a leader to a follower that lacks this slot.
    Success {
        /// The slot that the follower lacks.
        slot: Slot,
        /// The proposal that is chosen there.
        proposal: Proposal<C>,
        /// The first slot that the leader does not know to be chosen.
        first_unchosen: Slot,
    },
    /// Answers a Heartbeat or a Success.
    Report {
        /// The number that it answers.
        ballot: Ballot,
        /// The follower's first unchosen slot, if that is before the leader's.
        lacks: Option<Slot>,
    },
}

impl<C> Message<C> {
    /// The highest proposal number in its header: for a refusal, the promise that stood in the way.
    pub fn ballot(&self) -> Ballot {
        match self {
            Self::Prepare { ballot, .. }
            | Self::Promise { ballot, .. }
            | Self::Accepted { ballot, .. }
            | Self::Heartbeat { ballot, .. }
            | Self::Report { ballot, .. } => *ballot,
            Self::Refusal { ballot, promised } => *ballot.max(promised),
            Self::Accept { proposal, .. }
            | Self::Commit { proposal, .. }
            | Self::Success { proposal, .. } => proposal.ballot,
        }
    }
}
