//! What happened at one position: one cause, and its effects in order.

use crate::checker::Violation;
use crate::{Answer, Entry, Envelope};
use raft_core::{Event, Index, ServerId, Timer};
use raftlab_script::Action;

#[derive(Clone, Debug)]
pub enum Cause {
    /// The cluster is new.
    Start,
    Rewind,
    Timer(ServerId, Timer),
    Message(Envelope, Fate),
    /// With the server it was done to, if it names one.
    Action(Action, Option<ServerId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Delivered,
    /// It waits at a paused server.
    Held,
    Lost(Loss),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Cut,
    ReceiverDown,
    Chance,
    Dropped,
}

#[derive(Clone, Debug)]
pub enum Effect {
    Decided(ServerId, Event),
    /// The message with this id is now in flight.
    Sent(u64),
    Copied {
        original: u64,
        copy: u64,
    },
    /// Lost as it left, or dropped.
    Lost(Box<Envelope>, Loss),
    /// The tail that a follower gave up.
    Removed {
        server: ServerId,
        first: Index,
        entries: Vec<Entry>,
    },
    Applied {
        server: ServerId,
        index: Index,
        answer: Answer,
    },
    Violated(Violation),
}
