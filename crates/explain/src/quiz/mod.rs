//! A lesson's questions. The right choice, and the reason for each, are found by playing the step
//! that answers the question on a copy of the run.

mod logs;
mod outcome;
mod values;

pub(crate) use outcome::Outcome;

use crate::explainer::explainer;
use crate::start::verdict;
use crate::{Kind, status, why};
use outcome::Story;
use paxos_core::Ballot;
use raft_core::{Index, ServerId};
use raftlab_run::{Frame, Moment, Role, Run, Target};
use raftlab_script::{Condition, Fact, Question, ServerFact, Side, Standing, Topic, Who};
use raftlab_words::{Phrase, phrase};
use std::ops::Range;

/// One answer that a viewer can give.
#[derive(Clone, Debug)]
pub struct Choice {
    /// What its button says.
    pub label: Phrase,
    /// Whether the run bears it out.
    pub right: bool,
    /// A click on one of these servers also picks it.
    pub servers: Vec<ServerId>,
    /// What the run shows about it.
    pub reason: Phrase,
}

/// Raftlab's own wording of a question. `no_more_commands` says that only messages arrive before
/// the answer. The question must then say so, or the viewer might count on another command.
pub fn wording(topic: &Topic, no_more_commands: bool) -> Phrase {
    match topic {
        Topic::Leader => phrase!("quiz-leader"),
        Topic::Committed(index) if no_more_commands => {
            phrase!("quiz-committed-closed", index = index)
        }
        Topic::Committed(index) => phrase!("quiz-committed", index = index),
        Topic::Log(id) if no_more_commands => phrase!("quiz-log-closed", server = ServerId(*id)),
        Topic::Log(id) => phrase!("quiz-log", server = ServerId(*id)),
        Topic::Vote(id) => phrase!("quiz-vote", server = ServerId(*id)),
        Topic::Chosen => phrase!("quiz-chosen"),
        Topic::Whether(condition) => in_plain_words(condition)
            .unwrap_or_else(|| phrase!("quiz-whether", condition = condition)),
    }
}

/// The conditions that Practice asks about have a wording of their own.
fn in_plain_words(condition: &Condition) -> Option<Phrase> {
    Some(match &condition.fact {
        _ if condition.negated => return None,
        Fact::Possible => phrase!("quiz-possible"),
        Fact::Server(Who::Server(id), ServerFact::Promised(Some((round, server)))) => {
            let number = Ballot { round: *round, server: *server };
            phrase!("quiz-promised", server = ServerId(*id), number = number)
        }
        _ => return None,
    })
}

/// The candidate whose victory a question is about, if the author's wording does not name it and
/// another server stands too.
pub fn unnamed_candidate(frame: &Frame, question: &Question) -> Option<ServerId> {
    let Topic::Whether(Condition { fact, .. }) = &question.topic else { return None };
    let Fact::Server(Who::Server(number), ServerFact::Is(Standing::Leader)) = *fact else {
        return None;
    };
    let id = ServerId(number);
    let candidates = frame.servers_where(|server| server.role == Role::Candidate);
    let is_named = question.text.as_ref()?.contains(&id.to_string());
    (!is_named && candidates.contains(id) && candidates.count() > 1).then_some(id)
}

/// The letter by which a hall calls out the choice in this place, from 0.
pub fn letter(place: usize) -> char {
    ('A'..='Z').nth(place).unwrap_or('?')
}

/// The choices for a question about how this stretch of the run ends, on the left side.
pub fn choices(run: &impl Run, step: Range<Moment>, topic: &Topic) -> Vec<Choice> {
    let mut after = run.clone();
    after.seek_moment(step.start);
    let before = after.clone();
    let story = Story::play(&mut after, step.end, topic);
    let outcome = &Outcome { frame: &after.frame(Side::Left), story };
    match topic {
        Topic::Leader => {
            let leader = outcome.frame.leader().map(|server| server.id);
            each_server(outcome, leader, |pick| match pick.or(leader) {
                Some(id) => candidacy(outcome, id),
                None => status(outcome.frame).words,
            })
        }
        Topic::Vote(id) => {
            let voter = ServerId(*id);
            let vote = outcome.frame.find_server(voter).and_then(|server| server.voted_for());
            each_server(outcome, vote, |pick| why_voted(outcome, voter, pick))
        }
        Topic::Log(id) => logs::choices(&before.frame(Side::Left), outcome, ServerId(*id)),
        Topic::Chosen => values::choices(&before.frame(Side::Left), outcome),
        Topic::Committed(index) => {
            let commit = outcome.story.turning_point.clone().filter(|_| outcome.story.holds);
            yes_or_no(outcome, commit.unwrap_or_else(|| why_committed(&after, *index)))
        }
        Topic::Whether(condition) => yes_or_no(outcome, why_it_holds(outcome, condition)),
    }
}

