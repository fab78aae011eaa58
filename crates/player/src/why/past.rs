//! The events that led to the present, found by replaying the last of them.

use super::{Origin, Reason};
use crate::captions::{caption, deed_of, deeds, in_full, of_effect, of_sending};
use raft_core::Event;
use raftlab_run::Run;
use raftlab_scene::Target;
use raftlab_scene::legacy::*;
use raftlab_script::{Action, Property, Protocol, Side, Statement, same_name};
use raftlab_sim::{Cause, Effect, Node, Sim};
use raftlab_words::{Phrase, phrase};

/// How many positions an answer looks back.
const DEPTH: u64 = 10_000;

pub(super) enum What {
    Decided(Event),
    Paxos(paxos_core::Event),
    /// In this slot.
    Chosen(u64),
    Crashed,
    Other,
}

pub(super) struct Happening {
    pub node: Option<Node>,
    pub what: What,
    /// It belongs in the story of a failure.
    pub major: bool,
    pub caption: Phrase,
    pub origin: Origin,
}

impl Happening {
    /// The answer that it is, in the words of the one that it happened to.
    pub fn reason(&self, question: Phrase) -> Reason {
        let mut reason = Reason::new(question, self.node);
        reason.known.push(self.caption.clone());
        reason.lit.extend(self.node.and_then(Node::server).map(Target::Server));
        reason.origins.push(self.origin.clone());
        reason
    }
}

#[derive(Default)]
pub(super) struct Past {
    pub all: Vec<Happening>,
    /// Of the message that was asked about.
    pub sending: Option<Happening>,
    /// Where each property broke.
    pub broken: Vec<(Property, u64)>,
}

/// The position that the `rewind` just before the cursor went back to.
fn marked(sim: &Sim) -> Option<u64> {
    let done: Vec<_> = sim.statements().take(sim.now().line).collect();
    let Statement::Rewind(name) = done.last()? else { return None };
    let is_mark = |it: &&Statement| matches!(it, Statement::Mark(mark) if same_name(mark, name));
    Some(sim.start_of(done.iter().rposition(is_mark)?).position)
}

impl Past {
    pub fn of(sim: &Sim, side: Side, message: Option<u64>) -> Self {
        let (end, mut sim, mut past) = (sim.now().position, sim.clone(), Self::default());
        sim.seek_event(end.saturating_sub(DEPTH));
        while sim.now().position < end && sim.replay_event() {
            // Before there were two sides, there was one for both.
            let world = sim.side(side).unwrap_or(sim.world());
            let origin = |words| Origin { position: sim.now().position, time: world.time(), words };
            // A caption is in the present tense, and its counts were true only then.
            let retold = |node: Option<Node>, caption: Phrase| match node.and_then(Node::server) {
                _ if sim.now().position == end => caption,
                Some(id) if world.protocol() == Protocol::Raft => {
                    phrase!("ask.thenInTerm", term = world.host(id).packed_term())
                        .with("text", caption)
                }
                _ => phrase!("ask.then").with("text", caption),
            };
            match world.cause() {
                Cause::Start | Cause::Rewind { .. } => {
                    let kept = marked(&sim);
                    past.all.retain(|it| Some(it.origin.position) <= kept);
                    past.broken.retain(|(_, at)| Some(*at) <= kept);
                }
                Cause::Action(action, node) => {
                    let fault = matches!(
                        action,
                        Action::Crash(_)
                            | Action::Restart(_)
                            | Action::Pause(_)
                            | Action::Partition(_)
                            | Action::Cut(_)
                            | Action::Heal(_)
                    );
                    past.all.extend(deeds(world).first().filter(|_| fault).map(|deed| Happening {
                        node: *node,
                        what: if matches!(action, Action::Crash(_)) {
                            What::Crashed
                        } else {
                            What::Other
                        },
                        major: true,
                        caption: match caption(world).1 {
                            // It may have had a successor since.
                            it if it.key == "caption.crash.leader" => retold(*node, it),
                            it => it,
                        },
                        origin: origin(in_full(deed)),
                    }));
                }
                _ => {}
            }
            for effect in world.effects() {
                if let Effect::Sent(id) | Effect::Copied { copy: id, .. } = effect
                    && Some(*id) == message
                    && let Some(envelope) = world.message(*id)
                {
                    let node = Some(envelope.from);
                    let (caption, origin) =
                        (retold(node, of_sending(world, envelope)), origin(phrase!("ask.sent")));
                    past.sending =
                        Some(Happening { node, what: What::Other, major: false, caption, origin });
                }
                let what = match *effect {
                    Effect::Raft(
                        _,
                        Event::MatchRaised { .. } | Event::AppendAccepted { added: 0, .. },
                    ) => continue,
                    Effect::Raft(_, event) => What::Decided(event),
                    Effect::Paxos(_, event) => What::Paxos(event),
                    Effect::Chosen { slot, .. } => What::Chosen(slot),
                    Effect::Violated(it) => {
                        past.broken.push((it.property, sim.now().position));
                        continue;
                    }
                    Effect::Client(..) => What::Other,
                    _ => continue,
                };
                if let Some((deed, (_, caption))) =
                    deed_of(world, effect).zip(of_effect(world, effect))
                {
                    let (origin, caption) = (origin(in_full(&deed)), retold(deed.node, caption));
                    past.all.push(Happening {
                        node: deed.node,
                        what,
                        major: deed.major,
                        caption,
                        origin,
                    });
                }
            }
        }
        past
    }

    /// The latest decision that passes the test, which is told whether this server took it.
    pub fn decision(
        &self,
        node: impl Into<Node>,
        test: impl Fn(bool, Event) -> bool,
    ) -> Option<&Happening> {
        let node = Some(node.into());
        self.latest(|it| matches!(it.what, What::Decided(event) if test(it.node == node, event)))
    }

    pub fn latest(&self, test: impl Fn(&Happening) -> bool) -> Option<&Happening> {
        self.all.iter().rfind(|it| test(it))
    }
}
