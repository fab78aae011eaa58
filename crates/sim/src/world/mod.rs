//! The cluster at one instant, and how an event changes it.

mod actions;
mod conditions;
mod messages;
mod names;

use crate::checker::{Checker, Violation};
use crate::flight::{Due, Flight};
use crate::{Answer, Cause, Effect, Envelope, Host, Network, Payload, Store};
use raft_core::{Index, Output, Server, ServerId, Term, Timer, Write};
use raftlab_script::{Micros, Range};

type Outputs = Vec<Output<Payload>>;

/// What all servers are configured with.
#[derive(Clone, Copy)]
pub struct Settings {
    pub seed: u64,
    pub election_timeout: Range,
    pub heartbeat_interval: Micros,
    pub batch: u32,
}

#[derive(Clone, Copy, Default, serde::Serialize)]
pub struct Stats {
    pub sent: u64,
    pub delivered: u64,
    pub lost: u64,
}

#[derive(Clone)]
pub struct World {
    pub(crate) time: Micros,
    /// Set-up is over.
    pub(crate) started: bool,
    pub(crate) hosts: Vec<Host>,
    pub(crate) cause: Cause,
    pub(crate) stats: Stats,
    settings: Settings,
    network: Network,
    flight: Flight,
    checker: Checker<Payload>,
    effects: Vec<Effect>,
    top_term: Term,
    scheduled: u64,
    /// Kept empty, for its capacity.
    outputs: Outputs,
}

impl World {
    /// With every machine still switched off.
    pub(crate) fn new(size: u8, seed: u64) -> Self {
        let election_timeout = Range { min: 150_000, max: 300_000 };
        Self {
            time: 0,
            started: false,
            hosts: ServerId::all(size).map(|id| Host::new(id, seed)).collect(),
            cause: Cause::Start,
            stats: Stats::default(),
            settings: Settings { seed, election_timeout, heartbeat_interval: 50_000, batch: 64 },
            network: Network::new(size, seed),
            flight: Flight::default(),
            checker: Checker::new(size.into()),
            effects: Vec::new(),
            top_term: 0,
            scheduled: 0,
            outputs: Vec::new(),
        }
    }

    pub fn time(&self) -> Micros {
        self.time
    }

    pub fn size(&self) -> u8 {
        self.hosts.len() as u8
    }

    pub fn hosts(&self) -> &[Host] {
        &self.hosts
    }

    pub fn host(&self, id: ServerId) -> &Host {
        &self.hosts[id.slot()]
    }

    /// The running leader with the highest term.
    pub fn leader(&self) -> Option<&Host> {
        self.top_leader(Host::is_running)
    }

    /// The leader with the highest term among those that pass the test.
    pub fn top_leader(&self, test: fn(&Host) -> bool) -> Option<&Host> {
        self.hosts
            .iter()
            .filter(|host| host.is_leader() && test(host))
            .max_by_key(|host| host.term())
    }

    /// The highest term that any server has reached.
    pub fn top_term(&self) -> Term {
        self.top_term
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    /// In flight, in the order sent.
    pub fn messages(&self) -> impl Iterator<Item = &Envelope> {
        self.flight.iter()
    }

    pub fn message(&self, id: u64) -> Option<&Envelope> {
        self.flight.get(id)
    }

    pub fn violations(&self) -> &[Violation] {
        self.checker.violations()
    }

    /// Of the latest position, as are the effects.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    pub fn effects(&self) -> &[Effect] {
        &self.effects
    }

    /// Starts a new position.
    pub(crate) fn begin(&mut self, cause: Cause) {
        self.cause = cause;
        self.effects.clear();
    }

    fn due_at(&mut self, time: Micros) -> Due {
        self.scheduled += 1;
        Due { time, order: self.scheduled }
    }

    /// The next event, and its time: the present for what a pause made overdue.
    pub(crate) fn next_event(&self) -> Option<(Micros, Next)> {
        let mut next = self.flight.next().map(|(due, id)| (due, Next::Message(id)));
        for host in &self.hosts {
            if let Some((timer, due)) = host.timer
                && !host.paused
                && next.is_none_or(|(best, _)| due < best)
            {
                next = Some((due, Next::Timer(host.id, timer)));
            }
        }
        next.map(|(due, next)| (due.time.max(self.time), next))
    }

