//! Clients. Each sends one command at a time, and may also watch keys and keep leases alive.
//!
//! This file has what a client wants done. [`calls`] has how it finds a server that answers.

mod calls;

use crate::environment::Environment;
use calls::{Call, Calls, Reaction};
use raft_core::ServerId;
use raftlab_run::{
    Alarm, Answer, ClientEvent, ClientId, Effect, Message, Outcome, Pile, Request, Ticket, Unserved,
};
use raftlab_script::{Command, Micros, Text};
use std::collections::VecDeque;
use std::rc::Rc;

/// All clients, in the order of their ids.
#[derive(Clone, Default)]
pub struct Clients(Vec<Client>);

impl Clients {
    /// The clients in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = &Client> {
        self.0.iter()
    }

    /// The client with this id, if the script has mentioned it.
    pub fn get(&self, id: ClientId) -> Option<&Client> {
        self.iter().find(|client| client.id == id)
    }

    /// A client exists from its first mention.
    pub(crate) fn get_or_add(&mut self, id: ClientId, env: &mut Environment) -> &mut Client {
        let place = self.0.binary_search_by_key(&id, Client::id).unwrap_or_else(|place| {
            self.0.insert(place, Client::new(id));
            env.network.connect(id.into());
            place
        });
        &mut self.0[place]
    }
}

/// One client.
#[derive(Clone)]
pub struct Client {
    id: ClientId,
    /// How many commands it has begun to send. This numbers its tickets.
    commands_begun: u64,
    /// The commands that have no answer yet. The first is under way.
    queue: VecDeque<Job>,
    calls: Calls,
    /// See [`raftlab_run::Client::home`].
    home: Option<ServerId>,
    /// The last of its user's commands that was answered, with the answer.
    last_answered: Option<(Rc<Command>, Answer)>,
    watches: Vec<Watch>,
    /// The leases that it keeps alive, each with the time between renewals.
    renewals: Vec<(Text, Micros)>,
}

/// A command in a client's queue.
#[derive(Clone)]
struct Job {
    command: Rc<Command>,
    /// The server to try first, if the script names one.
    via: Option<ServerId>,
    /// It goes to that server only, and once.
    stays: bool,
    /// The client made it up to keep a lease alive, so no script line waits for its answer.
    is_renewal: bool,
}

/// A key that a client watches, or has watched.
#[derive(Clone)]
pub struct Watch {
    key: Text,
    /// The number of the change that is to come next.
    next_change: usize,
    seen: Pile<Option<Text>>,
}

impl Watch {
    /// The watched key.
    pub fn key(&self) -> &Text {
        &self.key
    }

    /// The values that the key has been seen to take, in order. `None` is a deletion.
    pub fn seen(&self) -> &Pile<Option<Text>> {
        &self.seen
    }
}

impl Client {
    /// The client's number.
    pub fn id(&self) -> ClientId {
        self.id
    }

    /// Its user's commands that have no answer yet, the oldest first.
    pub fn waiting(&self) -> impl Iterator<Item = &Command> {
        self.users_jobs().map(|job| &*job.command)
    }

    /// Whether one of its user's commands has no answer yet.
    pub fn is_waiting(&self) -> bool {
        self.waiting().next().is_some()
    }

    /// The last of its user's commands that was answered, with the answer.
    pub fn last_answered(&self) -> Option<(&Command, &Answer)> {
        self.last_answered.as_ref().map(|(command, answer)| (&**command, answer))
    }

    /// The answer to its user's last command, once that has come.
    pub fn result(&self) -> Option<&Answer> {
        self.last_answered().filter(|_| !self.is_waiting()).map(|(_, answer)| answer)
    }

    /// Its watches, including those that it has ended.
    pub fn watches(&self) -> &[Watch] {
        &self.watches
    }

    fn new(id: ClientId) -> Self {
        Self {
            id,
            commands_begun: 0,
            queue: VecDeque::new(),
            calls: Calls::new(id),
            home: None,
            last_answered: None,
            watches: Vec::new(),
            renewals: Vec::new(),
        }
    }

