//! The page's own texts, formatted by the same code as the engine's.

use crate::Engine;
use js_sys::{Array, Object};
use raftlab_words::{Numeric, Value, Words};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const MESSAGE_IDS: &str = raftlab_words::TYPESCRIPT_IDS;

/// Formats messages in one language. It shares nothing with an engine, so the page can still speak
/// after one has panicked.
#[wasm_bindgen]
pub struct Formatter(Words);

#[wasm_bindgen]
impl Formatter {
    /// The text of a message. Each property of `variables` is a number or a string.
    pub fn say(&self, id: &str, variables: Option<Object>) -> String {
        let entries =
            variables.iter().flat_map(Object::entries).map(JsCast::unchecked_into::<Array>);
        let (names, values): (Vec<_>, Vec<_>) = entries
            .map(|entry| (entry.get(0).as_string().unwrap_or_default(), value_of(&entry.get(1))))
            .unzip();
        let variables: Vec<_> = names.iter().map(String::as_str).zip(values).collect();
        self.0.format(id, &variables)
    }
}

#[wasm_bindgen]
impl Engine {
    /// A formatter for the language that the engine speaks at present.
    pub fn formatter(&self) -> Formatter {
        Formatter(self.words.clone())
    }
}

fn value_of(value: &JsValue) -> Value {
    match value.as_f64() {
        Some(number) => number.value(),
        None => Value::Text(value.as_string().unwrap_or_default()),
    }
}
