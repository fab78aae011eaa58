//! A message's life: sent, perhaps copied, then delivered, held or lost.

use super::World;
use super::servers::Input;
use crate::{Cause, Effect, Envelope, Fate, Loss, Message, Node};
use raft_core::ServerId;
use raftlab_run::Instant;

impl World {
    pub(crate) fn messages_in_flight(&self) -> usize {
        self.flight.count()
    }

    pub(crate) fn entries_in_flight(&self) -> u64 {
        self.flight.carried
    }

    /// What a copy does not share and can be long, in messages or their like.
    pub(crate) fn weight(&self) -> u64 {
        let jobs: usize = self.clients.iter().map(|client| client.jobs.len()).sum();
        let waiting: usize = self.hosts.iter().map(|host| host.appended_at.len()).sum();
        (self.flight.count() + self.alarms.len() + (jobs + waiting) / 4) as u64
            + self.flight.carried / 4
    }

    pub(super) fn send(&mut self, from: Node, to: Node, message: Message) {
        self.stats.sent += 1;
        self.stats.entries += message.entries();
        let (id, sent, due) = (self.stats.sent, self.time, Instant { time: self.time, order: 0 });
        let envelope = Envelope { id, from, to, message, sent, due, arrived: false };
        if let Some(loss) = self.network.loses(from, to) {
            return self.lose(envelope, loss);
        }
        self.launch(envelope);
        self.effects.push(Effect::Sent(id));
        if self.network.duplicates(from, to) {
            self.duplicate(id);
        }
    }

    fn launch(&mut self, mut envelope: Envelope) {
        let arrival = self.network.arrival(envelope.from, envelope.to, self.time);
        envelope.due = self.due_at(arrival);
        self.flight.insert(envelope);
    }

    fn lose(&mut self, envelope: Envelope, loss: Loss) {
        self.stats.lost += 1;
        self.effects.push(Effect::Lost(Box::new(envelope), loss));
    }

    /// The copy leaves now, with a latency of its own.
    pub(super) fn duplicate(&mut self, original: u64) {
        let Some(envelope) = self.flight.get(original).cloned() else { return };
        self.stats.sent += 1;
        let copy = self.stats.sent;
        self.launch(Envelope { id: copy, sent: self.time, arrived: false, ..envelope });
        self.effects.push(Effect::Copied { original, copy });
    }

    pub(super) fn drop_message(&mut self, id: u64) {
        if let Some(envelope) = self.flight.remove(id) {
            self.lose(envelope, Loss::Dropped);
        }
    }

    /// The message arrives now, whenever it was due.
    pub(crate) fn deliver(&mut self, id: u64) {
        let Some(envelope) = self.flight.remove(id) else { return };
        self.effects.clear();
        let (from, to) = (envelope.from, envelope.to);
        let fate = match to.server().map(|id| self.host(id)) {
            _ if !envelope.arrived && self.network.is_cut(from, to) => Fate::Lost(Loss::Cut),
            Some(host) if !host.is_up() => Fate::Lost(Loss::ReceiverDown),
            Some(host) if host.paused => Fate::Held,
            _ => Fate::Delivered,
        };
        match fate {
            Fate::Lost(_) => self.stats.lost += 1,
            Fate::Held => self.hold(envelope.clone()),
            Fate::Delivered => self.hand_over(&envelope),
        }
        self.cause = Cause::Message(envelope, fate);
    }

    fn hand_over(&mut self, envelope: &Envelope) {
        self.stats.delivered += 1;
        match (envelope.from, envelope.to, &envelope.message) {
            (Node::Server(from), Node::Server(to), message) => {
                self.give(to, Input::Receive(from, message))
            }
            (_, Node::Server(to), Message::Request(request)) => self.serve(to, request),
            (Node::Server(from), Node::Client(to), Message::Reply(request, outcome)) => {
                self.hear_reply(to, from, request, outcome)
            }
            _ => {}
        }
    }

    /// It keeps its time of arrival, and so its place among the server's overdue timers.
    fn hold(&mut self, mut envelope: Envelope) {
        if envelope.due.time > self.time {
            envelope.due = self.due_at(self.time);
        }
        envelope.arrived = true;
        if let Node::Server(id) = envelope.to {
            self.host_mut(id).inbox.push(envelope);
        }
    }

    /// What waited at the server is due at once.
    pub(super) fn release_inbox(&mut self, id: ServerId) {
        for envelope in std::mem::take(&mut self.host_mut(id).inbox).iter() {
            self.flight.insert(envelope.clone());
        }
    }
}
