//! The trace: one event a line, with entries as `index@term`. It is a format, like the script
//! language, and is not translated.

mod paxos;
mod raft;

use crate::{Sim, World};
use raft_core::{Laggard, Timer};
use raftlab_run::{
    Alarm, Cause, ClientEvent, Effect, Envelope, Fate, Loss, Message, Node, Note, Outcome,
};
use raftlab_script::{Duration, Rule, Text};

/// The node that a line is about, if there is one, and what the line says.
type Line = (Option<Node>, String);

/// The trace of the event at the cursor: one line for its cause, and then one for each effect. With
/// two sides, each line starts with the name of its side.
pub fn trace(sim: &Sim) -> Vec<String> {
    let position = sim.now().position;
    let mut lines = Vec::new();
    for (side, world) in sim.worlds() {
        let journal = world.journal();
        if matches!(journal.cause(), Cause::Idle(None)) {
            continue;
        }
        let side = sim.comparison().map_or_else(String::new, |_| format!("{:<5}", side.name()));
        let time = format!("{:>6}.{:03}", world.time() / 1000, world.time() % 1000);
        let effects = journal.effects().iter().filter_map(|each| effect(world, each));
        for (node, text) in [cause(journal.cause())].into_iter().chain(effects) {
            let node = node.map_or_else(|| "-".to_owned(), |node| node.to_string());
            lines.push(format!("{side}{position:>5} {time} {node:<3} {text}"));
        }
    }
    lines
}

fn cause(cause: &Cause) -> Line {
    match cause {
        Cause::Start => (None, "> scene".to_owned()),
        Cause::Unknown => (None, "> unknown".to_owned()),
        Cause::Idle(line) => (None, format!("> skips {}", line.as_deref().unwrap_or_default())),
        Cause::Rewind { .. } => (None, "> rewind".to_owned()),
        Cause::Action(action, server) => (*server, format!("> {action}")),
        Cause::Alarm(alarm) => (Some(alarm.owner()), format!("{} timer fires", alarm_name(alarm))),
        Cause::Message(envelope, fate) => {
            let Envelope { id, from, .. } = envelope;
            let kind = envelope.message.name();
            let text = match fate {
                Fate::Delivered | Fate::Unknown => format!("receives #{id} {kind} from {from}"),
                Fate::Held => format!("is paused: #{id} {kind} from {from} waits"),
                Fate::Lost(why) => format!("misses #{id} {kind} from {from}: {}", loss(*why)),
            };
            (Some(envelope.to), text)
        }
    }
}

fn alarm_name(alarm: &Alarm) -> String {
    match alarm {
        Alarm::Server(_, Timer::Election) => "election".to_owned(),
        Alarm::Server(_, Timer::Heartbeat) => "heartbeat".to_owned(),
        Alarm::Server(_, Timer::Quorum) => "quorum".to_owned(),
        Alarm::Server(_, Timer::Transfer) => "transfer".to_owned(),
        Alarm::Lease(_, lease) => format!("lease {lease}"),
        Alarm::CatchUp(_) => "catch-up".to_owned(),
        Alarm::Call(_, None) => "client".to_owned(),
        Alarm::Call(_, Some(key)) => format!("watch {key}"),
        Alarm::Renewal(_, lease) => format!("keep-alive {lease}"),
    }
}

fn effect(world: &World, effect: &Effect) -> Option<Line> {
    Some(match effect {
        Effect::Raft(server, event) => (Some((*server).into()), raft::decision(event)?),
        Effect::Paxos(server, event) => (Some((*server).into()), paxos::decision(event)?),
        Effect::Noted(server, noted) => (Some((*server).into()), note(*noted)),
        Effect::Chosen { slot, ballot } => (None, format!("CHOSEN {slot}@{ballot}")),
        Effect::Client(client, event) => (Some((*client).into()), client_event(event)),
        Effect::Sent(id) => {
            let envelope = world.network().messages().get(*id)?;
            (Some(envelope.from), format!("sends {}", message(envelope)))
        }
        Effect::Copied { original, copy } => (None, format!("#{original} is copied as #{copy}")),
        Effect::Lost(envelope, why) => {
            (Some(envelope.from), format!("loses {}: {}", message(envelope), loss(*why)))
        }
        Effect::Applied { server, index, answer } => {
            (Some((*server).into()), format!("applies {index}: {answer}"))
        }
        Effect::Repeated { server, index } => {
            (Some((*server).into()), format!("skips {index}: applied before"))
        }
        Effect::Violated(violation) => (None, format!("VIOLATION {}", violation.property.name())),
        Effect::Removed { .. } | Effect::Observed(..) | Effect::Departed(_) => return None,
    })
}

fn note(note: Note) -> String {
    let without = |rule: Rule| format!("goes on without {rule}");
    match note {
        Note::ReadByLease { left } => format!("reads under its lease: {} left", Duration(left)),
        Note::CatchUpAborted(Laggard::Stalled(id)) => format!("gives up on {id}: no progress"),
        Note::CatchUpAborted(Laggard::TooSlow(id)) => format!("gives up on {id}: too slow"),
        Note::DuplicateRejected { index } => format!("has the command at {index} already"),
        Note::ChangedBeforeCommit { .. } => without(Rule::ChangeAfterCommit),
        Note::TookLowestValue { .. } => without(Rule::HighestValue),
        Note::AcceptedLost => without(Rule::PersistAccepted),
    }
}

fn loss(loss: Loss) -> &'static str {
    match loss {
        Loss::Cut => "link cut",
        Loss::ReceiverDown => "down",
        Loss::Chance => "random loss",
        Loss::Dropped => "dropped",
    }
}

fn client_event(event: &ClientEvent) -> String {
    match event {
        ClientEvent::Called { request, to } => format!("calls {request} at {to}"),
        ClientEvent::Queued { ahead } => format!("queues it behind {ahead}"),
        ClientEvent::Redirected { to, .. } => format!("is redirected to {to}"),
        ClientEvent::ToldNoLeader { by } => format!("waits: {by} knows no leader"),
        ClientEvent::TimedOut { at, next, .. } => format!("gives up on {at}, tries {next}"),
        ClientEvent::Answered { request, answer } => {
            format!("has its answer to {request}: {answer}")
        }
        ClientEvent::Saw { key, value: new } => format!("sees {key} become {}", value(new)),
    }
}

fn value(value: &Option<Text>) -> &str {
    value.as_deref().unwrap_or("none")
}

fn message(envelope: &Envelope) -> String {
    let details = match &envelope.message {
        Message::Raft(message) => raft::details(message),
        Message::Paxos(message) => paxos::details(message, envelope.message.proposals()),
        Message::Request(request) => match request.ticket() {
            Some(ticket) => format!("command {}: {request}", ticket.number),
            None => request.to_string(),
        },
        Message::Traced(message) => format!("term {}", message.term),
        Message::Reply(_, Outcome::Answer(answer)) => format!("answer {answer}"),
        Message::Reply(_, Outcome::Redirect(Some(leader))) => format!("try {leader}"),
        Message::Reply(_, Outcome::Redirect(None)) => "no leader".to_owned(),
        Message::Reply(_, Outcome::Changes { after, values }) => {
            format!(
                "changes after {after} [{}]",
                values.iter().map(value).collect::<Vec<_>>().join(" ")
            )
        }
    };
    format!(
        "#{} {} to {} {}",
        envelope.id,
        envelope.message.name(),
        envelope.to,
        details.trim_end()
    )
}
