//! Words for what clients do, and for what servers reply to them.

use crate::wording::brief;
use crate::{Caption, Kind, Summary, Weight};
use raftlab_run::{Answer, ClientEvent, ClientId, Node, Outcome, Request, Server, Topic, Unserved};
use raftlab_script::Command;
use raftlab_words::phrase;

/// Whether a request is a poll or a renewal. These go on for ever, and would drown all other news.
pub(crate) fn is_periodic(request: &Request) -> bool {
    request.command().is_none_or(|command| matches!(**command, Command::Renew { .. }))
}

pub(crate) fn caption(client: ClientId, event: &ClientEvent) -> Caption {
    match event {
        ClientEvent::Called { request, to } => {
            let weight = if is_periodic(request) { Weight::Minor } else { Weight::Notable };
            let command = brief(request);
            let words =
                phrase!("caption-client-calls", client = client, server = to, command = command);
            Caption::new(weight, words).of_kind(Kind::ClientCalled).about(*to)
        }
        ClientEvent::Queued { ahead } => {
            Caption::notable(phrase!("caption-client-queued", client = client, ahead = ahead))
        }
        ClientEvent::Redirected { by, to } => {
            let words = phrase!("caption-client-redirected", client = client, by = by, server = to);
            Caption::notable(words).about(*to)
        }
        ClientEvent::ToldNoLeader { by } => {
            Caption::notable(phrase!("caption-client-noLeader", client = client, by = by))
        }
        ClientEvent::TimedOut { at, next, turned_away } => {
            let key =
                if *turned_away { "caption-client-movesOn" } else { "caption-client-timedOut" };
            let words = phrase!(key, client = client, server = at, next = next);
            Caption::notable(words).of_kind(Kind::ClientRetried).about(*at)
        }
        ClientEvent::Answered { request, answer: Answer::Unserved(why) } => {
            let key = match why {
                Unserved::Lost => "caption-client-lost",
                Unserved::Refused => "caption-client-refused",
                Unserved::Unknown => "caption-client-unknown",
            };
            let words = phrase!(key, client = client, command = brief(request));
            Caption::major(words).of_kind(Kind::ClientAnswered)
        }
        ClientEvent::Answered { request, answer } => {
            let is_expected = is_periodic(request) && !answer.is_refusal();
            let weight = if is_expected { Weight::Minor } else { Weight::Major };
            let words = phrase!(
                "caption-client-answered",
                client = client,
                command = brief(request),
                answer = brief(answer)
            );
            Caption::new(weight, words).of_kind(Kind::ClientAnswered)
        }
        ClientEvent::Saw { key, value: Some(value) } => {
            let words = phrase!(
                "caption-client-saw",
                client = client,
                key = brief(key),
                value = brief(value)
            );
            Caption::major(words)
        }
        ClientEvent::Saw { key, value: None } => {
            Caption::major(phrase!("caption-client-sawGone", client = client, key = brief(key)))
        }
    }
}

pub(crate) fn summary(client: ClientId, event: &ClientEvent) -> Option<Summary> {
    let plain = |words| Summary::new(client, Topic::Clients, words);
    Some(match event {
        ClientEvent::Called { request, .. } => {
            plain(phrase!("summary-calls", command = brief(request))).of_kind(Kind::ClientCalled)
        }
        ClientEvent::Redirected { to, .. } => plain(phrase!("summary-tries", server = to)),
        ClientEvent::TimedOut { next, .. } => {
            plain(phrase!("summary-retries", server = next)).of_kind(Kind::ClientRetried)
        }
        ClientEvent::Answered { answer, .. } => {
            plain(phrase!("summary-gets", answer = brief(answer)))
                .of_kind(Kind::ClientAnswered)
                .major()
        }
        ClientEvent::Saw { key, value: None } => plain(phrase!("stage-sawGone", key = brief(key))),
        ClientEvent::Saw { key, value: Some(value) } => {
            plain(phrase!("stage-saw", key = brief(key), value = brief(value)))
        }
        ClientEvent::Queued { .. } | ClientEvent::ToldNoLeader { .. } => return None,
    })
}

/// The caption for a server that turns a client away.
pub(crate) fn reply_caption(server: &Server, client: Node, outcome: &Outcome) -> Option<Caption> {
    let Outcome::Redirect(hint) = outcome else { return None };
    let id = server.id;
    Some(Caption::minor(match hint {
        Some(leader) => phrase!("caption-redirects", server = id, client = client, leader = leader),
        None if server.is_leader() => phrase!("caption-handingOver", server = id, client = client),
        None => phrase!("caption-turnsAway", server = id, client = client),
    }))
}

pub(crate) fn reply_summary(server: Node, client: Node, outcome: &Outcome) -> Option<Summary> {
    let words = match outcome {
        Outcome::Answer(_) => phrase!("summary-answers", client = client),
        Outcome::Redirect(_) => phrase!("summary-turnsAway", client = client),
        Outcome::Changes { .. } => return None,
    };
    Some(Summary::new(server, Topic::Clients, words))
}
