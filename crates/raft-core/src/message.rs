//! Figure 2's two RPCs, and those of the extensions. The sender's id travels beside a message.

use crate::{Entry, Hint, Index, LogEnd, Snapshot, Term};

/// A request or a reply from one server to another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message<C, S = ()> {
    /// A candidate asks for a vote (§5.2).
    RequestVote(RequestVote),
    /// Answers a RequestVote.
    VoteReply(VoteReply),
    /// A leader sends entries, or a heartbeat (§5.3).
    AppendEntries(AppendEntries<C>),
    /// Answers an AppendEntries.
    AppendReply(AppendReply),

    /// A server asks whether it would get a vote, before it raises its term.
    PreVote(RequestVote),
    /// Answers a Pre-Vote.
    PreVoteReply(VoteReply),
    /// A leader sends its snapshot in place of entries that it has compacted (§7).
    InstallSnapshot(InstallSnapshot<S>),
    /// Answers an InstallSnapshot.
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

/// The arguments of RequestVote, and of a Pre-Vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RequestVote {
    /// The term that the candidate stands in.
    pub term: Term,
    /// `lastLogTerm` and `lastLogIndex`.
    pub last_log: LogEnd,
    /// The leader asked for this election.
    pub transfer: bool,
}

/// The results of RequestVote, and of a Pre-Vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VoteReply {
    /// The voter's term, or in the grant of a Pre-Vote the term asked about.
    pub term: Term,
    /// The candidate has the vote.
    pub vote_granted: bool,
}

/// The arguments of AppendEntries.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AppendEntries<C> {
    /// The leader's term.
    pub term: Term,
    /// The index of the entry just before `entries`.
    pub prev_log_index: Index,
    /// The term of that entry, which the follower's own must match.
    pub prev_log_term: Term,
    /// Empty in a heartbeat.
    pub entries: Vec<Entry<C>>,
    /// The leader's `commitIndex`.
    pub leader_commit: Index,
    /// For reads. The reply echoes it.
    pub round: u64,
}

/// The arguments of InstallSnapshot. The snapshot travels in one piece.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InstallSnapshot<S> {
    /// The leader's term.
    pub term: Term,
    /// The leader's latest snapshot.
    pub snapshot: Snapshot<S>,
    /// As in [`AppendEntries::round`].
    pub round: u64,
}

/// Replies can be late, lost or doubled, so each names the request that it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AppendReply {
    /// The follower's term, which deposes a leader that is behind.
    pub term: Term,
    /// The `prevLogIndex` of the request that it answers.
    pub prev_log_index: Index,
    /// Whether the follower took the entries.
    pub outcome: AppendOutcome,
    /// The [`AppendEntries::round`] of that request.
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
