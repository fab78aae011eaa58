//! Which Paxos a server runs, and, to show what they are for, the safety rules it can leave out.

use crate::server::Out;
use crate::{Event, Output, Server};

/// A variant of Paxos. The two with one phase are flawed, and show why two phases are needed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    /// One value, in two phases.
    #[default]
    Basic,
    /// One phase, and an acceptor keeps the first value. No value may ever have a majority.
    AcceptFirst,
    /// One phase, and an acceptor takes every value. Two may each have a majority in turn.
    AcceptLast,
    /// A log with no leader: any server runs both phases for each slot.
    Naive,
    /// A log with a leader.
    Multi,
}

impl Form {
    /// Whether it agrees on a sequence of values, and not on a single one.
    pub fn has_log(self) -> bool {
        matches!(self, Self::Naive | Self::Multi)
    }

    /// Whether proposers send Accept without a Prepare before it.
    pub fn has_one_phase(self) -> bool {
        matches!(self, Self::AcceptFirst | Self::AcceptLast)
    }
}

/// A rule without which Paxos is unsafe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Safeguard {
    /// An acceptor refuses to accept a proposal below the number that it has promised.
    KeepPromise,
    /// A proposer offers the value of the highest proposal that the promises report.
    AdoptValue,
    /// The host's duty.
    PersistPromise,
}

/// The default is Basic Paxos with every rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// The variant to run.
    pub form: Form,
    /// By [`Safeguard`].
    pub disabled: [bool; 3],
}

impl Options {
    /// The same options with this rule switched off.
    pub fn without(mut self, rule: Safeguard) -> Self {
        self.disabled[rule as usize] = true;
        self
    }

    /// Whether this rule is on.
    pub fn has(self, rule: Safeguard) -> bool {
        !self.disabled[rule as usize]
    }
}

impl<C: Clone + PartialEq> Server<C> {
    /// Takes effect at once. Between a log with a leader and one without, it gives up whatever it
    /// was proposing.
    pub fn configure(&mut self, options: Options, out: &mut Vec<Output<C>>) {
        let had_leader = std::mem::replace(&mut self.options, options).form == Form::Multi;
        if had_leader != (options.form == Form::Multi) {
            self.wanted.clear();
            self.rest(out);
        }
    }

    /// Asked at the moment when the rule would step in, so that its absence is on record.
    pub(crate) fn enforces(&self, rule: Safeguard, out: &mut Out<C>) -> bool {
        if !self.options.has(rule) {
            out.push(Output::Event(Event::Unguarded(rule)));
        }
        self.options.has(rule)
    }
}
