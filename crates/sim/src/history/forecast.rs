//! Tells early that a script of many lines will pass the limit on events.

use super::Sim;
use super::limits::TRUST;
use raftlab_script::{Action, Line, Statement};

/// Lines are judged by their pace over this much effort.
pub(super) const WINDOW: u64 = 1 << 19;

/// With this many changes in a window, its pace is their average and no longer the last one's.
const MANY_CHANGES: u64 = 8;

/// What lines ask for: commands, time, steps, changes after which the pace may be any other, and
/// lines of any other kind.
type Demand = [u64; 5];
const COMMANDS: usize = 0;
const TIME: usize = 1;
const STEPS: usize = 2;
const CHANGES: usize = 3;
const OTHER: usize = 4;

fn demand(statement: &Statement) -> (usize, u64) {
    use Statement::{
        Ask, Expect, Goal, Mark, Rewind, Run, Say, Scene, Setting, Setup, Sides, Step,
    };
    match *statement.scoped().1 {
        Setup(_) | Setting(_) | Scene | Sides(_) | Mark(_) | Rewind(_) => (CHANGES, 1),
        Say(_) | Expect(_) | Ask(_) | Goal(_) => (COMMANDS, 0),
        Statement::Action(Action::Propose(..) | Action::Submit { .. }) => (COMMANDS, 1),
        Run(time) => (TIME, time),
        Step(count) => (STEPS, count),
        _ => (OTHER, 1),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Forecast {
    /// The effort when this window began, and what has been asked for since.
    start: u64,
    asked: Demand,
}

impl Forecast {
    pub fn new(effort: u64) -> Self {
        Self { start: effort, asked: Demand::default() }
    }

    /// Takes note of a line that has been run, or a part of one.
    pub fn note(&mut self, statement: &Statement, sim: &Sim) {
        match demand(statement) {
            // The settings at the top of a script hold for its whole first window.
            (CHANGES, _) if self.asked == Demand::default() => self.start = sim.effort(),
            (kind, amount) => self.asked[kind] += amount,
        }
    }

    pub fn is_full(&self, effort: u64) -> bool {
        effort.saturating_sub(self.start) >= WINDOW
    }

    /// Its pace is an average over many settings, and so holds past the next one.
    pub fn is_mixed(&self) -> bool {
        self.asked[CHANGES] >= MANY_CHANGES
    }

    /// How many of the next lines are like its own, and the least effort that they and `rest` will
    /// take. Which demand the effort went on is unknown, so the one that lasts least long counts.
    pub fn least(
        &self,
        effort: u64,
        rest: Option<&Statement>,
        ahead: &[Line],
    ) -> Option<(usize, u64)> {
        let (asked, mut left) = (self.asked, Demand::default());
        if asked == left || asked[CHANGES] > 0 && !self.is_mixed() {
            return None;
        }
        // A first change or fault may well silence the cluster.
        let mut add = |statement| {
            let (kind, amount) = demand(statement);
            let is_like = asked[kind] > 0 || !matches!(kind, CHANGES | OTHER);
            left[kind] = left[kind].saturating_add(amount);
            is_like
        };
        rest.map(&mut add);
        let like = ahead.iter().take_while(|line| add(&line.statement)).count();
        let windows = asked.iter().zip(left).filter(|(asked, _)| **asked > 0);
        let windows = windows.map(|(&asked, left)| left as f64 / asked as f64).reduce(f64::min);
        Some((like, (effort.saturating_sub(self.start) as f64 * TRUST * windows?) as u64))
    }
}
