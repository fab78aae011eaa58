//! Moving the cursor through what is recorded.

use super::{Moment, Replay, Sim};
use crate::Delivery;
use crate::sides::Sides;
use raftlab_script::{Micros, Statement};

/// What the statement at the cursor does.
#[derive(Debug, PartialEq, Eq)]
pub enum Upcoming<'a> {
    /// Nothing more is recorded.
    End,
    /// It runs the clock.
    Time,
    /// It delivers these, one a position, with the clock stopped.
    Deliveries(&'a [Delivery]),
    /// One position, with the clock stopped.
    Action,
    /// It takes no position.
    Silent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// One event happened.
    Event,
    /// The time allowed is used up.
    Spent,
    /// The statement is finished.
    LineEnd,
}

impl Sim {
    pub fn upcoming(&self) -> Upcoming<'_> {
        let Some(record) = self.records.get(self.now.line) else { return Upcoming::End };
        let left = (record.end.position - self.now.position) as usize;
        match &record.replay {
            _ if left == 0 && record.end.travel == self.now.travel => Upcoming::Silent,
            Replay::Timed { .. } => Upcoming::Time,
            Replay::Deliver(ids) => Upcoming::Deliveries(&ids[ids.len() - left..]),
            _ => Upcoming::Action,
        }
    }

    /// Plays the statement at the cursor up to its next position, or its end, or until the clock
    /// has run for `budget`, which is reduced by the time that passed.
    pub fn replay(&mut self, budget: &mut Micros) -> Flow {
        let Some(record) = self.records.get(self.now.line) else { return Flow::LineEnd };
        let (before, end) = (self.now, record.end);
        let left = (end.position - before.position) as usize;
        match &record.replay {
            Replay::Timed { .. } => {
                let allowed = (*budget).min(end.travel - before.travel);
                if left == 0 || !self.fire_by(self.time() + allowed) {
                    self.pass_time(allowed);
                }
                *budget -= self.now.travel - before.travel;
            }
            replay => {
                match (replay, &record.statement) {
                    (Replay::Deliver(ids), statement) if left > 0 => {
                        self.sides.deliver(statement, ids, ids.len() - left)
                    }
                    (Replay::Replace(sides), _) => self.sides = Sides::clone(sides),
                    // It succeeded when it was recorded.
                    (Replay::Again, statement) => drop(self.sides.apply(statement)),
                    (_, Statement::Say(_)) => self.sides.begin_step(),
                    _ => {}
                }
                if left > 0 {
                    self.count_instant();
                }
            }
        }
        if self.records[before.line].ends_setup() {
            self.start();
        }
        let finished = self.finish_line_at(end);
        match (self.now.position > before.position, finished) {
            (true, _) => Flow::Event,
            (false, true) => Flow::LineEnd,
            (false, false) => Flow::Spent,
        }
    }

    fn finish_line_at(&mut self, end: Moment) -> bool {
        let finished = (self.now.position, self.now.travel) == (end.position, end.travel);
        self.now.line += usize::from(finished);
        finished
    }

    /// Plays up to the next position. False if none is recorded.
    pub fn replay_event(&mut self) -> bool {
        while !self.at_end() {
            if self.replay(&mut { Micros::MAX }) == Flow::Event {
                return true;
            }
        }
        false
    }

    /// Plays the statements that take no position and no time, but none from `limit` on.
    pub fn pass_silent_lines(&mut self, limit: usize) {
        while self.now.line < limit && self.upcoming() == Upcoming::Silent {
            self.replay(&mut 0);
        }
    }

    /// Goes to the last checkpoint that passes the test, unless the cursor is nearer.
    fn rewind(&mut self, before_target: impl Fn(u64, u64) -> bool) {
        let passing = self.checkpoints.partition_point(|it| before_target(it.position, it.travel));
        let checkpoint = &self.checkpoints[passing.saturating_sub(1)];
        if before_target(self.now.position, self.now.travel)
            && self.now.position >= checkpoint.position
        {
            return;
        }
        let (position, travel) = (checkpoint.position, checkpoint.travel);
        self.sides = Sides::clone(&checkpoint.sides);
        let line = self.records.partition_point(|record| record.end.position < position);
        self.now = Moment { line, position, travel };
        if position > 0 {
            self.finish_line_at(self.records[line].end);
        }
    }

    /// To the instant at which that position was reached.
    pub fn seek_event(&mut self, position: u64) {
        self.rewind(|at, _| at < position);
        while self.now.position < position && self.replay_event() {}
    }

    /// As [`Self::seek_event`], and past the settings that follow. The last position, or any beyond
    /// it, is the very end of the run.
    pub fn seek(&mut self, position: u64) {
        if position >= self.end().position {
            return self.seek_moment(self.end());
        }
        self.seek_event(position);
        self.pass_silent_lines(usize::MAX);
    }

    /// To a moment that this run has been at.
    pub fn seek_moment(&mut self, target: Moment) {
        if self.now == target {
            return;
        }
        self.seek_event(target.position);
        while self.now < target && !self.at_end() {
            self.replay(&mut (target.travel - self.now.travel));
        }
    }

    /// To a point on the timeline, or the last moment before it.
    pub fn seek_travel(&mut self, travel: u64) {
        self.rewind(|_, at| at <= travel);
        while !self.at_end() {
            let mut budget = travel.saturating_sub(self.now.travel);
            let instant = matches!(self.upcoming(), Upcoming::Action | Upcoming::Deliveries(_));
            if instant && budget < Moment::BEAT || self.replay(&mut budget) == Flow::Spent {
                return;
            }
        }
    }
}
