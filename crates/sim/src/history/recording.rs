//! Carries out one statement for the first time, and records it.

use super::limits::{MAX_TIME, check_open_ended};
use super::setup::ends_setup;
use super::{Record, Replay, Sim};
use crate::conditions;
use crate::refusal::Refusal;
use crate::sides::Sides;
use crate::world::Names;
use raftlab_run::{Delivery, Moment};
use raftlab_script::{Condition, Duration, Fact, Micros, Side, Statement, Who, same_name};
use raftlab_words::{Phrase, phrase};
use std::rc::Rc;

/// How long a `run until` line waits, unless it says otherwise.
const DEFAULT_PATIENCE: Micros = 10_000_000;

/// The limits are checked once in this many events. A run cannot get far past one meanwhile.
const CHECK_LIMITS_EVERY: u64 = 16;

/// A position that no run reaches.
pub(super) const NEVER: u64 = u64::MAX;

impl Sim {
    /// Carries out a statement at the end of the run.
    ///
    /// A `run` or `step` line breaks off once it has reached position `break_at`, and only the part
    /// that was done is recorded. The rest can follow as a line of its own, and joins that record.
    pub(super) fn record(&mut self, statement: &Statement, break_at: u64) -> Result<(), Refusal> {
        let (only, line) = statement.scoped();
        self.sides.check_scope(only)?;
        if ends_setup(statement) {
            self.sides.end_setup();
        }
        let replay = match line {
            Statement::Setup(_) | Statement::Sided(..) => {
                return Err(phrase!("error-setupLate").into());
            }
            Statement::Setting(_) | Statement::Sides(_) => {
                self.sides.apply(statement)?;
                Replay::Apply
            }
            Statement::Action(_) => {
                self.sides.apply(statement)?;
                self.after_untimed_event()?;
                Replay::Apply
            }
            Statement::Run(time) => return self.record_run(*time, break_at),
            Statement::Step(count) => return self.record_steps(*count, break_at),
            Statement::RunUntil { condition, within } => {
                self.run_until(only, condition, within.unwrap_or(DEFAULT_PATIENCE))?;
                Replay::Timed { can_grow: false }
            }
            Statement::Deliver(selection) => {
                let deliveries = self.sides.select(only, *selection)?;
                self.deliver(statement, &deliveries, 0)?;
                Replay::Deliver(deliveries.into())
            }
            Statement::Settle(names) => Replay::Deliver(self.settle(statement, names)?.into()),
            Statement::Say(_) => {
                self.sides.begin_step();
                Replay::Nothing
            }
            Statement::Expect(condition) => {
                if let Some(side) = self.sides.first_failing(only, condition)? {
                    let cause = phrase!("error-expect", condition = condition);
                    return Err(self.failure(side, cause, condition));
                }
                Replay::Nothing
            }
            Statement::Ask(_) | Statement::Goal(_) => {
                conditions::check_question(self.world(), line)?;
                Replay::Nothing
            }
            Statement::Focus(subjects) => {
                for subject in subjects {
                    Names(self.world()).node(subject.who)?;
                }
                Replay::Nothing
            }
            Statement::Solved(_) => Replay::Nothing,
            Statement::Scene => self.replace(Sides::default())?,
            Statement::Mark(_) => Replay::Mark(Rc::new(self.sides.clone())),
            Statement::Rewind(name) => self.replace(self.marked(name)?)?,
        };
        self.push(statement.clone(), replay);
        self.check_limits()
    }

    /// The refusal for a condition that fails on this side, with what is true in its place.
    fn failure(&self, side: Side, cause: Phrase, condition: &Condition) -> Refusal {
        let instead = self.side(side).and_then(|world| conditions::true_instead(world, condition));
        let cause = match instead {
            Some(fact) => phrase!("error-instead", fact = fact).with("cause", cause),
            // A run that has no violation and is not safe has an undecided history.
            None if condition.fact == Fact::Safe && !condition.negated => {
                phrase!("error-unknown").with("cause", cause)
            }
            None => cause,
        };
        Refusal::failed(match self.comparison() {
            Some(comparison) => {
                phrase!("side-says", side = comparison.titles[side as usize]).with("text", cause)
            }
            None => cause,
        })
    }

    /// The worlds as they were at the latest `mark` line with this name.
    fn marked(&self, name: &str) -> Result<Sides, Refusal> {
        for record in self.records.iter().rev() {
            if let (Statement::Mark(mark), Replay::Mark(sides)) =
                (&record.statement, &record.replay)
                && same_name(mark, name)
            {
                let mut sides = Sides::clone(sides);
                sides.record_rewind(record.end.position);
                return Ok(sides);
            }
        }
        Err(phrase!("error-noMark", name = name).into())
    }

