//! Adding to a run.

use super::limits::{MAX_SETUP_LINES, MAX_TIME};
use super::loading::Reading;
use super::{CHECKPOINT_EVERY, Checkpoint, Loading, Moment, Record, Replay, Sim};
use crate::refusal::{Done, Refusal};
use crate::sides::Sides;
use crate::staging::stage;
use crate::{Cause, Delivery, Flow};
use raftlab_run::{EpochChange, Run};
use raftlab_script::{
    Condition, Duration, Error, Fact, Line, Micros, Place, Setup, Side, Statement, Who, parse,
    same_name,
};
use raftlab_words::phrase;
use std::rc::Rc;

const DEFAULT_PATIENCE: Micros = 10_000_000;

/// The set-up lines that are recorded but not yet staged: each one's number and place.
pub(super) type Unstaged<'a> = Vec<(usize, &'a Place)>;

impl Record {
    pub(super) fn ends_setup(&self) -> bool {
        ends_setup(&self.statement)
    }
}

fn ends_setup(statement: &Statement) -> bool {
    use Statement::*;
    matches!(
        statement.scoped().1,
        Action(_) | Run(_) | Step(_) | RunUntil { .. } | Deliver(_) | Settle(_) | Rewind(_)
    )
}

impl Sim {
    /// Runs a script to its end.
    pub fn load(text: &str) -> Result<Self, Error> {
        Loading::new(text)?.finish()
    }

    /// Runs script lines at the cursor, in place of what lay ahead. On an error nothing changes.
    pub fn inject(&mut self, text: &str) -> Result<(), Error> {
        self.inject_lines(&parse(text)?)
    }

    pub fn inject_lines(&mut self, lines: &[Line]) -> Result<(), Error> {
        if lines.is_empty() {
            return Ok(());
        }
        self.or_undo(|sim| {
            sim.fork();
            let mut reading = Reading::new(sim);
            while !reading.work(sim, lines)? {}
            Ok(())
        })
    }

    /// Runs one statement at the end of the run, and tells whether it could be carried out. For
    /// searches, which cannot afford the copy that undoing takes: a `members` or `run until` that
    /// fails may leave its traces. Set-up lines are refused.
    pub fn attempt(&mut self, statement: &Statement) -> bool {
        debug_assert!(self.at_end());
        self.record(statement).is_ok()
    }

    fn or_undo<T>(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // At the end only the last record can change, so a long run need not be copied.
        let kept = if self.at_end() { self.records.len().saturating_sub(1) } else { self.now.line };
        let (now, sides, records) = (self.now, self.sides.clone(), self.records[kept..].to_vec());
        let ahead =
            (!self.at_end()).then(|| (self.checkpoints.clone(), self.epoch_changes.clone()));
        let lengths = (self.checkpoints.len(), self.epoch_changes.len());
        change(self).inspect_err(|_| {
            (self.now, self.sides) = (now, sides);
            self.records.truncate(kept);
            self.records.extend(records);
            self.checkpoints.truncate(lengths.0);
            self.epoch_changes.truncate(lengths.1);
            if let Some(ahead) = ahead {
                (self.checkpoints, self.epoch_changes) = ahead;
            }
        })
    }

    /// Lets the next event happen, recorded or new, and passes the settings that follow it.
    /// False if there will never be one.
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

    /// Runs the clock, through what is recorded and then on.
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

    /// At the end of the run: runs the clock for `budget`, but stops after one event.
    pub fn extend(&mut self, budget: &mut Micros) -> Result<Flow, Error> {
        debug_assert!(self.at_end());
        let within_limits = self.check_time(*budget).and_then(|()| self.check_limits());
        within_limits.map_err(|refusal| refusal.at(&Line::from(Statement::Run(0)).place))?;
        self.start();
        if matches!(self.records.last(), Some(Record { replay: Replay::Timed { open: true }, .. }))
        {
            self.records.pop();
        }
        let before = self.time();
        let flow = if self.fire_by(before + *budget) {
            self.remember();
            Flow::Event
        } else {
            self.pass_time(*budget);
            Flow::Spent
        };
        *budget -= self.time() - before;
        self.push(self.time_since(self.end()), Replay::Timed { open: true });
        Ok(flow)
    }

    pub(super) fn push(&mut self, statement: Statement, replay: Replay) {
        self.now.line = self.records.len() + 1;
        let toil = self.records.last().map_or(0, |last| last.toil) + self.toil(&statement, &replay);
        self.records.push(Record { statement, replay, end: self.now, toil });
    }

