//! What clients do: send, follow redirects, time out and try the next server; renew and watch.

use super::World;
use crate::client::{Job, Watch, lane};
use crate::{
    Alarm, Answer, Call, Client, ClientEvent, ClientId, Effect, Heard, Message, Outcome, Pile,
    Request, Ticket,
};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{Command, MAX_SERVERS, Micros, Text};
use std::rc::Rc;

impl World {
    /// A client exists from its first mention.
    pub(super) fn client_mut(&mut self, id: ClientId) -> &mut Client {
        let at = self.clients.binary_search_by_key(&id, |client| client.id).unwrap_or_else(|at| {
            self.clients.insert(at, Client::new(id));
            self.network.add(id.into());
            at
        });
        &mut self.clients[at]
    }

    fn tell(&mut self, id: ClientId, event: ClientEvent) {
        self.effects.push(Effect::Client(id, event));
    }

    pub(super) fn submit(&mut self, id: ClientId, job: Job) {
        let jobs = &mut self.client_mut(id).jobs;
        jobs.push_back(job);
        match jobs.len() - 1 {
            0 => self.begin_job(id),
            ahead => self.tell(id, ClientEvent::Queued { ahead }),
        }
    }

    fn begin_job(&mut self, id: ClientId) {
        let (any, client) = (self.hosts[0].id, self.client_mut(id));
        let Some(Job { command, via, .. }) = client.jobs.front().cloned() else { return };
        client.begun += 1;
        let (ticket, to) =
            (Ticket { client: id, number: client.begun }, via.or(client.leader).unwrap_or(any));
        let request = Rc::new(Request::Command { command, ticket: Some(ticket) });
        self.follow_commits();
        self.history.call(request.clone(), self.time);
        self.tell(id, ClientEvent::Called { request: request.clone(), to });
        self.place(id, first_call(request, to));
    }

    /// Sends the request to the call's target, and starts waiting.
    fn place(&mut self, id: ClientId, mut call: Call) {
        let (request, target) = (call.request.clone(), call.target);
        call.tried.insert(target);
        self.hang_up(id, lane(&request));
        self.client_mut(id).calls.push(Call { heard: Heard::Nothing, ..call });
        self.send(id.into(), target.into(), Message::Request(request.clone()));
        self.set_alarm(Alarm::Call(id, lane(&request).cloned()), self.settings.client_timeout);
    }

    fn hang_up(&mut self, id: ClientId, key: Option<&Text>) {
        self.client_mut(id).calls.retain(|call| lane(&call.request) != key);
        self.stop_alarm(&Alarm::Call(id, key.cloned()));
    }

    pub(super) fn lose_patience(&mut self, id: ClientId, key: Option<Text>) {
        let (servers, client) = (self.servers(), self.client_mut(id));
        let Some(mut call) = client.call_in(key.as_ref()).cloned() else { return };
        if let Some(key) = &key {
            call.request = poll(client, key);
        }
        if call.heard == Heard::Changes {
            return self.place(id, first_call(call.request, call.target));
        }
        // Servers that were tried wait their turn, or one that redirects to a dead leader would keep
        // the client from ever reaching the rest.
        if (servers - call.tried).is_empty() {
            call.tried = ServerSet::default();
        }
        let (at, untried) = (call.target, (servers - call.tried).iter());
        let next = untried.clone().find(|other| *other > at).or(untried.min()).unwrap_or(at);
        self.tell(
            id,
            ClientEvent::TimedOut { at, next, turned_away: call.heard == Heard::NoLeader },
        );
        self.place(id, Call { target: next, redirects: 0, ..call });
    }

    pub(super) fn hear_reply(
        &mut self,
        id: ClientId,
        from: ServerId,
        request: &Rc<Request>,
        outcome: &Outcome,
    ) {
        let client = self.client_mut(id);
        let asked = |call: &&mut Call| {
            lane(&call.request) == lane(request) && call.request.ticket() == request.ticket()
        };
        let Some(call) = client.calls.iter_mut().find(asked) else { return };
        match *outcome {
            Outcome::Answer(ref answer) => {
                client.leader = Some(from);
                self.finish_job(id, request, answer);
            }
            Outcome::Changes { after, ref values } => {
                if from == call.target {
                    (call.heard, client.leader) = (Heard::Changes, Some(from));
                }
                self.take_changes(id, lane(request), after, values);
            }
            Outcome::Redirect(_) if from != call.target => {}
            // Only with a safety rule off can redirects run in a circle.
            Outcome::Redirect(Some(to)) if call.redirects < MAX_SERVERS => {
                let call = Call { target: to, redirects: call.redirects + 1, ..call.clone() };
                client.leader = Some(to);
                self.tell(id, ClientEvent::Redirected { by: from, to });
                self.place(id, call);
            }
            Outcome::Redirect(_) => {
                call.heard = Heard::NoLeader;
                self.tell(id, ClientEvent::ToldNoLeader { by: from });
            }
        }
    }

