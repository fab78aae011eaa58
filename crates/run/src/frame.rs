//! The cluster at one moment.

use crate::{
    Alarm, Cause, Chosen, Client, ClientId, Effect, Envelope, Epoch, InFlight, Links, Node,
    Operation, Pile, Server, Settings, Start, Traced, Verdict, Violation,
};
use paxos_core::{Slot, Slots};
use raft_core::{Configuration, ServerId, ServerSet};
use raftlab_possible::Obstacle;
use raftlab_script::{Micros, Protocol};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A point in time. Many things can happen in one microsecond, so they are also numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant {
    /// The time on the cluster's true clock.
    pub time: Micros,
    /// Of two instants with the same time, the one with the lower order comes first.
    pub order: u64,
}

/// What a stretch of the run has cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// The messages sent.
    pub messages: u64,
    /// The entries or proposals in those messages.
    pub entries: u64,
    /// The mean time from appending a command to committing it. `None` before the first commit.
    pub commit_latency: Option<Micros>,
}

/// The cluster at one moment, with the event that led to it.
///
/// The fields that can grow long are [`Cow`]s. The simulator lends its own data, and a run that is
/// written by hand or read from a file can own them.
#[derive(Clone)]
pub struct Frame<'a> {
    /// The time since the cluster started.
    pub time: Micros,
    /// The protocol, its timeouts, and the rules that are switched on.
    pub settings: Settings,
    /// All servers, members or not, in the order of their ids. There is at least one.
    pub servers: Vec<Server<'a>>,
    /// The members that the cluster started with.
    pub first_members: ServerSet,
    /// Their first state, if a Raft cluster was given one.
    pub start: Option<Rc<Start>>,
    /// The highest epoch that any server has reached.
    pub top_epoch: Epoch,
    /// All clients, in the order of their ids.
    pub clients: Vec<Client>,
    /// The state of the network.
    pub links: Cow<'a, Links>,
    /// The messages in flight.
    pub messages: Cow<'a, InFlight>,
    /// The timers of clients and leases that are known to be running, and when each runs out.
    pub alarms: Cow<'a, BTreeMap<Instant, Alarm>>,

    /// What set the latest event off.
    pub cause: Cow<'a, Cause>,
    /// What followed from it, in order.
    pub effects: Cow<'a, [Effect]>,

    /// The first violation of each property that has broken so far.
    pub violations: Cow<'a, [Violation]>,
    /// The clients' operations, in the order called.
    pub operations: Cow<'a, Pile<Operation>>,
    /// Whether those operations are linearizable.
    pub linearizable: Verdict,
    /// In Paxos, the values chosen in each slot. [`Self::chosen_in`] reads one slot.
    pub chosen: Cow<'a, Slots<Vec<Chosen>>>,
    /// What the run has cost, while that is to be shown.
    pub counts: Option<Counts>,
    /// What is added if the run is another implementation's trace.
    pub traced: Option<Rc<Traced>>,
}

impl<'a> Frame<'a> {
    /// These servers at time 0, with default settings, a whole network and nothing else.
    pub fn new(protocol: Protocol, servers: Vec<Server<'a>>) -> Self {
        Self {
            time: 0,
            settings: Settings::new(protocol),
            first_members: servers.iter().map(|server| server.id).collect(),
            start: None,
            top_epoch: servers.iter().map(Server::epoch).max().unwrap_or(Epoch::initial(protocol)),
            servers,
            clients: Vec::new(),
            links: Cow::default(),
            messages: Cow::default(),
            alarms: Cow::default(),
            cause: Cow::Owned(Cause::Start),
            effects: Cow::default(),
            violations: Cow::default(),
            operations: Cow::default(),
            linearizable: Verdict::Unknown,
            chosen: Cow::default(),
            counts: None,
            traced: None,
        }
    }

    /// The protocol that the servers run.
    pub fn protocol(&self) -> Protocol {
        self.settings.protocol
    }

