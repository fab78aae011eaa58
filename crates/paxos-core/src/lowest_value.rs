//! A mistake that a proposer can be told to make: it takes the lowest-numbered value reported to it.
//! A low proposal may have been overtaken, so only the highest is sure to have the chosen value.

use crate::{Proposal, Server, Slot};

impl<C: Clone + PartialEq> Server<C> {
    /// With `true`, the proposer takes the lowest-numbered value that is reported, which is unsafe.
    pub fn take_lowest_value(&mut self, lowest: bool) {
        self.takes_lowest = lowest;
    }

    /// The highest proposal that was reported for a slot in the latest phase 1, if the proposer has
    /// passed it over for a lower one with another value.
    pub fn passed_over(&self, slot: Slot) -> Option<&Proposal<C>> {
        let reports = || self.reports.iter().filter(move |(at, _)| *at == slot).map(|(_, it)| it);
        let lowest = reports().min_by_key(|it| it.ballot)?;
        reports().max_by_key(|it| it.ballot).filter(|highest| highest.value != lowest.value)
    }
}
