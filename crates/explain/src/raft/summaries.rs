//! A few words for each decision of a Raft server.

use crate::wording::entries;
use crate::{Kind, Summary};
use raft_core::{Event, Index, ServerId};
use raftlab_run::protocol::raft_rule;
use raftlab_run::{Observation, Topic};
use raftlab_words::{Phrase, phrase};

fn with_entries(key: &'static str, first: Index, last: Index) -> Phrase {
    phrase!(key).with("entries", entries(first, last))
}

pub(crate) fn observed_summary(server: ServerId, observation: Observation) -> Summary {
    let election = |words| Summary::new(server, Topic::Elections, words);
    let log = |words| Summary::new(server, Topic::Log, words);
    match observation {
        Observation::ElectionStarted(term) => {
            election(phrase!("deed.stands", term = term)).of_kind(Kind::ElectionStarted)
        }
        Observation::VoteRefused(candidate) => {
            election(phrase!("deed.refusesVote", server = candidate))
                .of_kind(Kind::VoteRefused(candidate))
        }
        Observation::Elected(term) => {
            election(phrase!("deed.wins", term = term)).of_kind(Kind::Elected).major()
        }
        Observation::SteppedDown { was_leader } => Summary {
            major: was_leader,
            ..election(phrase!("deed.stepsDown")).of_kind(Kind::SteppedDown)
        },
        Observation::AppendRefused(leader) => {
            log(phrase!("deed.refuses", server = leader)).of_kind(Kind::AppendRefused)
        }
        Observation::Committed { first, last } => {
            log(with_entries("deed.commits", first, last)).of_kind(Kind::Committed).major()
        }
    }
}

/// Returns `None` for a decision that is too small to list.
pub(crate) fn summary(server: ServerId, event: Event) -> Option<Summary> {
    // A summary gives no reasons, so these read the same as when the reason is unknown.
    let observed = |observation| observed_summary(server, observation);
    let election = |words| Summary::new(server, Topic::Elections, words);
    let log = |words| Summary::new(server, Topic::Log, words);
    Some(match event {
        Event::ElectionStarted { term, .. } => observed(Observation::ElectionStarted(term)),
        Event::VoteRefused { candidate, .. } => observed(Observation::VoteRefused(candidate)),
        Event::Elected { term, .. } => observed(Observation::Elected(term)),
        Event::SteppedDown { was_leader, .. } => observed(Observation::SteppedDown { was_leader }),
        Event::AppendRefused { leader, .. } => observed(Observation::AppendRefused(leader)),
        Event::Committed { first, last, .. } => observed(Observation::Committed { first, last }),

        Event::TermRaised { new, .. } => election(phrase!("deed.takesTerm", term = new)),
        Event::VoteGranted { candidate, .. } => election(phrase!("deed.votes", server = candidate))
            .of_kind(Kind::VoteGranted(candidate)),
        Event::VoteCounted { votes, needed, .. } | Event::PreVoteCounted { votes, needed, .. } => {
            election(phrase!("deed.counts", votes = votes, needed = needed))
        }
        Event::LeaderFound { leader, .. } => election(phrase!("deed.follows", server = leader)),
        Event::PreVoteStarted { .. } => election(phrase!("deed.preVote")),
        Event::PreVoteGranted { candidate } => {
            election(phrase!("deed.wouldVote", server = candidate))
        }
        Event::PreVoteRefused { candidate, .. } => {
            election(phrase!("deed.wouldNot", server = candidate))
                .of_kind(Kind::PreVoteRefused(candidate))
        }
        Event::TransferStarted { target } => election(phrase!("deed.handsOver", server = target)),
        Event::TransferAbandoned { .. } | Event::ChangeCancelled => {
            election(phrase!("deed.givesUp"))
        }

        Event::Truncated { first, last, .. } => {
            log(with_entries("deed.strikes", first, last)).of_kind(Kind::Truncated).major()
        }
        Event::AppendAccepted { matched, added: added @ 1.., .. } => {
            log(with_entries("deed.stores", matched + 1 - added, matched))
                .of_kind(Kind::EntriesStored)
        }
        Event::CommitLearned { index, .. } => log(phrase!("deed.learns", index = index)),
        Event::Proposed { index, .. } => {
            log(with_entries("deed.appends", index, index)).of_kind(Kind::CommandAppended).major()
        }
        Event::NoOpAppended { index, .. } | Event::ConfigurationAppended { index, .. } => {
            log(with_entries("deed.appends", index, index)).major()
        }
        Event::MatchRaised { follower, match_index } => {
            log(phrase!("deed.matches", server = follower, index = match_index))
                .of_kind(Kind::MatchRaised)
        }
        Event::NextIndexLowered { follower, .. } => {
            log(phrase!("deed.stepsBack", server = follower))
        }
        Event::CommitWithheld { index, .. } => log(with_entries("deed.withholds", index, index)),
        Event::Compacted { last, .. } => log(with_entries("deed.compacts", 1, last)),
        Event::SnapshotSent { follower, .. } => {
            log(phrase!("deed.sendsSnapshot", server = follower)).of_kind(Kind::SnapshotSent)
        }
        Event::SnapshotInstalled { .. } => log(phrase!("deed.installs")).major(),
        Event::ChangeStarted { members, .. } => {
            log(phrase!("deed.changes", members = members)).major()
        }

        Event::ReadStarted { .. } => {
            Summary::new(server, Topic::Clients, phrase!("deed.holdsRead"))
        }
        Event::Unguarded(safeguard) => {
            let rule = raft_rule(safeguard);
            let words = phrase!("deed.unguarded", rule = rule);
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
