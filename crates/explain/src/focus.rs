//! What a sentence speaks of, so that the picture can light it.

use crate::violations::conflict;
use raft_core::{AppendRefusal, Event, Index, ServerId, ServerSet, VoteRefusal};
use raftlab_run::{Cause, ClientEvent, Effect, Envelope, Frame, Node, Observation, Server, Target};
use raftlab_script::{Action, Links, Who};

/// Of a longer range of entries, only this many at its end are in focus. No more fit the panel.
const MOST_ENTRIES: Index = 32;

/// The servers, clients, links, messages and entries that the latest event involved. It is empty
/// for an event that is about the whole cluster. A link names its lower server first.
pub fn focus(frame: &Frame) -> Vec<Target> {
    focus_of(frame, &frame.effects)
}

/// The same, for some of the event's effects.
pub(crate) fn focus_of(frame: &Frame, effects: &[Effect]) -> Vec<Target> {
    let mut focus = Focus { frame, targets: Vec::new() };
    focus.cause();
    effects.iter().for_each(|effect| focus.effect(effect));
    focus.targets
}

struct Focus<'a> {
    frame: &'a Frame<'a>,
    targets: Vec<Target>,
}

impl Focus<'_> {
    fn add(&mut self, target: Target) {
        if !self.targets.contains(&target) {
            self.targets.push(target);
        }
    }

    fn node(&mut self, node: impl Into<Node>) {
        self.add(match node.into() {
            Node::Server(id) => Target::Server(id),
            Node::Client(id) => Target::Client(id),
        });
    }

    fn servers(&mut self, servers: ServerSet) {
        servers.iter().for_each(|id| self.node(id));
    }

    fn link(&mut self, from: ServerId, to: ServerId) {
        if from != to {
            self.add(Target::Link(from.min(to), from.max(to)));
        }
    }

    fn message(&mut self, envelope: &Envelope) {
        self.add(Target::Message(envelope.id));
        if let Some((from, to)) = envelope.from.server().zip(envelope.to.server()) {
            self.link(from, to);
        }
    }

    fn message_and_its_ends(&mut self, envelope: &Envelope) {
        self.node(envelope.to);
        self.node(envelope.from);
        self.message(envelope);
    }

    fn entries(&mut self, servers: impl Into<ServerSet>, first: Index, last: Index) {
        let first = first.max(1).max(last.saturating_sub(MOST_ENTRIES - 1));
        for server in servers.into().iter() {
            (first..=last).for_each(|index| self.add(Target::Entry(server, index)));
        }
    }

    fn entry(&mut self, servers: impl Into<ServerSet>, index: Index) {
        self.entries(servers, index, index);
    }

    fn cause(&mut self) {
        let frame = self.frame;
        match &*frame.cause {
            Cause::Alarm(alarm) => self.node(alarm.owner()),
            Cause::Message(envelope, _) => self.message_and_its_ends(envelope),
            // What matters about a leader's crash is that the timers of all the others drain.
            Cause::Action(Action::Crash(_), Some(Node::Server(server)))
                if crate::causes::was_leader(frame, *server) =>
            {
                self.servers(frame.server_ids());
            }
            Cause::Action(_, Some(node)) => self.node(*node),
            Cause::Action(Action::Partition(_), None) if !frame.links.cuts.is_empty() => {
                self.add(Target::Wall);
                self.servers(frame.server_ids());
            }
            Cause::Action(Action::Cut(links) | Action::Heal(Some(links)), None) => {
                self.links(*links);
            }
            _ => {}
        }
    }

    fn links(&mut self, links: Links) {
        let mut end = |who: Option<Who>| match who {
            Some(Who::Server(number)) => ServerId(number).into(),
            Some(Who::Leader) => self.frame.newest_leader().iter().map(|it| it.id).collect(),
            Some(Who::Client(number)) => {
                self.node(raftlab_run::ClientId(number));
                ServerSet::default()
            }
            None => self.frame.server_ids(),
        };
        let senders = end(links.from);
        let receivers = end(links.to);
        self.servers(senders | receivers);
        for from in senders.iter() {
            receivers.iter().for_each(|to| self.link(from, to));
        }
    }

    fn effect(&mut self, effect: &Effect) {
        let frame = self.frame;
        // Such a message is all that the event is about, since no decision leads to it.
        let stands_alone = matches!(*frame.cause, Cause::Action(_, None) | Cause::Unknown);
        match *effect {
            Effect::Raft(server, event) => self.raft(frame.server(server), event),
            Effect::Paxos(server, event) => self.paxos(server, event),
            Effect::Observed(server, observation) => {
                self.node(server);
                if let Observation::Committed { first, last }
                | Observation::Stored(first, last)
                | Observation::Dropped(first, last) = observation
                {
                    self.entries(server, first, last);
                }
            }
            Effect::Chosen { slot, .. } => {
                if let Some(chosen) = frame.chosen_in(slot).last() {
                    self.servers(chosen.majority);
                    self.entry(chosen.majority, slot);
                }
            }
            Effect::Client(client, ref event) => {
                self.node(client);
                if let ClientEvent::Called { to, .. }
                | ClientEvent::Redirected { to, .. }
                | ClientEvent::TimedOut { next: to, .. } = *event
                {
                    self.node(to);
                }
            }
            Effect::Repeated { server, index } => self.entry(server, index),
            Effect::Violated(violation) => {
                conflict(frame, violation.evidence).into_iter().for_each(|it| self.add(it));
            }
            Effect::Lost(ref envelope, _) if stands_alone => self.message_and_its_ends(envelope),
            Effect::Lost(ref envelope, _) | Effect::Departed(ref envelope) => {
                self.add(Target::Message(envelope.id))
            }
            _ => match frame.sent_by(effect) {
                Some(copy) if stands_alone => self.message_and_its_ends(copy),
                Some(envelope) => self.message(envelope),
                None => {}
            },
        }
    }

    fn raft(&mut self, server: &Server, event: Event) {
        let id = server.id;
        let with = |other: ServerId| ServerSet::from(id) | other.into();
        self.node(id);
        match event {
            Event::Elected { .. } => self.servers(self.frame.servers_where(|voter| {
                voter.voted_for() == Some(id) && voter.epoch() == server.epoch()
            })),
            Event::VoteRefused { candidate, reason: VoteRefusal::LogBehind { mine, theirs } }
            | Event::PreVoteRefused {
                candidate,
                reason: VoteRefusal::LogBehind { mine, theirs },
            } => {
                self.entry(id, mine.index);
                self.entry(candidate, theirs.index);
            }
            Event::AppendRefused {
                leader,
                reason: AppendRefusal::Missing { prev, .. } | AppendRefusal::Conflict { prev, .. },
            } => self.entry(with(leader), prev),
            Event::Truncated { first, last, .. } => self.entries(id, first, last),
            Event::AppendAccepted { leader, matched, added: added @ 1.., .. } => {
                self.entries(with(leader), matched + 1 - added, matched);
            }
            Event::MatchRaised { follower, match_index } => self.entry(with(follower), match_index),
            Event::Proposed { index, .. }
            | Event::NoOpAppended { index, .. }
            | Event::ConfigurationAppended { index, .. }
            | Event::CommitLearned { index, .. } => self.entry(id, index),
            Event::Committed { first, last, .. } => self.counted_copies(server, first, last),
            Event::CommitWithheld { index, .. } => self.counted_copies(server, index, index),
            Event::SnapshotSent { follower: other, .. }
            | Event::TransferStarted { target: other }
            | Event::TargetLevel { target: other }
            | Event::TransferAbandoned { target: other } => self.node(other),
            Event::ChangeStarted { members, .. } => self.servers(members),
            _ => {}
        }
    }

    /// The entries at the leader, and at each follower that it knows to have them.
    fn counted_copies(&mut self, leader: &Server, first: Index, last: Index) {
        let holders = self.frame.servers_where(|server| {
            server.id == leader.id
                || leader.progress(server.id).is_some_and(|it| it.match_index >= last)
        });
        self.servers(holders);
        self.entries(holders, first, last);
    }

    fn paxos(&mut self, server: ServerId, event: paxos_core::Event) {
        use paxos_core::Event::{Accepted, Learned, Offering, Promised};
        self.node(server);
        if let Accepted { slot, .. }
        | Offering { slot, .. }
        | Learned { slot, .. }
        | Promised { slot, reported: 1.., .. } = event
        {
            self.entry(server, slot);
        }
    }
}
