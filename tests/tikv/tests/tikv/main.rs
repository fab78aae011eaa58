//! Raftlab against an implementation that shares no code or author with it.
//!
//! `cluster.rs` runs tikv's `raft` crate under seeded faults, and its traces must raise no alarm.
//! `handlers.rs` gives its server and ours the same requests, and lists where they differ on purpose.

mod cluster;
mod handlers;

use rand_xoshiro::Xoroshiro128PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

struct Dice(Xoroshiro128PlusPlus);

impl Dice {
    fn new(seed: u64) -> Self {
        Self(Xoroshiro128PlusPlus::seed_from_u64(seed))
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }
}

fn silence() -> slog::Logger {
    slog::Logger::root(slog::Discard, slog::o!())
}
