//! Who can send, and what.

use crate::{Answer, Machine, PaxosMessage, Payload, Proposal, term_of};
use raft_core::ServerId;
use raftlab_script::{Command, Text, Who};
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClientId(pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Server(ServerId),
    Client(ClientId),
}

impl Node {
    pub fn server(self) -> Option<ServerId> {
        if let Self::Server(id) = self { Some(id) } else { None }
    }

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

impl fmt::Display for ClientId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Who::Client(self.0).fmt(f)
    }
}

pub type RaftMessage = raft_core::Message<Payload, Rc<Machine>>;

#[derive(Clone, Debug)]
pub enum Message {
    Raft(RaftMessage),
    Paxos(PaxosMessage),
    Request(Rc<Request>),
    Reply(Rc<Request>, Outcome),
}

impl Message {
    /// As the view and the trace have it.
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
        }
    }

    /// Clients know nothing of terms, so their messages have term 0.
    pub fn term(&self) -> raft_core::Term {
        match self {
            Self::Raft(message) => message.term(),
            Self::Paxos(message) => term_of(message.ballot()),
            Self::Request(_) | Self::Reply(..) => 0,
        }
    }

    /// How many log entries or proposals it carries.
    pub fn entries(&self) -> u64 {
        match self {
            Self::Raft(RaftMessage::AppendEntries(request)) => request.entries.len() as u64,
            Self::Paxos(message) => {
                let mut count = 0;
                proposals(message, |_, _| count += 1);
                count
            }
            _ => 0,
        }
    }
}

/// Visits those that a message carries, each with its slot.
pub(crate) fn proposals(message: &PaxosMessage, mut visit: impl FnMut(u64, &Proposal)) {
    match message {
        PaxosMessage::Accept { slot, proposal, .. }
        | PaxosMessage::Commit { slot, proposal }
        | PaxosMessage::Success { slot, proposal, .. } => visit(*slot, proposal),
        PaxosMessage::Promise { slot, accepted, .. } => {
            for (slot, proposal) in (*slot..).zip(accepted) {
                proposal.iter().for_each(|it| visit(slot, it));
            }
        }
        _ => {}
    }
}

/// A client's id and the number of its command: the same in every retry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket {
    pub client: ClientId,
    pub number: u64,
}

/// Something for the state machine to do or tell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    /// With no ticket if it came from `propose` or `state`.
    Command { command: Rc<Command>, ticket: Option<Ticket> },
    /// A client's command as a leader logs it with `sessions` off. It is marked in the entry, so that
    /// all servers apply it alike whenever the rule is switched.
    Unguarded { command: Rc<Command>, ticket: Ticket },
    /// A leader's word that a lease has run out. Void if the lease has been renewed since.
    Expire { lease: Text, version: u64 },
    /// A watcher asks for the changes to a key that follow the first `after`.
    Poll { client: ClientId, key: Text, after: usize },
}

impl Request {
    pub fn command(&self) -> Option<&Rc<Command>> {
        match self {
            Self::Command { command, .. } | Self::Unguarded { command, .. } => Some(command),
            Self::Expire { .. } | Self::Poll { .. } => None,
        }
    }

    pub fn ticket(&self) -> Option<Ticket> {
        match *self {
            Self::Command { ticket, .. } => ticket,
            Self::Unguarded { ticket, .. } => Some(ticket),
            Self::Expire { .. } | Self::Poll { .. } => None,
        }
    }

    pub fn client(&self) -> Option<ClientId> {
        match self {
            Self::Poll { client, .. } => Some(*client),
            _ => self.ticket().map(|ticket| ticket.client),
        }
    }

    pub fn is_read(&self) -> bool {
        matches!(self, Self::Poll { .. })
            || self.command().is_some_and(|it| matches!(**it, Command::Get { .. }))
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command { command, .. } | Self::Unguarded { command, .. } => command.fmt(f),
            Self::Expire { lease, .. } => write!(f, "expire {lease}"),
            Self::Poll { key, after, .. } => write!(f, "poll {key} after {after}"),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Answer(Answer),
    /// "I do not lead", with the leader that it knows of.
    Redirect(Option<ServerId>),
    /// A watched key's values after its first `after` changes. `None` is a deletion.
    Changes {
        after: usize,
        values: Vec<Option<Text>>,
    },
}
