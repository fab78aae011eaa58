//! Captions for terms, votes and leadership.

use super::Weighed;
use super::Weight::{Major, Minor, Notable, Routine};
use super::status::split_vote;
use crate::survey::in_group;
use raft_core::{Event, Occasion, ServerId, StepDown, VoteRefusal};
use raftlab_sim::{Effect, Host, World};
use raftlab_words::{Phrase, phrase};

pub(super) fn of_event(world: &World, host: &Host, event: &Event) -> Option<Weighed> {
    let (server, configuration) = (host.id, super::configuration_then(world, host, event));
    let counted = |key, voter: ServerId, votes: u8, needed: u8| {
        let text = phrase!(key, server = server, voter = voter, votes = votes, needed = needed);
        let backers = host.votes().filter(|_| votes < needed);
        (Minor, in_group(configuration, backers.unwrap_or(configuration.voters()), text))
    };
    Some(match *event {
        Event::SteppedDown { reason: StepDown::NoQuorum { .. }, .. }
            if configuration.is_joint() =>
        {
            (Major, phrase!("caption.noQuorumJoint", server = server))
        }
        Event::SteppedDown { was_leader, reason } => {
            let votes = world
                .effects()
                .iter()
                .any(|it| matches!(it, Effect::Raft(_, Event::VoteGranted { .. })));
            (
                if was_leader { Major } else { Notable },
                stepping_down(server, was_leader, votes, reason),
            )
        }
        Event::StaleReplyIgnored { from } => {
            (Routine, phrase!("caption.staleReply", server = server, from = from))
        }
        Event::LateReplyIgnored { from } => {
            (Routine, phrase!("caption.lateReply", server = server, from = from))
        }
        Event::ElectionStarted { term, occasion } => {
            let key = match occasion {
                Occasion::Timeout => "caption.election",
                Occasion::Retry => "caption.retry",
                Occasion::PreVote => "caption.preVote.won",
                Occasion::Transfer => "caption.transfer.stands",
            };
            (Major, phrase!(key, server = server, term = term))
        }
        Event::VoteGranted { candidate, term } => {
            (Minor, phrase!("caption.vote", server = server, candidate = candidate, term = term))
        }
        Event::VoteRefused { candidate, reason } => {
            (Notable, refusal("caption.voteRefused", server, candidate, reason))
        }
        Event::VoteCounted { voter, votes, needed } => {
            counted("caption.voteCounted", voter, votes, needed)
        }
        Event::VoteRepeated { voter } => {
            (Notable, phrase!("caption.voteRepeated", server = server, voter = voter))
        }
        Event::VoteUnused { voter, granted } => match split_vote(world) {
            Some(split) => (Major, split),
            None => (
                Routine,
                phrase!(
                    if granted { "caption.voteLate" } else { "caption.voteDenied" },
                    server = server,
                    voter = voter
                ),
            ),
        },
        Event::Elected { term, votes } => {
            let size = configuration.voters().count();
            let key = match size {
                _ if configuration.is_joint() => "caption.electedJoint",
                1 if votes == 1 && configuration.members.contains(server) => "caption.electedAlone",
                _ => "caption.elected",
            };
            (Major, phrase!(key, server = server, term = term, votes = votes, size = size))
        }
        Event::LeaderFound { leader, term } => {
            (Minor, phrase!("caption.follows", server = server, leader = leader, term = term))
        }

        Event::PreVoteStarted { term } => {
            (Major, phrase!("caption.preVote.starts", server = server, term = term))
        }
        Event::PreVoteGranted { candidate } => {
            (Minor, phrase!("caption.preVote.granted", server = server, candidate = candidate))
        }
        Event::PreVoteRefused { candidate, reason } => {
            (Notable, refusal("caption.preVote.refused", server, candidate, reason))
        }
        Event::PreVoteCounted { voter, votes, needed } => {
            counted("caption.preVote.counted", voter, votes, needed)
        }
        Event::TransferStarted { target } => {
            (Major, phrase!("caption.transfer.starts", server = server, target = target))
        }
        Event::TargetLevel { target } => {
            (Major, phrase!("caption.transfer.level", server = server, target = target))
        }
        Event::TransferAbandoned { target } => {
            (Major, phrase!("caption.transfer.abandoned", server = server, target = target))
        }
        Event::StaysOut => (Routine, phrase!("caption.staysOut", server = server)),
        _ => return None,
    })
}

fn stepping_down(server: ServerId, was_leader: bool, votes: bool, reason: StepDown) -> Phrase {
    match reason {
        StepDown::HigherTerm { term, source } => {
            phrase!(
                match (votes, was_leader) {
                    (true, _) => "caption.yields",
                    (_, true) => "caption.deposed",
                    _ => "caption.outdated",
                },
                server = server,
                term = term,
                source = source
            )
        }
        StepDown::LostElection { winner } => {
            phrase!("caption.lostElection", server = server, winner = winner)
        }
        StepDown::NoQuorum { heard, needed } => {
            phrase!("caption.noQuorum", server = server, heard = heard, needed = needed)
        }
        StepDown::Removed => phrase!("caption.removed", server = server),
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
            phrase!("why.staleTerm", mine = mine, theirs = theirs)
        }
        VoteRefusal::AlreadyVoted { voted_for } if voted_for == server => phrase!("why.votedSelf"),
        VoteRefusal::AlreadyVoted { voted_for } => phrase!("why.voted", server = voted_for),
        VoteRefusal::LogBehind { mine, theirs } if theirs.index > 0 && theirs.term < mine.term => {
            phrase!("why.olderLog", candidate = candidate, mine = mine.term, theirs = theirs.term)
        }
        VoteRefusal::LogBehind { mine, theirs } => phrase!(
            "why.shorterLog",
            candidate = candidate,
            mine = mine.index,
            theirs = theirs.index
        ),
        VoteRefusal::LeaderAlive { leader } if leader == server => phrase!("why.leads"),
        VoteRefusal::LeaderAlive { leader } => phrase!("why.heardLeader", leader = leader),
    };
    phrase!(key, server = server, candidate = candidate).with("why", why)
}
