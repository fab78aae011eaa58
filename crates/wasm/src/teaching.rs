//! Questions, challenges, languages, and what the editor needs.

use crate::{Engine, theme, to_js};
use raftlab_script::Statement;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// Each is kept once and for good, however often the language changes.
    static PACKS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

#[wasm_bindgen]
impl Engine {
    /// An empty pack is English.
    #[wasm_bindgen(js_name = setLanguage)]
    pub fn set_language(&mut self, pack: String) {
        self.words = raftlab_player::words(PACKS.with_borrow_mut(|packs| {
            packs.iter().copied().find(|known| *known == pack).unwrap_or_else(|| {
                packs.push(pack.leak());
                packs[packs.len() - 1]
            })
        }));
    }

    /// A lesson's title, translated.
    pub fn prose(&self, text: &str) -> String {
        self.words.prose(text).to_owned()
    }

    /// The `Choice`s of `web/src/course/predict.ts`, for a step counted from 1.
    pub fn choices(&self, step: usize) -> JsValue {
        let mut plain: Vec<Vec<String>> = Vec::new();
        for choice in self.player.choices(step.wrapping_sub(1)) {
            let right = String::from(if choice.right { "right" } else { "" });
            let mut fields =
                vec![self.words.say(&choice.label), right, self.words.say(&choice.reason)];
            fields.extend(choice.servers.iter().map(ToString::to_string));
            plain.push(fields);
        }
        to_js(&plain)
    }

    /// Whether the challenge is met; nothing if there is none.
    pub fn goal(&self) -> Option<bool> {
        self.player.goal()
    }

    /// The caption for a challenge that is met.
    pub fn praise(&self) -> String {
        self.words.say(&self.player.praise())
    }

    /// A line for each statement, also for those ahead of the cursor.
    pub fn statements(&self) -> String {
        self.player.sim().statements().map(|statement| format!("{statement}\n")).collect()
    }

    /// How many statements are finished. Then, if the next runs the clock, how many microseconds of
    /// it have passed and are left.
    pub fn cursor(&self) -> Vec<f64> {
        let (sim, now) = (self.player.sim(), self.player.sim().now());
        let mut place = vec![now.line as f64];
        if let Some(Statement::Run(_) | Statement::RunUntil { .. }) = sim.statements().nth(now.line)
        {
            place.push((now.travel - sim.start_of(now.line).travel) as f64);
            place.push((sim.start_of(now.line + 1).travel - now.travel) as f64);
        }
        place
    }
}

/// A term's light colour, on which the theme's ink can be read.
#[wasm_bindgen(js_name = termTint)]
pub fn term_tint(theme_name: &str, term: u32) -> String {
    theme(theme_name).term(term.into()).tint.to_string()
}
