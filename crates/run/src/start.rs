//! A Raft cluster's first state, and whether a run could have led there.

use raft_core::LogEnd;
use raftlab_possible::{Answer, Given, Obstacle, decide};
use raftlab_script::State;
use std::cell::OnceCell;

/// The first state that a script's `state` lines have given a Raft cluster.
pub struct Start {
    /// One for each server, in the order of their ids, and each with its term.
    pub states: Vec<State>,
    answer: OnceCell<Answer>,
}

impl Start {
    /// Takes one state for each server, in the order of their ids.
    pub fn new(states: Vec<State>) -> Self {
        Self { states, answer: OnceCell::new() }
    }

    /// The servers as the search takes them.
    pub fn given(&self) -> Vec<Given> {
        let given = |state: &State| Given {
            term: state.term.unwrap_or(0),
            snapshot: state
                .snapshot
                .map(|(index, term)| LogEnd { term, index })
                .unwrap_or_default(),
            log: state.log.iter().map(|(term, _)| *term).collect(),
            commit: state.commit,
            leads: state.leader,
        };
        self.states.iter().map(given).collect()
    }

    /// Whether a run of Raft can leave this state behind. The search runs when first asked.
    pub fn answer(&self) -> Answer {
        *self.answer.get_or_init(|| decide(&self.given()))
    }

    /// Why no run can, if that is so.
    pub fn obstacle(&self) -> Option<Obstacle> {
        if let Answer::No(obstacle) = self.answer() { Some(obstacle) } else { None }
    }
}
