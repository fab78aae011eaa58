//! Captions for reads that bypass the log (ReadIndex).

use super::quorums::configuration_during;
use crate::notes::is_caused_by_poll;
use crate::{Caption, Weight};
use raft_core::Event;
use raftlab_run::{Effect, Envelope, Frame, Message, Outcome, Server};
use raftlab_words::phrase;

pub(super) fn caption(frame: &Frame, server: &Server, event: Event) -> Option<Caption> {
    match event {
        Event::ReadStarted { .. } => {
            let is_poll = is_caused_by_poll(frame);
            let is_no_op =
                |effect: &Effect| matches!(effect, Effect::Raft(_, Event::NoOpAppended { .. }));
            let key = if frame.effects.iter().any(is_no_op) {
                "caption-read-noOp"
            } else {
                "caption-read-starts"
            };
            let weight = if is_poll { Weight::Routine } else { Weight::Major };
            Some(Caption::new(weight, phrase!(key, server = server.id)))
        }
        Event::ReadConfirmed { heard, .. } => {
            let is_answer =
                |sent: &Envelope| matches!(sent.message, Message::Reply(_, Outcome::Answer(_)));
            let weight =
                if frame.just_sent().any(is_answer) { Weight::Major } else { Weight::Routine };
            let size = configuration_during(frame, server, event).voters().count();
            let words =
                phrase!("caption-read-confirmed", server = server.id, heard = heard, size = size);
            Some(Caption::new(weight, words))
        }
        _ => None,
    }
}
