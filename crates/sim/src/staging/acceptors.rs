//! What `state` lines give the acceptors of Basic Paxos.

use super::States;
use crate::driver::FirstState;
use crate::refusal::Refusal;
use paxos_core::Ballot;
use raft_core::{ServerId, majority};
use raftlab_script::{ProposalNumber, State, Text};
use raftlab_words::phrase;

fn ballot((round, server): ProposalNumber) -> Ballot {
    Ballot { round, server }
}

fn accepted_number(state: &State) -> Option<ProposalNumber> {
    state.accepted.as_ref().map(|(number, _)| *number)
}

/// The proposal numbers that a line names.
pub(super) fn numbers(state: &State) -> impl Iterator<Item = ProposalNumber> {
    state.promised.into_iter().chain(accepted_number(state))
}

impl States<'_> {
    /// To accept is also to promise, and one number stands for one value.
    pub(super) fn check_acceptor(&self, state: &State) -> Result<(), Refusal> {
        let Some((number, value)) = &state.accepted else { return Ok(()) };
        let server = ServerId(state.server);
        if let Some(promised) = state.promised.filter(|promised| promised < number) {
            let cause = phrase!(
                "error-state-promise",
                server = server,
                number = ballot(*number),
                other = ballot(promised)
            );
            return Err(cause.into());
        }
        let contradicts = |other: &&&State| {
            other.accepted.as_ref().is_some_and(|(its, theirs)| its == number && theirs != value)
        };
        if let Some(other) = self.states.iter().find(contradicts) {
            let other = ServerId(other.server);
            let cause = phrase!(
                "error-state-twoValues",
                server = server,
                other = other,
                number = ballot(*number)
            );
            return Err(cause.into());
        }
        Ok(())
    }

    /// Whether each accepted proposal has a majority that has promised its number, and holds no lower
    /// proposal of another value. Then no other value can be chosen below it. A slide often leaves
    /// out such promises, so the lack of them is not refused.
    pub(super) fn proposals_are_founded(&self) -> bool {
        self.states.iter().filter_map(|state| state.accepted.as_ref()).all(|(number, value)| {
            let backs_it = |state: &&&State| {
                let objects =
                    |(its, other): &(ProposalNumber, Text)| its < number && other != value;
                numbers(state).any(|promised| promised >= *number)
                    && !state.accepted.as_ref().is_some_and(objects)
            };
            self.states.iter().filter(backs_it).count() >= usize::from(majority(self.cluster_size))
        })
    }

    /// The part of a server's first state that is for Paxos.
    pub(super) fn acceptor(&self, state: &State, id: ServerId) -> FirstState {
        // A number that any line names has been used by the server whose number it is.
        let named = self.states.iter().flat_map(|state| numbers(state));
        let used_round = named.filter(|&(_, owner)| owner == id.0).map(|(round, _)| round).max();
        FirstState {
            promised: state.promised.or(accepted_number(state)).map(ballot),
            accepted: state.accepted.clone().map(|(number, value)| (ballot(number), value)),
            used_round: used_round.unwrap_or(0),
            ..FirstState::default()
        }
    }
}
