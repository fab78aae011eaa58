//! The events and messages of Paxos, as the trace has them.

use crate::view::SlotNumbers;
use paxos_core::{Choice, Event, Slot, Source};
use raftlab_run::protocol::paxos_rule;
use raftlab_run::{PaxosMessage, Proposal};

/// The line for a server's decision. A decision to change nothing has none.
pub(super) fn decision(event: &Event) -> Option<String> {
    Some(match *event {
        Event::Promised { ballot, .. } => format!("promises {ballot}"),
        Event::Refused { ballot, promised } => format!("refuses {ballot}: promised {promised}"),
        Event::Accepted { ballot, slot } => format!("accepts {slot}@{ballot}"),
        Event::KeptFirst { ballot, first } => format!("refuses {ballot}: keeps {first}"),
        Event::Preparing { ballot, .. } => format!("prepares {ballot}"),
        Event::PromiseCounted { votes, needed } => format!("has {votes} promises, needs {needed}"),
        Event::Offering { ballot, slot, choice: Choice::Adopted(from) } => {
            format!("offers {slot}@{ballot} with the value of {from}")
        }
        Event::Offering { ballot, slot, .. } => format!("offers {slot}@{ballot}"),
        Event::AcceptanceCounted { slot, votes, needed } => {
            format!("has {votes} acceptances of {slot}, needs {needed}")
        }
        Event::Outbid { by, .. } => format!("is outbid by {by}"),
        Event::Learned { slot, source: Source::FirstUnchosen, .. } => {
            format!("learns {slot} from the first unchosen index")
        }
        Event::Learned { slot, .. } => format!("learns {slot}"),
        Event::Elected { ballot, .. } => format!("is leader with {ballot}"),
        Event::LeaderFound { ballot } => format!("follows {ballot}"),
        Event::SteppedDown { seen, .. } => format!("steps down: {seen} is higher"),
        Event::Unguarded(rule) => format!("goes on without {}", paxos_rule(rule)),
        Event::PromisedBefore { .. }
        | Event::Queued { .. }
        | Event::AnswerUnused
        | Event::Finished { .. }
        | Event::Repeating { .. }
        | Event::SuccessSent { .. } => return None,
    })
}

fn proposal(slot: Slot, proposal: &Proposal) -> String {
    match &proposal.value {
        Some(value) => format!(" [{slot}@{} {value}]", proposal.ballot),
        None => format!(" [{slot}@{} no-op]", proposal.ballot),
    }
}

/// What a message says, after its name and receiver.
pub(super) fn details<'a>(
    message: &PaxosMessage,
    proposals: impl Iterator<Item = (Slot, &'a Proposal)>,
) -> String {
    let mut text = message.ballot().to_string();
    let SlotNumbers { index, first_unchosen, lacks } = SlotNumbers::of(message);
    for (name, slot) in [("index", index), ("firstUnchosen", first_unchosen), ("lacks", lacks)] {
        text.extend(slot.map(|slot| format!(" {name} {slot}")));
    }
    text.extend(proposals.map(|(slot, carried)| proposal(slot, carried)));
    text
}
