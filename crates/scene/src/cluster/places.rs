//! Where everybody is: the servers on their ring, and the clients beside it.

use super::ring::Ring;
use crate::geometry::point;
use crate::split::Split;
use crate::{Point, Rect, Within};
use raftlab_run::{ClientId, Frame, Node};

const CLIENT_SIZE: Point = point(136.0, 54.0);
/// A client's box is this much higher if it shows a watch.
const WATCH_LINE: f32 = 20.0;

pub(super) struct Places {
    pub ring: Ring,
    /// In the order of the frame's clients.
    pub clients: Vec<(ClientId, Rect)>,
    /// Labels and messages stay inside this.
    pub bounds: Rect,
}

impl Places {
    /// While the panel slides, everybody glides from their place without it to their place with it.
    /// `flat` says that the area is a low strip.
    pub fn of(split: Split, frame: &Frame, flat: bool) -> Self {
        let share = split.panel_share;
        let bounds = split.cluster().inset(4.0, 1.0);
        if share <= 0.0 || share >= 1.0 {
            return Self { bounds, ..Self::new(split.cluster(), frame, flat) };
        }
        let [from, to] = [split.whole, split.beside_panel].map(|area| Self::new(area, frame, flat));
        let clients = from.clients.iter().zip(&to.clients).map(|(&(id, a), &(_, b))| {
            let size = point(a.w, a.h).lerp(point(b.w, b.h), share);
            (id, Rect::around(a.center().lerp(b.center(), share), size.x, size.y))
        });
        Self { ring: from.ring.lerp(&to.ring, share), clients: clients.collect(), bounds }
    }

    fn new(area: Rect, frame: &Frame, flat: bool) -> Self {
        let area = area.inset(if area.w < 520.0 { 10.0 } else { 26.0 }, 4.0);
        let has_watch = frame.clients.iter().any(|client| client.watch.is_some());
        let client_size = CLIENT_SIZE + point(0.0, if has_watch { WATCH_LINE } else { 0.0 });
        match Self::in_corners(area, frame, client_size) {
            Some(in_corners) if in_corners.ring.is_roomy() || !flat => in_corners,
            // In a low strip, clients in the corners can cost the servers more than a column does.
            in_corners => {
                let in_columns = Self::in_columns(area, frame, client_size);
                in_corners
                    .filter(|it| it.ring.radius >= in_columns.ring.radius)
                    .unwrap_or(in_columns)
            }
        }
    }

