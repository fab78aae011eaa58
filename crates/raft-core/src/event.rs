//! A server's decisions, each with its reason.

use crate::{Configuration, Index, LogEnd, Safeguard, ServerId, ServerSet, Term};

/// A decision that a server has made, with the numbers that it compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A message from `source` carried a higher term.
    TermRaised {
        /// The term that it leaves.
        old: Term,
        /// The term that it adopts.
        new: Term,
        /// The sender of the message.
        source: ServerId,
    },
    /// A leader, candidate or pre-candidate has become a follower.
    SteppedDown {
        /// It had won its election.
        was_leader: bool,
        /// Why it did so.
        reason: StepDown,
    },
    /// A reply was sent in, or answers a request of, a term that is over.
    StaleReplyIgnored {
        /// The sender of the reply.
        from: ServerId,
    },
    /// A reply is of this term, in which the server has stopped leading.
    LateReplyIgnored {
        /// The sender of the reply.
        from: ServerId,
    },

    /// It has raised its term, voted for itself, and asks the others for their votes.
    ElectionStarted {
        /// The term that it stands in.
        term: Term,
        /// What made it stand.
        occasion: Occasion,
    },
    /// It has given its vote.
    VoteGranted {
        /// The server that asked for the vote.
        candidate: ServerId,
        /// The term that the vote is for.
        term: Term,
    },
    /// It has denied its vote.
    VoteRefused {
        /// The server that asked for the vote.
        candidate: ServerId,
        /// Why it did so.
        reason: VoteRefusal,
    },
    /// A candidate has received a vote that it did not have.
    VoteCounted {
        /// The server that replied.
        voter: ServerId,
        /// How many votes it has, its own included.
        votes: u8,
        /// How many make a majority.
        needed: u8,
    },
    /// The same voter again.
    VoteRepeated {
        /// The server that replied.
        voter: ServerId,
    },
    /// The reply was a refusal, or the election was already decided.
    VoteUnused {
        /// The server that replied.
        voter: ServerId,
        /// The reply was a yes.
        granted: bool,
    },
    /// A candidate has a majority, and becomes leader.
    Elected {
        /// The term that it leads.
        term: Term,
        /// How many votes it has, its own included.
        votes: u8,
    },

    /// The first word from this term's leader.
    LeaderFound {
        /// The sender of the request.
        leader: ServerId,
        /// The term that the sender leads.
        term: Term,
    },
    /// It has refused an AppendEntries.
    AppendRefused {
        /// The sender of the request.
        leader: ServerId,
        /// Why it did so.
        reason: AppendRefusal,
    },
    /// Entries `first..=last` went, because `first` was of term `mine` and the leader's of `theirs`.
    Truncated {
        /// The first entry removed, which is the one in conflict.
        first: Index,
        /// The last entry removed, which was the end of the log.
        last: Index,
        /// The term of its own entry at `first`.
        mine: Term,
        /// The term of the leader's entry at `first`.
        theirs: Term,
    },
    /// The logs agreed at `prev`, and now do up to `matched`; the last `added` entries are new.
    AppendAccepted {
        /// The sender of the request.
        leader: ServerId,
        /// The request's `prevLogIndex`.
        prev: Index,
        /// The index of the request's last entry, or `prev` if it has none.
        matched: Index,
        /// How many of the request's entries the follower did not have.
        added: u64,
    },
    /// A follower took `leaderCommit`, as far as its log is known to match.
    CommitLearned {
        /// Its new `commitIndex`.
        index: Index,
        /// The sender of the request.
        leader: ServerId,
    },

    /// A leader has appended a command to its log.
    Proposed {
        /// The new entry's index.
        index: Index,
        /// The new entry's term.
        term: Term,
    },
    /// A leader has learned that a follower holds more of its log.
    MatchRaised {
        /// The follower concerned.
        follower: ServerId,
        /// The follower's new `matchIndex`.
        match_index: Index,
    },
    /// A follower has failed the consistency check, so the leader tries further back.
    NextIndexLowered {
        /// The follower concerned.
        follower: ServerId,
        /// The follower's new `nextIndex`.
        next_index: Index,
    },
    /// The reply told nothing new: it confirms what was known, or refuses an earlier `nextIndex`.
    ProgressUnchanged {
        /// The follower concerned.
        follower: ServerId,
    },
    /// Entries `first..=last` are committed: `last` is of this term and on `replicas` servers.
    Committed {
        /// The first entry that was not committed before.
        first: Index,
        /// The new `commitIndex`.
        last: Index,
        /// How many voters are known to hold `last`.
        replicas: u8,
    },
    /// Entry `index` is on a majority, but of an older term, so counting it proves nothing.
    CommitWithheld {
        /// The entry that is on a majority.
        index: Index,
        /// The older term in which it was created.
        entry_term: Term,
        /// How many voters are known to hold it.
        replicas: u8,
    },

    /// `term` is the one that it would stand in.
    PreVoteStarted {
        /// One more than its current term, which does not change yet.
        term: Term,
    },
    /// It would vote for this candidate. That binds it to nothing.
    PreVoteGranted {
        /// The server that asked for the vote.
        candidate: ServerId,
    },
    /// It would not vote for this candidate.
    PreVoteRefused {
        /// The server that asked for the vote.
        candidate: ServerId,
        /// Why it did so.
        reason: VoteRefusal,
    },
    /// A pre-candidate has heard that a server would vote for it.
    PreVoteCounted {
        /// The server that replied.
        voter: ServerId,
        /// How many votes it has, its own included.
        votes: u8,
        /// How many make a majority.
        needed: u8,
    },
    /// The reply to a Pre-Vote was a refusal, or did not count for another reason.
    PreVoteUnused {
        /// The server that replied.
        voter: ServerId,
        /// The reply was a yes.
        granted: bool,
    },

    /// A leader has appended an empty entry, so that it can commit in its own term.
    NoOpAppended {
        /// The new entry's index.
        index: Index,
        /// The new entry's term.
        term: Term,
    },
    /// A leader holds a query back until a majority confirms that it still leads.
    ReadStarted {
        /// The round of AppendEntries whose replies count as confirmations.
        round: u64,
    },
    /// `heard` servers have confirmed the leader since the read came; it reads at `index`.
    ReadConfirmed {
        /// The commit index whose state answers the query.
        index: Index,
        /// How many servers have confirmed the leader.
        heard: u8,
    },

    /// A leader stops taking commands, in order to hand over to another server.
    TransferStarted {
        /// The server that is to lead next.
        target: ServerId,
    },
    /// The target has the whole log, so it gets a TimeoutNow.
    TargetLevel {
        /// The server that is to lead next.
        target: ServerId,
    },
    /// The target has not taken over within an election timeout, so the leader carries on.
    TransferAbandoned {
        /// The server that is to lead next.
        target: ServerId,
    },

    /// A snapshot has replaced entries `first..=last`.
    Compacted {
        /// The first entry that the log had.
        first: Index,
        /// The last entry that the snapshot covers.
        last: Index,
    },
    /// A follower needs entries that the leader has compacted, so it gets the snapshot.
    SnapshotSent {
        /// The follower concerned.
        follower: ServerId,
        /// The last entry that the snapshot covers.
        last: Index,
    },
    /// `kept`: the log had the snapshot's last entry, so what follows that stays.
    SnapshotInstalled {
        /// The sender of the request.
        leader: ServerId,
        /// The last entry that the snapshot covers.
        last: Index,
        /// The entries after the snapshot stay in the log.
        kept: bool,
    },
    /// All that it covers is committed here already.
    SnapshotUnneeded {
        /// The sender of the request.
        leader: ServerId,
        /// The last entry that the snapshot covers.
        last: Index,
    },

    /// A leader has been asked to change the members, and first lets the newcomers catch up.
    ChangeStarted {
        /// The members that it was asked for.
        members: ServerSet,
        /// Those of them that are not voters yet.
        newcomers: ServerSet,
    },
    /// A leader has given up a change that was not yet in its log.
    ChangeCancelled,
    /// A leader has appended a configuration, which takes effect at once.
    ConfigurationAppended {
        /// The new entry's index.
        index: Index,
        /// C(old,new) or C(new).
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
    /// Its election timer ran out while it was a follower.
    Timeout,
    /// It was a candidate already, and that election had no winner that it heard of.
    Retry,
    /// A majority said that it could win.
    PreVote,
    /// The leader asked it to.
    Transfer,
}

