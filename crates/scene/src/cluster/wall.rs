//! The wall that stands for a partition, in place of many cut links.

use super::places::Places;
use super::ring::Ring;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Paint, Point, Rect};
use raftlab_run::Frame;

/// The length of a wall's arm, which is longer than any stage.
const ARM: f32 = 1200.0;

/// A wall has one arm for each border between two parts. The arms meet inside the ring.
pub(super) struct Wall {
    middle: Point,
    /// A unit vector along each arm.
    directions: Vec<Point>,
}

impl Wall {
    /// The wall for a frame's cuts, if one can show exactly who is cut off from whom.
    pub fn find(places: &Places, frame: &Frame) -> Option<Self> {
        let wall = Self::through(&borders(&places.ring, frame)?, &places.ring)?;
        // A client must not seem to be on the side of a server that it is cut off from.
        let misplaces_client = places.clients.iter().any(|&(client, rect)| {
            frame.server_ids().iter().any(|id| {
                frame.links.is_cut(client, id)
                    && wall.crossing(rect.center(), places.ring.center(id)).is_none()
            })
        });
        (!misplaces_client).then_some(wall)
    }

    /// A wall through these points on the ring that touches no server.
    fn through(borders: &[Point], ring: &Ring) -> Option<Self> {
        let &[first, second, ..] = borders else { return None };
        // A wall between two parts is straight if it can be. Round a few servers of many, it must
        // bend towards the middle of the ring.
        let bends: &[f32] = if borders.len() == 2 { &[0.0, 0.5, 1.0] } else { &[1.0] };
        bends.iter().find_map(|&bend| {
            let middle = first.lerp(second, 0.5).lerp(ring.middle, bend);
            let directions = match ring.centers.len() {
                // Both borders between two servers are the same point, and so give no direction.
                2 => vec![point(0.0, -1.0), point(0.0, 1.0)],
                _ => borders.iter().map(|&border| middle.towards(border)).collect(),
            };
            let is_clear = |center: &Point| {
                let distance =
                    |&along: &Point| center.distance_to_segment(middle, middle + along * ARM);
                directions.iter().all(|along| distance(along) > ring.radius + 3.0)
            };
            ring.centers.iter().all(is_clear).then_some(Self { middle, directions })
        })
    }

    /// The share of the way from `a` to `b` at which the wall first stands, if it parts the two.
    pub fn crossing(&self, a: Point, b: Point) -> Option<f32> {
        let mut first = 1.0;
        let mut arms_crossed = 0;
        for along in &self.directions {
            let share = along.turned().dot(self.middle - a) / along.turned().dot(b - a);
            if (0.0..=1.0).contains(&share) && along.dot(a.lerp(b, share) - self.middle) >= 0.0 {
                first = share.min(first);
                arms_crossed += 1;
            }
        }
        // A way through every arm leads back into the part that it left.
        (arms_crossed % self.directions.len() > 0).then_some(first)
    }

    /// The wall has a gap wherever it would strike out one of the `spared` areas.
    pub fn draw(&self, pen: &mut Pen, area: Rect, spared: &[Rect]) {
        let inside = area.inset(16.0, 8.0);
        let is_gap = |&at: &Point| {
            !inside.contains(at) || spared.iter().any(|it| it.inset(-10.0, -4.0).contains(at))
        };
        for &along in &self.directions {
            let points: Vec<_> =
                (1..300).map(|step| self.middle + along * (4.0 * step as f32)).collect();
            for piece in points.split(is_gap) {
                if let &[first, _, .., last] = piece {
                    pen.path(&[first, last], Paint::line(pen.theme.bad, 4.0).dashed());
                }
            }
        }
    }
}

/// The points on the ring between neighbours in different parts. Returns `None` unless the cuts
/// split the servers cleanly, and each part sits together on the ring.
fn borders(ring: &Ring, frame: &Frame) -> Option<Vec<Point>> {
    let links = &frame.links;
    let servers = frame.server_ids();
    let parted = ring.neighbours().filter(|&(a, b)| links.is_cut(a, b));
    let borders: Vec<_> = parted.map(|(a, b)| ring.center(a).lerp(ring.center(b), 0.5)).collect();
    // A part is named after its first server.
    let part_of = |id| servers.iter().find(|&other| !links.is_cut(id, other));
    let parts = servers.iter().filter(|&id| part_of(id) == Some(id)).count();
    let is_cleanly_split =
        |a| servers.iter().all(|b| links.is_cut(a, b) == (part_of(a) != part_of(b)));
    (borders.len() == parts && servers.iter().all(is_cleanly_split)).then_some(borders)
}
