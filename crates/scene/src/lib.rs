//! A world, a size and the progress of the animation in; shapes and hit regions out.
//!
//! It knows nothing of the browser, so layout is tested natively. Lengths are in stage units,
//! which are pixels on a 1280×720 slide.

mod cluster;
mod geometry;
mod glyphs;
pub mod motion;
mod panel;
mod pen;
mod shape;
mod target;
mod theme;

pub use geometry::{Point, Rect};
pub use motion::Motion;
pub use panel::LogWindow;
pub use shape::{Align, Color, Font, Measure, Paint, Shape, Stroke};
pub use target::Target;
pub use theme::Theme;

use pen::Pen;
use raftlab_sim::World;
use raftlab_words::Words;

/// What stands beside the cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Logs,
    Stores,
    Clients,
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
            "network" => Self::Network,
            _ => Self::Blank,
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
}

/// Shapes that stay inside their area, so that it can be repainted alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layer {
    pub area: Rect,
    pub shapes: Vec<Shape>,
}

#[derive(Default)]
pub struct Scene {
    pub cluster: Layer,
    pub panel: Layer,
    pub log_window: LogWindow,
    /// Later ones lie on top.
    pub regions: Vec<(Target, Rect)>,
    links: Vec<(Target, Point, Point)>,
}

impl Scene {
    pub fn new(world: &World, motion: &Motion, look: Look) -> Self {
        let (cluster_area, panel_area) = split(look.width, look.height, world.size());
        let mut pen = Pen::new(look);
        let links = cluster::draw(&mut pen, cluster_area, world, motion);
        let cluster = Layer { area: cluster_area, shapes: std::mem::take(&mut pen.shapes) };
        let log_window = panel::draw(&mut pen, panel_area, world, motion);
        let panel = Layer { area: panel_area, shapes: pen.shapes };
        Self { cluster, panel, log_window, regions: pen.regions, links }
    }

    /// Together they cover the stage.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        [&self.cluster, &self.panel].into_iter()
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
fn split(width: f32, height: f32, servers: u8) -> (Rect, Rect) {
    if width >= 1.25 * height {
        let left = (width * 0.45).min(height * 1.4).round();
        (Rect::new(0.0, 0.0, left, height), Rect::new(left, 0.0, width - left, height))
    } else {
        let wanted = 66.0 + 56.0 * f32::from(servers);
        let top = (height
            - wanted.clamp(height * 0.3, height * if servers > 9 { 0.54 } else { 0.47 }))
        .round();
        (Rect::new(0.0, 0.0, width, top), Rect::new(0.0, top, width, height - top))
    }
}
