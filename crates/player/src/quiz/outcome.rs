//! The step that answers a question, played on a copy of the run.

use crate::Player;
use crate::captions::{Weight, caption, of_effect};
use crate::lesson::Step;
use raft_core::{Event, ServerId};
use raftlab_run::Run;
use raftlab_scene::Target;
use raftlab_script::Topic;
use raftlab_sim::{Effect, Host, Sim, World};
use raftlab_words::Phrase;

pub(super) struct Outcome {
    pub before: World,
    pub after: Player,
    /// For a question of yes or no: the answer, and the last event that changed it.
    pub holds: bool,
    pub turn: Option<Phrase>,
    /// A caption for each decision.
    story: Vec<(Weight, Phrase)>,
}

impl Outcome {
    pub fn of(sim: &Sim, step: &Step, topic: &Topic) -> Self {
        let judge = |sim: &Sim, held: bool| match topic {
            Topic::Whether(condition) => sim.holds(condition),
            // A crash forgets a commit, and does not undo it.
            Topic::Committed(index) => {
                held || sim.world().hosts().iter().any(|host| host.commit_index() >= *index)
            }
            _ => false,
        };
        let mut sim = sim.clone();
        sim.seek_moment(step.start);
        let (before, mut holds) = (sim.world().clone(), judge(&sim, false));
        let (mut story, mut turn) = (Vec::new(), None);
        while sim.now().position < step.end.position && sim.replay_event() {
            let world = sim.world();
            story.extend(world.effects().iter().filter_map(|effect| of_effect(world, effect)));
            if judge(&sim, holds) != holds {
                // What a commit sets off can outweigh it in the caption.
                let commit = world.effects().iter().find(|it| {
                    matches!(
                        (topic, it),
                        (Topic::Committed(_), Effect::Raft(_, Event::Committed { .. }))
                    )
                });
                let told = commit.and_then(|it| of_effect(world, it));
                (holds, turn) = (!holds, Some(told.unwrap_or_else(|| caption(world)).1));
            }
        }
        sim.seek_moment(step.end);
        Self { before, holds: judge(&sim, holds), after: Player::new(sim), turn, story }
    }

    /// In the end. The step may have started a scene without it.
    pub fn host(&self, id: ServerId) -> Option<&Host> {
        self.after.sim.world().hosts().iter().find(|host| host.id == id)
    }

    /// The last of the weightiest captions with one of these keys, or any if none is given, that
    /// has these servers in these blanks.
    pub fn told(&self, keys: &[&str], about: &[(&str, ServerId)]) -> Option<Phrase> {
        let mut best: Option<&(Weight, Phrase)> = None;
        for told @ (weight, phrase) in &self.story {
            if (keys.is_empty() || keys.contains(&phrase.key))
                && about.iter().all(|(name, id)| phrase.blank(name) == Some(&id.to_string()))
                && best.is_none_or(|(heaviest, _)| weight >= heaviest)
            {
                best = Some(told);
            }
        }
        best.map(|(_, phrase)| phrase.clone())
    }

    /// The first sentence of what "Why?" says in the end about it.
    pub fn explained(&self, target: Target) -> Option<Phrase> {
        self.after.why(Some(target)).first()?.known.first().cloned()
    }
}
