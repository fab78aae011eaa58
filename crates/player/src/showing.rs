//! Every picture, on the canvas or in a file, starts here.

use crate::Player;
use raftlab_scene::{Look, Panel, Scene};

impl Player {
    /// The one that the script asks for at this moment.
    pub fn panel(&self) -> Panel {
        Panel::named(self.sim.world().settings().sight.name())
    }

    pub fn scene(&self, look: Look) -> Scene {
        Scene::new(self.sim.world(), self.motion(), look)
    }
}
