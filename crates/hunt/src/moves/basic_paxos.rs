//! The moves of Basic Paxos. It has no leader to lose, so they aim at a proposal that stops between
//! its two phases, or part of the way through one.

use super::Mover;
use crate::lines::{all_from, letter, name};
use raft_core::ServerId;
use raftlab_run::Role;
use raftlab_script::Action;
use raftlab_sim::Host;

impl Mover {
    /// A server proposes a new value, or tries its last one again.
    pub(super) fn start_proposal(&mut self) {
        const RETRY_CHANCE: u8 = 50;
        let Some(id) = self.pick_server(Host::is_running) else { return };
        let has_value =
            self.trial.world().server(id).paxos().is_some_and(|paxos| paxos.wanted.is_some());
        if has_value && self.dice.chance(RETRY_CHANCE) {
            self.trial.act(Action::Timeout(name(id)));
        } else {
            let value = letter(self.fresh_value());
            self.trial.act(Action::Propose(name(id), value));
        }
        self.talk_to_acceptors(id);
    }

    /// A proposer that is still collecting answers gets some more.
    pub(super) fn continue_proposal(&mut self) {
        if let Some(id) =
            self.pick_server(|host| host.is_running() && host.role() == Role::Proposer)
        {
            self.talk_to_acceptors(id);
        }
    }

    /// A proposer talks with some acceptors, either for one phase or to the end.
    fn talk_to_acceptors(&mut self, proposer: ServerId) {
        const DROP_CHANCE: u8 = 20;
        let group = self.audience(proposer);
        if self.dice.chance(self.biases.lose_leader) {
            let peers = group - proposer.into();
            // Its own acceptor's round trip comes first. Later, the same link would also deliver
            // the request of the next phase.
            self.deliver(proposer, proposer);
            self.deliver(proposer, proposer);
            peers.iter().for_each(|peer| self.deliver(proposer, peer));
            peers.iter().for_each(|peer| self.deliver(peer, proposer));
            self.perhaps_restart_one_of(peers);
        } else {
            self.exchange(proposer, group);
        }
        if self.dice.chance(DROP_CHANCE) {
            self.trial.act(Action::Drop(all_from(name(proposer))));
        }
    }
}
