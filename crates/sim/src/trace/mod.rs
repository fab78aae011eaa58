//! The trace: one event a line, with entries as `index@term`. It is a format, like the script
//! language, and is not translated.

mod decisions;
mod paxos;

use crate::{
    Alarm, Cause, ClientEvent, Effect, Envelope, Fate, Loss, Message, Node, Outcome, RaftMessage,
    Sim, World,
};
use decisions::decision;
use raft_core::{AppendOutcome, Hint, Timer};
use raftlab_script::Text;

/// The lines for the latest position: its cause, then each effect. Side by side, each line starts with
/// its side.
pub fn trace(sim: &Sim) -> Vec<String> {
    let mut lines = Vec::new();
    for (side, world) in
        sim.worlds().filter(|(_, world)| !matches!(world.cause(), Cause::Idle(None)))
    {
        let (whole, fraction) = (world.time() / 1000, world.time() % 1000);
        let side = sim.comparison().map_or_else(String::new, |_| format!("{:<5}", side.name()));
        let line = |(server, text): (Option<Node>, String)| {
            let server = server.map_or_else(|| "-".to_owned(), |id| id.to_string());
            format!("{side}{:>5} {whole:>6}.{fraction:03} {server:<3} {text}", sim.now().position)
        };
        let effects = world.effects().iter().filter_map(|it| effect(world, it));
        lines.extend([cause(world.cause())].into_iter().chain(effects).map(line));
    }
    lines
}

fn cause(cause: &Cause) -> (Option<Node>, String) {
    match cause {
        Cause::Start => (None, "> scene".to_owned()),
        Cause::Unknown => (None, "> unknown".to_owned()),
        Cause::Idle(line) => (None, format!("> skips {}", line.as_deref().unwrap_or_default())),
        Cause::Rewind { .. } => (None, "> rewind".to_owned()),
        Cause::Action(action, server) => (*server, format!("> {action}")),
        Cause::Alarm(it) => (Some(it.owner()), format!("{} timer fires", alarm(it))),
        Cause::Message(envelope, fate) => {
            let (id, from, kind) = (envelope.id, envelope.from, envelope.message.name());
            let text = match fate {
                Fate::Delivered => format!("receives #{id} {kind} from {from}"),
                Fate::Held => format!("is paused: #{id} {kind} from {from} waits"),
                Fate::Lost(why) => format!("misses #{id} {kind} from {from}: {}", loss(*why)),
            };
            (Some(envelope.to), text)
        }
    }
}

fn alarm(alarm: &Alarm) -> String {
    match alarm {
        Alarm::Server(_, Timer::Election) => "election".to_owned(),
        Alarm::Server(_, Timer::Heartbeat) => "heartbeat".to_owned(),
        Alarm::Server(_, Timer::Quorum) => "quorum".to_owned(),
        Alarm::Server(_, Timer::Transfer) => "transfer".to_owned(),
        Alarm::Lease(_, lease) => format!("lease {lease}"),
        Alarm::Call(_, None) => "client".to_owned(),
        Alarm::Call(_, Some(key)) => format!("watch {key}"),
        Alarm::Renewal(_, lease) => format!("keep-alive {lease}"),
    }
}

fn effect(world: &World, effect: &Effect) -> Option<(Option<Node>, String)> {
    Some(match effect {
        Effect::Raft(server, event) => (Some((*server).into()), decision(event)?),
        Effect::Paxos(server, event) => (Some((*server).into()), paxos::decision(event)?),
        Effect::Chosen { slot, ballot } => (None, format!("CHOSEN {slot}@{ballot}")),
        Effect::Client(client, event) => (Some((*client).into()), client_event(event)),
        Effect::Sent(id) => {
            world.message(*id).map(|it| (Some(it.from), format!("sends {}", message(it))))?
        }
        Effect::Copied { original, copy } => (None, format!("#{original} is copied as #{copy}")),
        Effect::Lost(it, why) => (Some(it.from), format!("loses {}: {}", message(it), loss(*why))),
        Effect::Applied { server, index, answer } => {
            (Some((*server).into()), format!("applies {index}: {answer}"))
        }
        Effect::Repeated { server, index } => {
            (Some((*server).into()), format!("skips {index}: applied before"))
        }
        Effect::Violated(violation) => (None, format!("VIOLATION {}", violation.property.name())),
        Effect::Removed { .. } | Effect::Observed(..) => return None,
    })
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
        Message::Raft(message) => format!("term {} {}", message.term(), raft_details(message)),
        Message::Paxos(message) => paxos::details(message, envelope.message.proposals()),
        Message::Request(request) => match request.ticket() {
            Some(ticket) => format!("command {}: {request}", ticket.number),
            None => request.to_string(),
        },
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

fn raft_details(message: &RaftMessage) -> String {
    match message {
        RaftMessage::RequestVote(it) | RaftMessage::PreVote(it) => {
            format!("last {}@{}", it.last_log.index, it.last_log.term)
        }
        RaftMessage::VoteReply(it) | RaftMessage::PreVoteReply(it) => {
            (if it.vote_granted { "granted" } else { "refused" }).to_owned()
        }
        RaftMessage::AppendEntries(it) => {
            let numbered = (it.prev_log_index + 1..).zip(&it.entries);
            let entries: Vec<_> =
                numbered.map(|(index, entry)| format!("{index}@{}", entry.term)).collect();
            let (index, term, entries) = (it.prev_log_index, it.prev_log_term, entries.join(" "));
            format!("prev {index}@{term} [{entries}] commit {}", it.leader_commit)
        }
        RaftMessage::AppendReply(it) | RaftMessage::SnapshotReply(it) => match it.outcome {
            AppendOutcome::Matched(index) => format!("match {index}"),
            AppendOutcome::Mismatch(hint) => format!(
                "mismatch at {}{}",
                it.prev_log_index,
                match hint {
                    None => String::new(),
                    Some(Hint::Length(last)) => format!(", log ends at {last}"),
                    Some(Hint::Conflict { term, first }) => format!(", term {term} from {first}"),
                }
            ),
            AppendOutcome::StaleTerm => "stale term".to_owned(),
        },
        RaftMessage::InstallSnapshot(it) => {
            format!("last {}@{}", it.snapshot.last.index, it.snapshot.last.term)
        }
        RaftMessage::TimeoutNow(_) => String::new(),
    }
}
