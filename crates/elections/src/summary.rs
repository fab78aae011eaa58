//! Condenses many trials into a few figures.

use crate::Lab;
use raftlab_script::{Error, Micros};

/// The times and split votes of many trials.
pub struct Summary {
    /// The mean time to elect a leader, in microseconds.
    pub mean: f64,
    /// Half of the trials took at most this long.
    pub median: Micros,
    /// 99.9% of the trials took at most this long.
    pub p999: Micros,
    /// The time of the slowest trial.
    pub slowest: Micros,
    /// The seed that plays the slowest trial again.
    pub slowest_seed: u64,
    /// The share of trials whose first candidate failed, from 0 to 1.
    pub split_rate: f64,
}

impl Lab {
    /// Runs this many trials, but at least one, with the seeds from `first_seed` on.
    ///
    /// # Errors
    /// If any trial has no winner.
    pub fn measure(&self, first_seed: u64, trials: u32) -> Result<Summary, Error> {
        let mut times_and_seeds = Vec::new();
        let mut splits = 0;
        for nth in 0..trials.max(1) {
            let seed = first_seed.wrapping_add(nth.into());
            let trial = self.trial(seed)?;
            times_and_seeds.push((trial.time, seed));
            splits += u32::from(trial.split);
        }
        times_and_seeds.sort_unstable();
        let count = times_and_seeds.len() as f64;
        let quantile = |share: f64| times_and_seeds[(count * share).ceil() as usize - 1];
        let (slowest, slowest_seed) = quantile(1.0);
        Ok(Summary {
            mean: times_and_seeds.iter().map(|(time, _)| *time as f64).sum::<f64>() / count,
            median: quantile(0.5).0,
            p999: quantile(0.999).0,
            slowest,
            slowest_seed,
            split_rate: f64::from(splits) / count,
        })
    }
}
