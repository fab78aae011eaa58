//! What the latest event was, and what all events have added up to.

use crate::Stats;
use raftlab_run::{Cause, Effect, Epoch};
use raftlab_script::Protocol;

/// Where servers, clients and the network write down what they do.
#[derive(Clone)]
pub(crate) struct Journal {
    cause: Cause,
    effects: Vec<Effect>,
    top_epoch: Epoch,
    stats: Stats,
    /// The stats at the last `show counts` line, while counts are shown.
    counted_from: Option<Stats>,
}

impl Journal {
    pub fn new(protocol: Protocol) -> Self {
        Self {
            cause: Cause::Start,
            effects: Vec::new(),
            top_epoch: Epoch::initial(protocol),
            stats: Stats::default(),
            counted_from: None,
        }
    }

    /// Forgets the effects of the previous event.
    pub fn begin_event(&mut self) {
        self.effects.clear();
    }

    pub fn record(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    /// Says what set off the effects recorded since [`Self::begin_event`].
    pub fn end_event(&mut self, cause: Cause) {
        self.cause = cause;
    }

    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    pub fn effects(&self) -> &[Effect] {
        &self.effects
    }

    /// Notes that a server has reached this term or ballot.
    pub fn note_epoch(&mut self, epoch: Epoch) {
        self.top_epoch = self.top_epoch.max(epoch);
    }

    /// The highest term or ballot that any server has reached.
    pub fn top_epoch(&self) -> Epoch {
        self.top_epoch
    }

    pub fn stats(&self) -> Stats {
        self.stats
    }

    pub fn stats_mut(&mut self) -> &mut Stats {
        &mut self.stats
    }

    /// Starts the shown counts at zero, or hides them.
    pub fn show_counts(&mut self, show: bool) {
        self.counted_from = show.then_some(self.stats);
    }

    /// The stats since the last `show counts` line, while counts are shown.
    pub fn shown_counts(&self) -> Option<Stats> {
        self.counted_from.map(|start| self.stats.since(start))
    }
}
