//! Which rules of the protocol an event applied, for the Rules panel.

use crate::explainer::explainer;
use crate::{paxos, raft};
use raft_core::{ServerId, Timer};
use raftlab_run::protocol::{Clause, Transition};
use raftlab_run::{Alarm, Cause, Effect, Frame, Node};
use raftlab_script::Action;

/// The parts of a protocol's [`Description`](raftlab_run::protocol::Description) that one event
/// applied.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fired {
    /// The server that applied them. `None` if nothing fired.
    pub server: Option<ServerId>,
    /// The sentences of the protocol's summary, in the order applied.
    pub clauses: Vec<Clause>,
    /// The changes of role.
    pub transitions: Vec<Transition>,
}

impl Fired {
    pub(crate) fn add(
        &mut self,
        server: ServerId,
        clauses: &[Clause],
        transition: Option<Transition>,
    ) {
        if !clauses.is_empty() || transition.is_some() {
            self.server = Some(server);
            self.clauses.extend(clauses);
            self.transitions.extend(transition);
        }
    }

    /// The names by which the page knows the clauses and the transitions.
    pub fn names(&self) -> Vec<&'static str> {
        let clauses = self.clauses.iter().map(|clause| clause.name());
        clauses.chain(self.transitions.iter().map(|transition| transition.name())).collect()
    }
}

/// The rules that the latest event applied.
pub fn fired(frame: &Frame) -> Fired {
    let mut fired = Fired::default();
    match *frame.cause {
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat))
        | Cause::Action(Action::Heartbeat(_), Some(Node::Server(server))) => {
            fired.add(server, &[Clause::Heartbeat], None);
        }
        Cause::Action(Action::Restart(_), Some(Node::Server(server))) => {
            explainer(frame).fire_restart(server, &mut fired);
        }
        _ => {}
    }
    for effect in frame.effects.iter() {
        match *effect {
            Effect::Applied { server, .. } => fired.add(server, &[Clause::Apply], None),
            Effect::Raft(server, event) => {
                fired.add(server, raft::clauses(event), raft::transition(event))
            }
            Effect::Paxos(server, event) => {
                fired.add(server, paxos::clause(frame.server(server), event).as_slice(), None);
            }
            _ => {}
        }
    }
    fired
}
