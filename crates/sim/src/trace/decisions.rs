//! The core's events, as the trace has them.

use raft_core::{AppendRefusal, Event, StepDown, VoteRefusal};
use raftlab_run::protocol::raft_rule;

/// `None` for a decision to change nothing.
pub(super) fn decision(event: &Event) -> Option<String> {
    Some(match *event {
        Event::TermRaised { old, new, source } => {
            format!("term {old} -> {new}, seen from {source}")
        }
        Event::SteppedDown { reason: StepDown::HigherTerm { term, .. }, .. } => {
            format!("steps down: term {term} is higher")
        }
        Event::SteppedDown { reason: StepDown::LostElection { winner }, .. } => {
            format!("steps down: {winner} won")
        }
        Event::SteppedDown { reason: StepDown::NoQuorum { heard, needed }, .. } => {
            format!("steps down: heard {heard} servers, needs {needed}")
        }
        Event::SteppedDown { reason: StepDown::Removed, .. } => {
            "steps down: no longer a member".to_owned()
        }
        Event::StaleReplyIgnored { .. } => "ignores it: stale term".to_owned(),
        Event::LateReplyIgnored { .. } => "ignores it: no longer leads".to_owned(),
        Event::ElectionStarted { term, .. } => format!("is candidate in term {term}"),
        Event::VoteGranted { candidate, term } => format!("votes for {candidate} in term {term}"),
        Event::VoteRefused { candidate, reason } => {
            format!("refuses {candidate} its vote: {}", vote_refusal(reason))
        }
        Event::VoteCounted { votes, needed, .. } => format!("has {votes} votes, needs {needed}"),
        Event::VoteRepeated { voter } => format!("has counted {voter} already"),
        Event::Elected { term, .. } => format!("is leader in term {term}"),
        Event::LeaderFound { leader, term } => format!("follows {leader} in term {term}"),
        Event::AppendRefused { reason, .. } => format!("refuses: {}", append_refusal(reason)),
        Event::Truncated { first, last, mine, theirs } => {
            format!("removes {first}..{last}: has {first}@{mine}, not {first}@{theirs}")
        }
        Event::AppendAccepted { matched, added: added @ 1.., .. } => {
            format!("appends {}..{matched}", matched + 1 - added)
        }
        Event::CommitLearned { index, .. } => format!("learns commit {index}"),
        Event::Proposed { index, term } => format!("appends {index}@{term}"),
        Event::MatchRaised { follower, match_index } => {
            format!("matchIndex[{follower}] = {match_index}")
        }
        Event::NextIndexLowered { follower, next_index } => {
            format!("nextIndex[{follower}] = {next_index}")
        }
        Event::Committed { first, last, replicas } => {
            format!("commits {first}..{last}: on {replicas} servers")
        }
        Event::CommitWithheld { index, entry_term, replicas } => format!(
            "leaves {index}@{entry_term} uncommitted: on {replicas} servers, but of an older term"
        ),
        Event::PreVoteStarted { term } => format!("is pre-candidate for term {term}"),
        Event::PreVoteGranted { candidate } => format!("would vote for {candidate}"),
        Event::PreVoteRefused { candidate, reason } => {
            format!("would not vote for {candidate}: {}", vote_refusal(reason))
        }
        Event::PreVoteCounted { votes, needed, .. } => {
            format!("has {votes} pre-votes, needs {needed}")
        }
        Event::NoOpAppended { index, term } => format!("appends {index}@{term}: no-op"),
        Event::ReadStarted { round } => format!("holds the read for round {round}"),
        Event::ReadConfirmed { index, heard } => {
            format!("reads at {index}: confirmed by {heard} servers")
        }
        Event::TransferStarted { target } => format!("hands over to {target}"),
        Event::TransferAbandoned { target } => format!("gives up handing over to {target}"),
        Event::Compacted { first, last } => format!("compacts {first}..{last}"),
        Event::SnapshotInstalled { last, kept, .. } => {
            format!(
                "installs the snapshot to {last}, {} its log",
                if kept { "keeps the rest of" } else { "drops" }
            )
        }
        Event::SnapshotUnneeded { last, .. } => format!("has committed {last} already"),
        Event::ChangeStarted { members, .. } => format!("begins a change to {members}"),
        Event::ChangeCancelled => "cancels the change".to_owned(),
        Event::ConfigurationAppended { index, configuration } => {
            format!("appends {index}: members {configuration}")
        }
        Event::StaysOut => "does not stand: not a member".to_owned(),
        Event::Unguarded(rule) => format!("goes on without {}", raft_rule(rule)),
        Event::PreVoteUnused { .. }
        | Event::TargetLevel { .. }
        | Event::SnapshotSent { .. }
        | Event::VoteUnused { .. }
        | Event::AppendAccepted { .. }
        | Event::ProgressUnchanged { .. } => return None,
    })
}

fn vote_refusal(reason: VoteRefusal) -> String {
    match reason {
        VoteRefusal::StaleTerm { mine, theirs } => format!("term {theirs} is below {mine}"),
        VoteRefusal::AlreadyVoted { voted_for } => format!("voted for {voted_for}"),
        VoteRefusal::LeaderAlive { leader } => format!("{leader} still leads"),
        VoteRefusal::LogBehind { mine, theirs } => {
            format!("log {}@{} is behind {}@{}", theirs.index, theirs.term, mine.index, mine.term)
        }
    }
}

fn append_refusal(reason: AppendRefusal) -> String {
    match reason {
        AppendRefusal::StaleTerm { mine, theirs } => format!("term {theirs} is below {mine}"),
        AppendRefusal::Missing { prev, last } => format!("log ends at {last}, before {prev}"),
        AppendRefusal::Conflict { prev, mine, theirs } => {
            format!("has {prev}@{mine}, not {prev}@{theirs}")
        }
    }
}
