//! Words for Basic Paxos and Multi-Paxos.

mod decisions;
mod status;
mod why;

pub(crate) use decisions::{caption, clause, offered_value, summary};

use crate::explainer::Explainer;
use crate::quiz::Outcome;
use crate::reach::all_on;
use crate::why::Inquiry;
use crate::wording::brief;
use crate::{Caption, Fired, Kind, Reason, Summary, Weight};
use paxos_core::{Ballot, Event, Slot};
use raft_core::{ServerId, majority};
use raftlab_run::protocol::{Clause, Feature};
use raftlab_run::{
    Call, Effect, Envelope, Frame, Message, PaxosMessage, Server, Target, Topic, Value, describe,
};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

/// The rules by which a crash spares an acceptor's whole disk.
const PERSISTENCE: [Rule; 2] = [Rule::PersistPromise, Rule::PersistAccepted];

pub(crate) struct Paxos;

impl Explainer for Paxos {
    fn status(&self, frame: &Frame) -> Caption {
        Caption::routine(status::status(frame))
    }

    fn crashed(&self, frame: &Frame, server: ServerId) -> Phrase {
        let key =
            if all_on(frame, &PERSISTENCE) { "paxos-crash" } else { "caption-crash-forgetful" };
        phrase!(key, server = server)
    }

    fn wiped(&self, server: ServerId) -> Phrase {
        phrase!("paxos-wipe", server = server)
    }

    fn restarted(&self, frame: &Frame, server: ServerId) -> Phrase {
        let key =
            if all_on(frame, &PERSISTENCE) { "paxos-restart" } else { "caption-restart-forgetful" };
        phrase!(key, server = server)
    }

    fn fire_restart(&self, server: ServerId, fired: &mut Fired) {
        fired.add(server, &[Clause::PersistPromise], None);
    }

    fn partitioned(&self, frame: &Frame) -> Phrase {
        phrase!("paxos-partition", needed = quorum_size(frame))
    }

    /// With a safety rule off, a server can be told of one chosen value when it has learned another.
    fn delivered(&self, frame: &Frame, envelope: &Envelope) -> Option<Caption> {
        let Message::Paxos(
            PaxosMessage::Commit { slot, proposal } | PaxosMessage::Success { slot, proposal, .. },
        ) = &envelope.message
        else {
            return None;
        };
        let learned = frame.server(envelope.to.server()?).paxos()?.disk.chosen(*slot)?;
        if learned.value == proposal.value {
            return None;
        }
        let words = phrase!("paxos-contradicts", from = envelope.from, server = envelope.to);
        Some(Caption::major(words.with("what", value_words(frame, *slot, proposal.value.as_ref()))))
    }

    fn retold(&self, _server: &Server, caption: Phrase) -> Phrase {
        phrase!("ask-then").with("text", caption)
    }

    fn why_cluster(&self, inquiry: &Inquiry) -> Vec<Reason> {
        why::of_cluster(inquiry.frame, inquiry.past)
    }

    fn why_server(&self, inquiry: &Inquiry, server: &Server) -> Vec<Reason> {
        let mut reasons = why::of_server(inquiry.frame, inquiry.past, server);
        for general in self.why_cluster(inquiry) {
            if reasons.iter().all(|own| own.question != general.question) {
                reasons.push(general);
            }
        }
        reasons
    }

    fn why_entry(&self, inquiry: &Inquiry, server: &Server, slot: Slot) -> Option<Reason> {
        Some(why::of_slot(inquiry.frame, inquiry.past, slot, Some(server)))
    }

    fn why_unanswered(
        &self,
        frame: &Frame,
        call: &Call,
        logged: Option<Slot>,
        reason: &mut Reason,
    ) -> bool {
        let server = frame.server(call.target);
        let has_own_value = server.paxos().is_some_and(|paxos| paxos.wanted.is_some());
        let is_working = has_own_value || logged.is_some() && server.serves_clients();
        if is_working {
            let slot = server.commit_index + 1;
            reason.lit.push(Target::Entry(server.id, slot));
            reason.unseen.push(phrase!("because-waitsForSlot", server = server.id, slot = slot));
        }
        is_working
    }

    fn candidacy(&self, outcome: &Outcome, server: &Server) -> Option<Phrase> {
        if server.is_leader() {
            return Some(phrase!("paxos-leads", server = server.id, number = server.epoch()));
        }
        let setback = outcome.told_of(server.id, &[Kind::SteppedDown, Kind::Outbid]);
        setback.or_else(|| why::attempt_so_far(outcome.frame, server))
    }
}

/// Whether the servers agree on one value, and not on a log.
fn is_basic(frame: &Frame) -> bool {
    describe(frame.protocol()).has(Feature::SingleValue)
}

fn quorum_size(frame: &Frame) -> u8 {
    majority(frame.cluster_size())
}

/// Names a value, and its slot if there is a log. `None` is a no-op.
pub(crate) fn value_words(frame: &Frame, slot: Slot, value: Option<&Value>) -> Phrase {
    let key = match value {
        _ if is_basic(frame) => "paxos-value",
        Some(_) => "paxos-valueInSlot",
        None => "paxos-noOpInSlot",
    };
    phrase!(key, slot = slot, value = value.map(brief).unwrap_or_default())
}

fn chosen_words(key: &'static str, frame: &Frame, slot: Slot, ballot: Ballot) -> Option<Phrase> {
    let chosen = frame.chosen_in(slot).last()?;
    let words = phrase!(key, servers = chosen.majority, number = ballot);
    Some(words.with("what", value_words(frame, slot, chosen.value.as_ref())))
}

pub(crate) fn chosen_caption(frame: &Frame, slot: Slot, ballot: Ballot) -> Option<Caption> {
    let weight = if is_basic(frame) { Weight::Major } else { Weight::Notable };
    Some(
        Caption::new(weight, chosen_words("paxos-chosen", frame, slot, ballot)?)
            .of_kind(Kind::Chosen),
    )
}

/// The choice is put down to the acceptor that completed the majority.
pub(crate) fn chosen_summary(frame: &Frame, slot: Slot, ballot: Ballot) -> Option<Summary> {
    let node = frame.effects.iter().find_map(|effect| match effect {
        Effect::Paxos(id, Event::Accepted { .. }) => Some((*id).into()),
        _ => None,
    });
    let words = chosen_words("summary-chosen", frame, slot, ballot)?;
    Some(Summary { node, kind: Kind::Chosen, topic: Topic::Log, major: true, words })
}

/// The caption for a follower's report that it lacks a slot.
pub(crate) fn sent_caption(sender: ServerId, message: &PaxosMessage) -> Option<Caption> {
    let PaxosMessage::Report { lacks: Some(slot), .. } = message else { return None };
    Some(Caption::routine(phrase!("paxos-lacks", server = sender, slot = slot)))
}
