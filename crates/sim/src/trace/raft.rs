//! The events and messages of Raft, as the trace has them.

use raft_core::{AppendOutcome, AppendRefusal, Event, Hint, StepDown, VoteRefusal};
use raftlab_run::RaftMessage;
use raftlab_run::protocol::raft_rule;

/// The line for a server's decision. A decision to change nothing has none.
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

/// What a message says, after its name and receiver.
pub(super) fn details(message: &RaftMessage) -> String {
    let details = match message {
        RaftMessage::RequestVote(request) | RaftMessage::PreVote(request) => {
            format!("last {}@{}", request.last_log.index, request.last_log.term)
        }
        RaftMessage::VoteReply(reply) | RaftMessage::PreVoteReply(reply) => {
            (if reply.vote_granted { "granted" } else { "refused" }).to_owned()
        }
        RaftMessage::AppendEntries(request) => {
            let numbered = (request.prev_log_index + 1..).zip(&request.entries);
            let entries: Vec<_> =
                numbered.map(|(index, entry)| format!("{index}@{}", entry.term)).collect();
            let prev = format!("{}@{}", request.prev_log_index, request.prev_log_term);
            format!("prev {prev} [{}] commit {}", entries.join(" "), request.leader_commit)
        }
        RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply) => {
            match reply.outcome {
                AppendOutcome::Matched(index) => format!("match {index}"),
                AppendOutcome::Mismatch(hint) => {
                    format!("mismatch at {}{}", reply.prev_log_index, backtracking_hint(hint))
                }
                AppendOutcome::StaleTerm => "stale term".to_owned(),
            }
        }
        RaftMessage::InstallSnapshot(request) => {
            format!("last {}@{}", request.snapshot.last.index, request.snapshot.last.term)
        }
        RaftMessage::TimeoutNow(_) => String::new(),
    };
    format!("term {} {details}", message.term())
}

fn backtracking_hint(hint: Option<Hint>) -> String {
    match hint {
        None => String::new(),
        Some(Hint::Length(last)) => format!(", log ends at {last}"),
        Some(Hint::Conflict { term, first }) => format!(", term {term} from {first}"),
    }
}
