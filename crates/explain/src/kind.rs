//! What a sentence is about.

use raft_core::ServerId;
use raftlab_script::{Rule, Selection};

/// What a [`Caption`](crate::Caption) or a [`Summary`](crate::Summary) is about, in any language.
///
/// Add a variant when some code must tell a sentence apart from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A Raft server became a candidate.
    ElectionStarted,
    /// A server gave this candidate its vote.
    VoteGranted(ServerId),
    /// A server refused this candidate its vote.
    VoteRefused(ServerId),
    /// A server said that it would not vote for this pre-candidate.
    PreVoteRefused(ServerId),
    /// Every vote is cast, and no candidate has won.
    SplitVote,
    /// A Raft candidate won its term.
    Elected,
    /// A leader or a candidate became a follower.
    SteppedDown,
    /// A server ignored a reply from an earlier term.
    StaleReply,

    /// A leader appended a command.
    CommandAppended,
    /// A follower stored new entries.
    EntriesStored,
    /// A follower accepted an AppendEntries that had nothing new for it.
    LogConfirmed,
    /// A follower refused an AppendEntries.
    AppendRefused,
    /// A follower removed entries that conflict with the leader's.
    Truncated,
    /// A follower stored the leader's entries in place of those that it removed.
    Overwritten,
    /// A leader learned that a follower holds more entries.
    MatchRaised,
    /// A leader committed entries.
    Committed,
    /// A leader sent its snapshot.
    SnapshotSent,
    /// A follower replaced its whole log with a snapshot.
    LogReplaced,

    /// A Paxos acceptor accepted a proposal.
    ProposalAccepted,
    /// A Paxos proposer took over a value that an acceptor reported.
    ValueAdopted,
    /// A Paxos proposer was refused in favour of another ballot.
    Outbid,
    /// A Multi-Paxos candidate has a majority of promises, and leads.
    LeadsWithBallot,
    /// A majority has accepted a Paxos proposal.
    Chosen,

    /// A client sent a new command.
    ClientCalled,
    /// A client gave up on one server and tried another.
    ClientRetried,
    /// A client got its answer.
    ClientAnswered,

    /// The leader crashed.
    LeaderCrashed,
    /// The network duplicated these messages on request.
    Duplicated(Selection),
    /// This safety rule would have stepped in, but is switched off.
    RuleIgnored(Rule),
    /// A safety property broke.
    Violation,
    /// A Raft cluster cannot make progress, or has more than one leader.
    Trouble,

    /// Anything else.
    Other,
}
