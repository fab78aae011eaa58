//! One sentence for an event.

use crate::explainer::explainer;
use crate::hints::partition_hint;
use crate::{Kind, causes, clients, explain_violation, notes, paxos, raft, traced};
use raft_core::ServerId;
use raftlab_run::{Effect, Envelope, Frame, Message};
use raftlab_words::{Phrase, phrase};

/// How much a caption matters beside others that come at nearly the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// Nothing happened on this side of a comparison.
    Idle,
    /// It is worth showing only to a viewer who steps from event to event.
    Routine,
    /// A step on the way, such as one vote.
    Minor,
    /// A turn of events, such as a refusal.
    Notable,
    /// An outcome, such as a win or a commit, or a fault.
    Major,
    /// A safety property has broken.
    Grave,
}

/// A sentence about an event, or about how things stand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caption {
    /// What it is about.
    pub kind: Kind,
    /// How much it matters.
    pub weight: Weight,
    /// The server that acted, or that a client turned to.
    pub server: Option<ServerId>,
    /// The sentence.
    pub words: Phrase,
}

impl Caption {
    pub(crate) fn new(weight: Weight, words: Phrase) -> Self {
        Self { kind: Kind::Other, weight, server: None, words }
    }

    pub(crate) fn routine(words: Phrase) -> Self {
        Self::new(Weight::Routine, words)
    }

    pub(crate) fn minor(words: Phrase) -> Self {
        Self::new(Weight::Minor, words)
    }

    pub(crate) fn notable(words: Phrase) -> Self {
        Self::new(Weight::Notable, words)
    }

    pub(crate) fn major(words: Phrase) -> Self {
        Self::new(Weight::Major, words)
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn about(self, server: ServerId) -> Self {
        Self { server: Some(server), ..self }
    }
}

/// The weightiest thing that the latest event did.
pub fn caption(frame: &Frame) -> Caption {
    if frame.traced.is_some() {
        return traced::caption(frame);
    }
    let mut best = causes::caption(frame);
    for effect in frame.effects.iter() {
        if let Effect::Violated(violation) = effect {
            let words = explain_violation(frame, violation);
            return Caption::new(Weight::Grave, words).of_kind(Kind::Violation);
        }
        // Of two equals the later wins, because it is the outcome of the earlier.
        if let Some(caption) = of_effect(frame, effect).filter(|it| it.weight >= best.weight) {
            best = caption;
        }
    }
    best
}

/// How things stand, and what to try next.
pub fn status(frame: &Frame) -> Caption {
    if frame.traced.is_some() {
        return traced::status(frame);
    }
    let status = explainer(frame).status(frame);
    match partition_hint(frame) {
        Some(hint) => Caption { words: hint.with("status", status.words), ..status },
        None => status,
    }
}

/// The caption for one effect of the latest event, if it deserves one.
pub(crate) fn of_effect(frame: &Frame, effect: &Effect) -> Option<Caption> {
    match *effect {
        Effect::Raft(server, event) => raft::caption(frame, frame.server(server), event),
        Effect::Observed(server, observation) => {
            Some(raft::observed_caption(frame, server, observation))
        }
        Effect::Paxos(server, event) => paxos::caption(frame, frame.server(server), event),
        Effect::Noted(server, note) => Some(notes::caption(frame, server, note)),
        Effect::Chosen { slot, ballot } => paxos::chosen_caption(frame, slot, ballot),
        Effect::Client(client, ref event) => Some(clients::caption(client, event)),
        Effect::Repeated { server, index } => {
            let weight =
                if frame.server(server).is_leader() { Weight::Major } else { Weight::Minor };
            let words = phrase!("caption-repeated", server = server, index = index);
            Some(Caption::new(weight, words).about(server))
        }
        Effect::Sent(_) | Effect::Copied { .. } => of_sent_message(frame, frame.sent_by(effect)?),
        Effect::Lost(..)
        | Effect::Departed(_)
        | Effect::Removed { .. }
        | Effect::Applied { .. }
        | Effect::Violated(_) => None,
    }
}

/// A few messages say more than the decisions that led to them.
fn of_sent_message(frame: &Frame, envelope: &Envelope) -> Option<Caption> {
    let sender = frame.server(envelope.from.server()?);
    let caption = match &envelope.message {
        Message::Paxos(message) => paxos::sent_caption(sender.id, message),
        Message::Reply(_, outcome) => clients::reply_caption(sender, envelope.to, outcome),
        Message::Raft(_) | Message::Request(_) | Message::Traced(_) => None,
    };
    Some(caption?.about(sender.id))
}
