//! How far the animation has got. Presentation time is not simulated time: things also move while
//! the clock stands still.

use crate::Target;
use crate::journal::Journal;
use raft_core::{Index, Timer};
use raftlab_sim::{Entry, Envelope, Fate, Host, World};

#[derive(Clone, Default)]
pub struct Motion {
    /// By [`raft_core::ServerId::slot`].
    pub servers: [ServerMotion; raftlab_script::MAX_SERVERS as usize],
    /// The messages to draw, in the order sent.
    pub flights: Vec<Flight>,
    pub endings: Vec<Ending>,
    /// The message that the caption speaks of.
    pub loud: Option<u64>,
    /// There is time to read, so even heartbeats get a label.
    pub label_all: bool,
    /// The log index at the panel's left edge. `None` is where the panel wants it.
    pub log_first: Option<f32>,
    /// What an answer speaks of, or what is in conflict.
    pub lit: Vec<Target>,
    pub journal: Journal,
}

#[derive(Clone, Default)]
pub struct ServerMotion {
    /// How full its timer ring is, from 0 to 1.
    pub ring: f32,
    /// How many entries are still on their way into its log.
    pub landing: f32,
    /// How far its `nextIndex` mark still is from its place, in entries.
    pub next_lag: f32,
    pub struck: Option<Struck>,
    pub check: Option<Check>,
}

/// A tail that is being struck out.
#[derive(Clone)]
pub struct Struck {
    pub first: Index,
    pub entries: Vec<Entry>,
    /// From 0 to 1.
    pub progress: f32,
}

/// The outcome of a consistency check during a repair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Check {
    pub index: Index,
    pub matched: bool,
    /// It fades as this falls from 1 to 0.
    pub life: f32,
}

#[derive(Clone, Copy)]
pub struct Flight {
    pub id: u64,
    /// From 0 at the sender to 1 at the receiver.
    pub progress: f32,
    /// It grows from 0 to 1 as it appears.
    pub size: f32,
    /// A cut lies ahead of it.
    pub blocked: bool,
}

/// A message that is no longer in flight, on its last stretch.
#[derive(Clone)]
pub struct Ending {
    pub envelope: Envelope,
    pub fate: Fate,
    /// Where it was.
    pub flight: Flight,
    /// From 0 to 1 it moves to where it ends, and from 1 to 2 it goes.
    pub phase: f32,
}

/// A full ring is the longest timeout, so that each refill shows its own random length.
pub fn ring_share(world: &World, host: &Host) -> f32 {
    let left = host.time_left(Timer::Election, world.time()).unwrap_or(0);
    (left as f32 / world.settings().election_timeout.max as f32).min(1.0)
}

/// Where a lane's pointer stands and where its bar ends: the leader's `nextIndex` and `matchIndex`
/// for that server; or in Paxos, its own first unchosen slot and the last that it has applied.
pub fn marks(world: &World, host: &Host) -> Option<[Index; 2]> {
    if host.paxos().is_some() {
        return host.is_up().then(|| [host.commit_index() + 1, host.commit_index()]);
    }
    let progress = world.top_leader(Host::is_up)?.progress(host.id)?;
    Some([progress.next_index, progress.match_index])
}
