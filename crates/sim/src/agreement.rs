//! Agreement: at most one value is chosen in a slot.
//!
//! A value is chosen once a majority has accepted one proposal of it, whether or not they still hold
//! it and whether or not anyone knows. So this is told of each acceptance, and does its own counting.

use paxos_core::Slots;
use raft_core::{Index, ServerId, ServerSet, Term};
use std::collections::BTreeMap;

/// A value, and the first proposal of it to reach a majority.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chosen<V> {
    pub term: Term,
    pub value: V,
    pub majority: ServerSet,
}

#[derive(Clone)]
struct Tallies<V> {
    /// All who have ever accepted each proposal.
    acceptors: BTreeMap<Term, ServerSet>,
    chosen: Vec<Chosen<V>>,
}

impl<V> Default for Tallies<V> {
    fn default() -> Self {
        Self { acceptors: BTreeMap::new(), chosen: Vec::new() }
    }
}

#[derive(Clone)]
pub struct Agreement<V> {
    needed: u8,
    slots: Slots<Tallies<V>>,
}

impl<V: Clone + PartialEq> Agreement<V> {
    pub fn new(majority: u8) -> Self {
        Self { needed: majority, slots: Slots::default() }
    }

    /// In the order chosen. More than one breaks agreement.
    pub fn chosen(&self, slot: Index) -> &[Chosen<V>] {
        self.slots.get(slot).map_or(&[], |it| &it.chosen)
    }

    /// Tells whether this makes a new value chosen.
    pub fn accepted(&mut self, server: ServerId, slot: Index, term: Term, value: &V) -> bool {
        let Tallies { acceptors, chosen } = self.slots.get_mut(slot);
        let accepted_by = acceptors.entry(term).or_default();
        accepted_by.insert(server);
        let majority = *accepted_by;
        let new = majority.count() >= self.needed && chosen.iter().all(|it| it.value != *value);
        if new {
            chosen.push(Chosen { term, value: value.clone(), majority });
        }
        new
    }
}
