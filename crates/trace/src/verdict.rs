//! What the checks found, and what they could not look at.

use crate::{Index, Rule};
use raft_core::ServerSet;
use raftlab_words::{Phrase, phrase};
use std::collections::BTreeMap;

/// The result of checking one test.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// The first finding of each rule and kind. Violations come first, in the trace's order.
    pub findings: Vec<Finding>,
    /// The rules that the trace has the lines for.
    pub checked: Vec<Rule>,
    /// The other rules.
    pub unchecked: Vec<Unchecked>,
}

impl Verdict {
    /// The findings that are violations.
    pub fn violations(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|it| it.kind == Kind::Violation)
    }

    /// Says how many violations are proved.
    pub fn text(&self) -> Phrase {
        phrase!("trace-verdict", count = self.violations().count())
    }
}

/// Lists the rules that were checked, and then the others by what they need.
pub(crate) fn coverage(checked: &[Rule], unchecked: &[Unchecked]) -> Vec<Phrase> {
    let names = |rules: &[Rule]| Vec::from_iter(rules.iter().map(|it| it.name())).join(", ");
    let mut by_need = BTreeMap::<_, Vec<_>>::new();
    for it in unchecked {
        by_need.entry(it.needs).or_default().push(it.rule);
    }
    let checked = (!checked.is_empty()).then(|| phrase!("trace-checked", rules = names(checked)));
    let unchecked = by_need.into_iter().map(|(need, rules)| {
        phrase!("trace-unchecked", rules = names(&rules)).with("needs", need.text())
    });
    checked.into_iter().chain(unchecked).collect()
}

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The trace proves that a rule is broken, under every order of threads that it allows.
    Violation,
    /// It is not what Figure 2 says, but by itself does no harm.
    Deviation,
}

impl Kind {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Violation => "violation",
            Self::Deviation => "deviation",
        }
    }
}

/// A broken rule, with its proof.
#[derive(Clone, Debug)]
pub struct Finding {
    /// How bad it is.
    pub kind: Kind,
    /// The rule.
    pub rule: Rule,
    /// What went wrong, with the servers and the numbers.
    pub text: Phrase,
    /// The usual cause in an implementation.
    pub cause: Phrase,
    /// The servers that the steps are about.
    pub servers: ServerSet,
    /// The entry that it is about, if it is about one.
    pub entry: Option<Index>,
    /// The few events that prove it, in order. There is at least one.
    pub steps: Vec<Step>,
    /// How often the test shows the like, this time included.
    pub count: u64,
}

impl Finding {
    /// The position at which the proof is complete.
    pub fn position(&self) -> usize {
        self.steps.last().map_or(0, |step| step.position)
    }
}

/// One event of a proof.
#[derive(Clone, Debug)]
pub struct Step {
    /// Its place in [`Test::events`](crate::Test::events), which has its line.
    pub position: usize,
    /// What it shows.
    pub caption: Phrase,
}

/// A rule that could not be checked, or not throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unchecked {
    /// The rule.
    pub rule: Rule,
    /// What would allow it.
    pub needs: Need,
}

/// What a trace can lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// Requests with their replies.
    Messages,
    /// Every line, from the cluster's start on.
    EveryLine,
    /// The entries of each AppendEntries, where `prevLogIndex` places them.
    Entries,
    /// A commit index, in AppendEntries or in `state` lines.
    Commits,
    /// The end of the candidate's log, in RequestVote.
    LogEnds,
    /// The members, since they seem to change.
    Members,
    /// `state` lines.
    States,
    /// `apply` lines.
    Applies,
}

impl Need {
    /// Names the lines, as the object of "needs".
    pub fn text(self) -> Phrase {
        phrase!(match self {
            Self::Messages => "trace-needsMessages",
            Self::EveryLine => "trace-needsEveryLine",
            Self::Entries => "trace-needsEntries",
            Self::Commits => "trace-needsCommits",
            Self::LogEnds => "trace-needsLogEnds",
            Self::Members => "trace-needsMembers",
            Self::States => "trace-needsStates",
            Self::Applies => "trace-needsApplies",
        })
    }
}
