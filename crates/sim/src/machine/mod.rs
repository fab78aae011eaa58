//! The state machine: a store, behind sessions that filter out repeated commands. A snapshot holds
//! all of it.

mod coordination;
mod store;

use crate::{Answer, Request, Ticket};
use raftlab_run::SnapshotData;

pub use coordination::Lease;
pub use store::Store;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Machine {
    pub store: Store,
    /// Each client's last command, and its answer. A client sends one at a time, so one is enough.
    sessions: Vec<(Ticket, Answer)>,
}

impl Machine {
    /// The state machine that a snapshot holds.
    pub(crate) fn restore(data: &SnapshotData) -> Self {
        data.downcast_ref::<Self>().expect("the simulator makes all its own snapshots").clone()
    }

    /// Whether that command, or a later one of the same client, has been applied.
    pub fn has_applied(&self, ticket: Ticket) -> bool {
        self.sessions
            .iter()
            .any(|(last, _)| last.client == ticket.client && last.number >= ticket.number)
    }

    /// `None` for a repeat so late that its client has gone on to its next command.
    pub(crate) fn apply(&mut self, request: &Request) -> Option<Answer> {
        let Some(ticket) = request.ticket() else { return Some(self.store.apply(request)) };
        if !self.has_applied(ticket) {
            let answer = self.store.apply(request);
            self.sessions.retain(|(last, _)| last.client != ticket.client);
            self.sessions.push((ticket, answer.clone()));
            return Some(answer);
        }
        if matches!(request, Request::WithoutSession { .. }) {
            return Some(self.store.apply(request));
        }
        self.sessions.iter().find(|(last, _)| *last == ticket).map(|(_, answer)| answer.clone())
    }
}
