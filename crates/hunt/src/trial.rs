//! Runs a schedule in the simulator, one line at a time.

use crate::Plan;
use crate::lines::name;
use raft_core::{ServerId, ServerSet};
use raftlab_run::{Frame, Run};
use raftlab_script::{
    Action, Condition, DEFAULT_PROTOCOL, Line, Property, Setting, Setup, Side, Statement, Who,
    parse,
};
use raftlab_sim::{Host, Sim, World};

/// The seed of a script that has no `seed` line.
pub(crate) const DEFAULT_SEED: u64 = 1;

/// A script without the plan's rules and without the final `expect`.
#[derive(Clone, PartialEq)]
pub(crate) struct Schedule {
    pub servers: u8,
    pub seed: u64,
    pub lines: Vec<Statement>,
}

impl Schedule {
    /// The set-up and the plan's rules, which come before the schedule's own lines.
    pub fn opening(&self, plan: &Plan) -> Vec<Statement> {
        let mut opening = Vec::new();
        if plan.protocol != DEFAULT_PROTOCOL {
            opening.push(Statement::Setup(Setup::Protocol(plan.protocol)));
        }
        opening.push(Statement::Setup(Setup::Servers(self.servers)));
        if self.seed != DEFAULT_SEED {
            opening.push(Statement::Setup(Setup::Seed(self.seed)));
        }
        for &rule in plan.disable.iter().chain(&plan.enable) {
            let is_on = !plan.disable.contains(&rule);
            let line = Statement::Setting(Setting::Rule(rule, is_on));
            if !opening.contains(&line) {
                opening.push(line);
            }
        }
        opening
    }
}

/// A simulator, and the schedule that it has run so far.
pub(crate) struct Trial {
    sim: Sim,
    /// Holds only the lines that were carried out, up to the first violation.
    pub schedule: Schedule,
    /// Whether the simulator has refused a line.
    pub had_refusal: bool,
    /// A `members` line is refused unless it adds or removes exactly one server.
    pub changes_one_member: bool,
}

impl Trial {
    pub fn new(plan: &Plan, servers: u8, seed: u64) -> Self {
        let schedule = Schedule { servers, seed, lines: Vec::new() };
        let opening: Vec<_> = schedule.opening(plan).into_iter().map(Line::from).collect();
        let mut sim = Sim::default();
        let had_refusal = sim.inject_lines(&opening).is_err();
        Self { sim, schedule, had_refusal, changes_one_member: plan.changes_one_member() }
    }

    pub fn replay(plan: &Plan, schedule: &Schedule) -> Self {
        let mut trial = Self::new(plan, schedule.servers, schedule.seed);
        for line in &schedule.lines {
            trial.play(line.clone());
        }
        trial
    }

    /// The cluster as it stands.
    pub fn frame(&self) -> Frame<'_> {
        self.sim.frame(Side::Left)
    }

    /// The simulator's own state. The moves read this, because they look at the cluster several
    /// times for each line, and building a frame each time would slow the hunt down.
    pub fn world(&self) -> &World {
        self.sim.world()
    }

    pub fn host(&self, id: ServerId) -> &Host {
        &self.world().hosts()[id]
    }

    pub fn holds(&self, condition: &Condition) -> bool {
        self.sim.holds(condition)
    }

    /// The first property that broke.
    pub fn violation(&self) -> Option<Property> {
        self.world().checkers().violations().first().map(|violation| violation.property)
    }

    /// Tries a line, and tells whether it was carried out. After a violation, none is.
    pub fn play(&mut self, line: Statement) -> bool {
        if self.violation().is_some() {
            return false;
        }
        if self.changes_too_many(&line) || !self.sim.attempt(&line) {
            self.had_refusal = true;
            return false;
        }
        match (self.schedule.lines.last_mut(), line) {
            (Some(Statement::Run(earlier)), Statement::Run(time)) => *earlier += time,
            (_, line) => self.schedule.lines.push(line),
        }
        true
    }

    /// A larger change with no joint configuration would fail for another reason than the plan's.
    fn changes_too_many(&self, line: &Statement) -> bool {
        let (true, Statement::Action(Action::Members(names))) = (self.changes_one_member, line)
        else {
            return false;
        };
        let Some(leader) = self.world().hosts().leader() else { return false };
        let id =
            |who: &Who| if let Who::Server(number) = *who { ServerId(number) } else { leader.id() };
        let new: ServerSet = names.iter().map(id).collect();
        let old = leader.configuration().members;
        ((new - old) | (old - new)).count() != 1
    }

    pub fn act(&mut self, action: Action) -> bool {
        self.play(Statement::Action(action))
    }

    /// Plays lines that are written in this crate as text. Parsing takes time, so this is only
    /// for lines that are rarely played.
    pub fn play_text(&mut self, text: &str) {
        for line in parse(text).expect("the hunt's own lines are well formed") {
            self.play(line.statement);
        }
    }

    /// Resumes a server that is paused, or restarts one that is down.
    pub fn wake(&mut self, id: ServerId) {
        if self.host(id).is_paused() {
            self.act(Action::Resume(name(id)));
        } else if !self.host(id).is_up() {
            self.act(Action::Restart(name(id)));
        }
    }
}
