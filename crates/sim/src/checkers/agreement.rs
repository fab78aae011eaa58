//! Agreement in Paxos: at most one value is chosen in a slot.
//!
//! A value is chosen once a majority has accepted one proposal of it, whether or not they still hold
//! it and whether or not anyone knows. So this is told of each acceptance, and does its own counting.

use paxos_core::{Ballot, Slot, Slots};
use raft_core::{ServerId, ServerSet};
use raftlab_run::{Chosen, Proposal, Value};
use std::collections::BTreeMap;

/// All who have ever accepted each value under one number. There is only one value, unless a
/// proposer has lost its disk and used the number again.
type Acceptors = Vec<(Option<Value>, ServerSet)>;

/// Counts acceptances, and so knows which values are chosen.
#[derive(Clone)]
pub struct Agreement {
    quorum_size: u8,
    acceptors: Slots<BTreeMap<Ballot, Acceptors>>,
    chosen: Slots<Vec<Chosen>>,
}

impl Agreement {
    /// A checker for a cluster in which this many servers are a majority.
    pub fn new(quorum_size: u8) -> Self {
        Self { quorum_size, acceptors: Slots::default(), chosen: Slots::default() }
    }

    /// The values chosen in a slot, in the order chosen. More than one breaks agreement.
    pub fn chosen(&self, slot: Slot) -> &[Chosen] {
        self.chosen.get(slot).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn all_chosen(&self) -> &Slots<Vec<Chosen>> {
        &self.chosen
    }

    /// A server has accepted a proposal. Returns whether that makes a new value chosen.
    pub fn accepted(&mut self, server: ServerId, slot: Slot, proposal: &Proposal) -> bool {
        let Proposal { ballot, ref value } = *proposal;
        let by_value = self.acceptors.get_mut(slot).entry(ballot).or_default();
        let place = by_value.iter().position(|(other, _)| other == value).unwrap_or(by_value.len());
        if place == by_value.len() {
            by_value.push((value.clone(), ServerSet::default()));
        }
        let (_, acceptors) = &mut by_value[place];
        acceptors.insert(server);
        let majority = *acceptors;
        let is_newly_chosen = majority.count() >= self.quorum_size
            && self.chosen(slot).iter().all(|earlier| earlier.value != *value);
        if is_newly_chosen {
            self.chosen.get_mut(slot).push(Chosen { ballot, value: value.clone(), majority });
        }
        is_newly_chosen
    }
}
