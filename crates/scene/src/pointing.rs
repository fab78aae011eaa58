//! What lies under the pointer.

use crate::cluster::ClickableLink;
use crate::{Point, Rect, Scene, Target};

/// A click this near to a wall, or to a link that is drawn, hits it.
const LINE_REACH: f32 = 14.0;
/// A link that is not drawn must be hit more exactly, so that a stray click seldom cuts one.
const UNSEEN_LINK_REACH: f32 = 6.0;
/// A message moves, so a hand that reaches for its menu may miss it by this much.
const MESSAGE_REACH: f32 = 22.0;

impl ClickableLink {
    fn distance(&self, at: Point) -> f32 {
        let distances = self.corners.windows(2).map(|it| at.distance_to_segment(it[0], it[1]));
        distances.fold(f32::MAX, f32::min)
    }
}

impl Scene {
    /// The topmost target at a point.
    pub fn hit(&self, at: Point) -> Option<Target> {
        let is_hit = |(target, rect): &&(Target, Rect)| match target {
            Target::Server(_) => at.distance(rect.center()) <= rect.w / 2.0,
            _ => rect.contains(at),
        };
        let region = self.regions.iter().rev().find(is_hit).map(|(target, _)| *target);
        region.or_else(|| self.line_at(at))
    }

    /// Like [`Self::hit`], but a message that is near takes the place of a line or of nothing.
    pub fn catch(&self, at: Point) -> Option<Target> {
        let hit = self.hit(at);
        if !matches!(hit, None | Some(Target::Link(..))) {
            return hit;
        }
        let messages = self.regions.iter().filter(|(it, _)| matches!(it, Target::Message(_)));
        let near = messages.filter(|(_, rect)| rect.distance(at) < MESSAGE_REACH);
        let nearest = near.min_by(|(_, a), (_, b)| a.distance(at).total_cmp(&b.distance(at)));
        nearest.map(|(target, _)| *target).or(hit)
    }

    /// A wall comes before a link, and a link that is drawn before one that is not.
    fn line_at(&self, at: Point) -> Option<Target> {
        let is_in_reach = |line: &&ClickableLink| {
            line.distance(at) < if line.is_drawn { LINE_REACH } else { UNSEEN_LINK_REACH }
        };
        let rank = |line: &ClickableLink| (line.target != Target::Wall, !line.is_drawn);
        let lines = self.links.iter().filter(is_in_reach);
        let best = lines
            .min_by(|a, b| rank(a).cmp(&rank(b)).then(a.distance(at).total_cmp(&b.distance(at))));
        best.map(|line| line.target)
    }

    /// The lines that make up a link or the wall, each from corner to corner.
    pub fn lines_of(&self, target: Target) -> impl Iterator<Item = &[Point]> {
        self.links.iter().filter(move |line| line.target == target).map(|line| &line.corners[..])
    }

    /// Where a target is. Side by side, that is on the side that has the point `near`.
    pub fn locate_near(&self, wanted: Target, near: Point) -> Option<Rect> {
        let rects = self.regions.iter().filter(|(it, _)| *it == wanted).map(|(_, rect)| *rect);
        rects.min_by(|a, b| a.distance(near).total_cmp(&b.distance(near)))
    }

    /// The area of the cluster that has this point in it, as opposed to a panel or a title.
    pub fn cluster_at(&self, at: Point) -> Option<Rect> {
        let area = self.layers.iter().map(|layer| layer.area).find(|area| area.contains(at))?;
        let is_server_in_it = |(target, rect): &(Target, Rect)| {
            matches!(target, Target::Server(_)) && area.contains(rect.center())
        };
        self.regions.iter().any(is_server_in_it).then_some(area)
    }
}