    /// How many servers there are, members or not.
    pub fn cluster_size(&self) -> u8 {
        self.servers.len() as u8
    }

    /// The ids of all servers.
    pub fn server_ids(&self) -> ServerSet {
        self.servers_where(|_| true)
    }

    /// The ids of the servers that pass a test.
    pub fn servers_where(&self, test: impl Fn(&Server<'a>) -> bool) -> ServerSet {
        self.servers.iter().filter(|server| test(server)).map(|server| server.id).collect()
    }

    /// The server with this id, if there is one.
    pub fn find_server(&self, id: ServerId) -> Option<&Server<'a>> {
        self.servers.iter().find(|server| server.id == id)
    }

    /// The server with an id that was taken from this frame.
    ///
    /// # Panics
    /// If the frame has no such server.
    pub fn server(&self, id: ServerId) -> &Server<'a> {
        self.find_server(id).expect("a frame holds every server that it names")
    }

    /// The client with this id, if there is one.
    pub fn client(&self, id: ClientId) -> Option<&Client> {
        self.clients.iter().find(|client| client.id == id)
    }

    /// The servers, and then the clients.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + Clone {
        let servers = self.servers.iter().map(|server| Node::Server(server.id));
        servers.chain(self.clients.iter().map(|client| Node::Client(client.id)))
    }

    /// The running leader with the highest epoch.
    pub fn leader(&self) -> Option<&Server<'a>> {
        self.leaders().filter(|server| server.is_running()).max_by_key(|server| server.epoch())
    }

    /// The leader with the highest epoch, even if it is paused.
    pub fn newest_leader(&self) -> Option<&Server<'a>> {
        self.leaders().max_by_key(|server| server.epoch())
    }

    /// All servers that believe that they lead.
    pub fn leaders(&self) -> impl Iterator<Item = &Server<'a>> {
        self.servers.iter().filter(|server| server.is_leader())
    }

    /// The server whose view stands for the cluster's: the newest leader, or else the server with
    /// the most up-to-date log.
    pub fn best_informed(&self) -> &Server<'a> {
        let log_end = |server: &&Server| server.raft_log().map(|log| log.end());
        let most_up_to_date = || self.servers.iter().max_by_key(log_end);
        self.newest_leader().or_else(most_up_to_date).unwrap_or(&self.servers[0])
    }

    /// The cluster's configuration, as the best informed server has it.
    pub fn configuration(&self) -> Configuration {
        self.best_informed().configuration
    }

    /// Whether the members are, or are about to be, other than those that the cluster started with.
    pub fn has_changed_members(&self) -> bool {
        self.server_ids() != self.first_members
            || self.configuration() != Configuration::of(self.first_members)
            || self.best_informed().requested_members().is_some()
    }

    /// Why no run of Raft leads to the state that the cluster began with, if none does.
    pub fn impossible_start(&self) -> Option<Obstacle> {
        self.start.as_ref()?.obstacle()
    }

    /// The values chosen in a Paxos slot, in the order chosen. More than one breaks agreement.
    /// Basic Paxos has only slot 1.
    pub fn chosen_in(&self, slot: Slot) -> &[Chosen] {
        self.chosen.get(slot).map_or(&[], Vec::as_slice)
    }

    /// The true time until a timer of a client or a lease runs out, if it is known to be running.
    pub fn time_left(&self, alarm: &Alarm) -> Option<Micros> {
        let (due, _) = self.alarms.iter().find(|(_, running)| *running == alarm)?;
        Some(due.time.saturating_sub(self.time))
    }

    /// The message that an effect put in flight, if it did so.
    pub fn sent_by(&self, effect: &Effect) -> Option<&Envelope> {
        match effect {
            Effect::Sent(id) | Effect::Copied { copy: id, .. } => self.messages.get(*id),
            _ => None,
        }
    }

    /// The messages that the latest event put in flight.
    pub fn just_sent(&self) -> impl Iterator<Item = &Envelope> {
        self.effects.iter().filter_map(|effect| self.sent_by(effect))
    }
}
