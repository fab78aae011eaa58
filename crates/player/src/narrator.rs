//! Chooses which caption stays up, since events come faster than anyone reads.

use crate::Seconds;
use crate::captions::{Weight, caption, sent, status};
use raftlab_sim::World;
use raftlab_words::Phrase;

/// After this long with no news, the caption goes back to how things stand.
pub(crate) const MEMORY: Seconds = 6.0;

#[derive(Default)]
pub(crate) struct Narrator {
    shown: Option<Shown>,
}

struct Shown {
    phrase: Phrase,
    weight: Weight,
    age: Seconds,
    /// The one message that its event sent.
    message: Option<u64>,
}

impl Narrator {
    /// Call after each position while playing.
    pub fn observe(&mut self, world: &World) {
        let (weight, phrase) = caption(world);
        let gives_way = |shown: &Shown| {
            weight == Weight::Major
                || weight > shown.weight
                || shown.age > if weight >= shown.weight.min(Weight::Notable) { 1.5 } else { 3.0 }
        };
        if weight > Weight::Routine && self.shown.as_ref().is_none_or(gives_way) {
            self.show(world, weight, phrase);
        }
    }

    /// Tells of the latest position, however little happened there.
    pub fn dwell(&mut self, world: &World) {
        let (weight, phrase) = caption(world);
        self.show(world, weight, phrase);
    }

    fn show(&mut self, world: &World, weight: Weight, phrase: Phrase) {
        let mut messages = world.effects().iter().filter_map(|effect| sent(world, effect));
        let message = messages.next().filter(|_| messages.next().is_none()).map(|it| it.id);
        self.shown = Some(Shown { phrase, weight, age: 0.0, message });
    }

    pub fn age(&mut self, time: Seconds) {
        self.shown.take_if(|shown| {
            shown.age += time;
            shown.age > if shown.weight == Weight::Routine { 0.0 } else { MEMORY }
        });
    }

    pub fn phrase(&self, world: &World) -> Phrase {
        self.shown.as_ref().map_or_else(|| status(world), |shown| shown.phrase.clone())
    }

    pub fn message(&self) -> Option<u64> {
        self.shown.as_ref()?.message
    }
}
