//! Many trials in a few figures.

use crate::Lab;
use raftlab_script::{Error, Micros};

pub struct Summary {
    pub mean: f64,
    pub median: Micros,
    /// 99.9% of the trials took at most this long.
    pub p999: Micros,
    pub slowest: Micros,
    pub slowest_seed: u64,
    pub split_rate: f64,
}

impl Lab {
    /// `trials` trials, at least one, with the seeds from `first_seed` on.
    pub fn measure(&self, first_seed: u64, trials: u32) -> Result<Summary, Error> {
        let (mut times, mut splits) = (Vec::new(), 0);
        for seed in (0..trials.max(1)).map(|nth| first_seed.wrapping_add(nth.into())) {
            let trial = self.trial(seed)?;
            times.push((trial.time, seed));
            splits += u32::from(trial.split);
        }
        times.sort_unstable();
        let count = times.len() as f64;
        let within = |share: f64| times[(count * share).ceil() as usize - 1];
        Ok(Summary {
            mean: times.iter().map(|(time, _)| *time as f64).sum::<f64>() / count,
            median: within(0.5).0,
            p999: within(0.999).0,
            slowest: within(1.0).0,
            slowest_seed: within(1.0).1,
            split_rate: f64::from(splits) / count,
        })
    }
}
