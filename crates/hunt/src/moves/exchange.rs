//! Chooses the servers that a server talks with, and delivers the messages between them.

use super::Mover;
use crate::lines::{all_between, name, names};
use raft_core::{ServerId, ServerSet, majority};
use raftlab_script::{Action, Statement};

/// A majority usually leaves out the newest leader, which then does not learn of what it decides.
const AVOID_LEADER_CHANCE: u8 = 85;
/// An exchange that breaks off has at most this many round trips.
const MOST_ROUND_TRIPS: u8 = 5;

impl Mover {
    /// The server and just enough others for a majority, or for both majorities of a joint
    /// configuration. Servers that are waiting to join come too, so that they can catch up.
    pub(super) fn bare_majority(&mut self, id: ServerId) -> ServerSet {
        let configuration = self.host(id).configuration();
        let requested = self.trial.world().server(id).requested_members().unwrap_or_default();
        let avoids_leader = self.dice.chance(AVOID_LEADER_CHANCE);
        let avoided = if avoids_leader { self.newest_leader() } else { ServerSet::default() };

        let mut group = ServerSet::from(id);
        for voters in configuration.groups() {
            // The avoided server is taken only if the others are too few.
            for pool in [voters - avoided, voters] {
                let lacking = majority(voters.count()).saturating_sub((voters & group).count());
                group = group | self.dice.servers(pool - group, lacking);
            }
        }
        group | (requested - configuration.voters())
    }

    /// A server and those that its messages will reach: usually a bare majority, but sometimes
    /// all servers or only one other.
    pub(super) fn audience(&mut self, id: ServerId) -> ServerSet {
        let all = self.all_servers();
        match self.dice.below(8) {
            0 => all,
            1 => self.dice.servers(all - id.into(), 1) | id.into(),
            _ => self.bare_majority(id),
        }
    }

    /// Lets a server talk with a group, until no message is left or the exchange breaks off.
    pub(super) fn exchange(&mut self, id: ServerId, group: ServerSet) {
        let peers = group - id.into();
        if self.dice.chance(self.biases.interrupt) {
            self.exchange_briefly(id, peers);
        } else {
            self.trial.play(Statement::Settle(names(group)));
        }
        self.perhaps_restart_one_of(peers);
    }

    /// Stops as soon as the server wins, is deposed or commits, before it can tell the others.
    fn exchange_briefly(&mut self, id: ServerId, peers: ServerSet) {
        let was_leader = self.host(id).is_leader();
        let old_commit_index = self.host(id).commit_index();
        for _ in 0..self.dice.one_to(MOST_ROUND_TRIPS) {
            for peer in peers.iter() {
                self.deliver(id, peer);
                self.deliver(peer, id);
            }
            let host = self.host(id);
            if host.is_leader() != was_leader || host.commit_index() != old_commit_index {
                break;
            }
        }
    }

    /// A server that restarts just after it answers shows whether it wrote its answer to disk.
    pub(super) fn perhaps_restart_one_of(&mut self, peers: ServerSet) {
        if self.dice.chance(self.biases.restart)
            && let Some(peer) = self.dice.server(peers)
        {
            self.trial.act(Action::Restart(name(peer)));
        }
    }

    /// Delivers the messages on one link, if it has any.
    pub(super) fn deliver(&mut self, from: ServerId, to: ServerId) {
        let ends = (from.into(), to.into());
        let in_flight = self.trial.world().network().messages();
        if in_flight.iter().any(|message| (message.from, message.to) == ends) {
            self.trial.play(Statement::Deliver(all_between(name(from), name(to))));
        }
    }
}
