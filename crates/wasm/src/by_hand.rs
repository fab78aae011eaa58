//! Strokes, menus and presets. Lengths are in stage units.

use crate::stage::Stage;
use crate::target::{self, Area, Target};
use crate::{Engine, typed};
use raftlab_player::{MenuChoice, Offer};
use raftlab_run as run;
use raftlab_scene::{Division, Point, Scene};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a stroke would do if it ended now.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StrokePreview {
    /// The stroke with its loop closed or its ends carried on, as the `d` of an SVG path.
    path: String,
    /// The names of those that it cuts off.
    names: Vec<String>,
    /// Where they are.
    areas: Vec<Area>,
}

/// The menu of a server or a message.
#[derive(Serialize, Tsify)]
pub struct StageMenu {
    target: Target,
    /// Whose menu it is.
    title: String,
    /// Where that is drawn.
    anchor: Area,
    /// The cluster's area. A menu that stays inside it hides no panel.
    room: Area,
    items: Vec<MenuItem>,
}

/// One thing that can be done to a server or a message.
#[derive(Serialize, Tsify)]
pub struct MenuItem {
    label: String,
    action: MenuAction,
}

/// What an item of a menu does.
#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum MenuAction {
    Act { lines: String },
    Submit { server: String },
    Inspect,
    Why,
}

#[wasm_bindgen]
impl Engine {
    /// What lies at a point, or else a message that is near it.
    #[wasm_bindgen(js_name = hitOrCatch)]
    pub fn hit_or_catch(&self, x: f32, y: f32) -> Option<Ts<Target>> {
        self.drawn()?.catch(Point { x, y }).map(target::to_page)
    }

    /// The area of the cluster at a point. A stroke can begin anywhere in it.
    #[wasm_bindgen(js_name = clusterAt)]
    pub fn cluster_at(&self, x: f32, y: f32) -> Option<Ts<Area>> {
        Area::of(self.drawn()?.cluster_at(Point { x, y })?).map(typed)
    }

    /// Where a target is drawn. Side by side, that is on the side of this point.
    #[wasm_bindgen(js_name = areaOf)]
    pub fn area_of(&self, target: &Ts<Target>, x: f32, y: f32) -> Option<Ts<Area>> {
        let rect = self.drawn()?.locate_near(target::from_page(target)?, Point { x, y })?;
        Area::of(rect).map(typed)
    }

    /// A link or the wall, as the `d` of an SVG path.
    #[wasm_bindgen(js_name = pathOf)]
    pub fn path_of(&self, target: &Ts<Target>) -> Option<String> {
        Some(self.drawn()?.lines_of(target::from_page(target)?).map(svg_path).collect())
    }

    /// `stroke` has each point's x and then its y. Nothing if it separates nothing.
    #[wasm_bindgen(js_name = previewStroke)]
    pub fn preview_stroke(&self, stroke: &[f32]) -> Option<Ts<StrokePreview>> {
        let scene = self.drawn()?;
        let Division { cut_off, line, .. } = self.divide(stroke)?;
        let start = points(stroke).next()?;
        let area = |&node| Area::of(scene.locate_near(target::of_node(node), start)?);
        Some(typed(StrokePreview {
            path: svg_path(&line),
            names: cut_off.iter().map(ToString::to_string).collect(),
            areas: cut_off.iter().filter_map(area).collect(),
        }))
    }

    /// Partitions the cluster along a stroke. Tells whether it separates anything.
    #[wasm_bindgen(js_name = partitionAlong)]
    pub fn partition_along(&mut self, stroke: &[f32]) -> Result<bool, JsValue> {
        let Some(division) = self.divide(stroke) else { return Ok(false) };
        self.player.partition(&division).map_err(|error| self.throw(error))?;
        Ok(true)
    }

    /// The menu of a target that is at or near a point, if it has one. `with_links` adds an item for
    /// each of a server's links.
    #[wasm_bindgen(js_name = menuOf)]
    pub fn menu_of(
        &self,
        target: &Ts<Target>,
        x: f32,
        y: f32,
        with_links: bool,
    ) -> Option<Ts<StageMenu>> {
        let scene = self.drawn()?;
        let target = target::from_page(target)?;
        let anchor = scene.locate_near(target, Point { x, y })?;
        let title = match target {
            run::Target::Server(id) => id.to_string(),
            run::Target::Message(id) => message_title(self.inspected().messages.get(id)?),
            _ => return None,
        };
        let offers = self.player.offers(target, with_links);
        Some(typed(StageMenu {
            target: target.into(),
            title,
            anchor: Area::of(anchor)?,
            room: Area::of(scene.cluster_at(anchor.center())?)?,
            items: offers.into_iter().map(|offer| self.menu_item(offer)).collect(),
        }))
    }

    /// The names of the presets that suit the run.
    pub fn presets(&self) -> Vec<String> {
        self.player.presets().iter().map(|preset| self.words.say(&preset.label())).collect()
    }

    /// Sets up one of those presets, counted from 0. Unless it `plays`, it shows only the outcome.
    #[wasm_bindgen(js_name = setUpPreset)]
    pub fn set_up_preset(&mut self, nth: usize, plays: bool) -> Result<(), JsValue> {
        let Some(&preset) = self.player.presets().get(nth) else { return Ok(()) };
        self.player.set_up(preset, plays).map_err(|error| self.throw(error))
    }
}

impl Engine {
    /// The picture on the canvas, unless it is of a trace, to which nothing can be done.
    fn drawn(&self) -> Option<&Scene> {
        self.stage.as_ref().filter(|_| self.player.sim().is_ok()).map(Stage::scene)
    }

    fn divide(&self, stroke: &[f32]) -> Option<Division> {
        self.drawn()?.divide(&points(stroke).collect::<Vec<_>>())
    }

    fn menu_item(&self, offer: Offer) -> MenuItem {
        let action = match offer.choice {
            MenuChoice::Act(lines) => MenuAction::Act { lines },
            MenuChoice::Submit(server) => MenuAction::Submit { server: server.to_string() },
            MenuChoice::Inspect => MenuAction::Inspect,
            MenuChoice::Why => MenuAction::Why,
        };
        MenuItem { label: self.words.say(&offer.label), action }
    }
}

/// Names a message by its type and its way.
pub fn message_title(envelope: &run::Envelope) -> String {
    format!("{} {} → {}", envelope.message.name(), envelope.from, envelope.to)
}

fn points(stroke: &[f32]) -> impl Iterator<Item = Point> {
    stroke.chunks_exact(2).map(|pair| Point { x: pair[0], y: pair[1] })
}

fn svg_path(corners: &[Point]) -> String {
    let pairs: Vec<_> =
        corners.iter().map(|at| format!("{} {}", at.x as i32, at.y as i32)).collect();
    format!("M{}", pairs.join("L"))
}
