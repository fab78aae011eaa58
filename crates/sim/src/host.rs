//! The machine that a server runs on: its disk, clock and store.

use crate::random::Stream;
use crate::replica::Replica;
use crate::{
    ClientId, Envelope, Epoch, Machine, PaxosReplica, Payload, Pile, Request, Server, Store,
};
use raft_core::{Configuration, Index, Log, Progress, Role, ServerId, ServerSet, Term, Timer};
use raftlab_run::{Instant, LogEntry};
use raftlab_script::{Micros, Protocol, Standing, Text};
use std::collections::VecDeque;
use std::rc::Rc;

pub(crate) const NORMAL_RATE: u32 = 1000;

#[derive(Clone)]
pub struct Host {
    pub id: ServerId,
    pub(crate) replica: Replica,
    pub(crate) machine: Machine,
    pub(crate) timer: Option<(Timer, Instant)>,
    pub(crate) random: Stream,
    /// How fast its clock runs, in thousandths.
    pub(crate) rate: u32,
    pub(crate) paused: bool,
    /// What arrived while it was paused. Checkpoints share it.
    pub(crate) inbox: Pile<Envelope>,
    /// When the least election timeout will have passed since it last heard a leader.
    pub(crate) leader_fresh_until: Option<Micros>,
    /// Each client's latest command that it has logged and not answered.
    pub(crate) unanswered: Vec<Rc<Request>>,
    /// Watchers' polls that wait for their turn in the log.
    pub(crate) polls: Vec<Rc<Request>>,
    /// Each watcher's last poll, and how many changes it has been sent.
    pub(crate) watchers: Vec<(Rc<Request>, usize)>,
    /// When a leader appended each command that it has not committed yet.
    pub(crate) appended_at: VecDeque<(Index, Micros)>,
}

impl Host {
    /// A machine that is switched off.
    pub(crate) fn new(
        id: ServerId,
        protocol: Protocol,
        configuration: Configuration,
        seed: u64,
    ) -> Self {
        Self::off(
            id,
            Replica::new(protocol, configuration),
            Stream::for_timer(seed, id),
            NORMAL_RATE,
        )
    }

    /// All that a crash spares is among the arguments.
    fn off(id: ServerId, replica: Replica, random: Stream, rate: u32) -> Self {
        Self {
            id,
            replica,
            machine: Machine::default(),
            timer: None,
            random,
            rate,
            paused: false,
            inbox: Pile::default(),
            leader_fresh_until: None,
            unanswered: Vec::new(),
            polls: Vec::new(),
            watchers: Vec::new(),
            appended_at: VecDeque::new(),
        }
    }

    pub(crate) fn switch_off(&mut self) {
        *self = Self::off(self.id, self.replica.switched_off(), self.random.clone(), self.rate);
    }

    pub(crate) fn drop_watcher(&mut self, client: ClientId, key: &Text) {
        self.watchers.retain(|(poll, _)| {
            (poll.client(), crate::client::lane(poll)) != (Some(client), Some(key))
        });
    }

    /// While it is up, and runs Raft.
    pub fn server(&self) -> Option<&Server> {
        self.replica.raft()?.server.as_ref()
    }

    pub fn paxos(&self) -> Option<&PaxosReplica> {
        self.replica.paxos()
    }

    pub fn is_up(&self) -> bool {
        self.replica.is_up()
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    pub fn is_running(&self) -> bool {
        self.is_up() && !self.paused
    }

    /// In Raft.
    pub fn role(&self) -> Option<&Role<Payload>> {
        self.server().map(Server::role)
    }

    /// A proposer counts as a candidate, and a mere acceptor as a follower.
    pub fn standing(&self) -> Standing {
        self.replica.read().standing()
    }

    /// In its protocol's own terms.
    pub fn role_name(&self) -> &'static str {
        self.replica.read().role_name()
    }

    /// The leader that it has heard from.
    pub fn followed(&self) -> Option<ServerId> {
        self.replica.read().followed()
    }

    pub fn is_leader(&self) -> bool {
        self.standing() == Standing::Leader
    }

    /// It leads, or needs no leader to take commands.
    pub fn in_office(&self) -> bool {
        self.replica.read().in_office()
    }

    /// It is in office, and not handing over.
    pub fn takes_requests(&self) -> bool {
        self.in_office() && self.server().is_none_or(|server| server.successor().is_none())
    }

    /// What a candidate, a pre-candidate or a proposer has collected.
    pub fn votes(&self) -> Option<ServerSet> {
        self.replica.read().votes()
    }

    /// Its newest, committed or not.
    pub fn configuration(&self) -> Configuration {
        self.replica.read().configuration()
    }

    /// What a leader has been asked for, while the newcomers catch up.
    pub fn requested_members(&self) -> Option<ServerSet> {
        self.server()?.requested_members()
    }

    /// Its term. In Paxos, the ballot that it is using, or else its promise.
    pub fn epoch(&self) -> Epoch {
        self.replica.read().epoch()
    }

    /// In Paxos, the round of its ballot.
    pub fn term(&self) -> Term {
        self.epoch().round()
    }

    pub fn voted_for(&self) -> Option<ServerId> {
        self.replica.raft()?.disk.voted_for
    }

    /// In Paxos, only what it has applied.
    pub fn log(&self) -> &Log<Payload> {
        self.replica.read().log()
    }

    /// In Paxos, there may be holes before it.
    pub fn last_index(&self) -> Index {
        self.replica.read().last_index()
    }

    pub fn entry(&self, index: Index) -> Option<LogEntry> {
        self.replica.read().entry(index)
    }

    pub fn commit_index(&self) -> Index {
        self.replica.read().commit_index()
    }

    /// A leader's `nextIndex` and `matchIndex` for another server.
    pub fn progress(&self, follower: ServerId) -> Option<Progress> {
        self.server()?.progress(follower)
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
