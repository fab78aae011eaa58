//! Gives a Raft server its inputs, and does what it asks.

use super::World;
use super::servers::Input;
use crate::replica::RaftReplica;
use crate::settings::raft_options;
use crate::{Effect, Epoch, Machine, Message, Payload, RaftMessage, Server, Write};
use raft_core::{Event, Output, Safeguard, ServerId, Timer};
use raftlab_run::SnapshotData;
use raftlab_script::Rule;
use std::rc::Rc;

pub(super) type Outputs = Vec<Output<Payload, SnapshotData>>;

impl World {
    pub(super) fn give_raft(&mut self, id: ServerId, input: Input) {
        match input {
            Input::Boot => self.boot_raft(id),
            Input::Crashed => self.lose_the_unguarded(id),
            Input::Configure => {
                let options = raft_options(&self.settings);
                self.drive(id, |server, out| server.configure(options, out));
            }
            Input::Timeout(timer) => self.drive(id, |server, out| server.timeout(timer, out)),
            Input::Heartbeat => self.drive(id, |server, out| server.broadcast(out)),
            Input::Receive(from, Message::Raft(message)) => self.receive(from, id, message),
            Input::Receive(..) => {}
            Input::Propose(it) => self.drive(id, |server, out| _ = server.propose(Some(it), out)),
            Input::Read(it) => self.drive(id, |server, out| _ = server.read(Some(it), out)),
        }
    }

    fn boot_raft(&mut self, id: ServerId) {
        let (options, host) = (raft_options(&self.settings), self.host_mut(id));
        let Some(RaftReplica { server, disk }) = host.replica.raft_mut() else { return };
        server.insert(Server::new(id, disk.clone())).configure(options, &mut Vec::new());
        host.machine =
            disk.snapshot.as_ref().map(|it| Machine::restore(&it.state)).unwrap_or_default();
        self.reset_timer(id, Timer::Election);
    }

    fn lose_the_unguarded(&mut self, id: ServerId) {
        self.checker.leads(id.slot(), None);
        let host = self.host(id);
        let (term, voted, first) =
            (host.term(), host.voted_for().is_some(), host.log().start().index + 1);
        if !self.settings.is_on(Rule::PersistLog) && host.log().last_index() >= first {
            self.effects.push(Effect::Raft(id, Event::Unguarded(Safeguard::PersistLog)));
            self.write(id, Write::Truncate(first));
        }
        if !self.settings.is_on(Rule::PersistVote) && voted {
            self.effects.push(Effect::Raft(id, Event::Unguarded(Safeguard::PersistVote)));
            self.write(id, Write::TermAndVote(term, None));
        }
    }

    fn receive(&mut self, from: ServerId, to: ServerId, message: &RaftMessage) {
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
        let replica = self.hosts[self.network.servers().rank(id)].replica.raft_mut();
        if let Some(server) = replica.and_then(|it| it.server.as_mut()) {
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
                Output::Apply { index, entry } => {
                    // A `state` line does not say when an entry was committed; its own term is the earliest.
                    let term = if self.started { self.host(id).term() } else { entry.term };
                    self.apply(id, term, index, entry)
                }
                Output::SetTimer(timer) => self.reset_timer(id, timer),
                Output::Event(event) => self.note_decision(id, event),
                Output::Restore(state) => self.host_mut(id).machine = Machine::restore(&state),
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
        let now = self.time;
        match event {
            Event::Proposed { index, .. } => self.host_mut(id).appended_at.push_back((index, now)),
            Event::Committed { last, .. } => self.count_commits(id, last),
            _ => {}
        }
        self.effects.push(Effect::Raft(id, event));
    }

    pub(crate) fn write(&mut self, server: ServerId, write: Write) {
        match &write {
            Write::TermAndVote(term, _) => self.top_epoch = self.top_epoch.max(Epoch::Term(*term)),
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
        if let Some(replica) = self.host_mut(server).replica.raft_mut() {
            replica.disk.apply(write);
        }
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
