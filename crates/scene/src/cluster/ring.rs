//! Where the servers sit.

use crate::geometry::point;
use crate::{Point, Rect, Within};
use raft_core::{ServerId, ServerSet};

const LABEL: Point = point(104.0, 22.0);
const BADGE: Point = point(104.0, 24.0);
const SMALL_BADGE: Point = point(46.0, 20.0);

/// From the best to the most frugal.
#[derive(Clone, Copy, PartialEq)]
enum Labels {
    /// On the outside of the ring, out of the way of messages.
    Outside,
    Below,
    None,
}

pub(super) struct Ring {
    servers: ServerSet,
    /// In the order of the servers' numbers.
    pub centers: Vec<Point>,
    /// To the outside of a server's timer.
    pub radius: f32,
    /// There is room for a label and a badge at each server.
    pub roomy: bool,
    labels: Labels,
    pub middle: Point,
}

impl Ring {
    /// The largest servers that leave each other room. `flat`: the ring may be much wider than high.
    pub fn fit(area: Rect, servers: ServerSet, flat: bool) -> Self {
        let stretch = if flat { 2.2 } else { 1.3 };
        let size = servers.count();
        let largest = if flat {
            44
        } else if size <= 3 {
            60
        } else {
            54
        };
        let roomy = (38..=largest).rev().step_by(2);
        let outside = roomy.clone().map(|radius| (radius, Labels::Outside));
        let below = roomy.map(|radius| (radius, Labels::Below));
        let crowded = (12..=44).rev().step_by(2).map(|radius| (radius, Labels::None));
        // An even number stands on two feet, which leaves it more room.
        let start = if size.is_multiple_of(2) { -0.5 } else { 0.0 };
        let out = if size == 1 { 0.0 } else { 1.0 };
        let direction = |nth| Point::round((start + f32::from(nth)) / f32::from(size)) * out;
        let directions: Vec<_> = (0..size).map(direction).collect();
        let rings = outside.chain(below).chain(crowded);
        let mut rings = rings.map(|(radius, labels)| {
            Self::new(area, servers, &directions, radius as f32, labels, stretch)
        });
        rings
            .find(|ring| ring.is_clear() && ring.keeps_labels_in(area))
            .unwrap_or_else(|| Self::new(area, servers, &directions, 12.0, Labels::None, stretch))
    }

    fn new(
        area: Rect,
        servers: ServerSet,
        directions: &[Point],
        radius: f32,
        labels: Labels,
        stretch: f32,
    ) -> Self {
        let roomy = labels != Labels::None;
        let (side, above, below) = if roomy {
            // Only an odd ring has one server at the top, with room for its label beside it.
            let stacked = if labels == Labels::Outside
                && directions.len().is_multiple_of(2)
                && directions.len() > 2
            {
                LABEL.y
            } else {
                0.0
            };
            (radius.max(LABEL.x / 2.0), radius + BADGE.y + stacked + 3.0, radius + LABEL.y + 3.0)
        } else {
            (radius + 2.0, radius + 14.0, radius + 4.0)
        };
        let extent = |of: fn(&Point) -> f32| directions.iter().map(of).fold(0.0, f32::max);
        let (wide, up, down) = (extent(|it| it.x), extent(|it| -it.y), extent(|it| it.y));
        let across = ((area.w / 2.0 - side) / wide.max(0.01)).within(0.0, 330.0);
        let tall = ((area.h - above - below) / (up + down).max(0.01)).within(0.0, 330.0);
        let (across, tall) = (across.min(tall * stretch), tall.min(across * 1.1));
        let middle = area.center() + point(0.0, (above - below + (up - down) * tall) / 2.0);
        let centers =
            directions.iter().map(|it| middle + point(it.x * across, it.y * tall)).collect();
        Self { servers, centers, radius, roomy, labels, middle }
    }

    /// Only the one beside the top server can stick out, and the margin has room for a little of it.
    fn keeps_labels_in(&self, area: Rect) -> bool {
        !self.roomy
            || self.servers.iter().all(|id| self.label(id, true).right() <= area.right() + 4.0)
    }

    fn is_clear(&self) -> bool {
        let gap = if self.roomy { 44.0 } else { 14.0 };
        self.neighbours().filter(|(a, b)| a != b).all(|(a, b)| {
            let extras = |id| [self.badge(id), self.label(id, true)];
            let touches = |id, other| {
                let center = self.center(other);
                extras(id).iter().any(|rect| {
                    rect.nearest(center).distance(center) < self.radius
                        || extras(other).iter().any(|theirs| theirs.overlaps(*rect))
                })
            };
            self.center(a).distance(self.center(b)) >= 2.0 * self.radius + gap
                && !(self.roomy && (touches(a, b) || touches(b, a)))
        })
    }

    /// Each server with the next one round the ring.
    pub fn neighbours(&self) -> impl Iterator<Item = (ServerId, ServerId)> {
        self.servers.iter().zip(self.servers.iter().cycle().skip(1))
    }

    /// Whatever roles the servers take, and with room for a message to pass.
    pub fn leaves_free(&self, rect: Rect) -> bool {
        self.servers.iter().all(|id| {
            let (center, extras) =
                (self.center(id), [self.badge(id), self.label(id, true), self.label(id, false)]);
            let covers = |extra: &Rect| extra.inset(4.0, 0.0).overlaps(rect);
            rect.nearest(center).distance(center) > self.radius + 24.0
                && !(self.roomy && extras.iter().any(covers))
        })
    }

    pub fn center(&self, id: ServerId) -> Point {
        self.centers[self.servers.rank(id)]
    }

    /// For the crown, or a candidate's votes.
    pub fn badge(&self, id: ServerId) -> Rect {
        let (size, lift) =
            if self.roomy { (BADGE, 2.0 + BADGE.y / 2.0) } else { (SMALL_BADGE, 3.0) };
        Rect::around(self.center(id) - point(0.0, self.radius + lift), size.x, size.y)
    }

    pub fn label(&self, id: ServerId, badged: bool) -> Rect {
        let (center, reach) = (self.center(id), self.radius + 3.0 + LABEL.y / 2.0);
        let offset = if self.is_apex(id) {
            point(self.radius + 6.0 + LABEL.x / 2.0, -self.radius * 0.55)
        } else if self.labels == Labels::Outside
            && center.y < self.middle.y - 1.0
            && self.centers.len() > 2
        {
            point(0.0, -reach - if badged { BADGE.y } else { 0.0 })
        } else {
            point(0.0, reach)
        };
        Rect::around(center + offset, LABEL.x, LABEL.y)
    }

    /// 1 for its right, and -1 for its left.
    pub fn outer_side(&self, id: ServerId) -> f32 {
        if self.center(id).x > self.middle.x + 1.0 { 1.0 } else { -1.0 }
    }

    /// Whether it stands alone at the top.
    pub fn is_apex(&self, id: ServerId) -> bool {
        self.servers.rank(id) == 0 && self.centers.len() > 1 && self.centers.len() % 2 == 1
    }
}
