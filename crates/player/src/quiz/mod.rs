//! Predict: the choices for a question, with the right one and the reasons found by playing the
//! next step unseen.

mod logs;
mod outcome;

use crate::Player;
use crate::captions::status;
use crate::survey::canvass;
use crate::why::attempt;
use outcome::Outcome;
use raft_core::ServerId;
use raftlab_scene::Target;
use raftlab_scene::legacy::*;
use raftlab_script::{Condition, Fact, Question, ServerFact, Standing, Topic, Who};
use raftlab_words::{Phrase, Words, phrase};

pub struct Choice {
    pub label: Phrase,
    pub right: bool,
    /// A click on one of these picks it.
    pub servers: Vec<ServerId>,
    /// What the run shows about it.
    pub reason: Phrase,
}

/// `closed`: no command comes before the answer, and the viewer must not count on one.
pub(crate) fn wording(question: &Question, closed: bool, words: &Words) -> String {
    if let Some(text) = &question.text {
        return words.prose(text).to_owned();
    }
    words.say(&match &question.topic {
        Topic::Leader => phrase!("quiz.leader"),
        Topic::Committed(index) if closed => phrase!("quiz.committed.closed", index = index),
        Topic::Log(id) if closed => phrase!("quiz.log.closed", server = ServerId(*id)),
        Topic::Committed(index) => phrase!("quiz.committed", index = index),
        Topic::Log(id) => phrase!("quiz.log", server = ServerId(*id)),
        Topic::Vote(id) => phrase!("quiz.vote", server = ServerId(*id)),
        Topic::Whether(condition) => phrase!("quiz.whether", condition = condition),
    })
}

impl Player {
    /// For a step, counted from 0. Empty unless it asks something, and on a detour.
    pub fn choices(&self, step: usize) -> Vec<Choice> {
        let Some(steps) = self.on_track().map(|lesson| &lesson.steps) else { return Vec::new() };
        let Some((asking, question)) = steps.get(step).and_then(|it| Some((it, it.question()?)))
        else {
            return Vec::new();
        };
        // With no step after it, a question is about its own lines.
        let answering = steps.get(step + 1).unwrap_or(asking);
        let outcome = Outcome::of(&self.sim, answering, &question.topic);
        let world = outcome.after.sim.world();
        match &question.topic {
            Topic::Leader => {
                let leader = world.leader().map(|host| host.id);
                servers(&outcome, leader, |pick| match pick.or(leader) {
                    Some(id) => candidacy(&outcome, id),
                    None => status(world),
                })
            }
            Topic::Vote(id) => {
                let voter = ServerId(*id);
                servers(&outcome, outcome.host(voter).and_then(|it| it.voted_for()), |pick| {
                    let votes = ["caption.vote", "caption.voteRefused"];
                    let of_pick = outcome
                        .told(&votes, &[("server", voter), ("candidate", pick.unwrap_or(voter))]);
                    of_pick
                        .or_else(|| outcome.told(&votes, &[("server", voter)]))
                        .unwrap_or_else(|| phrase!("quiz.unasked", server = voter))
                })
            }
            Topic::Log(id) => logs::choices(&outcome, ServerId(*id)),
            Topic::Committed(index) => {
                let turn = outcome.turn.clone().filter(|_| outcome.holds);
                yes_or_no(&outcome, turn.unwrap_or_else(|| commitment(&outcome, *index)))
            }
            Topic::Whether(condition) => yes_or_no(&outcome, cause(&outcome, condition)),
        }
    }
}

/// Each server, and nobody.
fn servers(
    outcome: &Outcome,
    right: Option<ServerId>,
    reason: impl Fn(Option<ServerId>) -> Phrase,
) -> Vec<Choice> {
    let mut choices = Vec::new();
    for pick in outcome.after.sim.world().servers().iter().map(Some).chain([None]) {
        let label = pick.map_or(phrase!("quiz.nobody"), |id| phrase!("pill.text", text = id));
        let servers = pick.as_slice().to_vec();
        choices.push(Choice { label, right: pick == right, servers, reason: reason(pick) });
    }
    choices
}

fn yes_or_no(outcome: &Outcome, reason: Phrase) -> Vec<Choice> {
    let choice = |key, right| Choice {
        label: phrase!(key),
        right,
        servers: Vec::new(),
        reason: reason.clone(),
    };
    vec![choice("quiz.yes", outcome.holds), choice("quiz.no", !outcome.holds)]
}

/// Why a server leads in the end, or does not.
fn candidacy(outcome: &Outcome, id: ServerId) -> Phrase {
    let (own, world) = ([("server", id)], outcome.after.sim.world());
    let newer = world.leader().filter(|it| it.id != id);
    let told = match outcome.host(id) {
        Some(host) if !host.is_up() => Some(phrase!("error.down", server = id)),
        Some(host) if host.is_paused() => Some(phrase!("caption.pause", server = id)),
        Some(host) if host.is_leader() && newer.is_some() => {
            newer.map(|it| phrase!("status.staleLeader", server = it.id, stale = id))
        }
        Some(host) if host.paxos().is_some() && host.is_leader() => {
            Some(phrase!("paxos.leads", server = id, number = world.term_name(host.packed_term())))
        }
        Some(host) if host.paxos().is_some() => {
            outcome.told(&["paxos.stepsDown", "paxos.outbid"], &own).or(attempt(world, host))
        }
        Some(host) if host.is_leader() => outcome
            .told(&["caption.elected", "caption.electedAlone", "caption.electedJoint"], &own)
            .or(Some(phrase!("because.wonLongAgo", server = id, term = host.packed_term()))),
        _ => outcome
            .told(
                &[
                    "caption.deposed",
                    "caption.outdated",
                    "caption.yields",
                    "caption.lostElection",
                    "caption.noQuorum",
                    "caption.noQuorumJoint",
                    "caption.removed",
                ],
                &own,
            )
            .or_else(|| {
                outcome
                    .told(&["caption.voteRefused", "caption.preVote.refused"], &[("candidate", id)])
            })
            .or_else(|| outcome.told(&["caption.staleReply"], &own))
            .or_else(|| canvass(outcome.host(id)?)),
    };
    told.unwrap_or_else(|| phrase!("quiz.idle", server = id))
}

/// As the leader sees that entry, or else the first server that has one.
fn commitment(outcome: &Outcome, index: u64) -> Phrase {
    let world = outcome.after.sim.world();
    let mut hosts = world.leader().into_iter().chain(world.hosts());
    let reason = hosts.find_map(|host| outcome.explained(Target::Entry(host.id, index)));
    reason.unwrap_or_else(|| phrase!("quiz.noEntry", index = index))
}

/// The event that made the condition true or false, or else the weightiest that bears on it.
fn cause(outcome: &Outcome, condition: &Condition) -> Phrase {
    // What an acceptor takes was settled when the proposer picked its value.
    let accepts = matches!(condition.fact, Fact::Server(_, ServerFact::Accepted(_)));
    let pick = outcome.told(&["paxos.drops", "paxos.adopts"], &[]);
    if let Some(pick) = pick.filter(|_| accepts && outcome.turn.is_some()) {
        return pick;
    }
    let told = match condition.fact {
        Fact::Server(Who::Server(id), ServerFact::Is(Standing::Leader)) => {
            return candidacy(outcome, ServerId(id));
        }
        Fact::Server(Who::Server(id), _) => outcome.told(&[], &[("server", ServerId(id))]),
        _ => None,
    };
    let told = outcome.turn.clone().or(told).or_else(|| outcome.told(&[], &[]));
    told.unwrap_or_else(|| phrase!("quiz.unchanged"))
}
