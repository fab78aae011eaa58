//! Messages on their way, and how they end.

use super::badges::{Badge, HEIGHT};
use super::places::Places;
use super::wall::Wall;
use crate::glyphs::Glyph;
use crate::motion::{Ending, Flight};
use crate::pen::Pen;
use crate::{Motion, Paint, Point, Rect, Target, Within};
use raftlab_sim::{Envelope, Fate, Loss, World};

/// Each direction keeps to its right by this much.
const LANE: f32 = 7.0;

/// A message's way, from the edge of its sender to the edge of its receiver.
struct Way {
    start: Point,
    end: Point,
    cut: f32,
}

impl Way {
    fn new(places: &Places, wall: Option<&Wall>, envelope: &Envelope) -> Self {
        let (a, b) = places.span(envelope.from, envelope.to);
        let along = a.towards(b);
        let lane = if envelope.from == envelope.to { 0.0 } else { LANE };
        let (aside, clear) = (along.turned() * lane, along * (a.distance(b) * 0.2).min(12.0));
        let (start, end) = (a + aside + clear, b + aside - clear);
        let wall = wall.filter(|_| envelope.from.max(envelope.to).server().is_some());
        Self { start, end, cut: wall.and_then(|it| it.crossing(start, end)).unwrap_or(0.5) }
    }

    fn share(&self, flight: Flight) -> f32 {
        if flight.blocked { flight.progress.min(self.cut) } else { flight.progress }
    }

    fn at(&self, share: f32) -> Point {
        self.start.lerp(self.end, share)
    }
}

/// A message in flight, and where it is drawn.
struct Placed {
    flight: Flight,
    center: Point,
    /// To its right, of length 1.
    aside: Point,
    badge: Badge,
    loud: bool,
    pill: Option<(Rect, String)>,
}

pub(super) fn draw(
    pen: &mut Pen,
    area: Rect,
    places: &Places,
    wall: Option<&Wall>,
    world: &World,
    motion: &Motion,
) {
    // Among small servers, folded messages are small too.
    let scale = (places.ring.radius / 38.0).within(0.6, 1.0);
    for ending in &motion.endings {
        draw_ending(pen, &Way::new(places, wall, &ending.envelope), ending, scale);
    }
    // The most important claim room for their words first, and are drawn last.
    let mut placed: Vec<Placed> = Vec::new();
    for (&flight, envelope) in
        motion.flights.iter().filter_map(|it| Some((it, world.message(it.id)?)))
    {
        let (way, badge) =
            (Way::new(places, wall, envelope), Badge::new(pen.theme, &envelope.message));
        let loud =
            motion.loud == Some(flight.id) || pen.look.selected == Some(Target::Message(flight.id));
        let (center, aside) = (way.at(way.share(flight)), way.start.towards(way.end).turned());
        placed.push(Placed { flight, center, aside, badge, loud, pill: None });
    }
    placed.sort_by_key(|message| (!message.loud, message.badge.quiet));
    let servers = world.hosts().iter().flat_map(|host| super::servers::extras(&places.ring, host));
    let taken: Vec<_> = servers.chain(places.clients.iter().map(|(_, rect)| *rect)).collect();
    for nth in 0..placed.len() {
        let Placed { flight, badge, loud, .. } = &placed[nth];
        let looped = world.message(flight.id).is_some_and(|it| it.from == it.to);
        if flight.size >= 1.0 && !looped && (*loud || !badge.quiet || motion.label_all) {
            let (text, width) = badge.label(pen);
            placed[nth].pill =
                find_room(&placed, nth, width, area, places, &taken).map(|rect| (rect, text));
        }
    }
    for Placed { flight, center, badge, loud, pill, .. } in placed.iter().rev() {
        let rect = pill.as_ref().map_or(Rect::around(*center, HEIGHT, HEIGHT), |(rect, _)| *rect);
        if *loud {
            let halo = badge.paint.stroke.map(|stroke| stroke.color).or(badge.paint.fill);
            pen.rect(
                rect.inset(-6.0, -6.0),
                HEIGHT,
                Paint { fill: halo, stroke: None }.faded(0.25 * flight.size),
            );
        }
        pen.mark(Target::Message(flight.id), rect, HEIGHT);
        match pill {
            Some((rect, text)) => badge.draw_pill(pen, *rect, text),
            None => badge.draw_folded(pen, *center, flight.size * scale, 1.0),
        }
        pen.regions.push((Target::Message(flight.id), rect.inset(-6.0, -6.0)));
    }
}

/// For a pill: on its way, or a little further to the side where it meets another.
fn find_room(
    all: &[Placed],
    nth: usize,
    width: f32,
    area: Rect,
    places: &Places,
    taken: &[Rect],
) -> Option<Rect> {
    let (me, ring) = (&all[nth], &places.ring);
    let is_free = |rect: &Rect| {
        let on_server = |&it: &Point| rect.nearest(it).distance(it) < ring.radius - 3.0;
        let on_message = |other: &Placed| match &other.pill {
            Some((theirs, _)) => theirs.overlaps(*rect),
            None => {
                let counts = !me.loud
                    && other.flight.id != me.flight.id
                    && (me.badge.quiet || !other.badge.quiet);
                counts && rect.nearest(other.center).distance(other.center) < 6.0
            }
        };
        let inside = area.contains(Point { x: rect.x, y: rect.y })
            && area.contains(Point { x: rect.right(), y: rect.bottom() });
        inside
            && !taken.iter().any(|it| it.overlaps(*rect))
            && !all.iter().any(on_message)
            && !ring.centers.iter().any(on_server)
    };
    let nudges: &[f32] =
        if me.badge.quiet { &[0.0] } else { &[0.0, 8.0, 16.0, 24.0, -14.0, -28.0] };
    nudges
        .iter()
        .map(|&nudge| Rect::around(me.center + me.aside * nudge, width, HEIGHT))
        .find(is_free)
}

fn draw_ending(pen: &mut Pen, way: &Way, ending: &Ending, scale: f32) {
    let from = way.share(ending.flight);
    let to = match ending.fate {
        Fate::Lost(Loss::Cut) if ending.flight.blocked => way.cut,
        Fate::Lost(Loss::Chance) => 0.45,
        Fate::Lost(Loss::Dropped) => from,
        _ => 1.0,
    };
    let badge = Badge::new(pen.theme, &ending.envelope.message);
    let center = way.at(from + (to - from) * ending.phase.min(1.0));
    let left = (2.0 - ending.phase).min(1.0);
    if ending.phase < 1.0 || !matches!(ending.fate, Fate::Lost(_)) {
        return badge.draw_folded(pen, center, left * scale, 1.0);
    }
    let opacity = (left * 2.5).min(1.0);
    badge.draw_folded(pen, center, scale, left * 0.35);
    let size = (if badge.quiet { 11.0 } else { 16.0 }) * (1.2 - 0.2 * left) * scale;
    pen.glyph(Glyph::Cross, center, size, pen.theme.bad.faded(opacity));
}
