//! What servers send each other. The sender's id travels beside a message.

use crate::{Ballot, Proposal, Slot};

/// Answers can be late, lost or doubled, so each names the number that it answers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message<C> {
    /// `onwards`: from a would-be leader, for all slots from this one on.
    Prepare { ballot: Ballot, slot: Slot, onwards: bool },
    /// With what the acceptor has accepted in that slot and, if asked, in each after it.
    Promise { ballot: Ballot, slot: Slot, accepted: Vec<Option<Proposal<C>>> },
    /// Only a leader gives its first unchosen slot.
    Accept { slot: Slot, proposal: Proposal<C>, first_unchosen: Option<Slot> },
    /// `lacks`: the acceptor's own first unchosen slot, if that is still before the leader's.
    Accepted { ballot: Ballot, slot: Slot, lacks: Option<Slot> },
    /// Safety needs no refusals. They tell the proposer which round to beat.
    Refusal { ballot: Ballot, promised: Ballot },
    /// From a proposer to all: this is chosen.
    Commit { slot: Slot, proposal: Proposal<C> },

    /// From a leader that has no Accept to send.
    Heartbeat { ballot: Ballot, first_unchosen: Slot },
    /// From a leader to a follower that lacks this slot.
    Success { slot: Slot, proposal: Proposal<C>, first_unchosen: Slot },
    /// Answers a Heartbeat or a Success.
    Report { ballot: Ballot, lacks: Option<Slot> },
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
