//! The rules that a trace is checked against.

use raftlab_words::{Phrase, phrase};

/// A rule of Figure 2, or a property of Figure 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// A server votes for at most one candidate in a term.
    OneVote,
    /// A term has at most one leader.
    ElectionSafety,
    /// A candidate leads only with the votes of a majority.
    ElectionMajority,
    /// A server refuses a candidate whose log is behind its own.
    ElectionRestriction,
    /// A server refuses a request of an older term.
    StaleTermCheck,
    /// A reply carries the term in which it was decided.
    ReplyTerm,
    /// A follower takes entries only if it holds the one before them.
    ConsistencyCheck,
    /// An index is committed only once an entry of the leader's term is on a majority.
    CommitRule,
    /// A leader never changes an entry of its log.
    LeaderAppendOnly,
    /// Two logs that share an entry agree up to it.
    LogMatching,
    /// A leader has every entry that was committed in an earlier term.
    LeaderCompleteness,
    /// A running server's term never falls.
    RisingTerm,
    /// A follower removes entries only where they conflict with the leader's.
    TruncateOnConflict,
    /// A server's term survives a crash.
    PersistTerm,
    /// A server's vote survives a crash.
    PersistVote,
    /// A server's log survives a crash.
    PersistLog,
    /// No two servers commit or apply different entries at one index.
    StateMachineSafety,
    /// A server applies each entry once, in order.
    ApplyOrder,
}

impl Rule {
    /// Every rule. Of two findings on one line, the one whose rule is earlier here comes first.
    pub const ALL: &[Self] = &[
        Self::OneVote,
        Self::ElectionSafety,
        Self::ElectionMajority,
        Self::ElectionRestriction,
        Self::StaleTermCheck,
        Self::ReplyTerm,
        Self::ConsistencyCheck,
        Self::CommitRule,
        Self::LeaderAppendOnly,
        Self::LogMatching,
        Self::LeaderCompleteness,
        Self::RisingTerm,
        Self::TruncateOnConflict,
        Self::PersistTerm,
        Self::PersistVote,
        Self::PersistLog,
        Self::StateMachineSafety,
        Self::ApplyOrder,
    ];

    /// Its name in reports. A rule or property that scripts know has the same name there.
    pub fn name(self) -> &'static str {
        match self {
            Self::OneVote => "one-vote",
            Self::ElectionSafety => "election-safety",
            Self::ElectionMajority => "election-majority",
            Self::ElectionRestriction => "election-restriction",
            Self::StaleTermCheck => "stale-term-check",
            Self::ReplyTerm => "reply-term",
            Self::ConsistencyCheck => "consistency-check",
            Self::CommitRule => "commit-rule",
            Self::LeaderAppendOnly => "leader-append-only",
            Self::LogMatching => "log-matching",
            Self::LeaderCompleteness => "leader-completeness",
            Self::RisingTerm => "rising-term",
            Self::TruncateOnConflict => "truncate-on-conflict",
            Self::PersistTerm => "persist-term",
            Self::PersistVote => "persist-vote",
            Self::PersistLog => "persist-log",
            Self::StateMachineSafety => "state-machine-safety",
            Self::ApplyOrder => "apply-order",
        }
    }

    /// The rule with this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// Whether it is about logs, and not only about terms and votes.
    pub fn is_about_logs(self) -> bool {
        !matches!(
            self,
            Self::OneVote
                | Self::ElectionSafety
                | Self::ElectionMajority
                | Self::StaleTermCheck
                | Self::ReplyTerm
                | Self::RisingTerm
                | Self::PersistTerm
                | Self::PersistVote
        )
    }

    /// The id of the lesson that teaches it.
    pub fn lesson(self) -> &'static str {
        match self {
            Self::OneVote | Self::ElectionSafety => "election",
            Self::ElectionMajority => "majorities",
            Self::ElectionRestriction | Self::LeaderCompleteness => "election-restriction",
            Self::StaleTermCheck => "stale-leader",
            Self::ReplyTerm | Self::RisingTerm => "terms",
            Self::ConsistencyCheck | Self::LogMatching | Self::TruncateOnConflict => "log-repair",
            Self::CommitRule => "figure-8",
            Self::LeaderAppendOnly => "replication",
            Self::PersistTerm | Self::PersistLog => "break-it",
            Self::PersistVote => "vote-twice",
            Self::StateMachineSafety | Self::ApplyOrder => "replicated-log",
        }
    }

    /// The rule in the paper's terms.
    pub fn statement(self) -> Phrase {
        phrase!(match self {
            Self::OneVote => "trace-ruleOneVote",
            Self::ElectionSafety => "trace-ruleElectionSafety",
            Self::ElectionMajority => "trace-ruleElectionMajority",
            Self::ElectionRestriction => "trace-ruleElectionRestriction",
            Self::StaleTermCheck => "trace-ruleStaleTermCheck",
            Self::ReplyTerm => "trace-ruleReplyTerm",
            Self::ConsistencyCheck => "trace-ruleConsistencyCheck",
            Self::CommitRule => "trace-ruleCommitRule",
            Self::LeaderAppendOnly => "trace-ruleLeaderAppendOnly",
            Self::LogMatching => "trace-ruleLogMatching",
            Self::LeaderCompleteness => "trace-ruleLeaderCompleteness",
            Self::RisingTerm => "trace-ruleRisingTerm",
            Self::TruncateOnConflict => "trace-ruleTruncateOnConflict",
            Self::PersistTerm => "trace-rulePersistTerm",
            Self::PersistVote => "trace-rulePersistVote",
            Self::PersistLog => "trace-rulePersistLog",
            Self::StateMachineSafety => "trace-ruleStateMachineSafety",
            Self::ApplyOrder => "trace-ruleApplyOrder",
        })
    }

    /// The mistake in an implementation that most often breaks it.
    pub fn usual_cause(self) -> Phrase {
        phrase!(match self {
            Self::OneVote => "trace-causeOneVote",
            Self::ElectionSafety => "trace-causeElectionSafety",
            Self::ElectionMajority => "trace-causeElectionMajority",
            Self::ElectionRestriction => "trace-causeElectionRestriction",
            Self::StaleTermCheck => "trace-causeStaleTermCheck",
            Self::ReplyTerm => "trace-causeReplyTerm",
            Self::ConsistencyCheck => "trace-causeConsistencyCheck",
            Self::CommitRule => "trace-causeCommitRule",
            Self::LeaderAppendOnly => "trace-causeLeaderAppendOnly",
            Self::LogMatching => "trace-causeLogMatching",
            Self::LeaderCompleteness => "trace-causeLeaderCompleteness",
            Self::RisingTerm => "trace-causeRisingTerm",
            Self::TruncateOnConflict => "trace-causeTruncateOnConflict",
            Self::PersistTerm | Self::PersistVote | Self::PersistLog => "trace-causePersist",
            Self::StateMachineSafety => "trace-causeStateMachineSafety",
            Self::ApplyOrder => "trace-causeApplyOrder",
        })
    }
}
