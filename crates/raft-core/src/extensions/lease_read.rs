//! Reads by lease (§6.4.1). A follower that has heard its leader helps to elect no other for the
//! least election timeout. So for that long after sending a round that a majority then answered, the
//! leader can answer reads without asking again.
//!
//! This rests on more than the rest of Raft does. The clocks must run at one rate, stickiness must be
//! on, and no follower may cut its wait short, as one does that restarts.

use crate::{Server, Time};
use std::collections::VecDeque;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lease {
    /// The recent rounds, oldest first, each with the time at which a lease from it would end.
    rounds: VecDeque<(u64, Time)>,
    /// The leader has begun a transfer. Its TimeoutNow overrides stickiness, and may arrive at any
    /// later time, so no lease is sound for the rest of the term.
    pub given_up: bool,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// How much longer a leader may answer reads at once, when its clock reads `now`.
    pub fn lease_left(&self, now: Time) -> Option<Time> {
        self.variations.lease?;
        let lease = &self.leadership()?.lease;
        // Until it commits in its own term, its `commitIndex` may be behind the last leader's.
        if lease.given_up || !self.has_committed_in_term() {
            return None;
        }
        let is_answered = |&(round, _): &(u64, Time)| {
            self.configuration().is_quorum(self.voters_with(|progress| progress.round >= round))
        };
        let newest = lease.rounds.partition_point(is_answered).checked_sub(1)?;
        let (_, end) = lease.rounds[newest];
        (now < end).then(|| end - now)
    }

    /// A lease counts from the sending, because the followers' waits begin no earlier than that.
    pub(crate) fn begin_lease_round(&mut self) {
        let Some(length) = self.variations.lease else { return };
        let now = self.now;
        let Some(leadership) = self.leadership_mut() else { return };
        let rounds = &mut leadership.lease.rounds;
        while rounds.front().is_some_and(|&(_, end)| end <= now) {
            rounds.pop_front();
        }
        if rounds.back().is_none_or(|&(_, end)| end != now + length) {
            leadership.reads.round += 1;
            rounds.push_back((leadership.reads.round, now + length));
        }
    }
}
