//! What only Paxos has in the view.

use crate::{PaxosMessage, PaxosReplica, Proposal};
use paxos_core::Slot;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct PaxosView {
    promised: Option<String>,
    /// The proposal number in use.
    number: Option<String>,
    /// The first of its own values that waits for a slot.
    wanted: Option<String>,
    /// These three are of slot 1, which is all that Basic Paxos has.
    accepted: Option<String>,
    value: Option<String>,
    learned: Option<String>,
}

pub(super) fn server(replica: &PaxosReplica) -> PaxosView {
    let (disk, value) = (&replica.disk, |it: &Proposal| it.value.as_ref().map(ToString::to_string));
    PaxosView {
        promised: replica.promised().map(|it| it.to_string()),
        number: replica.server.as_ref().and_then(|it| it.ballot()).map(|it| it.to_string()),
        wanted: replica.wanted().map(ToString::to_string),
        accepted: disk.accepted(1).map(|it| it.ballot.to_string()),
        value: disk.accepted(1).and_then(value),
        learned: disk.chosen(1).and_then(value),
    }
}

/// The slot numbers in a message, by their names in the view and the trace.
pub(crate) fn slots(message: &PaxosMessage) -> impl Iterator<Item = (&'static str, Slot)> {
    let (index, first_unchosen, lacks) = match *message {
        PaxosMessage::Prepare { slot, .. }
        | PaxosMessage::Promise { slot, .. }
        | PaxosMessage::Commit { slot, .. } => (Some(slot), None, None),
        PaxosMessage::Accept { slot, first_unchosen, .. } => (Some(slot), first_unchosen, None),
        PaxosMessage::Accepted { slot, lacks, .. } => (Some(slot), None, lacks),
        PaxosMessage::Refusal { .. } => (None, None, None),
        PaxosMessage::Heartbeat { first_unchosen, .. } => (None, Some(first_unchosen), None),
        PaxosMessage::Success { slot, first_unchosen, .. } => {
            (Some(slot), Some(first_unchosen), None)
        }
        PaxosMessage::Report { lacks, .. } => (None, None, lacks),
    };
    let all = [("index", index), ("firstUnchosen", first_unchosen), ("lacks", lacks)];
    all.into_iter().filter_map(|(name, slot)| Some((name, slot?)))
}
