//! Searches seeded fault schedules for a failure, and shrinks it to a short script.
//!
//! | file | job |
//! |---|---|
//! | `moves.rs`, `moves/basic.rs` | What a schedule does next, given the cluster as it stands |
//! | `heal.rs` | Ends the faults, and waits for the cluster to converge |
//! | `trial.rs` | One script, run as it is written |
//! | `search.rs` | Which schedules run, and which finding is kept |
//! | `shrink.rs`, `edits.rs` | Which smaller scripts are tried, and which of them is better |
//!
//! Only the first two know the protocol, and neither asks which safety rules are off.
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

mod dice;
mod edits;
mod heal;
mod moves;
#[cfg(feature = "parallel")]
mod parallel;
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
    pub protocol: Protocol,
    /// Off in every schedule, even if also among `enable`.
    pub disable: Vec<Rule>,
    /// On in every schedule. Each schedule picks for itself among the extensions in neither list.
    pub enable: Vec<Rule>,
    /// The most schedules to try.
    pub runs: u64,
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
    /// Every safety rule is on, so a healed cluster must also converge.
    pub fn is_sound(&self) -> bool {
        !self.disable.iter().any(|rule| rule.is_safeguard())
            && !self.enable.contains(&Rule::AcceptLast)
    }

    /// A rule in the plan that belongs to another protocol. With one, no schedule can run.
    pub fn foreign_rule(&self) -> Option<Rule> {
        self.disable
            .iter()
            .chain(&self.enable)
            .copied()
            .find(|rule| !describe(self.protocol).has_rule(*rule))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Working(Progress),
    Found(Finding),
    /// All of the plan's schedules have run, and none failed.
    Exhausted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// Schedules tried, out of [`Plan::runs`].
    pub runs: u64,
    /// Once something has failed: the lines of the best script so far.
    pub lines: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Set-up, the plan's rules, the faults, and an `expect`.
    pub script: Vec<Statement>,
    /// What the last line expects to be broken. With `None` the healed cluster did not converge, and
    /// the last line fails.
    pub property: Option<Property>,
    /// How many schedules it took to see the first failure.
    pub runs: u64,
}

/// The script's text.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.script.iter().try_for_each(|statement| writeln!(f, "{statement}"))
    }
}
