//! A server's decisions, each with its reason.

use crate::{Configuration, Index, LogEnd, Safeguard, ServerId, ServerSet, Term};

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
    /// A reply is of this term, in which the server has stopped leading.
    LateReplyIgnored {
        from: ServerId,
    },

    ElectionStarted {
        term: Term,
        occasion: Occasion,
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

    /// `term` is the one that it would stand in.
    PreVoteStarted {
        term: Term,
    },
    PreVoteGranted {
        candidate: ServerId,
    },
    PreVoteRefused {
        candidate: ServerId,
        reason: VoteRefusal,
    },
    PreVoteCounted {
        voter: ServerId,
        votes: u8,
        needed: u8,
    },
    PreVoteUnused {
        voter: ServerId,
        granted: bool,
    },

    NoOpAppended {
        index: Index,
        term: Term,
    },
    ReadStarted {
        round: u64,
    },
    /// `heard` servers have confirmed the leader since the read came; it reads at `index`.
    ReadConfirmed {
        index: Index,
        heard: u8,
    },

    TransferStarted {
        target: ServerId,
    },
    /// The target has the whole log, so it gets a TimeoutNow.
    TargetLevel {
        target: ServerId,
    },
    TransferAbandoned {
        target: ServerId,
    },

    Compacted {
        first: Index,
        last: Index,
    },
    SnapshotSent {
        follower: ServerId,
        last: Index,
    },
    /// `kept`: the log had the snapshot's last entry, so what follows that stays.
    SnapshotInstalled {
        leader: ServerId,
        last: Index,
        kept: bool,
    },
    /// All that it covers is committed here already.
    SnapshotUnneeded {
        leader: ServerId,
        last: Index,
    },

    ChangeStarted {
        members: ServerSet,
        newcomers: ServerSet,
    },
    ChangeCancelled,
    ConfigurationAppended {
        index: Index,
        configuration: Configuration,
    },
    /// Its timer ran out, but it is not a voter.
    StaysOut,

    /// This rule would have stepped in here, but is switched off.
    Unguarded(Safeguard),
}

/// Why a server stands for election.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    Timeout,
    /// It was a candidate already, and that election had no winner that it heard of.
    Retry,
    /// A majority said that it could win.
    PreVote,
    /// The leader asked it to.
    Transfer,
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
    /// In an election timeout it heard from too few, itself included.
    NoQuorum {
        heard: u8,
        needed: u8,
    },
    /// A configuration without it has committed.
    Removed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VoteRefusal {
    StaleTerm {
        mine: Term,
        theirs: Term,
    },
    AlreadyVoted {
        voted_for: ServerId,
    },
    LogBehind {
        mine: LogEnd,
        theirs: LogEnd,
    },
    /// It has heard from this leader within the least election timeout, or is that leader.
    LeaderAlive {
        leader: ServerId,
    },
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
