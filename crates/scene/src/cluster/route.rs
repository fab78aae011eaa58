//! The way from one node to another, which bends round any server in between.

use super::places::Places;
use crate::Point;
use raftlab_run::Node;

/// A bent way is drawn and checked as this many straight pieces.
const PIECES: u8 = 12;
/// A way keeps this far from the servers that it passes.
const CLEARANCE: f32 = 6.0;

/// A quadratic Bézier curve from the edge of one node to the edge of another.
#[derive(Clone, Copy)]
pub(super) struct Route {
    start: Point,
    /// The point that the curve leans towards, unless it is straight.
    bend: Option<Point>,
    end: Point,
}

impl Route {
    /// The least bent way that passes under no server. If there is none, the straight one.
    pub fn new(places: &Places, from: Node, to: Node) -> Self {
        // Both directions take the same way.
        if to < from {
            let back = Self::new(places, to, from);
            return Self { start: back.end, end: back.start, ..back };
        }
        let ring = &places.ring;
        let (start, end) = places.span(from, to);
        let straight = Self { start, bend: None, end };
        let ends = [places.center(from), places.center(to)];
        let others = || ring.centers.iter().filter(|center| !ends.contains(center));
        let least = ring.radius + CLEARANCE;
        if from == to || others().all(|center| center.distance_to_segment(start, end) > least) {
            return straight;
        }

        let halfway = ends[0].lerp(ends[1], 0.5);
        let aside = ends[0].towards(ends[1]).turned();
        let inwards = aside * aside.dot(ring.middle - halfway).signum();
        // A client stands outside the ring, so its way may also lead round the outside.
        let sides: &[f32] = if to.client().is_some() { &[1.0, -1.0] } else { &[1.0] };
        let offsets =
            (1..=5u8).flat_map(|step| sides.iter().map(move |side| side * f32::from(step)));
        let mut bent = offsets.map(|offset| {
            let bend = halfway + inwards * (offset * ring.radius);
            Self { start: places.edge(from, bend), bend: Some(bend), end: places.edge(to, bend) }
        });
        let is_clear = |at: Point| others().all(|&it| (it - at).dot(it - at) > least * least);
        let passes = |route: &Self| {
            places.bounds.contains(route.at(0.5))
                && (1..PIECES).all(|nth| is_clear(route.at(f32::from(nth) / f32::from(PIECES))))
        };
        bent.find(passes).unwrap_or(straight)
    }

    /// The point at a share of the way.
    pub fn at(&self, share: f32) -> Point {
        match self.bend {
            Some(bend) => self.start.lerp(bend, share).lerp(bend.lerp(self.end, share), share),
            None => self.start.lerp(self.end, share),
        }
    }

    /// The corners of a path along the way, at equal shares of it.
    pub fn points(&self) -> Vec<Point> {
        let pieces = if self.bend.is_some() { PIECES } else { 1 };
        (0..=pieces).map(|nth| self.at(f32::from(nth) / f32::from(pieces))).collect()
    }
}
