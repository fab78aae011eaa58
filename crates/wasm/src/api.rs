//! The step/inject API. `web/src/simulation.ts` checks the arguments.

use crate::{Engine, to_js};
use raftlab_script::Error;
use raftlab_sim::{Run, Sim};
use wasm_bindgen::prelude::*;

impl Engine {
    fn drive<T>(
        &mut self,
        change: impl FnOnce(&mut Sim) -> Result<T, Error>,
    ) -> Result<T, JsValue> {
        self.player.drive(change).map_err(|error| self.throw(error))
    }
}

#[wasm_bindgen]
impl Engine {
    pub fn inject(&mut self, text: &str) -> Result<(), JsValue> {
        self.drive(|sim| sim.inject(text))
    }

    /// The event, or `null` if nothing can happen.
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.drive(|sim| Ok(if sim.step()? { to_js(&sim.event_view()) } else { JsValue::NULL }))
    }

    pub fn advance(&mut self, milliseconds: f64) -> Result<(), JsValue> {
        self.drive(|sim| sim.advance((milliseconds * 1000.0).round() as u64))
    }

    pub fn seek(&mut self, position: f64) -> Result<(), JsValue> {
        self.drive(|sim| {
            sim.seek(position as u64);
            Ok(())
        })
    }

    #[wasm_bindgen(js_name = lastPosition)]
    pub fn last_position(&self) -> f64 {
        self.player.sim().end().position as f64
    }

    /// With at most that many entries of each log, and keys of each store.
    pub fn view(&self, most: f64) -> JsValue {
        to_js(&self.player.sim().view_of_last(most as usize))
    }

    pub fn script(&self) -> String {
        self.player.sim().script()
    }
}
