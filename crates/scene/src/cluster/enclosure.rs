//! The outline of a wall that runs round some servers, or round a client.

use super::ring::Ring;
use super::wall::STEP;
use crate::geometry::point;
use crate::{Point, Rect};
use raft_core::ServerSet;
use std::f32::consts::{PI, TAU};

/// All points within `radius` of a segment. If both ends are the same point, it is a disc.
#[derive(Clone, Copy)]
struct Capsule {
    ends: [Point; 2],
    radius: f32,
}

impl Capsule {
    fn distance(&self, at: Point) -> f32 {
        at.distance_to_segment(self.ends[0], self.ends[1]) - self.radius
    }

    /// A half circle round each end, and back to the first point.
    fn outline(&self) -> Vec<Point> {
        let [a, b] = self.ends;
        let along = if a.distance(b) < 0.01 { point(1.0, 0.0) } else { a.towards(b) };
        let steps = (self.radius * PI / (2.0 * STEP)).ceil().max(4.0) as u32;
        let cap = |center: Point, outwards: Point| {
            (0..=steps).map(move |step| {
                let (sin, cos) = (step as f32 / steps as f32 * TAU / 2.0).sin_cos();
                center + (outwards * sin - outwards.turned() * cos) * self.radius
            })
        };
        let mut corners: Vec<_> = cap(b, along).chain(cap(a, along * -1.0)).collect();
        corners.push(corners[0]);
        corners
    }
}

/// The outline of a room round each of these servers, with corridors that join the rooms.
pub(super) fn enclose_servers(ring: &Ring, part: ServerSet) -> Vec<Vec<Point>> {
    let centers: Vec<_> = part.iter().map(|id| ring.center(id)).collect();
    let margin = (ring.radius * 0.2).max(5.0);
    let corridors = |hub: Point| {
        centers
            .iter()
            .map(move |&center| Capsule { ends: [center, hub], radius: ring.radius * 0.5 })
    };
    // The corridors are as short as they can be without touching a server of another part.
    let mean =
        centers.iter().fold(Point::default(), |sum, &it| sum + it) * (1.0 / centers.len() as f32);
    let passes_others = |&hub: &Point| {
        let mut others = ring.centers.iter().filter(|center| !centers.contains(center));
        others.all(|&other| corridors(hub).all(|it| it.distance(other) > ring.radius + margin))
    };
    let hub = [mean, mean.lerp(ring.middle, 0.5)].into_iter().find(passes_others);

    let room = |&center: &Point| Capsule { ends: [center; 2], radius: ring.radius + margin };
    let shapes: Vec<_> =
        centers.iter().map(room).chain(corridors(hub.unwrap_or(ring.middle))).collect();
    let mut lines = Vec::new();
    for (nth, shape) in shapes.iter().enumerate() {
        // Where two outlines run together, as round the hub, only the first is kept.
        let is_covered = |&at: &Point| {
            shapes[..nth].iter().any(|other| other.distance(at) < 0.3)
                || shapes[nth + 1..].iter().any(|other| other.distance(at) < -1.0)
        };
        let outline = Point::along(&shape.outline(), STEP);
        let pieces = outline.split(is_covered).filter(|piece| piece.len() > 2);
        lines.extend(pieces.map(<[Point]>::to_vec));
    }
    lines
}

/// The outline of a room round a client's box.
pub(super) fn enclose_client(client: Rect) -> Vec<Point> {
    let room = client.inset(-12.0, -7.0);
    let (left, top, right, bottom) = (room.x, room.y, room.right(), room.bottom());
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
    corners.map(|(x, y)| point(x, y)).to_vec()
}
