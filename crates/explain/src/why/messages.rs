//! Why a message was sent, and whether it will arrive.

use super::{Past, Reason};
use crate::{Kind, caption, causes};
use raftlab_run::{Cause, Effect, Envelope, Frame, Message, RaftMessage, Target};
use raftlab_words::{Phrase, phrase};

pub(super) fn why_sent(frame: &Frame, past: &Past, id: u64) -> Option<Reason> {
    let mut reason = past.sending()?.answer(phrase!("ask-message"));
    reason.lit.push(Target::Message(id));
    reason.unseen.extend(frame.messages.get(id).and_then(|envelope| why_doomed(frame, envelope)));
    Some(reason)
}

/// Why a message will be lost, if it will as things stand.
fn why_doomed(frame: &Frame, envelope: &Envelope) -> Option<Phrase> {
    if !envelope.arrived && frame.links.is_cut(envelope.from, envelope.to) {
        return Some(phrase!("because-doomedByCut"));
    }
    let receiver = frame.server(envelope.to.server()?);
    (!receiver.is_up()).then(|| phrase!("because-doomedByCrash", server = receiver.id))
}

/// Why the latest event sent this message. The event's own caption may be about another message
/// that left with it.
pub(super) fn purpose(frame: &Frame, envelope: &Envelope) -> Phrase {
    let is_reply =
        matches!(&*frame.cause, Cause::Message(received, _) if received.from == envelope.to);
    if is_reply
        && let Some(verdict) = frame.effects.iter().find(|effect| is_verdict(effect))
        && let Some(caption) = caption::of_effect(frame, verdict)
    {
        return caption.words;
    }
    let told = caption(frame);
    match (&envelope.message, told.kind) {
        (Message::Raft(RaftMessage::InstallSnapshot(_)), _) => {
            phrase!("caption-snapshot-sent", server = envelope.from, follower = envelope.to)
        }
        (Message::Raft(RaftMessage::AppendEntries(_)), Kind::MatchRaised | Kind::Committed)
            if is_reply =>
        {
            phrase!("because-sendsNext", server = envelope.from, follower = envelope.to)
        }
        // The snapshot went to another follower.
        (_, Kind::SnapshotSent) => causes::caption(frame).words,
        _ => told.words,
    }
}

/// Whether an effect is the decision to grant or refuse a request.
fn is_verdict(effect: &Effect) -> bool {
    use paxos_core::Event::{Accepted, Promised, Refused};
    use raft_core::Event::{AppendAccepted, AppendRefused, VoteGranted, VoteRefused};
    matches!(
        effect,
        Effect::Paxos(_, Promised { .. } | Accepted { .. } | Refused { .. })
            | Effect::Raft(_, AppendAccepted { .. } | AppendRefused { .. })
            | Effect::Raft(_, VoteGranted { .. } | VoteRefused { .. })
    )
}
