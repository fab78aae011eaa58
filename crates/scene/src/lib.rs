//! A world, a size and the progress of the animation in; shapes and hit regions out.
//!
//! It knows nothing of the browser, so layout is tested natively. Lengths are in stage units,
//! which are pixels on a 1280×720 slide.

mod cluster;
mod geometry;
mod glyphs;
pub mod journal;
pub mod legacy;
pub mod motion;
mod panel;
mod pen;
mod shape;
mod sides;
mod theme;

pub use cluster::is_quiet;
pub use geometry::{Point, Rect, Within};
pub use motion::Motion;
pub use panel::LogWindow;
pub use raftlab_run::Target;
pub use shape::{Align, Color, Font, Measure, Paint, Shape, Stroke};
pub use theme::Theme;

use pen::Pen;
use raftlab_script::Side;
use raftlab_sim::World;
use raftlab_words::Words;

/// What stands beside the cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Logs,
    Stores,
    Clients,
    Messages,
    Events,
    /// The logs, and below them room for the page's answers.
    Why,
    /// The page fills it. All links show, and can be clicked.
    Network,
    /// The page fills it.
    Blank,
}

impl Panel {
    /// By the name of its tab.
    pub fn named(name: &str) -> Self {
        match name {
            "logs" => Self::Logs,
            "stores" => Self::Stores,
            "clients" => Self::Clients,
            "messages" => Self::Messages,
            "events" => Self::Events,
            "why" => Self::Why,
            "network" => Self::Network,
            _ => Self::Blank,
        }
    }

    /// Whether it needs nothing from the page, and so can be in a file.
    pub fn is_drawn(self) -> bool {
        !matches!(self, Self::Why | Self::Network | Self::Blank)
    }

    /// How far it moves for each event when it is panned, if it shows events.
    pub fn event_pitch(self) -> Option<f32> {
        match self {
            Self::Messages => Some(panel::STEP),
            Self::Events => Some(panel::ROW),
            _ => None,
        }
    }
}

/// All that a picture depends on, besides the world and the animation.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    pub width: f32,
    pub height: f32,
    pub panel: Panel,
    /// What is being inspected.
    pub selected: Option<Target>,
    pub theme: &'a Theme,
    pub words: &'a Words,
    pub measure: &'a dyn Measure,
    /// The page puts filters above the Messages and Events panels.
    pub toolbar: bool,
}

/// Shapes that stay inside their area, so that it can be repainted alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    pub area: Rect,
    pub shapes: Vec<Shape>,
}

#[derive(Default)]
pub struct Scene {
    /// Together they cover the stage: the cluster and the panel, or for each side a title too.
    pub layers: Vec<Layer>,
    /// Where the page can put a form.
    pub sheet: Rect,
    /// And the filters.
    pub toolbar: Rect,
    pub log_window: LogWindow,
    /// Later ones lie on top.
    pub regions: Vec<(Target, Rect)>,
    links: Vec<(Target, Point, Point)>,
    halves: [Rect; 2],
}

impl Scene {
    pub fn new(world: &World, motion: &Motion, look: Look) -> Self {
        let (cluster, panel) =
            split(Rect::new(0.0, 0.0, look.width, look.height), world.size(), look.panel);
        let (mut scene, mut pen) = (Self::default(), Pen::new(look));
        pen.lit = &motion.lit;
        scene.add_cluster(&mut pen, cluster, world, motion);
        scene.add_panel(&mut pen, panel, world, motion);
        Self { regions: pen.regions, ..scene }
    }

    /// The Messages or Events panel alone, as large as it takes to show the whole journal.
    pub fn journal(world: &World, motion: &Motion, look: Look) -> Self {
        let (mut scene, mut pen) = (Self::default(), Pen::new(look));
        scene.add_panel(
            &mut pen,
            panel::journal_area(look.panel, world, &motion.journal),
            world,
            motion,
        );
        scene
    }

    fn add_cluster(&mut self, pen: &mut Pen, area: Rect, world: &World, motion: &Motion) {
        self.links.extend(cluster::draw(pen, area, world, motion));
        self.layers.push(Layer { area, shapes: std::mem::take(&mut pen.shapes) });
    }

    fn add_panel(&mut self, pen: &mut Pen, area: Rect, world: &World, motion: &Motion) {
        let mut own = area;
        self.sheet = area;
        if pen.look.panel == Panel::Why && world.size() > 9 {
            // So many logs could not be read above the answers.
            return self.layers.push(Layer { area, shapes: std::mem::take(&mut pen.shapes) });
        } else if pen.look.panel == Panel::Why {
            pen.compact = true;
            own.h = panel::compact_height(Panel::Logs, world).min(area.h * 0.42).round();
            self.sheet = Rect { y: own.bottom(), h: area.h - own.h, ..area };
        } else if pen.look.toolbar && pen.look.panel.event_pitch().is_some() && !pen.compact {
            self.toolbar = Rect { h: area.h.min(44.0), ..area };
            own = Rect { y: self.toolbar.bottom(), h: area.h - self.toolbar.h, ..area };
        }
        let window = panel::draw(pen, own, world, motion);
        // Side by side, the longer logs set the pace.
        if window.last_first >= self.log_window.last_first {
            self.log_window = window;
        }
        self.layers.push(Layer { area, shapes: std::mem::take(&mut pen.shapes) });
    }

    /// Side by side, the one that a point is in.
    pub fn side_at(&self, at: Point) -> Option<Side> {
        Side::ALL.iter().copied().find(|side| self.halves[*side as usize].contains(at))
    }

    pub fn hit(&self, at: Point) -> Option<Target> {
        let inside = |(target, rect): &&(Target, Rect)| match target {
            Target::Server(_) => at.distance(rect.center()) <= rect.w / 2.0,
            _ => rect.contains(at),
        };
        if let Some((target, _)) = self.regions.iter().rev().find(inside) {
            return Some(*target);
        }
        let distances =
            self.links.iter().map(|&(target, a, b)| (target, at.distance_to_segment(a, b)));
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.filter(|(_, distance)| *distance < 14.0).map(|(target, _)| target)
    }

    pub fn locate(&self, wanted: Target) -> Option<Rect> {
        self.regions.iter().find(|(target, _)| *target == wanted).map(|(_, rect)| *rect)
    }
}

/// The cluster's area and the panel's: side by side, or in a narrow box one above the other.
fn split(Rect { w: width, h: height, .. }: Rect, servers: u8, panel: Panel) -> (Rect, Rect) {
    if width >= 1.25 * height {
        let left = (width * 0.45).min(height * 1.4).round();
        (Rect::new(0.0, 0.0, left, height), Rect::new(left, 0.0, width - left, height))
    } else {
        // Answers and forms need no less room for there being few servers.
        let wanted = if panel.is_drawn() { 66.0 + 56.0 * f32::from(servers) } else { height };
        let top = (height
            - wanted.within(height * 0.3, height * if servers > 9 { 0.54 } else { 0.47 }))
        .round();
        (Rect::new(0.0, 0.0, width, top), Rect::new(0.0, top, width, height - top))
    }
}