/// A choice for each server, and one for nobody.
fn each_server(
    outcome: &Outcome,
    right: Option<ServerId>,
    reason: impl Fn(Option<ServerId>) -> Phrase,
) -> Vec<Choice> {
    let choice = |pick: Option<ServerId>| Choice {
        label: pick.map_or(phrase!("quiz-nobody"), |id| phrase!("pill-text", text = id)),
        right: pick == right,
        servers: Vec::from_iter(pick),
        reason: reason(pick),
    };
    outcome.frame.server_ids().iter().map(Some).chain([None]).map(choice).collect()
}

fn yes_or_no(outcome: &Outcome, reason: Phrase) -> Vec<Choice> {
    let choice =
        |label, right| Choice { label, right, servers: Vec::new(), reason: reason.clone() };
    let holds = outcome.story.holds;
    vec![choice(phrase!("quiz-yes"), holds), choice(phrase!("quiz-no"), !holds)]
}

/// Why a server leads in the end, or does not.
fn candidacy(outcome: &Outcome, id: ServerId) -> Phrase {
    let idle = || phrase!("quiz-idle", server = id);
    // The step may have started a new scene without this server.
    let Some(server) = outcome.frame.find_server(id) else { return idle() };
    match outcome.frame.leader() {
        _ if !server.is_up() => phrase!("error-down", server = id),
        _ if server.paused => phrase!("caption-pause", server = id),
        Some(newest) if server.is_leader() && newest.id != id => {
            phrase!("status-staleLeader", server = newest.id, stale = id)
        }
        _ => explainer(outcome.frame).candidacy(outcome, server).unwrap_or_else(idle),
    }
}

/// What a voter said to the candidate that the viewer picked, or else to any candidate.
fn why_voted(outcome: &Outcome, voter: ServerId, pick: Option<ServerId>) -> Phrase {
    let to_pick = |id| outcome.told_of(voter, &[Kind::VoteGranted(id), Kind::VoteRefused(id)]);
    let to_anyone = || {
        outcome.told(|caption| {
            caption.server == Some(voter)
                && matches!(caption.kind, Kind::VoteGranted(_) | Kind::VoteRefused(_))
        })
    };
    pick.and_then(to_pick)
        .or_else(to_anyone)
        .unwrap_or_else(|| phrase!("quiz-unasked", server = voter))
}

/// What "why?" says of an entry: at the leader, or else at the first server that holds one.
fn why_committed(run: &impl Run, index: Index) -> Phrase {
    let frame = run.frame(Side::Left);
    let first_sentence = |id| {
        let reasons = why(run, Side::Left, Some(Target::Entry(id, index)));
        reasons.first()?.known.first().cloned()
    };
    let mut servers = frame.leader().into_iter().chain(&frame.servers);
    let reason = servers.find_map(|server| first_sentence(server.id));
    reason.unwrap_or_else(|| phrase!("quiz-noEntry", index = index))
}

/// The event that made a condition true or false, or else the weightiest that bears on it.
fn why_it_holds(outcome: &Outcome, condition: &Condition) -> Phrase {
    if let (Fact::Possible, Some(start)) = (&condition.fact, &outcome.frame.start) {
        return verdict(start.answer());
    }
    let turning_point = outcome.story.turning_point.clone();
    // What an acceptor takes was settled earlier, when the proposer picked its value.
    if let Fact::Server(_, ServerFact::Accepted(_)) = condition.fact
        && turning_point.is_some()
        && let Some(pick) = outcome.told(|caption| caption.kind == Kind::ValueAdopted)
    {
        return pick;
    }
    let about_subject = match condition.fact {
        Fact::Server(Who::Server(id), ServerFact::Is(Standing::Leader)) => {
            return candidacy(outcome, ServerId(id));
        }
        Fact::Server(Who::Server(id), _) => {
            outcome.told(|caption| caption.server == Some(ServerId(id)))
        }
        _ => None,
    };
    let reason = turning_point.or(about_subject).or_else(|| outcome.told(|_| true));
    reason.unwrap_or_else(|| phrase!("quiz-unchanged"))
}
