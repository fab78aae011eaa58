//! Figure 2's two RPCs, and those of the extensions. The sender's id travels beside a message.

use crate::{Entry, Hint, Index, LogEnd, Snapshot, Term};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message<C, S = ()> {
    RequestVote(RequestVote),
    VoteReply(VoteReply),
    AppendEntries(AppendEntries<C>),
    AppendReply(AppendReply),

    PreVote(RequestVote),
    PreVoteReply(VoteReply),
    InstallSnapshot(InstallSnapshot<S>),
    SnapshotReply(AppendReply),
    /// "Stand for election at once", from the leader of this term.
    TimeoutNow(Term),
}

impl<C, S> Message<C, S> {
    /// The sender's term when it sent this; in a Pre-Vote or its grant, the term asked about.
    pub fn term(&self) -> Term {
        match self {
            Self::RequestVote(request) | Self::PreVote(request) => request.term,
            Self::VoteReply(reply) | Self::PreVoteReply(reply) => reply.term,
            Self::AppendEntries(request) => request.term,
            Self::AppendReply(reply) | Self::SnapshotReply(reply) => reply.term,
            Self::InstallSnapshot(request) => request.term,
            Self::TimeoutNow(term) => *term,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RequestVote {
    pub term: Term,
    /// `lastLogTerm` and `lastLogIndex`.
    pub last_log: LogEnd,
    /// The leader asked for this election.
    pub transfer: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VoteReply {
    pub term: Term,
    pub vote_granted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AppendEntries<C> {
    pub term: Term,
    pub prev_log_index: Index,
    pub prev_log_term: Term,
    /// Empty in a heartbeat.
    pub entries: Vec<Entry<C>>,
    pub leader_commit: Index,
    /// For reads. The reply echoes it.
    pub round: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InstallSnapshot<S> {
    pub term: Term,
    pub snapshot: Snapshot<S>,
    pub round: u64,
}

/// Replies can be late, lost or doubled, so each names the request that it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AppendReply {
    pub term: Term,
    pub prev_log_index: Index,
    pub outcome: AppendOutcome,
    pub round: u64,
}

/// Figure 2's `success`, with its two ways of being false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AppendOutcome {
    /// The follower's log equals the leader's up to this index.
    Matched(Index),
    /// The consistency check failed. Only fast backtracking gives a hint.
    Mismatch(Option<Hint>),
    /// The request was of an older term; the logs were not compared.
    StaleTerm,
}
