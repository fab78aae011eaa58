//! The bridge to JavaScript. `web/src/engine.ts` gives types to the plain objects that cross it.

mod api;
mod asking;
mod controls;
mod editing;
mod elections;
mod hunting;
mod opening;
mod painter;
mod sharing;
mod stage;
mod teaching;

use js_sys::{Object, Reflect};
use raftlab_player::Player;
use raftlab_scene::Theme;
use raftlab_script::Error;
use raftlab_sim::Sim;
use raftlab_words::Words;
use serde::Serialize;
#[cfg(target_family = "wasm")]
use talc::wasm::{WasmBinning, WasmGrowAndExtend};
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
    #[allow(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Self {
        Self { player: Player::new(Sim::default()), words: Words::default(), stage: None }
    }

    /// All keys, a tab, and all their texts, each on a line. One string crosses far faster than an object.
    pub fn words(&self) -> String {
        let (mut keys, mut texts) = (String::new(), String::new());
        for (key, text) in self.words.all() {
            keys.extend([key, "\n"]);
            texts.extend([text, "\n"]);
        }
        keys + "\t" + &texts
    }
}

impl Engine {
    /// An `Error` whose message has the place and the cause, which are also its properties.
    fn throw(&self, error: Error) -> JsValue {
        let thrown = js_sys::Error::new(&self.words.say(&error.phrase()));
        let cause = self.words.say(&error.cause);
        let details =
            [("line", error.line.into()), ("column", error.column.into()), ("cause", cause.into())];
        Object::assign(&thrown, &object(details)).into()
    }
}

fn object<'a>(pairs: impl IntoIterator<Item = (&'a str, JsValue)>) -> Object {
    let object = Object::new();
    for (key, value) in pairs {
        let _ = Reflect::set(&object, &key.into(), &value);
    }
    object
}

/// Maps cross as `Map`s: set on a plain object, a user's key `__proto__` would vanish.
fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&serializer).unwrap_throw()
}

#[wasm_bindgen(js_name = lessonScript)]
pub fn lesson_script(id: &str) -> Option<String> {
    raftlab_player::lesson(id).map(str::to_owned)
}

/// The sandbox's first script, with a fresh seed that is short enough to read out.
#[wasm_bindgen(js_name = openingScript)]
pub fn opening_script() -> String {
    raftlab_player::opening(getrandom::u32().unwrap_or_default() % 100_000)
}

fn theme(name: &str) -> &'static Theme {
    Theme::named(name).unwrap_or(&Theme::LIGHT)
}

/// The theme's colours, by the names of the page's CSS variables.
#[wasm_bindgen(js_name = themeColors)]
pub fn theme_colors(name: &str) -> Object {
    let Theme { paper, card, lane, line, muted, ink, good, bad, .. } = *theme(name);
    let colors = [
        ("paper", paper),
        ("card", card),
        ("lane", lane),
        ("line", line),
        ("muted", muted),
        ("ink", ink),
        ("good", good),
        ("bad", bad),
    ];
    object(colors.map(|(name, color)| (name, color.to_string().into())))
}
