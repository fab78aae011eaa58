//! Every picture, on the canvas or in a file, starts here.

use crate::Player;
use raftlab_scene::{Look, Scene};

impl Player {
    pub fn scene(&self, look: Look) -> Scene {
        Scene::new(self.sim.world(), self.motion(), look)
    }
}
