//! Clients, and the operations that they have called.

use crate::{Answer, ClientId, Envelope, Frame, Instant, Message, Request};
use raft_core::{ServerId, ServerSet};
use raftlab_script::{Command, Micros, Text};
use std::rc::Rc;

/// A client at one moment.
#[derive(Clone, Debug)]
pub struct Client {
    /// Its number.
    pub id: ClientId,
    /// The server that last answered it, or that it was last redirected to.
    pub leader: Option<ServerId>,
    /// The server that it is best drawn near: the last that it stayed with, or the first that it
    /// called if it joined a network with cuts.
    pub home: Option<ServerId>,
    /// The oldest of its user's commands that has no answer yet.
    pub waiting: Option<Rc<Command>>,
    /// The last of its user's commands that was answered, with the answer.
    pub last_answered: Option<(Rc<Command>, Answer)>,
    /// The command that it is sending now. This may be a renewal of its own making.
    pub call: Option<Call>,
    /// The watch that it began last.
    pub watch: Option<Watch>,
}

/// A client's attempt to get one command answered.
#[derive(Clone, Debug)]
pub struct Call {
    /// What it asks.
    pub request: Rc<Request>,
    /// The server that it is trying.
    pub target: ServerId,
    /// It tries no other server, and does not send the request again.
    pub stays: bool,
    /// When it first timed out, if it has. Every request from then on is a retry.
    pub retrying_since: Option<Micros>,
    /// That server has replied that it knows no leader.
    pub turned_away: bool,
    /// If that server is holding the request as a read: the voters that have since confirmed that
    /// it still leads.
    pub confirmations: Option<ServerSet>,
}

impl Frame<'_> {
    /// Whether a message carries a command that its client is sending again after a timeout.
    pub fn is_retry(&self, envelope: &Envelope) -> bool {
        let Message::Request(request) = &envelope.message else { return false };
        let call = request.client().and_then(|id| self.client(id)?.call.as_ref());
        call.filter(|call| call.request == *request)
            .and_then(|call| call.retrying_since)
            .is_some_and(|since| envelope.sent >= since)
    }
}

/// A key that a client watches.
#[derive(Clone, Debug)]
pub struct Watch {
    /// The key.
    pub key: Text,
    /// The last change that the client has seen. The inner `None` is a deletion.
    pub last_change: Option<Option<Text>>,
}

/// A request from its call to its answer, as linearizability sees it.
#[derive(Clone, Debug)]
pub struct Operation {
    /// What was asked.
    pub request: Rc<Request>,
    /// When it was first sent.
    pub call: Instant,
    /// When the answer came, and what it was.
    pub answer: Option<(Instant, Answer)>,
}
