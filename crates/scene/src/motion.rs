//! How far the animation has got.
//!
//! Animation runs on real time and not on the cluster's clock, so things also move while that clock
//! stands still. The player sets these values, and this crate only draws them.

use raft_core::{Entry, Index};
use raftlab_run::{Envelope, Fate, Frame, Payload, ProtocolState, Server, Target};
use raftlab_script::MAX_SERVERS;

/// All that is moving or highlighted in one cluster's picture.
#[derive(Clone, Default)]
pub struct Motion {
    /// One for each server, at its [`slot`](raft_core::ServerId::slot).
    pub servers: [ServerMotion; MAX_SERVERS as usize],
    /// The messages in flight that are to be drawn, in the order sent.
    pub flights: Vec<Flight>,
    /// The messages that are arriving or vanishing.
    pub endings: Vec<Ending>,
    /// The id of the message that the caption speaks of.
    pub highlighted_message: Option<u64>,
    /// The log index at the panel's left edge. `None` leaves the choice to the panel.
    pub log_first: Option<f32>,
    /// The things to outline, because an answer speaks of them or they are in conflict.
    pub lit: Vec<Target>,
    /// What the caption speaks of: servers, clients, links, messages and entries.
    pub focus: Vec<Target>,
    /// How far everything outside the focus has faded, from 0 to 1.
    pub quiet: f32,
}

/// What is moving at one server and in its log.
#[derive(Clone, Default)]
pub struct ServerMotion {
    /// How full its timer ring is, from 0 to 1.
    pub timer_share: f32,
    /// How many entries at the end of its log have yet to slide in.
    pub arriving_entries: f32,
    /// How far its `nextIndex` mark still is from its place, in entries.
    pub next_index_lag: f32,
    /// The entries that it has just removed.
    pub removed_tail: Option<RemovedTail>,
    /// In a still, the entries that it removed during the step. They are drawn struck out, above
    /// those that took their place.
    pub replaced_tail: Option<RemovedTail>,
    /// Its latest consistency check, while its log is being repaired.
    pub check: Option<ConsistencyCheck>,
    /// The marks to show while the real ones speak of entries that are not yet in the picture.
    pub earlier_marks: Option<LogMarks>,
}

impl ServerMotion {
    /// The marks to draw in this server's row, if it has any. They never run ahead of its entries.
    pub fn marks(&self, frame: &Frame, server: &Server) -> Option<LogMarks> {
        self.earlier_marks.or_else(|| log_marks(frame, server))
    }
}

/// The tail of a log, while it is being struck out.
#[derive(Clone)]
pub struct RemovedTail {
    /// The index of its first entry.
    pub first: Index,
    /// The entries.
    pub entries: Vec<Entry<Payload>>,
    /// From 0 to 1, at which the tail is gone.
    pub progress: f32,
}

impl RemovedTail {
    /// The indexes that its entries had.
    pub fn indexes(&self) -> std::ops::Range<Index> {
        self.first..self.first + self.entries.len() as Index
    }
}

/// The outcome of comparing a follower's log with the leader's at one index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ConsistencyCheck {
    /// The leader's `prevLogIndex`.
    pub index: Index,
    /// The follower had the same entry there.
    pub matched: bool,
    /// The mark fades as this falls from 1 to 0.
    pub life: f32,
}

/// Where a message is on its link.
#[derive(Clone, Copy)]
pub struct Flight {
    /// The message's id.
    pub id: u64,
    /// From 0 at the sender to 1 at the receiver.
    pub progress: f32,
    /// This grows from 0 to 1 as the message appears.
    pub size: f32,
    /// A cut lies ahead of it.
    pub blocked: bool,
}

/// A message that is no longer in flight, but has yet to leave the picture.
#[derive(Clone)]
pub struct Ending {
    /// The message.
    pub envelope: Envelope,
    /// What became of it.
    pub fate: Fate,
    /// Where it was last drawn in flight.
    pub flight: Flight,
    /// From 0 to 1 it moves to where its way ends, and from 1 to 2 it vanishes.
    pub phase: f32,
}

/// How full a server's timer ring is at rest. A full ring is the longest timeout, so that each
/// refill shows its own random length.
pub fn timer_share(frame: &Frame, server: &Server) -> f32 {
    let left = server.election_timer.unwrap_or(0);
    (left as f32 / frame.settings.election_timeout.max as f32).min(1.0)
}

/// The two marks in a server's row of the logs.
#[derive(Clone, Copy)]
pub struct LogMarks {
    /// Where the pointer stands: the leader's `nextIndex`, or in Paxos the first unchosen slot.
    pub next: Index,
    /// Where the bar ends: the leader's `matchIndex`, or in Paxos the last slot applied.
    pub matched: Index,
}

/// Where a server's marks are at rest, if it has any.
pub fn log_marks(frame: &Frame, server: &Server) -> Option<LogMarks> {
    match server.state {
        ProtocolState::Raft(_) => {
            let progress = frame.newest_leader()?.progress(server.id)?;
            Some(LogMarks { next: progress.next_index, matched: progress.match_index })
        }
        ProtocolState::Paxos(_) => {
            let applied = server.commit_index;
            server.is_up().then_some(LogMarks { next: applied + 1, matched: applied })
        }
    }
}
