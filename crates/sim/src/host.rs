//! The machine that a server runs on: its disk, clock and store.

use crate::flight::Due;
use crate::random::Stream;
use crate::{ClientId, Envelope, Machine, Payload, Request, Server, Store};
use raft_core::{
    Configuration, Index, Log, Persistent, Progress, Role, ServerId, ServerSet, Term, Timer,
};
use raftlab_script::{Micros, Standing, Text};
use std::collections::VecDeque;
use std::rc::Rc;

pub(crate) const NORMAL_RATE: u32 = 1000;

#[derive(Clone)]
pub struct Host {
    pub id: ServerId,
    /// `None` while it is down.
    pub(crate) server: Option<Server>,
    /// Made of the server's writes alone, so a missing write would show after a crash.
    pub(crate) disk: Persistent<Payload, Rc<Machine>>,
    pub(crate) machine: Machine,
    pub(crate) timer: Option<(Timer, Due)>,
    pub(crate) random: Stream,
    /// How fast its clock runs, in thousandths.
    pub(crate) rate: u32,
    pub(crate) paused: bool,
    /// What arrived while it was paused. Checkpoints share it.
    pub(crate) inbox: rpds::Vector<Envelope>,
    /// When the least election timeout will have passed since it last heard a leader.
    pub(crate) leader_fresh_until: Option<Micros>,
    /// Each client's latest command that it has logged and not answered.
    pub(crate) unanswered: Vec<Rc<Request>>,
    /// Each watcher's last poll, and how many changes it has been sent.
    pub(crate) watchers: Vec<(Rc<Request>, usize)>,
    /// When a leader appended each command that it has not committed yet.
    pub(crate) appended_at: VecDeque<(Index, Micros)>,
}

impl Host {
    /// A machine that is switched off.
    pub(crate) fn new(id: ServerId, configuration: Configuration, seed: u64) -> Self {
        Self::off(id, Persistent::new(configuration), Stream::for_timer(seed, id), NORMAL_RATE)
    }

    /// All that a crash spares is among the arguments.
    fn off(
        id: ServerId,
        disk: Persistent<Payload, Rc<Machine>>,
        random: Stream,
        rate: u32,
    ) -> Self {
        Self {
            id,
            server: None,
            disk,
            machine: Machine::default(),
            timer: None,
            random,
            rate,
            paused: false,
            inbox: rpds::Vector::new(),
            leader_fresh_until: None,
            unanswered: Vec::new(),
            watchers: Vec::new(),
            appended_at: VecDeque::new(),
        }
    }

    pub(crate) fn switch_off(&mut self) {
        *self = Self::off(self.id, self.disk.clone(), self.random.clone(), self.rate);
    }

    pub(crate) fn drop_watcher(&mut self, client: ClientId, key: &Text) {
        self.watchers.retain(|(poll, _)| {
            (poll.client(), crate::client::lane(poll)) != (Some(client), Some(key))
        });
    }

    pub fn server(&self) -> Option<&Server> {
        self.server.as_ref()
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

    pub fn role(&self) -> Option<&Role<Payload>> {
        self.server.as_ref().map(Server::role)
    }

    pub fn standing(&self) -> Standing {
        match self.role() {
            None => Standing::Down,
            Some(Role::Follower { .. }) => Standing::Follower,
            Some(Role::PreCandidate { .. }) => Standing::PreCandidate,
            Some(Role::Candidate { .. }) => Standing::Candidate,
            Some(Role::Leader { .. }) => Standing::Leader,
        }
    }

    pub fn is_leader(&self) -> bool {
        self.standing() == Standing::Leader
    }

    /// It leads, and is not handing over.
    pub fn takes_requests(&self) -> bool {
        self.server().is_some_and(|server| server.is_leader() && server.successor().is_none())
    }

    /// Those of a candidate or a pre-candidate.
    pub fn votes(&self) -> Option<ServerSet> {
        match self.role()? {
            Role::Candidate { votes } | Role::PreCandidate { votes } => Some(*votes),
            _ => None,
        }
    }

    /// Its newest, committed or not.
    pub fn configuration(&self) -> Configuration {
        self.disk.configuration()
    }

    /// What a leader has been asked for, while the newcomers catch up.
    pub fn requested_members(&self) -> Option<ServerSet> {
        self.server()?.requested_members()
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
        &self.machine.store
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
        if self.rate == NORMAL_RATE {
            return own;
        }
        (own * u64::from(NORMAL_RATE)).div_ceil(self.rate.into())
    }
}
