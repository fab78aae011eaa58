//! What happened lately, position by position, for the Messages and Events panels.

use raft_core::{ServerId, Term};
use raftlab_script::{Micros, Standing};
use raftlab_sim::{Envelope, Fate, Node};
use raftlab_words::Phrase;

#[derive(Clone, Default)]
pub struct Journal {
    /// One for each of a range of positions, which may reach past the cursor.
    pub notes: Vec<Note>,
    pub cursor: u64,
    /// The last position to show, if that is not the cursor's.
    pub anchor: Option<u64>,
    pub filter: Filter,
}

#[derive(Clone)]
pub struct Note {
    pub position: u64,
    pub time: Micros,
    /// What came before belongs to another scene, or another ending.
    pub fresh: bool,
    pub deeds: Vec<Deed>,
    /// The messages that left here, with no fate, and those that ended here.
    pub traffic: Vec<(Envelope, Option<Fate>)>,
    /// Afterwards.
    pub servers: Vec<(ServerId, Term, Standing)>,
}

/// Something that one server or client did, or else that was done to the network.
#[derive(Clone)]
pub struct Deed {
    pub node: Option<Node>,
    pub topic: Topic,
    /// It follows the name: "wins term 2".
    pub words: Phrase,
    pub major: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Elections,
    Log,
    Clients,
    Faults,
    Heartbeats,
}

#[derive(Clone, Copy)]
pub struct Filter {
    /// A bit for each [`Topic`].
    pub hidden: u8,
    pub only: Option<Node>,
}

impl Default for Filter {
    fn default() -> Self {
        Self { hidden: 1 << Topic::Heartbeats as u8, only: None }
    }
}

impl Filter {
    pub fn shows(self, topic: Topic) -> bool {
        self.hidden & 1 << topic as u8 == 0
    }

    pub fn passes(self, deed: &Deed) -> bool {
        self.shows(deed.topic) && self.only.is_none_or(|only| deed.node.is_none_or(|it| it == only))
    }
}

impl Journal {
    pub fn last_shown(&self) -> u64 {
        self.anchor.unwrap_or(self.cursor)
    }

    /// Up to the last one to show.
    pub fn shown(&self) -> &[Note] {
        &self.notes[..self.notes.partition_point(|note| note.position <= self.last_shown())]
    }

    /// Whether the note takes room in the Events table, or else in the Messages diagram.
    pub fn lists(&self, note: &Note, table: bool) -> bool {
        let loud = |(envelope, _): &(Envelope, _)| !crate::is_quiet(&envelope.message);
        if table {
            return note.deeds.iter().any(|deed| self.filter.passes(deed));
        }
        self.filter.shows(Topic::Heartbeats) && !note.traffic.is_empty()
            || note.traffic.iter().any(loud)
            || note.deeds.iter().any(|deed| deed.major || deed.topic == Topic::Elections)
    }
}

impl Note {
    pub fn server(&self, id: ServerId) -> Option<(Term, Standing)> {
        self.servers.iter().find(|it| it.0 == id).map(|&(_, term, standing)| (term, standing))
    }
}
