//! Where everybody is: the servers on their ring, and the clients beside it.

use super::ring::Ring;
use crate::geometry::point;
use crate::{Point, Rect, Within};
use raftlab_sim::{ClientId, Node, World};

const CLIENT: Point = point(136.0, 54.0);
/// What a client's box grows by to show a watch.
const WATCH_LINE: f32 = 20.0;

pub(super) struct Places {
    pub ring: Ring,
    pub clients: Vec<(ClientId, Rect)>,
}

impl Places {
    pub fn new(area: Rect, world: &World, flat: bool) -> Self {
        let area = area.inset(if area.w < 520.0 { 10.0 } else { 26.0 }, 4.0);
        let watching = world.clients().iter().any(|client| !client.watches().is_empty());
        let size = CLIENT + point(0.0, if watching { WATCH_LINE } else { 0.0 });
        match Self::in_corners(area, world, size, flat) {
            Some(places) if places.ring.roomy || !flat => places,
            // In a low strip, height is worth more than width.
            crowded => {
                let beside = Self::in_columns(area, world, size, flat);
                crowded.filter(|it| it.ring.radius >= beside.ring.radius).unwrap_or(beside)
            }
        }
    }

    /// In free corners, clients leave the servers where they are.
    fn in_corners(area: Rect, world: &World, size: Point, flat: bool) -> Option<Self> {
        let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(|(x, y)| {
            Rect::new(
                area.x + x * (area.w - size.x),
                area.y + y * (area.h - size.y),
                size.x,
                size.y,
            )
        });
        // Or else the ring moves down, clear of the upper two.
        for drop in [0.0, 0.5, 1.0].map(|share| (share * size.y).min(area.h / 4.0)) {
            let ring = Ring::fit(
                Rect { y: area.y + drop, h: area.h - drop, ..area },
                world.servers(),
                flat,
            );
            let free = corners
                .into_iter()
                .filter(|corner| area.w > 2.5 * size.x && ring.leaves_free(*corner));
            let clients: Vec<_> =
                world.clients().iter().map(|client| client.id).zip(free).collect();
            if clients.len() == world.clients().len() {
                return Some(Self { ring, clients });
            }
        }
        None
    }

    fn in_columns(area: Rect, world: &World, size: Point, flat: bool) -> Self {
        let count = world.clients().len();
        let columns = (count as f32 * 26.0 / area.h.max(1.0)).ceil().max(1.0) as usize;
        let rows = count.div_ceil(columns);
        let pitch = (area.h / rows as f32).min(size.y + 40.0);
        let height = (pitch - 4.0).within(1.0, size.y);
        let width = if height < size.y || area.w < 480.0 { 46.0 } else { size.x - 12.0 };
        let top = area.center().y - pitch * rows as f32 / 2.0;
        let place = |(nth, id): (usize, ClientId)| {
            let (x, y) = ((nth / rows) as f32 * (width + 4.0), ((nth % rows) as f32 + 0.5) * pitch);
            (id, Rect::new(area.x + x, top + y - height / 2.0, width, height))
        };
        let taken = (columns as f32 * (width + 4.0) + 10.0).min(area.w);
        let rest = Rect { x: area.x + taken, w: area.w - taken, ..area };
        Self {
            ring: Ring::fit(rest, world.servers(), flat),
            clients: world
                .clients()
                .iter()
                .map(|client| client.id)
                .enumerate()
                .map(place)
                .collect(),
        }
    }

    fn client(&self, id: ClientId) -> Rect {
        self.clients
            .iter()
            .find(|(other, _)| *other == id)
            .map(|(_, rect)| *rect)
            .unwrap_or_default()
    }

    pub fn center(&self, node: Node) -> Point {
        match node {
            Node::Server(id) => self.ring.center(id),
            Node::Client(id) => self.client(id).center(),
        }
    }

    fn edge(&self, node: Node, facing: Node) -> Point {
        let center = self.center(node);
        let along = center.towards(self.center(facing));
        let reach = match node {
            Node::Server(_) => self.ring.radius,
            Node::Client(id) => {
                let rect = self.client(id);
                (rect.w / along.x.abs().max(0.01)).min(rect.h / along.y.abs().max(0.01)) / 2.0
            }
        };
        center + along * reach
    }

    /// The link, from the edge of one to the edge of the other. A server's own is a loop at its side.
    pub fn span(&self, from: Node, to: Node) -> (Point, Point) {
        if let Some(id) = from.server().filter(|_| from == to) {
            let (outwards, radius) = (point(self.ring.outer_side(id) * 0.8, 0.6), self.ring.radius);
            let middle = self.ring.center(id) + outwards * (radius + 12.0);
            let reach = outwards.turned() * (radius * 0.36);
            return (middle + reach, middle - reach);
        }
        (self.edge(from, to), self.edge(to, from))
    }
}
