//! Captions for terms, votes and leadership.

use super::quorums::{configuration_during, naming_group};
use crate::{Caption, Kind, Weight};
use raft_core::{Configuration, Event, Occasion, ServerId, StepDown, VoteRefusal};
use raftlab_run::{Effect, Frame, Server};
use raftlab_words::{Phrase, phrase};

pub(super) fn caption(frame: &Frame, server: &Server, event: Event) -> Option<Caption> {
    let id = server.id;
    let configuration = configuration_during(frame, server, event);
    let counted = |key, voter: ServerId, votes: u8, needed: u8| {
        let sentence = phrase!(key, server = id, voter = voter, votes = votes, needed = needed);
        let voters = server.votes.filter(|_| votes < needed).unwrap_or(configuration.voters());
        Caption::minor(naming_group(configuration, voters, sentence))
    };
    Some(match event {
        Event::SteppedDown { was_leader, reason } => {
            let weight = if was_leader { Weight::Major } else { Weight::Notable };
            let words = stepped_down(frame, id, configuration, was_leader, reason);
            Caption::new(weight, words).of_kind(Kind::SteppedDown)
        }
        Event::StaleReplyIgnored { from } => {
            Caption::routine(phrase!("caption-staleReply", server = id, from = from))
                .of_kind(Kind::StaleReply)
        }
        Event::LateReplyIgnored { from } => {
            Caption::routine(phrase!("caption-lateReply", server = id, from = from))
        }
        Event::ElectionStarted { term, occasion } => {
            let key = match occasion {
                Occasion::Timeout => "caption-election",
                Occasion::Retry => "caption-retry",
                Occasion::PreVote => "caption-preVote-won",
                Occasion::Transfer => "caption-transfer-stands",
            };
            Caption::major(phrase!(key, server = id, term = term)).of_kind(Kind::ElectionStarted)
        }
        Event::VoteGranted { candidate, term } => {
            let words = phrase!("caption-vote", server = id, candidate = candidate, term = term);
            Caption::minor(words).of_kind(Kind::VoteGranted(candidate))
        }
        Event::VoteRefused { candidate, reason } => {
            let words = refusal("caption-voteRefused", id, candidate, reason);
            Caption::notable(words).of_kind(Kind::VoteRefused(candidate))
        }
        Event::VoteCounted { voter, votes, needed } => {
            counted("caption-voteCounted", voter, votes, needed)
        }
        Event::VoteRepeated { voter } => {
            Caption::notable(phrase!("caption-voteRepeated", server = id, voter = voter))
        }
        Event::VoteUnused { voter, granted } => {
            let key = if granted { "caption-voteLate" } else { "caption-voteDenied" };
            Caption::routine(phrase!(key, server = id, voter = voter))
        }
        Event::Elected { term, votes } => {
            let size = configuration.voters().count();
            let key = if configuration.is_joint() {
                "caption-electedJoint"
            } else if size == 1 && votes == 1 && configuration.members.contains(id) {
                "caption-electedAlone"
            } else {
                "caption-elected"
            };
            let words = phrase!(key, server = id, term = term, votes = votes, size = size);
            Caption::major(words).of_kind(Kind::Elected)
        }
        Event::LeaderFound { leader, term } => {
            Caption::minor(phrase!("caption-follows", server = id, leader = leader, term = term))
        }

        Event::PreVoteStarted { term } => {
            Caption::major(phrase!("caption-preVote-starts", server = id, term = term))
        }
        Event::PreVoteGranted { candidate } => {
            Caption::minor(phrase!("caption-preVote-granted", server = id, candidate = candidate))
        }
        Event::PreVoteRefused { candidate, reason } => {
            let words = refusal("caption-preVote-refused", id, candidate, reason);
            Caption::notable(words).of_kind(Kind::PreVoteRefused(candidate))
        }
        Event::PreVoteCounted { voter, votes, needed } => {
            counted("caption-preVote-counted", voter, votes, needed)
        }
        Event::TransferStarted { target } => {
            Caption::major(phrase!("caption-transfer-starts", server = id, target = target))
        }
        Event::TargetLevel { target } => {
            Caption::major(phrase!("caption-transfer-level", server = id, target = target))
        }
        Event::TransferAbandoned { target } => {
            Caption::major(phrase!("caption-transfer-abandoned", server = id, target = target))
        }
        Event::StaysOut => Caption::routine(phrase!("caption-staysOut", server = id)),
        _ => return None,
    })
}

fn stepped_down(
    frame: &Frame,
    server: ServerId,
    configuration: Configuration,
    was_leader: bool,
    reason: StepDown,
) -> Phrase {
    match reason {
        StepDown::HigherTerm { term, source } => {
            let is_vote =
                |effect: &Effect| matches!(effect, Effect::Raft(_, Event::VoteGranted { .. }));
            let key = if frame.effects.iter().any(is_vote) {
                "caption-yields"
            } else if was_leader {
                "caption-deposed"
            } else {
                "caption-outdated"
            };
            phrase!(key, server = server, term = term, source = source)
        }
        StepDown::LostElection { winner } => {
            phrase!("caption-lostElection", server = server, winner = winner)
        }
        StepDown::NoQuorum { .. } if configuration.is_joint() => {
            phrase!("caption-noQuorumJoint", server = server)
        }
        StepDown::NoQuorum { heard, needed } => {
            phrase!("caption-noQuorum", server = server, heard = heard, needed = needed)
        }
        StepDown::Removed => phrase!("caption-removed", server = server),
    }
}

fn refusal(
    key: &'static str,
    server: ServerId,
    candidate: ServerId,
    reason: VoteRefusal,
) -> Phrase {
    let why = match reason {
        VoteRefusal::StaleTerm { mine, theirs } => {
            phrase!("why-staleTerm", mine = mine, theirs = theirs)
        }
        VoteRefusal::AlreadyVoted { voted_for } if voted_for == server => phrase!("why-votedSelf"),
        VoteRefusal::AlreadyVoted { voted_for } => phrase!("why-voted", server = voted_for),
        VoteRefusal::LogBehind { mine, theirs } if theirs.index > 0 && theirs.term < mine.term => {
            phrase!("why-olderLog", candidate = candidate, mine = mine.term, theirs = theirs.term)
        }
        VoteRefusal::LogBehind { mine, theirs } => {
            phrase!(
                "why-shorterLog",
                candidate = candidate,
                mine = mine.index,
                theirs = theirs.index
            )
        }
        VoteRefusal::LeaderAlive { leader } if leader == server => phrase!("why-leads"),
        VoteRefusal::LeaderAlive { leader } => phrase!("why-heardLeader", leader = leader),
    };
    phrase!(key, server = server, candidate = candidate).with("why", why)
}
