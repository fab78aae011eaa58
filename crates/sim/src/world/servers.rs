//! Running a server under any protocol: starting it, crashing it and giving it inputs. `raft.rs` and
//! `paxos.rs` pass each on to their core, and do what it asks.

use super::World;
use crate::{Answer, Effect, Entry, Host, Message, Request};
use raft_core::{Index, ServerId, Term, Timer};
use raftlab_script::Protocol;
use std::rc::Rc;

/// All that the rest of the world can do to a server, but for Raft's extensions.
pub(super) enum Input<'a> {
    /// It starts from what its disk holds.
    Boot,
    /// It has just been switched off, and may lose more than it should.
    Crashed,
    /// The settings have changed.
    Configure,
    Timeout(Timer),
    /// A leader sends to its peers now.
    Heartbeat,
    Receive(ServerId, &'a Message),
    Propose(Rc<Request>),
    /// Only Raft answers one without logging it.
    Read(Rc<Request>),
}

impl World {
    pub(super) fn give(&mut self, id: ServerId, input: Input) {
        match self.protocol() {
            Protocol::Raft => self.give_raft(id, input),
            Protocol::Paxos | Protocol::MultiPaxos => self.give_paxos(id, input),
        }
    }

    /// Switched off, with an empty disk.
    pub(super) fn add_host(&mut self, id: ServerId) {
        let host = Host::new(id, self.protocol(), self.founders, self.settings.seed);
        self.hosts.insert(self.servers().rank(id), host);
        self.network.add(id.into());
        self.checker.make_room_for(id.slot());
    }

    pub(crate) fn boot(&mut self, id: ServerId) {
        self.give(id, Input::Boot);
    }

    pub(super) fn crash(&mut self, id: ServerId) {
        self.stats.lost += self.host(id).inbox.len() as u64;
        self.host_mut(id).switch_off();
        self.stop_alarms_of(id);
        self.give(id, Input::Crashed);
    }

    /// The server, in `term`, holds this entry committed.
    pub(super) fn apply(&mut self, server: ServerId, term: Term, index: Index, entry: Entry) {
        self.stats.applied += 1;
        match entry.command() {
            Some(Some(request)) => self.apply_request(server, index, request),
            _ => self.effects.push(Effect::Applied { server, index, answer: Answer::Ok }),
        }
        self.checker.applied(server.slot(), term, index, (entry.term, entry.content));
    }

    /// Stops the watch on the server's own commands up to this index.
    pub(super) fn count_commits(&mut self, id: ServerId, last: Index) {
        let waiting = &mut self.hosts[self.network.servers().rank(id)].appended_at;
        while let Some(&(_, time)) = waiting.front().filter(|(index, _)| *index <= last) {
            waiting.pop_front();
            self.stats.commits += 1;
            self.stats.commit_time += self.time - time;
        }
    }
}
