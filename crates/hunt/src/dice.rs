//! Random choices, the same on every platform.

use raft_core::{ServerId, ServerSet};
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoroshiro128PlusPlus};

pub(crate) struct Dice(Xoroshiro128PlusPlus);

impl Dice {
    /// Each run has its own, so runs can be tried in any order.
    pub fn new(seed: u64, run: u64) -> Self {
        // Mixed first, or neighbouring seeds would share their runs.
        let mixed = SplitMix64::seed_from_u64(seed).next_u64();
        Self(Xoroshiro128PlusPlus::seed_from_u64(mixed ^ run))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (((self.0.next_u64() >> 32) * bound as u64) >> 32) as usize
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.below(100) < percent.into()
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn server(&mut self, among: ServerSet) -> Option<ServerId> {
        among.iter().nth(self.below(among.count().into()))
    }

    /// That many of them, or all if there are fewer.
    pub fn servers(&mut self, among: ServerSet, count: u8) -> ServerSet {
        let mut chosen = ServerSet::default();
        for _ in 0..count {
            self.server(among - chosen).map(|id| chosen.insert(id));
        }
        chosen
    }
}
