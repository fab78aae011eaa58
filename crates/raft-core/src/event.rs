//! A server's decisions, each with its reason.

use crate::{Index, LogEnd, ServerId, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A message from `source` carried a higher term.
    TermRaised {
        old: Term,
        new: Term,
        source: ServerId,
    },
    SteppedDown {
        was_leader: bool,
        reason: StepDown,
    },
    /// A reply was sent in, or answers a request of, a term that is over.
    StaleReplyIgnored {
        from: ServerId,
    },

    /// `retry`: it was a candidate already, and that election had no winner that it heard of.
    ElectionStarted {
        term: Term,
        retry: bool,
    },
    VoteGranted {
        candidate: ServerId,
        term: Term,
    },
    VoteRefused {
        candidate: ServerId,
        reason: VoteRefusal,
    },
    VoteCounted {
        voter: ServerId,
        votes: u8,
        needed: u8,
    },
    /// The same voter again.
    VoteRepeated {
        voter: ServerId,
    },
    /// The reply was a refusal, or the election was already decided.
    VoteUnused {
        voter: ServerId,
        granted: bool,
    },
    Elected {
        term: Term,
        votes: u8,
    },

    /// The first word from this term's leader.
    LeaderFound {
        leader: ServerId,
        term: Term,
    },
    AppendRefused {
        leader: ServerId,
        reason: AppendRefusal,
    },
    /// Entries `first..=last` went, because `first` was of term `mine` and the leader's of `theirs`.
    Truncated {
        first: Index,
        last: Index,
        mine: Term,
        theirs: Term,
    },
    /// The logs agreed at `prev`, and now do up to `matched`; the last `added` entries are new.
    AppendAccepted {
        leader: ServerId,
        prev: Index,
        matched: Index,
        added: u64,
    },
    /// A follower took `leaderCommit`, as far as its log is known to match.
    CommitLearned {
        index: Index,
        leader: ServerId,
    },

    Proposed {
        index: Index,
        term: Term,
    },
    MatchRaised {
        follower: ServerId,
        match_index: Index,
    },
    NextIndexLowered {
        follower: ServerId,
        next_index: Index,
    },
    /// The reply told nothing new: it confirms what was known, or refuses an earlier `nextIndex`.
    ProgressUnchanged {
        follower: ServerId,
    },
    /// Entries `first..=last` are committed: `last` is of this term and on `replicas` servers.
    Committed {
        first: Index,
        last: Index,
        replicas: u8,
    },
    /// Entry `index` is on a majority, but of an older term, so counting it proves nothing.
    CommitWithheld {
        index: Index,
        entry_term: Term,
        replicas: u8,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepDown {
    HigherTerm {
        term: Term,
        source: ServerId,
    },
    /// Another candidate won this term.
    LostElection {
        winner: ServerId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VoteRefusal {
    StaleTerm { mine: Term, theirs: Term },
    AlreadyVoted { voted_for: ServerId },
    LogBehind { mine: LogEnd, theirs: LogEnd },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AppendRefusal {
    StaleTerm {
        mine: Term,
        theirs: Term,
    },
    /// The log ends at `last`, before `prev`.
    Missing {
        prev: Index,
        last: Index,
    },
    /// Entry `prev` is of another term.
    Conflict {
        prev: Index,
        mine: Term,
        theirs: Term,
    },
}
