//! Which property broke, what is in conflict, and how it came to that.

use super::Reason;
use super::past::{Past, What};
use crate::captions::brief;
use crate::captions::paxos::what;
use raft_core::{Event, ServerId};
use raftlab_scene::Target;
use raftlab_sim::checker::{Evidence, Violation};
use raftlab_sim::{Effect, World};
use raftlab_words::{Phrase, phrase};

const STEPS: usize = 12;

/// The two servers, and the index; 0 for none.
fn parties(evidence: Evidence) -> Option<([ServerId; 2], u64, u64)> {
    Some(match evidence {
        Evidence::TwoLeaders { server, other, term } => ([server, other], 0, term),
        Evidence::LeaderTruncated { server, index } => ([server; 2], index, 0),
        Evidence::LogsDiffer { server, other, index, term }
        | Evidence::LeaderLacks { server, other, index, term }
        | Evidence::AppliedOther { server, other, index, term } => ([server, other], index, term),
        Evidence::Answer { .. } | Evidence::TwoChosen { .. } => return None,
    })
}

fn targets(world: &World, evidence: Evidence) -> Vec<Target> {
    if let Evidence::Answer { operation } = evidence {
        let client = world.history().operations().get(operation).and_then(|it| it.request.client());
        return client
            .map(Target::Client)
            .into_iter()
            .chain([Target::Operation(operation)])
            .collect();
    }
    if let Evidence::TwoChosen { slot: index, .. } = evidence {
        let acceptors = world.chosen(index).iter().flat_map(|it| it.majority.iter());
        return acceptors.map(|id| Target::Entry(id, index)).collect();
    }
    let Some((servers, index, _)) = parties(evidence) else { return Vec::new() };
    let entries = servers.map(|id| Target::Entry(id, index)).into_iter().filter(|_| index > 0);
    servers.map(Target::Server).into_iter().chain(entries).collect()
}

/// What is in conflict, if a property has broken and the clock has not moved since.
pub(crate) fn conflict(world: &World) -> Vec<Target> {
    let fresh = world.violations().iter().find(|it| it.time == world.time());
    fresh.map_or_else(Vec::new, |it| targets(world, it.evidence))
}

pub(crate) fn explain(world: &World, violation: &Violation) -> Phrase {
    let key = match violation.evidence {
        Evidence::TwoLeaders { .. } => "broken.twoLeaders",
        Evidence::LeaderTruncated { .. } => "broken.leaderTruncated",
        Evidence::LogsDiffer { .. } => "broken.logsDiffer",
        Evidence::LeaderLacks { .. } => "broken.leaderLacks",
        Evidence::AppliedOther { .. } => "broken.appliedOther",
        Evidence::TwoChosen { slot: index, ballots: [number, other] } => {
            let value = |nth: usize| {
                what(world, index, world.chosen(index).get(nth).and_then(|it| it.value.as_ref()))
            };

            return phrase!("broken.twoChosen", number = number, other = other)
                .with("first", value(0))
                .with("second", value(1));
        }
        Evidence::Answer { operation } => {
            let Some(it) = world.history().operations().get(operation) else {
                return phrase!("clients.notLinearizable");
            };
            let client = it.request.client().map(|it| it.to_string()).unwrap_or_default();
            let answer = it.answer.as_ref().map(|(_, answer)| brief(answer)).unwrap_or_default();
            return phrase!(
                "broken.answer",
                client = client,
                command = brief(&it.request),
                answer = answer
            );
        }
    };
    let ([server, other], index, term) =
        parties(violation.evidence).unwrap_or(([ServerId(1); 2], 0, 0));
    phrase!(key, server = server, other = other, index = index, term = term)
}

pub(super) fn reason(world: &World, past: &Past, violation: &Violation) -> Reason {
    let mut reason = Reason::new(phrase!("ask.broken", property = violation.property), None);
    reason.unseen.push(explain(world, violation));
    reason.lit = targets(world, violation.evidence);
    let end = past.broken.iter().find(|(property, _)| *property == violation.property);
    let before = past
        .all
        .iter()
        .filter(|it| it.major && end.is_some_and(|(_, at)| it.origin.position <= *at));
    let before: Vec<_> = before.collect();
    let first = before.len().saturating_sub(STEPS);
    // Where the missing rule would have stepped in matters, however long ago.
    let lapse = before[..first].iter().rfind(|it| {
        matches!(
            it.what,
            What::Decided(Event::Unguarded(_)) | What::Paxos(paxos_core::Event::Unguarded(_))
        )
    });
    reason.origins.extend(lapse.into_iter().chain(&before[first..]).map(|it| it.origin.clone()));
    reason
}

/// Whether one broke at the latest position.
pub(crate) fn has_just_broken(world: &World) -> bool {
    world.effects().iter().any(|effect| matches!(effect, Effect::Violated(_)))
}
