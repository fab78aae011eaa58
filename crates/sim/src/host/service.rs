//! What stands between the clients and the protocol on each server.
//!
//! The service applies committed entries to the state machine, answers the clients that wait for
//! them, tells watchers of changes, and on the leader counts down leases. It is the same under
//! every protocol.

use super::Io;
use super::stopwatch::Stopwatch;
use crate::machine::Machine;
use raft_core::{Content, Event, Index, Safeguard};
use raftlab_run::{
    Answer, ClientId, Effect, Outcome, Payload, Request, Settings, SnapshotData, Ticket,
};
use raftlab_script::{Command, Rule, Text};
use std::rc::Rc;

/// A server's state machine, and the clients that wait for it. A crash loses all of it.
#[derive(Clone, Default)]
pub(crate) struct Service {
    machine: Machine,
    /// Each client's latest command that has been proposed here and not answered.
    unanswered: Vec<Rc<Request>>,
    /// Watchers' polls that wait for their turn in the log, under a protocol that logs reads.
    logged_polls: Vec<Rc<Request>>,
    watchers: Vec<Watcher>,
    stopwatch: Stopwatch,
}

/// A client that is told of each change to a key.
#[derive(Clone)]
struct Watcher {
    client: ClientId,
    key: Text,
    /// Its latest poll, which all news is sent in reply to.
    poll: Rc<Request>,
    /// How many of the key's changes it has seen or been sent.
    told: usize,
}

impl Service {
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Takes the state machine from a snapshot.
    pub fn restore(&mut self, snapshot: &SnapshotData) {
        self.machine = Machine::restore(snapshot);
    }

    pub fn stopwatch(&mut self) -> &mut Stopwatch {
        &mut self.stopwatch
    }

    pub fn uncommitted_commands(&self) -> usize {
        self.stopwatch.len()
    }

    /// Remembers that a client waits for this request, and returns what to put in the log for it.
    ///
    /// The answer will be matched by who asked, and not by index, because another leader may put
    /// something else at that index.
    pub fn accept(&mut self, request: &Rc<Request>, settings: &Settings) -> Rc<Request> {
        let Some(ticket) = request.ticket() else {
            self.logged_polls.retain(|poll| poll != request);
            self.logged_polls.push(request.clone());
            return request.clone();
        };
        let is_older = |other: &Request| other.ticket().is_some_and(|it| it.number < ticket.number);
        match self.unanswered.iter_mut().find(|other| other.client() == Some(ticket.client)) {
            Some(other) if is_older(other) => *other = request.clone(),
            Some(_) => {}
            None => self.unanswered.push(request.clone()),
        }
        match request.command() {
            Some(command) if !settings.is_on(Rule::Sessions) && !request.is_read() => {
                Rc::new(Request::WithoutSession { command: command.clone(), ticket })
            }
            _ => request.clone(),
        }
    }

    /// Answers a client whose command was applied before it asked again.
    pub fn answer_from_session(&mut self, ticket: Ticket, io: &mut Io) {
        self.answer_client(Some(ticket), self.machine.session_answer(ticket), io);
    }

    /// Ends the wait of the client with this ticket, if it waits here.
    fn answer_client(&mut self, ticket: Option<Ticket>, answer: Option<Answer>, io: &mut Io) {
        if let Some(place) = self.unanswered.iter().position(|other| other.ticket() == ticket) {
            let asked = self.unanswered.swap_remove(place);
            if let Some(answer) = answer {
                io.reply(&asked, Outcome::Answer(answer));
            }
        }
    }

    /// Answers a read or a poll, once the protocol has made sure that the state is up to date.
    pub fn answer_read(&mut self, request: Rc<Request>, io: &mut Io) {
        let Request::Poll { client, ref key, after } = *request else {
            let answer = self.machine.read(&request);
            return io.reply(&request, Outcome::Answer(answer));
        };
        // A poll counts as a read, so a deposed leader cannot keep a watcher waiting with it.
        let values = self.machine.store().changes(key, after);
        let told = after + values.len();
        self.forget_watcher(client, key);
        self.watchers.push(Watcher { client, key: key.clone(), poll: request.clone(), told });
        io.reply(&request, Outcome::Changes { after, values });
    }

    /// Applies the next committed entry. `in_office` says whether clients belong with this server.
    pub fn apply(
        &mut self,
        index: Index,
        content: &Content<Payload>,
        in_office: bool,
        io: &mut Io,
    ) {
        io.journal().stats_mut().applied += 1;
        let Content::Command(Some(request)) = content else {
            return io.record(Effect::Applied { server: io.id(), index, answer: Answer::Ok });
        };
        match self.logged_polls.iter().position(|poll| poll == request) {
            Some(place) => {
                let poll = self.logged_polls.swap_remove(place);
                self.answer_read(poll, io);
            }
            None => self.apply_request(index, request, in_office, io),
        }
    }

    fn apply_request(&mut self, index: Index, request: &Request, in_office: bool, io: &mut Io) {
        let server = io.id();
        let is_repeat = request.ticket().is_some_and(|ticket| self.machine.has_applied(ticket));
        let lacks_session = matches!(request, Request::WithoutSession { .. });
        if is_repeat && lacks_session {
            io.record(Effect::Raft(server, Event::Unguarded(Safeguard::Sessions)));
        }

        let answer = self.machine.apply(request);
        match &answer {
            Some(answer) if !is_repeat || lacks_session => {
                if in_office && !answer.is_refusal() {
                    self.follow_up(request, io);
                }
                io.record(Effect::Applied { server, index, answer: answer.clone() });
            }
            _ => io.record(Effect::Repeated { server, index }),
        }

        self.answer_client(request.ticket(), answer, io);
        self.tell_watchers(io);
    }

    /// Does what only the server in office has to do once a command has taken effect.
    fn follow_up(&mut self, request: &Request, io: &mut Io) {
        let Some(command) = request.command() else { return };
        match &**command {
            Command::Lease { name, .. } | Command::Renew { name } | Command::Revoke { name } => {
                let life = self.machine.store().lease(name).and_then(|lease| lease.life);
                io.count_down_lease(name.clone(), life);
            }
            Command::Unwatch { key } => {
                if let Some(client) = request.client() {
                    self.forget_watcher(client, key);
                }
            }
            _ => {}
        }
    }

    fn forget_watcher(&mut self, client: ClientId, key: &Text) {
        self.watchers.retain(|watcher| watcher.client != client || watcher.key != *key);
    }

    fn tell_watchers(&mut self, io: &mut Io) {
        for watcher in &mut self.watchers {
            let after = watcher.told;
            let values = self.machine.store().changes(&watcher.key, after);
            if !values.is_empty() {
                watcher.told += values.len();
                io.reply(&watcher.poll, Outcome::Changes { after, values });
            }
        }
    }

    /// The server has begun to serve clients. It cannot know how much of a lease's life was left,
    /// so each lease gets all of it again.
    pub fn take_office(&mut self, io: &mut Io) {
        for lease in self.machine.store().leases() {
            io.count_down_lease(lease.name.clone(), lease.life);
        }
    }

    /// The server has stopped serving clients.
    pub fn leave_office(&mut self, io: &mut Io) {
        io.cancel_alarms();
        self.watchers.clear();
        self.logged_polls.clear();
        self.stopwatch.clear();
    }
}
