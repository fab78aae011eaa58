//! A few words for each decision of a Raft server.

use crate::wording::entries;
use crate::{Kind, Summary};
use raft_core::{Event, Index, ServerId};
use raftlab_run::protocol::raft_rule;
use raftlab_run::{Frame, Observation, Topic};
use raftlab_words::{Phrase, phrase};

fn with_entries(key: &'static str, first: Index, last: Index) -> Phrase {
    phrase!(key).with("entries", entries(first, last))
}

pub(crate) fn observed_summary(
    frame: &Frame,
    server: ServerId,
    observation: Observation,
) -> Summary {
    let with_entries = |key, first, last| {
        phrase!(key).with("entries", entries(frame.number_of(first), frame.number_of(last)))
    };
    let fault = |words| Summary::new(server, Topic::Faults, words).major();
    let election = |words| Summary::new(server, Topic::Elections, words);
    let log = |words| Summary::new(server, Topic::Log, words);
    match observation {
        Observation::ElectionStarted(term) => {
            election(phrase!("summary-stands", term = term)).of_kind(Kind::ElectionStarted)
        }
        Observation::VoteRefused(candidate) => {
            election(phrase!("summary-refusesVote", server = frame.name_of(candidate)))
                .of_kind(Kind::VoteRefused(candidate))
        }
        Observation::Elected(term) => {
            election(phrase!("summary-wins", term = term)).of_kind(Kind::Elected).major()
        }
        Observation::SteppedDown { was_leader } => Summary {
            major: was_leader,
            ..election(phrase!("summary-stepsDown")).of_kind(Kind::SteppedDown)
        },
        Observation::AppendRefused(leader) => {
            log(phrase!("summary-refuses", server = frame.name_of(leader)))
                .of_kind(Kind::AppendRefused)
        }
        Observation::Committed { first, last } => {
            log(with_entries("summary-commits", first, last)).of_kind(Kind::Committed).major()
        }
        Observation::TermRaised(term) => election(phrase!("summary-takesTerm", term = term)),
        Observation::VoteGranted(candidate) => {
            election(phrase!("summary-votes", server = frame.name_of(candidate)))
                .of_kind(Kind::VoteGranted(candidate))
        }
        Observation::LeaderFound(leader) => {
            election(phrase!("summary-follows", server = frame.name_of(leader)))
        }
        Observation::Stored(first, last) => {
            log(with_entries("summary-stores", first, last)).of_kind(Kind::EntriesStored)
        }
        Observation::Dropped(first, last) => {
            log(with_entries("summary-strikes", first, last)).of_kind(Kind::Truncated).major()
        }
        Observation::CommitLearned(index) => {
            log(phrase!("summary-learns", index = frame.number_of(index)))
        }
        Observation::Applied(index) => {
            log(phrase!("summary-applies", index = frame.number_of(index)))
        }
        Observation::Reported => {
            Summary::new(server, Topic::Heartbeats, phrase!("summary-reports"))
        }
        Observation::Started => fault(phrase!("summary-starts")),
        Observation::Crashed => fault(phrase!("summary-crashes")),
        Observation::Broke(rule) => {
            Summary::of_cluster(phrase!("summary-proves", rule = rule)).of_kind(Kind::Violation)
        }
    }
}

/// Returns `None` for a decision that is too small to list.
pub(crate) fn summary(frame: &Frame, server: ServerId, event: Event) -> Option<Summary> {
    // A summary gives no reasons, so these read the same as when the reason is unknown.
    let observed = |observation| observed_summary(frame, server, observation);
    let election = |words| Summary::new(server, Topic::Elections, words);
    let log = |words| Summary::new(server, Topic::Log, words);
    Some(match event {
        Event::ElectionStarted { term, .. } => observed(Observation::ElectionStarted(term)),
        Event::VoteRefused { candidate, .. } => observed(Observation::VoteRefused(candidate)),
        Event::Elected { term, .. } => observed(Observation::Elected(term)),
        Event::SteppedDown { was_leader, .. } => observed(Observation::SteppedDown { was_leader }),
        Event::AppendRefused { leader, .. } => observed(Observation::AppendRefused(leader)),
        Event::Committed { first, last, .. } => observed(Observation::Committed { first, last }),
        Event::TermRaised { new, .. } => observed(Observation::TermRaised(new)),
        Event::VoteGranted { candidate, .. } => observed(Observation::VoteGranted(candidate)),
        Event::LeaderFound { leader, .. } => observed(Observation::LeaderFound(leader)),
        Event::Truncated { first, last, .. } => observed(Observation::Dropped(first, last)),
        Event::AppendAccepted { matched, added: added @ 1.., .. } => {
            observed(Observation::Stored(matched + 1 - added, matched))
        }
        Event::CommitLearned { index, .. } => observed(Observation::CommitLearned(index)),

        Event::VoteCounted { votes, needed, .. } | Event::PreVoteCounted { votes, needed, .. } => {
            election(phrase!("summary-counts", votes = votes, needed = needed))
        }
        Event::PreVoteStarted { .. } => election(phrase!("summary-preVote")),
        Event::PreVoteGranted { candidate } => {
            election(phrase!("summary-wouldVote", server = candidate))
        }
        Event::PreVoteRefused { candidate, .. } => {
            election(phrase!("summary-wouldNot", server = candidate))
                .of_kind(Kind::PreVoteRefused(candidate))
        }
        Event::TransferStarted { target } => {
            election(phrase!("summary-handsOver", server = target))
        }
        Event::TransferAbandoned { .. } | Event::ChangeCancelled => {
            election(phrase!("summary-givesUp"))
        }

        Event::Proposed { index, .. } => log(with_entries("summary-appends", index, index))
            .of_kind(Kind::CommandAppended)
            .major(),
        Event::NoOpAppended { index, .. } | Event::ConfigurationAppended { index, .. } => {
            log(with_entries("summary-appends", index, index)).major()
        }
        Event::MatchRaised { follower, match_index } => {
            log(phrase!("summary-matches", server = follower, index = match_index))
                .of_kind(Kind::MatchRaised)
        }
        Event::NextIndexLowered { follower, .. } => {
            log(phrase!("summary-stepsBack", server = follower))
        }
        Event::CommitWithheld { index, .. } => log(with_entries("summary-withholds", index, index)),
        Event::Compacted { last, .. } => log(with_entries("summary-compacts", 1, last)),
        Event::SnapshotSent { follower, .. } => {
            log(phrase!("summary-sendsSnapshot", server = follower)).of_kind(Kind::SnapshotSent)
        }
        Event::SnapshotInstalled { .. } => log(phrase!("summary-installs")).major(),
        Event::ChangeStarted { members, .. } => {
            log(phrase!("summary-changes", members = members)).major()
        }

        Event::ReadStarted { .. } => {
            Summary::new(server, Topic::Clients, phrase!("summary-holdsRead"))
        }
        Event::Unguarded(safeguard) => {
            let rule = raft_rule(safeguard);
            let words = phrase!("summary-unguarded", rule = rule);
            Summary::new(server, Topic::Faults, words).of_kind(Kind::RuleIgnored(rule)).major()
        }

        Event::StaleReplyIgnored { .. }
        | Event::LateReplyIgnored { .. }
        | Event::VoteRepeated { .. }
        | Event::VoteUnused { .. }
        | Event::PreVoteUnused { .. }
        | Event::AppendAccepted { .. }
        | Event::ProgressUnchanged { .. }
        | Event::ReadConfirmed { .. }
        | Event::TargetLevel { .. }
        | Event::SnapshotUnneeded { .. }
        | Event::StaysOut => return None,
    })
}
