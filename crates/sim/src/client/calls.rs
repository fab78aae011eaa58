//! How a client gets a request answered: it sends, follows redirects, times out, and tries the next
//! server (§8). A call that stays with its server does none of the last three.

use super::record;
use crate::environment::Environment;
use raft_core::{ServerId, ServerSet};
use raftlab_run::{Alarm, Answer, ClientEvent, ClientId, Message, Outcome, Request, Unserved};
use raftlab_script::{MAX_SERVERS, Micros, Text};
use std::rc::Rc;

/// A client's open calls: one for the command under way, and one for each watch.
///
/// A call is looked up by the key that it watches. `None` means the call for the command.
#[derive(Clone)]
pub(super) struct Calls {
    client: ClientId,
    /// The server that last answered, or that the client was last redirected to.
    leader: Option<ServerId>,
    open: Vec<Call>,
}

/// A request, and the search for a server that answers it.
#[derive(Clone)]
pub(super) struct Call {
    request: Rc<Request>,
    target: ServerId,
    heard: Heard,
    tried: ServerSet,
    /// The redirects followed since the last timeout.
    redirects: u8,
    stays: bool,
    /// The time of its first timeout.
    retrying_since: Option<Micros>,
}

/// What a call's target has said since the request was last sent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Heard {
    Nothing,
    NoLeader,
    WatchConfirmed,
}

/// What a reply leaves for the client to do.
pub(super) enum Reaction<'a> {
    Nothing,
    /// The command under way has this answer.
    Answered(&'a Answer),
    /// A watched key took these values, after its first `after` changes.
    Changed {
        key: &'a Text,
        after: usize,
        values: &'a [Option<Text>],
    },
}

fn watched_key(request: &Request) -> Option<&Text> {
    if let Request::Poll { key, .. } = request { Some(key) } else { None }
}

impl Call {
    /// A call that tries `target` first.
    pub fn new(request: Rc<Request>, target: ServerId) -> Self {
        Self {
            request,
            target,
            heard: Heard::Nothing,
            tried: ServerSet::default(),
            redirects: 0,
            stays: false,
            retrying_since: None,
        }
    }

    /// The same call, to be sent once and to no other server.
    pub fn staying(self) -> Self {
        Self { stays: true, ..self }
    }

    pub fn describe(&self) -> raftlab_run::Call {
        raftlab_run::Call {
            request: self.request.clone(),
            target: self.target,
            stays: self.stays,
            retrying_since: self.retrying_since,
            turned_away: self.heard == Heard::NoLeader,
            confirmations: None,
        }
    }
}

impl Calls {
    pub fn new(client: ClientId) -> Self {
        Self { client, leader: None, open: Vec::new() }
    }

    pub fn leader(&self) -> Option<ServerId> {
        self.leader
    }

    pub fn get(&self, key: Option<&Text>) -> Option<&Call> {
        self.open.iter().find(|call| watched_key(&call.request) == key)
    }

    pub fn end(&mut self, key: Option<&Text>, env: &mut Environment) {
        self.open.retain(|call| watched_key(&call.request) != key);
        env.clock.cancel_alarm(&Alarm::Call(self.client, key.cloned()));
    }

    /// Sends a call's request to its target, and starts to wait.
    pub fn send(&mut self, mut call: Call, env: &mut Environment) {
        let key = watched_key(&call.request).cloned();
        self.end(key.as_ref(), env);
        env.send(self.client.into(), call.target.into(), Message::Request(call.request.clone()));
        env.clock.set_alarm(Alarm::Call(self.client, key), env.settings.client_timeout);
        call.tried.insert(call.target);
        call.heard = Heard::Nothing;
        self.open.push(call);
    }

    /// Sends a call's request again. A watch sends `fresh_poll` in place of its last poll.
    pub fn time_out(
        &mut self,
        key: Option<&Text>,
        fresh_poll: Option<Rc<Request>>,
        env: &mut Environment,
    ) {
        let Some(mut call) = self.get(key).cloned() else { return };
        if let Some(poll) = fresh_poll {
            call.request = poll;
        }
        if call.heard == Heard::WatchConfirmed {
            return self.send(Call::new(call.request, call.target), env);
        }

        // Servers that have been tried wait their turn. Otherwise one that redirects to a dead
        // leader would keep the client from ever reaching the rest.
        let servers = env.network.servers();
        if (servers - call.tried).is_empty() {
            call.tried = ServerSet::default();
        }
        let at = call.target;
        let untried = servers - call.tried;
        let next = untried.iter().find(|other| *other > at).or(untried.iter().min()).unwrap_or(at);
        let turned_away = call.heard == Heard::NoLeader;
        record(self.client, ClientEvent::TimedOut { at, next, turned_away }, env);
        let retrying_since = call.retrying_since.or(Some(env.clock.now()));
        self.send(Call { target: next, redirects: 0, retrying_since, ..call }, env);
    }

    /// Handles a reply to `request`. A reply to a call that has ended is ignored.
    pub fn receive<'a>(
        &mut self,
        from: ServerId,
        request: &'a Request,
        outcome: &'a Outcome,
        env: &mut Environment,
    ) -> Reaction<'a> {
        let key = watched_key(request);
        let is_for = |call: &&mut Call| {
            watched_key(&call.request) == key && call.request.ticket() == request.ticket()
        };
        let Some(call) = self.open.iter_mut().find(is_for) else { return Reaction::Nothing };
        match *outcome {
            Outcome::Answer(ref answer) => {
                if !matches!(answer, Answer::Unserved(_)) {
                    self.leader = Some(from);
                }
                self.end(None, env);
                return Reaction::Answered(answer);
            }
            Outcome::Changes { after, ref values } => {
                if from == call.target {
                    call.heard = Heard::WatchConfirmed;
                    self.leader = Some(from);
                }
                if let Some(key) = key {
                    return Reaction::Changed { key, after, values };
                }
            }
            Outcome::Redirect(_) if from != call.target => {}
            Outcome::Redirect(_) if call.stays => {
                self.end(None, env);
                return Reaction::Answered(&Answer::Unserved(Unserved::Refused));
            }
            // With a safety rule off, redirects can run in a circle, so their number is bounded.
            Outcome::Redirect(Some(to)) if call.redirects < MAX_SERVERS => {
                let redirected = Call { target: to, redirects: call.redirects + 1, ..call.clone() };
                self.leader = Some(to);
                record(self.client, ClientEvent::Redirected { by: from, to }, env);
                self.send(redirected, env);
            }
            Outcome::Redirect(_) => {
                call.heard = Heard::NoLeader;
                record(self.client, ClientEvent::ToldNoLeader { by: from }, env);
            }
        }
        Reaction::Nothing
    }
}
