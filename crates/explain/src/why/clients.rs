//! Why a client still waits.

use super::{Past, Reason};
use crate::explainer::explainer;
use crate::wording::brief;
use raft_core::Index;
use raftlab_run::{Alarm, Call, ClientId, Envelope, Frame, Message, Request, Server, Target};
use raftlab_words::phrase;

/// A command that waits is looked for among this many entries at the end of the log.
const RECENT_ENTRIES: usize = 1000;

pub(super) fn why_waiting(frame: &Frame, past: &Past, client: ClientId) -> Option<Reason> {
    let latest = past.latest(|it| it.is_at(client));
    let Some(call) = &frame.client(client)?.call else {
        return Some(latest?.answer(phrase!("ask-notWaiting", client = client)));
    };
    let mut reason = Reason::new(phrase!("ask-waiting", client = client), Some(client.into()));
    if call.stays {
        let command = brief(&call.request);
        let stays =
            phrase!("because-stays", client = client, server = call.target, command = command);
        reason.known.push(stays);
    } else if let Some(left) = frame.time_left(&Alarm::Call(client, None)) {
        let key = if call.turned_away { "because-toldNoLeader" } else { "because-noAnswer" };
        reason.known.push(phrase!(
            key,
            client = client,
            server = call.target,
            command = brief(&call.request),
            time = left.div_ceil(1000)
        ));
    }
    reason.origins.extend(latest.map(|it| it.origin.clone()));
    reason.lit.extend([Target::Client(client), Target::Server(call.target)]);
    locate(frame, call, &mut reason);
    if frame.leader().is_none() && !frame.server(call.target).serves_clients() {
        reason.unseen.push(phrase!("error-noLeader"));
    }
    Some(reason)
}

/// Adds to the reason where the command has got to.
fn locate(frame: &Frame, call: &Call, reason: &mut Reason) {
    let server = frame.server(call.target);
    if let Some(envelope) = in_flight(frame, call) {
        let is_request = envelope.to.server().is_some();
        let key = if is_request { "because-requestTravels" } else { "because-answerTravels" };
        reason.lit.push(Target::Message(envelope.id));
        reason.unseen.push(phrase!(key, from = envelope.from, to = envelope.to));
    } else if !server.is_up() {
        reason.unseen.push(phrase!("error-down", server = server.id));
    } else if server.paused {
        reason.unseen.push(phrase!("error-paused", server = server.id));
    } else {
        let is_working =
            explainer(frame).why_unanswered(frame, call, logged_at(server, call), reason);
        if !is_working && !call.turned_away {
            reason.unseen.push(phrase!("because-noAnswerComing"));
        }
    }
}

fn is_same_command(request: &Request, call: &Call) -> bool {
    request.ticket() == call.request.ticket()
}

/// The newest message in flight that carries the command or an answer to it.
fn in_flight<'a>(frame: &'a Frame, call: &Call) -> Option<&'a Envelope> {
    let carries_it = |envelope: &&Envelope| match &envelope.message {
        Message::Request(request) | Message::Reply(request, _) => is_same_command(request, call),
        Message::Raft(_) | Message::Paxos(_) | Message::Traced(_) => false,
    };
    frame.messages.iter().filter(carries_it).last()
}

/// The first uncommitted entry that holds the command. Of two copies, the first is answered.
fn logged_at(server: &Server, call: &Call) -> Option<Index> {
    let holds_it = |&index: &Index| {
        let entry = server.entry(index);
        entry.is_some_and(|entry| entry.request().is_some_and(|it| is_same_command(it, call)))
    };
    let uncommitted = server.commit_index + 1..=server.last_index();
    uncommitted.rev().take(RECENT_ENTRIES).filter(holds_it).min()
}
