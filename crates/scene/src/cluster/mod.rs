//! The cluster: servers on a ring, clients beside it, their links, and the messages between them.

mod badges;
mod clients;
mod enclosure;
mod links;
mod messages;
mod places;
mod ring;
mod servers;
mod wall;

use crate::pen::Pen;
use crate::{Motion, Rect};
use places::Places;
use raftlab_run::Frame;
use wall::Wall;

pub(crate) use badges::Badge;
pub(crate) use links::ClickableLink;
pub(crate) use servers::epoch_words;

/// Draws the cluster, and returns the links that can be clicked.
pub(crate) fn draw(
    pen: &mut Pen,
    area: Rect,
    frame: &Frame,
    motion: &Motion,
) -> Vec<ClickableLink> {
    let places = Places::new(area, frame, pen.compact);
    let wall = Wall::find(&places, frame);
    let mut links = links::draw(pen, &places, wall.as_ref(), frame, motion);
    if let Some(wall) = &wall {
        links.extend(wall.draw(pen, area, &servers::label_areas(&places.ring, frame)));
    }
    messages::draw(pen, area, &places, wall.as_ref(), frame, motion);
    // Servers and clients lie on top, so that a passing message hides neither a name nor a click.
    for (client, (_, rect)) in frame.clients.iter().zip(&places.clients) {
        clients::draw(pen, *rect, frame, client);
    }
    for server in &frame.servers {
        servers::draw(
            pen,
            &places.ring,
            frame,
            server,
            motion.servers[server.id.slot()].timer_share,
        );
    }
    links
}
