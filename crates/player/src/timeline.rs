//! The run as a bar, coloured by term.

use raftlab_run::{Epoch, EpochChange, Run};
use raftlab_scene::color_number;

/// A new run has this much room to grow into before the bar rescales.
const SHORTEST: u64 = 1_000_000;
/// A band that is thinner than this part of the bar could not be seen.
const MOST_BANDS: u64 = 160;

/// Places on the timeline, each as a share of its length from 0 to 1.
pub struct Timeline<'a> {
    changes: &'a [EpochChange],
    /// These are all distances in [`raftlab_run::Moment::travel`].
    start: u64,
    length: u64,
    now: u64,
    end: u64,
    parting: Option<u64>,
}

impl<'a> Timeline<'a> {
    /// A lesson fills the bar from `lesson_start` on. Any other run has room to grow.
    pub(crate) fn new(run: &'a impl Run, lesson_start: Option<u64>) -> Self {
        let end = run.end().travel;
        Self {
            changes: run.epoch_changes(),
            start: lesson_start.unwrap_or(0),
            length: lesson_start.map_or(end.max(SHORTEST), |start| (end - start).max(1)),
            now: run.now().travel,
            end,
            parting: run.comparison().and_then(|sides| sides.parting).map(|parting| parting.travel),
        }
    }

    fn share(&self, travel: u64) -> f64 {
        travel.saturating_sub(self.start) as f64 / self.length as f64
    }

    /// Where the cursor is.
    pub fn now(&self) -> f64 {
        self.share(self.now)
    }

    /// Where the record ends.
    pub fn end(&self) -> f64 {
        self.share(self.end)
    }

    /// Where two sides first differed, once the cursor has passed that.
    pub fn parting(&self) -> Option<f64> {
        self.parting.map(|travel| self.share(travel))
    }

    pub(crate) fn travel_at(&self, share: f64) -> u64 {
        self.start + self.length.min((share * self.length as f64).round() as u64)
    }

    /// Where the band of each term or ballot starts. Bands too thin to see are left out.
    pub fn bands(&self) -> Vec<(f64, Epoch)> {
        let mut bands = Vec::new();
        let mut from = self.start;
        loop {
            let passed = self.changes.partition_point(|change| change.travel <= from);
            let epoch = shown_epoch(&self.changes[passed.saturating_sub(1)]);
            bands.push((self.share(from), epoch));
            let is_new =
                |change: &&EpochChange| color_number(shown_epoch(change)) != color_number(epoch);
            let Some(next) = self.changes[passed..].iter().find(is_new) else { return bands };
            from = next.travel.max(from + self.length / MOST_BANDS).min(self.end);
        }
    }
}

/// Two sides share one bar, which shows the side that is further on. They may run different
/// protocols, so their epochs are compared by colour.
fn shown_epoch(change: &EpochChange) -> Epoch {
    let [left, right] = change.epochs;
    std::cmp::max_by_key(left, right, |epoch| color_number(*epoch))
}
