//! The cluster and its clients at one instant, and how an event changes them.

mod actions;
mod clients;
mod conditions;
mod messages;
mod names;
mod paxos;
mod raft;
mod servers;
mod service;
mod timers;

use crate::agreement::Agreement;
use crate::checker::{Checker, Violation};
use crate::flight::Flight;
use crate::linearizability::History;
use crate::{
    Alarm, Cause, Client, ClientId, Content, Effect, Envelope, Epoch, Host, Network, Settings,
    Stats,
};
use raft_core::{Configuration, Index, ServerId, ServerSet, majority};
use raftlab_run::{Chosen, InFlight, Instant};
use raftlab_script::{Micros, Protocol};
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct World {
    pub(crate) time: Micros,
    /// Set-up is over.
    pub(crate) started: bool,
    pub(crate) cause: Cause,
    pub(crate) history: History,
    /// Both by number, which may have gaps.
    hosts: Vec<Host>,
    clients: Vec<Client>,
    /// The first configuration, which is in no log.
    founders: Configuration,
    stats: Stats,
    /// The stats at the last `show counts`, while they are shown.
    counted_from: Option<Stats>,
    settings: Settings,
    network: Network,
    flight: Flight,
    /// Election and heartbeat timers, which are set all the time, are not here but on hosts.
    alarms: BTreeMap<Instant, Alarm>,
    checker: Checker<Content>,
    agreement: Agreement,
    effects: Vec<Effect>,
    top_epoch: Epoch,
    scheduled: u64,
    /// Kept empty, for its capacity.
    outputs: raft::Outputs,
}

impl World {
    /// With every machine still switched off.
    pub(crate) fn new(protocol: Protocol, size: u8, seed: u64) -> Self {
        let mut settings = Settings::new(protocol);
        settings.seed = seed;
        let mut world = Self {
            time: 0,
            started: false,
            cause: Cause::Start,
            history: History::default(),
            hosts: Vec::new(),
            clients: Vec::new(),
            founders: Configuration::of_size(size),
            stats: Stats::default(),
            counted_from: None,
            settings,
            network: Network::new(seed),
            flight: Flight::default(),
            alarms: BTreeMap::new(),
            checker: Checker::new(0),
            agreement: Agreement::new(majority(size)),
            effects: Vec::new(),
            top_epoch: Epoch::initial(protocol),
            scheduled: 0,
            outputs: Vec::new(),
        };
        ServerId::all(size).for_each(|id| world.add_host(id));
        world
    }

    pub fn time(&self) -> Micros {
        self.time
    }

    pub fn protocol(&self) -> Protocol {
        self.settings.protocol
    }

    /// The values that a majority has accepted in this slot, whether or not any server knows it.
    /// Basic Paxos has only slot 1.
    pub fn chosen(&self, slot: Index) -> &[Chosen] {
        self.agreement.chosen(slot)
    }

    /// How many servers there are, members or not.
    pub fn size(&self) -> u8 {
        self.hosts.len() as u8
    }

    pub fn servers(&self) -> ServerSet {
        self.network.servers()
    }

    pub fn hosts(&self) -> &[Host] {
        &self.hosts
    }

    pub fn host(&self, id: ServerId) -> &Host {
        &self.hosts[self.servers().rank(id)]
    }

    fn host_mut(&mut self, id: ServerId) -> &mut Host {
        &mut self.hosts[self.network.servers().rank(id)]
    }

    pub fn clients(&self) -> &[Client] {
        &self.clients
    }

    pub fn client(&self, id: ClientId) -> Option<&Client> {
        self.clients.iter().find(|client| client.id == id)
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
            .max_by_key(|host| host.epoch())
    }

    /// The server whose configuration stands for the cluster's: the leader, or else the one with the
    /// most up-to-date log.
    pub fn authority(&self) -> &Host {
        let newest = || self.hosts.iter().max_by_key(|host| host.log().end());
        self.top_leader(Host::is_up).or_else(newest).unwrap_or(&self.hosts[0])
    }

    /// Whether the members are, or are about to be, other than all the servers that it started with.
    pub fn has_changed_members(&self) -> bool {
        let authority = self.authority();
        self.servers() != self.founders.members
            || authority.configuration() != self.founders
            || authority.requested_members().is_some()
    }

    /// The highest term or ballot that any server has reached.
    pub fn top_epoch(&self) -> Epoch {
        self.top_epoch
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn stats(&self) -> Stats {
        self.stats
    }

    pub fn shows_counts(&self) -> bool {
        self.counted_from.is_some()
    }

    /// Since `show counts`, or else since the start.
    pub fn counts(&self) -> Stats {
        self.stats.since(self.counted_from.unwrap_or_default())
    }

    /// In flight, in the order sent.
    pub fn messages(&self) -> impl Iterator<Item = &Envelope> {
        self.flight.messages().iter()
    }

    pub fn message(&self, id: u64) -> Option<&Envelope> {
        self.flight.get(id)
    }

    pub fn violations(&self) -> &[Violation] {
        self.checker.violations()
    }

    /// The operations on the store, and whether they are linearizable.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// Of the latest position, as are the effects.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    pub fn effects(&self) -> &[Effect] {
        &self.effects
    }

    pub(crate) fn founders(&self) -> Configuration {
        self.founders
    }

    pub(crate) fn in_flight(&self) -> &InFlight {
        self.flight.messages()
    }

    pub(crate) fn alarms(&self) -> &BTreeMap<Instant, Alarm> {
        &self.alarms
    }

    pub(crate) fn agreement(&self) -> &Agreement {
        &self.agreement
    }

    /// Starts a new position.
    pub(crate) fn begin(&mut self, cause: Cause) {
        self.cause = cause;
        self.effects.clear();
    }

    /// Lists the violations beyond the first `known` among the effects.
    fn report_violations(&mut self, known: usize) {
        self.effects
            .extend(self.checker.violations()[known..].iter().copied().map(Effect::Violated));
    }
}
