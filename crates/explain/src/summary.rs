//! A few words for each thing that an event did, where a caption has one sentence for all of it.

use crate::{Kind, clients, notes, paxos, raft, traced};
use raft_core::Timer;
use raftlab_run::{
    Alarm, Cause, Effect, Envelope, Fate, Frame, Loss, Message, Node, PaxosMessage, RaftMessage,
    Topic,
};
use raftlab_script::{Action, Statement};
use raftlab_words::{Phrase, phrase};

/// One thing that a node did, or that was done to the whole cluster.
#[derive(Clone, Debug)]
pub struct Summary {
    /// Who did it. `None` stands for the network or the whole cluster.
    pub node: Option<Node>,
    /// What it is about.
    pub kind: Kind,
    /// The filter that it falls under.
    pub topic: Topic,
    /// It is an outcome or a fault, and not a step on the way.
    pub major: bool,
    /// The words that follow the node's name, such as "wins term 2".
    pub words: Phrase,
}

impl Summary {
    pub(crate) fn new(node: impl Into<Node>, topic: Topic, words: Phrase) -> Self {
        Self { node: Some(node.into()), kind: Kind::Other, topic, major: false, words }
    }

    pub(crate) fn of_cluster(words: Phrase) -> Self {
        Self { node: None, kind: Kind::Other, topic: Topic::Faults, major: true, words }
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn major(self) -> Self {
        Self { major: true, ..self }
    }

    /// The words with the node's name, such as "S1 wins term 2".
    pub fn with_name(&self) -> Phrase {
        match self.node {
            Some(node) => phrase!("summary-by", node = node).with("action", self.words.clone()),
            None => self.words.clone(),
        }
    }

    /// The words with the node's name, as a sentence of their own.
    pub(crate) fn sentence(&self) -> Phrase {
        phrase!("story-sentence").with("action", self.with_name())
    }
}

/// All that the latest event did, in order.
pub fn summaries(frame: &Frame) -> Vec<Summary> {
    if frame.traced.is_some() {
        return traced::summaries(frame);
    }
    let effects = frame.effects.iter().filter_map(|effect| of_effect(frame, effect));
    let mut all: Vec<_> = of_cause(&frame.cause).into_iter().chain(effects).collect();
    if all.is_empty()
        && let Cause::Message(envelope, _) = &*frame.cause
    {
        let words = phrase!("summary-hears", server = envelope.from);
        all.push(Summary::new(envelope.to, topic(&envelope.message), words));
    }
    all
}

fn topic(message: &Message) -> Topic {
    match message {
        _ if message.is_routine() => Topic::Heartbeats,
        Message::Request(_) | Message::Reply(..) => Topic::Clients,
        Message::Raft(
            RaftMessage::RequestVote(_)
            | RaftMessage::VoteReply(_)
            | RaftMessage::PreVote(_)
            | RaftMessage::PreVoteReply(_),
        )
        | Message::Paxos(PaxosMessage::Prepare { .. } | PaxosMessage::Promise { .. }) => {
            Topic::Elections
        }
        Message::Raft(_) | Message::Paxos(_) | Message::Traced(_) => Topic::Log,
    }
}

fn of_lost_message(envelope: &Envelope) -> Summary {
    let topic = if envelope.message.is_routine() { Topic::Heartbeats } else { Topic::Faults };
    Summary::new(envelope.to, topic, phrase!("summary-misses", server = envelope.from))
}

pub(crate) fn of_cause(cause: &Cause) -> Option<Summary> {
    Some(match cause {
        Cause::Start => Summary::of_cluster(phrase!("caption-start")),
        Cause::Rewind { .. } => Summary::of_cluster(phrase!("caption-rewind")),
        Cause::Idle(skipped) => {
            Summary::of_cluster(phrase!("side-skips", line = skipped.as_ref()?))
        }
        Cause::Alarm(Alarm::Server(server, Timer::Heartbeat)) => {
            Summary::new(*server, Topic::Heartbeats, phrase!("summary-beats"))
        }
        // A leader sends a dead server the same entries again with every heartbeat.
        Cause::Message(envelope, Fate::Lost(Loss::ReceiverDown))
            if envelope.message.entries() > 0 =>
        {
            Summary { topic: Topic::Heartbeats, ..of_lost_message(envelope) }
        }
        Cause::Message(envelope, Fate::Lost(_)) => of_lost_message(envelope),
        Cause::Alarm(_) | Cause::Message(..) | Cause::Unknown => return None,
        Cause::Action(action, Some(node)) => return of_node_action(action, *node),
        // Each dropped message has an effect of its own.
        Cause::Action(Action::Drop(_), None) => return None,
        Cause::Action(action @ Action::Duplicate(which), None) => {
            Summary::of_cluster(script_line(action)).of_kind(Kind::Duplicated(*which))
        }
        Cause::Action(action, None) => Summary::of_cluster(script_line(action)),
    })
}

fn of_node_action(action: &Action, node: Node) -> Option<Summary> {
    let fault = |words| Summary::new(node, Topic::Faults, words).major();
    Some(match action {
        Action::Crash(_) => fault(phrase!("summary-crashes")),
        Action::Restart(_) => fault(phrase!("summary-restarts")),
        Action::Wipe(_) => fault(phrase!("summary-losesDisk")),
        Action::Pause(_) => fault(phrase!("summary-freezes")),
        Action::Resume(_) => fault(phrase!("summary-wakes")),
        Action::Heartbeat(_) => Summary::new(node, Topic::Heartbeats, phrase!("summary-beats")),
        Action::Clock(..) | Action::Timer(..) | Action::KeepAlive { .. } => {
            Summary { major: false, ..Summary::of_cluster(script_line(action)) }
        }
        _ => return None,
    })
}

fn script_line(action: &Action) -> Phrase {
    phrase!("pill-text", text = Statement::Action(action.clone()))
}

pub(crate) fn of_effect(frame: &Frame, effect: &Effect) -> Option<Summary> {
    match *effect {
        Effect::Raft(server, event) => raft::summary(frame, server, event),
        Effect::Observed(server, observation) => {
            Some(raft::observed_summary(frame, server, observation))
        }
        Effect::Paxos(server, event) => paxos::summary(frame, frame.server(server), event),
        Effect::Noted(server, note) => Some(notes::summary(frame, server, note)),
        Effect::Chosen { slot, ballot } => paxos::chosen_summary(frame, slot, ballot),
        Effect::Client(client, ref event) => clients::summary(client, event),
        Effect::Lost(ref envelope, _) => Some(of_lost_message(envelope)),
        Effect::Repeated { server, index } => {
            Some(Summary::new(server, Topic::Log, phrase!("summary-skips", index = index)))
        }
        Effect::Violated(violation) => {
            let words = phrase!("page-unsafe", property = violation.property);
            Some(Summary::of_cluster(words).of_kind(Kind::Violation))
        }
        Effect::Sent(_) | Effect::Copied { .. } => match frame.sent_by(effect)? {
            Envelope { from, to, message: Message::Reply(_, outcome), .. } => {
                clients::reply_summary(*from, *to, outcome)
            }
            _ => None,
        },
        Effect::Departed(_) | Effect::Removed { .. } | Effect::Applied { .. } => None,
    }
}
