//! Replays a failing schedule, and rates how hard it is to read.

use crate::Plan;
use crate::heal::heal;
use crate::trial::{DEFAULT_SEED, Schedule, Trial};
use raftlab_script::{Action, Command, Condition, Fact, Property, Rule, Selection, Statement};

/// The smallest cluster that survives a crash. A smaller one would teach nothing about majorities.
pub(crate) const IDEAL_SERVERS: u8 = 3;

/// The cost of one line. The other costs are set in relation to it.
pub(crate) const LINE_COST: usize = 20;
/// The cost of each server more or fewer than the ideal.
const SERVER_COST: usize = 6 * LINE_COST;
/// The cost of a script that cannot be compared with its run under every safety rule.
const NO_CONTRAST_COST: usize = 20 * LINE_COST;

/// A schedule that fails.
pub(crate) struct Failure {
    pub schedule: Schedule,
    /// The whole script, from the set-up to the final `expect`.
    pub script: Vec<Statement>,
    /// The property that breaks, or `None` if the healed cluster does not converge.
    pub property: Option<Property>,
    /// With every safety rule on, all its lines still run and nothing breaks. A reader can then
    /// delete the `disable` line and watch the rule prevent the failure.
    has_contrast: bool,
    /// How hard it is to read. Shrinking looks for the lowest cost.
    pub cost: usize,
}

impl Failure {
    /// Runs a schedule, and returns `None` if it does not fail. Lines that the simulator refuses
    /// are left out, and so are those after the violation.
    pub fn of(plan: &Plan, mut schedule: Schedule) -> Option<Self> {
        // Each further round has fewer lines than the last.
        loop {
            let mut trial = Trial::replay(plan, &schedule);
            let had_refusal = trial.had_refusal;
            schedule = trial.schedule.clone();
            let unmet = if plan.is_sound() { heal(&mut trial) } else { None };
            let property = trial.violation();
            let broken = property.map(|it| Condition { negated: false, fact: Fact::Violation(it) });
            let ending = broken.or(unmet)?;
            // A refused line may have had side effects, so the rest must fail without it too.
            if had_refusal {
                continue;
            }
            let mut script = schedule.opening(plan);
            script.append(&mut trial.schedule.lines);
            script.push(Statement::Expect(ending));
            let has_contrast = plan.is_sound() || passes_with_every_safeguard(plan, &schedule);
            let cost = cost_of(&schedule) + if has_contrast { 0 } else { NO_CONTRAST_COST };
            return Some(Self { schedule, script, property, has_contrast, cost });
        }
    }

    /// Whether it is free of the flaws that make it worth looking for another failure: a lack of
    /// contrast, a dependence on timers, and an odd size of cluster.
    pub fn is_plain(&self, plan: &Plan) -> bool {
        let passes_time = self.schedule.lines.iter().any(|line| matches!(line, Statement::Run(_)));
        // Changes of one member at a time cannot go wrong among three.
        let best_size = IDEAL_SERVERS + u8::from(plan.changes_one_member());
        self.has_contrast
            && !passes_time
            && (IDEAL_SERVERS..=best_size).contains(&self.schedule.servers)
    }
}

fn passes_with_every_safeguard(plan: &Plan, schedule: &Schedule) -> bool {
    // This variant is unsafe whatever rules are on. Two-phase Paxos sends different messages, so
    // the script would mean nothing there either.
    if plan.enable.contains(&Rule::AcceptLast) {
        return true;
    }
    let mut sound = plan.clone();
    sound.disable.retain(|rule| !rule.is_safeguard());
    sound.enable.retain(|&rule| rule != Rule::LeaseRead);
    let trial = Trial::replay(&sound, schedule);
    !trial.had_refusal && trial.violation().is_none()
}

fn cost_of(schedule: &Schedule) -> usize {
    let size = usize::from(schedule.servers.abs_diff(IDEAL_SERVERS)) * SERVER_COST;
    let seed = if schedule.seed == DEFAULT_SEED { 0 } else { LINE_COST };
    let lines: usize = schedule.lines.iter().map(|line| LINE_COST + extra_cost(line)).sum();
    size + seed + lines
}

/// What a reader must work out beyond reading the line.
fn extra_cost(line: &Statement) -> usize {
    const MINOR: usize = 1;
    const MODERATE: usize = 4;
    const MAJOR: usize = 8;
    /// The line brings in a setting or an extension that the reader has to know about.
    const NEW_TOPIC: usize = 2 * LINE_COST;
    /// The line does not say which timers fire.
    const HIDDEN_EVENTS: usize = 4 * LINE_COST;

    let of_command = |command: &Command| match command {
        Command::Set { lease: None, fence: None, .. } | Command::Value(_) => 0,
        Command::Get { .. } | Command::Add { .. } => MINOR,
        _ => LINE_COST,
    };
    match line {
        Statement::Run(_) => HIDDEN_EVENTS,
        Statement::Setting(_) => NEW_TOPIC,
        Statement::Settle(group) => group.len() * MINOR,
        Statement::Deliver(Selection::All(_)) => MODERATE,
        Statement::Deliver(_) => MAJOR,
        Statement::Action(action) => match action {
            Action::Timeout(_) | Action::Restart(_) | Action::Heartbeat(_) => 0,
            Action::Propose(_, command) => of_command(command),
            Action::Submit { command, .. } => MODERATE + of_command(command),
            Action::Crash(_) => MINOR,
            Action::Drop(Selection::All(_)) | Action::Duplicate(Selection::All(_)) => MODERATE,
            Action::Members(members) => NEW_TOPIC + members.len() * MINOR,
            Action::Transfer(_) | Action::Snapshot(_) => NEW_TOPIC,
            _ => MAJOR,
        },
        _ => 0,
    }
}
