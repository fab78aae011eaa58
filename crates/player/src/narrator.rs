//! Chooses which caption stays up, since events come faster than anyone reads.

use crate::Seconds;
use crate::captions::{Fired, Weight, caption, fired, sent, status};
use raftlab_script::Side;
use raftlab_sim::{Sim, World};
use raftlab_words::{Phrase, phrase};

/// After this long with no news, the caption goes back to how things stand.
pub(crate) const MEMORY: Seconds = 6.0;

#[derive(Default)]
pub(crate) struct Narrator {
    shown: Option<Shown>,
    /// A refused vote that came too soon after it. It follows, unless other news has overtaken it.
    waiting: Option<Shown>,
}

struct Shown {
    phrase: Phrase,
    weight: Weight,
    age: Seconds,
    /// On each side: the one message that its event sent, and the rules that it fired.
    details: [(Option<u64>, Fired); 2],
}

impl Shown {
    fn new(sim: &Sim, weight: Weight, phrase: Phrase) -> Self {
        let mut details: [_; 2] = Default::default();
        for (side, world) in sim.worlds() {
            let mut messages = world.effects().iter().filter_map(|effect| sent(world, effect));
            let message = messages.next().filter(|_| messages.next().is_none()).map(|it| it.id);
            details[side as usize] = (message, fired(world));
        }
        Self { phrase, weight, age: 0.0, details }
    }
}

/// Side by side: what both say, or else the weightier, under its title.
fn of_both(sim: &Sim, tell: fn(&World) -> (Weight, Phrase)) -> (Weight, Phrase) {
    let left = tell(sim.world());
    let Some(comparison) = sim.comparison() else { return left };
    let right = tell(&comparison.right);
    if left == right {
        return left;
    }
    let (side, (weight, text)) = if left.0 > right.0 { (0, left) } else { (1, right) };
    (weight, phrase!("side.says", side = comparison.titles[side]).with("text", text))
}

impl Narrator {
    /// Call after each position while playing.
    pub fn observe(&mut self, sim: &Sim) {
        let (weight, phrase) = of_both(sim, caption);
        let gives_way = |shown: &Shown| {
            weight >= shown.weight.max(Weight::Major)
                || weight > shown.weight
                || shown.age > if weight >= shown.weight.min(Weight::Notable) { 1.5 } else { 3.0 }
        };
        if weight > Weight::Routine && self.shown.as_ref().is_none_or(gives_way) {
            self.show(sim, weight, phrase);
        } else if weight >= Weight::Notable {
            let refusal = matches!(phrase.key, "caption.voteRefused" | "caption.preVote.refused");
            self.waiting = refusal.then(|| Shown::new(sim, weight, phrase));
        }
    }

    /// Tells of the latest position, however little happened there.
    pub fn dwell(&mut self, sim: &Sim) {
        let (weight, phrase) = of_both(sim, caption);
        self.show(sim, weight, phrase);
    }

    fn show(&mut self, sim: &Sim, weight: Weight, phrase: Phrase) {
        (self.shown, self.waiting) = (Some(Shown::new(sim, weight, phrase)), None);
    }

    pub fn age(&mut self, time: Seconds) {
        let Some(shown) = &mut self.shown else { return };
        shown.age += time;
        let stay = match shown.weight {
            Weight::Idle | Weight::Routine => 0.0,
            Weight::Notable | Weight::Major if self.waiting.is_some() => 2.5,
            _ => MEMORY,
        };
        if shown.age > stay {
            self.shown = self.waiting.take().filter(|_| stay < MEMORY);
        }
    }

    pub fn is_silent(&self) -> bool {
        self.shown.is_none()
    }

    pub fn phrase(&self, sim: &Sim) -> Phrase {
        match &self.shown {
            Some(shown) => shown.phrase.clone(),
            None => of_both(sim, |world| (Weight::Routine, status(world))).1,
        }
    }

    pub fn message(&self, side: Side) -> Option<u64> {
        self.shown.as_ref()?.details[side as usize].0
    }

    pub fn fired(&self, side: Side) -> Option<&Fired> {
        self.shown.as_ref().map(|shown| &shown.details[side as usize].1)
    }
}
