//! Which of a Raft server's decisions are key moments.

use super::KeyMoment;
use super::memory::{Attempt, Situation, minority_of};
use super::shared::{self, Objection, Shared};
use crate::clients::is_periodic;
use crate::wording::brief;
use crate::{Kind, Weight};
use raft_core::{AppendRefusal, Event, Index, Occasion, ServerId, StepDown, VoteRefusal};
use raftlab_run::{Effect, Frame, LogEntry, Observation, Role, Server};
use raftlab_words::phrase;

/// A command counts as a repeat if it is among this many entries before.
const SEARCHED_ENTRIES: Index = 64;

pub(super) fn select(
    frame: &Frame,
    server: &Server,
    event: Event,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    if moment.caption.kind == Kind::SplitVote {
        let term = frame.top_epoch.round();
        // A cluster that has lost its majority splits every vote.
        let in_vain = |group| Situation::InVain(group, Attempt::Split);
        return Some(
            moment.told_once(minority_of(frame, server.id).map_or(Situation::Split(term), in_vain)),
        );
    }
    let moment = moment.told_once(Situation::Raft(server.id, event));
    let is_notable = moment.caption.weight >= Weight::Notable;
    match event {
        Event::VoteGranted { candidate, .. } => vote(frame, server, candidate, moment),
        Event::AppendAccepted { leader, matched, added, .. } => {
            stored(frame, leader, matched + 1 - added, matched, moment)
        }
        Event::Proposed { index, .. } => appended(server, index, moment),
        Event::Committed { first, last, .. } => {
            let has_news = (first..=last).any(|index| !holds_renewal(server, index));
            has_news.then(|| moment.shared_as(Shared::Commits(server.id)).at([first, last]))
        }
        Event::CommitWithheld { index, .. } => {
            Some(moment.told_once(Situation::Withheld(server.id, index)))
        }
        _ if is_notable => {
            Some(unless_in_vain(frame, server, event, moment.shared_as(shared_as(server, event))))
        }
        _ => None,
    }
}

fn shared_as(server: &Server, event: Event) -> Option<Shared> {
    Some(match event {
        Event::ElectionStarted { term, occasion: Occasion::Timeout | Occasion::Retry } => {
            Shared::Stand(term)
        }
        Event::PreVoteStarted { term } => Shared::AskForPreVotes(term),
        Event::VoteRefused { reason: VoteRefusal::AlreadyVoted { .. }, .. } => {
            Shared::RefuseSecondVote(server.epoch().round())
        }
        Event::VoteRefused { candidate, reason } => {
            Shared::RefuseVote(candidate, objection(reason))
        }
        Event::PreVoteRefused { candidate, reason } => {
            Shared::RefusePreVote(candidate, objection(reason))
        }
        Event::SteppedDown { was_leader: false, reason: StepDown::LostElection { winner } } => {
            Shared::Follow(winner)
        }
        Event::SteppedDown { was_leader: false, reason: StepDown::HigherTerm { term, .. } } => {
            Shared::GiveUp(term)
        }
        Event::AppendRefused { leader, reason: AppendRefusal::StaleTerm { theirs, .. } } => {
            Shared::RefuseStale(leader, theirs)
        }
        Event::AppendRefused {
            leader,
            reason: AppendRefusal::Missing { prev, .. } | AppendRefusal::Conflict { prev, .. },
        } => Shared::RefuseAppend(leader, prev),
        Event::Truncated { first, .. } => Shared::Truncate(first),
        Event::Compacted { last, .. } => Shared::Compact(last),
        _ => return None,
    })
}

pub(super) fn observed(observation: Observation) -> Option<Shared> {
    match observation {
        Observation::ElectionStarted(term) => Some(Shared::Stand(term)),
        _ => None,
    }
}

fn objection(reason: VoteRefusal) -> Objection {
    match reason {
        VoteRefusal::StaleTerm { .. } => Objection::StaleTerm,
        VoteRefusal::AlreadyVoted { .. } => Objection::AlreadyVoted,
        VoteRefusal::LogBehind { .. } => Objection::LogBehind,
        VoteRefusal::LeaderAlive { .. } => Objection::LeaderAlive,
    }
}

