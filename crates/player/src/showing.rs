//! Every picture, on the canvas or in a file, starts here.

use crate::Player;
use crate::captions::{Fired, fired};
use crate::why::conflict;
use raftlab_scene::{Look, Panel, Scene, Target};
use raftlab_script::Side;
use raftlab_sim::World;
use raftlab_words::{Phrase, phrase};

impl Player {
    /// The one that the script asks for at this moment, if a file can show it.
    pub fn panel(&self) -> Panel {
        Some(Panel::named(self.sim.world().settings().panel.name()))
            .filter(|it| it.is_drawn())
            .unwrap_or(Panel::Logs)
    }

    /// The panel that the page should turn to. A property that has just broken needs explaining,
    /// unless a lesson has chosen what to show.
    pub fn sight(&self) -> &'static str {
        let sight = self.sim.world().settings().panel;
        let chosen = self.on_track().is_some()
            && (sight != raftlab_run::Panel::Logs || self.sim.comparison().is_some());
        if !chosen && self.broken_side().is_some() { "why" } else { sight.name() }
    }

    /// Where a property broke at this very time.
    pub(crate) fn broken_side(&self) -> Option<Side> {
        self.sim.worlds().find(|(_, world)| !conflict(world).is_empty()).map(|(side, _)| side)
    }

    pub fn scene(&self, look: Look) -> Scene {
        let motions = [&self.animators[0].motion, &self.animators[1].motion];
        match self.sim.comparison() {
            Some(comparison) => {
                Scene::compare(self.sim.world(), comparison, motions, self.side, look)
            }
            None => Scene::new(self.sim.world(), motions[0], look),
        }
    }

    /// The Messages or Events panel alone.
    pub fn journal_scene(&self, look: Look) -> Scene {
        Scene::journal(self.world(), &self.animators[self.side() as usize].motion, look)
    }

    /// The one that the viewer is inspecting.
    pub fn side(&self) -> Side {
        if self.sim.comparison().is_some() { self.side } else { Side::Left }
    }

    pub fn choose_side(&mut self, side: Side) {
        self.side = side;
    }

    /// On that side.
    pub fn world(&self) -> &World {
        self.sim.side(self.side).unwrap_or(self.sim.world())
    }

    /// Outlines these, in place of what is in conflict, from the next frame on.
    pub fn light(&mut self, targets: Vec<Target>) {
        self.lit = targets;
    }

    pub(crate) fn apply_lights(&mut self) {
        let parting = self.sim.comparison().and_then(|it| it.parting);
        let parted = parting.filter(|it| it.position == self.sim.now().position);
        for (side, world) in self.sim.worlds() {
            let mut lit = conflict(world);
            lit.extend(parted.iter().flat_map(|it| it.servers.iter()).map(Target::Server));
            let chosen = side == self.side() && !self.lit.is_empty();
            self.animators[side as usize].motion.lit = if chosen { self.lit.clone() } else { lit };
        }
    }

    /// By the event that the caption tells of, or else by the latest.
    pub fn fired(&self) -> Fired {
        self.narrator.fired(self.side()).cloned().unwrap_or_else(|| fired(self.world()))
    }

    /// Which safety rules are off, if any are.
    pub fn alteration(&self) -> Option<Phrase> {
        let mut rules: Vec<_> =
            self.sim.worlds().flat_map(|(_, world)| world.settings().disabled()).collect();
        let first = *rules.first()?;
        rules.retain(|rule| *rule != first);
        let key = if rules.is_empty() { "page.altered" } else { "page.alteredMany" };
        let (_, world) = self.sim.worlds().find(|(_, world)| !world.settings().is_on(first))?;
        Some(phrase!(key, rule = first).with("protocol", raftlab_sim::name_of(world.protocol())))
    }

    /// The first property that broke, on either side.
    pub fn violation(&self) -> Option<&'static str> {
        self.sim
            .worlds()
            .find_map(|(_, world)| world.violations().first())
            .map(|it| it.property.name())
    }
}
