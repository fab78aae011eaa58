//! "Which value will be chosen?", among those that Basic Paxos has in play.

use super::{Choice, Outcome};
use crate::wording::brief;
use crate::{Kind, status};
use paxos_core::Slot;
use raftlab_run::{Frame, Server, Value};
use raftlab_words::phrase;
use std::collections::BTreeSet;

/// Basic Paxos is a log's first slot alone.
const SLOT: Slot = 1;

pub(super) fn choices(before: &Frame, outcome: &Outcome) -> Vec<Choice> {
    let chosen = outcome.frame.chosen_in(SLOT).first().and_then(|it| it.value.as_ref());
    let servers = before.servers.iter().chain(&outcome.frame.servers);
    let in_play = servers.flat_map(values_at).chain(chosen);
    // They are sorted, so that its place does not give the right one away.
    let values: BTreeSet<_> = in_play.map(ToString::to_string).collect();

    let told = |kind| outcome.told(|caption| caption.kind == kind);
    let reason = match chosen {
        Some(_) => told(Kind::ValueAdopted).or_else(|| told(Kind::Chosen)),
        None => told(Kind::Outbid),
    };
    let reason = reason.unwrap_or_else(|| status(outcome.frame).words);
    let choice = |value: Option<String>| Choice {
        label: value
            .as_ref()
            .map_or(phrase!("quiz-none"), |it| phrase!("pill-text", text = brief(it))),
        right: value == chosen.map(ToString::to_string),
        servers: Vec::new(),
        reason: reason.clone(),
    };
    values.into_iter().map(Some).chain([None]).map(choice).collect()
}

/// The value that a server wants, and the one that it has accepted.
fn values_at<'a>(server: &'a Server) -> impl Iterator<Item = &'a Value> {
    server.paxos().into_iter().flat_map(|state| {
        let accepted = state.disk.accepted(SLOT).and_then(|proposal| proposal.value.as_ref());
        state.wanted.iter().chain(accepted)
    })
}
