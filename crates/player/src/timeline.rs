//! The run as a bar, coloured by term.

use raft_core::Term;
use raftlab_scene::legacy::packed;
use raftlab_sim::Sim;

/// A new run has this much room to grow into before the bar rescales.
const SHORTEST: u64 = 1_000_000;
const MAX_BANDS: u64 = 160;

pub struct Timeline<'a> {
    sim: &'a Sim,
    start: u64,
    length: u64,
}

impl<'a> Timeline<'a> {
    /// `start`: where a lesson's first step does. `None` for a run that can grow.
    pub(crate) fn new(sim: &'a Sim, start: Option<u64>) -> Self {
        let end = sim.end().travel;
        match start {
            Some(start) => Self { sim, start, length: (end - start).max(1) },
            None => Self { sim, start: 0, length: end.max(SHORTEST) },
        }
    }

    fn share(&self, travel: u64) -> f64 {
        travel.saturating_sub(self.start) as f64 / self.length as f64
    }

    /// Where the cursor is, from 0 to 1.
    pub fn now(&self) -> f64 {
        self.share(self.sim.now().travel)
    }

    /// Where what is recorded ends.
    pub fn end(&self) -> f64 {
        self.share(self.sim.end().travel)
    }

    /// Where the sides first differed, once the cursor has passed that.
    pub fn parting(&self) -> Option<f64> {
        Some(self.share(self.sim.comparison()?.parting?.travel))
    }

    pub(crate) fn travel_at(&self, share: f64) -> u64 {
        self.start + self.length.min((share * self.length as f64).round() as u64)
    }

    /// Where each term's band starts. Bands too thin to see are left out.
    pub fn bands(&self) -> Vec<(f64, Term)> {
        let highest = |change: &raftlab_run::EpochChange| {
            (change.travel, packed(change.epochs[0]).max(packed(change.epochs[1])))
        };
        let mut terms: Vec<_> = self.sim.epoch_changes().iter().map(highest).collect();
        terms.dedup_by_key(|change| change.1);
        let mut bands = Vec::new();
        let mut from = self.start;
        loop {
            let next = terms.partition_point(|&(travel, _)| travel <= from);
            bands.push((self.share(from), terms[next.saturating_sub(1)].1));
            let Some(&(change, _)) = terms.get(next) else { return bands };
            from = change.max(from + self.length / MAX_BANDS).min(self.sim.end().travel);
        }
    }
}
