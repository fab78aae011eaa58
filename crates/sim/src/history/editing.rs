//! The public ways to add to a run.

use super::reader::Reader;
use super::recording::NEVER;
use super::{Checkpoint, Loading, Record, Replay, Sim};
use crate::sides::Sides;
use raftlab_run::{EpochChange, Flow, Moment, Run};
use raftlab_script::{Error, Line, Micros, Statement, parse};

impl Sim {
    /// Runs a script to its end.
    ///
    /// # Errors
    /// At the first line that cannot be read or carried out.
    pub fn load(text: &str) -> Result<Self, Error> {
        Loading::new(text)?.finish()
    }

    /// Runs script lines at the cursor, in place of what lay ahead.
    ///
    /// # Errors
    /// At the first line that cannot be read or carried out. Nothing has changed then.
    pub fn inject(&mut self, text: &str) -> Result<(), Error> {
        self.inject_lines(&parse(text)?)
    }

    /// Does what [`Self::inject`] does, for lines that are parsed already.
    ///
    /// # Errors
    /// At the first line that cannot be carried out. Nothing has changed then.
    pub fn inject_lines(&mut self, lines: &[Line]) -> Result<(), Error> {
        if lines.is_empty() {
            return Ok(());
        }
        let undo = Undo::of(self);
        self.fork();
        let mut reader = Reader::new(self);
        while !reader.is_done(lines) {
            if let Err(error) = reader.work(self, lines) {
                undo.restore(self);
                return Err(error);
            }
        }
        Ok(())
    }

    /// Whether the actions among these lines could be carried out at the cursor. It changes nothing.
    pub fn would_allow(&self, text: &str) -> bool {
        let mut sides = self.sides.clone();
        sides.end_setup();
        let mut is_allowed = |line: &Line| match line.statement.scoped() {
            (_, Statement::Action(_)) => sides.apply(&line.statement).is_ok(),
            _ => true,
        };
        parse(text).is_ok_and(|lines| lines.iter().all(&mut is_allowed))
    }

    /// Runs one statement at the end of the run, and returns whether it could be carried out.
    ///
    /// This is for searches, which cannot afford the copy that undoing takes. So a `members` or
    /// `run until` line that fails may leave its traces. Set-up lines are refused.
    pub fn attempt(&mut self, statement: &Statement) -> bool {
        debug_assert!(self.at_end());
        self.record(statement, NEVER).is_ok()
    }

    /// Lets the next event happen, recorded or new, and passes the settings that follow it. Returns
    /// false if there will never be another event.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn step(&mut self) -> Result<bool, Error> {
        if self.replay_event() {
            self.pass_silent_lines(usize::MAX);
        } else if self.sides.next_time().is_some() {
            self.inject_lines(&[Statement::Step(1).into()])?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Lets time pass, first through what is recorded and then beyond it.
    ///
    /// # Errors
    /// If the run would grow too large. Nothing has changed then.
    pub fn advance(&mut self, mut time: Micros) -> Result<(), Error> {
        let start = self.now;
        while !self.at_end() {
            if self.replay(&mut time) == Flow::Spent {
                return Ok(());
            }
        }
        if time == 0 && self.sides.next_time().is_none_or(|due| due > self.time()) {
            return Ok(());
        }
        self.inject_lines(&[Statement::Run(time).into()]).inspect_err(|_| self.seek_moment(start))
    }

    /// With the cursor at the end, lets `budget` pass on the clock, but stops after one event. The
    /// time that passed is taken from `budget`.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn extend(&mut self, budget: &mut Micros) -> Result<Flow, Error> {
        debug_assert!(self.at_end());
        let within_limits = self.check_time(*budget).and_then(|()| self.check_limits());
        within_limits.map_err(|refusal| refusal.at(&Line::from(Statement::Run(0)).place))?;
        self.sides.end_setup();
        self.records.pop_if(|last| matches!(last.replay, Replay::Timed { can_grow: true }));
        let before = self.time();
        let flow = if self.next_event_by(before + *budget) {
            self.index_event();
            Flow::Event
        } else {
            self.pass_time(*budget);
            Flow::Spent
        };
        *budget -= self.time() - before;
        self.push(self.statement_since(self.end()), Replay::Timed { can_grow: true });
        Ok(flow)
    }
}

/// What it takes to put a run back as it was before some lines were injected.
struct Undo {
    now: Moment,
    sides: Sides,
    records: Tail<Record>,
    checkpoints: Tail<Checkpoint>,
    epoch_changes: Tail<EpochChange>,
}

impl Undo {
    fn of(sim: &Sim) -> Self {
        // With the cursor at the end, the lists only grow, but for the last record. So a long run
        // need not be copied. Elsewhere, all that lies ahead of the cursor is cut off.
        let at_end = sim.at_end();
        let safe_records = if at_end { sim.now.line.saturating_sub(1) } else { sim.now.line };
        let safe = |length| if at_end { length } else { 0 };
        Self {
            now: sim.now,
            sides: sim.sides.clone(),
            records: Tail::of(&sim.records, safe_records),
            checkpoints: Tail::of(&sim.checkpoints, safe(sim.checkpoints.len())),
            epoch_changes: Tail::of(&sim.epoch_changes, safe(sim.epoch_changes.len())),
        }
    }

    fn restore(self, sim: &mut Sim) {
        sim.now = self.now;
        sim.sides = self.sides;
        self.records.restore(&mut sim.records);
        self.checkpoints.restore(&mut sim.checkpoints);
        self.epoch_changes.restore(&mut sim.epoch_changes);
    }
}

/// A copy of the end of a list.
struct Tail<T> {
    start: usize,
    items: Vec<T>,
}

impl<T: Clone> Tail<T> {
    fn of(list: &[T], start: usize) -> Self {
        Self { start, items: list[start..].to_vec() }
    }

    fn restore(self, list: &mut Vec<T>) {
        list.truncate(self.start);
        list.extend(self.items);
    }
}
