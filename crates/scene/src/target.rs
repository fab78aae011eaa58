//! The things in a picture that can be clicked, and their names in the page.

use raft_core::{Index, ServerId};
use raftlab_sim::ClientId;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Server(ServerId),
    /// A server's label or row, which opens its details.
    Details(ServerId),
    Client(ClientId),
    /// By its place among the clients' operations.
    Operation(usize),
    Message(u64),
    Link(ServerId, ServerId),
    Entry(ServerId, Index),
    /// A position, in the Messages or Events panel.
    Moment(u64),
    /// The part of a panel that can be panned.
    Log,
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Server(id) => write!(f, "server {id}"),
            Self::Details(id) => write!(f, "details {id}"),
            Self::Client(id) => write!(f, "client {id}"),
            Self::Operation(at) => write!(f, "operation {at}"),
            Self::Message(id) => write!(f, "message {id}"),
            Self::Link(a, b) => write!(f, "link {a} {b}"),
            Self::Entry(id, index) => write!(f, "entry {id} {index}"),
            Self::Moment(position) => write!(f, "moment {position}"),
            Self::Log => f.write_str("log"),
        }
    }
}

impl Target {
    /// The reverse of printing it.
    pub fn named(name: &str) -> Option<Self> {
        let mut words = name.split(' ');
        let kind = words.next()?;
        let mut number = || words.next()?.trim_start_matches(['S', 'C']).parse::<u64>().ok();
        let server = |number: u64| (1..=15).contains(&number).then_some(ServerId(number as u8));
        Some(match kind {
            "server" => Self::Server(server(number()?)?),
            "details" => Self::Details(server(number()?)?),
            "client" => Self::Client(ClientId(number()?.try_into().ok()?)),
            "operation" => Self::Operation(number()? as usize),
            "message" => Self::Message(number()?),
            "link" => Self::Link(server(number()?)?, server(number()?)?),
            "entry" => Self::Entry(server(number()?)?, number()?),
            "moment" => Self::Moment(number()?),
            "log" => Self::Log,
            _ => return None,
        })
    }
}
