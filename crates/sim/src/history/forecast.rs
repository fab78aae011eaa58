//! Tells early that a script of many lines will pass the limit on effort.
//!
//! It measures the effort that a stretch of lines has taken, and scales that to the lines ahead for
//! as long as they are of the same kinds.

use super::Sim;
use super::limits::FORECAST_MARGIN;
use raftlab_script::{Action, Line, Statement};

/// Lines are judged by their pace over this much effort.
pub(super) const WINDOW_EFFORT: u64 = 1 << 19;

/// With this many changes in a window, its pace is an average over many settings.
const MANY_CHANGES: u64 = 8;

/// The kinds of thing that a line can ask for.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Commands,
    Time,
    Steps,
    /// Settings and new scenes, after which the pace may be any other.
    Changes,
    /// Faults, deliveries and `run until`.
    Other,
}

/// An amount for each [`Kind`].
type Demand = [u64; 5];

/// What a line asks for, and how much of it.
fn demand(statement: &Statement) -> (Kind, u64) {
    use Statement::{
        Ask, Expect, Goal, Mark, Rewind, Run, Say, Scene, Setting, Setup, Sides, Step,
    };
    let (_, line) = statement.scoped();
    match *line {
        Setup(_) | Setting(_) | Scene | Sides(_) | Mark(_) | Rewind(_) => (Kind::Changes, 1),
        Statement::Action(Action::Propose(..) | Action::Submit { .. }) => (Kind::Commands, 1),
        // These ask for nothing.
        Say(_) | Expect(_) | Ask(_) | Goal(_) | Statement::Solved(_) => (Kind::Commands, 0),
        Run(time) => (Kind::Time, time),
        Step(count) => (Kind::Steps, count),
        _ => (Kind::Other, 1),
    }
}

/// The stretch of lines whose pace is being measured.
#[derive(Clone, Copy)]
pub(super) struct Window {
    effort_at_start: u64,
    asked: Demand,
}

/// What some of the lines ahead will take.
pub(super) struct Forecast {
    /// How many whole lines it covers.
    pub lines: usize,
    /// The least effort for those, and for the rest of the line under way.
    pub effort: u64,
}

impl Window {
    pub fn new(effort: u64) -> Self {
        Self { effort_at_start: effort, asked: Demand::default() }
    }

    /// Takes note of a line that has been run, or of a part of one.
    pub fn note(&mut self, statement: &Statement, sim: &Sim) {
        match demand(statement) {
            // Settings at the very start hold for the whole window, so they count as no change.
            (Kind::Changes, _) if self.is_empty() => self.effort_at_start = sim.effort(),
            (kind, amount) => self.asked[kind as usize] += amount,
        }
    }

    fn is_empty(&self) -> bool {
        self.asked == Demand::default()
    }

    fn has(&self, kind: Kind) -> bool {
        self.asked[kind as usize] > 0
    }

    pub fn is_full(&self, effort: u64) -> bool {
        effort.saturating_sub(self.effort_at_start) >= WINDOW_EFFORT
    }

    /// Whether its pace is an average over many settings, and so will hold past the next one.
    pub fn is_mixed(&self) -> bool {
        self.asked[Kind::Changes as usize] >= MANY_CHANGES
    }

    /// Scales the window's effort to `rest`, which is left of the line under way, and to the lines
    /// `ahead`. Returns `None` if the window has no one pace.
    pub fn forecast(
        &self,
        effort: u64,
        rest: Option<&Statement>,
        ahead: &[Line],
    ) -> Option<Forecast> {
        if self.has(Kind::Changes) && !self.is_mixed() {
            return None;
        }
        let mut coming = Demand::default();
        let mut add = |(kind, amount): (Kind, u64)| {
            coming[kind as usize] = coming[kind as usize].saturating_add(amount);
        };
        if let Some(rest) = rest {
            add(demand(rest));
        }
        let mut lines = 0;
        for (kind, amount) in ahead.iter().map(|line| demand(&line.statement)) {
            // A change or a fault, where the window had none, may well silence the cluster.
            if matches!(kind, Kind::Changes | Kind::Other) && !self.has(kind) {
                break;
            }
            add((kind, amount));
            lines += 1;
        }
        // Nothing says which kind the effort went into, so the kind that runs out first counts.
        let kinds = self.asked.into_iter().zip(coming).filter(|&(asked, _)| asked > 0);
        let windows = kinds.map(|(asked, coming)| coming as f64 / asked as f64).reduce(f64::min)?;
        let spent = effort.saturating_sub(self.effort_at_start) as f64;
        Some(Forecast { lines, effort: (spent * FORECAST_MARGIN * windows) as u64 })
    }
}