    /// The client as a frame shows it, but for the confirmations, which only a server knows.
    pub(crate) fn describe(&self) -> raftlab_run::Client {
        let watch = self.watches.last().map(|watch| raftlab_run::Watch {
            key: watch.key.clone(),
            last_change: watch.seen.last().cloned(),
        });
        raftlab_run::Client {
            id: self.id,
            leader: self.calls.leader(),
            home: self.home,
            waiting: self.users_jobs().next().map(|job| job.command.clone()),
            last_answered: self.last_answered.clone(),
            call: self.calls.get(None).map(Call::describe),
            watch,
        }
    }

    fn users_jobs(&self) -> impl Iterator<Item = &Job> {
        self.queue.iter().filter(|job| !job.is_renewal)
    }

    pub(crate) fn queue_length(&self) -> usize {
        self.queue.len()
    }

    /// The names of the leases that it keeps alive.
    pub(crate) fn renewing(&self) -> impl Iterator<Item = &Text> {
        self.renewals.iter().map(|(lease, _)| lease)
    }

    pub(crate) fn set_home(&mut self, server: ServerId) {
        self.home = Some(server);
    }

    /// Takes a command from its user.
    pub(crate) fn submit(
        &mut self,
        command: Rc<Command>,
        via: Option<ServerId>,
        stays: bool,
        env: &mut Environment,
    ) {
        self.enqueue(Job { command, via, stays, is_renewal: false }, env);
    }

    fn enqueue(&mut self, job: Job, env: &mut Environment) {
        let ahead = self.queue.len();
        self.queue.push_back(job);
        if ahead == 0 {
            self.begin_next_job(env);
        } else {
            record(self.id, ClientEvent::Queued { ahead }, env);
        }
    }

    fn begin_next_job(&mut self, env: &mut Environment) {
        let Some(job) = self.queue.front() else { return };
        let first_server = env.network.servers().iter().next();
        let Some(to) = job.via.or(self.calls.leader()).or(first_server) else { return };
        self.commands_begun += 1;
        let ticket = Some(Ticket { client: self.id, number: self.commands_begun });
        let request = Rc::new(Request::Command { command: job.command.clone(), ticket });
        env.checkers.called(request.clone(), env.clock.now());
        record(self.id, ClientEvent::Called { request: request.clone(), to }, env);
        let call = Call::new(request, to);
        self.calls.send(if job.stays { call.staying() } else { call }, env);
    }

    /// The server and the ticket of the command under way, if that stays with its server.
    pub(crate) fn connection(&self) -> Option<(ServerId, Ticket)> {
        let server = self.queue.front().filter(|job| job.stays)?.via?;
        Some((server, Ticket { client: self.id, number: self.commands_begun }))
    }

    /// The time is up for a command that stays with its server. The client waits on while the server
    /// holds the connection open, or a message is on its way over it.
    pub(crate) fn check_connection(&mut self, is_held_open: bool, env: &mut Environment) {
        let Some(call) = self.calls.get(None).map(Call::describe) else { return };
        let is_in_use = env.network.messages().iter().any(|envelope| match &envelope.message {
            Message::Reply(request, _) => *request == call.request,
            message => matches!(message, Message::Request(request) if *request == call.request),
        });
        if is_held_open || is_in_use {
            env.clock.set_alarm(Alarm::Call(self.id, None), env.settings.client_timeout);
        } else {
            self.calls.end(None, env);
            self.finish_job(&call.request, &Answer::Unserved(Unserved::Unknown), env);
        }
    }

    /// The time is up for the command under way, or for the watch of this key.
    pub(crate) fn time_out(&mut self, key: Option<&Text>, env: &mut Environment) {
        let fresh_poll = key.map(|key| self.poll(key));
        self.calls.time_out(key, fresh_poll, env);
    }

