//! What happened lately, position by position, for the Messages and Events panels.

use raft_core::ServerId;
use raftlab_run::{Envelope, Epoch, Fate, Node, Panel, Role, Topic};
use raftlab_script::Micros;
use raftlab_words::Phrase;

/// A stretch of a run's events, and which of them to show.
#[derive(Clone, Default)]
pub struct Journal {
    /// One event for each of a range of positions, which may reach past the cursor.
    pub events: Vec<Event>,
    /// The position of the run's cursor.
    pub cursor: u64,
    /// The last position to show, if the viewer has panned away from the cursor.
    pub anchor: Option<u64>,
    /// Which rows to show.
    pub filter: Filter,
}

/// What happened at one position.
#[derive(Clone)]
pub struct Event {
    /// The position.
    pub position: u64,
    /// The time on the cluster's clock.
    pub time: Micros,
    /// What came before belongs to another scene, or was undone by a rewind.
    pub is_fresh_start: bool,
    /// Its rows in the Events table.
    pub rows: Vec<Row>,
    /// The messages that left here, which have no fate, and those whose way ended here.
    pub traffic: Vec<(Envelope, Option<Fate>)>,
    /// Each server's state after the event.
    pub servers: Vec<ServerState>,
}

/// As much of a server as the journal shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ServerState {
    /// The server.
    pub id: ServerId,
    /// Its term or ballot.
    pub epoch: Epoch,
    /// Its role.
    pub role: Role,
}

/// One thing that a node did, or that was done to the whole cluster.
#[derive(Clone)]
pub struct Row {
    /// Who did it. A row without a node spans all columns.
    pub node: Option<Node>,
    /// The filter that it falls under.
    pub topic: Topic,
    /// The words that follow the node's name, such as "wins term 2".
    pub words: Phrase,
    /// It stands out from the rest.
    pub major: bool,
}

/// The viewer's choice of what to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    /// The topics to leave out.
    pub hidden: Vec<Topic>,
    /// Leaves out the rows of all other nodes.
    pub only: Option<Node>,
}

/// Hides only heartbeats.
impl Default for Filter {
    fn default() -> Self {
        Self { hidden: vec![Topic::Heartbeats], only: None }
    }
}

impl Filter {
    /// Whether a topic is shown.
    pub fn shows(&self, topic: Topic) -> bool {
        !self.hidden.contains(&topic)
    }

    /// Whether a row is shown.
    pub fn passes(&self, row: &Row) -> bool {
        self.shows(row.topic) && self.only.zip(row.node).is_none_or(|(only, node)| node == only)
    }
}

impl Journal {
    /// The position at which the panel ends.
    pub fn last_shown(&self) -> u64 {
        self.anchor.unwrap_or(self.cursor)
    }

    /// The events up to that position.
    pub fn shown(&self) -> &[Event] {
        &self.events[..self.events.partition_point(|event| event.position <= self.last_shown())]
    }

    /// Whether an event takes room in the Events table, or for any other panel in the Messages
    /// diagram.
    pub fn lists(&self, event: &Event, panel: Panel) -> bool {
        if panel == Panel::Events {
            return event.rows.iter().any(|row| self.filter.passes(row));
        }
        let shows_heartbeats = self.filter.shows(Topic::Heartbeats);
        event.traffic.iter().any(|(envelope, _)| shows_heartbeats || !envelope.message.is_routine())
            || event.rows.iter().any(|row| row.major || row.topic == Topic::Elections)
    }
}

impl Event {
    /// A server's state after the event, if the server existed then.
    pub fn server(&self, id: ServerId) -> Option<ServerState> {
        self.servers.iter().find(|server| server.id == id).copied()
    }
}
