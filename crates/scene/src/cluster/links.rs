//! The links that are in use, and those that are cut.

use super::places::Places;
use super::route::Route;
use super::wall::Wall;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Motion, Paint, Panel, Point, Target};
use raftlab_run::{Frame, Node, ProtocolState, Role, Server};
use std::cell::LazyCell;

/// With more cuts between servers than this, their crosses would hide the servers.
const MOST_CROSSES: usize = 40;

/// With more servers than this, nearly every point of the ring lies on some link. Only those that
/// are drawn can then be clicked.
const MOST_SERVERS_ALL_CLICKABLE: u8 = 7;

/// A link between two servers, or a stretch of a wall.
pub(crate) struct ClickableLink {
    pub target: Target,
    pub corners: Vec<Point>,
    /// A link that is not in use is not drawn, and shows only when it is pointed at.
    pub is_drawn: bool,
}

impl ClickableLink {
    pub(super) fn wall(corners: &[Point]) -> Self {
        Self { target: Target::Wall, corners: corners.to_vec(), is_drawn: true }
    }
}

/// The `wall` will stand for the cuts between its parts.
pub(super) fn draw(
    pen: &mut Pen,
    places: &Places,
    wall: Option<&Wall>,
    frame: &Frame,
    motion: &Motion,
) -> Vec<ClickableLink> {
    let theme = pen.theme;
    let editing = pen.look.panel == Panel::Network;
    let in_use = links_in_use(frame, motion, wall.is_some());
    let is_walled = |a: Node, b: Node| {
        a.server().zip(b.server()).zip(wall).is_some_and(|((a, b), wall)| wall.separates(a, b))
    };
    let needs_cross = |&(a, b): &(Node, Node)| a.max(b).server().is_some() && !is_walled(a, b);
    let draws_crosses = frame.links.cuts.iter().filter(needs_cross).count() <= MOST_CROSSES;
    for &(node, _) in in_use.iter().filter(|(a, b)| a == b) {
        draw_loop(pen, places, node);
    }

    let mut clickable = Vec::new();
    for server in &frame.servers {
        let a = Node::Server(server.id);
        for b in frame.nodes().filter(|b| a < *b) {
            let peer = b.server().map(|id| frame.server(id));
            let is_in_use = in_use.contains(&(a, b));
            // A client has a link to every server, so its links show only while it uses them.
            if peer.is_none() && !is_in_use {
                continue;
            }
            let shapes_before = pen.shapes.len();

            let route = LazyCell::new(|| Route::new(places, a, b));
            let way = || route.points();
            let cut_there = frame.links.is_cut(a, b);
            let cut_back = frame.links.is_cut(b, a);
            let is_walled = is_walled(a, b);
            let either_way = |test: fn(&Server, &Server) -> bool| {
                peer.is_some_and(|peer| test(server, peer) || test(peer, server))
            };
            if cut_there || cut_back {
                if !is_walled || editing {
                    pen.path(&way(), Paint::line(theme.paper.mix(theme.bad, 0.55), 1.5).dashed());
                }
                if !is_walled && draws_crosses {
                    // The middle of a bent link lies between two points close to it.
                    let (before, after) = (route.at(0.49), route.at(0.51));
                    let (from, to) = if cut_there { (before, after) } else { (after, before) };
                    draw_cross(pen, from, to, cut_there && cut_back);
                }
            } else if either_way(has_voted_for) {
                let color = theme.paper.mix(theme.epoch(server.epoch()).deep, 0.7);
                pen.path(&way(), Paint::line(color, 4.0));
            } else if editing || is_in_use || either_way(follows) {
                pen.path(&way(), Paint::line(theme.line, if editing { 2.5 } else { 1.5 }));
            }

            let is_drawn = pen.shapes.len() > shapes_before;
            let is_within_reach = !is_walled && frame.cluster_size() <= MOST_SERVERS_ALL_CLICKABLE;
            if let Some(peer) = peer.filter(|_| is_drawn || is_within_reach) {
                let target = Target::Link(server.id, peer.id);
                clickable.push(ClickableLink { target, corners: way(), is_drawn });
            }
        }
    }
    clickable
}

/// The links that carry a message or a client's call, each with its lower end first.
fn links_in_use(frame: &Frame, motion: &Motion, has_wall: bool) -> Vec<(Node, Node)> {
    let flying = motion.flights.iter().filter_map(|flight| frame.messages.get(flight.id));
    let messages =
        flying.map(|envelope| (envelope.from.min(envelope.to), envelope.from.max(envelope.to)));
    let calls = frame.clients.iter().filter_map(|client| {
        // Beside a wall an idle client would seem cut off, so it keeps the link that still works.
        let last_server =
            client.leader.filter(|&id| has_wall && !frame.links.is_cut(client.id, id));
        let server = client.call.as_ref().map(|call| call.target).or(last_server)?;
        Some((server.into(), client.id.into()))
    });
    messages.chain(calls).collect()
}

fn follows(follower: &Server, leader: &Server) -> bool {
    let is_sent_to = match leader.state {
        // A Raft leader stops sending to a server that has been removed.
        ProtocolState::Raft(_) => leader.progress(follower.id).is_some(),
        ProtocolState::Paxos(_) => true,
    };
    follower.leader == Some(leader.id) && leader.is_leader() && is_sent_to
}

fn has_voted_for(voter: &Server, candidate: &Server) -> bool {
    candidate.role == Role::Candidate
        && voter.is_up()
        && voter.voted_for() == Some(candidate.id)
        && voter.epoch() == candidate.epoch()
}

/// The link on which a Paxos server sends to itself.
fn draw_loop(pen: &mut Pen, places: &Places, node: Node) {
    let (start, end) = places.span(node, node);
    let center = start.lerp(end, 0.5).lerp(places.center(node), 0.16);
    pen.circle(center, start.distance(end) / 2.0, Paint::line(pen.theme.line, 1.5));
}

/// A cut in one direction only also gets an arrowhead that runs into the cross.
fn draw_cross(pen: &mut Pen, from: Point, to: Point, both_ways: bool) {
    let middle = from.lerp(to, 0.5);
    pen.circle(middle, 11.0, Paint::fill(pen.theme.paper));
    pen.glyph(Glyph::Cross, middle, 9.0, pen.theme.bad);
    if !both_ways {
        let along = from.towards(to);
        let tip = middle - along * 12.0;
        let base = middle - along * 26.0;
        let aside = along.turned() * 8.0;
        pen.path(&[base + aside, tip, base - aside], Paint::fill(pen.theme.bad));
    }
}
