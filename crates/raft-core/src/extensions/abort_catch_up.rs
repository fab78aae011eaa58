//! Giving up on a newcomer (§4.2.1). One that is dead would block all changes for ever, and one that
//! is too slow would hold up commits once it counts towards the majority.

use super::membership::ROUNDS;
use crate::{Output, Server, ServerId, Time};

/// Why a leader gives up a change of members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laggard {
    /// This newcomer has made no progress for an election timeout.
    Stalled(ServerId),
    /// This newcomer has not finished the last round within an election timeout.
    TooSlow(ServerId),
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// When a leader will give up its change of members, unless the newcomers get on. Any input can
    /// move this time. When it comes, the host calls [`Self::abort_catch_up`].
    pub fn catch_up_deadline(&self) -> Option<Time> {
        self.first_laggard().map(|(deadline, _)| deadline)
    }

    /// Gives up the change if its deadline has passed, and tells why.
    pub fn abort_catch_up(&mut self, out: &mut Vec<Output<C, S>>) -> Option<Laggard> {
        let (_, laggard) = self.first_laggard().filter(|&(deadline, _)| deadline <= self.now)?;
        self.cancel_change(out).ok()?;
        Some(laggard)
    }

    /// Whether a round that began at this time has taken too long to be the last.
    pub(crate) fn round_was_slow(&self, began: Time) -> bool {
        self.variations.catch_up_timeout.is_some_and(|timeout| began + timeout <= self.now)
    }

    /// The newcomer whose time runs out first.
    fn first_laggard(&self) -> Option<(Time, Laggard)> {
        let timeout = self.variations.catch_up_timeout?;
        let catch_up = self.leadership()?.catch_up?;
        let deadline_of = |id| {
            let progress = self.progress(id).filter(|it| it.match_index < catch_up.goal)?;
            Some(if catch_up.round == ROUNDS {
                (catch_up.began + timeout, Laggard::TooSlow(id))
            } else {
                (catch_up.began.max(progress.matched_at) + timeout, Laggard::Stalled(id))
            })
        };
        let newcomers = catch_up.members - self.configuration().voters();
        newcomers.iter().filter_map(deadline_of).min_by_key(|&(deadline, _)| deadline)
    }
}
