//! The cluster and its clients at one instant.
//!
//! This file finds the next event and routes it to the node that handles it. [`actions`] does the
//! same for a script's lines, and [`frame`] describes the result.

mod actions;
mod frame;
mod links;
mod names;
mod preconditions;

pub(crate) use names::Names;

use crate::checkers::Checkers;
use crate::client::{Client, Clients};
use crate::driver::{FirstState, Input};
use crate::environment::Environment;
use crate::host::{Host, Hosts};
use crate::journal::Journal;
use crate::{Network, Stats};
use raft_core::{ServerId, Timer};
use raftlab_possible::Answer;
use raftlab_run::{
    Alarm, Cause, Envelope, Fate, Instant, Loss, Message, Node, Request, Settings, Start,
};
use raftlab_script::Micros;
use std::rc::Rc;

/// The cluster and its clients at one instant. Cloning it forks the cluster.
///
/// [`Self::frame`] describes all of it. The other public methods read one part without making a
/// frame, for searches that look after every event.
#[derive(Clone)]
pub struct World {
    hosts: Hosts,
    clients: Clients,
    env: Environment,
    start: Option<Rc<Start>>,
}

/// Something that is scheduled to happen.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// A server's election or heartbeat timer runs out.
    Timer(ServerId, Timer),
    /// The alarm that is due at this instant rings.
    Alarm(Instant),
    /// The message with this id arrives.
    Arrival(u64),
}

impl World {
    /// The time since the cluster started.
    pub fn time(&self) -> Micros {
        self.env.clock.now()
    }

    /// The protocol, its timeouts, and the rules that are switched on.
    pub fn settings(&self) -> &Settings {
        &self.env.settings
    }

    /// The servers.
    pub fn hosts(&self) -> &Hosts {
        &self.hosts
    }

    /// The clients.
    pub fn clients(&self) -> &Clients {
        &self.clients
    }

    /// The network, with its messages in flight.
    pub fn network(&self) -> &Network {
        &self.env.network
    }

    /// The checkers, with the violations that they have found.
    pub fn checkers(&self) -> &Checkers {
        &self.env.checkers
    }

    /// What the run has cost so far.
    pub fn stats(&self) -> Stats {
        self.env.journal.stats()
    }

    /// The first state that `state` lines gave a Raft cluster, if there were any.
    pub fn start(&self) -> Option<&Rc<Start>> {
        self.start.as_ref()
    }

    /// Whether a run of Raft can lead to the state that the cluster began with.
    pub fn possible(&self) -> Answer {
        self.start().map_or(Answer::Yes, |start| start.answer())
    }

    pub(crate) fn set_start(&mut self, start: Start) {
        self.start = Some(Rc::new(start));
    }

    pub(crate) fn journal(&self) -> &Journal {
        &self.env.journal
    }

    /// A world in which every server is still switched off.
    pub(crate) fn new(settings: Settings, cluster_size: u8) -> Self {
        let mut env = Environment::new(settings, cluster_size);
        Self {
            hosts: Hosts::new(cluster_size, &mut env),
            clients: Clients::default(),
            env,
            start: None,
        }
    }

    /// Boots a server for the first time. `new_requests` are those in its log that no server booted
    /// before it has.
    pub(crate) fn boot(&mut self, id: ServerId, state: FirstState, new_requests: Vec<Rc<Request>>) {
        for request in new_requests {
            self.env.checkers.called(request, 0);
        }
        self.hosts[id].start_from(state, &mut self.env);
    }

    /// Has a later violation blamed on the acceptors' first states, unless something else explains it.
    pub(crate) fn suspect_first_acceptors(&mut self) {
        self.env.checkers.suspect_first_acceptors();
    }

    /// Makes a server that has just booted the leader of its term.
    pub(crate) fn start_as_leader(&mut self, id: ServerId) {
        self.hosts[id].handle(Input::Lead, &mut self.env);
    }

    /// Whether the script's set-up lines are over.
    pub(crate) fn has_started(&self) -> bool {
        self.env.started
    }

    pub(crate) fn end_setup(&mut self) {
        self.env.started = true;
    }

    /// How much a clone has to copy beyond the usual, in units of one message.
    pub(crate) fn copy_cost(&self) -> u64 {
        let queued: usize = self.clients.iter().map(Client::queue_length).sum();
        let uncommitted: usize = self.hosts.iter().map(Host::uncommitted_commands).sum();
        let scheduled = self.env.network.messages().len() + self.env.clock.alarms().len();
        (scheduled + (queued + uncommitted) / 4) as u64 + self.env.network.entries_in_flight() / 4
    }

