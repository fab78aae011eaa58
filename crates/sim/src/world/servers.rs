//! Running a server: starting and crashing it, giving it inputs, and doing what it asks.

use super::World;
use crate::{Effect, Entry, Host, Machine, Message, Payload, RaftMessage, Server, Write};
use raft_core::{Event, Index, Output, Safeguard, ServerId, Timer};
use raftlab_script::Rule;
use std::rc::Rc;

pub(super) type Outputs = Vec<Output<Payload, Rc<Machine>>>;

impl World {
    /// Switched off, with an empty disk.
    pub(super) fn add_host(&mut self, id: ServerId) {
        self.hosts
            .insert(self.servers().rank(id), Host::new(id, self.founders, self.settings.seed));
        self.network.add(id.into());
        self.checker.make_room_for(id.slot());
    }

    /// Starts the server from what its disk holds.
    pub(crate) fn boot(&mut self, id: ServerId) {
        let (options, host) = (self.settings.options(), self.host_mut(id));
        let mut server = Server::new(id, host.disk.clone());
        server.configure(options, &mut Vec::new());
        host.machine =
            host.disk.snapshot.as_ref().map(|it| Machine::clone(&it.state)).unwrap_or_default();
        host.server = Some(server);
        self.reset_timer(id, Timer::Election);
    }

    pub(super) fn crash(&mut self, id: ServerId) {
        self.stats.lost += self.host(id).inbox.len() as u64;
        self.host_mut(id).switch_off();
        self.stop_alarms_of(id);
        self.checker.leads(id.slot(), None);

        let host = self.host(id);
        let (term, voted, first) =
            (host.term(), host.voted_for().is_some(), host.log().start().index + 1);
        if !self.settings.is_on(Rule::PersistLog) && host.log().last_index() >= first {
            self.effects.push(Effect::Decided(id, Event::Unguarded(Safeguard::PersistLog)));
            self.write(id, Write::Truncate(first));
        }
        if !self.settings.is_on(Rule::PersistVote) && voted {
            self.effects.push(Effect::Decided(id, Event::Unguarded(Safeguard::PersistVote)));
            self.write(id, Write::TermAndVote(term, None));
        }
    }

    pub(super) fn receive(&mut self, from: ServerId, to: ServerId, message: &RaftMessage) {
        let now = self.time;
        let silent = self.host_mut(to).leader_fresh_until.take_if(|until| *until <= now).is_some();
        self.drive(to, |server, out| {
            if silent {
                server.leader_fell_silent();
            }
            server.receive(from, message, out);
        });
    }

    /// Gives a server one input, and carries out what it asks for.
    pub(crate) fn drive(&mut self, id: ServerId, input: impl FnOnce(&mut Server, &mut Outputs)) {
        if let Some(server) = &mut self.hosts[self.network.servers().rank(id)].server {
            let was_leader = server.is_leader();
            input(server, &mut self.outputs);
            self.carry_out(id, was_leader);
        }
    }

    fn carry_out(&mut self, id: ServerId, was_leader: bool) {
        let known = self.violations().len();
        let leading = self.host(id).server().filter(|server| server.is_leader()).map(Server::term);
        self.checker.now = self.time;
        self.checker.leads(id.slot(), leading);
        if leading.is_some() && !was_leader {
            self.take_office(id);
        }
        let mut outputs = std::mem::take(&mut self.outputs);
        for output in outputs.drain(..) {
            match output {
                Output::Persist(write) => self.write(id, write),
                Output::Send { to, message } => {
                    self.send(id.into(), to.into(), Message::Raft(message))
                }
                Output::Apply { index, entry } => self.apply(id, index, entry),
                Output::SetTimer(timer) => self.reset_timer(id, timer),
                Output::Event(event) => self.note_decision(id, event),
                Output::Restore(state) => self.host_mut(id).machine = Machine::clone(&state),
                Output::Read(query) => {
                    query.into_iter().for_each(|request| self.answer_read(id, request))
                }
                Output::LeaderHeard => {
                    let (now, least, host) =
                        (self.time, self.settings.election_timeout.min, self.host_mut(id));
                    host.leader_fresh_until = Some(now + host.real_time(least));
                }
            }
        }
        self.outputs = outputs;
        if was_leader && leading.is_none() {
            self.leave_office(id);
        }
        self.report_violations(known);
        self.compact_if_long(id);
    }

    fn note_decision(&mut self, id: ServerId, event: Event) {
        let (now, host) = (self.time, &mut self.hosts[self.network.servers().rank(id)]);
        match event {
            Event::Proposed { index, .. } => host.appended_at.push_back((index, now)),
            Event::Committed { last, .. } => {
                while let Some(&(_, time)) =
                    host.appended_at.front().filter(|(index, _)| *index <= last)
                {
                    host.appended_at.pop_front();
                    self.stats.commits += 1;
                    self.stats.commit_time += now - time;
                }
            }
            _ => {}
        }
        self.effects.push(Effect::Decided(id, event));
    }

    pub(crate) fn write(&mut self, server: ServerId, write: Write) {
        match &write {
            Write::TermAndVote(term, _) => self.top_term = self.top_term.max(*term),
            Write::Append(entry) => {
                self.checker.appended(server.slot(), (entry.term, entry.content.clone()))
            }
            &Write::Truncate(first) => {
                self.checker.truncated(server.slot(), first);
                let entries = self.host(server).log().from(first).cloned().collect();
                self.effects.push(Effect::Removed { server, first, entries });
            }
            Write::Snapshot(it) => {
                self.checker.compacted(server.slot(), it.last.index, it.last.term)
            }
        }
        self.host_mut(server).disk.apply(write);
    }

    fn apply(&mut self, server: ServerId, index: Index, entry: Entry) {
        match entry.command() {
            Some(Some(request)) => self.apply_request(server, index, request),
            _ => self.effects.push(Effect::Applied { server, index, answer: crate::Answer::Ok }),
        }
        // A `state` line does not say when an entry was committed; its own term is the earliest.
        let term = if self.started { self.host(server).term() } else { entry.term };
        self.checker.applied(server.slot(), term, index, (entry.term, entry.content));
    }

    pub(super) fn compact(&mut self, id: ServerId) {
        let state = Rc::new(self.host(id).machine.clone());
        self.drive(id, |server, out| server.compact(state, out));
    }

    fn compact_if_long(&mut self, id: ServerId) {
        let Some(most) = self.settings.snapshot_after.filter(|_| self.started) else { return };
        let host = self.host(id);
        let start = host.log().start().index;
        if host.log().last_index() - start > most && host.commit_index() > start {
            self.compact(id);
        }
    }
}
