//! The canvas: frames, and what lies under the pointer.

use crate::painter::Painter;
use crate::{Engine, theme, to_js};
use raftlab_scene::{Look, Panel, Point, Rect, Scene, Target, Theme};
use raftlab_script::{Command, Protocol, Rule, Side};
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
    /// Of the side being inspected.
    protocol: &'static str,
    /// The protocol whose rules its servers follow: with no leader, each slot is Basic Paxos.
    follows: &'static str,
    /// Which safety rules are off.
    altered: Option<String>,
    /// Side by side: the one being inspected, and the share of the timeline at which they parted.
    side: Option<&'static str>,
    parted: Option<f64>,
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
        let mut painter = Painter::new(context, pixels_per_unit);
        painter.borrow(None);
        self.stage = Some(Stage {
            painter,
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
    pub fn frame(&mut self, context: Option<CanvasRenderingContext2d>, seconds: f32) -> JsValue {
        let error = self.player.frame(seconds).err().map(|error| self.words.say(&error.cause));
        let Some(stage) = &mut self.stage else { return JsValue::NULL };
        stage.painter.borrow(context);
        let Stage { size: (width, height), theme, panel, selected, .. } = *stage;
        let look = Look {
            width,
            height,
            panel,
            selected,
            theme,
            words: &self.words,
            measure: &stage.painter,
            toolbar: true,
        };
        let scene = self.player.scene(look);
        for (nth, layer) in scene.layers.iter().enumerate() {
            if stage.scene.layers.get(nth) != Some(layer) {
                stage.painter.paint(layer, theme.paper);
            }
        }
        stage.painter.borrow(None);
        self.player.follow_log(scene.log_window, seconds);
        stage.scene = scene;
        to_js(&self.status(theme, panel, error))
    }

    pub fn hit(&self, x: f32, y: f32) -> Option<String> {
        self.stage.as_ref()?.scene.hit(Point { x, y }).map(|target| target.to_string())
    }

    /// `[x, y, width, height]` of a target, of the `sheet` or of the `toolbar`.
    pub fn locate(&self, name: &str) -> Option<Vec<f32>> {
        let scene = &self.stage.as_ref()?.scene;
        let Rect { x, y, w, h } = match name {
            "sheet" => scene.sheet,
            "toolbar" => scene.toolbar,
            _ => scene.locate(Target::named(name)?)?,
        };
        (w > 0.0).then(|| vec![x, y, w, h])
    }

    /// Side by side, turns to the side at that point, or else to the one named.
    #[wasm_bindgen(js_name = chooseSide)]
    pub fn choose_side(&mut self, name: &str, x: f32, y: f32) {
        let pointed = self.stage.as_ref().and_then(|stage| stage.scene.side_at(Point { x, y }));
        self.player.choose_side(Side::named(name).or(pointed).unwrap_or(self.player.side()));
    }

    /// Moves the panel's window on by a length in stage units.
    pub fn pan(&mut self, length: f32) {
        let Some(Stage { panel, scene, .. }) = &self.stage else { return };
        if let Some(pitch) = panel.event_pitch() {
            return self.player.pan_journal(*panel == Panel::Events, length / pitch);
        }
        if scene.log_window.column_width > 0.0 {
            self.player.pan(scene.log_window, length / scene.log_window.column_width);
        }
    }
}

impl Engine {
    fn status(&self, theme: &Theme, panel: Panel, error: Option<String>) -> Status<'_> {
        let (player, timeline) = (&self.player, self.player.timeline());
        let (world, client) = (player.world(), player.own_client());
        let naive = world.settings().is_on(Rule::Naive);
        let color = |term| {
            if term == 0 { theme.line.mix(theme.muted, 0.3) } else { theme.term(term).solid }
        };
        let own = |command: &Command| match client {
            Some(client) if world.clients().len() > 1 => format!("{}: {command}", client.id),
            _ => command.to_string(),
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
            sight: player.sight(),
            counts: world.shows_counts(),
            now: timeline.now(),
            end: timeline.end(),
            bands: timeline
                .bands()
                .into_iter()
                .map(|(start, term)| (start, color(term).to_string()))
                .collect(),
            waiting: client.into_iter().flat_map(Client::waiting).take(99).map(own).collect(),
            answered: client
                .and_then(Client::last_answered)
                .map(|(command, answer)| [own(command), answer.to_string()]),
            violation: player.violation(),
            protocol: player.world().protocol().name(),
            follows: if naive { Protocol::Paxos } else { world.protocol() }.name(),
            altered: player.alteration().map(|it| self.words.say(&it)),
            side: player.sim().comparison().map(|_| player.side().name()),
            parted: timeline.parting(),
            panned: match panel.event_pitch() {
                Some(_) => player
                    .motion()
                    .journal
                    .anchor
                    .is_some_and(|it| it < player.sim().now().position),
                None => player.is_panned(),
            },
            error,
        }
    }
}
