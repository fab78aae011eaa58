//! The step/inject API. `web/src/simulation.ts` checks the arguments.

use crate::Engine;
use raftlab_script::Error;
use raftlab_sim::{Run, Sim};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// Maps cross as `Map`s, because a user's key `__proto__` would vanish from a plain object.
fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&serializer).unwrap_throw()
}

impl Engine {
    fn drive<T>(
        &mut self,
        change: impl FnOnce(&mut Sim) -> Result<T, Error>,
    ) -> Result<T, JsValue> {
        self.sim()?;
        self.player.drive(change).map_err(|error| self.throw(error))
    }
}

#[wasm_bindgen]
impl Engine {
    /// Runs script lines at the cursor, in place of what lay ahead.
    pub fn inject(&mut self, text: &str) -> Result<(), JsValue> {
        self.drive(|sim| sim.inject(text))
    }

    /// Lets the next event happen. Returns it, or `null` if nothing can happen.
    #[wasm_bindgen(unchecked_return_type = "SimulationEvent | null")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.drive(|sim| Ok(if sim.step()? { to_js(&sim.event_view()) } else { JsValue::NULL }))
    }

    /// Runs the clock.
    pub fn advance(&mut self, milliseconds: f64) -> Result<(), JsValue> {
        self.drive(|sim| sim.advance((milliseconds * 1000.0).round() as u64))
    }

    /// Goes to the instant of a position.
    pub fn seek(&mut self, position: f64) -> Result<(), JsValue> {
        self.drive(|sim| {
            sim.seek(position as u64);
            Ok(())
        })
    }

    /// The position at which the record ends.
    #[wasm_bindgen(js_name = lastPosition)]
    pub fn last_position(&self) -> f64 {
        self.player.run().end().position as f64
    }

    /// The view, with at most that many entries of each log, and keys of each store. Its records
    /// are still `Map`s, which `readView` turns into plain objects.
    #[wasm_bindgen(unchecked_return_type = "View")]
    pub fn view(&self, most: f64) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.sim()?.view_of_last(most as usize)))
    }

    /// A script that replays to exactly the present view.
    pub fn script(&self) -> Result<String, JsValue> {
        Ok(self.sim()?.script())
    }
}
