//! Which of a Paxos server's decisions are key moments.

use super::KeyMoment;
use super::memory::{Attempt, Situation, minority_of};
use super::raft::holds_renewal;
use super::shared::{self, Shared};
use crate::Weight;
use crate::wording::brief;
use paxos_core::{Ballot, Event, Slot, Source};
use raft_core::ServerId;
use raftlab_run::{Cause, Frame, Server};

pub(super) fn select(
    frame: &Frame,
    server: &Server,
    event: Event,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    let id = server.id;
    let moment = moment.told_once(Situation::Paxos(id, event));
    let (moment, attempt) = match event {
        Event::Preparing { onwards, .. } => {
            (moment.shared_as(onwards.then_some(Shared::Campaign)), Attempt::First)
        }
        // A candidate's promise to itself is a part of its campaign.
        Event::Promised { .. } if !matches!(*frame.cause, Cause::Message(..)) => return None,
        Event::Promised { ballot, .. } if frame.server(owner(ballot)).is_leader() => return None,
        Event::Promised { ballot, reported, .. } => {
            let shared = Shared::Promise { ballot, reports: reported > 0 };
            (moment.shared_as(shared), Attempt::Backed)
        }
        Event::Refused { ballot, .. } => {
            (moment.shared_as(Shared::RefuseBallot(ballot)), Attempt::Refused)
        }
        Event::Outbid { .. } | Event::SteppedDown { was_leader: false, .. } => {
            (moment, Attempt::GivenUp)
        }
        _ => return of_slots(server, event, moment),
    };
    // A minority asks for promises for ever, so each step of that is told only once.
    Some(match minority_of(frame, id) {
        Some(group) => moment.told_once(Situation::InVain(group, attempt)),
        None => moment,
    })
}

fn of_slots(server: &Server, event: Event, moment: KeyMoment) -> Option<KeyMoment> {
    Some(match event {
        Event::Offering { slot, .. } | Event::Learned { slot, .. }
            if holds_renewal(server, slot) =>
        {
            return None;
        }
        Event::Learned { slot, .. } if supplanted(server, slot).is_some() => {
            let mut moment = moment.shared_as(supplanted(server, slot));
            moment.caption.words = shared::words(&moment)?;
            moment
        }
        Event::KeptFirst { ballot, .. } => moment.shared_as(Shared::KeepFirst(ballot)),
        Event::Offering { ballot, slot, .. } => moment.shared_as(Shared::Offers(ballot)).at([slot]),
        Event::Learned { slot, source: Source::Majority, hole: None } => {
            moment.shared_as(Shared::Counts(server.id)).at([slot])
        }
        Event::Learned { slot, source: Source::Success, hole: None } => {
            let moment = moment.shared_as(Shared::LearnSlot(slot));
            moment.told_once(Situation::Lagging(server.id))
        }
        // Its arrival is told.
        Event::SuccessSent { .. } => return None,
        _ if moment.caption.weight >= Weight::Notable => moment,
        _ => return None,
    })
}

/// Says so if a server has learned another value for a slot than the one that it had accepted.
fn supplanted(server: &Server, slot: Slot) -> Option<Shared> {
    let disk = &server.paxos()?.disk;
    let old = disk.accepted(slot)?.value.as_ref().map(brief)?;
    let new = disk.chosen(slot)?.value.as_ref().map(brief)?;
    (old != new).then_some(Shared::Supplant { old, new })
}

pub(super) fn select_chosen(
    frame: &Frame,
    slot: Slot,
    ballot: Ballot,
    moment: KeyMoment,
) -> Option<KeyMoment> {
    let is_news = !holds_renewal(frame.server(owner(ballot)), slot);
    is_news.then(|| moment.shared_as(Shared::Chosen(ballot)).at([slot]))
}

fn owner(ballot: Ballot) -> ServerId {
    ServerId(ballot.server)
}