    /// Puts the clients in the corners that the ring leaves free, so that no server has to move.
    /// If too few are free, the ring moves down to clear the upper two.
    fn in_corners(area: Rect, frame: &Frame, size: Point) -> Option<Self> {
        let corner = |(x, y): (f32, f32)| {
            Rect::new(
                area.x + x * (area.w - size.x),
                area.y + y * (area.h - size.y),
                size.x,
                size.y,
            )
        };
        let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(corner);
        let is_wide_enough = area.w > 2.5 * size.x;
        let with_room = |(above, below): (f32, f32), insists: bool| {
            let [above, below] = [above, below].map(|share| (share * size.y).min(area.h / 4.0));
            let ring_area = Rect { y: area.y + above, h: area.h - above - below, ..area };
            let ring = Ring::fit(ring_area, frame.server_ids());
            let corners = if is_wide_enough { &corners[..] } else { &[] };
            let clients = seat_clients(&ring, corners, frame, insists)?;
            (!insists || ring.is_roomy()).then_some(Self { ring, clients, bounds: area })
        };
        // A client that belongs with a server should be on its side of a wall. The ring makes room
        // for that, if it can spare it.
        let has_home = frame.clients.iter().any(|client| client.home.is_some());
        let margins = [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.0, 1.0), (0.5, 1.0)];
        let at_home = margins.into_iter().filter(|_| has_home).find_map(|it| with_room(it, true));
        at_home.or_else(|| [0.0, 0.5, 1.0].into_iter().find_map(|it| with_room((it, 0.0), false)))
    }

    /// Puts the clients in columns to the left of the ring.
    fn in_columns(area: Rect, frame: &Frame, size: Point) -> Self {
        let count = frame.clients.len();
        let columns = (count as f32 * 26.0 / area.h.max(1.0)).ceil().max(1.0) as usize;
        let rows = count.div_ceil(columns);
        let pitch = (area.h / rows as f32).min(size.y + 40.0);
        let height = (pitch - 4.0).within(1.0, size.y);
        let width = if height < size.y || area.w < 480.0 { 46.0 } else { size.x - 12.0 };
        let top = area.center().y - pitch * rows as f32 / 2.0;
        let place = |nth: usize| {
            let left = (nth / rows) as f32 * (width + 4.0);
            let middle = ((nth % rows) as f32 + 0.5) * pitch;
            Rect::new(area.x + left, top + middle - height / 2.0, width, height)
        };
        let clients = frame.clients.iter().enumerate().map(|(nth, client)| (client.id, place(nth)));

        let taken = (columns as f32 * (width + 4.0) + 10.0).min(area.w);
        let ring_area = Rect { x: area.x + taken, w: area.w - taken, ..area };
        Self {
            ring: Ring::fit(ring_area, frame.server_ids()),
            clients: clients.collect(),
            bounds: area,
        }
    }

    fn client(&self, id: ClientId) -> Rect {
        let place = self.clients.iter().find(|(other, _)| *other == id);
        place.map(|(_, rect)| *rect).unwrap_or_default()
    }

    pub fn center(&self, node: Node) -> Point {
        match node {
            Node::Server(id) => self.ring.center(id),
            Node::Client(id) => self.client(id).center(),
        }
    }

    /// The point on a node's outline that faces a point.
    pub fn edge(&self, node: Node, facing: Point) -> Point {
        let center = self.center(node);
        let along = center.towards(facing);
        let reach = match node {
            Node::Server(_) => self.ring.radius,
            Node::Client(id) => {
                let rect = self.client(id);
                (rect.w / along.x.abs().max(0.01)).min(rect.h / along.y.abs().max(0.01)) / 2.0
            }
        };
        center + along * reach
    }

    /// The two ends of a link. A server's link to itself is a short stretch at its inner side.
    pub fn span(&self, from: Node, to: Node) -> (Point, Point) {
        if let Some(id) = from.server().filter(|_| from == to) {
            let radius = self.ring.radius;
            let center = self.ring.center(id);
            let is_alone = self.ring.centers.len() == 1;
            let inwards =
                if is_alone { point(-1.0, 0.0) } else { center.towards(self.ring.middle) };
            let middle = center + inwards * (radius + 12.0);
            let reach = inwards.turned() * (radius * 0.36);
            return (middle + reach, middle - reach);
        }
        (self.edge(from, self.center(to)), self.edge(to, self.center(from)))
    }
}

/// Gives each client in turn the free corner that is nearest to its home, or else the first. If
/// `insists`, it fails where the ring keeps a client out of the nearest corner of all.
fn seat_clients(
    ring: &Ring,
    corners: &[Rect],
    frame: &Frame,
    insists: bool,
) -> Option<Vec<(ClientId, Rect)>> {
    let mut seats: Vec<(ClientId, Rect)> = Vec::new();
    for client in &frame.clients {
        let distance = |corner: &&Rect| {
            client.home.map_or(0, |id| corner.distance(ring.center(id)).round() as u32)
        };
        let is_vacant = |corner: &&Rect| seats.iter().all(|(_, taken)| taken != *corner);
        let free = corners.iter().filter(is_vacant).filter(|corner| ring.leaves_free(**corner));
        let seat = free.min_by_key(distance)?;
        let nearest = corners.iter().min_by_key(distance).filter(is_vacant);
        if insists && nearest.is_some_and(|nearest| distance(&nearest) < distance(&seat)) {
            return None;
        }
        seats.push((client.id, *seat));
    }
    Some(seats)
}
