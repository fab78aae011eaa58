//! A run that is nothing but a list of frames.

use crate::{EpochChange, Flow, Frame, Moment, Run, Upcoming};
use raftlab_script::{Micros, Side};
use std::rc::Rc;

/// A run that holds one frame for each position. It suits short runs that are written by hand.
#[derive(Clone)]
pub struct Recording {
    frames: Rc<[Frame<'static>]>,
    epoch_changes: Rc<[EpochChange]>,
    position: usize,
    time: Micros,
}

impl Recording {
    /// A run with the cursor at the first frame, which is the state before any event.
    ///
    /// Returns `None` unless the first frame is at time 0 and the others follow in order of time.
    pub fn new(frames: Vec<Frame<'static>>) -> Option<Self> {
        if frames.first()?.time != 0 || !frames.is_sorted_by_key(|frame| frame.time) {
            return None;
        }
        let change =
            |frame: &Frame| EpochChange { travel: frame.time, epochs: [frame.top_epoch; 2] };
        let mut changes: Vec<_> = frames.iter().map(change).collect();
        changes.dedup_by_key(|change| change.epochs);
        Some(Self { frames: frames.into(), epoch_changes: changes.into(), position: 0, time: 0 })
    }

    fn last_position(&self) -> usize {
        self.frames.len() - 1
    }
}

/// Each event counts as one line.
fn moment(position: usize, time: Micros) -> Moment {
    Moment { line: position, position: position as u64, travel: time }
}

impl Run for Recording {
    fn frame(&self, _side: Side) -> Frame<'_> {
        Frame { time: self.time, ..self.frames[self.position].clone() }
    }

    fn now(&self) -> Moment {
        moment(self.position, self.time)
    }

    fn end(&self) -> Moment {
        moment(self.last_position(), self.frames[self.last_position()].time)
    }

    fn upcoming(&self) -> Upcoming<'_> {
        if self.at_end() { Upcoming::End } else { Upcoming::Time }
    }

    fn replay(&mut self, budget: &mut Micros) -> Flow {
        let Some(next) = self.frames.get(self.position + 1) else { return Flow::LineEnd };
        let passed = (next.time - self.time).min(*budget);
        *budget -= passed;
        self.time += passed;
        if self.time < next.time {
            return Flow::Spent;
        }
        self.position += 1;
        Flow::Event
    }

    fn seek_event(&mut self, position: u64) {
        self.position = position.min(self.end().position) as usize;
        self.time = self.frames[self.position].time;
    }

    fn seek_travel(&mut self, travel: u64) {
        self.position = self.frames.partition_point(|frame| frame.time <= travel) - 1;
        self.time = travel.min(self.end().travel);
    }

    fn epoch_changes(&self) -> &[EpochChange] {
        &self.epoch_changes
    }
}
