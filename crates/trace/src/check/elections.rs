//! Votes, majorities, and one leader a term.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::{Body, Call, Format, Outcome, Phase, Report, Rule};
use raft_core::{ServerId, ServerSet, Term};
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// So many votes of one server in one term are compared with the next.
const MOST_COMPARED: usize = 16;

pub fn check(basis: &Basis, findings: &mut Findings) {
    let votes = votes(basis);
    one_vote(basis, &votes, findings);
    own_vote(basis, &votes, findings);
    one_leader(basis, findings);
    if basis.is_from_start && basis.quorums.are_known && basis.has_replies(false) {
        majority(basis, findings);
    }
}

#[derive(Clone, Copy)]
struct Vote {
    voter: ServerId,
    candidate: ServerId,
    term: Term,
    /// The request, if the trace shows it.
    asked: Option<usize>,
    given: usize,
    is_binding: bool,
    /// The life of the voter in which it was given, if that is certain.
    life: Option<usize>,
}

/// A vote is for the request's term, whatever the reply says. `votedFor` in a `state` line is no
/// vote: some implementations set it to the leader that they follow.
fn votes(basis: &Basis) -> Vec<Vote> {
    let vote = |(at, seen)| match seen {
        Seen::Call(Phase::Reply, call) if is_grant(call) && basis.trusts_reply(call) => {
            Some(Vote {
                voter: call.to,
                candidate: call.from,
                term: call.request.term,
                asked: Some(call.sent),
                given: at,
                is_binding: basis.is_binding(call),
                life: basis.is_of_one_life(call).then(|| basis.life(call.to, at)),
            })
        }
        // A vote that was counted stands in the candidate's file, by the candidate's clock.
        Seen::Other(voter, &Report::Vote { candidate, term, counted }) => Some(Vote {
            voter,
            candidate,
            term,
            asked: None,
            given: at,
            is_binding: counted,
            life: (!counted).then(|| basis.life(voter, at)),
        }),
        _ => None,
    };
    basis.events().filter_map(vote).filter(|vote| vote.voter != vote.candidate).collect()
}

fn is_grant(call: &Call) -> bool {
    matches!(call.request.body, Body::Vote(_)) && call.outcome() == Outcome::Yes
}

/// Two votes in a term are wrong in either order, so no order is needed. They must only be one
/// server's: both given by one instance, or both binding. A vote that never left a killed instance
/// may rightly be forgotten.
fn one_vote(basis: &Basis, votes: &[Vote], findings: &mut Findings) {
    let mut given = BTreeMap::<_, Vec<Vote>>::new();
    for &vote in votes {
        let earlier = given.entry((vote.voter, vote.term)).or_default();
        let contradicts = |it: &&Vote| {
            let is_one_life = it.life.is_some() && it.life == vote.life;
            it.candidate != vote.candidate && (is_one_life || it.is_binding && vote.is_binding)
        };
        if let Some(first) = earlier.iter().find(contradicts) {
            let text = phrase!(
                "trace-foundTwoVotes",
                server = basis.name(vote.voter),
                term = vote.term,
                first = basis.name(first.candidate),
                second = basis.name(vote.candidate),
            );
            let proof =
                Proof::new(text).by(first.asked).by(vote.asked).by([first.given, vote.given]);
            let restart = basis.restart_between(vote.voter, first.given, vote.given);
            let is_lost = !(first.is_binding && vote.is_binding);
            findings.violation(Rule::OneVote, proof.across(restart).by_lost_reply(is_lost));
        }
        if earlier.len() < MOST_COMPARED {
            earlier.push(vote);
        }
    }
}

