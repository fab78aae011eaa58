//! The things on the stage, as the page names them.

use crate::typed;
use raft_core::ServerId;
use raftlab_run::{self as run, ClientId, Node};
use raftlab_scene::Rect;
use raftlab_script::MAX_SERVERS;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};

/// Something that can be clicked, outlined or asked about. An `id` is a name such as `S1` or `C1`,
/// or a message's number.
#[derive(Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Target {
    Server {
        id: String,
    },
    /// A server's label or row, which opens its details.
    Details {
        id: String,
    },
    Client {
        id: String,
    },
    /// A client's operation, by its place among all of them.
    Operation {
        place: usize,
    },
    Message {
        id: u64,
    },
    Link {
        from: String,
        to: String,
    },
    /// An index in the log of the server `id`.
    Entry {
        id: String,
        index: u64,
    },
    /// An event in the Messages or Events panel.
    Moment {
        position: u64,
    },
    /// The part of a panel that can be panned.
    Log,
    /// The wall of a partition.
    Wall,
}

impl From<run::Target> for Target {
    fn from(target: run::Target) -> Self {
        match target {
            run::Target::Server(id) => Self::Server { id: id.to_string() },
            run::Target::Details(id) => Self::Details { id: id.to_string() },
            run::Target::Client(id) => Self::Client { id: id.to_string() },
            run::Target::Operation(place) => Self::Operation { place },
            run::Target::Message(id) => Self::Message { id },
            run::Target::Link(from, to) => {
                Self::Link { from: from.to_string(), to: to.to_string() }
            }
            run::Target::Entry(id, index) => Self::Entry { id: id.to_string(), index },
            run::Target::Moment(position) => Self::Moment { position },
            run::Target::Log => Self::Log,
            run::Target::Wall => Self::Wall,
        }
    }
}

/// A target for the page.
pub fn to_page(target: run::Target) -> Ts<Target> {
    typed(target.into())
}

/// A target from the page, unless it is malformed.
pub fn from_page(target: &Ts<Target>) -> Option<run::Target> {
    Some(match target.to_rust().ok()? {
        Target::Server { id } => run::Target::Server(server_named(&id)?),
        Target::Details { id } => run::Target::Details(server_named(&id)?),
        Target::Client { id } => run::Target::Client(client_named(&id)?),
        Target::Operation { place } => run::Target::Operation(place),
        Target::Message { id } => run::Target::Message(id),
        Target::Link { from, to } => run::Target::Link(server_named(&from)?, server_named(&to)?),
        Target::Entry { id, index } => run::Target::Entry(server_named(&id)?, index),
        Target::Moment { position } => run::Target::Moment(position),
        Target::Log => run::Target::Log,
        Target::Wall => run::Target::Wall,
    })
}

/// The target that stands for a server or a client.
pub fn of_node(node: Node) -> run::Target {
    match node {
        Node::Server(id) => run::Target::Server(id),
        Node::Client(id) => run::Target::Client(id),
    }
}

/// Reads `S3`, or only `3`.
pub fn server_named(name: &str) -> Option<ServerId> {
    let number = name.trim_start_matches('S').parse().ok()?;
    (1..=MAX_SERVERS).contains(&number).then_some(ServerId(number))
}

/// Reads `C3`.
pub fn client_named(name: &str) -> Option<ClientId> {
    name.strip_prefix('C')?.parse().ok().map(ClientId)
}

/// A rectangle of the stage, in stage units.
#[derive(Serialize, Tsify)]
pub struct Area {
    x: f32,
    y: f32,
    width: f32,
    height: f32,
}

impl Area {
    /// Nothing for an empty rectangle.
    pub fn of(Rect { x, y, w: width, h: height }: Rect) -> Option<Self> {
        (width > 0.0).then_some(Self { x, y, width, height })
    }
}
