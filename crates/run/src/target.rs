//! The things that a viewer can point at.

use crate::ClientId;
use raft_core::{Index, ServerId};
use raftlab_script::MAX_SERVERS;
use std::fmt;

/// Something that can be clicked, highlighted or asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A server.
    Server(ServerId),
    /// A server's label or row, which opens its details.
    Details(ServerId),
    /// A client.
    Client(ClientId),
    /// An operation, by its place in [`Frame::operations`](crate::Frame::operations).
    Operation(usize),
    /// A message, by its id.
    Message(u64),
    /// The link between two servers.
    Link(ServerId, ServerId),
    /// An index in one server's log.
    Entry(ServerId, Index),
    /// A position of the run, in the Messages or Events panel.
    Moment(u64),
    /// The part of a panel that can be panned.
    Log,
    /// The wall of a partition.
    Wall,
}

/// Prints the name by which the page knows the target, such as `entry S1 4`.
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
            Self::Wall => f.write_str("wall"),
        }
    }
}

impl Target {
    /// The target that prints as this name.
    pub fn named(name: &str) -> Option<Self> {
        let mut words = name.split(' ');
        let kind = words.next()?;
        let mut number = || words.next()?.trim_start_matches(['S', 'C']).parse::<u64>().ok();
        let server = |number: u64| {
            u8::try_from(number).ok().filter(|id| (1..=MAX_SERVERS).contains(id)).map(ServerId)
        };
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
            "wall" => Self::Wall,
            _ => return None,
        })
    }
}
