//! The bridge between the page's TypeScript and the Rust crates.
//!
//! Each `<raft-lab>` element, and each `Raftlab.simulate` call, owns one [`Engine`]. The page calls
//! the engine's methods when the viewer acts, and calls `frame` once for each animation frame. The
//! engine then paints the canvas itself. For everything around the canvas, the page reads a
//! `Status` of plain data.
//!
//! | module | what the page does through it |
//! |---|---|
//! | `opening`, `playback`, `api` | Opens a run, and moves through it. |
//! | `actions`, `by_hand`, `settings` | Adds lines to the script. |
//! | `stage`, `painter`, `status` | Draws a frame, and finds what lies under the pointer. |
//! | `panels`, `protocol`, `answers` | Turns to a panel, and fills those that are made of DOM. |
//! | `teaching`, `editing` | Shows lessons and questions, and edits scripts. |
//! | `elections`, `hunting`, `sharing`, `handout` | Runs the election lab, the hunt and exports. |
//! | `tracing`, `report` | Reads another implementation's trace, and shows what it finds. |
//! | `formatter` | Turns the page's own messages into text. |
//!
//! Every struct that crosses derives `Tsify`, so its TypeScript type is generated, and the page
//! imports it from `#wasm`. This crate decides nothing about a protocol, and words no sentence.

#![warn(missing_docs)]

mod actions;
mod answers;
mod api;
mod by_hand;
mod editing;
mod elections;
mod formatter;
mod handout;
mod hunting;
mod opening;
mod painter;
mod panels;
mod playback;
mod protocol;
mod report;
mod settings;
mod sharing;
mod stage;
mod status;
mod target;
mod teaching;
mod theme;
mod tracing;

use js_sys::Reflect;
use raftlab_player::Player;
use raftlab_run::Frame;
use raftlab_script::Error;
use raftlab_sim::Sim;
use raftlab_words::Words;
use serde::Serialize;
#[cfg(target_family = "wasm")]
use talc::wasm::{WasmBinning, WasmGrowAndExtend};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Faster than the standard allocator. The memory stays in one piece, so that what one run frees
/// can serve any other.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::cell::TalcSyncCell<WasmGrowAndExtend, WasmBinning> =
    talc::cell::TalcSyncCell::new_wasm(WasmGrowAndExtend::new());

/// One run, and the stage that shows it, if any does.
#[wasm_bindgen]
pub struct Engine {
    player: Player,
    words: Words,
    panels: panels::Panels,
    stage: Option<stage::Stage>,
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen]
impl Engine {
    /// Holds an empty script, and speaks English.
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Self {
        Self {
            player: Player::new(Sim::default()),
            words: Words::default(),
            panels: panels::Panels::default(),
            stage: None,
        }
    }

    /// Throws if the engine has panicked. A panic leaves it borrowed for good, and wasm-bindgen
    /// then refuses this call.
    #[wasm_bindgen(js_name = checkAlive)]
    pub fn check_alive(&mut self) {}
}

impl Engine {
    /// The cluster at the cursor, on the side that the viewer is inspecting.
    fn inspected(&self) -> Frame<'_> {
        self.player.shown_frame()
    }

    /// The simulation on show. Throws if that is a trace.
    fn sim(&self) -> Result<&Sim, JsValue> {
        self.player.sim().map_err(|error| js_sys::Error::new(&self.words.say(&error.cause)).into())
    }

    /// An `Error` whose message has the place and the cause, which are also its properties.
    fn throw(&self, error: Error) -> JsValue {
        let thrown = js_sys::Error::new(&self.words.say(&error.phrase()));
        let set = |name: &str, value: JsValue| Reflect::set(&thrown, &name.into(), &value);
        set("line", error.line.into()).unwrap_throw();
        set("column", error.column.into()).unwrap_throw();
        set("cause", self.words.say(&error.cause).into()).unwrap_throw();
        thrown.into()
    }
}

/// A value as JavaScript gets it. This fails only for a whole number above 2⁵³.
fn typed<T: Tsify + Serialize>(value: T) -> Ts<T> {
    value.into_ts().unwrap_throw()
}
