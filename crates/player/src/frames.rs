//! The frames of all sides at one moment.

use raftlab_explain::fresh_conflict;
use raftlab_run::{Comparison, Frame, Run};
use raftlab_script::Side;

/// What a run holds at its cursor. It is made once for each event, and shared by all who look.
pub(crate) struct Frames<'a> {
    pub left: Frame<'a>,
    /// The right side, if there are two.
    pub right: Option<Frame<'a>>,
    pub comparison: Option<Comparison<'a>>,
    pub position: u64,
}

impl<'a> Frames<'a> {
    pub fn of(run: &'a impl Run) -> Self {
        let comparison = run.comparison();
        Self {
            left: run.frame(Side::Left),
            right: comparison.map(|_| run.frame(Side::Right)),
            comparison,
            position: run.now().position,
        }
    }

    pub fn get(&self, side: Side) -> Option<&Frame<'a>> {
        match side {
            Side::Left => Some(&self.left),
            Side::Right => self.right.as_ref(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Side, &Frame<'a>)> {
        Side::ALL.iter().filter_map(|&side| Some((side, self.get(side)?)))
    }

    /// The side on which a property has broken with no time passed since.
    pub fn broken_side(&self) -> Option<Side> {
        self.iter().find(|(_, frame)| !fresh_conflict(frame).is_empty()).map(|(side, _)| side)
    }
}
