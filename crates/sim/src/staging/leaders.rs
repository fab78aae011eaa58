//! The servers that `state` lines make leaders, and the votes that elected them.

use super::States;
use crate::refusal::Refusal;
use raft_core::{ServerId, majority};
use raftlab_script::State;
use raftlab_words::phrase;

impl States<'_> {
    pub(super) fn leaders(&self) -> impl Iterator<Item = ServerId> {
        ServerId::all(self.cluster_size).filter(move |&id| self.of(id).is_some_and(|it| it.leader))
    }

    /// Unless its line says otherwise, a server has voted for the leader of its term.
    pub(super) fn voted_for(&self, id: ServerId) -> Option<ServerId> {
        let stated = self.of(id).and_then(|state| state.voted).map(ServerId);
        let leads_its_term =
            |&leader: &ServerId| self.current_term(leader) == self.current_term(id);
        stated.or_else(|| self.leaders().find(leads_its_term))
    }

    /// Refuses a leader that the other lines contradict outright.
    pub(super) fn check_leader(&self, state: &State) -> Result<(), Refusal> {
        let server = ServerId(state.server);
        let term = self.current_term(server);
        let refuse = |key, other: ServerId, index: usize| {
            Err(phrase!(key, server = server, term = term, other = other, index = index).into())
        };
        let is_rival = |&other: &ServerId| other != server && self.current_term(other) == term;
        if let Some(rival) = self.leaders().find(is_rival) {
            return refuse("error-state-rival", rival, 0);
        }

        // A server in a later term may have voted for anyone in this one.
        let may_have_voted = |&id: &ServerId| {
            let its_term = self.current_term(id);
            its_term > term || its_term == term && self.voted_for(id) == Some(server)
        };
        let votes = ServerId::all(self.cluster_size).filter(may_have_voted).count();
        if term == 0 || !may_have_voted(&server) || votes < usize::from(majority(self.cluster_size))
        {
            return refuse("error-state-unelected", server, 0);
        }

        // It holds all that it has appended, and all that was committed before a later term began.
        let is_latest = ServerId::all(self.cluster_size).all(|id| self.current_term(id) <= term);
        for other in &self.states {
            let committed = other.commit.max(other.snapshot_index());
            let is_lacking = |(place, entry): (usize, &(u64, _))| {
                let must_hold = entry.0 == term || is_latest && (place as u64) < committed;
                must_hold && state.log.get(place) != Some(entry)
            };
            if let Some(place) = other.log.iter().enumerate().position(is_lacking) {
                return refuse("error-state-leaderLacks", ServerId(other.server), place + 1);
            }
        }
        Ok(())
    }
}