/// Why a server becomes a follower.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepDown {
    /// A message carried a term above its own (§5.1).
    HigherTerm {
        /// The message's term.
        term: Term,
        /// The message's sender.
        source: ServerId,
    },
    /// Another candidate won this term.
    LostElection {
        /// The leader that it has heard from.
        winner: ServerId,
    },
    /// In an election timeout it heard from too few, itself included.
    NoQuorum {
        /// How many voters it heard from.
        heard: u8,
        /// How many make a majority.
        needed: u8,
    },
    /// A configuration without it has committed.
    Removed,
}

/// Why a server denies a vote or a Pre-Vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VoteRefusal {
    /// The candidate's term is over.
    StaleTerm {
        /// The receiver's term.
        mine: Term,
        /// The term in the request.
        theirs: Term,
    },
    /// Its one vote in this term has gone to another candidate (§5.2).
    AlreadyVoted {
        /// The candidate that has the vote.
        voted_for: ServerId,
    },
    /// The candidate's log is less up-to-date than its own (§5.4.1).
    LogBehind {
        /// The end of the voter's log.
        mine: LogEnd,
        /// The end of the candidate's log.
        theirs: LogEnd,
    },
    /// It has heard from this leader within the least election timeout, or is that leader.
    LeaderAlive {
        /// The leader that it believes to be alive.
        leader: ServerId,
    },
}

/// Why a server refuses an AppendEntries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AppendRefusal {
    /// The sender's term is over.
    StaleTerm {
        /// The receiver's term.
        mine: Term,
        /// The term in the request.
        theirs: Term,
    },
    /// The log ends at `last`, before `prev`.
    Missing {
        /// The request's `prevLogIndex`.
        prev: Index,
        /// The index of the follower's last entry.
        last: Index,
    },
    /// Entry `prev` is of another term.
    Conflict {
        /// The request's `prevLogIndex`.
        prev: Index,
        /// The term of the follower's entry at `prev`.
        mine: Term,
        /// The request's `prevLogTerm`.
        theirs: Term,
    },
}
