//! Why a value is chosen or is not, and why a Paxos server did what it did.

use super::status::leaders_trouble;
use super::{is_basic, quorum_size, value_words};
use crate::Reason;
use crate::reach::can_rely_on;
use crate::why::{Happening, Past, What};
use paxos_core::{Event, Slot};
use raft_core::ServerSet;
use raftlab_run::{Frame, Server, Target};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

fn has_learned(server: &Server, slot: Slot) -> bool {
    server.entry(slot).is_some_and(|entry| entry.committed)
}

/// Why a slot is decided or open, as an onlooker sees it and as `viewer` does.
pub(super) fn of_slot(frame: &Frame, past: &Past, slot: Slot, viewer: Option<&Server>) -> Reason {
    let chosen = frame.chosen_in(slot).first();
    let question = match chosen {
        Some(chosen) => {
            phrase!("ask-chosen").with("what", value_words(frame, slot, chosen.value.as_ref()))
        }
        None if is_basic(frame) => phrase!("ask-noneChosen"),
        None => phrase!("ask-slotOpen", slot = slot),
    };
    let mut reason = Reason::new(question, viewer.map(|server| server.id.into()));
    let acceptors = match chosen {
        Some(chosen) => {
            let moment =
                past.all().iter().find(|it| matches!(it.what, What::Chosen(at) if at == slot));
            reason.origins.extend(moment.map(|it| it.origin.clone()));
            // Without a first phase, no later proposer asks what this majority has accepted.
            // Nor does asking help if an acceptor can forget.
            let key = if frame.settings.skips_prepare()
                || !can_rely_on(frame, &[Rule::PersistAccepted])
            {
                "because-chosenUnasked"
            } else {
                "because-chosen"
            };
            let sentence = phrase!(key, servers = chosen.majority, number = chosen.ballot);
            if viewer.is_none() && frame.servers.iter().any(|server| has_learned(server, slot)) {
                reason.known.push(sentence);
            } else {
                reason.unseen.push(sentence);
            }
            chosen.majority
        }
        None => add_open_proposals(frame, slot, &mut reason),
    };
    reason.lit.extend(acceptors.iter().map(|id| Target::Entry(id, slot)));

    if let Some(viewer) = viewer {
        let learned = past.latest(|it| {
            it.is_at(viewer.id)
                && matches!(it.what, What::Paxos(Event::Learned { slot: at, .. }) if at == slot)
        });
        reason.known.push(match learned {
            Some(happening) => happening.caption.clone(),
            None if has_learned(viewer, slot) => phrase!("because-learned", server = viewer.id),
            None => phrase!("because-notLearned", server = viewer.id),
        });
        reason.origins.extend(learned.map(|it| it.origin.clone()));
    }
    reason
}

/// Adds who holds which proposal in an undecided slot, and returns all those acceptors.
fn add_open_proposals(frame: &Frame, slot: Slot, reason: &mut Reason) -> ServerSet {
    reason.unseen.push(phrase!("because-needsMajority", needed = quorum_size(frame)));
    let accepted_ballot = |server: &Server| Some(server.paxos()?.disk.accepted(slot)?.ballot);
    let mut listed = ServerSet::default();
    for server in &frame.servers {
        let Some(ballot) = accepted_ballot(server).filter(|_| !listed.contains(server.id)) else {
            continue;
        };
        let holders = frame.servers_where(|other| accepted_ballot(other) == Some(ballot));
        reason.unseen.push(phrase!("because-holders", servers = holders, number = ballot));
        listed = listed | holders;
    }
    listed
}

/// What can be asked about a server's past.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Down,
    Leads,
    SteppedDown,
    Refused,
    Outbid,
    Offered,
    Promised,
}

impl Question {
    /// The question that a happening at this server answers.
    fn answered_by(happening: &Happening, server: &Server) -> Option<Self> {
        Some(match happening.what {
            What::Crash | What::Wipe if !server.is_up() => Self::Down,
            What::Paxos(Event::Elected { .. }) if server.is_leader() => Self::Leads,
            What::Paxos(Event::SteppedDown { .. }) => Self::SteppedDown,
            What::Paxos(Event::Refused { .. } | Event::KeptFirst { .. }) => Self::Refused,
            What::Paxos(Event::Outbid { .. }) => Self::Outbid,
            What::Paxos(Event::Offering { .. }) => Self::Offered,
            What::Paxos(Event::Promised { .. }) => Self::Promised,
            _ => return None,
        })
    }

    fn words(self, server: &Server) -> Phrase {
        let key = match self {
            Self::Down => "ask-down",
            Self::Leads => "ask-leads",
            Self::SteppedDown => "ask-steppedDown",
            Self::Refused => "ask-refusedProposal",
            Self::Outbid => "ask-outbid",
            Self::Offered => "ask-offered",
            Self::Promised => "ask-promised",
        };
        phrase!(key, server = server.id)
    }
}