    fn finish_job(&mut self, id: ClientId, request: &Rc<Request>, answer: &Answer) {
        self.hang_up(id, None);
        self.tell(id, ClientEvent::Answered { request: request.clone(), answer: answer.clone() });
        self.judge(request, answer);
        let client = self.client_mut(id);
        let Some(Job { command, automatic, .. }) = client.jobs.pop_front() else { return };
        if !automatic {
            client.last = Some((command.clone(), answer.clone()));
        }
        match (&*command, answer) {
            (Command::Renew { name }, Answer::NoLease) => self.keep_alive(id, name.clone(), None),
            (Command::Watch { key }, Answer::Watching(cursor)) => {
                self.begin_watch(id, key, *cursor)
            }
            (Command::Unwatch { key }, _) => self.hang_up(id, Some(key)),
            _ => {}
        }
        self.begin_job(id);
    }

    /// Brings the linearizability checker up to what is committed. A run with no client never asks.
    fn follow_commits(&mut self) {
        while let Some(content) = self.checker.committed(self.history.followed) {
            self.history.followed += 1;
            if let raft_core::Content::Command(Some(request)) = content {
                self.history.follow(request);
            }
        }
    }

    fn judge(&mut self, request: &Request, answer: &Answer) {
        self.follow_commits();
        if let Some(operation) = self.history.answer(request, answer.clone(), self.time) {
            let known = self.violations().len();
            self.checker.now = self.time;
            self.checker.not_linearizable(operation);
            self.report_violations(known);
        }
    }

    fn begin_watch(&mut self, id: ClientId, key: &Text, cursor: usize) {
        let client = self.client_mut(id);
        let Some(target) = client.leader.filter(|_| !client.is_watching(key)) else { return };
        client.watches.retain(|watch| watch.key != *key);
        client.watches.push(Watch { key: key.clone(), cursor, seen: Pile::default() });
        let call = first_call(poll(client, key), target);
        self.place(id, call);
    }

    /// Takes only the changes that come next: a repeat is old, and a gap is filled by the next poll.
    fn take_changes(
        &mut self,
        id: ClientId,
        key: Option<&Text>,
        after: usize,
        values: &[Option<Text>],
    ) {
        for (number, value) in (after..).zip(values) {
            let is_next = |watch: &&mut Watch| Some(&watch.key) == key && watch.cursor == number;
            if let Some(watch) = self.client_mut(id).watches.iter_mut().find(is_next) {
                watch.cursor += 1;
                watch.seen.push(value.clone());
                let key = watch.key.clone();
                self.tell(id, ClientEvent::Saw { key, value: value.clone() });
            }
        }
    }

    pub(super) fn keep_alive(&mut self, id: ClientId, lease: Text, every: Option<Micros>) {
        let renewals = &mut self.client_mut(id).renewals;
        renewals.retain(|(other, _)| *other != lease);
        renewals.extend(every.map(|time| (lease.clone(), time)));
        match every {
            Some(time) => self.set_alarm(Alarm::Renewal(id, lease), time),
            None => self.stop_alarm(&Alarm::Renewal(id, lease)),
        }
    }

    pub(super) fn renew(&mut self, id: ClientId, lease: Text) {
        let client = self.client_mut(id);
        let every =
            client.renewals.iter().find(|(other, _)| *other == lease).map(|(_, time)| *time);
        let command = Rc::new(Command::Renew { name: lease.clone() });
        if client.jobs.iter().all(|job| job.command != command) {
            self.submit(id, Job { command, via: None, automatic: true });
        }
        self.keep_alive(id, lease, every);
    }
}

fn first_call(request: Rc<Request>, target: ServerId) -> Call {
    Call { request, target, heard: Heard::Nothing, tried: ServerSet::default(), redirects: 0 }
}

fn poll(client: &Client, key: &Text) -> Rc<Request> {
    let after =
        client.watches.iter().find(|watch| watch.key == *key).map_or(0, |watch| watch.cursor);
    Rc::new(Request::Poll { client: client.id, key: key.clone(), after })
}
