//! A server's decisions, each with its reason.

use crate::{Ballot, Safeguard, ServerId, Slot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Phase 1 is promised. `reported` is how many accepted proposals the answer carries.
    Promised {
        ballot: Ballot,
        slot: Slot,
        reported: usize,
    },
    /// A Prepare, an Accept or a heartbeat came too late.
    Refused {
        ballot: Ballot,
        promised: Ballot,
    },
    /// A copy of a Prepare, or one that its own Accept has overtaken.
    PromisedBefore {
        ballot: Ballot,
    },
    Accepted {
        ballot: Ballot,
        slot: Slot,
    },
    /// Only with [`crate::Form::AcceptFirst`]: it holds another value, from `first`.
    KeptFirst {
        ballot: Ballot,
        first: Ballot,
    },

    /// With no leader: it has a value to propose, behind this many others of its own.
    Queued {
        ahead: usize,
    },
    /// Phase 1 begins. `onwards`: it wants to lead.
    Preparing {
        ballot: Ballot,
        slot: Slot,
        onwards: bool,
    },
    PromiseCounted {
        votes: u8,
        needed: u8,
    },
    /// Phase 2 begins.
    Offering {
        ballot: Ballot,
        slot: Slot,
        choice: Choice,
    },
    AcceptanceCounted {
        slot: Slot,
        votes: u8,
        needed: u8,
    },
    /// An acceptor has refused the number in use. Others may still make a majority.
    Outbid {
        ballot: Ballot,
        by: Ballot,
    },
    /// It repeats an answer, or belongs to a phase that is over.
    AnswerUnused,
    /// The slot that it was working on is decided: for its own value, or for another.
    Finished {
        slot: Slot,
        own: bool,
    },

    /// `hole`: an earlier slot is not known to be chosen, so the state machine waits there.
    Learned {
        slot: Slot,
        source: Source,
        hole: Option<Slot>,
    },

    /// Slots `first..next` may hold something, so it runs phase 2 for them again.
    Elected {
        ballot: Ballot,
        first: Slot,
        next: Slot,
    },
    LeaderFound {
        ballot: Ballot,
    },
    SteppedDown {
        was_leader: bool,
        seen: Ballot,
    },
    /// It sends the unanswered Accepts again, of which this is the first slot.
    Repeating {
        slot: Slot,
    },
    SuccessSent {
        follower: ServerId,
        slot: Slot,
    },

    /// This rule would have stepped in here, but is switched off.
    Unguarded(Safeguard),
}

/// Where the value in an Accept comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Own,
    /// The highest proposal that the promises reported, which had this number.
    Adopted(Ballot),
    /// A gap in a new leader's log.
    NoOp,
}

/// How a server comes to know that a value is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// It has counted the acceptances itself.
    Majority,
    Commit,
    /// The slot is before the leader's first unchosen one, and holds that leader's proposal.
    FirstUnchosen,
    Success,
}
