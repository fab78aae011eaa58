//! The cluster: servers on a ring, clients beside it, their links, and the messages between them.

mod badges;
mod bundles;
mod clients;
mod enclosure;
mod focus;
mod labels;
mod links;
mod messages;
mod pill;
mod places;
mod ring;
mod route;
mod servers;
mod wall;

use crate::pen::Pen;
use crate::split::Split;
use crate::{Motion, Target};
use focus::Emphasis;
use labels::Labels;
use places::Places;
use raftlab_run::Frame;
use wall::Wall;

pub(crate) use badges::Badge;
pub(crate) use links::ClickableLink;
pub(crate) use servers::epoch_words;

/// Draws the cluster, and returns the links that can be clicked.
pub(crate) fn draw(
    pen: &mut Pen,
    split: Split,
    frame: &Frame,
    motion: &Motion,
) -> Vec<ClickableLink> {
    let area = split.cluster();
    let places = Places::of(split, frame, pen.compact);
    let labels = Labels::new(pen, &places, frame);
    let wall = Wall::find(&places, frame);

    focus::draw_links(pen, &places, frame, motion);
    let first_shape = pen.shapes.len();
    let mut links = links::draw(pen, &places, wall.as_ref(), frame, motion);
    // A cut decides what can happen, so links and walls fade only a little.
    Emphasis::new(motion, false).quieten(pen, first_shape, true);
    if let Some(wall) = &wall {
        let first_shape = pen.shapes.len();
        let emphasis = Emphasis::of(motion, Target::Wall);
        // The wall must not run under a client, where a click could not reach it.
        let mut spared = labels.areas.clone();
        spared.extend(places.clients.iter().map(|(_, rect)| *rect));
        for stretch in wall.draw(pen, area, &spared) {
            emphasis.glow_along(pen, first_shape, &stretch.corners);
            links.push(stretch);
        }
        emphasis.quieten(pen, first_shape, true);
    }

    for (client, (_, rect)) in frame.clients.iter().zip(&places.clients) {
        let emphasis = Emphasis::of(motion, Target::Client(client.id));
        emphasis.glow(pen, *rect, 9.0);
        let first_shape = pen.shapes.len();
        clients::draw(pen, *rect, frame, client);
        emphasis.quieten(pen, first_shape, false);
    }
    for server in &frame.servers {
        servers::draw(pen, &places.ring, &labels, frame, server, motion);
    }
    // Messages are drawn on top, but where room is so short that one touches a server, a click
    // still reaches the server.
    let nodes = std::mem::take(&mut pen.regions);
    messages::draw(pen, &places, wall.as_ref(), &labels.areas, frame, motion);
    pen.regions.extend(nodes);
    links
}
