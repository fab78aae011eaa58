//! Opening a long script in slices that the page spaces out.

use crate::Engine;
use raftlab_script::Error;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Opening(raftlab_player::Opening);

impl Engine {
    fn refuse(&self, error: Option<Error>) -> JsValue {
        error.map_or_else(
            || js_sys::Error::new(self.words.get("open.damaged")).into(),
            |it| self.throw(it),
        )
    }
}

#[wasm_bindgen]
impl Engine {
    /// `saved`: the text is from `save`.
    pub fn prepare(&self, text: &str, saved: bool) -> Result<Opening, JsValue> {
        use raftlab_player::Opening as Inner;
        let opening = if saved { Inner::saved(text) } else { Inner::script(text).map_err(Some) };
        opening.map(Opening).map_err(|error| self.refuse(error))
    }

    /// How much is done after one more slice: exactly 1 at the end.
    pub fn work(&self, opening: &mut Opening) -> Result<f64, JsValue> {
        opening.0.work().map_err(|error| self.throw(error))
    }

    pub fn adopt(&mut self, opening: Opening) -> Result<(), JsValue> {
        self.player.adopt(opening.0).map_err(|error| self.refuse(error))
    }
}
