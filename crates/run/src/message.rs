//! Who sends messages, and what the messages say.

use crate::{Epoch, Instant, Outcome, Payload, Proposal, Request, TracedMessage, Value};
use paxos_core::Slot;
use raft_core::{AppendOutcome, ServerId};
use raftlab_script::{Micros, Who};
use std::any::Any;
use std::fmt;
use std::rc::Rc;

/// A client's number, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClientId(pub u8);

impl fmt::Display for ClientId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Who::Client(self.0).fmt(f)
    }
}

/// Anything that sends and receives messages. Servers sort before clients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    /// A server.
    Server(ServerId),
    /// A client.
    Client(ClientId),
}

impl Node {
    /// The id, if this is a server.
    pub fn server(self) -> Option<ServerId> {
        if let Self::Server(id) = self { Some(id) } else { None }
    }

    /// The id, if this is a client.
    pub fn client(self) -> Option<ClientId> {
        if let Self::Client(id) = self { Some(id) } else { None }
    }
}

impl From<ServerId> for Node {
    fn from(id: ServerId) -> Self {
        Self::Server(id)
    }
}

impl From<ClientId> for Node {
    fn from(id: ClientId) -> Self {
        Self::Client(id)
    }
}

impl From<Node> for Who {
    fn from(node: Node) -> Self {
        match node {
            Node::Server(id) => Self::Server(id.0),
            Node::Client(id) => Self::Client(id.0),
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Who::from(*self).fmt(f)
    }
}

/// The state machine inside a snapshot. Only the producer of the run looks into it.
pub type SnapshotData = Rc<dyn Any>;

/// A message between two Raft servers.
pub type RaftMessage = raft_core::Message<Payload, SnapshotData>;

/// A message between two Paxos servers.
pub type PaxosMessage = paxos_core::Message<Value>;

/// What one node says to another.
#[derive(Clone, Debug)]
pub enum Message {
    /// From one Raft server to another.
    Raft(RaftMessage),
    /// From one Paxos server to another, or to itself.
    Paxos(PaxosMessage),
    /// From a client to a server.
    Request(Rc<Request>),
    /// From a server to a client, with the request that it answers.
    Reply(Rc<Request>, Outcome),
    /// From one server of another implementation to another.
    Traced(TracedMessage),
}

impl Message {
    /// The name of the message's type, as the papers and the JavaScript API spell it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Raft(RaftMessage::RequestVote(_)) => "RequestVote",
            Self::Raft(RaftMessage::VoteReply(_)) => "RequestVoteReply",
            Self::Raft(RaftMessage::AppendEntries(_)) => "AppendEntries",
            Self::Raft(RaftMessage::AppendReply(_)) => "AppendEntriesReply",
            Self::Raft(RaftMessage::PreVote(_)) => "PreVote",
            Self::Raft(RaftMessage::PreVoteReply(_)) => "PreVoteReply",
            Self::Raft(RaftMessage::InstallSnapshot(_)) => "InstallSnapshot",
            Self::Raft(RaftMessage::SnapshotReply(_)) => "InstallSnapshotReply",
            Self::Raft(RaftMessage::TimeoutNow(_)) => "TimeoutNow",
            Self::Paxos(PaxosMessage::Prepare { .. }) => "Prepare",
            Self::Paxos(PaxosMessage::Promise { .. }) => "Promise",
            Self::Paxos(PaxosMessage::Accept { .. }) => "Accept",
            Self::Paxos(PaxosMessage::Accepted { .. }) => "Accepted",
            Self::Paxos(PaxosMessage::Refusal { .. }) => "Refusal",
            Self::Paxos(PaxosMessage::Commit { .. }) => "Commit",
            Self::Paxos(PaxosMessage::Heartbeat { .. }) => "Heartbeat",
            Self::Paxos(PaxosMessage::Success { .. }) => "Success",
            Self::Paxos(PaxosMessage::Report { .. }) => "Report",
            Self::Request(_) => "ClientRequest",
            Self::Reply(..) => "ClientReply",
            Self::Traced(message) => message.name(),
        }
    }

    /// The term or ballot in the message. Messages to and from clients have none.
    pub fn epoch(&self) -> Option<Epoch> {
        match self {
            Self::Raft(message) => Some(Epoch::Term(message.term())),
            Self::Paxos(message) => Some(Epoch::Ballot(message.ballot())),
            Self::Traced(it) => Some(Epoch::Term(it.reply.map_or(it.term, |reply| reply.term))),
            Self::Request(_) | Self::Reply(..) => None,
        }
    }

    /// How many log entries or proposals the message carries.
    #[inline]
    pub fn entries(&self) -> u64 {
        match self {
            Self::Raft(RaftMessage::AppendEntries(request)) => request.entries.len() as u64,
            Self::Paxos(_) => self.proposals().count() as u64,
            Self::Traced(TracedMessage { count, reply: None, .. }) => u64::from(*count),
            Self::Raft(_) | Self::Request(_) | Self::Reply(..) | Self::Traced(_) => 0,
        }
    }

    /// The Paxos proposals that the message carries, each with its slot.
    pub fn proposals(&self) -> impl Iterator<Item = (Slot, &Proposal)> {
        let (single, first_slot, reported) = match self {
            Self::Paxos(
                PaxosMessage::Accept { slot, proposal, .. }
                | PaxosMessage::Commit { slot, proposal }
                | PaxosMessage::Success { slot, proposal, .. },
            ) => (Some((*slot, proposal)), 0, &[][..]),
            Self::Paxos(PaxosMessage::Promise { slot, accepted, .. }) => {
                (None, *slot, &accepted[..])
            }
            _ => (None, 0, &[][..]),
        };
        let reported = (first_slot..).zip(reported);
        single.into_iter().chain(reported.filter_map(|(slot, held)| Some((slot, held.as_ref()?))))
    }

    /// Whether the message brings no news: a heartbeat, a watcher's poll, or a plain answer to one.
    pub fn is_routine(&self) -> bool {
        match self {
            Self::Raft(RaftMessage::AppendEntries(request)) => request.entries.is_empty(),
            Self::Raft(RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply)) => {
                reply.outcome == AppendOutcome::Matched(reply.prev_log_index)
            }
            Self::Raft(_) => false,
            Self::Paxos(message) => matches!(
                message,
                PaxosMessage::Heartbeat { .. } | PaxosMessage::Report { lacks: None, .. }
            ),
            Self::Request(request) => matches!(**request, Request::Poll { .. }),
            Self::Reply(_, Outcome::Changes { values, .. }) => values.is_empty(),
            Self::Reply(..) => false,
            Self::Traced(message) => message.is_routine(),
        }
    }
}

/// A message on its way.
#[derive(Clone, Debug)]
pub struct Envelope {
    /// Messages are numbered from 1 in the order sent.
    pub id: u64,
    /// The sender.
    pub from: Node,
    /// The receiver.
    pub to: Node,
    /// What it says.
    pub message: Message,
    /// When it left.
    pub sent: Micros,
    /// When it is to arrive.
    pub due: Instant,
    /// The message has reached a paused server, so a cut link can no longer lose it.
    pub arrived: bool,
}
