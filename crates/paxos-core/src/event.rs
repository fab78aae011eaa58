//! A server's decisions, each with its reason.

use crate::{Ballot, Safeguard, ServerId, Slot};

/// A decision that a server has made, with the numbers that it compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Phase 1 is promised. `reported` is how many accepted proposals the answer carries.
    Promised {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The slot concerned.
        slot: Slot,
        /// How many accepted proposals the Promise carries.
        reported: usize,
    },
    /// A Prepare, an Accept or a heartbeat came too late.
    Refused {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The higher number that the acceptor has promised.
        promised: Ballot,
    },
    /// A copy of a Prepare, or one that its own Accept has overtaken.
    PromisedBefore {
        /// The number of the proposal concerned.
        ballot: Ballot,
    },
    /// An acceptor has accepted a proposal.
    Accepted {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The slot concerned.
        slot: Slot,
    },
    /// Only with [`crate::Form::AcceptFirst`]: it holds another value, from `first`.
    KeptFirst {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The number of the proposal that it keeps.
        first: Ballot,
    },

    /// With no leader: it has a value to propose, behind this many others of its own.
    Queued {
        /// How many of its own values wait before this one.
        ahead: usize,
    },
    /// Phase 1 begins. `onwards`: it wants to lead.
    Preparing {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The slot concerned.
        slot: Slot,
        /// The Prepare covers all slots from `slot` on.
        onwards: bool,
    },
    /// A proposer has received a promise that it did not have.
    PromiseCounted {
        /// How many acceptors have answered so far.
        votes: u8,
        /// How many make a majority.
        needed: u8,
    },
    /// Phase 2 begins.
    Offering {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The slot concerned.
        slot: Slot,
        /// Where the value comes from.
        choice: Choice,
    },
    /// A proposer has received an acceptance that it did not have.
    AcceptanceCounted {
        /// The slot concerned.
        slot: Slot,
        /// How many acceptors have answered so far.
        votes: u8,
        /// How many make a majority.
        needed: u8,
    },
    /// An acceptor has refused the number in use. Others may still make a majority.
    Outbid {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The higher number that the acceptor has promised.
        by: Ballot,
    },
    /// It repeats an answer, or belongs to a phase that is over.
    AnswerUnused,
    /// The slot that it was working on is decided: for its own value, or for another.
    Finished {
        /// The slot concerned.
        slot: Slot,
        /// The value chosen is the one that it wanted.
        own: bool,
    },

    /// `hole`: an earlier slot is not known to be chosen, so the state machine waits there.
    Learned {
        /// The slot concerned.
        slot: Slot,
        /// How it came to know that the slot is chosen.
        source: Source,
        /// The slot at which the state machine waits, if it must.
        hole: Option<Slot>,
    },

    /// Slots `first..next` may hold something, so it runs phase 2 for them again.
    Elected {
        /// The number of the proposal concerned.
        ballot: Ballot,
        /// The first slot that it does not know to be chosen.
        first: Slot,
        /// The slot for its first new command.
        next: Slot,
    },
    /// A follower has heard from a leader that it was not following.
    LeaderFound {
        /// The leader's number.
        ballot: Ballot,
    },
    /// In Multi-Paxos, a server that leads or wants to has seen a higher number, and gives up its
    /// own.
    SteppedDown {
        /// It had finished phase 1.
        was_leader: bool,
        /// The higher number.
        seen: Ballot,
    },
    /// It sends the unanswered Accepts again, of which this is the first slot.
    Repeating {
        /// The slot concerned.
        slot: Slot,
    },
    /// A leader tells a follower the value chosen in a slot that the follower lacks.
    SuccessSent {
        /// The server that lacks the slot.
        follower: ServerId,
        /// The slot concerned.
        slot: Slot,
    },

    /// This rule would have stepped in here, but is switched off.
    Unguarded(Safeguard),
}

/// Where the value in an Accept comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// No promise reported a value, so the proposer is free to offer its own.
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
    /// A proposer has sent it a Commit.
    Commit,
    /// The slot is before the leader's first unchosen one, and holds that leader's proposal.
    FirstUnchosen,
    /// The leader has sent it a Success.
    Success,
}