/// A server's latest decision of each kind, the latest first.
fn recent_decisions(frame: &Frame, past: &Past, server: &Server) -> Vec<(Question, Reason)> {
    let mut answers: Vec<(Question, Reason)> = Vec::new();
    for happening in past.all().iter().rev().filter(|it| it.is_at(server.id)) {
        let Some(question) = Question::answered_by(happening, server) else { continue };
        if answers.iter().any(|(answered, _)| *answered == question) {
            continue;
        }
        let mut reason = happening.answer(question.words(server));
        if question == Question::Leads {
            reason.unseen.extend(leaders_trouble(frame));
        }
        if let What::Paxos(Event::Promised { ballot, slot, .. }) = happening.what
            && let Some(promised) = server.paxos().map(|state| state.disk.promised(Some(slot)))
            && promised > ballot
        {
            reason.known.push(phrase!("because-promiseRaised", number = promised));
        }
        answers.push((question, reason));
    }
    answers
}

/// Why a server has not applied all that its log holds, if it has not.
fn why_waiting(frame: &Frame, past: &Past, server: &Server) -> Option<Reason> {
    if is_basic(frame) || !server.is_up() || server.commit_index >= server.last_index() {
        return None;
    }
    let slot = server.commit_index + 1;
    let question = phrase!("ask-waitsAt", server = server.id, slot = slot);
    Some(Reason { question, ..of_slot(frame, past, slot, Some(server)) })
}

pub(super) fn of_server(frame: &Frame, past: &Past, server: &Server) -> Vec<Reason> {
    let decisions = recent_decisions(frame, past, server).into_iter().map(|(_, reason)| reason);
    why_waiting(frame, past, server).into_iter().chain(decisions).collect()
}

pub(super) fn of_cluster(frame: &Frame, past: &Past) -> Vec<Reason> {
    match frame.leader() {
        Some(leader) => with_leader(frame, past, leader),
        None => vec![without_leader(frame, past)],
    }
}

fn with_leader(frame: &Frame, past: &Past, leader: &Server) -> Vec<Reason> {
    let mut reasons = Vec::from_iter(why_waiting(frame, past, leader));
    let mut decisions = recent_decisions(frame, past, leader).into_iter();
    reasons.extend(
        decisions.find(|(question, _)| *question == Question::Leads).map(|(_, reason)| reason),
    );
    if reasons.is_empty() {
        // It won longer ago than an answer looks back.
        let mut reason = Reason::new(Question::Leads.words(leader), Some(leader.id.into()));
        reason.known.push(phrase!("paxos-leads", server = leader.id, number = leader.epoch()));
        reason.unseen.extend(leaders_trouble(frame));
        reasons.push(reason);
    }
    reasons
}

/// The question is who is to lead, or if no leader is needed, what becomes of the first open slot.
fn without_leader(frame: &Frame, past: &Past) -> Reason {
    let first_open = frame.servers.iter().map(|server| server.commit_index).max().unwrap_or(0) + 1;
    let mut reason = if is_basic(frame) || frame.servers.iter().any(Server::serves_clients) {
        of_slot(frame, past, first_open, None)
    } else {
        let mut reason = Reason::new(phrase!("ask-noLeader"), None);
        reason.unseen.push(phrase!("because-anyMayLead"));
        reason
    };
    if frame.servers_where(Server::is_running).count() < quorum_size(frame) {
        reason.unseen.push(phrase!("paxos-noMajority", needed = quorum_size(frame)));
    }
    for server in &frame.servers {
        let Some(attempt) = attempt_so_far(frame, server) else { continue };
        let slot = server.commit_index + 1;
        if slot < first_open && !is_basic(frame) {
            reason.unseen.push(phrase!("because-behind", server = server.id, slot = slot));
        }
        reason.unseen.push(attempt);
        if server.paused {
            reason.unseen.push(phrase!("caption-pause", server = server.id));
        }
        reason.light(server.id.into());
    }
    reason
}

/// How far a server has come with its proposal, if it is making one.
pub(super) fn attempt_so_far(frame: &Frame, server: &Server) -> Option<Phrase> {
    let votes = server.votes?.count();
    let is_preparing =
        matches!(server.paxos()?.phase.as_deref(), Some(paxos_core::Role::Preparing(_)));
    let count_key = if is_preparing { "stage-promises" } else { "stage-acceptances" };
    let count = phrase!(count_key, votes = votes, needed = quorum_size(frame));
    let words = match server.election_timer.filter(|_| server.is_running()) {
        Some(left) => phrase!(
            "because-proposing",
            server = server.id,
            number = server.epoch(),
            time = left.div_ceil(1000)
        ),
        None => phrase!("because-proposingOnce", server = server.id, number = server.epoch()),
    };
    Some(words.with("count", count))
}
