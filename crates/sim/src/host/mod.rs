//! The machines that servers run on.

mod connections;
mod hosts;
mod io;
mod service;
mod stopwatch;

pub use hosts::Hosts;
pub(crate) use io::Io;
pub(crate) use service::Service;

use crate::clock::{Clock, LocalClock};
use crate::driver::{AnyDriver, FirstState, Input, RaftCore, Reconfiguration};
use crate::environment::Environment;
use crate::machine::Store;
use connections::Connection;
use raft_core::{Configuration, Declined, Index, ServerId, ServerSet, Timer};
use raftlab_run::{Envelope, Epoch, Instant, Outcome, Pile, Request, Role, Server, Settings};
use raftlab_script::{Micros, Text};
use std::rc::Rc;

/// One server's machine: the protocol's driver, the service that clients talk to, and a clock.
///
/// Its public methods answer the few questions that a search asks after every event. For all else,
/// read the [`Server`] in a frame.
#[derive(Clone)]
pub struct Host {
    id: ServerId,
    driver: AnyDriver,
    service: Service,
    clock: LocalClock,
    paused: bool,
    /// The messages that have arrived while it was paused.
    inbox: Pile<Envelope>,
    connections: Vec<Connection>,
}

impl Host {
    /// The server's number.
    pub fn id(&self) -> ServerId {
        self.id
    }

    /// What the server is doing.
    pub fn role(&self) -> Role {
        self.driver.role()
    }

    /// Whether it has not crashed. It may still be paused.
    pub fn is_up(&self) -> bool {
        self.driver.is_up()
    }

    /// Whether it is frozen.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Whether it is up and not paused.
    pub fn is_running(&self) -> bool {
        self.is_up() && !self.paused
    }

    /// Whether it believes that it leads.
    pub fn is_leader(&self) -> bool {
        self.role() == Role::Leader
    }

    /// Whether it would take a client's command now.
    pub fn takes_requests(&self) -> bool {
        self.driver.serves_clients() && !self.driver.is_handing_over()
    }

    /// Its term or ballot.
    pub fn epoch(&self) -> Epoch {
        self.driver.epoch()
    }

    /// Up to here it knows every entry to be committed, and has applied it.
    pub fn commit_index(&self) -> Index {
        self.driver.commit_index()
    }

    /// The newest configuration that it knows, committed or not.
    pub fn configuration(&self) -> Configuration {
        self.driver.configuration()
    }

    /// Its state machine's keys and leases.
    pub fn store(&self) -> &Store {
        self.service.machine().store()
    }

    /// The Raft core, if the host runs Raft and is up.
    pub fn raft_core(&self) -> Option<&RaftCore> {
        self.driver.raft()?.core()
    }

    /// A host that is switched off, with an empty disk.
    fn new(id: ServerId, settings: &Settings, first_members: ServerSet) -> Self {
        Self {
            id,
            driver: AnyDriver::new(settings.protocol, first_members),
            service: Service::default(),
            clock: LocalClock::new(id, settings.seed),
            paused: false,
            inbox: Pile::default(),
            connections: Vec::new(),
        }
    }

