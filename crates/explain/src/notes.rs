//! Captions and summaries for the decisions that a core has no event for.

use crate::clients::is_periodic;
use crate::paxos::value_words;
use crate::{Caption, Kind, Summary, Weight};
use raft_core::{Laggard, ServerId};
use raftlab_run::{Cause, Envelope, Frame, Message, Note, Topic};
use raftlab_words::phrase;

fn kind(note: Note) -> Kind {
    note.ignored_rule().map_or(Kind::Other, Kind::RuleIgnored)
}

/// A watcher's polls are reads too. They are routine, unlike a read that a user asked for.
pub(crate) fn is_caused_by_poll(frame: &Frame) -> bool {
    match &*frame.cause {
        Cause::Message(Envelope { message: Message::Request(request), .. }, _) => {
            is_periodic(request)
        }
        _ => false,
    }
}

pub(crate) fn caption(frame: &Frame, server: ServerId, note: Note) -> Caption {
    let rule = note.ignored_rule().map_or("", |rule| rule.name());
    let words = match note {
        Note::ReadByLease { left } => {
            phrase!("caption-read-lease", server = server, time = left.div_ceil(1000))
        }
        Note::CatchUpAborted(Laggard::Stalled(newcomer)) => {
            phrase!("caption-change-stalled", server = server, newcomer = newcomer)
        }
        Note::CatchUpAborted(Laggard::TooSlow(newcomer)) => {
            phrase!("caption-change-tooSlow", server = server, newcomer = newcomer)
        }
        Note::DuplicateRejected { index } => {
            let is_applied = index <= frame.server(server).commit_index;
            let key = if is_applied { "caption-duplicate-applied" } else { "caption-duplicate" };
            phrase!(key, server = server, index = index)
        }
        Note::ChangedBeforeCommit { index } => {
            phrase!("caption-unguarded-change", server = server, index = index, rule = rule)
        }
        Note::TookLowestValue { slot, lowest, highest } => {
            let value = crate::paxos::offered_value(frame.server(server), slot);
            phrase!(
                "paxos-takesLowest",
                server = server,
                number = lowest,
                other = highest,
                rule = rule
            )
            .with("what", value_words(frame, slot, value))
        }
        Note::AcceptedLost => phrase!("caption-loses-accepted", server = server, rule = rule),
    };
    let weight = if is_routine(frame, note) { Weight::Routine } else { Weight::Major };
    Caption::new(weight, words).of_kind(kind(note)).about(server)
}

pub(crate) fn summary(frame: &Frame, server: ServerId, note: Note) -> Summary {
    let (topic, words) = match note {
        Note::ReadByLease { .. } => (Topic::Clients, phrase!("summary-readsByLease")),
        Note::CatchUpAborted(Laggard::Stalled(newcomer) | Laggard::TooSlow(newcomer)) => {
            (Topic::Log, phrase!("summary-givesUpOn", server = newcomer))
        }
        Note::DuplicateRejected { index } => {
            (Topic::Clients, phrase!("summary-hasCommand", index = index))
        }
        Note::ChangedBeforeCommit { .. } | Note::TookLowestValue { .. } | Note::AcceptedLost => {
            let rule = note.ignored_rule().map_or("", |rule| rule.name());
            (Topic::Faults, phrase!("summary-unguarded", rule = rule))
        }
    };
    let major = !is_routine(frame, note);
    Summary { major, ..Summary::new(server, topic, words).of_kind(kind(note)) }
}

fn is_routine(frame: &Frame, note: Note) -> bool {
    matches!(note, Note::ReadByLease { .. }) && is_caused_by_poll(frame)
}
