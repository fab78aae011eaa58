//! Agreement: at most one value is chosen in a slot.
//!
//! A value is chosen once a majority has accepted one proposal of it, whether or not they still hold
//! it and whether or not anyone knows. So this is told of each acceptance, and does its own counting.

use paxos_core::{Ballot, Slot, Slots};
use raft_core::{ServerId, ServerSet};
use raftlab_run::{Chosen, Proposal};
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Agreement {
    needed: u8,
    /// All who have ever accepted each proposal.
    acceptors: Slots<BTreeMap<Ballot, ServerSet>>,
    chosen: Slots<Vec<Chosen>>,
}

impl Agreement {
    pub fn new(majority: u8) -> Self {
        Self { needed: majority, acceptors: Slots::default(), chosen: Slots::default() }
    }

    /// In the order chosen. More than one breaks agreement.
    pub fn chosen(&self, slot: Slot) -> &[Chosen] {
        self.chosen.get(slot).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn all_chosen(&self) -> &Slots<Vec<Chosen>> {
        &self.chosen
    }

    /// Tells whether this makes a new value chosen.
    pub fn accepted(&mut self, server: ServerId, slot: Slot, proposal: &Proposal) -> bool {
        let Proposal { ballot, ref value } = *proposal;
        let accepted_by = self.acceptors.get_mut(slot).entry(ballot).or_default();
        accepted_by.insert(server);
        let majority = *accepted_by;
        let new = majority.count() >= self.needed
            && self.chosen(slot).iter().all(|it| it.value != *value);
        if new {
            self.chosen.get_mut(slot).push(Chosen { ballot, value: value.clone(), majority });
        }
        new
    }
}
