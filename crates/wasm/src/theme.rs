//! The canvas's colours, for the parts of the page around it.

use crate::typed;
use raftlab_scene::{Color, Theme};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A built-in theme, or one that [`host_theme`] has named. The light theme stands in for an unknown
/// one.
pub fn named(name: &str) -> Theme {
    match host_colors(name) {
        Some((background, text)) => Theme::host(background, text),
        None => *Theme::named(name).unwrap_or(&Theme::LIGHT),
    }
}

/// The background and the text colour in a name such as `host #191919 #ffffff`.
pub fn host_colors(name: &str) -> Option<(Color, Color)> {
    let (background, text) = name.strip_prefix("host #")?.split_once(" #")?;
    let color = |digits| u32::from_str_radix(digits, 16).ok().map(Color::hex);
    color(background).zip(color(text))
}

/// The name of the theme for a page with these colours, each as `0xRRGGBB`. With that theme the
/// stage paints no background.
#[wasm_bindgen(js_name = hostTheme)]
pub fn host_theme(background: u32, text: u32) -> String {
    format!("host #{background:06x} #{text:06x}")
}

/// Whether the theme with this name has light text on a dark background.
#[wasm_bindgen(js_name = isDarkTheme)]
pub fn is_dark_theme(name: &str) -> bool {
    named(name).dark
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
    crown: String,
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
        crown: theme.crown.to_string(),
    })
}

/// A term's light colour, on which the theme's ink can be read.
#[wasm_bindgen(js_name = termTint)]
pub fn term_tint(theme_name: &str, term: u32) -> String {
    named(theme_name).term(term.into()).tint.to_string()
}
