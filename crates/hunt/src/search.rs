//! Which schedules run, and which failure is kept.

use crate::dice::Dice;
use crate::failure::Failure;
use crate::generate::generate;
use crate::heal::heal;
use crate::shrink::Shrinker;
use crate::trial::Schedule;
use crate::{Finding, Plan, Progress, Status};

/// Shrinking can get stuck short of the best script, so this many failures are shrunk.
const ENOUGH_FAILURES: u32 = 3;
/// Up to this many are shrunk while the best of them is still not [plain](Failure::is_plain).
const MOST_FAILURES: u32 = 12;
/// Once there is a failure to show, only this many schedules are tried for each further one.
const RUNS_FOR_ANOTHER_FAILURE: u64 = 3000;

/// A search under way. It does nothing between calls, so dropping it cancels it.
pub struct Hunt {
    pub(crate) plan: Plan,
    /// The schedules still to try have the numbers `next..end`.
    pub(crate) next: u64,
    pub(crate) end: u64,
    /// The search pauses while a failure is being shrunk.
    pub(crate) shrinker: Option<Shrinker>,
    /// The best of the failures that have been shrunk to the end.
    best: Option<Failure>,
    failures_seen: u32,
    runs_to_first_failure: u64,
}

/// The plan's schedule with this number, if it fails.
pub(crate) fn failing_schedule(plan: &Plan, run: u64) -> Option<Schedule> {
    let mut trial = generate(plan, run);
    // Healing adds lines, which are not to be shrunk.
    let faults = trial.schedule.clone();
    let is_stuck = plan.is_sound() && heal(&mut trial).is_some();
    (is_stuck || trial.violation().is_some()).then_some(faults)
}

impl Hunt {
    /// A hunt that has tried nothing yet. The plan must have no [`Plan::foreign_rule`].
    pub fn new(plan: Plan) -> Self {
        Self {
            next: 0,
            end: plan.runs,
            plan,
            shrinker: None,
            best: None,
            failures_seen: 0,
            runs_to_first_failure: 0,
        }
    }

    /// Tries up to this many scripts, whether new schedules or shrunk ones. The result does not
    /// depend on how the work is divided among calls. Once there is a result, every call returns it.
    pub fn work(&mut self, scripts: u32) -> Status {
        for _ in 0..scripts {
            if let Some(shrinker) = &mut self.shrinker {
                if !shrinker.advance(&self.plan) {
                    self.finish_shrinking();
                }
            } else if self.next < self.end {
                self.try_next_schedule();
            } else {
                break;
            }
        }
        self.status()
    }

    fn status(&self) -> Status {
        if self.shrinker.is_some() || self.next < self.end {
            let being_shrunk = self.shrinker.as_ref().map(|shrinker| &shrinker.best);
            let lines = self.best.as_ref().or(being_shrunk).map(|best| best.script.len());
            return Status::Working(Progress { runs: self.next, lines });
        }
        match &self.best {
            Some(best) => Status::Found(Finding {
                script: best.script.clone(),
                property: best.property,
                runs: self.runs_to_first_failure,
            }),
            None => Status::Exhausted,
        }
    }

    fn try_next_schedule(&mut self) {
        let found = failing_schedule(&self.plan, self.next);
        self.next += 1;
        let Some(schedule) = found else { return };
        let failure = Failure::of(&self.plan, schedule).expect("a schedule replays as it ran");
        // Inverting the seed keeps these dice apart from those of any schedule.
        let dice = Dice::new(!self.plan.seed, self.next);
        self.shrinker = Some(Shrinker::new(failure, dice));
        self.failures_seen += 1;
        if self.failures_seen == 1 {
            self.runs_to_first_failure = self.next;
        }
    }

    /// Keeps the shrunk failure if it is the best so far, and decides whether to look for another.
    fn finish_shrinking(&mut self) {
        let Some(Shrinker { best: shrunk, .. }) = self.shrinker.take() else { return };
        let best = self.best.take().filter(|best| best.cost <= shrunk.cost).unwrap_or(shrunk);
        let wanted = if best.is_plain(&self.plan) { ENOUGH_FAILURES } else { MOST_FAILURES };
        // A failure with every rule on is a bug, and so rare that there may be no second one.
        let goes_on = self.failures_seen < wanted && !self.plan.is_sound();
        let more_runs = if goes_on { RUNS_FOR_ANOTHER_FAILURE } else { 0 };
        self.end = self.plan.runs.min(self.next + more_runs);
        self.best = Some(best);
    }
}
