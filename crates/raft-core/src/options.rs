//! What a host can switch on, and, to show what they are for, the safety rules it can switch off.

use crate::server::Out;
use crate::{Event, Output, Server};

/// The default is the Raft of Figure 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    /// Most entries in one AppendEntries.
    pub batch: usize,
    /// A new leader appends an empty entry, which commits what older terms have left.
    pub no_op: bool,
    /// A server asks whether it could win before it raises its term.
    pub pre_vote: bool,
    /// A server that has lately heard from a leader refuses candidates.
    pub stickiness: bool,
    /// A leader that hears from no majority for an election timeout steps down.
    pub check_quorum: bool,
    /// A refusal of AppendEntries tells the leader where to try next.
    pub fast_backtrack: bool,
    /// A leader sends further entries without waiting for the reply to the last.
    pub pipeline: bool,
    /// The safety rules that are switched off.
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
    /// A server votes for at most one candidate in a term (§5.2).
    OneVote,
    /// The host's duty, as are `PersistLog` and `Sessions`.
    PersistVote,
    /// The log survives a crash.
    PersistLog,
    /// A server refuses a candidate whose log is less up-to-date than its own (§5.4.1).
    ElectionRestriction,
    /// A follower takes entries only if the entry before them has the leader's term for it (§5.3).
    ConsistencyCheck,
    /// A leader counts replicas only for entries of its own term (§5.4.2).
    CurrentTermCommit,
    /// A follower refuses AppendEntries of an older term (§5.1).
    StaleTermCheck,
    /// A command that a client sends again is applied only once (§8).
    Sessions,
    /// A leader answers a read only after a majority has confirmed that it still leads (§8).
    ReadIndex,
    /// A change of members passes through a configuration that needs both majorities (§6).
    JointConsensus,
}

/// A set of safety rules. Collect an iterator to make one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Safeguards(u16);

impl Safeguards {
    /// Whether the rule is in the set.
    pub fn contains(self, rule: Safeguard) -> bool {
        self.0 & 1 << rule as u16 != 0
    }

    /// Whether no rule is in the set.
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