/// A minority holds elections for ever, so each step of them is told only once.
fn unless_in_vain(frame: &Frame, server: &Server, event: Event, moment: KeyMoment) -> KeyMoment {
    let attempt = match event {
        Event::ElectionStarted { occasion: Occasion::Retry, .. } => Attempt::Again,
        Event::ElectionStarted { .. } | Event::PreVoteStarted { .. } => Attempt::First,
        Event::VoteRefused { .. } | Event::PreVoteRefused { .. } => Attempt::Refused,
        Event::SteppedDown { was_leader: false, .. } => Attempt::GivenUp,
        _ => return moment,
    };
    let Some(group) = minority_of(frame, server.id) else { return moment };
    let mut moment = moment.told_once(Situation::InVain(group, attempt));
    if let Event::ElectionStarted { term, occasion: Occasion::Retry } = event {
        moment.caption.words = phrase!("moment-inVain", server = server.id, term = term);
    }
    moment
}

/// A vote matters only while its candidate can still use it.
fn vote(
    frame: &Frame,
    voter: &Server,
    candidate: ServerId,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    let standing = frame.server(candidate);
    if standing.role != Role::Candidate || standing.epoch() != voter.epoch() {
        return None;
    }
    let mut moment = moment.shared_as(Shared::Vote(candidate, voter.epoch().round()));
    if let Some(group) = minority_of(frame, candidate) {
        return Some(moment.told_once(Situation::InVain(group, Attempt::Backed)));
    }
    let votes = frame.servers_where(|server| {
        server.voted_for() == Some(candidate) && server.epoch() == voter.epoch()
    });
    let is_quorum = |votes| standing.configuration.is_quorum(votes);
    moment.is_decisive = is_quorum(votes) && !is_quorum(votes - voter.id.into());
    if moment.is_decisive {
        moment.caption.words =
            phrase!("moment-decidingVote", server = voter.id, candidate = candidate);
    }
    Some(moment)
}

/// To store entries is routine, unless they replace others or the follower had fallen behind.
fn stored(
    frame: &Frame,
    leader: ServerId,
    first: Index,
    last: Index,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    let removed = frame.effects.iter().find_map(|effect| match effect {
        Effect::Removed { server, entries, .. } => Some((*server, entries.first()?)),
        _ => None,
    });
    let Some((server, old)) = removed else {
        let is_late = moment.caption.weight >= Weight::Notable;
        let has_news = (first..=last).any(|index| !holds_renewal(frame.server(leader), index));
        return (is_late && has_news)
            .then(|| moment.shared_as(Shared::CatchUp { leader, first, last }));
    };
    let command = |entry: LogEntry| entry.request().map(brief);
    let old = command(LogEntry::of_raft(old, false));
    let new = frame.server(server).entry(first).and_then(command);
    // A client's retry can put the very same command in the old one's place.
    let commands = old.zip(new).filter(|(old, new)| old != new);
    let mut moment = moment.shared_as(Shared::Overwrite { first, last, commands });
    moment.caption.kind = Kind::Overwritten;
    moment.caption.weight = Weight::Major;
    moment.caption.words = shared::words(&moment)?;
    Some(moment)
}

fn appended(leader: &Server, index: Index, moment: KeyMoment) -> Option<KeyMoment> {
    if holds_renewal(leader, index) {
        return None;
    }
    let ticket_at = |index| leader.entry(index)?.request()?.ticket();
    let moment = moment.shared_as(Shared::Appends(leader.id)).at([index]);
    let Some(ticket) = ticket_at(index) else { return Some(moment) };
    let mut earlier = index.saturating_sub(SEARCHED_ENTRIES).max(1)..index;
    let is_repeat = earlier.any(|index| ticket_at(index) == Some(ticket));
    Some(moment.told_once(Situation::Appended { server: leader.id, ticket, is_repeat }))
}

/// Whether the entry renews a lease, which a client does for ever.
pub(super) fn holds_renewal(server: &Server, index: Index) -> bool {
    let entry = server.entry(index);
    let request = entry.as_ref().and_then(LogEntry::request);
    request.is_some_and(|request| request.command().is_some() && is_periodic(request))
}
