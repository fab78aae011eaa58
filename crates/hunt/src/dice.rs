//! Random choices that are the same on every platform.
//!
//! Users quote a hunt by its seed. Adding, removing or reordering a roll of the dice anywhere in
//! this crate changes what every seed finds.

use raft_core::{ServerId, ServerSet};
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoroshiro128PlusPlus};

pub(crate) struct Dice(Xoroshiro128PlusPlus);

impl Dice {
    /// Each schedule has dice of its own, so that schedules can be tried in any order.
    pub fn new(seed: u64, run: u64) -> Self {
        // Without mixing, neighbouring seeds would give the same schedules in another order.
        let mixed = SplitMix64::seed_from_u64(seed).next_u64();
        Self(Xoroshiro128PlusPlus::seed_from_u64(mixed ^ run))
    }

    /// A number in `0..bound`, or 0 if that range is empty.
    pub fn below(&mut self, bound: usize) -> usize {
        // The 32 random bits are read as a fraction between 0 and 1.
        let fraction = self.0.next_u64() >> 32;
        ((fraction * bound as u64) >> 32) as usize
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.below(100) < percent.into()
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A number in `1..=most`.
    pub fn one_to(&mut self, most: u8) -> u8 {
        1 + self.below(most.into()) as u8
    }

    /// One of the servers, unless there are none.
    pub fn server(&mut self, among: ServerSet) -> Option<ServerId> {
        among.iter().nth(self.below(among.count().into()))
    }

    /// `count` different servers, or all of them if there are fewer.
    pub fn servers(&mut self, among: ServerSet, count: u8) -> ServerSet {
        let mut chosen = ServerSet::default();
        for _ in 0..count {
            if let Some(id) = self.server(among - chosen) {
                chosen.insert(id);
            }
        }
        chosen
    }
}
