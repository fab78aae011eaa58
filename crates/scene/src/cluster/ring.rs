//! Where the servers sit, and how large they are.

use crate::geometry::point;
use crate::{Point, Rect, Within};
use raft_core::{ServerId, ServerSet};

const LABEL: Point = point(104.0, 22.0);
const BADGE: Point = point(104.0, 24.0);
const SMALL_BADGE: Point = point(46.0, 20.0);
const SMALLEST_RADIUS: u8 = 12;
/// However large the stage, the ring itself has at most this radius.
const WIDEST_RING: f32 = 330.0;

/// Where the servers' labels go, from the best choice to the one that needs the least room.
#[derive(Clone, Copy, PartialEq)]
enum Labels {
    /// On the outside of the ring, out of the way of messages.
    Outside,
    /// Below each server.
    Below,
    None,
}

pub(super) struct Ring {
    servers: ServerSet,
    /// In the order of the servers' ids.
    pub centers: Vec<Point>,
    /// The radius of one server, to the outside of its timer.
    pub radius: f32,
    labels: Labels,
    pub middle: Point,
}

impl Ring {
    /// The ring with the largest servers that leave each other room. If `flat`, it may be much
    /// wider than it is high.
    pub fn fit(area: Rect, servers: ServerSet, flat: bool) -> Self {
        let size = servers.count();
        let largest: u8 = match size {
            _ if flat => 44,
            ..=3 => 60,
            _ => 54,
        };
        let labelled = (38..=largest).rev().step_by(2);
        let outside = labelled.clone().map(|radius| (radius, Labels::Outside));
        let below = labelled.map(|radius| (radius, Labels::Below));
        let bare = (SMALLEST_RADIUS..=44).rev().step_by(2).map(|radius| (radius, Labels::None));

        let directions = directions(size);
        let stretch = if flat { 2.2 } else { 1.3 };
        let ring = |(radius, labels): (u8, Labels)| {
            Self::new(area, servers, &directions, radius.into(), labels, stretch)
        };
        let mut choices = outside.chain(below).chain(bare).map(ring);
        choices
            .find(|ring| ring.has_no_overlap() && ring.keeps_labels_in(area))
            .unwrap_or_else(|| ring((SMALLEST_RADIUS, Labels::None)))
    }

    /// `stretch` is the greatest ratio of the ring's width to its height.
    fn new(
        area: Rect,
        servers: ServerSet,
        directions: &[Point],
        radius: f32,
        labels: Labels,
        stretch: f32,
    ) -> Self {
        // The room that a server needs beside, above and below its centre.
        let (beside, above, below) = if labels == Labels::None {
            (radius + 2.0, radius + 14.0, radius + 4.0)
        } else {
            // An odd ring has one server at the top, with its label beside it. An even ring has two
            // there, and their labels go above their badges.
            let has_two_at_top = directions.len().is_multiple_of(2) && directions.len() > 2;
            let top_label = if labels == Labels::Outside && has_two_at_top { LABEL.y } else { 0.0 };
            (radius.max(LABEL.x / 2.0), radius + BADGE.y + top_label + 3.0, radius + LABEL.y + 3.0)
        };

        let extent = |of: fn(&Point) -> f32| directions.iter().map(of).fold(0.0, f32::max);
        let sideways = extent(|it| it.x);
        let up = extent(|it| -it.y);
        let down = extent(|it| it.y);
        let most_x = ((area.w / 2.0 - beside) / sideways.max(0.01)).within(0.0, WIDEST_RING);
        let most_y = ((area.h - above - below) / (up + down).max(0.01)).within(0.0, WIDEST_RING);
        let scale_x = most_x.min(most_y * stretch);
        let scale_y = most_y.min(most_x * 1.1);
        let middle = area.center() + point(0.0, (above - below + (up - down) * scale_y) / 2.0);
        let centers =
            directions.iter().map(|it| middle + point(it.x * scale_x, it.y * scale_y)).collect();
        Self { servers, centers, radius, labels, middle }
    }

