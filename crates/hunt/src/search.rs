//! Which schedules run, and which finding is kept.

use crate::dice::Dice;
use crate::heal::heal;
use crate::moves::generate;
use crate::shrink::{Case, Shrinker};
use crate::trial::Schedule;
use crate::{Finding, Plan, Progress, Status};

/// Shrinking ends in a local minimum, so a few failures are shrunk and the best is kept;
const ENOUGH_FAILURES: u32 = 3;
/// and more, while the best is not plain.
const MOST_FAILURES: u32 = 12;
/// How many schedules to try for the next failure, once there is one to show.
const PATIENCE: u64 = 3000;

/// A search under way. It does nothing between calls, so to cancel it, drop it.
pub struct Hunt {
    pub(crate) plan: Plan,
    /// The schedules still to try.
    pub(crate) next: u64,
    pub(crate) end: u64,
    pub(crate) shrinker: Option<Shrinker>,
    best: Option<Case>,
    failures: u32,
    runs_to_first: u64,
}

/// The plan's schedule of this number, if it fails.
pub(crate) fn failure(plan: &Plan, run: u64) -> Option<Schedule> {
    let mut trial = generate(plan, run);
    let faults = trial.schedule.clone();
    let stuck = plan.is_sound() && heal(&mut trial).is_some();
    (stuck || trial.violation().is_some()).then_some(faults)
}

impl Hunt {
    pub fn new(plan: Plan) -> Self {
        let end = plan.runs;
        Self { plan, next: 0, end, shrinker: None, best: None, failures: 0, runs_to_first: 0 }
    }

    /// Tries up to this many scripts, new schedules or shrunk ones. The result does not depend on
    /// how the work is sliced, and once there is one, every call returns it.
    pub fn work(&mut self, scripts: u32) -> Status {
        for _ in 0..scripts {
            match &mut self.shrinker {
                Some(shrinker) => {
                    if !shrinker.advance(&self.plan) {
                        self.keep_better();
                    }
                }
                None if self.next < self.end => self.try_next(),
                None => break,
            }
        }
        let best = self.best.as_ref().or(self.shrinker.as_ref().map(|it| &it.best));
        match best {
            _ if self.shrinker.is_some() || self.next < self.end => {
                Status::Working(Progress { runs: self.next, lines: best.map(|it| it.script.len()) })
            }
            Some(case) => Status::Found(Finding {
                script: case.script.clone(),
                property: case.property,
                runs: self.runs_to_first,
            }),
            None => Status::Exhausted,
        }
    }

    fn try_next(&mut self) {
        let found = failure(&self.plan, self.next);
        self.next += 1;
        let Some(schedule) = found else { return };
        let case = Case::of(&self.plan, schedule).expect("a schedule replays as it ran");
        self.shrinker = Some(Shrinker::new(case, Dice::new(!self.plan.seed, self.next)));
        self.failures += 1;
        if self.failures == 1 {
            self.runs_to_first = self.next;
        }
    }

    fn keep_better(&mut self) {
        let Some(Shrinker { best: case, .. }) = self.shrinker.take() else { return };
        let best = self.best.take().filter(|best| best.cost <= case.cost).unwrap_or(case);
        let wanted = if best.is_plain() { ENOUGH_FAILURES } else { MOST_FAILURES };
        // A failure with every rule on is a bug, and there may be no second.
        let more = if self.failures < wanted && !self.plan.is_sound() { PATIENCE } else { 0 };
        self.end = self.plan.runs.min(self.next + more);
        self.best = Some(best);
    }
}
