//! Random streams. Saved runs replay from these, so nothing here may change what a seed gives.

use raft_core::ServerId;
use raftlab_run::Node;
use raftlab_script::{Micros, Range};
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoroshiro128PlusPlus};

/// A stream of random numbers. Each server's timer and each link has its own, so that a change to
/// one leaves the others' draws alone.
#[derive(Clone)]
pub(crate) struct Stream(Xoroshiro128PlusPlus);

impl Stream {
    pub fn for_timer(seed: u64, server: ServerId) -> Self {
        Self::new(seed, server.0.into())
    }

    pub fn for_link(seed: u64, from: Node, to: Node) -> Self {
        let number = |node| match node {
            Node::Server(id) => u64::from(id.0),
            Node::Client(id) => u64::from(id.0) | 0x80,
        };
        Self::new(seed, number(from) << 8 | number(to))
    }

    fn new(seed: u64, name: u64) -> Self {
        // The seed is scrambled first. Otherwise seed 1 would give S2 what seed 2 gives S1.
        let mixed = SplitMix64::seed_from_u64(seed).next_u64();
        Self(Xoroshiro128PlusPlus::seed_from_u64(mixed ^ name))
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    pub fn within(&mut self, range: Range) -> Micros {
        range.min + self.below(range.max - range.min + 1)
    }

    pub fn chance(&mut self, parts_per_million: u32) -> bool {
        parts_per_million > 0 && self.below(1_000_000) < parts_per_million.into()
    }
}
