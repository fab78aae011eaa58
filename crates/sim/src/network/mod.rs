//! The network: it takes messages, loses or duplicates some, and decides when the rest arrive.

mod flight;
mod links;

use crate::clock::Clock;
use crate::journal::Journal;
use flight::Flight;
use links::LinkTable;
use raft_core::ServerSet;
use raftlab_run::{Effect, Envelope, InFlight, Instant, Links, Loss, Message, Node};
use raftlab_script::Range;
use std::cell::OnceCell;

pub(crate) use links::Link;

/// The links between all nodes, and the messages in flight on them.
#[derive(Clone)]
pub struct Network {
    latency: Range,
    loss: u32,
    duplication: u32,
    /// No message overtakes an earlier one on the same link.
    fifo: bool,
    links: LinkTable,
    flight: Flight,
    /// The id of the latest message.
    last_id: u64,
    /// The links as frames show them. A large cluster has thousands of links and a frame for each
    /// event, so this is kept until a link changes.
    description: OnceCell<Links>,
}

impl Network {
    /// How long a message takes, unless its link has a latency of its own.
    pub fn latency(&self) -> Range {
        self.latency
    }

    /// The share of messages that are lost at random, in parts per million.
    pub fn loss(&self) -> u32 {
        self.loss
    }

    /// The share of messages that arrive twice, in parts per million.
    pub fn duplication(&self) -> u32 {
        self.duplication
    }

    /// The messages in flight.
    pub fn messages(&self) -> &InFlight {
        self.flight.messages()
    }

    /// A network with no node on it yet.
    pub(crate) fn new(seed: u64) -> Self {
        Self {
            latency: Range { min: 10_000, max: 15_000 },
            loss: 0,
            duplication: 0,
            fifo: false,
            links: LinkTable::new(seed),
            flight: Flight::default(),
            last_id: 0,
            description: OnceCell::new(),
        }
    }

    pub(crate) fn set_latency(&mut self, latency: Range) {
        self.latency = latency;
        self.description.take();
    }

    pub(crate) fn set_loss(&mut self, parts_per_million: u32) {
        self.loss = parts_per_million;
        self.description.take();
    }

    pub(crate) fn set_duplication(&mut self, parts_per_million: u32) {
        self.duplication = parts_per_million;
    }

    pub(crate) fn set_fifo(&mut self, fifo: bool) {
        self.fifo = fifo;
    }

    pub(crate) fn connect(&mut self, node: Node) {
        self.links.add(node);
        self.description.take();
    }

    /// The servers that are connected.
    pub(crate) fn servers(&self) -> ServerSet {
        self.links.servers()
    }

    pub(crate) fn is_cut(&self, from: Node, to: Node) -> bool {
        self.links.is_cut(from, to)
    }

    /// Offers every link for change, including those of nodes that will join later.
    pub(crate) fn change_links(&mut self, change: impl FnMut(Node, Node, &mut Link)) {
        self.links.change_each(change);
        self.description.take();
    }

    /// The links as a frame shows them.
    pub(crate) fn describe(&self) -> &Links {
        let latency = Some(self.latency);
        self.description.get_or_init(|| Links { latency, loss: self.loss, ..self.links.describe() })
    }

    /// How many log entries the messages in flight carry.
    pub(crate) fn entries_in_flight(&self) -> u64 {
        self.flight.entries()
    }

    /// When the next message is due, and its id.
    pub(crate) fn next_arrival(&self) -> Option<(Instant, u64)> {
        self.flight.next()
    }

    pub(crate) fn send(
        &mut self,
        from: Node,
        to: Node,
        message: Message,
        clock: &mut Clock,
        journal: &mut Journal,
    ) {
        let id = self.next_id(journal);
        journal.stats_mut().entries += message.entries();
        let sent = clock.now();
        let envelope = |due| Envelope { id, from, to, message, sent, due, arrived: false };

        // What a server sends to itself takes time and can be lost, but no cut stops it.
        let link = self.links.get_mut(from, to);
        let loss = if link.is_cut() && from != to {
            Some(Loss::Cut)
        } else {
            link.chance(self.loss).then_some(Loss::Chance)
        };
        if let Some(loss) = loss {
            return lose(envelope(Instant { time: sent, order: 0 }), loss, journal);
        }

        let due = clock.schedule(link.arrival(sent, self.latency, self.fifo));
        let arrives_twice = link.chance(self.duplication);
        self.flight.insert(envelope(due));
        journal.record(Effect::Sent(id));
        if arrives_twice {
            self.duplicate(id, clock, journal);
        }
    }

    /// Sends a copy of a message in flight. The copy leaves now, with a latency of its own.
    pub(crate) fn duplicate(&mut self, original: u64, clock: &mut Clock, journal: &mut Journal) {
        let Some(envelope) = self.messages().get(original).cloned() else { return };
        let copy = self.next_id(journal);
        let sent = clock.now();
        let link = self.links.get_mut(envelope.from, envelope.to);
        let due = clock.schedule(link.arrival(sent, self.latency, self.fifo));
        self.flight.insert(Envelope { id: copy, sent, due, arrived: false, ..envelope });
        journal.record(Effect::Copied { original, copy });
    }

    /// Loses a message in flight on purpose.
    pub(crate) fn drop_message(&mut self, id: u64, journal: &mut Journal) {
        if let Some(envelope) = self.flight.remove(id) {
            lose(envelope, Loss::Dropped, journal);
        }
    }

    /// Takes a message out of flight, so that it can be delivered.
    pub(crate) fn take(&mut self, id: u64) -> Option<Envelope> {
        self.flight.remove(id)
    }

    /// Puts back a message that has waited at a paused server. It keeps the time that it was due.
    pub(crate) fn put_back(&mut self, envelope: Envelope) {
        self.flight.insert(envelope);
    }

    fn next_id(&mut self, journal: &mut Journal) -> u64 {
        journal.stats_mut().sent += 1;
        self.last_id += 1;
        self.last_id
    }
}

fn lose(envelope: Envelope, loss: Loss, journal: &mut Journal) {
    journal.stats_mut().lost += 1;
    journal.record(Effect::Lost(Box::new(envelope), loss));
}