    /// Whether there is room for a label and a full badge at each server.
    pub fn has_labels(&self) -> bool {
        self.labels != Labels::None
    }

    /// Only the label beside the top server can stick out, and the margin has room for a little.
    fn keeps_labels_in(&self, area: Rect) -> bool {
        !self.has_labels()
            || self.servers.iter().all(|id| self.label(id, true).right() <= area.right() + 4.0)
    }

    fn has_no_overlap(&self) -> bool {
        let gap = if self.has_labels() { 44.0 } else { 14.0 };
        let words_of = |id| [self.badge(id), self.label(id, true)];
        let words_touch = |id, other| {
            words_of(id).iter().any(|rect| {
                rect.distance(self.center(other)) < self.radius
                    || words_of(other).iter().any(|theirs| theirs.overlaps(*rect))
            })
        };
        self.neighbours().filter(|(a, b)| a != b).all(|(a, b)| {
            self.center(a).distance(self.center(b)) >= 2.0 * self.radius + gap
                && !(self.has_labels() && (words_touch(a, b) || words_touch(b, a)))
        })
    }

    /// Each server with the next one round the ring.
    pub fn neighbours(&self) -> impl Iterator<Item = (ServerId, ServerId)> {
        self.servers.iter().zip(self.servers.iter().cycle().skip(1))
    }

    /// Whether a box stays clear of the servers whatever roles they take, with room for a message
    /// to pass.
    pub fn leaves_free(&self, rect: Rect) -> bool {
        self.servers.iter().all(|id| {
            let words = [self.badge(id), self.label(id, true), self.label(id, false)];
            let covers_words = words.iter().any(|area| area.inset(4.0, 0.0).overlaps(rect));
            rect.distance(self.center(id)) > self.radius + 24.0
                && !(self.has_labels() && covers_words)
        })
    }

    pub fn center(&self, id: ServerId) -> Point {
        self.centers[self.servers.rank(id)]
    }

    /// The place for a server's crown or votes.
    pub fn badge(&self, id: ServerId) -> Rect {
        let (size, lift) =
            if self.has_labels() { (BADGE, 2.0 + BADGE.y / 2.0) } else { (SMALL_BADGE, 3.0) };
        Rect::around(self.center(id) - point(0.0, self.radius + lift), size.x, size.y)
    }

    /// The place for a server's role.
    pub fn label(&self, id: ServerId, has_badge: bool) -> Rect {
        let center = self.center(id);
        let reach = self.radius + 3.0 + LABEL.y / 2.0;
        let is_in_upper_half = center.y < self.middle.y - 1.0 && self.centers.len() > 2;
        let offset = if self.is_alone_at_top(id) {
            point(self.radius + 6.0 + LABEL.x / 2.0, -self.radius * 0.55)
        } else if self.labels == Labels::Outside && is_in_upper_half {
            point(0.0, -reach - if has_badge { BADGE.y } else { 0.0 })
        } else {
            point(0.0, reach)
        };
        Rect::around(center + offset, LABEL.x, LABEL.y)
    }

    /// 1 if the outside of the ring is to a server's right, and -1 if it is to its left.
    pub fn outer_side(&self, id: ServerId) -> f32 {
        if self.center(id).x > self.middle.x + 1.0 { 1.0 } else { -1.0 }
    }

    pub fn is_alone_at_top(&self, id: ServerId) -> bool {
        self.servers.rank(id) == 0 && self.centers.len() > 1 && self.centers.len() % 2 == 1
    }
}

/// The direction from the middle of the ring to each server.
fn directions(size: u8) -> Vec<Point> {
    if size == 1 {
        return vec![Point::default()];
    }
    // An even ring is turned by half a step. With two servers at the top it is lower.
    let start = if size.is_multiple_of(2) { -0.5 } else { 0.0 };
    (0..size).map(|nth| Point::round((start + f32::from(nth)) / f32::from(size))).collect()
}
