//! Why a server has its role, why it refused or was refused, and why there is no leader.

use crate::raft::quorums::{votes_so_far, would_stand};
use crate::raft::status::{split_vote, status};
use crate::raft::{current_term, top_term};
use crate::reach::in_touch;
use crate::why::{Happening, Past, What};
use crate::{Kind, Reason};
use raft_core::{Event, ServerId};
use raftlab_run::{Frame, Role, Server};
use raftlab_words::phrase;

/// The reason for its present role comes first, and then its recent decisions, the latest first.
pub(crate) fn of_server(frame: &Frame, past: &Past, server: &Server) -> Vec<Reason> {
    let id = server.id;
    let mut reasons = Vec::new();
    if server.paused {
        let mut reason = Reason::new(phrase!("ask-down", server = id), Some(id.into()));
        reason.unseen.push(phrase!("caption-pause", server = id));
        reason.light(id.into());
        reasons.push(reason);
    }
    if server.is_leader() {
        let mut reason = why_leading(past, server);
        if top_term(frame) > current_term(server) {
            reason.unseen.push(phrase!("because-outdated", server = id, term = top_term(frame)));
        }
        reasons.push(reason);
    } else if !server.is_up() {
        let crash = past.latest(|it| it.is_at(id) && matches!(it.what, What::Crash | What::Wipe));
        reasons.extend(crash.map(|crash| crash.answer(phrase!("ask-down", server = id))));
    }
    reasons.extend(recent_decisions(past, server));
    reasons
}

fn recent_decisions(past: &Past, server: &Server) -> Vec<Reason> {
    let id = server.id;
    let starts_election =
        |event| matches!(event, Event::ElectionStarted { .. } | Event::PreVoteStarted { .. });
    let questions = [
        ("ask-stands", past.decision_of(id, starts_election).filter(|_| server.votes.is_some())),
        (
            "ask-steppedDown",
            past.decision_of(id, |event| matches!(event, Event::SteppedDown { .. })),
        ),
        ("ask-refusedVote", past.decision_of(id, |event| refused_candidate(event).is_some())),
        ("ask-refusedAppend", past.decision_of(id, |event| refused_leader(event).is_some())),
        ("ask-deniedVote", past.decision(|event| refused_candidate(event) == Some(id))),
        ("ask-deniedAppend", past.decision(|event| refused_leader(event) == Some(id))),
    ];
    let mut reasons = Vec::new();
    for (key, happening) in questions {
        let Some(happening) = happening else { continue };
        let mut reason = happening.answer(phrase!(key, server = id));
        if !happening.is_at(id) {
            // A refusal does not carry its reason, so the server that was refused cannot know it.
            reason.knower = Some(id.into());
            reason.unseen = std::mem::take(&mut reason.known);
            reason.light(id.into());
        }
        reasons.push(reason);
    }
    // Of two reasons from the same event, the later question comes first.
    reasons.sort_by_key(|reason| reason.origins[0].position);
    reasons.reverse();
    reasons
}

fn refused_candidate(event: Event) -> Option<ServerId> {
    match event {
        Event::VoteRefused { candidate, .. } | Event::PreVoteRefused { candidate, .. } => {
            Some(candidate)
        }
        _ => None,
    }
}

fn refused_leader(event: Event) -> Option<ServerId> {
    if let Event::AppendRefused { leader, .. } = event { Some(leader) } else { None }
}

fn why_leading(past: &Past, leader: &Server) -> Reason {
    let question = phrase!("ask-leads", server = leader.id);
    if let Some(win) = past.decision_of(leader.id, |event| matches!(event, Event::Elected { .. })) {
        return win.answer(question);
    }
    let mut reason = Reason::new(question, Some(leader.id.into()));
    reason.known.push(phrase!(
        "because-wonLongAgo",
        server = leader.id,
        term = current_term(leader)
    ));
    reason.light(leader.id.into());
    reason
}

/// Why the leader leads, or why there is none.
pub(crate) fn of_cluster(frame: &Frame, past: &Past) -> Reason {
    if let Some(leader) = frame.leader() {
        let mut reason = why_leading(past, leader);
        let status = status(frame);
        if status.kind == Kind::Trouble {
            reason.unseen.push(status.words);
        }
        return reason;
    }
    let paused_leader = frame.newest_leader();
    let key = if paused_leader.is_some() { "ask-noWorkingLeader" } else { "ask-noLeader" };
    let mut reason = Reason::new(phrase!(key), None);
    reason.unseen.extend(paused_leader.map(|leader| phrase!("caption-pause", server = leader.id)));

    let downfall = last_leaders_downfall(past);
    let next_election = past
        .decision(|event| matches!(event, Event::ElectionStarted { .. }))
        .filter(|it| downfall.is_none_or(|end| end.origin.position < it.origin.position));
    reason.origins.extend(downfall.into_iter().chain(next_election).map(|it| it.origin.clone()));
    if let Some(Happening { what: What::Raft(_), caption, .. }) = downfall {
        reason.unseen.push(caption.clone());
    }
    add_obstacle(frame, &mut reason);
    reason
}

/// The fault or the decision that ended the last leadership.
fn last_leaders_downfall(past: &Past) -> Option<&Happening> {
    let win = past.decision(|event| matches!(event, Event::Elected { .. }))?;
    past.all().iter().find(|it| {
        it.node == win.node
            && it.origin.position > win.origin.position
            && matches!(
                it.what,
                What::Crash | What::Wipe | What::OtherFault | What::Raft(Event::SteppedDown { .. })
            )
    })
}

/// Adds what keeps the cluster from having a leader now.
fn add_obstacle(frame: &Frame, reason: &mut Reason) {
    let configuration = frame.configuration();
    let running = frame.servers_where(Server::is_running);
    let (has, needed) = configuration.tally(running);
    if has < needed {
        reason.unseen.push(if configuration.is_joint() {
            status(frame).words
        } else {
            phrase!("because-tooFewRunning", has = has, needed = needed)
        });
        reason.light(frame.server_ids() - running);
        return;
    }

    let circles = running.iter().map(|id| in_touch(frame, id));
    if circles.clone().any(|circle| configuration.is_quorum(circle)) {
        reason.unseen.extend(split_vote(frame));
        add_elections_to_come(frame, reason);
        return;
    }
    let widest = circles.max_by_key(|circle| configuration.tally(*circle).0).unwrap_or_default();
    let (has, needed) = configuration.tally(widest);
    reason.unseen.push(if configuration.is_joint() {
        phrase!("because-noneReachesJoint")
    } else {
        phrase!("because-noneReaches", has = has, needed = needed)
    });
    reason.light(widest);
}

/// Adds the elections under way, and whose timer runs out next.
fn add_elections_to_come(frame: &Frame, reason: &mut Reason) {
    for candidate in frame.servers.iter().filter(|server| server.role == Role::Candidate) {
        reason.unseen.extend(votes_so_far(candidate));
        reason.light(candidate.id.into());
    }
    let true_time_left = |server: &Server| {
        let left =
            server.election_timer? * u64::from(Server::TRUE_RATE) / u64::from(server.clock_rate);
        Some((left, server.id))
    };
    let timers =
        frame.servers.iter().filter(|server| would_stand(server)).filter_map(true_time_left);
    if let Some((left, server)) = timers.min() {
        reason.unseen.push(phrase!(
            "because-nextTimer",
            server = server,
            time = left.div_ceil(1000)
        ));
        reason.light(server.into());
    }
}
