//! The wall of a partition.

use super::places::Places;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Paint, Point, Rect};
use raft_core::ServerSet;
use raftlab_sim::World;

/// Longer than any stage.
const ARM: f32 = 1200.0;

/// Two arms, from a point between the sides out through the ring.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    middle: Point,
    directions: [Point; 2],
}

impl Wall {
    /// If the cuts split the cluster in two, and a wall fits between the parts.
    pub fn find(Places { ring, clients }: &Places, world: &World) -> Option<Self> {
        let (network, servers, first) = (world.network(), world.servers(), world.hosts()[0].id);
        let far: ServerSet =
            servers.iter().skip(1).filter(|&id| network.is_cut(first, id)).collect();
        let apart = |a, b| far.contains(a) != far.contains(b);
        let split = |a| servers.iter().all(|b| a == b || network.is_cut(a, b) == apart(a, b));
        if far.is_empty() || !servers.iter().all(split) {
            return None;
        }
        let borders = ring.neighbours().filter(|&(a, b)| apart(a, b));
        let gaps: Vec<_> = borders.map(|(a, b)| ring.center(a).lerp(ring.center(b), 0.5)).collect();
        let &[a, b] = &gaps[..] else { return None };
        // Straight if it can be. Round a few servers of many, it must bend towards the ring's middle.
        let wall = [0.0, 0.5, 1.0].into_iter().find_map(|bend| {
            let middle = a.lerp(b, 0.5).lerp(ring.middle, bend);
            let directions = match world.size() {
                2 => [point(0.0, -1.0), point(0.0, 1.0)],
                _ => [middle.towards(a), middle.towards(b)],
            };
            let clear = |center: &Point| {
                let distance =
                    |along: Point| center.distance_to_segment(middle, middle + along * ARM);
                distance(directions[0]).min(distance(directions[1])) > ring.radius + 3.0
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

    /// How far from `a` to `b` it stands, if they are on different sides.
    pub fn crossing(self, a: Point, b: Point) -> Option<f32> {
        let [one, other] = self.directions.map(|along| {
            let share = along.turned().dot(self.middle - a) / along.turned().dot(b - a);
            let out = along.dot(a.lerp(b, share) - self.middle);
            ((0.0..=1.0).contains(&share) && out >= 0.0).then_some(share)
        });
        one.xor(other)
    }

    /// With gaps, so that it strikes nothing out.
    pub fn draw(self, pen: &mut Pen, area: Rect, spared: &[Rect]) {
        let inside = area.inset(16.0, 8.0);
        let is_gap = |&at: &Point| {
            !inside.contains(at) || spared.iter().any(|it| it.inset(-10.0, -4.0).contains(at))
        };
        for along in self.directions {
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
