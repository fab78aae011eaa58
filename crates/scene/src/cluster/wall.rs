//! The wall of a partition.

use super::places::Places;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Paint, Point, Rect};
use raftlab_sim::World;

/// Longer than any stage.
const ARM: f32 = 1200.0;

/// An arm for each border, from a point between the parts out through the ring.
pub(super) struct Wall {
    middle: Point,
    directions: Vec<Point>,
}

impl Wall {
    /// If the cuts split the cluster into parts of neighbours, and a wall fits between them.
    pub fn find(Places { ring, clients }: &Places, world: &World) -> Option<Self> {
        let (network, servers) = (world.network(), world.servers());
        // A part goes by its first server.
        let part = |id| servers.iter().find(|&other| !network.is_cut(id, other));
        let split = |a| servers.iter().all(|b| network.is_cut(a, b) == (part(a) != part(b)));
        let borders = ring.neighbours().filter(|&(a, b)| network.is_cut(a, b));
        let gaps: Vec<_> = borders.map(|(a, b)| ring.center(a).lerp(ring.center(b), 0.5)).collect();
        let &[a, b, ..] = &gaps[..] else { return None };
        if gaps.len() != servers.iter().filter(|&id| part(id) == Some(id)).count()
            || !servers.iter().all(split)
        {
            return None;
        }
        // Straight if it can be. Round a few servers of many, it must bend towards the ring's middle.
        let bends: &[f32] = if gaps.len() == 2 { &[0.0, 0.5, 1.0] } else { &[1.0] };
        let wall = bends.iter().find_map(|&bend| {
            let middle = a.lerp(b, 0.5).lerp(ring.middle, bend);
            let directions = match world.size() {
                2 => vec![point(0.0, -1.0), point(0.0, 1.0)],
                _ => gaps.iter().map(|&gap| middle.towards(gap)).collect(),
            };
            let clear = |center: &Point| {
                directions.iter().all(|&along| {
                    center.distance_to_segment(middle, middle + along * ARM) > ring.radius + 3.0
                })
            };
            ring.centers.iter().all(clear).then_some(Self { middle, directions })
        })?;
        // A client must not seem to be with servers that it is cut off from.
        let misplaced = clients.iter().any(|&(client, rect)| {
            servers.iter().any(|id| {
                network.is_cut(client, id)
                    && wall.crossing(rect.center(), ring.center(id)).is_none()
            })
        });
        (!misplaced).then_some(wall)
    }

    /// How far from `a` to `b` it first stands, if they are in different parts.
    pub fn crossing(&self, a: Point, b: Point) -> Option<f32> {
        let (mut first, mut arms) = (1.0, 0);
        for along in &self.directions {
            let share = along.turned().dot(self.middle - a) / along.turned().dot(b - a);
            if (0.0..=1.0).contains(&share) && along.dot(a.lerp(b, share) - self.middle) >= 0.0 {
                (first, arms) = (share.min(first), arms + 1);
            }
        }
        // A way through every arm leads back into the part that it left.
        (arms % self.directions.len() > 0).then_some(first)
    }

    /// With gaps, so that it strikes nothing out.
    pub fn draw(&self, pen: &mut Pen, area: Rect, spared: &[Rect]) {
        let inside = area.inset(16.0, 8.0);
        let is_gap = |&at: &Point| {
            !inside.contains(at) || spared.iter().any(|it| it.inset(-10.0, -4.0).contains(at))
        };
        for &along in &self.directions {
            let points: Vec<_> =
                (1..300).map(|step| self.middle + along * (4.0 * step as f32)).collect();
            for run in points.split(is_gap) {
                if let &[first, _, .., last] = run {
                    pen.path(&[first, last], Paint::line(pen.theme.bad, 4.0).dashed());
                }
            }
        }
    }
}
