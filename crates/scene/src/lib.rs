//! Lays out a frame of a run as shapes and hit regions.
//!
//! A [`View`] says what to draw: a [`Frame`], how far its animation has got ([`Motion`]), and the
//! recent past ([`Journal`]). A [`Look`] says how: the size, the panel, the theme and the language.
//! From the two, [`Scene::new`] makes layers of [`Shape`]s, and remembers where each [`Target`] is.
//!
//! | part of the picture | where it is drawn |
//! |---|---|
//! | The ring of servers, with clients, links and messages | `cluster/` |
//! | The panel beside it, one file for each | `panel/` |
//! | How the two share the stage | `split.rs` |
//! | Two clusters side by side | `sides.rs` |
//! | What is under the pointer, and whom a stroke cuts off | `pointing.rs`, `stroke.rs` |
//! | Colours, including that of each term or ballot | `theme/` |
//!
//! Lengths are in stage units, which are pixels on a slide of 1280×720.
//!
//! This crate leaves out painting, so layout is tested without a browser. It keeps no state between
//! pictures, and knows a run only by its frames.

#![warn(missing_docs)]

mod cluster;
mod geometry;
mod glyphs;
pub mod journal;
pub mod motion;
mod panel;
mod pen;
mod pointing;
mod shape;
mod sides;
mod split;
mod stroke;
mod theme;

pub use geometry::{Point, Rect, Within};
pub use motion::Motion;
pub use panel::{LogWindow, event_pitch};
pub use raftlab_run::{Panel, Target};
pub use shape::{Align, Color, Font, Measure, Paint, Shape, Stroke};
pub use stroke::Division;
pub use theme::{HUE_COUNT, Hues, TermColors, Theme, color_number};

use cluster::ClickableLink;
use journal::Journal;
use pen::Pen;
use raftlab_run::Frame;
use raftlab_script::Side;
use raftlab_words::Words;
use split::Split;

/// With more servers than this, the logs get a larger share of the room.
const MANY_SERVERS: u8 = 9;
const TOOLBAR_HEIGHT: f32 = 44.0;

/// One cluster, as it is to be drawn.
#[derive(Clone, Copy)]
pub struct View<'a> {
    /// Its state.
    pub frame: &'a Frame<'a>,
    /// How far the animation has got.
    pub motion: &'a Motion,
    /// Its recent past, for the Messages and Events panels.
    pub journal: &'a Journal,
}

/// All that a picture depends on besides its [`View`].
#[derive(Clone, Copy)]
pub struct Look<'a> {
    /// The width of the stage.
    pub width: f32,
    /// The height of the stage.
    pub height: f32,
    /// What stands beside the cluster.
    pub panel: Panel,
    /// What is being inspected.
    pub selected: Option<Target>,
    /// The colours.
    pub theme: &'a Theme,
    /// The language.
    pub words: &'a Words,
    /// Measures text in the font that it will be painted in.
    pub measure: &'a dyn Measure,
    /// Leaves room for the page's filters above the Messages and Events panels.
    pub toolbar: bool,
}

/// Shapes that stay inside one area, so that it can be repainted alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    /// The area.
    pub area: Rect,
    /// The shapes, from the bottom up.
    pub shapes: Vec<Shape>,
}

/// A picture, and what can be clicked in it.
#[derive(Default)]
pub struct Scene {
    /// The cluster and the panel. Side by side, each side has those and a title. Together the
    /// layers cover the stage.
    pub layers: Vec<Layer>,
    /// Where the page can put a form.
    pub sheet: Rect,
    /// Where the page can put the filters of the Messages and Events panels.
    pub toolbar: Rect,
    /// The part of the logs that is in view.
    pub log_window: LogWindow,
    /// Where each target is. Later regions lie on top of earlier ones.
    pub regions: Vec<(Target, Rect)>,
    links: Vec<ClickableLink>,
    /// Side by side, the area of each [`Side`].
    halves: [Rect; 2],
}

impl Scene {
    /// The cluster, with a panel beside or below it.
    pub fn new(view: View, look: Look) -> Self {
        Self::sliding(view, look, if look.panel == Panel::Cluster { 0.0 } else { 1.0 })
    }

    /// The same while the panel slides. `panel_share` is how far it is in, from 0 to 1.
    pub fn sliding(view: View, look: Look, panel_share: f32) -> Self {
        let stage = Rect::new(0.0, 0.0, look.width, look.height);
        let split = Split::new(stage, view.frame.cluster_size(), look.panel, panel_share);
        let mut scene = Self::default();
        let mut pen = Pen::new(look);
        pen.lit = &view.motion.lit;
        scene.add_cluster(&mut pen, split, view);
        scene.add_sliding_panel(&mut pen, split, view);
        Self { regions: pen.regions, ..scene }
    }

    /// The Messages or Events panel alone, as large as it takes to show the whole journal.
    pub fn journal(view: View, look: Look) -> Self {
        let mut scene = Self::default();
        scene.add_panel(&mut Pen::new(look), panel::journal_area(look.panel, view), view);
        scene
    }

    fn add_cluster(&mut self, pen: &mut Pen, split: Split, view: View) {
        self.links.extend(cluster::draw(pen, split, view.frame, view.motion));
        self.layers.push(pen.finish_layer(split.cluster()));
    }

    /// Adds as much of the panel as has slid in.
    fn add_sliding_panel(&mut self, pen: &mut Pen, split: Split, view: View) {
        if split.panel_share <= 0.0 {
            return self.layers.push(pen.finish_layer(split.panel()));
        }
        self.add_panel(pen, split.whole_panel(), view);
        if let Some(layer) = self.layers.last_mut() {
            layer.area = split.panel();
        }
    }

    /// Draws the panel in the part of its area that the page does not need.
    fn add_panel(&mut self, pen: &mut Pen, area: Rect, view: View) {
        let mut drawn = area;
        self.sheet = area;
        // What is done in these forms shows in the logs, so the logs stay in view above them.
        if matches!(pen.look.panel, Panel::Why | Panel::Inspect | Panel::Network) {
            let share = if view.frame.cluster_size() > MANY_SERVERS { 0.56 } else { 0.42 };
            pen.compact = true;
            drawn.h = panel::compact_height(Panel::Logs, view.frame).min(area.h * share).round();
            self.sheet = Rect { y: drawn.bottom(), h: area.h - drawn.h, ..area };
        } else if pen.look.toolbar && pen.look.panel.shows_history() && !pen.compact {
            self.toolbar = Rect { h: area.h.min(TOOLBAR_HEIGHT), ..area };
            drawn = Rect { y: self.toolbar.bottom(), h: area.h - self.toolbar.h, ..area };
        }
        let window = panel::draw(pen, drawn, view);
        // Side by side, both panels scroll with the one that has the longer logs.
        if window.last_first >= self.log_window.last_first {
            self.log_window = window;
        }
        self.layers.push(pen.finish_layer(area));
    }

    /// The side that a point is in, if two clusters are shown.
    pub fn side_at(&self, at: Point) -> Option<Side> {
        Side::ALL.iter().copied().find(|side| self.halves[*side as usize].contains(at))
    }

    /// Where a target is, if it is in the picture.
    pub fn locate(&self, wanted: Target) -> Option<Rect> {
        self.regions.iter().find(|(target, _)| *target == wanted).map(|(_, rect)| *rect)
    }
}
