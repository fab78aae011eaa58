//! Why a client still waits.

use super::past::Past;
use super::{Reason, entries};
use crate::captions::brief;
use crate::survey::in_group;
use raftlab_scene::Target;
use raftlab_scene::legacy::*;
use raftlab_sim::{Alarm, Call, ClientId, Heard, Message, Request, World};
use raftlab_words::phrase;
use std::rc::Rc;

/// A command that waits is near the end of the log.
const RECENT: usize = 1000;

pub(super) fn reason(world: &World, past: &Past, client: ClientId) -> Option<Reason> {
    let last = past.latest(|it| it.node == Some(client.into()));
    let Some(call) = world.client(client)?.call() else {
        return last.map(|it| it.reason(phrase!("ask.notWaiting", client = client)));
    };
    let mut reason = Reason::new(phrase!("ask.waiting", client = client), Some(client.into()));
    let time = world.time_left(&Alarm::Call(client, None)).unwrap_or(0).div_ceil(1000);
    let key =
        if call.heard == Heard::NoLeader { "because.toldNoLeader" } else { "because.noAnswer" };
    reason.known.push(phrase!(
        key,
        client = client,
        server = call.target,
        command = brief(&call.request),
        time = time
    ));
    reason.origins.extend(last.map(|it| it.origin.clone()));
    reason.lit.extend([Target::Client(client), Target::Server(call.target)]);
    locate(world, call, &mut reason);
    if world.leader().is_none() && !world.host(call.target).in_office() {
        reason.unseen.push(phrase!("error.noLeader"));
    }
    Some(reason)
}

/// Where the command has got to.
fn locate(world: &World, call: &Call, reason: &mut Reason) {
    let (host, server) = (world.host(call.target), call.target);
    let is_it = |request: &Request| request.ticket() == call.request.ticket();
    let travelling = world.messages().filter(|envelope| match &envelope.message {
        Message::Request(request) | Message::Reply(request, _) => is_it(request),
        _ => false,
    });
    let travelling = travelling.last();
    let logged =
        (host.commit_index() + 1..=host.last_index()).rev().take(RECENT).filter(|&index| {
            host.packed_entry(index).is_some_and(|(entry, _)| {
                entry.command().and_then(Option::as_deref).is_some_and(is_it)
            })
        });
    // Of a command that is logged twice, the first is the one that is answered.
    let logged = logged.min();
    let confirmed = host.server().and_then(|it| it.confirmations(&Some(Rc::clone(&call.request))));
    let sentence = match (travelling, logged, confirmed) {
        (Some(envelope), ..) => {
            reason.lit.push(Target::Message(envelope.id));
            let key = if envelope.to.server().is_some() {
                "because.requestTravels"
            } else {
                "because.answerTravels"
            };
            phrase!(key, from = envelope.from, to = envelope.to)
        }
        _ if !host.is_up() => phrase!("error.down", server = server),
        _ if host.is_paused() => phrase!("error.paused", server = server),
        _ if host
            .paxos()
            .is_some_and(|it| logged.is_some() && host.in_office() || it.wanted().is_some()) =>
        {
            let slot = host.commit_index() + 1;
            reason.lit.push(Target::Entry(server, slot));
            phrase!("because.waitsForSlot", server = server, slot = slot)
        }
        (_, Some(index), _) if host.is_leader() => {
            let (own, unseen) = entries::count(world, host, index);
            reason.unseen.extend([phrase!("because.logged", server = server, index = index), own]);
            reason.lit.push(Target::Entry(server, index));
            return reason.unseen.extend(unseen);
        }
        (.., Some(heard)) => {
            let (configuration, heard) = (host.configuration(), heard | server.into());
            let (has, needed) = configuration.tally(heard);
            let key = if has < needed { "because.readUnconfirmed" } else { "because.readTooEarly" };
            if has < needed && host.server().is_some_and(|it| !it.has_committed_in_term()) {
                reason.unseen.push(phrase!("because.readTooEarly", server = server));
            }
            in_group(
                configuration,
                heard,
                phrase!(key, server = server, has = has, needed = needed),
            )
        }
        _ if host.is_leader() && !host.takes_requests() => {
            phrase!("caption.handingOver", server = server)
        }
        _ if call.heard == Heard::NoLeader => return,
        _ => phrase!("because.noAnswerComing"),
    };
    reason.unseen.push(sentence);
}