    /// Handles a server's reply to `request`.
    pub(crate) fn receive(
        &mut self,
        from: ServerId,
        request: &Rc<Request>,
        outcome: &Outcome,
        env: &mut Environment,
    ) {
        match self.calls.receive(from, request, outcome, env) {
            Reaction::Nothing => {}
            Reaction::Answered(answer) => self.finish_job(request, answer, env),
            Reaction::Changed { key, after, values } => self.see_changes(key, after, values, env),
        }
    }

    fn finish_job(&mut self, request: &Rc<Request>, answer: &Answer, env: &mut Environment) {
        let event = ClientEvent::Answered { request: request.clone(), answer: answer.clone() };
        record(self.id, event, env);
        // To the checker, a command that was not served is one that never got an answer.
        if !matches!(answer, Answer::Unserved(_)) {
            env.checkers.answered(request, answer.clone(), env.clock.now());
            env.report_violations();
        }

        let Some(job) = self.queue.pop_front() else { return };
        if !job.is_renewal {
            self.last_answered = Some((job.command.clone(), answer.clone()));
        }
        match (&*job.command, answer) {
            (Command::Renew { name }, Answer::NoLease) => self.keep_alive(name.clone(), None, env),
            (Command::Watch { key }, &Answer::Watching(earlier_changes)) => {
                self.begin_watch(key, earlier_changes, env);
            }
            (_, Answer::Unserved(_)) => {}
            (Command::Unwatch { key }, _) => self.calls.end(Some(key), env),
            _ => {}
        }
        self.begin_next_job(env);
    }

    fn begin_watch(&mut self, key: &Text, earlier_changes: usize, env: &mut Environment) {
        let Some(leader) = self.calls.leader() else { return };
        if self.calls.get(Some(key)).is_some() {
            return;
        }
        self.watches.retain(|watch| watch.key != *key);
        let seen = Pile::default();
        self.watches.push(Watch { key: key.clone(), next_change: earlier_changes, seen });
        self.calls.send(Call::new(self.poll(key), leader), env);
    }

    /// A request for the changes to a key that it has not seen.
    fn poll(&self, key: &Text) -> Rc<Request> {
        let watch = self.watches.iter().find(|watch| watch.key == *key);
        let after = watch.map_or(0, |watch| watch.next_change);
        Rc::new(Request::Poll { client: self.id, key: key.clone(), after })
    }

    /// Takes only the changes that come next. A repeat is old, and the next poll fills a gap.
    fn see_changes(
        &mut self,
        key: &Text,
        after: usize,
        values: &[Option<Text>],
        env: &mut Environment,
    ) {
        let Some(watch) = self.watches.iter_mut().find(|watch| watch.key == *key) else { return };
        for (number, value) in (after..).zip(values) {
            if number == watch.next_change {
                watch.next_change += 1;
                watch.seen.push(value.clone());
                record(self.id, ClientEvent::Saw { key: key.clone(), value: value.clone() }, env);
            }
        }
    }

    /// Starts to renew a lease at this interval, or with `None` stops.
    pub(crate) fn keep_alive(&mut self, lease: Text, every: Option<Micros>, env: &mut Environment) {
        self.renewals.retain(|(other, _)| *other != lease);
        let alarm = Alarm::Renewal(self.id, lease.clone());
        match every {
            Some(interval) => {
                self.renewals.push((lease, interval));
                env.clock.set_alarm(alarm, interval);
            }
            None => env.clock.cancel_alarm(&alarm),
        }
    }

    /// Renews a lease, unless its last renewal is still in the queue, and sets the next reminder.
    pub(crate) fn renew(&mut self, lease: Text, env: &mut Environment) {
        let renewal = self.renewals.iter().find(|(other, _)| *other == lease);
        let every = renewal.map(|(_, interval)| *interval);
        let command = Rc::new(Command::Renew { name: lease.clone() });
        if self.queue.iter().all(|job| job.command != command) {
            self.enqueue(Job { command, via: None, stays: false, is_renewal: true }, env);
        }
        self.keep_alive(lease, every, env);
    }
}

fn record(client: ClientId, event: ClientEvent, env: &mut Environment) {
    env.journal.record(Effect::Client(client, event));
}
