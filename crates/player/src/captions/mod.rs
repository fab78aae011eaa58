//! A sentence for what just happened, made from the core's own events.

mod clients;
mod deeds;
mod election;
mod figure;
pub(crate) mod paxos;
mod replication;
mod status;

use crate::survey::all_on;
use paxos_core::Message::Report;
use raft_core::{Configuration, Event, Safeguard, ServerId, Timer, majority};
use raftlab_script::{Action, Decimal, Duration, Protocol, Rule};
use raftlab_sim::{
    Alarm, Cause, Effect, Envelope, Fate, Host, Loss, Message, Node, RaftMessage, World,
};
use raftlab_words::{Phrase, phrase};

pub(crate) use deeds::{deed_of, deeds, in_full};
pub use figure::Fired;
pub(crate) use figure::fired;
pub(crate) use status::{split_vote, status};

/// How much a caption matters beside others that come at nearly the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// Only the other side moved.
    Idle,
    /// Shown only when stepping by event.
    Routine,
    Minor,
    Notable,
    Major,
    /// A property has broken.
    Grave,
}

use Weight::{Grave, Major, Minor, Routine};

type Weighed = (Weight, Phrase);

pub(crate) fn caption(world: &World) -> Weighed {
    let mut best = of_cause(world);
    for effect in world.effects() {
        let candidate = match effect {
            Effect::Violated(violation) => return (Grave, crate::why::explain(world, violation)),
            _ => of_effect(world, effect),
        };
        // Of equals the later wins: it is the outcome.
        best = candidate.filter(|(weight, _)| *weight >= best.0).unwrap_or(best);
    }
    best
}

pub(crate) fn of_effect(world: &World, effect: &Effect) -> Option<Weighed> {
    match effect {
        Effect::Raft(server, Event::Unguarded(rule)) => {
            let key = match rule {
                Safeguard::PersistLog => "caption.loses.log",
                Safeguard::PersistVote => "caption.loses.vote",
                Safeguard::OneVote => "caption.unguarded.vote",
                Safeguard::ElectionRestriction => "caption.unguarded.restriction",
                Safeguard::ConsistencyCheck => "caption.unguarded.check",
                Safeguard::CurrentTermCommit => "caption.unguarded.commit",
                Safeguard::StaleTermCheck => "caption.unguarded.stale",
                Safeguard::Sessions => "caption.unguarded.repeat",
                Safeguard::ReadIndex => "caption.unguarded.read",
                Safeguard::JointConsensus => "caption.unguarded",
            };
            Some((
                Major,
                phrase!(key, server = server, rule = raftlab_run::protocol::raft_rule(*rule)),
            ))
        }
        Effect::Raft(server, event) => {
            let topics = [election::of_event, replication::of_event, clients::of_event];
            topics.iter().find_map(|of_event| of_event(world, world.host(*server), event))
        }
        Effect::Paxos(..) | Effect::Chosen { .. } => paxos::tell(world, effect).map(|it| it.0),
        Effect::Client(client, event) => Some(clients::of_client(*client, event)),
        Effect::Repeated { server, index } => {
            let weight = if world.host(*server).is_leader() { Major } else { Minor };
            Some((weight, phrase!("caption.repeated", server = server, index = index)))
        }
        _ => match sent(world, effect)? {
            Envelope {
                from, message: Message::Paxos(Report { lacks: Some(slot), .. }), ..
            } => Some((Routine, phrase!("paxos.lacks", server = from, slot = slot))),
            envelope => clients::of_reply(world, envelope),
        },
    }
}

