//! Reads a stroke of the hand as a partition.
//!
//! A stroke whose ends come near each other is a loop, and cuts off what it goes round. Any other is
//! a line. It is carried on at both ends, so that a flick between two servers is enough.

use crate::{Point, Rect, Scene, Target};
use raftlab_run::Node;
use std::f32::consts::PI;

/// A shorter stroke is a click that slipped.
const SHORTEST: f32 = 36.0;
/// A line must come this near to the ring. One that only points at it is a stray mark.
const RING_REACH: f32 = 30.0;
/// The ends of a loop are at most this share of its length apart. Two thirds of a circle have 0.41.
const LOOP_GAP: f32 = 0.45;
/// A line that strays from its chord by less than this share of the chord only wobbles.
const WOBBLE: f32 = 0.22;
/// Longer than any stage.
const FAR: f32 = 5000.0;
const STEP: f32 = 5.0;

/// The two sides into which a stroke divides a cluster.
#[derive(Clone, Debug, PartialEq)]
pub struct Division {
    /// The side with fewer servers: its servers, and then its clients.
    pub cut_off: Vec<Node>,
    /// The other side, in the same order.
    pub rest: Vec<Node>,
    /// The stroke as it was understood, with its loop closed or its ends carried on.
    pub line: Vec<Point>,
}

impl Scene {
    /// How a stroke divides the cluster in which it begins. `None` if it separates nothing.
    pub fn divide(&self, stroke: &[Point]) -> Option<Division> {
        let area = self.cluster_at(*stroke.first()?)?;
        let place = |&(target, rect): &(Target, Rect)| match target {
            Target::Server(id) => Some((Node::Server(id), rect.center())),
            Target::Client(id) => Some((Node::Client(id), rect.center())),
            _ => None,
        };
        let places = self.regions.iter().filter_map(place);
        let mut nodes: Vec<_> = places.filter(|(_, at)| area.contains(*at)).collect();
        nodes.sort_by_key(|(node, _)| *node);
        // A pointer that is captured can go anywhere, and the work must stay bounded.
        let within_reach = |&at: &Point| area.inset(-area.w, -area.h).nearest(at);
        let corners: Vec<_> = stroke.iter().map(within_reach).collect();
        divide(&Point::along(&corners, STEP), &nodes)
    }
}

/// `nodes` has the servers in their order round the ring.
fn divide(stroke: &[Point], nodes: &[(Node, Point)]) -> Option<Division> {
    let length: f32 = stroke.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    if length < SHORTEST {
        return None;
    }
    let ring: Vec<_> = nodes.iter().filter_map(|(node, at)| node.server().and(Some(*at))).collect();
    let (first, last) = (stroke[0], stroke[stroke.len() - 1]);
    let is_loop = first.distance(last) < LOOP_GAP * length;
    let line = if is_loop { [stroke, &[first]].concat() } else { carried_on(stroke, &ring)? };
    let is_on_first_side = |at: Point| {
        if is_loop {
            return goes_round(&line, at);
        }
        let crossings = line.windows(2).filter_map(|it| ring[0].crossing(at, it[0], it[1]));
        crossings.count() % 2 == 0
    };
    let side = |is_first: bool| -> Vec<Node> {
        let on_it = nodes.iter().filter(|(_, at)| is_on_first_side(*at) == is_first);
        on_it.map(|(node, _)| *node).collect()
    };
    let servers = |side: &[Node]| side.iter().filter(|node| node.server().is_some()).count();
    let (mut cut_off, mut rest) = (side(true), side(false));
    // Only a loop round it cuts off a client alone. Other strokes leave one out by accident.
    let is_round_clients = is_loop && !cut_off.is_empty();
    if servers(&rest) == 0 || (servers(&cut_off) == 0 && !is_round_clients) {
        return None;
    }
    if servers(&cut_off) > servers(&rest) {
        std::mem::swap(&mut cut_off, &mut rest);
    }
    Some(Division { cut_off, rest, line })
}

/// Whether a closed line winds round a point. It may do so more than once.
fn goes_round(line: &[Point], at: Point) -> bool {
    let angle = |ends: &[Point]| {
        let (from, to) = (ends[0] - at, ends[1] - at);
        from.turned().dot(to).atan2(from.dot(to))
    };
    line.windows(2).map(angle).sum::<f32>().abs() > PI
}

/// A line with both ends carried on out of the stage, unless it stays away from the ring.
fn carried_on(stroke: &[Point], ring: &[Point]) -> Option<Vec<Point>> {
    let outline = [ring, &ring[..1]].concat();
    let is_near_ring = |at: &Point| {
        outline.windows(2).any(|it| at.distance_to_segment(it[0], it[1]) < RING_REACH)
            || goes_round(&outline, *at)
    };
    if !stroke.iter().any(is_near_ring) {
        return None;
    }

    let (first, last) = (stroke[0], stroke[stroke.len() - 1]);
    let most_wobble = WOBBLE * first.distance(last);
    let is_straight = stroke.iter().all(|at| at.distance_to_segment(first, last) < most_wobble);
    // Each end of a bent line goes on as its last third does.
    let back = if is_straight { stroke.len() - 1 } else { stroke.len() / 3 };
    let middle =
        ring.iter().fold(Point::default(), |sum, &at| sum + at) * (1.0 / ring.len() as f32);
    let beyond = |end: Point, earlier: Point| {
        let onwards = earlier.towards(end);
        let outwards = middle.towards(end);
        // An end that has left the ring must not curl back into it.
        let curls_back = !is_straight && !is_near_ring(&end) && onwards.dot(outwards) < 0.0;
        end + (if curls_back { outwards } else { onwards }) * FAR
    };
    let before = beyond(first, stroke[back]);
    let after = beyond(last, stroke[stroke.len() - 1 - back]);
    Some([&[before], stroke, &[after]].concat())
}
