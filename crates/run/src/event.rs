//! What happened at one position: a cause, and its effects in order.

use crate::{Answer, ClientId, Envelope, Node, Note, Payload, Request, Violation};
use paxos_core::{Ballot, Slot};
use raft_core::{Entry, Index, ServerId, Term, Timer};
use raftlab_script::{Action, Text};
use std::rc::Rc;

/// What set an event off.
#[derive(Clone, Debug)]
pub enum Cause {
    /// The cluster is new.
    Start,
    /// The cluster has been put back into an earlier state.
    Rewind {
        /// The position that had that state.
        to: u64,
    },
    /// Nothing happened on this side of a comparison. If that is because it could not carry out a
    /// script line, this is the line.
    Idle(Option<Text>),
    /// A timer ran out.
    Alarm(Alarm),
    /// A message reached the end of its way.
    Message(Envelope, Fate),
    /// Somebody intervened. The node is the one that it was done to, if there is one.
    Action(Action, Option<Node>),
    /// Only the effects of the event are known.
    Unknown,
}

impl Cause {
    /// Whether the cluster's state does not follow from the position before.
    pub fn is_fresh_start(&self) -> bool {
        matches!(self, Self::Start | Self::Rewind { .. })
    }
}

/// A timer of any kind, with its owner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Alarm {
    /// One of the protocol's own timers. A Paxos proposer's back-off counts as an election timer.
    Server(ServerId, Timer),
    /// A leader's countdown of the lease with this name.
    Lease(ServerId, Text),
    /// A leader's patience with the newcomers that are catching up.
    CatchUp(ServerId),
    /// A client's timeout for its command, or for its watch of this key.
    Call(ClientId, Option<Text>),
    /// A client's reminder to renew the lease with this name.
    Renewal(ClientId, Text),
}

impl Alarm {
    /// The node on whose clock the timer runs.
    pub fn owner(&self) -> Node {
        match *self {
            Self::Server(id, _) | Self::Lease(id, _) | Self::CatchUp(id) => id.into(),
            Self::Call(id, _) | Self::Renewal(id, _) => id.into(),
        }
    }
}

/// How a message's way ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The receiver has handled it.
    Delivered,
    /// It waits at a paused server.
    Held,
    /// It will never be handled.
    Lost(Loss),
    /// A trace has no lines for arrivals, and so does not say.
    Unknown,
}

/// Why a message was lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    /// Its link was cut.
    Cut,
    /// Its receiver was down.
    ReceiverDown,
    /// The network lost it at random.
    Chance,
    /// Somebody dropped it on purpose.
    Dropped,
}

/// One consequence of a [`Cause`].
#[derive(Clone, Debug)]
pub enum Effect {
    /// A Raft server took a decision, for a known reason.
    Raft(ServerId, raft_core::Event),
    /// A Raft server was seen to take a decision, but its reason is unknown.
    Observed(ServerId, Observation),
    /// A Paxos server took a decision.
    Paxos(ServerId, paxos_core::Event),
    /// A server took a decision for which its core has no event.
    Noted(ServerId, Note),
    /// A majority has accepted a Paxos proposal. No server need know that yet.
    Chosen {
        /// The proposal's slot.
        slot: Slot,
        /// The proposal's ballot.
        ballot: Ballot,
    },
    /// A client did or learned something.
    Client(ClientId, ClientEvent),
    /// The message with this id is now in flight.
    Sent(u64),
    /// The network duplicated a message.
    Copied {
        /// The id of the message.
        original: u64,
        /// The id of its duplicate, which is now in flight.
        copy: u64,
    },
    /// A message was lost as it left, or was dropped.
    Lost(Box<Envelope>, Loss),
    /// A message left, and its fate is [`Fate::Unknown`].
    Departed(Box<Envelope>),
    /// A server removed the tail of its log.
    Removed {
        /// The server.
        server: ServerId,
        /// The index of the first entry removed.
        first: Index,
        /// The entries removed.
        entries: Vec<Entry<Payload>>,
    },
    /// A server applied an entry to its state machine.
    Applied {
        /// The server.
        server: ServerId,
        /// The entry's index.
        index: Index,
        /// What the state machine answered.
        answer: Answer,
    },
    /// A server skipped an entry, because it had applied the same client command before.
    Repeated {
        /// The server.
        server: ServerId,
        /// The entry's index.
        index: Index,
    },
    /// A safety property broke.
    Violated(Violation),
}

/// What a Raft server does, as it looks from outside. Most stand for a [`raft_core::Event`] that
/// would also carry the numbers compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Observation {
    /// It became a candidate in this term.
    ElectionStarted(Term),
    /// It refused this candidate its vote.
    VoteRefused(ServerId),
    /// It became the leader of this term.
    Elected(Term),
    /// It became a follower again.
    SteppedDown {
        /// It was the leader, and not only a candidate.
        was_leader: bool,
    },
    /// It refused an AppendEntries from this leader.
    AppendRefused(ServerId),
    /// It committed a range of entries.
    Committed {
        /// The first index.
        first: Index,
        /// The last index.
        last: Index,
    },
    /// It took this higher term.
    TermRaised(Term),
    /// It gave this candidate its vote.
    VoteGranted(ServerId),
    /// It found this leader.
    LeaderFound(ServerId),
    /// Its log gained the entries from the first index to the second.
    Stored(Index, Index),
    /// Its log lost the entries from the first index to the second.
    Dropped(Index, Index),
    /// It learned that the log is committed up to this index.
    CommitLearned(Index),
    /// It applied its log up to this index.
    Applied(Index),
    /// It reported a state in which nothing is news.
    Reported,
    /// It began to run.
    Started,
    /// It stopped running.
    Crashed,
    /// With this event, a trace proves that the rule of this name is broken.
    Broke(&'static str),
}

/// Something that a client did or learned.
#[derive(Clone, Debug)]
pub enum ClientEvent {
    /// It sent a new command.
    Called {
        /// The command.
        request: Rc<Request>,
        /// The server that it tries first.
        to: ServerId,
    },
    /// It put a command in its queue, since it sends one at a time.
    Queued {
        /// How many commands come first.
        ahead: usize,
    },
    /// It was sent on to another server.
    Redirected {
        /// The server that does not lead.
        by: ServerId,
        /// The leader that it named.
        to: ServerId,
    },
    /// It was told that no leader is known, and waits for its timeout.
    ToldNoLeader {
        /// The server that said so.
        by: ServerId,
    },
    /// It gave up on one server and tries another.
    TimedOut {
        /// The server that it gave up on.
        at: ServerId,
        /// The server that it tries now.
        next: ServerId,
        /// The first server did reply, but could name no leader.
        turned_away: bool,
    },
    /// It got its answer.
    Answered {
        /// What it had asked.
        request: Rc<Request>,
        /// The answer.
        answer: Answer,
    },
    /// It saw a watched key change.
    Saw {
        /// The key.
        key: Text,
        /// The new value. `None` is a deletion.
        value: Option<Text>,
    },
}

/// The subjects by which a viewer can filter events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    /// Terms, votes, promises and leadership.
    Elections,
    /// Appending, repairing and committing entries.
    Log,
    /// Requests and their answers.
    Clients,
    /// Crashes, lost messages and broken rules.
    Faults,
    /// Messages that bring no news.
    Heartbeats,
}
