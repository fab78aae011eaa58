//! The canvas: frames, and what lies under the pointer.

use crate::painter::Painter;
use crate::{Engine, theme, to_js};
use raftlab_scene::{Look, Panel, Point, Rect, Scene, Target, Theme};
use raftlab_sim::Client;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

pub struct Stage {
    painter: Painter,
    /// What is on the canvas.
    scene: Scene,
    size: (f32, f32),
    theme: &'static Theme,
    panel: Panel,
    selected: Option<Target>,
}

/// What the page shows around the canvas.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Status<'a> {
    title: Option<&'a str>,
    caption: String,
    playing: bool,
    busy: bool,
    step: usize,
    steps: usize,
    detour: bool,
    time: f64,
    position: u64,
    /// What the keyboard can reach.
    nodes: Vec<String>,
    leader: bool,
    /// The panel that the script asks for.
    sight: &'static str,
    counts: bool,
    /// Shares of the timeline.
    now: f64,
    end: f64,
    bands: Vec<(f64, String)>,
    /// Of the command box's client: its commands with no answer, and else its last with the answer.
    waiting: Vec<String>,
    answered: Option<[String; 2]>,
    violation: Option<&'static str>,
    panned: bool,
    /// Why the run stopped by itself.
    error: Option<String>,
}

#[wasm_bindgen]
impl Engine {
    /// Call again whenever the canvas has been resized, which clears it. Lengths are in stage units.
    pub fn attach(
        &mut self,
        context: CanvasRenderingContext2d,
        width: f32,
        height: f32,
        pixels_per_unit: f64,
    ) {
        self.stage = Some(Stage {
            painter: Painter::new(context, pixels_per_unit),
            scene: Scene::default(),
            size: (width, height),
            theme: &Theme::LIGHT,
            panel: Panel::Logs,
            selected: None,
        });
    }

    #[wasm_bindgen(js_name = setLook)]
    pub fn set_look(&mut self, theme_name: &str, panel: &str, selected: &str) {
        let Some(stage) = &mut self.stage else { return };
        if stage.theme != theme(theme_name) {
            stage.scene = Scene::default();
        }
        (stage.theme, stage.selected) = (theme(theme_name), Target::named(selected));
        stage.panel = Panel::named(panel);
    }

    /// Moves on by that much real time, draws, and returns the status.
    pub fn frame(&mut self, seconds: f32) -> JsValue {
        let error = self.player.frame(seconds).err().map(|error| self.words.say(&error.cause));
        let Some(stage) = &mut self.stage else { return JsValue::NULL };
        let Stage { size: (width, height), theme, panel, selected, .. } = *stage;
        let look = Look {
            width,
            height,
            panel,
            selected,
            theme,
            words: &self.words,
            measure: &stage.painter,
        };
        let scene = self.player.scene(look);
        for (nth, layer) in scene.layers().enumerate() {
            if stage.scene.layers().nth(nth) != Some(layer) {
                stage.painter.paint(layer, theme.paper);
            }
        }
        self.player.follow_log(scene.log_window, seconds);
        stage.scene = scene;
        to_js(&self.status(theme, error))
    }

    pub fn hit(&self, x: f32, y: f32) -> Option<String> {
        self.stage.as_ref()?.scene.hit(Point { x, y }).map(|target| target.to_string())
    }

    /// `[x, y, width, height]` of a target, or of the `panel`.
    pub fn locate(&self, name: &str) -> Option<Vec<f32>> {
        let scene = &self.stage.as_ref()?.scene;
        let Rect { x, y, w, h } =
            if name == "panel" { scene.panel.area } else { scene.locate(Target::named(name)?)? };
        Some(vec![x, y, w, h])
    }

    /// Moves the logs' window to the right by a length in stage units.
    pub fn pan(&mut self, length: f32) {
        let window = self.stage.as_ref().map(|stage| stage.scene.log_window);
        if let Some(window) = window.filter(|window| window.column_width > 0.0) {
            self.player.pan(window, length / window.column_width);
        }
    }
}

impl Engine {
    fn status(&self, theme: &Theme, error: Option<String>) -> Status<'_> {
        let (player, timeline) = (&self.player, self.player.timeline());
        let (world, client) = (player.sim().world(), player.own_client());
        let color = |term| {
            if term == 0 { theme.line.mix(theme.muted, 0.3) } else { theme.term(term).solid }
        };
        Status {
            title: player.title(),
            caption: player.caption(&self.words),
            playing: player.is_playing(),
            busy: player.is_busy(),
            step: player.step(),
            steps: player.steps(),
            detour: player.is_on_detour(),
            time: world.time() as f64 / 1000.0,
            position: player.sim().now().position,
            nodes: world.network().nodes().map(|node| node.to_string()).collect(),
            leader: world.leader().is_some(),
            sight: world.settings().sight.name(),
            counts: world.shows_counts(),
            now: timeline.now(),
            end: timeline.end(),
            bands: timeline
                .bands()
                .into_iter()
                .map(|(start, term)| (start, color(term).to_string()))
                .collect(),
            waiting: client
                .into_iter()
                .flat_map(Client::waiting)
                .take(99)
                .map(ToString::to_string)
                .collect(),
            answered: client
                .and_then(Client::last_answered)
                .map(|(command, answer)| [command.to_string(), answer.to_string()]),
            violation: world.violations().first().map(|violation| violation.property.name()),
            panned: player.is_panned(),
            error,
        }
    }
}