    /// The server as a frame shows it, in a cluster of these `servers`.
    pub(crate) fn describe(&self, now: Micros, servers: ServerSet) -> Server<'_> {
        Server {
            id: self.id,
            role: self.role(),
            paused: self.paused,
            clock_rate: self.clock.rate(),
            election_timer: self.clock.election_time_left(now),
            leader: self.driver.leader(),
            votes: self.driver.votes(),
            configuration: self.configuration(),
            commit_index: self.commit_index(),
            store: Some(self.store()),
            state: self.driver.state(servers, self.clock.reading(now)),
        }
    }

    pub(crate) fn driver(&self) -> &AnyDriver {
        &self.driver
    }

    /// Its election or heartbeat timer, and when that runs out. No timer fires during a pause.
    pub(crate) fn next_timer(&self) -> Option<(Timer, Instant)> {
        self.clock.timer().filter(|_| !self.paused)
    }

    /// How many messages wait for the end of a pause.
    pub(crate) fn held_messages(&self) -> usize {
        self.inbox.len()
    }

    /// How many of the commands that it has appended are not committed yet.
    pub(crate) fn uncommitted_commands(&self) -> usize {
        self.service.uncommitted_commands()
    }

    /// Splits the host into the parts that handle an event together.
    fn parts<'a>(
        &'a mut self,
        env: &'a mut Environment,
    ) -> (&'a mut AnyDriver, &'a mut Service, Io<'a>) {
        (&mut self.driver, &mut self.service, Io::new(self.id, &mut self.clock, env))
    }

    /// Gives the protocol one input, and carries out all that it asks for.
    pub(crate) fn handle(&mut self, input: Input, env: &mut Environment) {
        let (driver, service, mut io) = self.parts(env);
        driver.handle(input, service, &mut io);
        self.close_settled_connections(env);
    }

    pub(crate) fn reconfigure(
        &mut self,
        change: Reconfiguration,
        env: &mut Environment,
    ) -> Result<(), Declined> {
        let (driver, service, mut io) = self.parts(env);
        driver.reconfigure(change, service, &mut io)
    }

    /// Boots for the first time, from the state that the script's set-up gives it.
    pub(crate) fn start_from(&mut self, state: FirstState, env: &mut Environment) {
        let (driver, service, mut io) = self.parts(env);
        driver.start_from(state, service, &mut io);
    }

    /// Switches the host off. Only its disk is left.
    pub(crate) fn crash(&mut self, env: &mut Environment) {
        self.switch_off(env);
        self.handle(Input::Crash, env);
    }

    /// Crashes the host, and erases its disk.
    pub(crate) fn wipe(&mut self, env: &mut Environment) {
        self.switch_off(env);
        self.handle(Input::Wipe, env);
    }

    fn switch_off(&mut self, env: &mut Environment) {
        env.journal.stats_mut().lost += self.inbox.len() as u64;
        self.inbox = Pile::default();
        self.connections.clear();
        self.paused = false;
        self.service = Service::default();
        self.clock.switch_off(&mut env.clock);
    }

    pub(crate) fn pause(&mut self) {
        self.paused = true;
    }

    /// Keeps a message that arrives during a pause. It keeps its time of arrival, and so its place
    /// among the timers that become overdue meanwhile.
    pub(crate) fn hold(&mut self, mut envelope: Envelope, clock: &mut Clock) {
        if envelope.due.time > clock.now() {
            envelope.due = clock.schedule(clock.now());
        }
        envelope.arrived = true;
        self.inbox.push(envelope);
    }

    /// Ends a pause. The messages that have waited are due at once.
    pub(crate) fn resume(&mut self, env: &mut Environment) {
        self.paused = false;
        for envelope in std::mem::take(&mut self.inbox).iter() {
            env.network.put_back(envelope.clone());
        }
    }

    pub(crate) fn set_clock_rate(&mut self, rate: u32, clock: &mut Clock) {
        self.clock.set_rate(rate, clock);
    }

    pub(crate) fn set_election_timer(&mut self, length: Micros, clock: &mut Clock) {
        self.clock.start_timer(Timer::Election, length, clock);
    }

    /// Takes a client's request, or sends the client on to the leader.
    pub(crate) fn serve(&mut self, request: &Rc<Request>, env: &mut Environment) {
        let takes_requests = self.takes_requests();
        let (driver, service, mut io) = self.parts(env);
        if !takes_requests {
            io.reply(request, Outcome::Redirect(driver.leader()));
        } else if request.is_read() && !driver.logs_reads() {
            driver.handle(Input::Read(request.clone()), service, &mut io);
        } else {
            let entry = service.accept(request, io.settings());
            driver.handle(Input::Propose(entry), service, &mut io);
        }
    }

    /// Proposes a request that comes from no client, and so gets no answer.
    pub(crate) fn propose(&mut self, request: Request, env: &mut Environment) {
        let request = Rc::new(request);
        env.checkers.called(request.clone(), env.clock.now());
        self.handle(Input::Propose(request), env);
    }

    /// Proposes the end of a lease whose countdown has run out.
    pub(crate) fn expire_lease(&mut self, name: Text, env: &mut Environment) {
        /// How soon a leader that is handing over tries again.
        const RETRY_AFTER: Micros = 10_000;

        let Some(version) = self.store().lease(&name).map(|lease| lease.version) else { return };
        if self.takes_requests() {
            self.propose(Request::Expire { lease: name, version }, env);
        } else {
            Io::new(self.id, &mut self.clock, env).count_down_lease(name, Some(RETRY_AFTER));
        }
    }
}
