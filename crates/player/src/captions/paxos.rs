//! What happens in Paxos, as a caption and as a deed, and how things stand.

use super::Weight::{Major, Minor, Notable, Routine};
use super::{Weighed, brief};
use crate::survey::in_touch;
use paxos_core::{Ballot, Choice, Event, Role, Safeguard, Slot, Source};
use raft_core::{ServerId, majority};
use raftlab_scene::journal::{Deed, Topic};
use raftlab_scene::legacy::*;
use raftlab_script::{Protocol, Rule};
use raftlab_sim::{Effect, Envelope, Host, Message, Value, World};
use raftlab_words::{Phrase, phrase};

/// A value; with a log, in its slot.
pub(crate) fn what(world: &World, slot: Slot, value: Option<&Value>) -> Phrase {
    let key = match value {
        _ if world.protocol() == Protocol::Paxos => "paxos.value",
        Some(_) => "paxos.valueInSlot",
        None => "paxos.noOpInSlot",
    };
    phrase!(key, slot = slot, value = value.map(brief).unwrap_or_default())
}

/// The value that a server is offering in a slot.
fn offered(host: &Host, slot: Slot) -> Option<&Option<Value>> {
    match host.paxos()?.role()? {
        Role::Offering(_, offer) => Some(offer).filter(|it| it.slot == slot),
        Role::Leader(leadership) => leadership.offers.iter().find(|it| it.slot == slot),
        _ => None,
    }
    .map(|offer| &offer.value)
}

/// All that an event's words can speak of.
#[derive(Default)]
struct Blanks {
    number: Ballot,
    other: Ballot,
    slot: Slot,
    /// Or another slot.
    count: u64,
}

