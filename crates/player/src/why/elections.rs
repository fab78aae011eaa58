//! Why a server has its role, and why it refused or was refused.

use super::Reason;
use super::past::{Past, What};
use crate::captions::{split_vote, status};
use crate::survey::{canvass, in_touch, may_stand, those};
use raft_core::{Event, ServerId, Timer};
use raftlab_scene::legacy::*;
use raftlab_script::Standing;
use raftlab_sim::{Host, World};
use raftlab_words::phrase;

fn of_leader(past: &Past, leader: &Host) -> Reason {
    let question = phrase!("ask.leads", server = leader.id);
    let election =
        past.decision(leader.id, |own, event| own && matches!(event, Event::Elected { .. }));
    election.map(|it| it.reason(question.clone())).unwrap_or_else(|| {
        let mut reason = Reason::new(question, Some(leader.id.into()));
        reason.known.push(phrase!(
            "because.wonLongAgo",
            server = leader.id,
            term = leader.packed_term()
        ));
        reason.light(leader.id.into());
        reason
    })
}

/// The latest first.
pub(super) fn of_server(world: &World, past: &Past, id: ServerId) -> Vec<Reason> {
    use Event::{AppendRefused, PreVoteRefused, VoteRefused};
    let host = world.host(id);
    let stands = host.votes().is_some();
    let questions: [(_, &dyn Fn(bool, Event) -> bool); 6] = [
        ("ask.stands", &|own, event| {
            own && stands
                && matches!(event, Event::ElectionStarted { .. } | Event::PreVoteStarted { .. })
        }),
        ("ask.steppedDown", &|own, event| own && matches!(event, Event::SteppedDown { .. })),
        ("ask.refusedVote", &|own, event| {
            own && matches!(event, VoteRefused { .. } | PreVoteRefused { .. })
        }),
        ("ask.refusedAppend", &|own, event| own && matches!(event, AppendRefused { .. })),
        (
            "ask.deniedVote",
            &|_, event| matches!(event, VoteRefused { candidate, .. } | PreVoteRefused { candidate, .. } if candidate == id),
        ),
        (
            "ask.deniedAppend",
            &|_, event| matches!(event, AppendRefused { leader, .. } if leader == id),
        ),
    ];
    let mut reasons: Vec<Reason> = Vec::new();
    for (key, test) in questions {
        let Some(happening) = past.decision(id, test) else { continue };
        let mut reason = happening.reason(phrase!(key, server = id));
        if reason.knower != Some(id.into()) {
            // A refusal does not carry its reason.
            (reason.knower, reason.unseen) = (Some(id.into()), std::mem::take(&mut reason.known));
            reason.light(id.into());
        }
        reasons.push(reason);
    }
    // Of two reasons from the same event, the later question comes first.
    reasons.sort_by_key(|reason| reason.origins[0].position);
    reasons.reverse();
    if host.is_leader() {
        let mut reason = of_leader(past, host);
        if world.top_term() > host.packed_term() {
            reason.unseen.push(phrase!("because.outdated", server = id, term = world.top_term()));
        }
        reasons.insert(0, reason);
    } else if let Some(crash) = past.latest(|it| {
        !host.is_up() && it.node == Some(id.into()) && matches!(it.what, What::Crashed)
    }) {
        reasons.insert(0, crash.reason(phrase!("ask.down", server = id)));
    }
    if host.is_paused() {
        let mut reason = Reason::new(phrase!("ask.down", server = id), Some(id.into()));
        reason.unseen.push(phrase!("caption.pause", server = id));
        reason.light(id.into());
        reasons.insert(0, reason);
    }
    reasons
}

pub(super) fn of_cluster(world: &World, past: &Past) -> Reason {
    if let Some(leader) = world.leader() {
        let mut reason = of_leader(past, leader);
        let troubles = [
            "status.noMajority",
            "status.membersShort",
            "status.changeWaits",
            "status.frozen",
            "status.cutOff",
            "status.twoLeaders",
            "status.staleLeader",
        ];
        reason.unseen.extend(Some(status(world)).filter(|it| troubles.contains(&it.key)));
        return reason;
    }
    let frozen = world.top_leader(Host::is_up);
    let mut reason = Reason::new(
        phrase!(if frozen.is_some() { "ask.noWorkingLeader" } else { "ask.noLeader" }),
        None,
    );
    reason.unseen.extend(frozen.map(|it| phrase!("caption.pause", server = it.id)));
    let last_won = past.latest(|it| matches!(it.what, What::Decided(Event::Elected { .. })));
    let end = last_won.and_then(|won| {
        let after = past
            .all
            .iter()
            .filter(|it| it.node == won.node && it.origin.position > won.origin.position);
        after.into_iter().find(|it| {
            matches!(
                it.what,
                What::Crashed | What::Other | What::Decided(Event::SteppedDown { .. })
            )
        })
    });
    let attempt = past.latest(|it| matches!(it.what, What::Decided(Event::ElectionStarted { .. })));
    let attempt =
        attempt.filter(|it| end.is_none_or(|end| end.origin.position < it.origin.position));
    reason.origins.extend(end.into_iter().chain(attempt).map(|it| it.origin.clone()));
    reason
        .unseen
        .extend(end.filter(|it| matches!(it.what, What::Decided(_))).map(|it| it.caption.clone()));

    let configuration = world.authority().configuration();
    let running = those(world, Host::is_running);
    let reach = |id| in_touch(world, id);
    let (has, needed) = configuration.tally(running);
    let widest =
        running.iter().map(reach).max_by_key(|it| configuration.tally(*it).0).unwrap_or_default();
    if has < needed {
        let plain = phrase!("because.tooFewRunning", has = has, needed = needed);
        reason.unseen.push(if configuration.is_joint() { status(world) } else { plain });
        reason.light(world.servers() - running);
    } else if !running.iter().any(|id| configuration.is_quorum(reach(id))) {
        let (has, needed) = configuration.tally(widest);
        let text = phrase!("because.noneReaches", has = has, needed = needed);
        reason.unseen.push(if configuration.is_joint() {
            phrase!("because.noneReachesJoint")
        } else {
            text
        });
        reason.light(widest);
    } else {
        reason.unseen.extend(split_vote(world));
        standings(world, &mut reason);
    }
    reason
}

/// The elections under way, and the next one.
fn standings(world: &World, reason: &mut Reason) {
    for host in world.hosts().iter().filter(|host| host.standing() == Standing::Candidate) {
        reason.unseen.extend(canvass(host));
        reason.light(host.id.into());
    }
    let timers = world.hosts().iter().filter(|host| may_stand(host)).filter_map(|host| {
        Some((
            host.time_left(Timer::Election, world.time())? * 1000
                / u64::from(host.odd_rate().unwrap_or(1000)),
            host.id,
        ))
    });
    if let Some((left, server)) = timers.min() {
        reason.unseen.push(phrase!(
            "because.nextTimer",
            server = server,
            time = left.div_ceil(1000)
        ));
        reason.light(server.into());
    }
}
