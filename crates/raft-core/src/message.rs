//! Figure 2's two RPCs. The sender's id travels beside a message, not in it.

use crate::{Entry, Index, LogEnd, Term};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message<C> {
    RequestVote(RequestVote),
    VoteReply(VoteReply),
    AppendEntries(AppendEntries<C>),
    AppendReply(AppendReply),
}

impl<C> Message<C> {
    /// The sender's term when it sent this.
    pub fn term(&self) -> Term {
        match self {
            Self::RequestVote(request) => request.term,
            Self::VoteReply(reply) => reply.term,
            Self::AppendEntries(request) => request.term,
            Self::AppendReply(reply) => reply.term,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RequestVote {
    pub term: Term,
    /// `lastLogTerm` and `lastLogIndex`.
    pub last_log: LogEnd,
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
}

/// Replies can be late, lost or doubled, so each names the request that it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AppendReply {
    pub term: Term,
    pub prev_log_index: Index,
    pub outcome: AppendOutcome,
}

/// Figure 2's `success`, with its two ways of being false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AppendOutcome {
    /// The follower's log equals the leader's up to this index.
    Matched(Index),
    /// The consistency check failed.
    Mismatch,
    /// The request was of an older term; the logs were not compared.
    StaleTerm,
}
