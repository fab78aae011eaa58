//! A few words for each thing that happened at a position, where a caption has one sentence.

use super::{brief, entries, sent};
use raft_core::{Event, Timer};
use raftlab_scene::is_quiet;
use raftlab_scene::journal::Topic::{Clients, Elections, Faults, Heartbeats, Log};
use raftlab_scene::journal::{Deed, Topic};
use raftlab_script::{Action, Statement};
use raftlab_sim::{
    Alarm, Cause, ClientEvent, Effect, Envelope, Fate, Loss, Message, Node, Outcome, World,
};
use raftlab_words::{Phrase, phrase};

fn deed(node: impl Into<Node>, topic: Topic, major: bool, words: Phrase) -> Deed {
    Deed { node: Some(node.into()), topic, words, major }
}

/// With the name before it.
pub(crate) fn in_full(deed: &Deed) -> Phrase {
    match deed.node {
        Some(node) => phrase!("deed.by", node = node).with("deed", deed.words.clone()),
        None => deed.words.clone(),
    }
}

pub(crate) fn deeds(world: &World) -> Vec<Deed> {
    let effects = world.effects().iter().filter_map(|effect| deed_of(world, effect));
    let mut all: Vec<_> = of_cause(world).into_iter().chain(effects).collect();
    if let (Cause::Message(envelope, _), []) = (world.cause(), &all[..]) {
        all.push(of_message(envelope, phrase!("deed.hears", server = envelope.from)));
    }
    all
}

fn of_message(envelope: &Envelope, words: Phrase) -> Deed {
    let topic = match envelope.message {
        _ if is_quiet(&envelope.message) => Heartbeats,
        Message::Request(_) | Message::Reply(..) => Clients,
        _ if ["Vote", "Prepare", "Promise"]
            .iter()
            .any(|it| envelope.message.name().contains(it)) =>
        {
            Elections
        }
        _ => Log,
    };
    deed(envelope.to, topic, false, words)
}

fn lost(envelope: &Envelope) -> Deed {
    let deed = of_message(envelope, phrase!("deed.misses", server = envelope.from));
    Deed { topic: if deed.topic == Heartbeats { Heartbeats } else { Faults }, ..deed }
}

fn of_cause(world: &World) -> Option<Deed> {
    let to_all = |words| Deed { node: None, topic: Faults, words, major: true };
    Some(match world.cause() {
        Cause::Start => to_all(phrase!("caption.start")),
        Cause::Rewind { .. } => to_all(phrase!("caption.rewind")),
        Cause::Idle(skipped) => to_all(phrase!("side.skips", line = skipped.as_ref()?)),
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat)) => {
            deed(*server, Heartbeats, false, phrase!("deed.beats"))
        }
        // A leader repeats these to a dead server with every heartbeat.
        Cause::Message(envelope, Fate::Lost(Loss::ReceiverDown))
            if envelope.message.entries() > 0 =>
        {
            Deed { topic: Heartbeats, ..lost(envelope) }
        }
        Cause::Message(envelope, Fate::Lost(_)) => lost(envelope),
        Cause::Alarm(_) | Cause::Message(..) => return None,
        Cause::Action(action, Some(node)) => match action {
            Action::Crash(_) => deed(*node, Faults, true, phrase!("deed.crashes")),
            Action::Restart(_) => deed(*node, Faults, true, phrase!("deed.restarts")),
            Action::Pause(_) => deed(*node, Faults, true, phrase!("deed.freezes")),
            Action::Resume(_) => deed(*node, Faults, true, phrase!("deed.wakes")),
            Action::Heartbeat(_) => deed(*node, Heartbeats, false, phrase!("deed.beats")),
            Action::Clock(..) | Action::Timer(..) | Action::KeepAlive { .. } => {
                Deed { major: false, ..to_all(as_line(action)) }
            }
            _ => return None,
        },
        Cause::Action(Action::Drop(_), _) => return None,
        Cause::Action(action, None) => to_all(as_line(action)),
    })
}

fn as_line(action: &Action) -> Phrase {
    phrase!("pill.text", text = Statement::Action(action.clone()))
}

pub(crate) fn deed_of(world: &World, effect: &Effect) -> Option<Deed> {
    Some(match effect {
        Effect::Raft(server, event) => {
            let (topic, major, words) = of_event(event)?;
            deed(*server, topic, major, words)
        }
        Effect::Client(client, event) => {
            let major = matches!(event, ClientEvent::Answered { .. });
            deed(*client, Clients, major, of_client(event)?)
        }
        Effect::Paxos(..) | Effect::Chosen { .. } => super::paxos::tell(world, effect)?.1?,
        Effect::Lost(envelope, _) => lost(envelope),
        Effect::Repeated { server, index } => {
            deed(*server, Log, false, phrase!("deed.skips", index = index))
        }
        Effect::Violated(it) => Deed {
            node: None,
            topic: Faults,
            words: phrase!("page.unsafe", property = it.property),
            major: true,
        },
        _ => match sent(world, effect)? {
            Envelope { from, to, message: Message::Reply(_, outcome), .. } => match outcome {
                Outcome::Answer(_) => {
                    deed(*from, Clients, false, phrase!("deed.answers", client = to))
                }
                Outcome::Redirect(_) => {
                    deed(*from, Clients, false, phrase!("deed.turnsAway", client = to))
                }
                Outcome::Changes { .. } => return None,
            },
            _ => return None,
        },
    })
}

