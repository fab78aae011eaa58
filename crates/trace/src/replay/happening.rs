//! One event in the terms of the stage: which message arrives, and which one leaves.

use super::inference::Inference;
use crate::{Body, Call, EventKind, Outcome, Phase, Report, Test};
use raft_core::Index;
use raftlab_run::{TracedMessage, TracedReply};
use serde::{Deserialize, Serialize};

/// Servers are given by their numbers, and events by their places in the run, from 0.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Happening {
    /// Where it happens.
    pub server: u8,
    /// The event that sent the message which arrives.
    pub arrived: Option<usize>,
    pub sent: Option<Letter>,
    /// The server starts, whether or not a line has shown it to stop.
    pub starts: bool,
    /// The server has applied its log up to here.
    pub applied: Option<Index>,
    /// The name of a rule whose violation this event completes the proof of.
    pub broke: Option<String>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Letter {
    pub to: u8,
    pub message: TracedMessage,
    pub way: Way,
}

/// What becomes of a message.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Way {
    /// It arrives with this event.
    Arrives(usize),
    Lost,
    Unknown,
}

/// The arrivals that a trace has lines for. Without any, a missing line is no sign of a loss.
#[derive(Clone, Copy)]
pub(super) struct Arrivals {
    of_requests: bool,
    pub of_replies: bool,
}

impl Arrivals {
    pub fn of(test: &Test) -> Self {
        let of_requests = test.calls.iter().any(|call| call.received.is_some());
        let of_replies = test.calls.iter().any(|call| call.returned.is_some());
        Self { of_requests, of_replies }
    }
}

impl Happening {
    pub(super) fn at(test: &Test, at: usize, arrivals: Arrivals, inference: &Inference) -> Self {
        let broken = test.verdict.violations().find(|it| it.position() == at);
        let happening = match &test.events[at].kind {
            EventKind::Call(phase, call) => Self::of_call(*phase, &test.calls[*call], arrivals),
            EventKind::Server(id, Report::Apply { index, .. }) => {
                Self { server: id.0, applied: Some(inference.index(*index)), ..Self::default() }
            }
            EventKind::Server(id, report) => {
                Self { server: id.0, starts: matches!(report, Report::Start), ..Self::default() }
            }
        };
        Self { broke: broken.map(|it| it.rule.name().to_owned()), ..happening }
    }

    fn of_call(phase: Phase, call: &Call, arrivals: Arrivals) -> Self {
        let way = |arrival: Option<usize>, is_traced| {
            arrival.map_or(if is_traced { Way::Lost } else { Way::Unknown }, Way::Arrives)
        };
        let (from, to) = (call.from.0, call.to.0);
        let (server, arrived, sent) = match phase {
            Phase::Send => {
                let way = way(call.received.or(call.replied), arrivals.of_requests);
                (from, None, Some(Letter { to, message: request(call), way }))
            }
            Phase::Recv => (to, Some(call.sent), None),
            Phase::Reply => {
                let way = way(call.returned, arrivals.of_replies);
                let arrived = call.received.is_none().then_some(call.sent);
                (to, arrived, Some(Letter { to: from, message: reply(call), way }))
            }
            Phase::Return => (from, call.replied, None),
        };
        Self { server, arrived, sent, ..Self::default() }
    }
}

fn request(call: &Call) -> TracedMessage {
    let (prev, count) = match &call.request.body {
        Body::Append(append) => (append.prev.index, append.count),
        _ => (0, 0),
    };
    TracedMessage {
        rpc: call.request.body.rpc(),
        term: call.request.term,
        prev,
        count,
        reply: None,
        is_doubtful: call.is_doubtful,
    }
}

fn reply(call: &Call) -> TracedMessage {
    let accepted = match call.outcome() {
        Outcome::Yes => Some(true),
        Outcome::No => Some(false),
        Outcome::ProbablyNo | Outcome::Unknown => None,
    };
    let term = call.reply.and_then(|reply| reply.term).unwrap_or(call.request.term);
    TracedMessage { reply: Some(TracedReply { term, accepted }), ..request(call) }
}