/// Why a message was sent. The event's caption may be about another that left with it.
pub(crate) fn of_sending(world: &World, envelope: &Envelope) -> Phrase {
    use paxos_core::Event::{Accepted, Promised, Refused};
    let (server, told) = (envelope.from, caption(world).1);
    let answers = matches!(world.cause(), Cause::Message(cause, _) if cause.from == envelope.to);
    let verdict = world.effects().iter().find(|effect| {
        matches!(
            effect,
            Effect::Paxos(_, Promised { .. } | Accepted { .. } | Refused { .. })
                | Effect::Raft(
                    _,
                    Event::AppendAccepted { .. }
                        | Event::AppendRefused { .. }
                        | Event::VoteGranted { .. }
                        | Event::VoteRefused { .. }
                )
        )
    });
    if let Some((_, verdict)) = verdict.filter(|_| answers).and_then(|it| of_effect(world, it)) {
        return verdict;
    }
    let progress = told.key == "caption.matched" || told.key.starts_with("caption.committed");
    match envelope.message {
        Message::Raft(RaftMessage::InstallSnapshot(_)) => {
            phrase!("caption.snapshot.sent", server = server, follower = envelope.to)
        }
        Message::Raft(RaftMessage::AppendEntries(_)) if answers && progress => {
            phrase!("because.sendsNext", server = server, follower = envelope.to)
        }
        _ if told.key == "caption.snapshot.sent" => of_cause(world).1,
        _ => told,
    }
}

/// The configuration under which a server decided. A commit can append the next in the same event.
fn configuration_then(world: &World, host: &Host, event: &Event) -> Configuration {
    let own = world.effects().iter().filter_map(|effect| match effect {
        Effect::Raft(id, event) if *id == host.id => Some(event),
        _ => None,
    });
    let before_next = own.skip_while(|it| *it != event).find_map(|it| match it {
        Event::ConfigurationAppended { index, .. } => {
            Some(host.server()?.persistent().configuration_at(index - 1).1)
        }
        _ => None,
    });
    before_next.unwrap_or_else(|| host.configuration())
}

fn of_cause(world: &World) -> Weighed {
    match world.cause() {
        Cause::Start => (Major, phrase!("caption.start")),
        Cause::Rewind { .. } => (Major, phrase!("caption.rewind")),
        Cause::Idle(None) => (Weight::Idle, status(world)),
        Cause::Idle(Some(line)) => (Minor, phrase!("side.skips", line = line)),
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat)) if world.size() > 1 => {
            (Routine, phrase!("caption.heartbeat", server = server))
        }
        Cause::Alarm(Alarm::Call(client, Some(key))) => {
            (Routine, phrase!("caption.client.polls", client = client, key = brief(key)))
        }
        Cause::Alarm(_) => (Routine, status(world)),
        Cause::Message(envelope, fate) => paxos::contradiction(world, envelope)
            .filter(|_| *fate == Fate::Delivered)
            .unwrap_or_else(|| of_message(envelope, *fate)),
        Cause::Action(Action::KeepAlive { client, lease, every }, _) => {
            let key = if every.is_some() {
                "caption.client.renews"
            } else {
                "caption.client.stopsRenewing"
            };
            (
                Major,
                phrase!(
                    key,
                    client = raftlab_sim::ClientId(*client),
                    lease = brief(lease),
                    time = Duration(every.unwrap_or(0))
                ),
            )
        }
        Cause::Action(_, Some(Node::Client(_))) => (Routine, status(world)),
        Cause::Action(action, Some(Node::Server(server))) => {
            of_server_action(world, action, *server)
        }
        Cause::Action(action, None) => (Major, of_network_action(world, action)),
    }
}

fn of_message(envelope: &Envelope, fate: Fate) -> Weighed {
    let key = match fate {
        Fate::Delivered => "caption.delivered",
        Fate::Held => "caption.held",
        Fate::Lost(Loss::ReceiverDown) => "caption.lost.down",
        Fate::Lost(_) => "caption.lost.cut",
    };
    let matters = matches!(
        envelope.message,
        Message::Raft(RaftMessage::RequestVote(_)) | Message::Request(_)
    );
    (if matters && fate != Fate::Delivered { Minor } else { Routine }, about_message(key, envelope))
}

