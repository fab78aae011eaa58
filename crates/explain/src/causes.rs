//! Captions for what set an event off. They are shown unless one of its effects matters as much.

use crate::explainer::explainer;
use crate::wording::brief;
use crate::{Caption, Kind, Weight, status};
use raft_core::{ServerId, Timer};
use raftlab_run::{
    Alarm, Cause, ClientId, Effect, Envelope, Fate, Frame, Loss, Message, Node, PaxosMessage,
    RaftMessage,
};
use raftlab_script::{Action, Decimal, Duration};
use raftlab_words::{Phrase, phrase};

pub(crate) fn caption(frame: &Frame) -> Caption {
    match &*frame.cause {
        Cause::Start => Caption::major(phrase!("caption-start")),
        Cause::Rewind { .. } => Caption::major(phrase!("caption-rewind")),
        Cause::Idle(None) => Caption { weight: Weight::Idle, ..status(frame) },
        Cause::Idle(Some(line)) => Caption::minor(phrase!("side-skips", line = line)),
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat)) if frame.cluster_size() > 1 => {
            Caption::routine(phrase!("caption-heartbeat", server = server))
        }
        Cause::Alarm(Alarm::Call(client, Some(key))) => {
            Caption::routine(phrase!("caption-client-polls", client = client, key = brief(key)))
        }
        Cause::Alarm(_) | Cause::Unknown => status(frame),
        Cause::Message(envelope, fate) => of_arrival(frame, envelope, *fate),
        Cause::Action(Action::KeepAlive { client, lease, every }, _) => {
            let key = match every {
                Some(_) => "caption-client-renews",
                None => "caption-client-stopsRenewing",
            };
            let time = Duration(every.unwrap_or(0));
            Caption::major(phrase!(
                key,
                client = ClientId(*client),
                lease = brief(lease),
                time = time
            ))
        }
        Cause::Action(_, Some(Node::Client(_))) => status(frame),
        Cause::Action(action, Some(Node::Server(server))) => {
            of_server_action(frame, action, *server)
        }
        Cause::Action(action, None) => Caption::major(of_network_action(frame, action)),
    }
}

fn of_arrival(frame: &Frame, envelope: &Envelope, fate: Fate) -> Caption {
    let key = match fate {
        Fate::Delivered => {
            let plain = || Caption::routine(about_message(frame, "caption-delivered", envelope));
            return explainer(frame).delivered(frame, envelope).unwrap_or_else(plain);
        }
        Fate::Held => "caption-held",
        Fate::Unknown => return status(frame),
        Fate::Lost(Loss::ReceiverDown) => "caption-lost-down",
        Fate::Lost(_) => "caption-lost-cut",
    };
    // Other messages are soon sent again, so missing one is no news.
    let is_missed = matches!(
        envelope.message,
        Message::Raft(RaftMessage::RequestVote(_)) | Message::Request(_)
    );
    let weight = if is_missed { Weight::Minor } else { Weight::Routine };
    Caption::new(weight, about_message(frame, key, envelope))
}

fn about_message(frame: &Frame, key: &'static str, envelope: &Envelope) -> Phrase {
    let kind = match &envelope.message {
        Message::Raft(RaftMessage::RequestVote(_)) => phrase!("kind-ask"),
        Message::Raft(RaftMessage::PreVote(_)) => phrase!("kind-preAsk"),
        Message::Raft(RaftMessage::AppendEntries(request)) if request.entries.is_empty() => {
            phrase!("kind-heartbeat")
        }
        Message::Raft(RaftMessage::AppendEntries(_)) => phrase!("kind-append"),
        Message::Raft(RaftMessage::InstallSnapshot(_)) => phrase!("kind-snapshot"),
        Message::Raft(RaftMessage::TimeoutNow(_)) => phrase!("kind-timeoutNow"),
        Message::Request(_) if frame.is_retry(envelope) => phrase!("kind-retry"),
        Message::Request(_) => phrase!("kind-request"),
        Message::Raft(_) | Message::Reply(..) => phrase!("kind-answer"),
        Message::Paxos(_) | Message::Traced(_) => {
            phrase!("pill-text", text = envelope.message.name())
        }
    };
    phrase!(key, from = envelope.from, to = envelope.to).with("kind", kind)
}

/// Whether a server that has just crashed was the cluster's one leader. The crash wipes its role,
/// but its followers still name it, or its first heartbeats are still on their way to them.
pub(crate) fn was_leader(frame: &Frame, server: ServerId) -> bool {
    let is_its_heartbeat = |envelope: &Envelope| {
        envelope.from == server.into()
            && envelope.message.epoch() == Some(frame.top_epoch)
            && matches!(
                envelope.message,
                Message::Raft(RaftMessage::AppendEntries(_))
                    | Message::Paxos(PaxosMessage::Heartbeat { .. })
            )
    };
    frame.leader().is_none()
        && (frame.servers.iter().any(|other| other.leader == Some(server))
            || frame.messages.iter().any(is_its_heartbeat))
}

fn of_server_action(frame: &Frame, action: &Action, server: ServerId) -> Caption {
    let words = match *action {
        Action::Crash(_) if was_leader(frame, server) => {
            let words = phrase!("caption-crash-leader", server = server);
            return Caption::major(words).of_kind(Kind::LeaderCrashed);
        }
        Action::Crash(_) => explainer(frame).crashed(frame, server),
        Action::Wipe(_) => explainer(frame).wiped(server),
        Action::Restart(_) if is_blank(frame, server) => {
            phrase!("caption-restart-wiped", server = server)
        }
        Action::Restart(_) => explainer(frame).restarted(frame, server),
        Action::Pause(_) => phrase!("caption-pause", server = server),
        Action::Resume(_) => phrase!("caption-resume", server = server),
        Action::Clock(_, rate) => {
            phrase!("caption-clock", server = server, rate = Decimal(rate.into(), 3))
        }
        Action::Timer(_, time) => phrase!("caption-timer", server = server, time = Duration(time)),
        Action::Heartbeat(_) if frame.cluster_size() > 1 => {
            phrase!("caption-heartbeat", server = server)
        }
        // If the server does compact its log, that effect outweighs this caption.
        Action::Snapshot(_) => {
            return Caption::minor(phrase!("caption-nothingToCompact", server = server));
        }
        _ => return status(frame),
    };
    Caption::major(words)
}

/// Whether a server has lost its disk, and has written nothing to it since.
fn is_blank(frame: &Frame, server: ServerId) -> bool {
    frame.settings.wiped.contains(server) && frame.server(server).epoch().round() == 0
}

fn of_network_action(frame: &Frame, action: &Action) -> Phrase {
    match (action, &*frame.effects) {
        (Action::Partition(_), _) if frame.links.cuts.is_empty() => phrase!("caption-healAll"),
        (Action::Partition(_), _) => explainer(frame).partitioned(frame),
        (Action::Cut(links), _) => phrase!("caption-cut", links = links),
        (Action::Heal(Some(links)), _) => phrase!("caption-heal", links = links),
        (Action::Heal(None), _) => phrase!("caption-healAll"),
        (_, [Effect::Lost(envelope, _)]) => about_message(frame, "caption-dropped", envelope),
        (Action::Drop(_), dropped) => phrase!("caption-droppedMany", count = dropped.len()),
        (_, copies) => match frame.just_sent().next().filter(|_| copies.len() == 1) {
            Some(copy) => about_message(frame, "caption-copied", copy),
            None => phrase!("caption-copiedMany", count = copies.len()),
        },
    }
}
