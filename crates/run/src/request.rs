//! What is asked of the state machine, and what it answers.

use crate::ClientId;
use raft_core::ServerId;
use raftlab_script::{Command, Text};
use std::fmt;
use std::rc::Rc;

/// What an entry of a Raft log holds for the state machine. `None` is an unknown command.
pub type Payload = Option<Rc<Request>>;

/// A Paxos proposal: a ballot and a value.
pub type Proposal = paxos_core::Proposal<Value>;

/// Identifies a client's command. Every retry carries the same ticket, so that the state machine
/// can recognise a repeat (§8).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket {
    /// The client that issued the command.
    pub client: ClientId,
    /// The command's serial number at that client.
    pub number: u64,
}

/// Something for the state machine to do or to report.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    /// An ordinary command.
    Command {
        /// What to do.
        command: Rc<Command>,
        /// `None` if the command was handed to a server directly, by no client.
        ticket: Option<Ticket>,
    },
    /// A client's command that was logged while the rule `sessions` was off. The entry itself says
    /// so, because all servers must apply it alike even if the rule is switched in between.
    WithoutSession {
        /// What to do.
        command: Rc<Command>,
        /// Says whose command it is, but does not prevent a repeat.
        ticket: Ticket,
    },
    /// A leader declares that a lease has run out.
    Expire {
        /// The lease's name.
        lease: Text,
        /// The request has no effect if the lease has been renewed since this version.
        version: u64,
    },
    /// A client asks for the changes to a key that it watches.
    Poll {
        /// The watcher.
        client: ClientId,
        /// The watched key.
        key: Text,
        /// How many changes the watcher has seen already.
        after: usize,
    },
}

impl Request {
    /// The command, unless this is an expiry or a poll.
    pub fn command(&self) -> Option<&Rc<Command>> {
        match self {
            Self::Command { command, .. } | Self::WithoutSession { command, .. } => Some(command),
            Self::Expire { .. } | Self::Poll { .. } => None,
        }
    }

    /// The ticket, if this is a client's command.
    pub fn ticket(&self) -> Option<Ticket> {
        match *self {
            Self::Command { ticket, .. } => ticket,
            Self::WithoutSession { ticket, .. } => Some(ticket),
            Self::Expire { .. } | Self::Poll { .. } => None,
        }
    }

    /// The client that waits for the answer, if one does.
    pub fn client(&self) -> Option<ClientId> {
        match self {
            Self::Poll { client, .. } => Some(*client),
            _ => self.ticket().map(|ticket| ticket.client),
        }
    }

    /// Whether the request leaves the state machine unchanged.
    pub fn is_read(&self) -> bool {
        matches!(self, Self::Poll { .. })
            || self.command().is_some_and(|command| matches!(**command, Command::Get { .. }))
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command { command, .. } | Self::WithoutSession { command, .. } => command.fmt(f),
            Self::Expire { lease, .. } => write!(f, "expire {lease}"),
            Self::Poll { key, after, .. } => write!(f, "poll {key} after {after}"),
        }
    }
}

/// What Paxos agrees on.
#[derive(Clone, Debug)]
pub struct Value(pub Rc<Request>);

impl Value {
    /// The text of a Basic Paxos value, which is not a command.
    pub fn bare(&self) -> Option<&str> {
        if let Command::Value(text) = &**self.0.command()? { Some(text) } else { None }
    }
}

/// Two commands without tickets are different values even if they read the same, because each is
/// to be applied. Two bare values with the same text are one value.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let compares_by_content = || self.0.ticket().is_some() || self.bare().is_some();
        Rc::ptr_eq(&self.0, &other.0) || compares_by_content() && self.0 == other.0
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bare() {
            Some(text) => f.write_str(text),
            None => self.0.fmt(f),
        }
    }
}

/// The state machine's answer to a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The command took effect.
    Ok,
    /// The value that was read or computed.
    Value(Text),
    /// The key does not exist.
    None,
    /// The watch has begun, after this many earlier changes of the key.
    Watching(usize),
    /// The command's condition did not hold.
    Failed,
    /// `add` found a value that is not a number.
    NotANumber,
    /// `add` would overflow.
    OutOfRange,
    /// The lease does not exist.
    NoLease,
    /// The lock has been lost since that fencing number was given out.
    Fenced,
    /// The state machine gave no answer, and a client that stays with one server has stopped waiting.
    Unserved(Unserved),
}

/// Why a client that stays with one server has stopped waiting for its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unserved {
    /// The server logged the command, but other entries were committed in its place.
    Lost,
    /// The server takes no commands, as it does not lead.
    Refused,
    /// The connection broke or the time ran out. The command may take effect or not.
    Unknown,
}

impl Answer {
    /// Whether the state machine refused the command and changed nothing, or gave no answer.
    pub fn is_refusal(&self) -> bool {
        !matches!(self, Self::Ok | Self::Value(_) | Self::None | Self::Watching(_))
    }
}

/// Prints the answer as a script writes it.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ok | Self::Watching(_) => "ok",
            Self::Value(value) => value,
            Self::None => "none",
            Self::Failed => "failed",
            Self::NotANumber => "not-a-number",
            Self::OutOfRange => "out-of-range",
            Self::NoLease => "no-lease",
            Self::Fenced => "fenced",
            Self::Unserved(Unserved::Lost) => "lost",
            Self::Unserved(Unserved::Refused) => "refused",
            Self::Unserved(Unserved::Unknown) => "unknown",
        })
    }
}

/// What a server replies to a client.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The state machine's answer.
    Answer(Answer),
    /// The server takes no requests, and names the leader if it knows one.
    Redirect(Option<ServerId>),
    /// News of a watched key.
    Changes {
        /// How many changes came before these.
        after: usize,
        /// The key's successive values. `None` is a deletion.
        values: Vec<Option<Text>>,
    },
}
