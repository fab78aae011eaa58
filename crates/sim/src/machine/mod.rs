//! The state machine: a key-value store, and the sessions that filter out repeated commands.
//! A snapshot holds all of it.

mod coordination;
mod store;

use raftlab_run::{Answer, Request, SnapshotData, Ticket};

pub use store::Store;

/// What the committed entries have built on one server.
#[derive(Clone, Default)]
pub(crate) struct Machine {
    store: Store,
    /// Each client's last command, and its answer. A client sends one at a time, so one is enough.
    sessions: Vec<(Ticket, Answer)>,
}

impl Machine {
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Answers a request that changes nothing, and so needs no session.
    pub fn read(&mut self, request: &Request) -> Answer {
        self.store.apply(request)
    }

    /// The state machine that a snapshot holds.
    pub fn restore(data: &SnapshotData) -> Self {
        data.downcast_ref::<Self>().expect("the simulator makes all its own snapshots").clone()
    }

    /// Whether that command, or a later one of the same client, has been applied.
    pub fn has_applied(&self, ticket: Ticket) -> bool {
        self.sessions
            .iter()
            .any(|(last, _)| last.client == ticket.client && last.number >= ticket.number)
    }

    /// Applies a request, or answers a repeat from its client's session (§8). Returns `None` for a
    /// repeat so late that its client has gone on to its next command.
    pub fn apply(&mut self, request: &Request) -> Option<Answer> {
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
        self.session_answer(ticket)
    }

    /// The stored answer to a command, if it is the last that its client has had applied.
    pub fn session_answer(&self, ticket: Ticket) -> Option<Answer> {
        self.sessions.iter().find(|(last, _)| *last == ticket).map(|(_, answer)| answer.clone())
    }
}
