//! Captions for clients, and for what servers do for them.

use super::Weight::{Major, Minor, Notable, Routine};
use super::{Weighed, brief};
use raft_core::Event;
use raftlab_script::Command;
use raftlab_sim::{
    Cause, ClientEvent, ClientId, Effect, Envelope, Host, Message, Outcome, Request, World,
};
use raftlab_words::phrase;

/// Renewals and polls go on for ever, and would drown all else.
fn is_chore(request: &Request) -> bool {
    request.command().is_none_or(|command| matches!(**command, Command::Renew { .. }))
}

pub(super) fn of_client(client: ClientId, event: &ClientEvent) -> Weighed {
    match event {
        ClientEvent::Called { request, to } => {
            let weight = if is_chore(request) { Minor } else { Notable };
            (
                weight,
                phrase!(
                    "caption.client.calls",
                    client = client,
                    server = to,
                    command = brief(request)
                ),
            )
        }
        ClientEvent::Queued { ahead } => {
            (Notable, phrase!("caption.client.queued", client = client, ahead = ahead))
        }
        ClientEvent::Redirected { by, to } => {
            (Notable, phrase!("caption.client.redirected", client = client, by = by, server = to))
        }
        ClientEvent::ToldNoLeader { by } => {
            (Notable, phrase!("caption.client.noLeader", client = client, by = by))
        }
        ClientEvent::TimedOut { at, next, turned_away } => {
            let key =
                if *turned_away { "caption.client.movesOn" } else { "caption.client.timedOut" };
            (Notable, phrase!(key, client = client, server = at, next = next))
        }
        ClientEvent::Answered { request, answer } => {
            let weight = if is_chore(request) && !answer.is_refusal() { Minor } else { Major };
            (
                weight,
                phrase!(
                    "caption.client.answered",
                    client = client,
                    command = brief(request),
                    answer = brief(answer)
                ),
            )
        }
        ClientEvent::Saw { key, value: Some(value) } => (
            Major,
            phrase!("caption.client.saw", client = client, key = brief(key), value = brief(value)),
        ),
        ClientEvent::Saw { key, value: None } => {
            (Major, phrase!("caption.client.sawGone", client = client, key = brief(key)))
        }
    }
}

/// A server's reply that says more than the events that led to it.
pub(super) fn of_reply(
    world: &World,
    Envelope { from, to, message, .. }: &Envelope,
) -> Option<Weighed> {
    match message {
        Message::Reply(_, Outcome::Redirect(Some(leader))) => {
            Some((Minor, phrase!("caption.redirects", server = from, client = to, leader = leader)))
        }
        Message::Reply(_, Outcome::Redirect(None)) => {
            let leads = world.host(from.server()?).is_leader();
            let key = if leads { "caption.handingOver" } else { "caption.turnsAway" };
            Some((Minor, phrase!(key, server = from, client = to)))
        }
        _ => None,
    }
}

pub(super) fn of_event(world: &World, host: &Host, event: &Event) -> Option<Weighed> {
    let server = host.id;
    match *event {
        Event::ReadStarted { .. } => {
            let polls = matches!(world.cause(), Cause::Message(Envelope { message: Message::Request(it), .. }, _) if is_chore(it));
            let appends = world
                .effects()
                .iter()
                .any(|it| matches!(it, Effect::Raft(_, Event::NoOpAppended { .. })));
            let key = if appends { "caption.read.noOp" } else { "caption.read.starts" };
            Some((if polls { Routine } else { Major }, phrase!(key, server = server)))
        }
        Event::ReadConfirmed { heard, .. } => {
            let mut replies =
                world.effects().iter().filter_map(|effect| super::sent(world, effect));
            let answers =
                replies.any(|it| matches!(it.message, Message::Reply(_, Outcome::Answer(_))));
            let size = super::configuration_then(world, host, event).voters().count();
            Some((
                if answers { Major } else { Routine },
                phrase!("caption.read.confirmed", server = server, heard = heard, size = size),
            ))
        }
        _ => None,
    }
}
