//! The events that led to the present. A run stores none, so they are found by replaying it.

use super::{Origin, Reason, messages};
use crate::explainer::explainer;
use crate::{Kind, caption, summary};
use paxos_core::Slot;
use raft_core::{Event, ServerId};
use raftlab_run::{Cause, Effect, Frame, Node, Note, Run, Target};
use raftlab_script::{Action, Property, Side};
use raftlab_words::{Phrase, phrase};

/// How many positions an answer looks back.
const DEPTH: u64 = 10_000;

/// The event behind a [`Happening`].
#[derive(Clone, Copy)]
pub(crate) enum What {
    Raft(Event),
    Paxos(paxos_core::Event),
    Chosen(Slot),
    Noted(Note),
    Crash,
    Wipe,
    /// A restart, a pause, or a change to the network.
    OtherFault,
    Other,
}

/// Something that happened, worded as it was true then.
pub(crate) struct Happening {
    pub node: Option<Node>,
    pub what: What,
    pub kind: Kind,
    /// It belongs in the story of a violation.
    pub major: bool,
    pub caption: Phrase,
    pub origin: Origin,
}

impl Happening {
    pub fn is_at(&self, node: impl Into<Node>) -> bool {
        self.node == Some(node.into())
    }

    /// Answers a question with this happening, as known to the node that it happened at.
    pub fn answer(&self, question: Phrase) -> Reason {
        let mut reason = Reason::new(question, self.node);
        reason.known.push(self.caption.clone());
        reason.lit.extend(self.node.and_then(Node::server).map(Target::Server));
        reason.origins.push(self.origin.clone());
        reason
    }
}

/// The recent past of one side of a run.
#[derive(Default)]
pub(crate) struct Past {
    happenings: Vec<Happening>,
    /// The sending of the message that was asked about.
    sending: Option<Happening>,
    /// The position at which each property broke.
    broken: Vec<(Property, u64)>,
}

/// One position on the way to the present.
struct Replayed<'a> {
    frame: &'a Frame<'a>,
    position: u64,
    is_present: bool,
}

impl Replayed<'_> {
    fn origin(&self, words: Phrase) -> Origin {
        Origin { position: self.position, time: self.frame.time, words }
    }

    /// A caption is in the present tense, and its numbers were true only then. This says so.
    fn retold(&self, node: Option<Node>, caption: Phrase) -> Phrase {
        match node.and_then(Node::server) {
            _ if self.is_present => caption,
            Some(id) => explainer(self.frame).retold(self.frame.server(id), caption),
            None => phrase!("ask-then").with("text", caption),
        }
    }

    fn fault(&self) -> Option<Happening> {
        let Cause::Action(action, node) = &*self.frame.cause else { return None };
        let what = match action {
            Action::Crash(_) => What::Crash,
            Action::Wipe(_) => What::Wipe,
            Action::Restart(_)
            | Action::Pause(_)
            | Action::Partition(_)
            | Action::Cut(_)
            | Action::Heal(_) => What::OtherFault,
            _ => return None,
        };
        let summary = summary::of_cause(&self.frame.cause)?;
        let told = caption(self.frame);
        // A crashed leader may have had a successor since. The other captions stay true.
        let caption = match told.kind {
            Kind::LeaderCrashed => self.retold(*node, told.words),
            _ => told.words,
        };
        let origin = self.origin(summary.with_name());
        Some(Happening { node: *node, what, kind: summary.kind, major: true, caption, origin })
    }

    fn decision(&self, effect: &Effect) -> Option<Happening> {
        let what = match *effect {
            // These come with every heartbeat, and no answer needs them.
            Effect::Raft(_, Event::MatchRaised { .. } | Event::AppendAccepted { added: 0, .. }) => {
                return None;
            }
            Effect::Raft(_, event) => What::Raft(event),
            Effect::Paxos(_, event) => What::Paxos(event),
            Effect::Chosen { slot, .. } => What::Chosen(slot),
            Effect::Client(..) | Effect::Observed(..) => What::Other,
            Effect::Noted(_, note) => What::Noted(note),
            _ => return None,
        };
        let summary = summary::of_effect(self.frame, effect)?;
        let caption = caption::of_effect(self.frame, effect)?;
        Some(Happening {
            node: summary.node,
            what,
            kind: summary.kind,
            major: summary.major,
            caption: self.retold(summary.node, caption.words),
            origin: self.origin(summary.with_name()),
        })
    }

    fn sending(&self, message: u64) -> Option<Happening> {
        let envelope = self.frame.just_sent().find(|envelope| envelope.id == message)?;
        let node = Some(envelope.from);
        Some(Happening {
            node,
            what: What::Other,
            kind: Kind::Other,
            major: false,
            caption: self.retold(node, messages::purpose(self.frame, envelope)),
            origin: self.origin(phrase!("ask-sent")),
        })
    }
}

impl Past {
    /// Replays a copy of the run up to its cursor. `message` is the id of a message to look out for.
    pub fn of(run: &impl Run, side: Side, message: Option<u64>) -> Self {
        let present = run.now().position;
        let mut past = Self::default();
        let mut copy = run.clone();
        copy.seek_event(present.saturating_sub(DEPTH));
        while copy.now().position < present && copy.replay_event() {
            let position = copy.now().position;
            let replayed =
                Replayed { frame: &copy.frame(side), position, is_present: position == present };
            past.note(&replayed);
            if let Some(sending) = message.and_then(|id| replayed.sending(id)) {
                past.sending = Some(sending);
            }
        }
        past
    }

    fn note(&mut self, replayed: &Replayed) {
        match *replayed.frame.cause {
            Cause::Start => self.forget_after(None),
            Cause::Rewind { to } => self.forget_after(Some(to)),
            _ => self.happenings.extend(replayed.fault()),
        }
        for effect in replayed.frame.effects.iter() {
            match effect {
                Effect::Violated(violation) => {
                    self.broken.push((violation.property, replayed.position))
                }
                _ => self.happenings.extend(replayed.decision(effect)),
            }
        }
    }

    /// What a rewind or a new scene has undone did not lead to the present. `None` forgets all.
    fn forget_after(&mut self, last_kept: Option<u64>) {
        self.happenings.retain(|it| Some(it.origin.position) <= last_kept);
        self.broken.retain(|(_, position)| Some(*position) <= last_kept);
    }

    /// Oldest first.
    pub fn all(&self) -> &[Happening] {
        &self.happenings
    }

    pub fn sending(&self) -> Option<&Happening> {
        self.sending.as_ref()
    }

    pub fn broken_at(&self, property: Property) -> Option<u64> {
        self.broken.iter().find(|(broken, _)| *broken == property).map(|(_, position)| *position)
    }

    pub fn latest(&self, test: impl Fn(&Happening) -> bool) -> Option<&Happening> {
        self.happenings.iter().rfind(|it| test(it))
    }

    /// The latest decision of any Raft server that passes the test.
    pub fn decision(&self, test: impl Fn(Event) -> bool) -> Option<&Happening> {
        self.latest(|it| matches!(it.what, What::Raft(event) if test(event)))
    }

    /// The latest decision of one Raft server that passes the test.
    pub fn decision_of(
        &self,
        server: ServerId,
        test: impl Fn(Event) -> bool,
    ) -> Option<&Happening> {
        self.latest(|it| it.is_at(server) && matches!(it.what, What::Raft(event) if test(event)))
    }
}
