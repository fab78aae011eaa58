//! What leaves the page and comes back: saved runs, pictures and films.

use crate::painter::Painter;
use crate::{Engine, theme};
use raftlab_picture::{FRAME, Picture, Style};
use raftlab_player::{Choice, Player};
use raftlab_scene::{Layer, Panel, Theme};
use raftlab_words::Words;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

const FAMILY: &str = "Inter, system-ui";

#[wasm_bindgen]
impl Engine {
    /// All that a link must carry to come back to this moment.
    pub fn save(&self) -> String {
        self.player.save()
    }

    /// The same for the start of the lesson, if there is one. With `keeps_detour`, a detour counts
    /// as part of it.
    #[wasm_bindgen(js_name = saveFromStart)]
    pub fn save_from_start(&self, keeps_detour: bool) -> Option<String> {
        self.player.lesson_from_start(keeps_detour).map(|lesson| lesson.save())
    }

    /// The script of the whole lesson, or else the run up to now.
    #[wasm_bindgen(js_name = shownScript)]
    pub fn shown_script(&self) -> String {
        self.player.script()
    }

    /// A file's text, in whichever encoding it was saved.
    pub fn decode(&self, bytes: &[u8]) -> Result<String, JsValue> {
        raftlab_script::decode(bytes).map_err(|error| self.throw(error))
    }

    /// The events that pass the filter, as a CSV file.
    #[wasm_bindgen(js_name = eventsCsv)]
    pub fn events_csv(&self) -> String {
        self.player.events_csv(&self.words)
    }

    /// A film of the whole run or of this step. Nothing if it would be too long.
    pub fn film(&self, whole: bool, frames_a_second: u32) -> Option<Film> {
        raftlab_player::Film::new(&self.player, whole, frames_a_second).map(Film)
    }
}

/// A copy of the run that is moved on by equal times.
#[wasm_bindgen]
pub struct Film(raftlab_player::Film);

#[wasm_bindgen]
impl Film {
    /// How many frames it has.
    #[wasm_bindgen(getter)]
    pub fn frames(&self) -> u32 {
        self.0.frames
    }
}

/// A canvas of 16:9 for slides.
#[wasm_bindgen]
pub struct SlideCanvas {
    pub(crate) painter: Painter,
    theme: Theme,
    /// The panel that the viewer has chosen, if it is not the script's.
    pub(crate) panel: Option<Panel>,
    words: Words,
    /// What is on the canvas, so that a film's frame repaints only what has changed.
    painted: Vec<Layer>,
    /// The step that was last painted, and its choices.
    asked: (usize, Vec<Choice>),
}

impl SlideCanvas {
    fn style(&self) -> Style<'_> {
        Style { panel: self.panel, theme: &self.theme, words: &self.words, measure: &self.painter }
    }

    pub(crate) fn paint_still(&self, player: &Player) -> Picture {
        self.paint(Picture::new(player, self.style()))
    }

    fn paint_frame(&mut self, player: &Player) -> Picture {
        let step = if player.is_on_detour() { 0 } else { player.step() };
        if self.asked.0 != step {
            self.asked = (step, player.choices(step.wrapping_sub(1)));
        }
        self.paint(Picture::with_choices(player, &self.asked.1, self.style()))
    }

    fn paint(&self, picture: Picture) -> Picture {
        let painter = &self.painter;
        for (nth, layer) in picture.layers.iter().enumerate() {
            if self.painted.get(nth) != Some(layer) {
                painter.paint(layer, Some(picture.paper));
            }
        }
        picture
    }
}

#[wasm_bindgen]
impl SlideCanvas {
    /// Paints on a canvas that is `width` pixels wide, with the panel that is on show.
    #[wasm_bindgen(constructor)]
    pub fn new(
        engine: &Engine,
        context: CanvasRenderingContext2d,
        width: f32,
        theme_name: &str,
        family: Option<String>,
    ) -> Self {
        let painter = Painter::new(context.clone(), f64::from(width / FRAME.w), family);
        let _ = context.translate(0.0, f64::from(-FRAME.y));
        let theme = theme::named(theme_name);
        let shown = engine.panels.shown();
        let panel = Some(shown).filter(|shown| *shown != engine.player.panel());
        let words = engine.words.clone();
        Self { painter, theme, panel, words, painted: Vec::new(), asked: Default::default() }
    }

    /// Paints the present moment, and returns it as SVG too.
    pub fn still(&mut self, engine: &Engine) -> String {
        self.paint_still(&engine.player).svg(FAMILY)
    }

    /// The Messages or Events panel alone, as SVG.
    pub fn journal(&self, engine: &Engine) -> String {
        let Self { painter, theme, panel, words, .. } = self;
        let style = Style { panel: None, theme, words, measure: painter };
        let player = &engine.player;
        Picture::of_journal(player, panel.unwrap_or(player.panel()), style).svg(FAMILY)
    }

    /// Paints the film's next frame.
    pub fn shoot(&mut self, Film(film): &mut Film) {
        let time = film.advance();
        film.player.filter_as_usual(self.panel);
        film.player.follow_panel(self.panel.unwrap_or(film.player.panel()), time);
        let picture = self.paint_frame(&film.player);
        film.player.follow_log(picture.log_window, time);
        self.painted = picture.layers;
    }
}
