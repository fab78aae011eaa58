//! The rate of split votes that chapter 9 of Ongaro's dissertation predicts.

use crate::Lab;
use raftlab_script::MAX_SERVERS;

impl Lab {
    /// The predicted share of trials that are [split](crate::Trial::split).
    ///
    /// # Errors
    /// If the settings break an assumption of the formula. The error is the key of a text that
    /// says which.
    pub fn formula(&self) -> Result<f64, &'static str> {
        let latency = self.latency.min;
        let timeout_width = self.timeout.max - self.timeout.min;
        if self.cluster_size < 2 {
            Err("lab-unfit-alone")
        } else if latency != self.latency.max {
            Err("lab-unfit-jitter")
        } else if 2 * latency >= self.timeout.min {
            Err("lab-unfit-slow")
        } else if latency >= timeout_width {
            Err("lab-unfit-narrow")
        } else {
            Ok(self.formula_at(latency as f64 / timeout_width as f64))
        }
    }

    /// The chance that so many servers time out before the first candidate's request reaches them
    /// that the rest are no majority. `relative_latency` is the latency divided by the width of the
    /// range of timeouts, which the dissertation calls *l*.
    pub fn formula_at(&self, relative_latency: f64) -> f64 {
        // `chances[k]` is the chance that k servers time out too early. This is a binomial
        // distribution, which is built up one server at a time.
        let mut chances = [0.0; MAX_SERVERS as usize + 1];
        chances[0] = 1.0;
        for counted in 0..usize::from(self.running) {
            for k in (0..=counted).rev() {
                chances[k + 1] += chances[k] * relative_latency;
                chances[k] *= 1.0 - relative_latency;
            }
        }
        let enough_to_split = self.running - self.cluster_size / 2;
        chances[usize::from(enough_to_split)..].iter().sum()
    }
}