    pub(super) fn record_line<'a>(
        &mut self,
        statement: &Statement,
        place: &'a Place,
        unstaged: &mut Unstaged<'a>,
    ) -> Result<(), Error> {
        match statement.scoped().1 {
            // `script()` writes its own.
            Statement::Setup(Setup::Format(_)) => {}
            Statement::Setup(_) | Statement::Setting(_) | Statement::Sides(_)
                if !self.world().started =>
            {
                unstaged.push((self.records.len(), place));
                self.push(statement.clone(), Replay::Pass);
            }
            _ => {
                // A caption may stand between `state` lines that are only possible together.
                let staged = self.finish_setup(unstaged);
                if !matches!(statement, Statement::Say(_))
                    || staged.as_ref().is_err_and(|it| it.cause.key == "error.limit.setup")
                {
                    staged?;
                }
                self.record(statement).map_err(|refusal| refusal.at(place))?;
            }
        }
        Ok(())
    }

    /// Builds the cluster from all set-up lines of this scene, if there are new ones.
    pub(super) fn finish_setup(&mut self, unstaged: &mut Unstaged) -> Result<(), Error> {
        let Some(&(last, last_place)) = unstaged.last() else { return Ok(()) };
        let first =
            self.records.iter().rposition(|it| it.statement == Statement::Scene).unwrap_or(0);
        let statements: Vec<_> = self.records[first..].iter().map(|it| &it.statement).collect();
        if statements.len() > MAX_SETUP_LINES {
            return Err(
                Refusal::from(phrase!("error.limit.setup", max = MAX_SETUP_LINES)).at(last_place)
            );
        }
        self.sides = stage(&statements).map_err(|(at, refusal)| {
            let at_fault = unstaged.iter().find(|(line, _)| *line == first + at);
            refusal.at(at_fault.map_or(last_place, |(_, place)| place))
        })?;
        let replay = Replay::Replace(Rc::new(self.sides.clone()));
        let toil = self.toil(&Statement::Scene, &replay);
        self.records[last..].iter_mut().for_each(|record| record.toil += toil);
        self.records[last].replay = replay;
        self.note_epochs();
        unstaged.clear();
        Ok(())
    }

    fn record(&mut self, statement: &Statement) -> Done {
        let (only, line) = statement.scoped();
        self.sides.check_scope(only)?;
        if ends_setup(statement) {
            self.start();
        }
        let replay = match line {
            Statement::Setup(_) | Statement::Sided(..) => {
                return Err(phrase!("error.setupLate").into());
            }
            Statement::Setting(_) | Statement::Sides(_) => {
                self.sides.apply(statement).map(|()| Replay::Again)?
            }
            Statement::Action(_) => {
                self.sides.apply(statement)?;
                self.note_instant()?;
                Replay::Again
            }
            Statement::Run(time) => return self.run(*time),
            Statement::Step(count) => return self.run_steps(*count),
            Statement::RunUntil { condition, within } => {
                self.run_until(only, condition, within.unwrap_or(DEFAULT_PATIENCE))?;
                Replay::Timed { open: false }
            }
            Statement::Deliver(selection) => {
                let ids = self.sides.select(only, *selection)?;
                self.deliver(statement, &ids, 0)?;
                Replay::Deliver(ids.into())
            }
            Statement::Settle(names) => Replay::Deliver(self.settle(statement, names)?.into()),
            Statement::Say(_) => {
                self.sides.begin_step();
                Replay::Pass
            }
            Statement::Expect(condition) => match self.sides.doubter(only, condition)? {
                Some(side) => {
                    return Err(self.failure(
                        side,
                        phrase!("error.expect", condition = condition),
                        condition,
                    ));
                }
                None => Replay::Pass,
            },
            Statement::Ask(_) | Statement::Goal(_) => {
                self.world().holds(&crate::questions::subject(line))?;
                Replay::Pass
            }
            Statement::Scene => self.replace(Sides::default())?,
            Statement::Mark(_) => Replay::Mark(Rc::new(self.sides.clone())),
            Statement::Rewind(name) => self.replace(self.marked(name)?)?,
        };
        self.push(statement.clone(), replay);
        self.check_limits()
    }

    fn failure(&self, side: Side, cause: raftlab_words::Phrase, condition: &Condition) -> Refusal {
        let cause = match self.side(side).and_then(|world| world.instead_of(condition)) {
            Some(fact) => phrase!("error.instead", fact = fact).with("cause", cause),
            None if condition.fact == Fact::Safe && !condition.negated => {
                phrase!("error.unknown").with("cause", cause)
            }
            None => cause,
        };
        Refusal::failed(match self.comparison() {
            Some(it) => phrase!("side.says", side = it.titles[side as usize]).with("text", cause),
            None => cause,
        })
    }

    fn marked(&self, name: &str) -> Done<Sides> {
        let found = self.records.iter().rev().find_map(|it| match (&it.statement, &it.replay) {
            (Statement::Mark(mark), Replay::Mark(sides)) if same_name(mark, name) => {
                Some((sides, it.end.position))
            }
            _ => None,
        });
        let (sides, position) = found.ok_or_else(|| phrase!("error.noMark", name = name))?;
        let mut sides = Sides::clone(sides);
        for world in sides.worlds_mut() {
            world.started = true;
            world.begin(Cause::Rewind { to: position });
        }
        Ok(sides)
    }

    fn replace(&mut self, sides: Sides) -> Done<Replay> {
        self.sides = sides.clone();
        self.note_instant()?;
        Ok(Replay::Replace(Rc::new(sides)))
    }

    fn run(&mut self, mut time: Micros) -> Done {
        self.check_time(time)?;
        let (began, mut deadline) = (self.time(), self.time() + time);
        let goes_on =
            matches!(self.records.last(), Some(Record { statement: Statement::Run(_), .. }));
        let start = self.start_of(self.records.len() - usize::from(goes_on)).position;
        while self.fire_by(deadline) {
            self.note()?;
            self.check_pace(start, deadline - self.time())?;
            if self.now.position >= self.break_at && self.sides.next_time() != Some(self.time()) {
                deadline = self.time();
            }
        }
        self.pass_time(deadline - self.time());
        time = deadline - began;
        if let Some(Record { statement: Statement::Run(earlier), .. }) = self.records.last() {
            time += earlier;
            self.records.pop();
        }
        self.push(Statement::Run(time), Replay::Timed { open: true });
        Ok(())
    }

    fn run_steps(&mut self, mut count: u64) -> Done {
        self.check_steps(count)?;
        count = count.min(self.break_at.saturating_sub(self.now.position).max(1));
        for _ in 0..count {
            if !self.fire_by(MAX_TIME) {
                self.check_time(self.sides.next_time().map_or(0, |_| MAX_TIME + 1))?;
                return Err(phrase!("error.noEvent").into());
            }
            self.note()?;
        }
        if let Some(Record { statement: Statement::Step(earlier), .. }) = self.records.last() {
            count += earlier;
            self.records.pop();
        }
        self.push(Statement::Step(count), Replay::Timed { open: false });
        Ok(())
    }

    /// Side by side, until it has held on each side, at the same time or not.
    fn run_until(&mut self, mut only: Option<Side>, condition: &Condition, within: Micros) -> Done {
        let (deadline, effort) = ((self.time() + within).min(MAX_TIME), self.effort());
        while let Some(side) = self.sides.doubter(only, condition)? {
            if side == Side::Right
                || self.comparison().is_some()
                    && self.sides.doubter(Some(Side::Right), condition)?.is_none()
            {
                only = Some(side);
            }
            if !self.fire_by(deadline) {
                let cause = phrase!("error.until", condition = condition, time = Duration(within));
                return Err(self.failure(side, cause, condition));
            }
            self.note()?;
            Self::check_open_ended(self.effort() - effort)?;
        }
        Ok(())
    }

    /// Those from `first` on.
    fn deliver(&mut self, statement: &Statement, ids: &[Delivery], first: usize) -> Done {
        (first..ids.len()).try_for_each(|nth| {
            self.sides.deliver(statement, ids, nth);
            self.note_instant()
        })
    }

    /// Returns the ids delivered. All that one wave causes is sent after it, so the order holds.
    fn settle(&mut self, statement: &Statement, names: &[Who]) -> Done<Vec<Delivery>> {
        // `leader` means the one that leads when the line begins.
        let (only, _) = statement.scoped();
        let (groups, mut ids) = (self.sides.groups(only, names)?, Vec::new());
        let (effort, mut looked_at) = (self.effort(), 0);
        loop {
            looked_at += self.sides.weight() / 4;
            Self::check_open_ended(self.effort() - effort + looked_at)?;
            let done = ids.len();
            ids.extend(self.sides.wave(&groups));
            if ids.len() == done {
                return Ok(ids);
            }
            self.deliver(statement, &ids, done)?;
        }
    }

    fn note_instant(&mut self) -> Done {
        self.count_instant();
        self.note()
    }

    /// After each new position.
    fn note(&mut self) -> Done {
        self.remember();
        // Between two looks, a run cannot get far past a limit.
        if self.now.position.is_multiple_of(16) { self.check_limits() } else { Ok(()) }
    }

    fn remember(&mut self) {
        let Moment { position, travel, .. } = self.now;
        let since = |last: &Checkpoint| position - last.position;
        if position.is_multiple_of(CHECKPOINT_EVERY)
            && self.checkpoints.last().map(since) >= Some(8 * self.sides.weight())
        {
            self.checkpoints.push(Checkpoint {
                position,
                travel,
                sides: Rc::new(self.sides.clone()),
            });
        }
        self.note_epochs();
    }

    pub(super) fn note_epochs(&mut self) {
        let epochs = self.sides.top_epochs();
        if self.epoch_changes.last().is_none_or(|last| last.epochs != epochs) {
            self.epoch_changes.push(EpochChange { travel: self.now.travel, epochs });
        }
    }
}