    fn replace(&mut self, sides: Sides) -> Result<Replay, Refusal> {
        self.sides = sides.clone();
        self.after_untimed_event()?;
        Ok(Replay::Replace(Rc::new(sides)))
    }

    /// A `run` line that follows another is merged into it.
    fn record_run(&mut self, time: Micros, break_at: u64) -> Result<(), Refusal> {
        self.check_time(time)?;
        let earlier_time = match self.records.last() {
            Some(Record { statement: Statement::Run(time), .. }) => Some(*time),
            _ => None,
        };
        let line = self.records.len() - usize::from(earlier_time.is_some());
        let first_position = self.start_of(line).position;
        let began = self.time();
        let mut deadline = began + time;
        while self.next_event_by(deadline) {
            self.after_event()?;
            self.check_pace(first_position, deadline - self.time())?;
            // A `run` takes in all events of its last instant, so it cannot break off among them.
            if self.now.position >= break_at && self.sides.next_time() != Some(self.time()) {
                deadline = self.time();
            }
        }
        self.pass_time(deadline - self.time());
        self.records.truncate(line);
        let whole_time = earlier_time.unwrap_or(0) + (deadline - began);
        self.push(Statement::Run(whole_time), Replay::Timed { can_grow: true });
        Ok(())
    }

    /// A `step` line that follows another is merged into it.
    fn record_steps(&mut self, count: u64, break_at: u64) -> Result<(), Refusal> {
        self.check_effort(count)?;
        let mut count = count.min(break_at.saturating_sub(self.now.position).max(1));
        for _ in 0..count {
            if !self.next_event_by(MAX_TIME) {
                if let Some(too_late) = self.sides.next_time() {
                    self.check_time(too_late - self.time())?;
                }
                return Err(phrase!("error-noEvent").into());
            }
            self.after_event()?;
        }
        if let Some(Record { statement: Statement::Step(earlier), .. }) = self.records.last() {
            count += earlier;
            self.records.pop();
        }
        self.push(Statement::Step(count), Replay::Timed { can_grow: false });
        Ok(())
    }

    /// With two sides, runs until the condition has held on each, at the same time or not.
    fn run_until(
        &mut self,
        only: Option<Side>,
        condition: &Condition,
        within: Micros,
    ) -> Result<(), Refusal> {
        let deadline = (self.time() + within).min(MAX_TIME);
        let effort_before = self.effort();
        // This is `None` while the line waits for all sides.
        let mut waiting_for = only;
        while let Some(side) = self.sides.first_failing(waiting_for, condition)? {
            let is_last_side = side == Side::Right
                || self.sides.first_failing(Some(Side::Right), condition)?.is_none();
            if is_last_side {
                waiting_for = Some(side);
            }
            if !self.next_event_by(deadline) {
                let cause = phrase!("error-until", condition = condition, time = Duration(within));
                return Err(self.failure(side, cause, condition));
            }
            self.after_event()?;
            check_open_ended(self.effort() - effort_before)?;
        }
        Ok(())
    }

    /// Makes a line's deliveries from number `first` on.
    fn deliver(
        &mut self,
        statement: &Statement,
        deliveries: &[Delivery],
        first: usize,
    ) -> Result<(), Refusal> {
        for nth in first..deliveries.len() {
            self.sides.deliver(statement, deliveries, nth);
            self.after_untimed_event()?;
        }
        Ok(())
    }

    /// Delivers all that is in flight, then all that this caused, and so on. Messages thus arrive
    /// in the order sent. Returns what was delivered.
    fn settle(&mut self, statement: &Statement, names: &[Who]) -> Result<Vec<Delivery>, Refusal> {
        let (only, _) = statement.scoped();
        // The names are looked up once, so `leader` means the one that leads when the line begins.
        let groups = self.sides.groups(only, names)?;
        let effort_before = self.effort();
        let mut search_effort = 0;
        let mut deliveries = Vec::new();
        loop {
            search_effort += self.sides.copy_cost() / 4;
            check_open_ended(self.effort() - effort_before + search_effort)?;
            let done = deliveries.len();
            deliveries.extend(self.sides.in_flight_within(&groups));
            if deliveries.len() == done {
                return Ok(deliveries);
            }
            self.deliver(statement, &deliveries, done)?;
        }
    }

    /// Follows each new event that happened with the clock stopped.
    fn after_untimed_event(&mut self) -> Result<(), Refusal> {
        self.move_past_event(Moment::BEAT);
        self.after_event()
    }

    /// Follows each new event.
    #[inline]
    fn after_event(&mut self) -> Result<(), Refusal> {
        self.index_event();
        if self.now.position.is_multiple_of(CHECK_LIMITS_EVERY) {
            self.check_limits()?;
        }
        Ok(())
    }
}
