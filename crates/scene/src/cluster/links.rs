//! Links in use, cuts, and the wall of a partition.

use super::places::Places;
use super::servers;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Motion, Paint, Panel, Point, Rect, Target};
use raft_core::{Role, ServerId, ServerSet};
use raftlab_sim::{Node, World};

/// A straight line between the two sides of a partition: the points whose dot product with
/// `normal` is `offset`.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    normal: Point,
    offset: f32,
}

impl Wall {
    /// If the cuts split the cluster in two, and a line fits between the parts.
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
        let normal = if world.size() == 2 { point(1.0, 0.0) } else { a.towards(b).turned() };
        let wall = Self { normal, offset: normal.dot(a) };
        let clear = |&center: &Point| (normal.dot(center) - wall.offset).abs() > ring.radius + 3.0;
        // A client must not seem to be with servers that it is cut off from.
        let beyond = |at: Point| normal.dot(at) > wall.offset;
        let misplaced = clients.iter().any(|&(client, rect)| {
            servers.iter().any(|id| {
                network.is_cut(client, id) && beyond(rect.center()) == beyond(ring.center(id))
            })
        });
        (ring.centers.iter().all(clear) && !misplaced).then_some(wall)
    }

    /// With gaps, so that it strikes nothing out.
    fn draw(self, pen: &mut Pen, area: Rect, spared: &[Rect]) {
        let (center, along) = (area.center(), self.normal.turned());
        let middle = center + self.normal * (self.offset - self.normal.dot(center));
        let inside = area.inset(16.0, 8.0);
        let points: Vec<_> = (-200..200).map(|step| middle + along * (4.0 * step as f32)).collect();
        let is_gap = |&at: &Point| {
            !inside.contains(at) || spared.iter().any(|it| it.inset(-10.0, -4.0).contains(at))
        };
        for run in points.split(is_gap) {
            if let &[first, _, .., last] = run {
                pen.path(&[first, last], Paint::line(pen.theme.bad, 4.0).dashed());
            }
        }
    }
}

/// How far from `a` to `b` a cut stops a message.
pub(super) fn cut_share(wall: Option<Wall>, a: Point, b: Point) -> f32 {
    let crossing = |wall: Wall| (wall.offset - wall.normal.dot(a)) / wall.normal.dot(b - a);
    wall.map(crossing).filter(|share| (0.0..=1.0).contains(share)).unwrap_or(0.5)
}

pub(super) fn draw(
    pen: &mut Pen,
    area: Rect,
    places: &Places,
    wall: Option<Wall>,
    world: &World,
    motion: &Motion,
) -> Vec<(Target, Point, Point)> {
    let (theme, network) = (pen.theme, world.network());
    let editing = pen.look.panel == Panel::Network;
    let flying = motion.flights.iter().filter_map(|flight| world.message(flight.id));
    // Beside a wall, a client that still reaches its server keeps its link, or it would seem cut off.
    let calls = world.clients().iter().filter_map(|client| {
        let reached = client.leader.filter(|&id| wall.is_some() && !network.is_cut(client.id, id));
        Some((client.call().map(|call| call.target).or(reached)?.into(), client.id.into()))
    });
    let busy: Vec<(Node, Node)> =
        flying.map(|it| (it.from.min(it.to), it.from.max(it.to))).chain(calls).collect();
    let follows = |a, b| {
        let leader = world.host(b);
        world.host(a).followed() == Some(b)
            && leader.is_leader()
            && leader.server().is_none_or(|it| it.progress(a).is_some())
    };
    let backs = |a, b| {
        let (voter, candidate) = (world.host(a), world.host(b));
        let standing = matches!(candidate.role(), Some(Role::Candidate { .. }));
        standing
            && voter.is_up()
            && voter.voted_for() == Some(b)
            && voter.term() == candidate.term()
    };
    // A crowd of crosses would hide the servers.
    let crosses = network.cuts().filter(|(a, b)| a.max(b).server().is_some()).count() <= 40;
    let mut clickable = Vec::new();
    for &(node, _) in busy.iter().filter(|(a, b)| a == b) {
        let (start, end) = places.span(node, node);
        let (center, radius) = (start.lerp(end, 0.5), start.distance(end) / 2.0);
        pen.circle(center.lerp(places.center(node), 0.16), radius, Paint::line(theme.line, 1.5));
    }
    for (a, b) in network.pairs().filter(|(a, b)| a < b) {
        let (start, end) = places.span(a, b);
        let (there, back) = (network.is_cut(a, b), network.is_cut(b, a));
        let (servers, busy) = (a.server().zip(b.server()), busy.contains(&(a, b)));
        let either = |test: &dyn Fn(ServerId, ServerId) -> bool| {
            servers.filter(|&(a, b)| test(a, b) || test(b, a))
        };
        // A client's links show only while it uses them: it has one to every server.
        if servers.is_none() && !busy {
            continue;
        }
        clickable
            .extend(servers.filter(|_| editing).map(|(a, b)| (Target::Link(a, b), start, end)));
        let walled = wall.is_some() && servers.is_some();
        if (there || back) && (!walled || editing) {
            pen.path(&[start, end], Paint::line(theme.paper.mix(theme.bad, 0.55), 1.5).dashed());
            if !walled && crosses {
                let (from, to) = if there { (start, end) } else { (end, start) };
                cut_mark(pen, from, to, there && back);
            }
        } else if there {
            continue;
        } else if let Some((voter, _)) = either(&backs) {
            let color = theme.paper.mix(theme.term(world.host(voter).term()).deep, 0.7);
            pen.path(&[start, end], Paint::line(color, 4.0));
        } else if editing || busy || either(&follows).is_some() {
            pen.path(&[start, end], Paint::line(theme.line, if editing { 2.5 } else { 1.5 }));
        }
    }
    if let Some(wall) = wall {
        let spared = world.hosts().iter().flat_map(|host| servers::extras(&places.ring, host));
        wall.draw(pen, area, &spared.collect::<Vec<_>>());
    }
    clickable
}

/// A cross; for a one-way cut, with an arrowhead that runs into it.
fn cut_mark(pen: &mut Pen, from: Point, to: Point, both_ways: bool) {
    let (middle, along, bad) = (from.lerp(to, 0.5), from.towards(to), pen.theme.bad);
    pen.circle(middle, 11.0, Paint::fill(pen.theme.paper));
    pen.glyph(Glyph::Cross, middle, 9.0, bad);
    if !both_ways {
        let (tip, base, side) =
            (middle - along * 12.0, middle - along * 26.0, along.turned() * 8.0);
        pen.path(&[base + side, tip, base - side], Paint::fill(bad));
    }
}
