//! One script, run as it is written.

use crate::Plan;
use raftlab_script::{Action, Line, Property, Protocol, Setting, Setup, Statement, parse};
use raftlab_sim::{Sim, World};

pub(crate) const DEFAULT_SEED: u64 = 1;

/// A script, less the plan's rules and the ending.
#[derive(Clone, PartialEq)]
pub(crate) struct Schedule {
    pub servers: u8,
    pub seed: u64,
    pub lines: Vec<Statement>,
}

impl Schedule {
    /// What comes before its lines.
    pub fn opening(&self, plan: &Plan) -> Vec<Statement> {
        let mut opening = vec![Statement::Setup(Setup::Servers(self.servers))];
        if plan.protocol != Protocol::Raft {
            opening.insert(0, Statement::Setup(Setup::Protocol(plan.protocol)));
        }
        if self.seed != DEFAULT_SEED {
            opening.push(Statement::Setup(Setup::Seed(self.seed)));
        }
        for (rules, on) in [(&plan.disable, false), (&plan.enable, true)] {
            for &rule in rules {
                let line = Statement::Setting(Setting::Rule(rule, on));
                if on != plan.disable.contains(&rule) && !opening.contains(&line) {
                    opening.push(line);
                }
            }
        }
        opening
    }
}

pub(crate) struct Trial {
    sim: Sim,
    /// The lines that were carried out, up to the first violation.
    pub schedule: Schedule,
    /// Some line could not be carried out.
    pub skipped: bool,
}

impl Trial {
    pub fn new(plan: &Plan, servers: u8, seed: u64) -> Self {
        let (mut sim, schedule) = (Sim::default(), Schedule { servers, seed, lines: Vec::new() });
        let opening: Vec<_> = schedule.opening(plan).into_iter().map(Line::from).collect();
        let skipped = sim.inject_lines(&opening).is_err();
        Self { sim, schedule, skipped }
    }

    pub fn replay(plan: &Plan, schedule: &Schedule) -> Self {
        let mut trial = Self::new(plan, schedule.servers, schedule.seed);
        schedule.lines.iter().for_each(|line| _ = trial.play(line.clone()));
        trial
    }

    pub fn world(&self) -> &World {
        self.sim.world()
    }

    /// The first property that broke.
    pub fn violation(&self) -> Option<Property> {
        self.world().violations().first().map(|it| it.property)
    }

    /// Tells whether the line was carried out. After a violation none is.
    pub fn play(&mut self, line: Statement) -> bool {
        if self.violation().is_some() {
            return false;
        }
        let done = self.sim.attempt(&line);
        self.skipped |= !done;
        match (self.schedule.lines.last_mut(), line) {
            _ if !done => {}
            (Some(Statement::Run(earlier)), Statement::Run(time)) => *earlier += time,
            (_, line) => self.schedule.lines.push(line),
        }
        done
    }

    pub fn act(&mut self, action: Action) -> bool {
        self.play(Statement::Action(action))
    }

    /// For lines that are too rare for parsing to cost anything.
    pub fn play_text(&mut self, text: &str) {
        let lines = parse(text);
        debug_assert!(lines.is_ok(), "{text}");
        lines.into_iter().flatten().for_each(|line| _ = self.play(line.statement));
    }
}
