//! Which part of the logs is in view.

use super::approach;
use crate::Seconds;
use raftlab_scene::LogWindow;

#[derive(Default)]
pub(crate) struct LogScroll {
    /// The index that the viewer has panned to. With `None`, the view follows the news.
    panned_to: Option<f32>,
    /// The index at the left edge now. With `None`, the panel chooses.
    first: Option<f32>,
}

impl LogScroll {
    pub fn first(&self) -> Option<f32> {
        self.first
    }

    pub fn is_panned(&self) -> bool {
        self.panned_to.is_some()
    }

    /// Moves by some entries. Reaching the end of the logs follows the news again.
    pub fn pan(&mut self, window: LogWindow, entries: f32) {
        let first =
            (self.panned_to.unwrap_or(window.first) + entries).max(1.0).min(window.last_first);
        self.panned_to = (first < window.last_first).then_some(first);
        self.first = Some(first);
    }

    pub fn forget_panning(&mut self) {
        self.panned_to = None;
    }

    /// Goes at once to where the view should be.
    pub fn jump(&mut self) {
        self.first = self.panned_to;
    }

    /// Slides towards where the view should be, and tells whether it had to move.
    pub fn slide(&mut self, window: LogWindow, time: Seconds) -> bool {
        let wanted = self.panned_to.unwrap_or(window.wanted_first).min(window.last_first);
        let step = time * (3.0 + 8.0 * (wanted - window.first).abs());
        approach(self.first.insert(window.first), wanted, step)
    }
}
