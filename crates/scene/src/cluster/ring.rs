//! Where the servers sit, and how large they are.

use crate::geometry::point;
use crate::{Point, Rect, Within};
use raft_core::{ServerId, ServerSet};
use std::f32::consts::TAU;

const SMALLEST_RADIUS: u8 = 6;
/// A server with a smaller radius has room for its name alone.
pub(super) const LEAST_WITH_TERM: u8 = 24;
/// From this many servers on, their labels do not fit between them.
const CROWD: usize = 11;
/// The distance between two lines of a label, in font sizes.
pub(super) const LINE_HEIGHT: f32 = 1.15;
/// The width of a usual label, in font sizes.
const LABEL_WIDTH: f32 = 5.4;

/// Where a ring keeps room for its labels.
#[derive(Clone, Copy, PartialEq)]
enum LabelRoom {
    /// To the left and right of it.
    Beside,
    /// Above and below its servers.
    Between,
    /// Nowhere, so that the servers can be large enough to show their terms.
    None,
}

pub(super) struct Ring {
    servers: ServerSet,
    /// In the order of the servers' ids.
    pub centers: Vec<Point>,
    /// For each server, the direction in which room is kept for its label.
    label_sides: Vec<Point>,
    /// The radius of one server, to the outside of its timer.
    pub radius: f32,
    pub middle: Point,
    label_room: LabelRoom,
}

impl Ring {
    /// The ring with the largest servers that leave each other room.
    pub fn fit(area: Rect, servers: ServerSet) -> Self {
        let size = usize::from(servers.count());
        let is_wide = area.w > 1.6 * area.h;
        let labels_beside = is_wide || size >= CROWD && area.h >= 400.0;
        let label_room = if labels_beside { LabelRoom::Beside } else { LabelRoom::Between };
        let margin = if labels_beside { 220.0 } else { 100.0 };
        let directions = directions(size, (area.w - margin) / (area.h - 130.0).max(1.0));
        let rows = match size {
            ..=2 => 4.2,
            3..=4 => 5.6,
            _ => 6.4,
        };
        let largest = ((area.w * area.h).sqrt() / 9.5).within(44.0, 72.0).min(area.h / rows);

        let radii = |from: u8, to: u8| (from / 2..=to / 2).rev().map(|half| 2 * half);
        let labelled = radii(LEAST_WITH_TERM, largest as u8).map(|radius| (radius, label_room));
        let bare = radii(SMALLEST_RADIUS, 28.min(largest as u8)).map(|it| (it, LabelRoom::None));
        let ring = |(radius, label_room): (u8, LabelRoom)| {
            Self::new(area, servers, &directions, radius.into(), label_room)
        };
        let mut choices = labelled.chain(bare).map(ring);
        choices.find(Self::has_gaps).unwrap_or_else(|| ring((SMALLEST_RADIUS, LabelRoom::None)))
    }

    fn new(
        area: Rect,
        servers: ServerSet,
        directions: &[Point],
        radius: f32,
        label_room: LabelRoom,
    ) -> Self {
        let labels_beside = label_room == LabelRoom::Beside;
        let size = directions.len();
        let mut ring = Self {
            servers,
            centers: Vec::new(),
            label_sides: Vec::new(),
            radius,
            middle: Point::default(),
            label_room,
        };
        // The room that a server needs beside, above and below its centre.
        let label = ring.usual_label();
        let mut beside = radius + 2.0;
        let mut above = ring.badge_lift() + ring.badge_size().y / 2.0 + 1.0;
        let mut below = radius + 4.0;
        if ring.has_label_room() {
            // A label beside the ring may reach into the margin of the area.
            beside = if labels_beside { radius + label.x - 8.0 } else { beside.max(label.x / 2.0) };
            if !labels_beside || size > 7 {
                below = radius + ring.label_gap() + label.y;
                // One server alone at the top of a small ring has its label beside it.
                if size > 7 || size > 2 && size.is_multiple_of(2) {
                    above = below.max(above + label.y / 2.0 + 2.0);
                }
            }
        }

        let extent = |of: fn(&Point) -> f32| directions.iter().map(of).fold(0.0, f32::max);
        let sideways = extent(|it| it.x);
        let up = extent(|it| -it.y);
        let down = extent(|it| it.y);
        let most_x = ((area.w / 2.0 - beside) / sideways.max(0.01)).within(0.0, 540.0);
        let most_y = ((area.h - above - below) / (up + down).max(0.01)).within(0.0, 360.0);
        let scale_x = most_x.min(most_y * if radius > 44.0 { 2.3 } else { 3.0 });
        let scale_y = most_y.min(most_x * if labels_beside { 2.4 } else { 1.4 });
        ring.middle = area.center() + point(0.0, (above - below + (up - down) * scale_y) / 2.0);

        let place = |it: &Point| ring.middle + point(it.x * scale_x, it.y * scale_y);
        ring.centers = directions.iter().map(place).collect();
        let label_side = |it: &Point| match size {
            8.. => Point::default().towards(point(it.x * scale_y, it.y * scale_x)),
            _ if it.x.abs() < 0.01 && it.y < 0.0 => point(0.96, -0.28),
            _ if labels_beside => point(it.x.signum(), 0.0),
            _ => point(0.0, if it.y < -0.01 { -1.0 } else { 1.0 }),
        };
        ring.label_sides = directions.iter().map(label_side).collect();
        ring
    }

