//! The trace: one event a line, with entries as `index@term`. It is a format, like the script
//! language, and is not translated.

use crate::view::type_name;
use crate::{Cause, Effect, Envelope, Fate, Loss, Message, Sim, World};
use raft_core::{AppendOutcome, AppendRefusal, Event, ServerId, StepDown, Timer, VoteRefusal};

/// The lines for the latest position: its cause, then each effect.
pub fn trace(sim: &Sim) -> Vec<String> {
    let world = sim.world();
    let (whole, fraction) = (world.time() / 1000, world.time() % 1000);
    let line = |(server, text): (Option<ServerId>, String)| {
        let server = server.map_or_else(|| "-".to_owned(), |id| id.to_string());
        format!("{:>5} {whole:>6}.{fraction:03} {server:<3} {text}", sim.now().position)
    };
    let effects = world.effects().iter().filter_map(|it| effect(world, it));
    [cause(world.cause())].into_iter().chain(effects).map(line).collect()
}

fn cause(cause: &Cause) -> (Option<ServerId>, String) {
    match cause {
        Cause::Start => (None, "> scene".to_owned()),
        Cause::Rewind => (None, "> rewind".to_owned()),
        Cause::Action(action, server) => (*server, format!("> {action}")),
        Cause::Timer(server, Timer::Election) => (Some(*server), "election timer fires".to_owned()),
        Cause::Timer(server, Timer::Heartbeat) => {
            (Some(*server), "heartbeat timer fires".to_owned())
        }
        Cause::Message(envelope, fate) => {
            let (id, from, kind) = (envelope.id, envelope.from, type_name(&envelope.message));
            let text = match fate {
                Fate::Delivered => format!("receives #{id} {kind} from {from}"),
                Fate::Held => format!("is paused: #{id} {kind} from {from} waits"),
                Fate::Lost(why) => format!("misses #{id} {kind} from {from}: {}", loss(*why)),
            };
            (Some(envelope.to), text)
        }
    }
}

fn effect(world: &World, effect: &Effect) -> Option<(Option<ServerId>, String)> {
    Some(match effect {
        Effect::Decided(server, event) => (Some(*server), decision(event)?),
        Effect::Sent(id) => {
            world.message(*id).map(|it| (Some(it.from), format!("sends {}", message(it))))?
        }
        Effect::Copied { original, copy } => (None, format!("#{original} is copied as #{copy}")),
        Effect::Lost(it, why) => (Some(it.from), format!("loses {}: {}", message(it), loss(*why))),
        Effect::Applied { server, index, answer } => {
            (Some(*server), format!("applies {index}: {answer}"))
        }
        Effect::Violated(violation) => (None, format!("VIOLATION {}", violation.property.name())),
        Effect::Removed { .. } => return None,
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

fn message(envelope: &Envelope) -> String {
    let details = match &envelope.message {
        Message::RequestVote(it) => format!("last {}@{}", it.last_log.index, it.last_log.term),
        Message::VoteReply(it) => (if it.vote_granted { "granted" } else { "refused" }).to_owned(),
        Message::AppendEntries(it) => {
            let numbered = (it.prev_log_index + 1..).zip(&it.entries);
            let entries: Vec<_> =
                numbered.map(|(index, entry)| format!("{index}@{}", entry.term)).collect();
            let (index, term, entries) = (it.prev_log_index, it.prev_log_term, entries.join(" "));
            format!("prev {index}@{term} [{entries}] commit {}", it.leader_commit)
        }
        Message::AppendReply(it) => match it.outcome {
            AppendOutcome::Matched(index) => format!("match {index}"),
            AppendOutcome::Mismatch => format!("mismatch at {}", it.prev_log_index),
            AppendOutcome::StaleTerm => "stale term".to_owned(),
        },
    };
    let (kind, term) = (type_name(&envelope.message), envelope.message.term());
    format!("#{} {kind} to {} term {term} {details}", envelope.id, envelope.to)
}

/// `None` for a decision to change nothing.
fn decision(event: &Event) -> Option<String> {
    Some(match *event {
        Event::TermRaised { old, new, source } => {
            format!("term {old} -> {new}, seen from {source}")
        }
        Event::SteppedDown { reason: StepDown::HigherTerm { term, .. }, .. } => {
            format!("steps down: term {term} is higher")
        }
        Event::SteppedDown { reason: StepDown::LostElection { winner }, .. } => {
            format!("steps down: {winner} won")
        }
        Event::StaleReplyIgnored { .. } => "ignores it: stale term".to_owned(),
        Event::ElectionStarted { term, .. } => format!("is candidate in term {term}"),
        Event::VoteGranted { candidate, term } => format!("votes for {candidate} in term {term}"),
        Event::VoteRefused { candidate, reason } => {
            format!("refuses {candidate} its vote: {}", vote_refusal(reason))
        }
        Event::VoteCounted { votes, needed, .. } => format!("has {votes} votes, needs {needed}"),
        Event::VoteRepeated { voter } => format!("has counted {voter} already"),
        Event::Elected { term, .. } => format!("is leader in term {term}"),
        Event::LeaderFound { leader, term } => format!("follows {leader} in term {term}"),
        Event::AppendRefused { reason, .. } => format!("refuses: {}", append_refusal(reason)),
        Event::Truncated { first, last, mine, theirs } => {
            format!("removes {first}..{last}: has {first}@{mine}, not {first}@{theirs}")
        }
        Event::AppendAccepted { matched, added: added @ 1.., .. } => {
            format!("appends {}..{matched}", matched + 1 - added)
        }
        Event::CommitLearned { index, .. } => format!("learns commit {index}"),
        Event::Proposed { index, term } => format!("appends {index}@{term}"),
        Event::MatchRaised { follower, match_index } => {
            format!("matchIndex[{follower}] = {match_index}")
        }
        Event::NextIndexLowered { follower, next_index } => {
            format!("nextIndex[{follower}] = {next_index}")
        }
        Event::Committed { first, last, replicas } => {
            format!("commits {first}..{last}: on {replicas} servers")
        }
        Event::CommitWithheld { index, entry_term, replicas } => format!(
            "leaves {index}@{entry_term} uncommitted: on {replicas} servers, but of an older term"
        ),
        Event::VoteUnused { .. }
        | Event::AppendAccepted { .. }
        | Event::ProgressUnchanged { .. } => return None,
    })
}

fn vote_refusal(reason: VoteRefusal) -> String {
    match reason {
        VoteRefusal::StaleTerm { mine, theirs } => format!("term {theirs} is below {mine}"),
        VoteRefusal::AlreadyVoted { voted_for } => format!("voted for {voted_for}"),
        VoteRefusal::LogBehind { mine, theirs } => {
            format!("log {}@{} is behind {}@{}", theirs.index, theirs.term, mine.index, mine.term)
        }
    }
}

fn append_refusal(reason: AppendRefusal) -> String {
    match reason {
        AppendRefusal::StaleTerm { mine, theirs } => format!("term {theirs} is below {mine}"),
        AppendRefusal::Missing { prev, last } => format!("log ends at {last}, before {prev}"),
        AppendRefusal::Conflict { prev, mine, theirs } => {
            format!("has {prev}@{mine}, not {prev}@{theirs}")
        }
    }
}
