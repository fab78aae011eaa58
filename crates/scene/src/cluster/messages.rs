//! Messages on their way, and how they end.

use super::badges::{Badge, HEIGHT};
use super::places::Places;
use super::servers;
use super::wall::Wall;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::motion::{Ending, Flight};
use crate::pen::Pen;
use crate::{Motion, Paint, Point, Rect, Target, Within};
use raftlab_run::{Envelope, Fate, Frame, Loss};

/// Messages keep to the right of their link by this much, so that the two directions do not collide.
const LANE: f32 = 7.0;

/// A message's way, from the edge of its sender to the edge of its receiver.
struct Way {
    start: Point,
    end: Point,
    /// The share of the way at which a cut stops the message.
    cut: f32,
}

impl Way {
    fn new(places: &Places, wall: Option<&Wall>, envelope: &Envelope) -> Self {
        let (a, b) = places.span(envelope.from, envelope.to);
        let along = a.towards(b);
        let lane = if envelope.from == envelope.to { 0.0 } else { LANE };
        let aside = along.turned() * lane;
        let margin = along * (a.distance(b) * 0.2).min(12.0);
        let start = a + aside + margin;
        let end = b + aside - margin;
        let is_between_servers = envelope.from.server().is_some() && envelope.to.server().is_some();
        let crossing =
            wall.filter(|_| is_between_servers).and_then(|wall| wall.crossing(start, end));
        Self { start, end, cut: crossing.unwrap_or(0.5) }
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
    /// The unit vector to its right.
    aside: Point,
    badge: Badge,
    highlighted: bool,
    /// It is large enough and important enough to show its words, if they find room.
    wants_pill: bool,
    /// The room that its words have found.
    pill: Option<(Rect, String)>,
}

pub(super) fn draw(
    pen: &mut Pen,
    area: Rect,
    places: &Places,
    wall: Option<&Wall>,
    frame: &Frame,
    motion: &Motion,
) {
    // Among small servers, messages without words are small too.
    let scale = (places.ring.radius / 38.0).within(0.6, 1.0);
    for ending in &motion.endings {
        draw_ending(pen, &Way::new(places, wall, &ending.envelope), ending, scale);
    }

    let place = |&flight: &Flight| {
        let envelope = frame.messages.get(flight.id)?;
        let way = Way::new(places, wall, envelope);
        let badge = Badge::new(pen.theme, &envelope.message);
        let highlighted = motion.highlighted_message == Some(flight.id)
            || pen.look.selected == Some(Target::Message(flight.id));
        let is_worth_reading = highlighted || !badge.quiet || motion.label_all;
        Some(Placed {
            flight,
            center: way.at(way.share(flight)),
            aside: way.start.towards(way.end).turned(),
            badge,
            highlighted,
            wants_pill: is_worth_reading && flight.size >= 1.0 && envelope.from != envelope.to,
            pill: None,
        })
    };
    let mut messages: Vec<Placed> = motion.flights.iter().filter_map(place).collect();
    // The most important messages claim room for their words first, and are drawn last.
    messages.sort_by_key(|message| (!message.highlighted, message.badge.quiet));

    let mut taken = servers::label_areas(&places.ring, frame);
    taken.extend(places.clients.iter().map(|(_, rect)| *rect));
    for nth in 0..messages.len() {
        if messages[nth].wants_pill {
            let (text, width) = messages[nth].badge.label(pen);
            let room = find_room(&messages[nth], &messages, width, area, places, &taken);
            messages[nth].pill = room.map(|rect| (rect, text));
        }
    }
    for message in messages.iter().rev() {
        draw_in_flight(pen, message, scale);
    }
}

/// Finds room for a message's pill: on its way, or a little to the side if something is there.
fn find_room(
    message: &Placed,
    all: &[Placed],
    width: f32,
    area: Rect,
    places: &Places,
    taken: &[Rect],
) -> Option<Rect> {
    let ring = &places.ring;
    // A pill may cover a message without words only if that is less important.
    let must_stay_visible = |other: &Placed| {
        !message.highlighted
            && other.flight.id != message.flight.id
            && (message.badge.quiet || !other.badge.quiet)
    };
    let is_free = |rect: &Rect| {
        let covers_server = |&center: &Point| rect.distance(center) < ring.radius - 3.0;
        let covers_message = |other: &Placed| match &other.pill {
            Some((theirs, _)) => theirs.overlaps(*rect),
            None => must_stay_visible(other) && rect.distance(other.center) < 6.0,
        };
        area.contains(point(rect.x, rect.y))
            && area.contains(point(rect.right(), rect.bottom()))
            && !taken.iter().any(|other| other.overlaps(*rect))
            && !all.iter().any(covers_message)
            && !ring.centers.iter().any(covers_server)
    };
    let nudges: &[f32] =
        if message.badge.quiet { &[0.0] } else { &[0.0, 8.0, 16.0, 24.0, -14.0, -28.0] };
    let nudged = |&nudge: &f32| Rect::around(message.center + message.aside * nudge, width, HEIGHT);
    nudges.iter().map(nudged).find(is_free)
}

fn draw_in_flight(pen: &mut Pen, message: &Placed, scale: f32) {
    let Placed { flight, center, badge, pill, .. } = message;
    let target = Target::Message(flight.id);
    let rect = pill.as_ref().map_or(Rect::around(*center, HEIGHT, HEIGHT), |(rect, _)| *rect);
    let halo = rect.inset(-6.0, -6.0);
    if message.highlighted {
        let color = badge.paint.stroke.map(|stroke| stroke.color).or(badge.paint.fill);
        pen.rect(halo, HEIGHT, Paint { fill: color, stroke: None }.faded(0.25 * flight.size));
    }
    pen.mark(target, rect, HEIGHT);
    match pill {
        Some((rect, text)) => badge.draw_pill(pen, *rect, text),
        None => badge.draw_dot(pen, *center, flight.size * scale, 1.0),
    }
    pen.regions.push((target, halo));
}

/// The message moves to where its way ends. There it shrinks if it arrived, or is crossed out.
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
    let life = (2.0 - ending.phase).min(1.0);
    if ending.phase < 1.0 || !matches!(ending.fate, Fate::Lost(_)) {
        return badge.draw_dot(pen, center, life * scale, 1.0);
    }
    badge.draw_dot(pen, center, scale, life * 0.35);
    let size = if badge.quiet { 11.0 } else { 16.0 };
    let color = pen.theme.bad.faded((life * 2.5).min(1.0));
    pen.glyph(Glyph::Cross, center, size * (1.2 - 0.2 * life) * scale, color);
}
