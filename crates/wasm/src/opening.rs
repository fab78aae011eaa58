//! Opening a script. A long one is run in slices that the page spaces out.

use crate::Engine;
use raftlab_player::OpenError;
use wasm_bindgen::prelude::*;

/// A script or a saved run that is being run to its end.
#[wasm_bindgen]
pub struct Opening(raftlab_player::Opening);

impl Engine {
    fn refuse(&self, error: OpenError) -> JsValue {
        match error {
            OpenError::Script(error) => self.throw(error),
            OpenError::Damaged => js_sys::Error::new(self.words.get("open-damaged")).into(),
        }
    }
}

#[wasm_bindgen]
impl Engine {
    /// Replaces the run with a script's, all at once.
    pub fn open(&mut self, script: &str) -> Result<(), JsValue> {
        self.player.open(script).map_err(|error| self.throw(error))
    }

    /// Starts to open a script or, if `saved` is set, a text from `save`.
    pub fn prepare(&self, text: &str, saved: bool) -> Result<Opening, JsValue> {
        use raftlab_player::Opening as Inner;
        let opening =
            if saved { Inner::saved(text) } else { Inner::script(text).map_err(OpenError::Script) };
        opening.map(Opening).map_err(|error| self.refuse(error))
    }

    /// Runs one more slice, and tells how much is done: exactly 1 at the end.
    pub fn work(&self, opening: &mut Opening) -> Result<f64, JsValue> {
        opening.0.work().map_err(|error| self.throw(error))
    }

    /// Does whatever work is left, and replaces the run.
    pub fn adopt(&mut self, opening: Opening) -> Result<(), JsValue> {
        self.player.adopt(opening.0).map_err(|error| self.refuse(error))
    }
}
