//! What a host can switch on, and, to show what they are for, the safety rules it can switch off.

use crate::server::Out;
use crate::{Event, Output, Server};

/// The default is the Raft of Figure 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    /// Most entries in one AppendEntries.
    pub batch: usize,
    pub no_op: bool,
    pub pre_vote: bool,
    pub stickiness: bool,
    pub check_quorum: bool,
    pub fast_backtrack: bool,
    pub pipeline: bool,
    pub disabled: Safeguards,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            batch: 64,
            no_op: false,
            pre_vote: false,
            stickiness: false,
            check_quorum: false,
            fast_backtrack: false,
            pipeline: false,
            disabled: Safeguards::default(),
        }
    }
}

/// A rule without which Raft is unsafe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Safeguard {
    OneVote,
    /// The host's duty, as are `PersistLog` and `Sessions`.
    PersistVote,
    PersistLog,
    ElectionRestriction,
    ConsistencyCheck,
    CurrentTermCommit,
    StaleTermCheck,
    Sessions,
    ReadIndex,
    JointConsensus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Safeguards(u16);

impl Safeguards {
    pub fn contains(self, rule: Safeguard) -> bool {
        self.0 & 1 << rule as u16 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl FromIterator<Safeguard> for Safeguards {
    fn from_iter<I: IntoIterator<Item = Safeguard>>(rules: I) -> Self {
        Self(rules.into_iter().fold(0, |bits, rule| bits | 1 << rule as u16))
    }
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// Takes effect at once, in any role.
    pub fn configure(&mut self, options: Options, out: &mut Vec<Output<C, S>>) {
        let watching = self.options.check_quorum;
        self.options = Options { batch: options.batch.max(1), ..options };
        if !watching {
            self.watch_quorum(out);
        }
    }

    /// Asked at the moment when the rule would step in, so that its absence is on record.
    pub(crate) fn enforces(&self, rule: Safeguard, out: &mut Out<C, S>) -> bool {
        let disabled = self.options.disabled.contains(rule);
        if disabled {
            out.push(Output::Event(Event::Unguarded(rule)));
        }
        !disabled
    }
}