    /// The ring at a share of the way to another of the same servers.
    pub fn lerp(&self, other: &Self, share: f32) -> Self {
        let blend = |a: &[Point], b: &[Point]| -> Vec<Point> {
            a.iter().zip(b).map(|(a, b)| a.lerp(*b, share)).collect()
        };
        let label_sides = blend(&self.label_sides, &other.label_sides);
        Self {
            servers: self.servers,
            centers: blend(&self.centers, &other.centers),
            label_sides: label_sides.into_iter().map(|it| Point::default().towards(it)).collect(),
            radius: self.radius + (other.radius - self.radius) * share,
            middle: self.middle.lerp(other.middle, share),
            label_room: if share < 0.5 { self.label_room } else { other.label_room },
        }
    }

    /// Whether neighbours leave room for a badge, a label or a message between them.
    fn has_gaps(&self) -> bool {
        let gap = match self.centers.len() {
            _ if !self.has_label_room() => (self.radius - 2.0).max(self.radius.min(12.0)),
            CROWD.. => 0.8 * self.radius,
            _ => (1.35 * self.radius).max(36.0),
        };
        let mut pairs = self.neighbours().filter(|(a, b)| a != b);
        pairs.all(|(a, b)| self.center(a).distance(self.center(b)) >= 2.0 * self.radius + gap)
    }

    pub fn has_label_room(&self) -> bool {
        self.label_room != LabelRoom::None
    }

    /// Whether there is room for labels in full.
    pub fn is_roomy(&self) -> bool {
        self.radius >= if self.centers.len() < CROWD { 30.0 } else { 34.0 }
    }

    /// The size of the servers' labels. It grows with the servers.
    pub fn font_size(&self) -> f32 {
        if self.radius < 22.0 { 13.0 } else { (self.radius / 3.0).within(16.0, 22.0).floor() }
    }

    /// The gap between a server and its label, in which the glow of the focus lies.
    fn label_gap(&self) -> f32 {
        (self.radius / 6.0).max(6.0)
    }

    /// The size of a label of two lines.
    fn usual_label(&self) -> Point {
        point(LABEL_WIDTH, 2.0 * LINE_HEIGHT) * self.font_size()
    }

    /// Each server with the next one round the ring.
    pub fn neighbours(&self) -> impl Iterator<Item = (ServerId, ServerId)> {
        self.servers.iter().zip(self.servers.iter().cycle().skip(1))
    }

    /// Whether a box stays clear of the servers whatever roles they take, with room for a message
    /// to pass.
    pub fn leaves_free(&self, rect: Rect) -> bool {
        self.servers.iter().all(|id| {
            let label = self.beside(id, self.label_side(id), self.usual_label());
            let covers_words = [self.badge(id), label].iter().any(|it| it.overlaps(rect));
            rect.distance(self.center(id)) > self.radius + 24.0
                && !(self.is_roomy() && covers_words)
        })
    }

    /// Whether a box comes nearer to a server than `gap`.
    pub fn touches(&self, rect: Rect, gap: f32) -> bool {
        self.centers.iter().any(|&center| {
            let offset = rect.nearest(center) - center;
            offset.dot(offset) < (self.radius + gap).powi(2)
        })
    }

    pub fn center(&self, id: ServerId) -> Point {
        self.centers[self.servers.rank(id)]
    }

    fn badge_size(&self) -> Point {
        if self.radius >= 36.0 {
            point(6.0, 1.4) * self.font_size().max(17.0)
        } else {
            point(46.0, 20.0)
        }
    }

    /// How far the middle of a badge is above that of its server.
    fn badge_lift(&self) -> f32 {
        self.radius + if self.radius >= 36.0 { 3.0 + self.badge_size().y / 2.0 } else { 6.0 }
    }

    /// The place for a server's crown or votes.
    pub fn badge(&self, id: ServerId) -> Rect {
        let size = self.badge_size();
        Rect::around(self.center(id) - point(0.0, self.badge_lift()), size.x, size.y)
    }

    /// The direction in which room is kept for a server's label.
    pub fn label_side(&self, id: ServerId) -> Point {
        self.label_sides[self.servers.rank(id)]
    }

    /// A box of this size next to a server, in the direction of a unit vector.
    pub fn beside(&self, id: ServerId, side: Point, size: Point) -> Rect {
        let touching = self.center(id) + side * (self.radius + self.label_gap());
        let away = |along: f32, length: f32| (2.0 * along).within(-1.0, 1.0) * length / 2.0;
        Rect::around(touching + point(away(side.x, size.x), away(side.y, size.y)), size.x, size.y)
    }
}

/// The direction from the middle of the ring to each server, before the ring is stretched.
/// `stretch` is roughly the ratio of its width to its height.
fn directions(size: usize, stretch: f32) -> Vec<Point> {
    if size == 1 {
        return vec![Point::default()];
    }
    // An even ring is turned by half a step. With two servers at the top it is lower.
    let start = if size.is_multiple_of(2) { -0.5 } else { 0.0 };
    // Equal angles would crowd many servers at the narrow ends of a stretched ring.
    let stretch = stretch.within(0.42, 3.0);
    let evening_out = if size > 7 { (stretch - 1.0) / (stretch + 1.0) / 2.0 } else { 0.0 };
    let direction = |nth: usize| {
        let share = (start + nth as f32) / size as f32;
        Point::round(share - evening_out * (2.0 * TAU * share).sin() / TAU)
    };
    (0..size).map(direction).collect()
}
