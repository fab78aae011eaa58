//! Why an entry is committed, or is not yet.

use super::Reason;
use super::past::{Past, What};
use crate::survey::{in_group, in_touch, those};
use raft_core::{Event, Index, ServerId, ServerSet, Term};
use raftlab_scene::Target;
use raftlab_scene::legacy::*;
use raftlab_script::Rule;
use raftlab_sim::{Host, World};
use raftlab_words::{Phrase, phrase};

fn holders(world: &World, index: Index, term: Term) -> ServerSet {
    those(world, |host| host.log().term_at(index) == Some(term))
}

/// What has been committed stays so.
fn is_sound(world: &World) -> bool {
    let harmless = |rule| matches!(rule, Rule::Sessions | Rule::ReadIndex);
    world.settings().disabled().all(harmless) && world.violations().is_empty()
}

/// Why a leader has not committed an entry of its log: as it sees it, and what it cannot see.
pub(super) fn count(world: &World, leader: &Host, index: Index) -> (Phrase, Vec<Phrase>) {
    let (server, configuration) = (leader.id, leader.configuration());
    let term = leader.log().term_at(index).unwrap_or_default();
    let matches = |id: &ServerId| {
        *id == server || leader.progress(*id).is_some_and(|it| it.match_index >= index)
    };
    let known: ServerSet = configuration.voters().iter().filter(matches).collect();
    let (has, needed) = configuration.tally(known);
    let key = if has < needed { "because.tooFew" } else { "because.olderTerm" };
    let own = phrase!(
        key,
        server = server,
        index = index,
        holders = known,
        has = has,
        needed = needed,
        term = term,
        current = leader.packed_term()
    );

    let rest = configuration.voters() - known;
    let unreported = rest & holders(world, index, term);
    let away = (rest & world.servers()) - in_touch(world, server);
    let mut unseen = Vec::new();
    for (key, servers) in [("because.unreported", unreported), ("because.away", away)] {
        if !servers.is_empty() && has < needed {
            unseen.push(phrase!(key, server = server, servers = servers));
        }
    }
    if world.top_term() > leader.packed_term() {
        unseen.push(phrase!("because.outdated", server = server, term = world.top_term()));
    }
    (in_group(configuration, known, own), unseen)
}

pub(super) fn reason(world: &World, past: &Past, id: ServerId, index: Index) -> Option<Reason> {
    let host = world.host(id);
    let term = host.log().term_at(index)?;
    let committed = index <= host.commit_index();
    let key = if committed { "ask.committed" } else { "ask.uncommitted" };
    let mut reason = Reason::new(phrase!(key, server = id, index = index), Some(id.into()));
    reason.lit.push(Target::Entry(id, index));
    reason.lit.extend(holders(world, index, term).iter().map(|id| Target::Entry(id, index)));

    // The first leader to commit that index has the entry for good.
    let covers = |event| matches!(event, Event::Committed { first, last, .. } if (first..=last).contains(&index));
    let commit =
        past.all.iter().find(|it| matches!(it.what, What::Decided(event) if covers(event)));
    let witness = commit.and_then(|it| it.node?.server()).map(|id| world.host(id));
    let witness = world.hosts().iter().find(|other| other.commit_index() >= index).or(witness);
    let appended = past.decision(id, |_, event| {
        matches!(event, Event::Proposed { index: at, term: of } | Event::NoOpAppended { index: at, term: of } if (at, of) == (index, term))
    });
    reason.origins.extend(appended.into_iter().chain(commit).map(|it| it.origin.clone()));

    if committed {
        let own = past.all.iter().rfind(|it| {
            it.node == Some(id.into()) && matches!(it.what, What::Decided(event) if covers(event))
        });
        let told = past.decision(id, |own, event| {
            own && matches!(event, Event::CommitLearned { index: up_to, .. } if up_to >= index)
        });
        let unsaid = phrase!("because.told", server = id, index = host.commit_index());
        reason.known.push(own.or(told).map_or(unsaid, |it| it.caption.clone()));
        reason
            .unseen
            .extend(commit.filter(|it| it.node != Some(id.into())).map(|it| it.caption.clone()));
        return Some(reason);
    }
    if host.is_leader() {
        let (own, unseen) = count(world, host, index);
        (reason.known, reason.unseen) = (vec![own], unseen);
    } else {
        let key = if host.is_up() { "because.notTold" } else { "because.forgot" };
        reason.known.push(phrase!(key, server = id, index = host.commit_index()));
    }
    match (witness, world.top_leader(Host::is_up)) {
        (Some(other), _) => {
            let theirs = other.log().term_at(index);
            let key = match theirs.map(|it| it == term) {
                Some(true) if other.commit_index() < index && !is_sound(world) => {
                    "because.committedUnsafely"
                }
                Some(true) if other.commit_index() < index => "because.committedOnce",
                Some(true) => "because.committedElsewhere",
                Some(false) if is_sound(world) => "because.superseded",
                Some(false) => "because.committedOther",
                None => "because.compactedElsewhere",
            };
            reason.unseen.push(phrase!(
                key,
                server = other.id,
                index = index,
                term = theirs.unwrap_or(0)
            ));
            reason.lit.push(Target::Entry(other.id, index));
        }
        (_, Some(leader)) if leader.id == id => {}
        (_, Some(leader)) if leader.log().term_at(index) == Some(term) => {
            let (own, unseen) = count(world, leader, index);
            reason.unseen.push(own);
            reason.unseen.extend(unseen);
        }
        (_, Some(leader)) => {
            reason.unseen.push(phrase!("because.leaderLacks", server = leader.id));
            reason.lit.push(Target::Entry(leader.id, index));
        }
        (_, None) => reason
            .unseen
            .push(phrase!("because.nobodyCounts", holders = holders(world, index, term))),
    }
    Some(reason)
}