fn about_message(key: &'static str, envelope: &Envelope) -> Phrase {
    let kind = match &envelope.message {
        Message::Raft(RaftMessage::RequestVote(_)) => "kind.ask",
        Message::Raft(RaftMessage::PreVote(_)) => "kind.preAsk",
        Message::Raft(RaftMessage::AppendEntries(request)) if request.entries.is_empty() => {
            "kind.heartbeat"
        }
        Message::Raft(RaftMessage::AppendEntries(_)) => "kind.append",
        Message::Raft(RaftMessage::InstallSnapshot(_)) => "kind.snapshot",
        Message::Raft(RaftMessage::TimeoutNow(_)) => "kind.timeoutNow",
        Message::Request(_) => "kind.request",
        Message::Raft(_) | Message::Reply(..) => "kind.answer",
        Message::Paxos(_) => "pill.text",
    };
    phrase!(key, from = envelope.from, to = envelope.to)
        .with("kind", phrase!(kind, text = envelope.message.name()))
}

fn of_server_action(world: &World, action: &Action, server: ServerId) -> Weighed {
    // A crash wipes the role, but the followers still name their leader.
    let follows = |host: &Host| host.followed() == Some(server);
    let was_leader = world.leader().is_none() && world.hosts().iter().any(follows);
    let forgetful = !all_on(world, &[Rule::PersistVote, Rule::PersistLog, Rule::PersistPromise]);
    let key = match action {
        Action::Crash(_) if was_leader => "caption.crash.leader",
        Action::Crash(_) if forgetful => "caption.crash.forgetful",
        Action::Restart(_) if forgetful => "caption.restart.forgetful",
        Action::Crash(_) if world.protocol() != Protocol::Raft => "paxos.crash",
        Action::Restart(_) if world.protocol() != Protocol::Raft => "paxos.restart",
        Action::Crash(_) => "caption.crash",
        Action::Restart(_) => "caption.restart",
        Action::Pause(_) => "caption.pause",
        Action::Resume(_) => "caption.resume",
        Action::Clock(_, rate) => {
            return (
                Major,
                phrase!("caption.clock", server = server, rate = Decimal((*rate).into(), 3)),
            );
        }
        Action::Timer(_, time) => {
            return (Major, phrase!("caption.timer", server = server, time = Duration(*time)));
        }
        Action::Heartbeat(_) if world.size() > 1 => "caption.heartbeat",
        // If it compacts, that event has the say.
        Action::Snapshot(_) => {
            return (Minor, phrase!("caption.nothingToCompact", server = server));
        }
        _ => return (Routine, status(world)),
    };
    (Major, phrase!(key, server = server))
}

fn of_network_action(world: &World, action: &Action) -> Phrase {
    match (action, world.effects()) {
        (Action::Partition(_), _) => {
            let configuration = world.authority().configuration();
            let (members, raft) = (configuration.members, world.protocol() == Protocol::Raft);
            let key = match () {
                _ if world.network().cuts().next().is_none() => "caption.healAll",
                _ if !raft => "paxos.partition",
                _ if configuration.is_joint() => "caption.partition.joint",
                _ if members != world.servers() => "caption.partition.members",
                _ => "caption.partition",
            };
            phrase!(key, needed = majority(members.count()), members = members)
        }
        (Action::Cut(links), _) => phrase!("caption.cut", links = links),
        (Action::Heal(Some(links)), _) => phrase!("caption.heal", links = links),
        (Action::Heal(None), _) => phrase!("caption.healAll"),
        (_, [Effect::Lost(envelope, _)]) => about_message("caption.dropped", envelope),
        (Action::Drop(_), all) => phrase!("caption.droppedMany", count = all.len()),
        (_, all) => match all.first().filter(|_| all.len() == 1).and_then(|it| sent(world, it)) {
            Some(copy) => about_message("caption.copied", copy),
            None => phrase!("caption.copiedMany", count = all.len()),
        },
    }
}

/// The message that an effect put in flight.
pub(crate) fn sent<'a>(world: &'a World, effect: &Effect) -> Option<&'a Envelope> {
    match effect {
        Effect::Sent(id) | Effect::Copied { copy: id, .. } => world.message(*id),
        _ => None,
    }
}

pub(crate) fn entries(first: u64, last: u64) -> Phrase {
    if first == last {
        phrase!("entries.one", index = first)
    } else {
        phrase!("entries.many", first = first, last = last)
    }
}

/// Short enough to leave the caption its two lines.
pub(crate) fn brief(text: &impl std::fmt::Display) -> String {
    let text = text.to_string();
    match text.char_indices().nth(32) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text,
    }
}
