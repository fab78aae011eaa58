//! In Paxos: why a value is chosen or is not, and why a server did what it did.

use super::Reason;
use super::past::{Past, What};
use crate::captions::paxos::{trouble, what};
use crate::survey::those;
use paxos_core::{Event, Role};
use raft_core::{Index, ServerId, ServerSet, Timer, majority};
use raftlab_scene::Target;
use raftlab_scene::legacy::*;
use raftlab_script::Protocol;
use raftlab_sim::{Host, World};
use raftlab_words::{Phrase, phrase};

fn knows(host: &Host, slot: Index) -> bool {
    host.packed_entry(slot).is_some_and(|(_, known)| known)
}

/// As the onlooker sees it, and as one server does.
pub(super) fn of_slot(world: &World, past: &Past, slot: Index, viewer: Option<ServerId>) -> Reason {
    let (chosen, needed) = (world.chosen(slot).first(), majority(world.size()));
    let question = match chosen {
        Some(it) => phrase!("ask.chosen").with("what", what(world, slot, it.value.as_ref())),
        None if world.protocol() == Protocol::Paxos => phrase!("ask.noneChosen"),
        None => phrase!("ask.slotOpen", slot = slot),
    };
    let mut reason = Reason::new(question, viewer.map(Into::into));
    if let Some(id) = viewer {
        let learned = past.latest(|it| {
            it.node == Some(id.into())
                && matches!(it.what, What::Paxos(Event::Learned { slot: at, .. }) if at == slot)
        });
        let knows = knows(world.host(id), slot);
        let plain =
            phrase!(if knows { "because.learned" } else { "because.notLearned" }, server = id);
        reason.known.push(learned.map_or(plain, |it| it.caption.clone()));
        reason.origins.extend(learned.map(|it| it.origin.clone()));
    }
    let number = |host: &Host| Some(host.paxos()?.disk.accepted(slot)?.ballot);
    let mut shown = ServerSet::default();
    if let Some(chosen) = chosen {
        let moment = past.all.iter().find(|it| matches!(it.what, What::Chosen(at) if at == slot));
        reason.origins.splice(..0, moment.map(|it| it.origin.clone()));
        shown = chosen.majority;
        let number = chosen.ballot;
        let is_known = viewer.is_none() && !those(world, |host| knows(host, slot)).is_empty();
        let sentences = if is_known { &mut reason.known } else { &mut reason.unseen };
        // With no first phase, nobody asks what a majority has accepted.
        let unasked = world.settings().skips_prepare();
        let key = if unasked { "because.chosenUnasked" } else { "because.chosen" };
        sentences.push(phrase!(key, servers = shown, number = number));
    } else {
        reason.unseen.push(phrase!("because.needsMajority", needed = needed));
        for host in world.hosts() {
            let Some(own) = number(host).filter(|_| !shown.contains(host.id)) else { continue };
            let holders = those(world, |other| number(other) == Some(own));
            reason.unseen.push(phrase!("because.holders", servers = holders, number = own));
            shown = shown | holders;
        }
    }
    reason.lit.extend(shown.iter().map(|id| Target::Entry(id, slot)));
    reason
}

/// The latest decision of each kind, the latest first.
pub(super) fn of_server(world: &World, past: &Past, id: ServerId) -> Vec<Reason> {
    let (host, mut reasons) = (world.host(id), Vec::new());
    if host.log().last_index() < host.last_index() && world.protocol() != Protocol::Paxos {
        let mut reason = of_slot(world, past, host.commit_index() + 1, Some(id));
        reason.question = phrase!("ask.waitsAt", server = id, slot = host.commit_index() + 1);
        reasons.extend(host.is_up().then_some(reason));
    }
    let mut asked = Vec::new();
    for happening in past.all.iter().rev().filter(|it| it.node == Some(id.into())) {
        let key = match happening.what {
            What::Crashed if !host.is_up() => "ask.down",
            What::Paxos(Event::Elected { .. }) if host.is_leader() => "ask.leads",
            What::Paxos(Event::SteppedDown { .. }) => "ask.steppedDown",
            What::Paxos(Event::Refused { .. } | Event::KeptFirst { .. }) => "ask.refusedProposal",
            What::Paxos(Event::Outbid { .. }) => "ask.outbid",
            What::Paxos(Event::Offering { .. }) => "ask.offered",
            What::Paxos(Event::Promised { .. }) => "ask.promised",
            _ => continue,
        };
        if !asked.contains(&key) {
            asked.push(key);
            let mut reason = happening.reason(phrase!(key, server = id));
            if key == "ask.leads" {
                reason.unseen.extend(trouble(world));
            }
            if let What::Paxos(Event::Promised { ballot, slot, .. }) = happening.what
                && let Some(now) = host.paxos().map(|it| it.disk.promised(Some(slot)))
                && now > ballot
            {
                reason.known.push(phrase!("because.promiseRaised", number = now));
            }
            reasons.push(reason);
        }
    }
    reasons
}

pub(super) fn of_cluster(world: &World, past: &Past) -> Vec<Reason> {
    let basic = world.protocol() == Protocol::Paxos;
    if let Some(leader) = world.leader() {
        let mut reasons = of_server(world, past, leader.id);
        reasons.retain(|it| matches!(it.question.key, "ask.leads" | "ask.waitsAt"));
        if reasons.is_empty() {
            // It won longer ago than an answer looks back.
            reasons.push(Reason::new(
                phrase!("ask.leads", server = leader.id),
                Some(leader.id.into()),
            ));
            reasons[0].known.push(phrase!(
                "paxos.leads",
                server = leader.id,
                number = world.term_name(leader.packed_term())
            ));
            reasons[0].unseen.extend(trouble(world));
        }
        return reasons;
    }
    // With no leader, the question is the first slot that is still open, or who is to lead.
    let first = world.hosts().iter().map(Host::commit_index).max().unwrap_or(0) + 1;
    let mut reason = of_slot(world, past, first, None);
    if !basic && !world.hosts().iter().any(Host::in_office) {
        reason = Reason::new(phrase!("ask.noLeader"), None);
        reason.unseen.push(phrase!("because.anyMayLead"));
    }
    let (running, needed) = (those(world, Host::is_running), majority(world.size()));
    if running.count() < needed {
        reason.unseen.push(phrase!("paxos.noMajority", needed = needed));
    }
    for host in world.hosts() {
        let Some(attempt) = attempt(world, host) else { continue };
        let slot = host.commit_index() + 1;
        if slot < first && !basic {
            reason.unseen.push(phrase!("because.behind", server = host.id, slot = slot));
        }
        reason.unseen.push(attempt);
        reason.unseen.extend(host.is_paused().then(|| phrase!("caption.pause", server = host.id)));
        reason.light(host.id.into());
    }
    vec![reason]
}

/// How far a proposer has come, if it is one.
pub(crate) fn attempt(world: &World, host: &Host) -> Option<Phrase> {
    let (role, backing) = (host.paxos()?.role(), host.backing()?);
    let prepares = matches!(role, Some(Role::Preparing(_)));
    let count = if prepares { "stage.promises" } else { "stage.acceptances" };
    let count = phrase!(count, votes = backing.backers.count(), needed = majority(world.size()));
    let time = host.time_left(Timer::Election, world.time()).filter(|_| host.is_running());
    let key = if time.is_some() { "because.proposing" } else { "because.proposingOnce" };
    let (number, time) = (world.term_name(backing.term), time.unwrap_or(0).div_ceil(1000));
    Some(phrase!(key, server = host.id, number = number, time = time).with("count", count))
}
