//! Further choices beside [`Options`](crate::Options), and the clock that two of them need.

use crate::Server;

/// A reading of the host's clock, or a span between two readings. The host chooses the unit.
pub type Time = u64;

/// Variations on Raft that a host can choose. Start from the default, which varies nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Variations {
    /// A leader answers reads at once for this long after it sent a round that a majority answered.
    /// It must be no more than the least election timeout. See [`Server::lease_left`].
    pub lease: Option<Time>,
    /// A change of members is given up when a newcomer makes no progress for this long, or its last
    /// round takes this long. See [`Server::catch_up_deadline`].
    pub catch_up_timeout: Option<Time>,
    /// At most one AppendEntries is in flight to a follower. This overrides pipelining.
    pub stop_and_wait: bool,
    /// A new leader may change the members before it has committed an entry of its term. That is
    /// unsafe where one server is added or removed with no joint configuration.
    pub change_before_commit: bool,
    /// A follower may have lost its disk, so a leader heeds a refusal even of entries that the
    /// follower has acknowledged. This refills the log, but does not make such a loss safe.
    pub disks_may_be_lost: bool,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// Takes effect at once, in any role.
    pub fn vary(&mut self, variations: Variations) {
        self.variations = variations;
    }

    /// Tells the server what its clock reads. A host that uses [`Variations::lease`] or
    /// [`Variations::catch_up_timeout`] calls this before each input. The clock must never go back.
    pub fn set_time(&mut self, now: Time) {
        self.now = now;
    }

    /// Whether an entry that a follower has acknowledged is sure to stay in that follower's log.
    pub(crate) fn trusts_matches(&self) -> bool {
        let Variations { change_before_commit, disks_may_be_lost, .. } = self.variations;
        self.options.disabled.is_empty() && !change_before_commit && !disks_may_be_lost
    }
}
