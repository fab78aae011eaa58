//! How a Raft cluster stands, and what to try next.

use super::{current_term, top_term};
use crate::reach::{can_rely_on, in_touch};
use crate::{Caption, Kind};
use raft_core::{ServerSet, majority};
use raftlab_run::{Frame, Server};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

/// From this share of lost messages on, in parts per million, heartbeats cannot be relied on.
const HEAVY_LOSS: u32 = 250_000;

pub(super) fn status(frame: &Frame) -> Caption {
    if let Some(words) = too_few_running(frame) {
        return trouble(words);
    }
    match frame.leader() {
        Some(leader) => with_leader(frame, leader),
        None => match split_vote(frame) {
            Some(words) => Caption::routine(words).of_kind(Kind::SplitVote),
            None => Caption::routine(without_leader(frame)),
        },
    }
}

fn trouble(words: Phrase) -> Caption {
    Caption::routine(words).of_kind(Kind::Trouble)
}

/// Says so if a group of members has no majority running.
fn too_few_running(frame: &Frame) -> Option<Phrase> {
    let running = frame.servers_where(Server::is_running);
    let lacks_majority = |group: &ServerSet| (running & *group).count() < majority(group.count());
    let group = frame.configuration().groups().find(lacks_majority)?;
    let paused = frame.servers_where(|server| server.paused) & group;
    let key = if group != frame.server_ids() {
        "status-membersShort"
    } else if paused.is_empty() {
        "status-noMajority"
    } else {
        "status-frozen"
    };
    let size = group.count();
    Some(phrase!(
        key,
        members = group,
        running = (running & group).count(),
        size = size,
        needed = majority(size)
    ))
}

/// Says so if every running voter has voted in the newest term, and no candidate has enough votes.
pub(super) fn split_vote(frame: &Frame) -> Option<Phrase> {
    let term = top_term(frame);
    let configuration = frame.configuration();
    let voters = frame.servers_where(Server::is_running) & configuration.voters();
    let vote_in_term =
        |server: &Server| server.voted_for().filter(|_| current_term(server) == term);
    if voters.iter().any(|id| vote_in_term(frame.server(id)).is_none()) {
        return None;
    }
    let votes_for =
        |candidate| frame.servers_where(|server| vote_in_term(server) == Some(candidate));
    let tallies: Vec<_> = voters.iter().map(votes_for).filter(|votes| !votes.is_empty()).collect();
    if tallies.len() < 2 || tallies.iter().any(|votes| configuration.is_quorum(*votes)) {
        return None;
    }
    let (_, needed) = configuration.tally(tallies[0]);
    let key = if configuration.is_joint() { "caption-splitJoint" } else { "caption-split" };
    Some(phrase!(key, term = term, needed = needed))
}

fn without_leader(frame: &Frame) -> Phrase {
    let term = top_term(frame);
    let dead_candidate_of = |voter: &Server| {
        let candidate = frame.find_server(voter.voted_for()?)?;
        (current_term(voter) == term && !candidate.is_up()).then_some(candidate.id)
    };
    let dead_candidate =
        frame.servers.iter().filter(|server| server.is_running()).find_map(dead_candidate_of);
    // The votes were not wasted if the term did have a leader, or if another candidate may yet win.
    let term_is_lost =
        frame.servers.iter().all(|server| server.leader.is_none() && server.votes.is_none());
    match dead_candidate {
        Some(server) if term_is_lost => phrase!("status-votesSpent", server = server, term = term),
        _ if term == 0 => phrase!("status-first"),
        _ => phrase!("status-noLeader"),
    }
}

fn with_leader(frame: &Frame, leader: &Server) -> Caption {
    let server = leader.id;
    let term = current_term(leader);
    let configuration = frame.configuration();
    let reachable = in_touch(frame, server);
    if !configuration.is_quorum(reachable) {
        return trouble(phrase!("status-cutOff", server = server));
    }
    if let Some(stale) = frame.leaders().find(|other| current_term(other) < term) {
        let cannot_commit = can_rely_on(frame, &[Rule::StaleTermCheck, Rule::JointConsensus]);
        let key = if cannot_commit { "status-twoLeaders" } else { "status-staleLeader" };
        return trouble(phrase!(
            key,
            server = server,
            term = term,
            stale = stale.id,
            old = current_term(stale)
        ));
    }
    if leader.is_handing_over() {
        return Caption::routine(phrase!("caption-handingOver", server = server));
    }

    let voters = configuration.voters();
    let newcomers = leader.requested_members().unwrap_or_default() - voters;
    let unreachable = newcomers - reachable;
    if !unreachable.is_empty() {
        return trouble(phrase!("status-changeWaits", server = server, newcomers = unreachable));
    }
    let may_stand = frame.servers_where(|other| other.raft().is_some_and(|raft| raft.may_stand));
    let unaware_of_removal = may_stand - voters - newcomers;
    let down = voters - frame.servers_where(Server::is_up);
    Caption::routine(if !newcomers.is_empty() {
        phrase!("status-catchUp", server = server, newcomers = newcomers)
    } else if has_unreliable_heartbeats(frame, leader) {
        phrase!("status-unsteady", server = server, term = term)
    } else if let Some(removed) = unaware_of_removal.iter().next() {
        phrase!("status-removed", server = removed)
    } else if let Some(down) = down.iter().next() {
        phrase!("status-someDown", server = server, term = term, down = down)
    } else if voters.count() == 1 {
        phrase!("status-alone", server = server, term = term)
    } else {
        phrase!("status-leader", server = server, term = term)
    })
}

/// Whether some follower's timer may run out before the leader's next heartbeat reaches it.
fn has_unreliable_heartbeats(frame: &Frame, leader: &Server) -> bool {
    let timeout = frame.settings.election_timeout.min;
    let followers = leader.configuration.voters() - leader.id.into();
    followers.iter().any(|id| {
        frame.links.loss >= HEAVY_LOSS
            || frame.settings.heartbeat_interval >= timeout
            || frame.links.round_trip(leader.id, id).is_some_and(|trip| trip.max >= 2 * timeout)
    })
}