/// A candidate has voted for itself. If it also votes for a rival and never leads that term, it has
/// only given up, which is safe. If it does lead, it has counted its own vote, and so voted twice.
/// That takes more to explain than two replies do, so it is reported only in their absence.
fn own_vote(basis: &Basis, votes: &[Vote], findings: &mut Findings) {
    let has_plainer_proof = findings.is_violated(Rule::OneVote);
    let mut campaigns = BTreeMap::new();
    for call in basis.test.calls.iter().filter(|it| matches!(it.request.body, Body::Vote(_))) {
        if basis.trusts_request(call) {
            campaigns.entry((call.from, call.request.term)).or_insert(call.sent);
        }
    }
    for vote in votes {
        let proof = |id, at| {
            let (server, rival) = (basis.name(vote.voter), basis.name(vote.candidate));
            let text = phrase!(id, server = server, term = vote.term, rival = rival);
            Proof::new(text).by(vote.asked).by([vote.given, at])
        };
        let is_own = |at: &usize| vote.life == Some(basis.life(vote.voter, *at));
        if let Some(led) = basis.has_led(vote.voter, vote.term) {
            if !has_plainer_proof && (vote.is_binding || is_own(&led)) {
                let restart = basis.restart_between(vote.voter, led, vote.given);
                findings
                    .violation(Rule::OneVote, proof("trace-foundLeaderVotes", led).across(restart));
            }
        } else if let Some(&stood) = campaigns.get(&(vote.voter, vote.term)).filter(|at| is_own(at))
        {
            findings.deviation(Rule::OneVote, proof("trace-foundCandidateVotes", stood));
        }
    }
}

/// Only a term's leader sends AppendEntries with that term. However late they are written, two
/// running servers that do so have both taken themselves for its leader.
fn one_leader(basis: &Basis, findings: &mut Findings) {
    let clusters = clusters(basis);
    for (term, leaders) in &basis.leaders {
        if let [(first, first_at), (second, second_at), ..] = leaders[..]
            && clusters[first.slot()].contains(second)
        {
            let (first, second) = (basis.name(first), basis.name(second));
            let text =
                phrase!("trace-foundTwoLeaders", term = term, first = first, second = second);
            findings.violation(Rule::ElectionSafety, Proof::new(text).by([first_at, second_at]));
        }
    }
}

/// For each server, those of its cluster. The logs of two etcd clusters may be opened together, and
/// their members never name each other.
fn clusters(basis: &Basis) -> Vec<ServerSet> {
    let all = basis.test.server_ids();
    if basis.format != Format::EtcdLog {
        return vec![all; basis.test.servers.len()];
    }
    let mut clusters: Vec<_> = all.iter().map(ServerSet::from).collect();
    for (_, server, report) in basis.test.reports() {
        let named: ServerSet = match report {
            Report::Vote { candidate, .. } => (*candidate).into(),
            Report::State(state) => {
                state.members.iter().flatten().copied().chain(state.leader).collect()
            }
            _ => continue,
        };
        let joined =
            named.iter().fold(clusters[server.slot()], |joined, it| joined | clusters[it.slot()]);
        joined.iter().for_each(|member| clusters[member.slot()] = joined);
    }
    clusters
}

/// A server has won before its first line as leader, and can have counted only the replies that
/// had returned by then. Every one of those that is not a refusal is counted here, with its own
/// vote. This argues from absence, so no line up to there may be lost.
fn majority(basis: &Basis, findings: &mut Findings) {
    let mut requests = BTreeMap::<_, Vec<&Call>>::new();
    for call in basis.test.calls.iter().filter(|it| matches!(it.request.body, Body::Vote(_))) {
        requests.entry((call.from, call.request.term)).or_default().push(call);
    }

    for (&term, leaders) in basis.leaders.iter().filter(|(term, _)| **term > basis.origin) {
        for &(leader, led) in leaders.iter().filter(|it| it.1 < basis.whole_until) {
            let requests = requests.get(&(leader, term)).map_or(&[][..], Vec::as_slice);
            let mut voters = ServerSet::from(leader);
            let mut steps =
                Vec::from_iter(requests.first().map(|it| it.sent).filter(|&at| at < led));
            for call in requests.iter().filter(|call| call.outcome() != Outcome::No) {
                let known = basis.known_from(call).filter(|&at| at < led);
                if known.is_some() && voters.insert(call.to) {
                    steps.extend(known);
                }
            }
            if !basis.quorums.may_suffice(term, voters) {
                let text = phrase!(
                    "trace-foundNoMajority",
                    server = basis.name(leader),
                    term = term,
                    votes = voters.count(),
                    size = basis.quorums.size(term),
                );
                findings.violation(Rule::ElectionMajority, Proof::new(text).by(steps).by([led]));
            }
        }
    }
}
