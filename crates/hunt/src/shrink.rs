//! Makes a failing schedule short and plain: sweeps that remove lines, and between them random
//! edits, which may also step sideways, out of a minimum that no removal leaves.

use crate::Plan;
use crate::dice::Dice;
use crate::edits::{edit, tidy_names, tidy_values};
use crate::heal::heal;
use crate::trial::{DEFAULT_SEED, Schedule, Trial};
use raftlab_script::{Action, Command, Condition, Fact, Property, Rule, Selection, Statement};

/// Random edits in a row that gain nothing, before shrinking ends.
const PATIENCE: u32 = 600;
/// The smallest cluster that outlives a failure. A smaller one would teach nothing of majorities.
const SERVERS: u8 = 3;
/// The cost of a line. What makes one harder to read is a part of that.
const LINE: usize = 20;

/// A schedule that fails.
pub(crate) struct Case {
    schedule: Schedule,
    /// In full.
    pub script: Vec<Statement>,
    pub property: Option<Property>,
    /// With every safety rule on, all its lines still run, and nothing breaks.
    clean: bool,
    pub cost: usize,
}

impl Case {
    /// Without the lines that cannot be carried out, and those after the violation.
    pub fn of(plan: &Plan, mut schedule: Schedule) -> Option<Self> {
        loop {
            let mut trial = Trial::replay(plan, &schedule);
            let skipped = trial.skipped;
            schedule = trial.schedule.clone();
            let unmet = if plan.is_sound() { heal(&mut trial) } else { None };
            let property = trial.violation();
            let broken = property.map(|it| Condition { negated: false, fact: Fact::Violation(it) });
            let ending = broken.or(unmet)?;
            // A refused line may have left traces, so the rest must fail without it too.
            if skipped {
                continue;
            }
            let mut script = schedule.opening(plan);
            script.append(&mut trial.schedule.lines);
            script.push(Statement::Expect(ending));
            let clean = plan.is_sound() || runs_when_sound(plan, &schedule);
            let cost = cost(&schedule) + if clean { 0 } else { 20 * LINE };
            return Some(Self { schedule, script, property, clean, cost });
        }
    }

    /// Nothing in it hangs on timers, and it has no flaw that another failure might lack.
    pub fn is_plain(&self) -> bool {
        let timed = self.schedule.lines.iter().any(|line| matches!(line, Statement::Run(_)));
        self.clean && !timed && self.schedule.servers == SERVERS
    }
}

fn runs_when_sound(plan: &Plan, schedule: &Schedule) -> bool {
    let mut sound = plan.clone();
    sound.disable.retain(|rule| !rule.is_safeguard());

    // With one phase the messages are others, so its script means nothing under two.
    if sound.enable.contains(&Rule::AcceptLast) {
        return true;
    }
    let trial = Trial::replay(&sound, schedule);
    !trial.skipped && trial.violation().is_none()
}

fn cost(schedule: &Schedule) -> usize {
    let size = usize::from(schedule.servers.abs_diff(SERVERS)) * 6 * LINE;
    let seed = if schedule.seed == DEFAULT_SEED { 0 } else { LINE };
    size + seed + schedule.lines.iter().map(|line| LINE + burden(line)).sum::<usize>()
}

/// What a reader must work out beyond the line itself.
fn burden(line: &Statement) -> usize {
    let of_command = |command: &Command| match command {
        Command::Set { lease: None, fence: None, .. } | Command::Value(_) => 0,
        Command::Get { .. } | Command::Add { .. } => 1,
        _ => LINE,
    };
    match line {
        // It hides which timers fire.
        Statement::Run(_) => 4 * LINE,
        Statement::Setting(_) => 2 * LINE,
        Statement::Settle(group) => group.len(),
        Statement::Deliver(Selection::All(_)) => 4,
        Statement::Deliver(_) => 8,
        Statement::Action(action) => match action {
            Action::Timeout(_) | Action::Restart(_) | Action::Heartbeat(_) => 0,
            Action::Propose(_, command) => of_command(command),
            Action::Submit { command, .. } => 4 + of_command(command),
            Action::Crash(_) => 1,
            Action::Drop(Selection::All(_)) | Action::Duplicate(Selection::All(_)) => 4,
            // These bring in an extension.
            Action::Members(members) => 2 * LINE + members.len(),
            Action::Transfer(_) | Action::Snapshot(_) => 2 * LINE,
            _ => 8,
        },
        _ => 0,
    }
}

pub(crate) struct Shrinker {
    pub best: Case,
    dice: Dice,
    /// The sweep next removes `width` lines from `at` on. It is over when `width` is 0.
    at: usize,
    width: usize,
    patience: u32,
}

impl Shrinker {
    pub fn new(best: Case, dice: Dice) -> Self {
        Self { best, dice, at: 0, width: 8, patience: PATIENCE }
    }

    /// Tries one more script, and tells whether there are more to try.
    pub fn advance(&mut self, plan: &Plan) -> bool {
        let (mut schedule, before) = (self.best.schedule.clone(), self.best.cost);
        if self.width > 0 {
            let length = schedule.lines.len();
            schedule.lines.drain(self.at.min(length)..length.min(self.at + self.width));
            self.offer(plan, schedule);
            if self.best.cost == before {
                self.at += self.width;
            }
            if self.at >= self.best.schedule.lines.len() {
                (self.at, self.width) = (0, self.width / 2);
            }
        } else if self.patience > 0 {
            (0..=self.dice.below(3)).for_each(|_| edit(&mut schedule, &mut self.dice));
            self.offer(plan, schedule);
            self.patience -= 1;
            if self.best.cost < before {
                self.patience = PATIENCE;
            }
            // A step sideways, too, may have made a line needless.
            if self.best.cost + LINE <= before || self.patience == 1 {
                self.width = 1;
            }
        } else {
            for tidy in [tidy_names, tidy_values] {
                let mut schedule = self.best.schedule.clone();
                tidy(&mut schedule);
                self.offer(plan, schedule);
            }
            return false;
        }
        true
    }

    fn offer(&mut self, plan: &Plan, schedule: Schedule) {
        if schedule != self.best.schedule
            && let Some(case) = Case::of(plan, schedule).filter(|it| it.cost <= self.best.cost)
        {
            self.best = case;
        }
    }
}
