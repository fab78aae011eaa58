//! The connections of clients that stay with one server (`submit … via S1 only`).
//!
//! Such a client never retries, so the server tells it when its command can no longer commit. That
//! is not yet so when the entry is struck out of this server's log: another server may still hold
//! it, and get it committed (Figure 8).

use super::Host;
use crate::environment::Environment;
use paxos_core::Slot;
use raft_core::{ServerSet, Term};
use raftlab_run::{Answer, Effect, Epoch, Outcome, Request, Server, Ticket, Unserved};
use std::rc::Rc;

/// A command that this server has taken and not applied. A crash breaks the connection.
#[derive(Clone)]
pub(super) struct Connection {
    request: Rc<Request>,
    ticket: Ticket,
    place: Place,
}

/// Where a command was proposed.
#[derive(Clone, Copy)]
enum Place {
    /// In a Raft log, in this term.
    Term(Term),
    /// In this Multi-Paxos slot.
    Slot(Slot),
    /// A proposer with no leader tries one slot after another, and so loses no command.
    AnySlot,
}

impl Place {
    /// Whether the server would have applied a command from here by now, if it were ever to.
    fn is_passed_by(self, server: &Server) -> bool {
        match self {
            // Terms never fall along a log, so no entry of this term can follow one of a later.
            Self::Term(term) => server.term_at(server.commit_index) > Some(term),
            Self::Slot(slot) => server.commit_index >= slot,
            Self::AnySlot => false,
        }
    }
}

impl Host {
    /// Serves a request, and keeps its client's connection open if the command goes into the log.
    pub(crate) fn serve_connected(&mut self, request: &Rc<Request>, env: &mut Environment) {
        let is_logged = self.takes_requests() && (!request.is_read() || self.driver.logs_reads());
        self.serve(request, env);
        let Some(ticket) = request.ticket().filter(|_| is_logged) else { return };
        let offered_slot = |effect: &Effect| match effect {
            Effect::Paxos(_, paxos_core::Event::Offering { slot, .. }) => Some(*slot),
            _ => None,
        };
        let slot = env.journal.effects().iter().find_map(offered_slot).filter(|_| self.is_leader());
        let place = match self.epoch() {
            Epoch::Term(term) => Place::Term(term),
            Epoch::Ballot(_) => slot.map_or(Place::AnySlot, Place::Slot),
        };
        // If the network has duplicated the request, the later copy is the last that can commit.
        self.connections.retain(|other| other.ticket.client != ticket.client);
        self.connections.push(Connection { request: request.clone(), ticket, place });
        self.close_settled_connections(env);
    }

    /// Whether the client with this ticket can still hope for word from this server.
    pub(crate) fn is_connected(&self, ticket: Ticket) -> bool {
        self.paused || self.connections.iter().any(|connection| connection.ticket == ticket)
    }

    /// Closes the connections whose commands have been applied, or never will be.
    pub(super) fn close_settled_connections(&mut self, env: &mut Environment) {
        if self.connections.is_empty() {
            return;
        }
        for connection in std::mem::take(&mut self.connections) {
            if self.service.machine().has_applied(connection.ticket) {
                continue;
            }
            if connection.place.is_passed_by(&self.describe(env.clock.now(), ServerSet::default()))
            {
                let (_, _, mut io) = self.parts(env);
                io.reply(&connection.request, Outcome::Answer(Answer::Unserved(Unserved::Lost)));
            } else {
                self.connections.push(connection);
            }
        }
    }
}