    pub(crate) fn happen(&mut self, next: Next) {
        match next {
            Next::Message(id) => self.deliver(id),
            Next::Timer(id, timer) => {
                self.begin(Cause::Timer(id, timer));
                self.drive(id, |server, out| match timer {
                    Timer::Election => server.election_timeout(out),
                    Timer::Heartbeat => server.heartbeat_timeout(out),
                });
            }
        }
    }

    /// Starts the server from what its disk holds.
    pub(crate) fn boot(&mut self, id: ServerId) {
        let mut server = Server::new(id, self.size(), self.host(id).disk.clone());
        server.set_batch(self.settings.batch as usize);
        self.hosts[id.slot()].server = Some(server);
        self.reset_timer(id, Timer::Election);
    }

    fn crash(&mut self, id: ServerId) {
        let host = &mut self.hosts[id.slot()];
        self.stats.lost += host.inbox.len() as u64;
        (host.server, host.timer, host.paused) = (None, None, false);
        (host.store, host.inbox) = (Store::default(), rpds::Vector::new());
        self.checker.leads(id.slot(), None);
    }

    fn reset_timer(&mut self, id: ServerId, timer: Timer) {
        let length = match timer {
            Timer::Election => self.hosts[id.slot()].random.within(self.settings.election_timeout),
            Timer::Heartbeat => self.settings.heartbeat_interval,
        };
        self.set_timer(id, timer, length);
    }

    /// `length` is by the server's own clock.
    fn set_timer(&mut self, id: ServerId, timer: Timer, length: Micros) {
        let due = self.due_at(self.time + self.host(id).real_time(length));
        self.hosts[id.slot()].timer = Some((timer, due));
    }

    /// Gives a server one input, and carries out what it asks for.
    pub(crate) fn drive(
        &mut self,
        id: ServerId,
        input: impl FnOnce(&mut Server<Payload>, &mut Outputs),
    ) {
        if let Some(server) = &mut self.hosts[id.slot()].server {
            input(server, &mut self.outputs);
            self.carry_out(id);
        }
    }

    fn carry_out(&mut self, id: ServerId) {
        let known = self.violations().len();
        let leader = self.host(id).server.as_ref().filter(|server| server.is_leader());
        let leading = leader.map(Server::term);
        self.checker.now = self.time;
        self.checker.leads(id.slot(), leading);
        let mut outputs = std::mem::take(&mut self.outputs);
        for output in outputs.drain(..) {
            match output {
                Output::Persist(write) => self.write(id, write),
                Output::Send { to, message } => self.send(id, to, message),
                Output::Apply { index, entry } => self.apply(id, index, entry),
                Output::SetTimer(timer) => self.reset_timer(id, timer),
                Output::Event(event) => self.effects.push(Effect::Decided(id, event)),
            }
        }
        self.outputs = outputs;
        for &violation in &self.checker.violations()[known..] {
            self.effects.push(Effect::Violated(violation));
        }
    }

    pub(crate) fn write(&mut self, server: ServerId, write: Write<Payload>) {
        match write {
            Write::TermAndVote(term, _) => self.top_term = self.top_term.max(term),
            Write::Append(ref entry) => {
                self.checker.appended(server.slot(), (entry.term, entry.command.clone()));
            }
            Write::Truncate(first) => {
                self.checker.truncated(server.slot(), first);
                let entries = self.host(server).log().from(first).cloned().collect();
                self.effects.push(Effect::Removed { server, first, entries });
            }
        }
        self.hosts[server.slot()].disk.apply(write);
    }

    fn apply(&mut self, server: ServerId, index: Index, entry: crate::Entry) {
        let host = &mut self.hosts[server.slot()];
        let answer = entry.command.as_ref().map_or(Answer::Ok, |command| host.store.apply(command));
        // A `state` line does not say when an entry was committed; its own term is the earliest.
        let term = if self.started { host.term() } else { entry.term };
        self.checker.applied(server.slot(), term, index, (entry.term, entry.command));
        self.effects.push(Effect::Applied { server, index, answer });
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Next {
    Timer(ServerId, Timer),
    Message(u64),
}
