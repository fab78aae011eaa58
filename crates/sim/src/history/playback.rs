//! Moves the cursor through what is recorded.

use super::setup::ends_setup;
use super::{Replay, Sim};
use crate::sides::Sides;
use raftlab_run::{Flow, Moment, Run, Upcoming};
use raftlab_script::{Micros, Statement};

impl Sim {
    /// What playing on from the cursor would do.
    pub fn upcoming(&self) -> Upcoming<'_> {
        let Some(record) = self.records.get(self.now.line) else { return Upcoming::End };
        let events_left = (record.end.position - self.now.position) as usize;
        if events_left == 0 && record.end.travel == self.now.travel {
            return Upcoming::Silent;
        }
        match &record.replay {
            Replay::Timed { .. } => Upcoming::Time,
            Replay::Deliver(all) => Upcoming::Deliveries(&all[all.len() - events_left..]),
            Replay::Nothing | Replay::Mark(_) | Replay::Apply | Replay::Replace(_) => {
                Upcoming::Action
            }
        }
    }

    /// Plays until one event has happened, the current line is finished, or `budget` has passed on
    /// the clock. The time that passed is taken from `budget`.
    pub fn replay(&mut self, budget: &mut Micros) -> Flow {
        let Some(record) = self.records.get(self.now.line) else { return Flow::LineEnd };
        let before = self.now;
        let end = record.end;
        let events_left = (end.position - before.position) as usize;
        if let Replay::Timed { .. } = record.replay {
            let allowed = (*budget).min(end.travel - before.travel);
            if events_left == 0 || !self.next_event_by(self.time() + allowed) {
                self.pass_time(allowed);
            }
            *budget -= self.now.travel - before.travel;
        } else {
            self.replay_untimed(events_left);
        }
        if ends_setup(&self.records[before.line].statement) {
            self.sides.end_setup();
        }
        let is_line_finished = self.finish_line_if_at(end);
        if self.now.position > before.position {
            Flow::Event
        } else if is_line_finished {
            Flow::LineEnd
        } else {
            Flow::Spent
        }
    }

    /// Plays a line that takes no time, or of a line with many deliveries the next one.
    fn replay_untimed(&mut self, events_left: usize) {
        let record = &self.records[self.now.line];
        match (&record.replay, &record.statement) {
            (Replay::Deliver(all), statement) if events_left > 0 => {
                self.sides.deliver(statement, all, all.len() - events_left);
            }
            (Replay::Replace(sides), _) => self.sides = Sides::clone(sides),
            // The line succeeded when it was recorded, and the worlds are as they were then.
            (Replay::Apply, statement) => drop(self.sides.apply(statement)),
            (_, Statement::Say(_)) => self.sides.begin_step(),
            _ => {}
        }
        if events_left > 0 {
            self.move_past_event(Moment::BEAT);
        }
    }

    /// Moves on to the next line if the cursor has reached `end`, and returns whether it has.
    fn finish_line_if_at(&mut self, end: Moment) -> bool {
        let is_finished = self.now.position == end.position && self.now.travel == end.travel;
        self.now.line += usize::from(is_finished);
        is_finished
    }

    /// Goes to the last checkpoint before a target, unless the cursor is already between the two.
    /// The test is given a position and its travel.
    fn go_to_checkpoint(&mut self, is_before_target: impl Fn(u64, u64) -> bool) {
        let earlier = self
            .checkpoints
            .partition_point(|point| is_before_target(point.position, point.travel));
        let checkpoint = &self.checkpoints[earlier.saturating_sub(1)];
        if is_before_target(self.now.position, self.now.travel)
            && self.now.position >= checkpoint.position
        {
            return;
        }
        let position = checkpoint.position;
        let line = self.records.partition_point(|record| record.end.position < position);
        self.now = Moment { line, position, travel: checkpoint.travel };
        self.sides = Sides::clone(&checkpoint.sides);
        if position > 0 {
            self.finish_line_if_at(self.records[line].end);
        }
    }

    /// Moves the cursor to the instant of the event at this position, or else to the end.
    pub fn seek_event(&mut self, position: u64) {
        self.go_to_checkpoint(|other, _| other < position);
        while self.now.position < position && self.replay_event() {}
    }

    /// Moves the cursor to a point on the timeline, or to the last moment before it.
    pub fn seek_travel(&mut self, travel: u64) {
        self.go_to_checkpoint(|_, other| other <= travel);
        while !self.at_end() {
            let mut budget = travel.saturating_sub(self.now.travel);
            let is_untimed = matches!(self.upcoming(), Upcoming::Action | Upcoming::Deliveries(_));
            let would_overshoot = is_untimed && budget < Moment::BEAT;
            if would_overshoot || self.replay(&mut budget) == Flow::Spent {
                return;
            }
        }
    }
}