fn of_client(event: &ClientEvent) -> Option<Phrase> {
    Some(match event {
        ClientEvent::Called { request, .. } => phrase!("deed.calls", command = brief(request)),
        ClientEvent::Redirected { to, .. } => phrase!("deed.tries", server = to),
        ClientEvent::TimedOut { next, .. } => phrase!("deed.retries", server = next),
        ClientEvent::Answered { answer, .. } => phrase!("deed.gets", answer = brief(answer)),
        ClientEvent::Saw { key, value: None } => phrase!("stage.sawGone", key = brief(key)),
        ClientEvent::Saw { key, value: Some(value) } => {
            phrase!("stage.saw", key = brief(key), value = brief(value))
        }
        ClientEvent::Queued { .. } | ClientEvent::ToldNoLeader { .. } => return None,
    })
}

fn of_event(event: &Event) -> Option<(Topic, bool, Phrase)> {
    let about = |topic, key, server| (topic, false, phrase!(key, server = server));
    let with =
        |major, key, first, last| (Log, major, phrase!(key).with("entries", entries(first, last)));
    Some(match *event {
        Event::TermRaised { new, .. } => (Elections, false, phrase!("deed.takesTerm", term = new)),
        Event::SteppedDown { was_leader, .. } => (Elections, was_leader, phrase!("deed.stepsDown")),
        Event::ElectionStarted { term, .. } => {
            (Elections, false, phrase!("deed.stands", term = term))
        }
        Event::VoteGranted { candidate, .. } => about(Elections, "deed.votes", candidate),
        Event::VoteRefused { candidate, .. } => about(Elections, "deed.refusesVote", candidate),
        Event::VoteCounted { votes, needed, .. } | Event::PreVoteCounted { votes, needed, .. } => {
            (Elections, false, phrase!("deed.counts", votes = votes, needed = needed))
        }
        Event::Elected { term, .. } => (Elections, true, phrase!("deed.wins", term = term)),
        Event::LeaderFound { leader, .. } => about(Elections, "deed.follows", leader),
        Event::PreVoteStarted { .. } => (Elections, false, phrase!("deed.preVote")),
        Event::PreVoteGranted { candidate } => about(Elections, "deed.wouldVote", candidate),
        Event::PreVoteRefused { candidate, .. } => about(Elections, "deed.wouldNot", candidate),
        Event::TransferStarted { target } => about(Elections, "deed.handsOver", target),
        Event::TransferAbandoned { .. } | Event::ChangeCancelled => {
            (Elections, false, phrase!("deed.givesUp"))
        }

        Event::AppendRefused { leader, .. } => about(Log, "deed.refuses", leader),
        Event::Truncated { first, last, .. } => with(true, "deed.strikes", first, last),
        Event::AppendAccepted { matched, added: added @ 1.., .. } => {
            with(false, "deed.stores", matched + 1 - added, matched)
        }
        Event::CommitLearned { index, .. } => (Log, false, phrase!("deed.learns", index = index)),
        Event::Proposed { index, .. }
        | Event::NoOpAppended { index, .. }
        | Event::ConfigurationAppended { index, .. } => with(true, "deed.appends", index, index),
        Event::MatchRaised { follower, match_index } => {
            (Log, false, phrase!("deed.matches", server = follower, index = match_index))
        }
        Event::NextIndexLowered { follower, .. } => about(Log, "deed.stepsBack", follower),
        Event::Committed { first, last, .. } => with(true, "deed.commits", first, last),
        Event::CommitWithheld { index, .. } => with(false, "deed.withholds", index, index),
        Event::Compacted { last, .. } => with(false, "deed.compacts", 1, last),
        Event::SnapshotSent { follower, .. } => about(Log, "deed.sendsSnapshot", follower),
        Event::SnapshotInstalled { .. } => (Log, true, phrase!("deed.installs")),
        Event::ChangeStarted { members, .. } => {
            (Log, true, phrase!("deed.changes", members = members))
        }
        Event::ReadStarted { .. } => (Clients, false, phrase!("deed.holdsRead")),
        Event::Unguarded(rule) => {
            (Faults, true, phrase!("deed.unguarded", rule = raftlab_run::protocol::raft_rule(rule)))
        }
        _ => return None,
    })
}
