//! "Find a failure", in slices that the page spaces out.

use crate::{Engine, typed};
use raftlab_hunt::{Plan, Status};
use raftlab_player::narrate;
use raftlab_run::Run;
use raftlab_script::Rule;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many schedules one slice tries.
const SLICE: u32 = 4;

/// How far a hunt has come.
#[derive(Serialize, Tsify)]
#[serde(tag = "phase", rename_all = "camelCase")]
pub enum HuntStatus {
    #[serde(rename_all = "camelCase")]
    Searching {
        runs: u64,
        max_runs: u64,
        /// The length of the shortest failing script so far, once there is one.
        lines: Option<usize>,
    },
    /// The failure, as a script with captions.
    Found { lesson: String },
    /// None of that many schedules failed.
    Exhausted { runs: u64 },
}

/// A search for a schedule that breaks a safety property.
#[wasm_bindgen]
pub struct Hunt {
    search: raftlab_hunt::Hunt,
    max_runs: u64,
}

#[wasm_bindgen]
impl Hunt {
    /// Starts with a fresh seed, and with the rules that the run on show has switched. The rule
    /// `without` is off as well.
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &Engine, without: Option<String>) -> Self {
        let settings = engine.inspected().settings;
        let seed = getrandom::u32().unwrap_or_default().into();
        let mut plan = Plan { seed, protocol: settings.protocol, ..Plan::default() };
        plan.disable.extend(without.as_deref().and_then(Rule::named));
        let run = engine.player.run();
        for side in run.sides().iter().map(|side| run.frame(*side).settings) {
            if side.protocol == settings.protocol {
                plan.disable.extend(side.disabled());
            }
        }
        let is_enabled = |rule: &&Rule| !rule.is_safeguard() && settings.is_on(**rule);
        plan.enable.extend(Rule::ALL.iter().filter(is_enabled));
        Self { max_runs: plan.runs, search: raftlab_hunt::Hunt::new(plan) }
    }

    /// Does one more slice. The engine gives the language of the captions.
    pub fn work(&mut self, engine: &Engine) -> Ts<HuntStatus> {
        let max_runs = self.max_runs;
        typed(match self.search.work(SLICE) {
            Status::Working(progress) => {
                HuntStatus::Searching { runs: progress.runs, max_runs, lines: progress.lines }
            }
            Status::Found(finding) => {
                HuntStatus::Found { lesson: narrate(&finding.script, &engine.words) }
            }
            Status::Exhausted => HuntStatus::Exhausted { runs: max_runs },
        })
    }
}
