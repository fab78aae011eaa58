//! Stickiness (§4.2.3): a server that has lately heard from a leader pays a candidate no heed.

use crate::{RequestVote, Role, Server, ServerId};

impl<C: Clone, S: Clone> Server<C, S> {
    /// The least election timeout has passed since the last [`crate::Output::LeaderHeard`].
    pub fn leader_fell_silent(&mut self) {
        self.leader_is_fresh = false;
        self.lease_holder = None;
    }

    /// The leader that it has heard within that time, which may be itself.
    pub(crate) fn live_leader(&self) -> Option<ServerId> {
        match self.role {
            Role::Leader(_) => Some(self.id),
            Role::Follower { leader } if self.leader_is_fresh => leader,
            _ => None,
        }
    }

    /// The leader for whose sake this request neither raises the term nor earns a vote.
    pub(crate) fn sticks_to(&self, request: &RequestVote) -> Option<ServerId> {
        self.live_leader()
            .or(self.lease_holder)
            .filter(|_| self.options.stickiness && !request.transfer)
    }
}
