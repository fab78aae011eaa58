//! The cluster: servers on a ring, clients beside it, their links, and the messages between them.

mod badges;
mod clients;
mod links;
mod messages;
mod places;
mod ring;
mod servers;
mod wall;

use crate::pen::Pen;
use crate::{Motion, Point, Rect, Target};
use places::Places;
use raftlab_sim::World;
use wall::Wall;

pub(crate) use badges::Badge;
pub use badges::is_quiet;
pub(crate) use servers::term_words;

/// Returns the links that can be clicked.
pub(crate) fn draw(
    pen: &mut Pen,
    area: Rect,
    world: &World,
    motion: &Motion,
) -> Vec<(Target, Point, Point)> {
    let places = Places::new(area, world, pen.compact);
    let wall = Wall::find(&places, world);
    let links = links::draw(pen, area, &places, wall.as_ref(), world, motion);
    // Servers and clients lie on top: a passing message hides neither a name nor a click.
    messages::draw(pen, area, &places, wall.as_ref(), world, motion);
    for (client, (_, rect)) in world.clients().iter().zip(&places.clients) {
        clients::draw(pen, *rect, world, client);
    }
    for host in world.hosts() {
        servers::draw(pen, &places.ring, world, host, motion.servers[host.id.slot()].ring);
    }
    links
}
