//! The canvas's colours, for the parts of the page around it.

use crate::typed;
use raftlab_scene::Theme;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The light theme stands in for an unknown one.
pub fn named(name: &str) -> &'static Theme {
    Theme::named(name).unwrap_or(&Theme::LIGHT)
}

/// A theme's colours, by the names of the page's CSS variables.
#[derive(Serialize, Tsify)]
pub struct ThemeColors {
    paper: String,
    card: String,
    lane: String,
    line: String,
    muted: String,
    ink: String,
    good: String,
    bad: String,
}

/// The colours of the theme with this name.
#[wasm_bindgen(js_name = themeColors)]
pub fn theme_colors(name: &str) -> Ts<ThemeColors> {
    let theme = named(name);
    typed(ThemeColors {
        paper: theme.paper.to_string(),
        card: theme.card.to_string(),
        lane: theme.lane.to_string(),
        line: theme.line.to_string(),
        muted: theme.muted.to_string(),
        ink: theme.ink.to_string(),
        good: theme.good.to_string(),
        bad: theme.bad.to_string(),
    })
}

/// A term's light colour, on which the theme's ink can be read.
#[wasm_bindgen(js_name = termTint)]
pub fn term_tint(theme_name: &str, term: u32) -> String {
    named(theme_name).term(term.into()).tint.to_string()
}
