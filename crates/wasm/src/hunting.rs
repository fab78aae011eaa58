//! "Find a failure", in slices that the page spaces out.

use crate::Engine;
use raftlab_hunt::{Plan, Status};
use raftlab_player::narrate;
use raftlab_script::Rule;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Hunt {
    search: raftlab_hunt::Hunt,
    /// Schedules tried, of `most`.
    pub runs: u32,
    pub most: u32,
    /// Of the shortest failing script so far; 0 for none.
    pub lines: usize,
}

#[wasm_bindgen]
impl Hunt {
    /// With a fresh seed, and the rules that the run on show has switched.
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &Engine) -> Self {
        let mut plan =
            Plan { seed: getrandom::u32().unwrap_or_default().into(), ..Plan::default() };
        plan.protocol = engine.player.world().protocol();
        for (_, world) in engine.player.sim().worlds().filter(|it| it.1.protocol() == plan.protocol)
        {
            plan.disable.extend(world.settings().disabled());
        }
        let settings = engine.player.world().settings();
        plan.enable
            .extend(Rule::ALL.iter().filter(|it| !it.is_safeguard() && settings.is_on(**it)));
        Self { runs: 0, most: plan.runs as u32, lines: 0, search: raftlab_hunt::Hunt::new(plan) }
    }

    /// Nothing until it has ended. Then the failure as a lesson, or empty text if there is none.
    pub fn work(&mut self, engine: &Engine) -> Option<String> {
        match self.search.work(4) {
            Status::Working(progress) => {
                (self.runs, self.lines) = (progress.runs as u32, progress.lines.unwrap_or(0));
                None
            }
            Status::Found(finding) => Some(narrate(&finding.script, &engine.words)),
            Status::Exhausted => Some(String::new()),
        }
    }
}
