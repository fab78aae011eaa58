//! The election lab's trials. `web/src/elections` counts them.

use crate::{Engine, typed};
use raftlab_elections::Lab;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The lab's sliders. Times are in milliseconds.
#[derive(Deserialize, Tsify)]
pub struct ElectionSetup {
    servers: u32,
    /// How many of the servers have crashed.
    down: u32,
    /// A message takes from `latency` to `latency + jitter`.
    latency: u32,
    jitter: u32,
    /// An election timeout is from `least` to `least + width`.
    least: u32,
    width: u32,
}

impl ElectionSetup {
    fn script(&self) -> String {
        let Self { servers, down, latency, jitter, least, width } = *self;
        let mut script = format!(
            "servers {servers}\nlatency {latency}..{}ms\nelection-timeout {least}..{}ms\n",
            latency + jitter,
            least + width
        );
        script.extend((1..=servers).rev().take(down as usize).map(|id| format!("crash S{id}\n")));
        script
    }
}

/// One election, from fresh timers to a leader.
#[derive(Serialize, Tsify)]
pub struct ElectionTrial {
    seed: u32,
    /// In milliseconds.
    time: f64,
    /// The first candidate did not win its term.
    split: bool,
}

/// Trials of one set-up. Its methods take an engine only for the language of their messages.
#[wasm_bindgen]
pub struct ElectionLab {
    lab: Lab,
    script: String,
}

#[wasm_bindgen]
impl ElectionLab {
    /// Throws if too few servers are up to elect anyone.
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &Engine, setup: &Ts<ElectionSetup>) -> Result<Self, JsValue> {
        let script = setup.to_rust().map_err(JsError::from)?.script();
        Ok(Self { lab: Lab::new(&script).map_err(|error| engine.throw(error))?, script })
    }

    /// Throws if a thousand terms pass with no winner.
    pub fn trial(&self, engine: &Engine, seed: u32) -> Result<Ts<ElectionTrial>, JsValue> {
        let trial = self.lab.trial(seed.into()).map_err(|error| engine.throw(error))?;
        Ok(typed(ElectionTrial { seed, time: trial.time as f64 / 1000.0, split: trial.split }))
    }

    /// A script that plays the trial with this seed, which is over within that many milliseconds.
    pub fn script(&self, seed: u32, milliseconds: u32) -> String {
        format!("seed {seed}\n{}run until leader within {milliseconds}ms", self.script)
    }

    /// Why the dissertation's formula does not apply to this set-up, if it does not.
    #[wasm_bindgen(js_name = whyFormulaFails)]
    pub fn why_formula_fails(&self, engine: &Engine) -> Option<String> {
        self.lab.formula().err().map(|key| engine.words.get(key).to_owned())
    }

    /// The formula's split-vote rate at `l`, the latency divided by the width of the timeout range.
    #[wasm_bindgen(js_name = formulaAt)]
    pub fn formula_at(&self, l: f64) -> f64 {
        self.lab.formula_at(l)
    }
}
