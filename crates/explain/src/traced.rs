//! Words for another implementation's trace. They say what its lines show, and never why.

use crate::raft::observed_summary;
use crate::{Caption, Kind, Summary, Weight};
use raftlab_run::{
    Cause, Effect, Envelope, Frame, Message, Node, Observation, Rpc, Topic, TracedMessage,
};
use raftlab_words::{Phrase, phrase};

/// A message that the latest event has moved.
struct Moved<'a> {
    envelope: &'a Envelope,
    message: TracedMessage,
    has_arrived: bool,
    is_lost: bool,
}

fn moved<'a>(frame: &'a Frame) -> Option<Moved<'a>> {
    let sent = frame.effects.iter().find_map(|effect| match effect {
        Effect::Lost(envelope, _) => Some((&**envelope, false, true)),
        Effect::Departed(envelope) => Some((&**envelope, false, false)),
        _ => Some((frame.sent_by(effect)?, false, false)),
    });
    let (envelope, has_arrived, is_lost) = match &*frame.cause {
        Cause::Message(envelope, _) => sent.unwrap_or((envelope, true, false)),
        _ => sent?,
    };
    let Message::Traced(message) = envelope.message else { return None };
    Some(Moved { envelope, message, has_arrived, is_lost })
}

fn observations<'a>(frame: &'a Frame) -> impl Iterator<Item = (Observation, Summary)> + 'a {
    frame.effects.iter().filter_map(|effect| match *effect {
        Effect::Observed(server, seen) => Some((seen, observed_summary(frame, server, seen))),
        _ => None,
    })
}

/// An outcome comes first, then the message, and then any smaller change.
pub(crate) fn caption(frame: &Frame) -> Caption {
    let weighed = observations(frame).map(|(seen, summary)| {
        let weight = match seen {
            Observation::Broke(_) => Weight::Grave,
            // A cluster's first start is no news.
            Observation::Started if frame.top_epoch.is_initial() => Weight::Routine,
            Observation::ElectionStarted(_) => Weight::Major,
            _ if summary.major => Weight::Major,
            Observation::Stored(..) => Weight::Minor,
            _ => Weight::Routine,
        };
        (weight, summary)
    });
    let of_change = |(weight, summary): (Weight, Summary)| {
        let server = summary.node.and_then(Node::server);
        let words = match summary.node {
            Some(node) => phrase!("traced-by", server = frame.name_of(node)),
            None => phrase!("story-sentence"),
        };
        Caption { kind: summary.kind, weight, server, words: words.with("action", summary.words) }
    };
    match (weighed.max_by_key(|(weight, _)| *weight), moved(frame)) {
        (Some(proof @ (Weight::Grave, _)), Some(moved)) => {
            let proof = of_change(proof);
            let words = phrase!("tour-both").with("first", sentence(frame, &moved));
            Caption { words: words.with("second", proof.words), ..proof }
        }
        (Some(change), None) | (Some(change @ (Weight::Minor | Weight::Major, _)), _) => {
            of_change(change)
        }
        (_, Some(moved)) => {
            let is_news =
                moved.message.reply.is_some() && !moved.has_arrived && !moved.message.is_routine();
            Caption::new(
                if is_news { Weight::Minor } else { Weight::Routine },
                sentence(frame, &moved),
            )
        }
        (None, None) => status(frame),
    }
}

/// Whether the latest event is a turn that a viewer must not miss.
pub(crate) fn is_key_moment(frame: &Frame) -> bool {
    observations(frame).next().is_some() && caption(frame).weight >= Weight::Major
}

pub(crate) fn status(frame: &Frame) -> Caption {
    Caption::routine(match frame.leader() {
        Some(leader) => {
            phrase!("trace-leads", server = frame.name_of(leader.id), term = leader.epoch().round())
        }
        None => phrase!("traced-noLeader"),
    })
}

fn sentence(frame: &Frame, &Moved { envelope, message, has_arrived, is_lost }: &Moved) -> Phrase {
    let id = match (message.reply.map(|reply| reply.accepted), message.rpc) {
        (None, _) if has_arrived => "trace-stepRecv",
        (None, Rpc::RequestVote) => "trace-stepAsk",
        (None, Rpc::PreVote) => "trace-stepPreVote",
        (None, Rpc::InstallSnapshot) => "trace-stepSnapshot",
        (None, Rpc::AppendEntries) => match message.count {
            0 => "trace-stepHeartbeat",
            1 => "trace-stepSendEntry",
            _ => "trace-stepSendEntries",
        },
        (Some(Some(true)), Rpc::RequestVote) if has_arrived => "trace-stepVoteArrives",
        (Some(_), _) if has_arrived => "trace-stepReturn",
        (Some(Some(true)), Rpc::RequestVote) => "trace-stepGrant",
        (Some(Some(true)), _) => "trace-stepAccept",
        (Some(Some(false)), _) => "trace-stepRefuse",
        (Some(None), _) => "trace-stepAnswer",
    };
    // These sentences name the caller first, also for a reply.
    let (caller, callee) = match message.reply {
        None => (envelope.from, envelope.to),
        Some(_) => (envelope.to, envelope.from),
    };
    let words = phrase!(
        id,
        from = frame.name_of(caller),
        to = frame.name_of(callee),
        rpc = message.rpc.name(),
        term = message.term,
        answered = message.reply.map_or(message.term, |reply| reply.term),
        first = message.prev.saturating_add(1),
        last = message.last(),
    );
    let is_from_the_dead = envelope.from.server().is_some_and(|id| !frame.server(id).is_up());
    match is_lost {
        true if is_from_the_dead => phrase!("traced-killed", server = frame.name_of(envelope.from)),
        true if message.is_doubtful && message.reply.is_none() => {
            phrase!("traced-doubtful").with("text", words)
        }
        true => phrase!("traced-lost").with("text", words),
        false => words,
    }
}

/// What has changed, and the message that has moved, unless a change already tells of it.
pub(crate) fn summaries(frame: &Frame) -> Vec<Summary> {
    let mut all: Vec<_> = observations(frame).map(|(_, summary)| summary).collect();
    let Some(Moved { envelope, message, has_arrived, is_lost }) = moved(frame) else { return all };
    let topic = match message {
        _ if message.is_routine() => Topic::Heartbeats,
        _ if is_lost => Topic::Faults,
        _ if message.is_about_votes() => Topic::Elections,
        _ => Topic::Log,
    };
    let (from, to) = (frame.name_of(envelope.from), frame.name_of(envelope.to));
    let (node, words) = match (has_arrived, message.reply) {
        _ if is_lost => (envelope.from, phrase!("traced-loses", rpc = message.name(), server = to)),
        // Its reply has a row.
        (true, None) => return all,
        (true, Some(_)) => (envelope.to, phrase!("traced-hasReply", server = from)),
        (false, None) => {
            (envelope.from, phrase!("traced-sends", rpc = message.rpc.name(), server = to))
        }
        (false, Some(_)) if all.is_empty() => {
            (envelope.from, phrase!("summary-answers", client = to))
        }
        (false, Some(_)) => return all,
    };
    let is_outcome = |summary: &Summary| summary.kind == Kind::Violation;
    let place = all.iter().position(is_outcome).unwrap_or(all.len());
    all.insert(place, Summary::new(node, topic, words));
    all
}
