//! Which safety property broke, and what contradicts it.

use crate::paxos::value_words;
use crate::start::blame_start;
use crate::wording::brief;
use raftlab_run::{Culprit, Evidence, Frame, Server, Target, Violation};
use raftlab_script::Decimal;
use raftlab_words::{Phrase, phrase};

/// A sentence that gives the evidence for a violation, and another for its culprit if it has one.
/// A first state that Raft cannot reach counts as one.
pub fn explain_violation(frame: &Frame, violation: &Violation) -> Phrase {
    let evidence = explain_evidence(frame, violation);
    match violation.culprit {
        Some(culprit) => blame(culprit).with("text", evidence),
        None => blame_start(frame, evidence),
    }
}

fn blame(culprit: Culprit) -> Phrase {
    match culprit {
        Culprit::LostDisk(servers) => phrase!("broken-byLostDisk", servers = servers),
        Culprit::FirstAcceptors => phrase!("broken-byFirstAcceptors"),
        Culprit::OutlivedLease { server, successor, clock_rate, sticky } => {
            let key = if clock_rate < Server::TRUE_RATE {
                "broken-bySlowClock"
            } else if sticky {
                "broken-byLease"
            } else {
                "broken-byLeaseAlone"
            };
            phrase!(key, server = server, other = successor, rate = Decimal(clock_rate.into(), 3))
        }
    }
}

fn explain_evidence(frame: &Frame, violation: &Violation) -> Phrase {
    match violation.evidence {
        Evidence::TwoLeaders { server, other, term } => {
            phrase!("broken-twoLeaders", server = server, other = other, term = term)
        }
        Evidence::LeaderTruncated { server, index } => {
            phrase!("broken-leaderTruncated", server = server, index = index)
        }
        Evidence::LogsDiffer { server, other, index, term } => {
            phrase!("broken-logsDiffer", server = server, other = other, index = index, term = term)
        }
        Evidence::LeaderLacks { server, other, index, term } => {
            phrase!(
                "broken-leaderLacks",
                server = server,
                other = other,
                index = index,
                term = term
            )
        }
        Evidence::AppliedOther { server, other, index, term } => {
            phrase!(
                "broken-appliedOther",
                server = server,
                other = other,
                index = index,
                term = term
            )
        }
        Evidence::TwoChosen { slot, ballots: [first, second] } => {
            let value = |nth: usize| {
                let chosen = frame.chosen_in(slot).get(nth);
                value_words(frame, slot, chosen.and_then(|chosen| chosen.value.as_ref()))
            };
            phrase!("broken-twoChosen", number = first, other = second)
                .with("first", value(0))
                .with("second", value(1))
        }
        Evidence::Answer { operation } => {
            let Some(operation) = frame.operations.get(operation) else {
                return phrase!("clients-notLinearizable");
            };
            let client = operation.request.client().map(|id| id.to_string()).unwrap_or_default();
            let answer =
                operation.answer.as_ref().map(|(_, answer)| brief(answer)).unwrap_or_default();
            phrase!(
                "broken-answer",
                client = client,
                command = brief(&operation.request),
                answer = answer
            )
        }
    }
}

/// The things that contradict a property, if one has broken and the clock has not moved since.
pub fn fresh_conflict(frame: &Frame) -> Vec<Target> {
    let fresh = frame.violations.iter().find(|violation| violation.time == frame.time);
    fresh.map_or_else(Vec::new, |violation| conflict(frame, violation.evidence))
}

/// The things that a piece of evidence points at.
pub(crate) fn conflict(frame: &Frame, evidence: Evidence) -> Vec<Target> {
    match evidence {
        Evidence::TwoLeaders { server, other, .. } => {
            vec![Target::Server(server), Target::Server(other)]
        }
        Evidence::LeaderTruncated { server, index } => {
            vec![Target::Server(server), Target::Entry(server, index)]
        }
        Evidence::LogsDiffer { server, other, index, .. }
        | Evidence::LeaderLacks { server, other, index, .. }
        | Evidence::AppliedOther { server, other, index, .. } => {
            vec![
                Target::Server(server),
                Target::Server(other),
                Target::Entry(server, index),
                Target::Entry(other, index),
            ]
        }
        Evidence::TwoChosen { slot, .. } => {
            let acceptors = frame.chosen_in(slot).iter().flat_map(|chosen| chosen.majority.iter());
            acceptors.map(|id| Target::Entry(id, slot)).collect()
        }
        Evidence::Answer { operation } => {
            let client = frame.operations.get(operation).and_then(|it| it.request.client());
            client.map(Target::Client).into_iter().chain([Target::Operation(operation)]).collect()
        }
    }
}
