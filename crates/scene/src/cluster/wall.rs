//! The wall that stands for a partition, in place of many cut links.
//!
//! If each part sits together on the ring, the wall has one arm for each border between two parts.
//! Otherwise it runs round every part but the largest.

use super::enclosure::{enclose_client, enclose_servers};
use super::links::ClickableLink;
use super::places::Places;
use super::ring::Ring;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Paint, Point, Rect, Target, Within};
use raft_core::{ServerId, ServerSet};
use raftlab_run::{ClientId, Frame};

/// The length of a wall's arm, which is longer than any stage.
const ARM: f32 = 1200.0;
/// A wall is followed in steps of this length, to find where it needs a gap.
pub(super) const STEP: f32 = 4.0;
/// A way is taken to cross a wall that stands this far beyond one of its ends.
const SLACK: f32 = 12.0;

pub(super) struct Wall {
    parts: Vec<ServerSet>,
    /// The middle of the ring.
    middle: Point,
    /// Its arms or loops, each from corner to corner.
    lines: Vec<Vec<Point>>,
}

impl Wall {
    /// The wall for a frame's cuts, if they part the servers or cut a client off from all of them.
    pub fn find(places: &Places, frame: &Frame) -> Option<Self> {
        if frame.links.cuts.is_empty() {
            return None;
        }
        let ring = &places.ring;
        let parts = frame.parts();
        let wall_of = |lines| Self { parts: parts.clone(), middle: ring.middle, lines };
        let choices = straight_walls(ring, &parts).into_iter().map(wall_of);
        let straight = choices.min_by_key(|wall| wall.misplaced_clients(places, frame).len());
        let mut wall = straight.unwrap_or_else(|| wall_of(loops(ring, &parts)));
        let misplaced = wall.misplaced_clients(places, frame);
        wall.lines.extend(misplaced.into_iter().map(enclose_client));
        (!wall.lines.is_empty()).then_some(wall)
    }

    /// The boxes of the clients that seem to be on the side of a part that they are cut off from.
    fn misplaced_clients(&self, places: &Places, frame: &Frame) -> Vec<Rect> {
        let is_misplaced = |&&(client, rect): &&(ClientId, Rect)| {
            let is_in_sight = |id| self.crossing(rect.center(), places.ring.center(id)).is_none();
            let mut lost_parts =
                self.parts.iter().filter(|&&part| frame.is_cut_off(client.into(), part));
            lost_parts.any(|part| part.iter().any(is_in_sight))
        };
        places.clients.iter().filter(is_misplaced).map(|(_, rect)| *rect).collect()
    }

    /// Whether two servers are in different parts.
    pub fn separates(&self, a: ServerId, b: ServerId) -> bool {
        self.parts.iter().any(|part| part.contains(a) != part.contains(b))
    }

    /// The share of the way from `a` to `b` at which the wall first stands, if it is in that way.
    pub fn crossing(&self, a: Point, b: Point) -> Option<f32> {
        let segments = self.lines.iter().flat_map(|line| line.windows(2));
        // A loop runs so near to its servers that a message's way can end short of it.
        let slack = a.towards(b) * SLACK;
        let (start, end) = (a - slack, b + slack);
        let shares = segments.filter_map(|ends| start.crossing(end, ends[0], ends[1]));
        let from_start = shares.min_by(f32::total_cmp)? * start.distance(end);
        Some(((from_start - SLACK) / a.distance(b).max(1.0)).within(0.0, 1.0))
    }

    /// The wall has a gap wherever it would strike out one of the `spared` areas. Returns the
    /// stretches that are drawn.
    pub fn draw(&self, pen: &mut Pen, area: Rect, spared: &[Rect]) -> Vec<ClickableLink> {
        let inside = area.inset(6.0, 4.0);
        let is_gap = |&at: &Point| {
            !inside.contains(at) || spared.iter().any(|it| it.inset(-10.0, -4.0).contains(at))
        };
        let mut clickable = Vec::new();
        let mut outermost = self.middle;
        for line in &self.lines {
            let points = Point::along(line, STEP);
            for piece in points.split(is_gap).filter(|piece| piece.len() > 2) {
                let ends = [piece[0], piece[piece.len() - 1]];
                let corners = if line.len() == 2 { &ends } else { piece };
                pen.path(corners, Paint::line(pen.theme.bad, 4.0).dashed());
                clickable.push(ClickableLink::wall(corners));
                for &at in piece.iter().skip(3).rev().skip(3) {
                    if at.distance(self.middle) > outermost.distance(self.middle) {
                        outermost = at;
                    }
                }
            }
        }
        // The wall is located far out, where no message stops at it and takes the click.
        if !clickable.is_empty() {
            pen.regions.push((Target::Wall, Rect::around(outermost, 16.0, 16.0)));
        }
        clickable
    }
}

/// The walls of straight arms that touch no server, the straightest first. There is none unless each
/// part sits together on the ring.
fn straight_walls(ring: &Ring, parts: &[ServerSet]) -> Vec<Vec<Vec<Point>>> {
    let are_apart = |&(a, b): &_| parts.iter().any(|part| part.contains(a) != part.contains(b));
    let between = |(a, b)| ring.center(a).lerp(ring.center(b), 0.5);
    let borders: Vec<_> = ring.neighbours().filter(are_apart).map(between).collect();
    if borders.len() != parts.len() {
        return Vec::new();
    }
    // A wall between two parts is straight if it can be. Round a few servers of many, it must bend
    // towards the middle of the ring.
    let bends: &[f32] = if borders.len() == 2 { &[0.0, 0.5, 1.0] } else { &[1.0] };
    let with_bend = |&bend: &f32| {
        let joint = borders[0].lerp(borders[1], 0.5).lerp(ring.middle, bend);
        let directions = match ring.centers.len() {
            // Both borders between two servers are the same point, and so give no direction.
            2 => vec![point(0.0, -1.0), point(0.0, 1.0)],
            _ => borders.iter().map(|&border| joint.towards(border)).collect(),
        };
        directions.iter().map(|&along| vec![joint, joint + along * ARM]).collect::<Vec<_>>()
    };
    let is_clear = |arm: &Vec<Point>| {
        ring.centers.iter().all(|it| it.distance_to_segment(arm[0], arm[1]) > ring.radius + 3.0)
    };
    bends.iter().map(with_bend).filter(|arms| arms.iter().all(is_clear)).collect()
}

/// A loop round every part but the largest.
fn loops(ring: &Ring, parts: &[ServerSet]) -> Vec<Vec<Point>> {
    let largest = parts.iter().max_by_key(|part| part.count());
    let enclosed = parts.iter().filter(|part| Some(*part) != largest);
    enclosed.flat_map(|part| enclose_servers(ring, *part)).collect()
}
