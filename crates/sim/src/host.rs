//! The machine that a server runs on: its disk, clock and store.

use crate::flight::Due;
use crate::random::Stream;
use crate::{Envelope, Payload, Store};
use raft_core::{Index, Log, Persistent, Progress, Role, Server, ServerId, Term, Timer};
use raftlab_script::{Micros, Standing};

pub(crate) const NORMAL_RATE: u32 = 1000;

#[derive(Clone)]
pub struct Host {
    pub id: ServerId,
    /// `None` while it is down.
    pub(crate) server: Option<Server<Payload>>,
    /// Made of the server's writes alone, so a missing write would show after a crash.
    pub(crate) disk: Persistent<Payload>,
    pub(crate) store: Store,
    pub(crate) timer: Option<(Timer, Due)>,
    pub(crate) random: Stream,
    /// How fast its clock runs, in thousandths.
    pub(crate) rate: u32,
    pub(crate) paused: bool,
    /// What arrived while it was paused. Checkpoints share it.
    pub(crate) inbox: rpds::Vector<Envelope>,
}

impl Host {
    /// A machine that is switched off.
    pub(crate) fn new(id: ServerId, seed: u64) -> Self {
        Self {
            id,
            server: None,
            disk: Persistent::default(),
            store: Store::default(),
            timer: None,
            random: Stream::for_timer(seed, id),
            rate: NORMAL_RATE,
            paused: false,
            inbox: rpds::Vector::new(),
        }
    }

    pub fn is_up(&self) -> bool {
        self.server.is_some()
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    pub fn is_running(&self) -> bool {
        self.is_up() && !self.paused
    }

    pub fn role(&self) -> Option<&Role> {
        self.server.as_ref().map(Server::role)
    }

    pub fn standing(&self) -> Standing {
        match self.role() {
            None => Standing::Down,
            Some(Role::Follower { .. }) => Standing::Follower,
            Some(Role::Candidate { .. }) => Standing::Candidate,
            Some(Role::Leader { .. }) => Standing::Leader,
        }
    }

    pub fn is_leader(&self) -> bool {
        self.standing() == Standing::Leader
    }

    pub fn term(&self) -> Term {
        self.disk.current_term
    }

    pub fn voted_for(&self) -> Option<ServerId> {
        self.disk.voted_for
    }

    pub fn log(&self) -> &Log<Payload> {
        &self.disk.log
    }

    pub fn commit_index(&self) -> Index {
        self.server.as_ref().map_or(0, Server::commit_index)
    }

    /// A leader's `nextIndex` and `matchIndex` for another server.
    pub fn progress(&self, follower: ServerId) -> Option<Progress> {
        self.server.as_ref()?.progress(follower)
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    /// In thousandths, unless its clock runs true.
    pub fn odd_rate(&self) -> Option<u32> {
        (self.rate != NORMAL_RATE).then_some(self.rate)
    }

    /// The time left on that timer by its own clock, if that is the one running.
    pub fn time_left(&self, timer: Timer, now: Micros) -> Option<Micros> {
        let (_, due) = self.timer.filter(|(running, _)| *running == timer)?;
        Some(due.time.saturating_sub(now) * u64::from(self.rate) / u64::from(NORMAL_RATE))
    }

    /// How long a span of its own clock really takes. Rounded up, so no timer shrinks to nothing.
    pub(crate) fn real_time(&self, own: Micros) -> Micros {
        (own * u64::from(NORMAL_RATE)).div_ceil(self.rate.into())
    }
}
