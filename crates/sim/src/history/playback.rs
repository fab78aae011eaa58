//! Moving the cursor through what is recorded.

use super::{Moment, Replay, Sim};
use crate::sides::Sides;
use crate::{Flow, Upcoming};
use raftlab_run::Run;
use raftlab_script::{Micros, Statement};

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
