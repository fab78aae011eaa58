//! Links in use, and cuts.

use super::places::Places;
use super::servers;
use super::wall::Wall;
use crate::glyphs::Glyph;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Motion, Paint, Panel, Point, Rect, Target};
use raft_core::{Role, ServerId};
use raftlab_sim::{Node, World};

pub(super) fn draw(
    pen: &mut Pen,
    area: Rect,
    places: &Places,
    wall: Option<&Wall>,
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
            && voter.packed_term() == candidate.packed_term()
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
            let color = theme.paper.mix(theme.term(world.host(voter).packed_term()).deep, 0.7);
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
