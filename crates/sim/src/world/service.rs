//! What stands between clients and the core on each server: it takes requests, answers them once they
//! are applied or confirmed, tells watchers of changes, and on the leader counts down leases.

use super::World;
use super::servers::Input;
use crate::{Alarm, Answer, Effect, Message, Outcome, Request};
use raft_core::{Event, Index, Safeguard, ServerId};
use raftlab_script::{Command, Protocol, Rule, Text};
use std::rc::Rc;

/// How soon a leader that is handing over tries again to end a lease.
const RETRY: u64 = 10_000;

impl World {
    pub(super) fn serve(&mut self, id: ServerId, request: &Rc<Request>) {
        let entry = match (&**request, self.settings.is_on(Rule::Sessions)) {
            (Request::Command { command, ticket: Some(ticket) }, false) if !request.is_read() => {
                Rc::new(Request::WithoutSession { command: command.clone(), ticket: *ticket })
            }
            _ => request.clone(),
        };
        let (logs_reads, host) = (self.protocol() != Protocol::Raft, self.host_mut(id));
        if !host.takes_requests() {
            let leader = host.followed();
            return self.reply(id, request, Outcome::Redirect(leader));
        }
        if request.is_read() && !logs_reads {
            return self.give(id, Input::Read(entry));
        }
        // Answers go by who asked, not by index: another leader may put something else there.
        let number = |request: &Request| request.ticket().map(|ticket| ticket.number);
        match host.unanswered.iter_mut().find(|other| other.client() == request.client()) {
            _ if request.ticket().is_none() => {
                host.polls.retain(|other| other != request);
                host.polls.push(request.clone());
            }
            Some(other) if number(other) < number(request) => *other = request.clone(),
            Some(_) => {}
            None => host.unanswered.push(request.clone()),
        }
        self.give(id, Input::Propose(entry));
    }

    /// With no client, and so with no answer.
    pub(super) fn propose(&mut self, id: ServerId, request: Request) {
        let request = Rc::new(request);
        self.history.call(request.clone(), self.time);
        self.give(id, Input::Propose(request));
    }

    fn reply(&mut self, id: ServerId, request: &Rc<Request>, outcome: Outcome) {
        if let Some(client) = request.client() {
            self.send(id.into(), client.into(), Message::Reply(request.clone(), outcome));
        }
    }

    pub(super) fn answer_read(&mut self, id: ServerId, request: Rc<Request>) {
        let host = self.host_mut(id);
        let Request::Poll { client, key, after } = &*request else {
            let answer = host.machine.store.apply(&request);
            return self.reply(id, &request, Outcome::Answer(answer));
        };
        // A poll is a read, so a deposed leader cannot keep a watcher with it.
        let values = host.store().changes(key, *after);
        host.drop_watcher(*client, key);
        host.watchers.push((request.clone(), after + values.len()));
        self.reply(id, &request, Outcome::Changes { after: *after, values });
    }

    pub(super) fn apply_request(&mut self, server: ServerId, index: Index, request: &Request) {
        let host = self.host_mut(server);
        if let Some(at) = host.polls.iter().position(|poll| **poll == *request) {
            let poll = host.polls.swap_remove(at);
            return self.answer_read(server, poll);
        }
        let known = request.ticket().is_some_and(|ticket| host.machine.has_applied(ticket));
        let answer = host.machine.apply(request);
        let asked = host.unanswered.iter().position(|other| other.ticket() == request.ticket());
        let asked = asked.map(|at| host.unanswered.swap_remove(at));

        let unguarded = matches!(request, Request::WithoutSession { .. });
        if known && unguarded {
            self.effects.push(Effect::Raft(server, Event::Unguarded(Safeguard::Sessions)));
        }
        match answer.clone().filter(|_| !known || unguarded) {
            Some(answer) => {
                self.follow_up(server, request, &answer);
                self.effects.push(Effect::Applied { server, index, answer });
            }
            None => self.effects.push(Effect::Repeated { server, index }),
        }
        if let Some((asked, answer)) = asked.zip(answer) {
            self.reply(server, &asked, Outcome::Answer(answer));
        }
        self.tell_watchers(server);
    }

    /// What a leader does besides, once a command has taken effect.
    fn follow_up(&mut self, id: ServerId, request: &Request, answer: &Answer) {
        match (request.command().map(|it| &**it), request.client()) {
            _ if answer.is_refusal() || !self.host(id).in_office() => {}
            (
                Some(
                    Command::Lease { name, .. }
                    | Command::Renew { name }
                    | Command::Revoke { name },
                ),
                _,
            ) => {
                self.count_down(id, name.clone());
            }
            (Some(Command::Unwatch { key }), Some(client)) => {
                self.host_mut(id).drop_watcher(client, key)
            }
            _ => {}
        }
    }

    fn tell_watchers(&mut self, id: ServerId) {
        for at in 0..self.host(id).watchers.len() {
            let host = self.host_mut(id);
            let (request, after) = host.watchers[at].clone();
            let Request::Poll { key, .. } = &*request else { continue };
            let values = host.store().changes(key, after);
            if !values.is_empty() {
                host.watchers[at].1 += values.len();
                self.reply(id, &request, Outcome::Changes { after, values });
            }
        }
    }

    /// A new leader cannot know how much of a lease's life was left, so each gets all of it.
    pub(super) fn take_office(&mut self, id: ServerId) {
        let names: Vec<_> =
            self.host(id).store().leases().map(|lease| lease.name.clone()).collect();
        names.into_iter().for_each(|name| self.count_down(id, name));
    }

    pub(super) fn leave_office(&mut self, id: ServerId) {
        self.stop_alarms_of(id);
        let host = self.host_mut(id);
        host.watchers.clear();
        host.polls.clear();
        host.appended_at.clear();
    }

    fn count_down(&mut self, id: ServerId, name: Text) {
        match self.host(id).store().lease(&name).and_then(|lease| lease.life) {
            Some(life) => self.set_alarm(Alarm::Lease(id, name), life),
            None => self.stop_alarm(&Alarm::Lease(id, name)),
        }
    }

    pub(super) fn expire(&mut self, id: ServerId, lease: Text) {
        let host = self.host(id);
        match host.store().lease(&lease).map(|it| it.version) {
            Some(version) if host.takes_requests() => {
                self.propose(id, Request::Expire { lease, version })
            }
            Some(_) => self.set_alarm(Alarm::Lease(id, lease), RETRY),
            None => {}
        }
    }
}