    /// Moves the clock on. No event may be due before this time.
    pub(crate) fn advance_to(&mut self, time: Micros) {
        self.env.clock.advance_to(time);
    }

    /// Records an event that has a cause and no effects.
    pub(crate) fn record_empty_event(&mut self, cause: Cause) {
        self.env.journal.begin_event();
        self.env.journal.end_event(cause);
    }

    /// The next event and its time. What a pause has made overdue happens at the present time.
    pub(crate) fn next_event(&self) -> Option<(Micros, Event)> {
        let mut next = self.env.network.next_arrival().map(|(due, id)| (due, Event::Arrival(id)));
        let mut consider = |due: Instant, event: Event| {
            if next.is_none_or(|(earliest, _)| due < earliest) {
                next = Some((due, event));
            }
        };
        for host in self.hosts.iter() {
            if let Some((timer, due)) = host.next_timer() {
                consider(due, Event::Timer(host.id(), timer));
            }
        }
        let can_ring = |alarm: &Alarm| match alarm.owner() {
            Node::Server(id) => !self.hosts[id].is_paused(),
            Node::Client(_) => true,
        };
        if let Some((&due, _)) = self.env.clock.alarms().iter().find(|(_, alarm)| can_ring(alarm)) {
            consider(due, Event::Alarm(due));
        }
        next.map(|(due, event)| (due.time.max(self.time()), event))
    }

    /// Lets an event happen now.
    pub(crate) fn handle(&mut self, event: Event) {
        match event {
            Event::Arrival(id) => self.deliver(id),
            Event::Timer(id, timer) => self.ring(Alarm::Server(id, timer)),
            Event::Alarm(due) => {
                let alarm = self.env.clock.take_alarm(due).expect("the next alarm is set");
                self.ring(alarm);
            }
        }
    }

    fn ring(&mut self, alarm: Alarm) {
        let Self { hosts, clients, env, .. } = self;
        env.journal.begin_event();
        match &alarm {
            Alarm::Server(id, timer) => hosts[*id].handle(Input::Timeout(*timer), env),
            Alarm::Lease(id, lease) => hosts[*id].expire_lease(lease.clone(), env),
            Alarm::CatchUp(id) => hosts[*id].handle(Input::CatchUpTimeout, env),
            Alarm::Call(id, key) => {
                let client = clients.get_or_add(*id, env);
                match client.connection().filter(|_| key.is_none()) {
                    Some((server, ticket)) => {
                        client.check_connection(hosts[server].is_connected(ticket), env);
                    }
                    None => client.time_out(key.as_ref(), env),
                }
            }
            Alarm::Renewal(id, lease) => clients.get_or_add(*id, env).renew(lease.clone(), env),
        }
        env.journal.end_event(Cause::Alarm(alarm));
    }

    /// Lets a message arrive now, whenever it was due.
    fn deliver(&mut self, id: u64) {
        let Some(envelope) = self.env.network.take(id) else { return };
        self.env.journal.begin_event();
        let is_cut = !envelope.arrived && self.env.network.is_cut(envelope.from, envelope.to);
        let fate = match envelope.to.server().map(|id| &mut self.hosts[id]) {
            _ if is_cut => Fate::Lost(Loss::Cut),
            Some(host) if !host.is_up() => Fate::Lost(Loss::ReceiverDown),
            Some(host) if host.is_paused() => {
                host.hold(envelope.clone(), &mut self.env.clock);
                Fate::Held
            }
            _ => Fate::Delivered,
        };
        match fate {
            Fate::Lost(_) => self.env.journal.stats_mut().lost += 1,
            Fate::Held | Fate::Unknown => {}
            Fate::Delivered => self.hand_to_receiver(&envelope),
        }
        self.env.journal.end_event(Cause::Message(envelope, fate));
    }

    fn hand_to_receiver(&mut self, envelope: &Envelope) {
        let Self { hosts, clients, env, .. } = self;
        env.journal.stats_mut().delivered += 1;
        match (envelope.from, envelope.to, &envelope.message) {
            (Node::Server(from), Node::Server(to), message) => {
                hosts[to].handle(Input::Receive(from, message), env);
            }
            (Node::Client(from), Node::Server(to), Message::Request(request)) => {
                match clients.get(from).and_then(Client::connection) {
                    Some((_, ticket)) if request.ticket() == Some(ticket) => {
                        hosts[to].serve_connected(request, env);
                    }
                    _ => hosts[to].serve(request, env),
                }
            }
            (Node::Server(from), Node::Client(to), Message::Reply(request, outcome)) => {
                clients.get_or_add(to, env).receive(from, request, outcome, env);
            }
            _ => unreachable!("clients send only requests to servers, and get only replies"),
        }
    }
}
