//! The election lab's trials. `web/src/lab` counts and plots them.

use crate::Engine;
use raftlab_elections::Lab;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// The milliseconds to a leader, negative after a split vote.
    pub fn election(&self, script: &str, seed: u32) -> Result<f64, JsValue> {
        let trial = Lab::new(script).and_then(|lab| lab.trial(seed.into()));
        let trial = trial.map_err(|error| self.throw(error))?;
        Ok(trial.time as f64 / if trial.split { -1000.0 } else { 1000.0 })
    }

    /// The formula's split-vote rate at `l`, or the key of the reason why it does not apply.
    pub fn formula(&self, script: &str, l: f64) -> Result<JsValue, JsValue> {
        let lab = Lab::new(script).map_err(|error| self.throw(error))?;
        Ok(lab.formula().map_or_else(JsValue::from, |_| lab.formula_at(l).into()))
    }
}
