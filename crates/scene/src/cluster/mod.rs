//! The cluster: servers on a ring, their links, and the messages between them.

mod links;
mod messages;
mod ring;
mod servers;

use crate::pen::Pen;
use crate::{Motion, Point, Rect, Target};
use links::Wall;
use raftlab_sim::World;
use ring::Ring;

/// Returns the links that can be clicked.
pub(crate) fn draw(
    pen: &mut Pen,
    area: Rect,
    world: &World,
    motion: &Motion,
) -> Vec<(Target, Point, Point)> {
    let ring = Ring::fit(area.inset(if area.w < 520.0 { 10.0 } else { 26.0 }, 4.0), world.size());
    let wall = Wall::find(&ring, world);
    let links = links::draw(pen, area, &ring, wall, world, motion);
    // Servers lie on top: a passing message hides neither a name nor a click.
    messages::draw(pen, area, &ring, wall, world, motion);
    for host in world.hosts() {
        let fullness = motion.servers.get(host.id.slot()).map_or(0.0, |server| server.ring);
        servers::draw(pen, &ring, world, host, fullness);
    }
    links
}