/// The caption, and the deed unless it is too small to list.
pub(crate) fn tell(world: &World, effect: &Effect) -> Option<(Weighed, Option<Deed>)> {
    let basic = world.protocol() == Protocol::Paxos;
    let (id, event) = match *effect {
        Effect::Paxos(id, event) => (id, event),
        Effect::Chosen { slot, ballot } => {
            let chosen = world.chosen(slot).last()?;
            let say = |key| {
                phrase!(key, servers = chosen.majority, number = ballot)
                    .with("what", what(world, slot, chosen.value.as_ref()))
            };
            // It is put down to the acceptor that completed the majority.
            let node = world.effects().iter().find_map(|it| match it {
                Effect::Paxos(id, Event::Accepted { .. }) => Some((*id).into()),
                _ => None,
            });
            let deed = Deed { node, topic: Topic::Log, words: say("deed.chosen"), major: true };
            return Some(((if basic { Major } else { Notable }, say("paxos.chosen")), Some(deed)));
        }
        _ => return None,
    };
    let (host, none) = (world.host(id), Blanks::default());
    let (paxos, at) = (host.paxos()?, |number, slot| Blanks { number, slot, ..Blanks::default() });
    let against = |number, other| Blanks { other, ..at(number, 1) };
    let (weight, key, deed, blanks) = match event {
        Event::Promised { ballot, slot, reported } => {
            let other = paxos.disk.accepted(slot).map(|it| it.ballot).unwrap_or_default();
            let (weight, key) = match reported {
                0 => (Minor, "paxos.promises"),
                _ if host.role_name() == "follower" => (Notable, "paxos.reportsAll"),
                _ if other.used().is_some() => (Notable, "paxos.reports"),
                _ => (Minor, "paxos.promises"),
            };
            (weight, key, "deed.promises", Blanks { other, ..at(ballot, slot) })
        }
        Event::Refused { ballot, promised } => {
            (Notable, "paxos.refuses", "deed.refusesNumber", against(ballot, promised))
        }
        Event::KeptFirst { ballot, first } => {
            (Notable, "paxos.keepsFirst", "deed.refusesNumber", against(ballot, first))
        }
        Event::Accepted { ballot, slot } => {
            (Minor, "paxos.accepts", "deed.accepts", at(ballot, slot))
        }
        Event::Preparing { ballot, slot, onwards } => {
            let key = if onwards { "paxos.campaigns" } else { "paxos.prepares" };
            (Major, key, "deed.prepares", at(ballot, slot))
        }
        Event::PromiseCounted { votes, .. } => {
            (Minor, "paxos.countsPromises", "deed.tally", Blanks { count: votes.into(), ..none })
        }
        Event::Offering { ballot, slot, choice } => {
            let drops = paxos.wanted().is_some()
                && offered(host, slot).map(Option::as_ref) != Some(paxos.wanted());
            let insists = world.effects().windows(2).any(|pair| matches!(pair, [Effect::Paxos(_, Event::Unguarded(_)), Effect::Paxos(_, next)] if *next == event));
            let (key, deed, other) = match choice {
                _ if insists => ("paxos.insists", "deed.offers", ballot),
                Choice::Adopted(from) if drops => ("paxos.drops", "deed.adopts", from),
                Choice::Adopted(from) => ("paxos.adopts", "deed.adopts", from),
                Choice::Own if world.settings().skips_prepare() => {
                    ("paxos.offersUnasked", "deed.offers", ballot)
                }
                Choice::Own => ("paxos.offers", "deed.offers", ballot),
                Choice::NoOp => ("paxos.fillsGap", "deed.offers", ballot),
            };
            (Major, key, deed, Blanks { other, ..at(ballot, slot) })
        }
        Event::AcceptanceCounted { slot, votes, .. } => (
            Minor,
            "paxos.countsAcceptances",
            "deed.tally",
            Blanks { slot, count: votes.into(), ..none },
        ),
        Event::Outbid { ballot, by } if world.settings().is_on(Rule::AcceptFirst) => {
            (Notable, "paxos.keptOut", "deed.keptOut", against(ballot, by))
        }
        Event::Outbid { ballot, by } => {
            (Notable, "paxos.outbid", "deed.outbid", against(ballot, by))
        }
        Event::Learned { slot, source, hole } => {
            let (weight, key) = match source {
                _ if hole.is_some() => (Notable, "paxos.waits"),
                Source::Majority => (Major, "paxos.knows"),
                Source::Commit => (Minor, "paxos.hearsCommit"),
                Source::FirstUnchosen => (Minor, "paxos.marks"),
                Source::Success => (Notable, "paxos.hearsSuccess"),
            };
            (weight, key, "deed.learnsChosen", Blanks { slot, count: hole.unwrap_or(0), ..none })
        }
        Event::Elected { ballot, first, next } => {
            let key = if next > first { "paxos.recovers" } else { "paxos.leads" };
            (Major, key, "deed.leads", at(ballot, first))
        }
        Event::LeaderFound { ballot } => (Minor, "paxos.follows", "", at(ballot, 0)),
        Event::SteppedDown { was_leader, seen } => (
            if was_leader { Major } else { Notable },
            "paxos.stepsDown",
            "deed.stepsDown",
            at(seen, 0),
        ),
        Event::Repeating { slot } => (Minor, "paxos.repeats", "", Blanks { slot, ..none }),
        Event::SuccessSent { slot, .. } => {
            (Notable, "paxos.sendsSuccess", "", Blanks { slot, ..none })
        }
        Event::Unguarded(Safeguard::PersistPromise) => {
            (Major, "caption.loses.promise", "deed.unguarded", none)
        }
        Event::Unguarded(_) => (Major, "caption.unguarded", "deed.unguarded", none),
        Event::Queued { ahead: 1.. } => (Minor, "paxos.queued", "", none),
        Event::Queued { .. }
        | Event::PromisedBefore { .. }
        | Event::AnswerUnused
        | Event::Finished { .. } => {
            return None;
        }
    };

    let Blanks { number, other, slot, count } = blanks;
    let (accepted, chosen) = (paxos.disk.accepted(slot), paxos.disk.chosen(slot));
    let value = match event {
        Event::Preparing { .. } => paxos.wanted(),
        Event::Learned { .. } => chosen.and_then(|it| it.value.as_ref()),
        Event::Offering { .. } | Event::AcceptanceCounted { .. } => {
            offered(host, slot).or(chosen.map(|it| &it.value)).and_then(Option::as_ref)
        }
        _ => accepted.and_then(|it| it.value.as_ref()),
    };
    let rule = if let Event::Unguarded(rule) = event {
        raftlab_run::protocol::paxos_rule(rule).name()
    } else {
        ""
    };
    let say = |key| {
        phrase!(
            key,
            server = id,
            number = number,
            owner = ServerId(number.server),
            other = other,
            slot = slot,
            count = count,
            needed = majority(world.size()),
            own = paxos.wanted().map(brief).unwrap_or_default(),
            rule = rule,
        )
        .with("what", what(world, slot, value))
    };
    let topic = match event {
        Event::Unguarded(_) => Topic::Faults,
        Event::Accepted { .. }
        | Event::AcceptanceCounted { .. }
        | Event::Offering { .. }
        | Event::Learned { .. } => Topic::Log,
        _ => Topic::Elections,
    };
    let deed = (!deed.is_empty()).then(|| Deed {
        node: Some(id.into()),
        topic,
        words: say(deed),
        major: weight == Major,
    });
    // Among many servers' routine answers, the leader's own is not news.
    let own = host.is_leader() && matches!(event, Event::Accepted { .. });
    Some(((if own { Routine } else { weight }, say(key)), deed))
}

