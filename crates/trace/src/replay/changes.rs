//! What a server is seen to do in one event, told from its state before and after.

use super::{Happening, Member};
use crate::Rule;
use raft_core::{Index, ServerId};
use raftlab_run::{Effect, Observation, Role, Rpc};

/// The effects of an event on the server at which it happens.
pub(super) fn effects(before: &Member, after: &Member, happening: &Happening) -> Vec<Effect> {
    let id = ServerId(happening.server);
    let mut effects = Vec::new();
    let start = happening.starts.then_some(Observation::Started);
    let mut seen = Vec::from_iter(start.or_else(|| of_role(before, after)));
    seen.extend(of_decision(before, after, happening));
    // A request only reveals what its sender has held for some time.
    let is_request = happening.sent.is_some_and(|letter| letter.message.reply.is_none());
    if !is_request {
        let (old, new) = (&before.disk.log, &after.disk.log);
        let first = first_difference(before, after);
        if first <= old.last_index() {
            let entries = old.from(first).cloned().collect();
            effects.push(Effect::Removed { server: id, first, entries });
            seen.push(Observation::Dropped(first, old.last_index()));
        }
        if first <= new.last_index() {
            seen.push(Observation::Stored(first, new.last_index()));
        }
    }
    if after.commit_index > before.commit_index {
        let (first, last) = (before.commit_index + 1, after.commit_index);
        seen.push(match after.role {
            Role::Leader => Observation::Committed { first, last },
            _ => Observation::CommitLearned(last),
        });
    }
    seen.extend(happening.applied.map(Observation::Applied));
    let broken = happening.broke.as_deref().and_then(Rule::named);
    seen.extend(broken.map(|rule| Observation::Broke(rule.name())));
    if seen.is_empty() && happening.sent.is_none() && happening.arrived.is_none() {
        seen.push(Observation::Reported);
    }
    effects.extend(seen.into_iter().map(|observation| Effect::Observed(id, observation)));
    effects
}

fn of_role(before: &Member, after: &Member) -> Option<Observation> {
    let term = after.term();
    let is_new = before.role != after.role || before.term() != term;
    Some(match (before.role, after.role) {
        _ if !is_new => return None,
        (Role::Down, _) => return None,
        (_, Role::Down) => Observation::Crashed,
        (_, Role::Candidate) => Observation::ElectionStarted(term),
        (_, Role::Leader) => Observation::Elected(term),
        (Role::Leader, _) => Observation::SteppedDown { was_leader: true },
        (Role::Candidate, Role::Follower) => Observation::SteppedDown { was_leader: false },
        _ if term > before.term() => Observation::TermRaised(term),
        _ => return None,
    })
}

/// A reply says what was decided. Otherwise a new vote or leader does.
fn of_decision(before: &Member, after: &Member, happening: &Happening) -> Option<Observation> {
    let answer = happening.sent.and_then(|letter| {
        Some((letter.message.rpc, letter.message.reply?.accepted?, ServerId(letter.to)))
    });
    let is_new_term = before.term() != after.term();
    let vote = after.disk.voted_for.filter(|it| {
        it.0 != happening.server && (is_new_term || before.disk.voted_for != Some(*it))
    });
    let leader = after.leader.filter(|it| is_new_term || before.leader != Some(*it));
    match answer {
        Some((Rpc::RequestVote, true, caller)) => Some(Observation::VoteGranted(caller)),
        Some((Rpc::RequestVote, false, caller)) => Some(Observation::VoteRefused(caller)),
        Some((Rpc::AppendEntries, false, caller)) => Some(Observation::AppendRefused(caller)),
        _ => vote.map(Observation::VoteGranted).or(leader.map(Observation::LeaderFound)),
    }
}

/// The first index at which the two logs are known to differ, or the one after the shorter.
fn first_difference(before: &Member, after: &Member) -> Index {
    let (old, new) = (&before.disk.log, &after.disk.log);
    let differs = |index| {
        let entries = old.get(index).zip(new.get(index));
        entries.is_some_and(|(old, new)| old.term != new.term && old.term.min(new.term) > 0)
    };
    let mut last_shared = old.last_index().min(new.last_index());
    while differs(last_shared) {
        last_shared -= 1;
    }
    last_shared + 1
}
