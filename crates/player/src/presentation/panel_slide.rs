//! Slides the panel in when the cluster gives up the whole stage, and out when it takes it back.

use super::approach;
use crate::Seconds;
use raftlab_run::Panel;

const DURATION: Seconds = 0.6;

#[derive(Clone, Copy)]
pub(crate) struct PanelSlide {
    /// The panel that was last asked for.
    wanted: Panel,
    /// The last one other than [`Panel::Cluster`]. It is still seen while it slides out.
    drawn: Panel,
    /// From 0 when it is out to 1 when it is in.
    progress: f32,
}

impl PanelSlide {
    pub fn at_rest(panel: Panel) -> Self {
        Self {
            wanted: panel,
            drawn: panel,
            progress: if panel == Panel::Cluster { 0.0 } else { 1.0 },
        }
    }

    /// Moves on towards a panel, and tells whether it had to move.
    pub fn follow(&mut self, wanted: Panel, time: Seconds) -> bool {
        let goal = Self::at_rest(wanted);
        self.wanted = wanted;
        if wanted != Panel::Cluster {
            self.drawn = wanted;
        }
        // The page lays a form or filters over the other panels, and those do not slide.
        if !self.drawn.is_drawn() || self.drawn.shows_history() {
            *self = goal;
        }
        approach(&mut self.progress, goal.progress, time / DURATION)
    }

    /// The panel to draw in a picture that asks for one, and how far it is in.
    pub fn shown(self, wanted: Panel) -> (Panel, f32) {
        let is_sliding = self.wanted == wanted && self.progress != Self::at_rest(wanted).progress;
        let Self { drawn, progress, .. } = if is_sliding { self } else { Self::at_rest(wanted) };
        (drawn, progress * progress * (3.0 - 2.0 * progress))
    }
}