/// With a rule off: word of a chosen value, where the receiver has learned another.
pub(super) fn contradiction(world: &World, envelope: &Envelope) -> Option<Weighed> {
    use paxos_core::Message::{Commit, Success};
    let Message::Paxos(Commit { slot, proposal } | Success { slot, proposal, .. }) =
        &envelope.message
    else {
        return None;
    };
    let own = world.host(envelope.to.server()?).paxos()?.disk.chosen(*slot)?;
    let text = phrase!("paxos.contradicts", from = envelope.from, server = envelope.to);
    (own.value != proposal.value)
        .then(|| (Major, text.with("what", what(world, *slot, proposal.value.as_ref()))))
}

/// That the leader is cut off, or that another server still thinks that it leads.
pub(crate) fn trouble(world: &World) -> Option<Phrase> {
    let leader = world.leader()?;
    let (server, number) = (leader.id, world.term_name(leader.packed_term()));
    if in_touch(world, server).count() < majority(world.size()) {
        return Some(phrase!("paxos.cutOff", server = server));
    }
    let stale = world
        .hosts()
        .iter()
        .find(|it| it.is_leader() && it.packed_term() < leader.packed_term())?;
    let (stale, old) = (stale.id, world.term_name(stale.packed_term()));
    let key =
        if super::status::is_fenced(world) { "paxos.twoLeaders" } else { "status.staleLeader" };
    Some(phrase!(key, server = server, number = number, stale = stale, old = old))
}

pub(crate) fn status(world: &World) -> Phrase {
    let running = world.hosts().iter().filter(|host| host.is_running()).count();
    let (needed, leader) = (majority(world.size()), world.leader());
    if let Some(trouble) = trouble(world).filter(|_| running >= needed.into()) {
        return trouble;
    }
    let key = match (world.protocol(), world.chosen(1)) {
        _ if running < needed.into() => "paxos.noMajority",
        (Protocol::Paxos, []) => "paxos.undecided",
        (Protocol::Paxos, [_]) => "paxos.decided",
        (Protocol::Paxos, _) => "paxos.ruined",
        _ if world.settings().is_on(Rule::Naive) => "paxos.naive",
        _ if leader.is_some() => "paxos.leader",
        _ => "paxos.noLeader",
    };
    let (server, term) = leader.map_or((ServerId(1), 0), |it| (it.id, it.packed_term()));
    let value = world.chosen(1).first().and_then(|it| it.value.as_ref());
    phrase!(key, needed = needed, server = server, number = world.term_name(term))
        .with("what", what(world, 1, value))
}

/// The rules that an event applies, by their names in the Rules panel.
pub(super) fn rules_of(event: Event, multi: bool) -> &'static [&'static str] {
    match event {
        Event::Promised { .. } => &["promise"],
        Event::Refused { .. } => &["refuse"],
        Event::Accepted { .. } => &["accept"],
        Event::Preparing { .. } if multi => &["campaign"],
        Event::Preparing { .. } => &["prepare"],
        Event::Offering { choice: Choice::Own, .. } | Event::Repeating { .. } if multi => &["skip"],
        Event::Offering { .. } | Event::PromiseCounted { .. } | Event::Elected { .. } => {
            if multi {
                &["recover"]
            } else {
                &["pick"]
            }
        }
        Event::Outbid { .. } => &["backOff"],
        Event::SteppedDown { .. } => &["giveUp"],
        Event::Learned { source: Source::FirstUnchosen, .. } => &["mark"],
        Event::Learned { source: Source::Success, .. } | Event::SuccessSent { .. } => &["success"],
        Event::AcceptanceCounted { .. } | Event::Learned { .. } => &["count"],
        _ => &[],
    }
}
