//! A client's state. `world/clients.rs` has what it does.

use crate::{Answer, ClientId, Pile, Request};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{Command, Micros, Text};
use std::collections::VecDeque;
use std::rc::Rc;

#[derive(Clone)]
pub struct Client {
    pub id: ClientId,
    /// Where it was last answered, or sent.
    pub leader: Option<ServerId>,
    /// How many commands it has begun.
    pub(crate) begun: u64,
    /// The first is under way.
    pub(crate) jobs: VecDeque<Job>,
    /// One for the command under way, and one for each watch.
    pub(crate) calls: Vec<Call>,
    pub(crate) last: Option<(Rc<Command>, Answer)>,
    pub(crate) watches: Vec<Watch>,
    /// The leases that it keeps alive, and how often.
    pub(crate) renewals: Vec<(Text, Micros)>,
}

#[derive(Clone)]
pub(crate) struct Job {
    pub command: Rc<Command>,
    pub via: Option<ServerId>,
    /// It keeps a lease alive: no script line waits for its answer.
    pub automatic: bool,
}

/// A request, and the search for a server that answers it.
#[derive(Clone)]
pub struct Call {
    pub request: Rc<Request>,
    pub target: ServerId,
    /// What the target has said since the request was last sent.
    pub heard: Heard,
    pub(crate) tried: ServerSet,
    pub(crate) redirects: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heard {
    Nothing,
    NoLeader,
    /// It has confirmed a watch.
    Changes,
}

#[derive(Clone)]
pub struct Watch {
    pub key: Text,
    /// How many changes of the key lie behind it.
    pub(crate) cursor: usize,
    /// `None` is a deletion.
    pub seen: Pile<Option<Text>>,
}

/// What a call is for: the command, or the watch of this key.
pub(crate) fn lane(request: &Request) -> Option<&Text> {
    if let Request::Poll { key, .. } = request { Some(key) } else { None }
}

impl Client {
    pub(crate) fn new(id: ClientId) -> Self {
        Self {
            id,
            leader: None,
            begun: 0,
            jobs: VecDeque::new(),
            calls: Vec::new(),
            last: None,
            watches: Vec::new(),
            renewals: Vec::new(),
        }
    }

    /// The submitted commands that have no answer yet, oldest first.
    pub fn waiting(&self) -> impl Iterator<Item = &Command> {
        self.jobs.iter().filter(|job| !job.automatic).map(|job| &*job.command)
    }

    pub fn is_waiting(&self) -> bool {
        self.waiting().next().is_some()
    }

    /// The last submitted command that was answered, and the answer.
    pub fn last_answered(&self) -> Option<(&Command, &Answer)> {
        self.last.as_ref().map(|(command, answer)| (&**command, answer))
    }

    /// The answer to its last command.
    pub fn result(&self) -> Option<&Answer> {
        self.last_answered().filter(|_| !self.is_waiting()).map(|(_, answer)| answer)
    }

    /// For the command under way.
    pub fn call(&self) -> Option<&Call> {
        self.call_in(None)
    }

    pub(crate) fn call_in(&self, key: Option<&Text>) -> Option<&Call> {
        self.calls.iter().find(|call| lane(&call.request) == key)
    }

    /// Also those that it has ended.
    pub fn watches(&self) -> &[Watch] {
        &self.watches
    }

    pub fn is_watching(&self, key: &Text) -> bool {
        self.call_in(Some(key)).is_some()
    }

    pub fn renewals(&self) -> &[(Text, Micros)] {
        &self.renewals
    }
}
