//! What happened at one position: one cause, and its effects in order.

use crate::checker::Violation;
use crate::{Answer, ClientId, Entry, Envelope, Node, Request};
use raft_core::{Event, Index, ServerId, Term, Timer};
use raftlab_script::{Action, Text};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Cause {
    /// The cluster is new.
    Start,
    Rewind,
    /// Only the other side moved; perhaps with a line that this one had to skip.
    Idle(Option<Text>),
    Alarm(Alarm),
    Message(Envelope, Fate),
    /// With the server or client it was done to, if there is one.
    Action(Action, Option<Node>),
}

/// A timer of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Alarm {
    Server(ServerId, Timer),
    /// A leader's count of this lease's life.
    Lease(ServerId, Text),
    /// A client's patience with its command, or with its watch of this key.
    Call(ClientId, Option<Text>),
    /// Time to renew this lease.
    Renewal(ClientId, Text),
}

impl Alarm {
    pub fn owner(&self) -> Node {
        match *self {
            Self::Server(id, _) | Self::Lease(id, _) => id.into(),
            Self::Call(id, _) | Self::Renewal(id, _) => id.into(),
        }
    }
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
    Paxos(ServerId, paxos_core::Event),
    /// A majority has accepted this proposal. No server need know it yet.
    Chosen {
        slot: Index,
        term: Term,
    },
    Client(ClientId, ClientEvent),
    /// The message with this id is now in flight.
    Sent(u64),
    Copied {
        original: u64,
        copy: u64,
    },
    /// Lost as it left, or dropped.
    Lost(Box<Envelope>, Loss),
    /// The tail that a server gave up.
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
    /// The sessions knew this entry's command, so it was not applied again.
    Repeated {
        server: ServerId,
        index: Index,
    },
    Violated(Violation),
}

#[derive(Clone, Debug)]
pub enum ClientEvent {
    Called {
        request: Rc<Request>,
        to: ServerId,
    },
    /// Behind this many others.
    Queued {
        ahead: usize,
    },
    Redirected {
        by: ServerId,
        to: ServerId,
    },
    /// It waits for its timeout.
    ToldNoLeader {
        by: ServerId,
    },
    TimedOut {
        at: ServerId,
        next: ServerId,
        /// That server did answer, but could name no leader.
        turned_away: bool,
    },
    Answered {
        request: Rc<Request>,
        answer: Answer,
    },
    /// `None` is a deletion.
    Saw {
        key: Text,
        value: Option<Text>,
    },
}
