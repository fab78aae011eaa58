//! The canvas: its frames, and what lies where on it. Lengths are in stage units.

use crate::painter::Painter;
use crate::target::{self, Area, Target, client_named, server_named};
use crate::{Engine, theme, typed};
use raftlab_run::{self as run, Run};
use raftlab_scene::{Look, Point, Scene, Theme, event_pitch};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

/// A canvas, and what is on it.
pub struct Stage {
    painter: Painter,
    width: f32,
    height: f32,
    scene: Scene,
    theme: Theme,
    theme_name: String,
    /// What the last frame showed around the canvas.
    headline: Headline,
}

impl Stage {
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    pub fn theme(&self) -> &Theme {
        &self.theme
    }
}

/// The parts of the status that the page must show at once when they change.
#[derive(Default, PartialEq)]
struct Headline {
    position: u64,
    step: usize,
    is_playing: bool,
    is_hurrying: bool,
    caption: String,
}

/// What the page needs to know after every frame.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FrameReport {
    /// The next frame can differ from this one.
    busy: bool,
    /// More than the clock has changed, so the status is worth reading.
    has_news: bool,
    /// Why the run has stopped by itself.
    error: Option<String>,
}

#[wasm_bindgen]
impl Engine {
    /// Gives the engine a canvas. Call it again whenever that has been resized, which clears it,
    /// or its font has changed. `family` is a CSS list of font families.
    pub fn attach(
        &mut self,
        context: CanvasRenderingContext2d,
        width: f32,
        height: f32,
        pixels_per_unit: f64,
        family: Option<String>,
    ) {
        let mut painter = Painter::new(context, pixels_per_unit, family);
        painter.lend_canvas(None);
        self.stage = Some(Stage {
            painter,
            width,
            height,
            scene: Scene::default(),
            theme: Theme::LIGHT,
            theme_name: String::new(),
            headline: Headline::default(),
        });
    }

    /// Moves on by that many seconds of real time, and draws.
    pub fn frame(
        &mut self,
        context: Option<CanvasRenderingContext2d>,
        theme_name: &str,
        seconds: f32,
    ) -> Ts<FrameReport> {
        let error = self.player.frame(seconds).err().map(|error| self.words.say(&error.cause));
        self.settle_panel(seconds);
        let has_news = self.paint(context, theme_name, seconds);
        typed(FrameReport { busy: self.player.is_busy(), has_news, error })
    }

    /// What lies at a point.
    pub fn hit(&self, x: f32, y: f32) -> Option<Ts<Target>> {
        let target = self.stage.as_ref()?.scene.hit(Point { x, y })?;
        Some(target::to_page(match target {
            _ if self.player.sim().is_ok() => target,
            // A trace can only be panned and sought.
            run::Target::Moment(_) => target,
            run::Target::Entry(..) | run::Target::Log => run::Target::Log,
            _ => return None,
        }))
    }

    /// Where a server (`S1`), the `leader`, a client (`C1`), a message (`#12`) or the `wall` is drawn.
    pub fn locate(&self, name: &str) -> Option<Ts<Area>> {
        let frame = self.inspected();
        let own_name = frame.servers.iter().find(|server| frame.name_of(server.id) == name);
        let name = own_name.map_or(name.to_uppercase(), |server| server.id.to_string());
        let target = match name.strip_prefix('#') {
            Some(number) => run::Target::Message(number.parse().ok()?),
            None if name == "LEADER" => run::Target::Server(frame.leader()?.id),
            None if name == "WALL" => run::Target::Wall,
            None if name.starts_with('C') => run::Target::Client(client_named(&name)?),
            None => run::Target::Server(server_named(&name)?),
        };
        Area::of(self.stage.as_ref()?.scene.locate(target)?).map(typed)
    }

    /// Side by side, turns to the side at a point.
    #[wasm_bindgen(js_name = chooseSideAt)]
    pub fn choose_side_at(&mut self, x: f32, y: f32) {
        let scene = self.stage.as_ref().map(Stage::scene);
        if let Some(side) = scene.and_then(|scene| scene.side_at(Point { x, y })) {
            self.player.choose_side(side);
        }
    }

    /// Moves the panel's window on by a length.
    pub fn pan(&mut self, length: f32) {
        let Some(stage) = &self.stage else { return };
        let panel = self.panels.shown();
        let logs = stage.scene.log_window;
        if let Some(pitch) = event_pitch(panel) {
            self.player.pan_journal(panel, length / pitch);
        } else if logs.column_width > 0.0 {
            self.player.pan(logs, length / logs.column_width);
        }
    }
}

impl Engine {
    /// Repaints the layers that differ from the last frame's. Tells whether the headline does.
    fn paint(
        &mut self,
        context: Option<CanvasRenderingContext2d>,
        theme_name: &str,
        seconds: f32,
    ) -> bool {
        let Some(stage) = self.stage.as_mut().filter(|_| context.is_some()) else { return true };
        if stage.theme_name != theme_name {
            stage.theme = theme::named(theme_name);
            theme_name.clone_into(&mut stage.theme_name);
            stage.scene.layers.clear();
        }
        let paper = theme::host_colors(theme_name).is_none().then_some(stage.theme.paper);
        stage.painter.lend_canvas(context);
        let scene = self.player.scene(Look {
            width: stage.width,
            height: stage.height,
            panel: self.panels.shown(),
            selected: self.panels.selected(),
            theme: &stage.theme,
            words: &self.words,
            measure: &stage.painter,
            toolbar: true,
        });
        for (nth, layer) in scene.layers.iter().enumerate() {
            if stage.scene.layers.get(nth) != Some(layer) {
                stage.painter.paint(layer, paper);
            }
        }
        stage.painter.lend_canvas(None);
        self.player.follow_log(scene.log_window, seconds);
        stage.scene = scene;

        let headline = Headline {
            position: self.player.run().now().position,
            step: self.player.step(),
            is_playing: self.player.is_playing(),
            is_hurrying: self.player.is_hurrying(),
            caption: self.player.caption(&self.words),
        };
        std::mem::replace(&mut stage.headline, headline) != stage.headline
    }
}
