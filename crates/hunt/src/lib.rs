//! Searches seeded fault schedules for a failure, and shrinks it to a short script.
//!
//! A *schedule* is a script of about sixty lines: timeouts, crashes, commands, and deliveries of
//! chosen messages. It is written one *move* at a time while a simulator runs it, so that each move
//! can aim at the cluster as it stands. A schedule fails if it breaks a safety property. With every
//! safety rule on, it also fails if the cluster does not converge once the faults have ended.
//!
//! A failing schedule is then *shrunk*: lines are removed and simplified for as long as it still
//! fails. A few failures are shrunk, and the one that is easiest to read becomes the [`Finding`].
//!
//! | file | job |
//! |---|---|
//! | `search.rs`, `parallel.rs` | Which schedules run, and which failure is kept |
//! | `generate.rs`, `moves/` | Writes one schedule |
//! | `trial.rs` | Runs a schedule in the simulator |
//! | `heal.rs` | Ends the faults, and waits for the cluster to converge |
//! | `failure.rs` | Replays a failing schedule, and rates how hard it is to read |
//! | `shrink.rs`, `edits.rs`, `rename.rs` | Which smaller schedules are tried |
//!
//! The hunt samples, so finding nothing proves nothing: `raftlab-model` does the exhaustive checks.
//! The moves never ask which safety rules are off, but a plan without `change-after-commit` has them
//! change one member at a time. Captions for a finding are left to the caller.
//!
//! ```
//! use raftlab_hunt::{Hunt, Plan, Status};
//! use raftlab_script::Rule;
//!
//! let mut hunt = Hunt::new(Plan { disable: vec![Rule::OneVote], ..Plan::default() });
//! let finding = loop {
//!     match hunt.work(50) {
//!         Status::Working(_) => {} // The page draws a frame here.
//!         Status::Found(finding) => break finding,
//!         Status::Exhausted => panic!("two votes in a term go unnoticed"),
//!     }
//! };
//! assert!(finding.to_string().ends_with("expect violation election-safety\n"));
//! ```

#![warn(missing_docs)]

mod dice;
mod edits;
mod failure;
mod generate;
mod heal;
mod lines;
mod moves;
#[cfg(feature = "parallel")]
mod parallel;
mod rename;
mod search;
mod shrink;
mod trial;

pub use search::Hunt;

use raftlab_run::describe;
use raftlab_script::{Property, Protocol, Rule, Statement};
use std::fmt;

/// What to search. The result is a function of this alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The protocol that every schedule runs.
    pub protocol: Protocol,
    /// The rules that are off in every schedule, even if `enable` lists them too.
    pub disable: Vec<Rule>,
    /// The rules that are on in every schedule. Each schedule picks for itself among the
    /// extensions that are in neither list.
    pub enable: Vec<Rule>,
    /// The most schedules to try.
    pub runs: u64,
    /// Decides every random choice, in writing the schedules and in shrinking them.
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            protocol: Protocol::Raft,
            disable: Vec::new(),
            enable: Vec::new(),
            runs: 20_000,
            seed: 1,
        }
    }
}

impl Plan {
    /// Whether the plan leaves the protocol safe. Only then must a healed cluster also converge.
    /// A lease is not safe here, because schedules skew clocks and cut timeouts short.
    pub fn is_sound(&self) -> bool {
        !self.disable.iter().any(|rule| rule.is_safeguard())
            && !self.enable.contains(&Rule::AcceptLast)
            && !self.enable.contains(&Rule::LeaseRead)
    }

    /// Whether members are added or removed one at a time, with no joint configuration. That is safe
    /// with `change-after-commit`, and is the only way of changing them that needs that rule.
    fn changes_one_member(&self) -> bool {
        self.disable.contains(&Rule::ChangeAfterCommit)
    }

    /// The script of the schedule with this number, up to its first violation.
    pub fn schedule(&self, run: u64) -> Vec<Statement> {
        let schedule = generate::generate(self, run).schedule;
        [schedule.opening(self), schedule.lines].concat()
    }

    /// A rule in the plan that belongs to another protocol. Such a plan cannot be run.
    pub fn foreign_rule(&self) -> Option<Rule> {
        self.disable
            .iter()
            .chain(&self.enable)
            .copied()
            .find(|rule| !describe(self.protocol).has_rule(*rule))
    }
}

/// How far a [`Hunt`] has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is more to try.
    Working(Progress),
    /// The hunt is over, and this is the plainest failure that it saw.
    Found(Finding),
    /// All of the plan's schedules have run, and none failed.
    Exhausted,
}

/// What a progress bar shows of a [`Hunt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// How many schedules have been tried, out of [`Plan::runs`].
    pub runs: u64,
    /// The length of the best script so far, once a schedule has failed.
    pub lines: Option<usize>,
}

/// A short script that shows a failure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The set-up, the plan's rules, the faults, and a final `expect`.
    pub script: Vec<Statement>,
    /// The property that the last line expects to be broken. `None` means that the healed cluster
    /// did not converge, and the last line then fails.
    pub property: Option<Property>,
    /// How many schedules it took to see the first failure.
    pub runs: u64,
}

/// Prints the script's text.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.script.iter().try_for_each(|statement| writeln!(f, "{statement}"))
    }
}
