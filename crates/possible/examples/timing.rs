//! Times the search on random states, and counts its answers.
//!
//! `cargo run --profile test -p raftlab-possible --example timing`

#[path = "../tests/common/mod.rs"]
mod common;

use raftlab_possible::{Answer, decide};
use std::time::Instant;

const STATES: usize = 5000;

fn main() {
    println!("servers terms entries    yes     no unknown  median     99%  slowest");
    for (size, terms, entries) in [(3, 5, 6), (5, 6, 8), (7, 8, 12), (7, 12, 12), (15, 12, 20)] {
        let mut counts = [0; 3];
        let mut times = Vec::new();
        for seed in 0..STATES {
            let state = common::random_state(seed as u64, size, terms, entries);
            let start = Instant::now();
            let answer = decide(&state);
            times.push(start.elapsed());
            match answer {
                Answer::Yes => counts[0] += 1,
                Answer::No(_) => counts[1] += 1,
                Answer::Unknown => counts[2] += 1,
            }
        }
        times.sort();
        let [yes, no, unknown] = counts;
        let [median, most, slowest] = [STATES / 2, STATES * 99 / 100, STATES - 1].map(|n| times[n]);
        print!("{size:7} {terms:5} {entries:7} {yes:6} {no:6} {unknown:7} ");
        println!("{median:7.0?} {most:7.0?} {slowest:8.0?}");
    }
}
