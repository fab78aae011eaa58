//! Messages on their way, and how they end. Each is a pill with words, and an arrow that runs from
//! its sender's side to its receiver's.

use super::badges::Badge;
use super::bundles::{self, Bundle, Traveller};
use super::focus::Emphasis;
use super::pill::Pill;
use super::places::Places;
use super::route::Route;
use super::wall::Wall;
use crate::glyphs::Glyph;
use crate::motion::{Ending, Flight};
use crate::pen::Pen;
use crate::{Motion, Paint, Point, Rect, Target};
use raftlab_run::{Envelope, Fate, Frame, Loss, Node};

/// The length of an arrowhead, in heights of its pill.
const HEAD: f32 = 0.5;
/// Messages keep to the right of their link by this much, so that two arrows do not meet head on.
const LANE: f32 = 7.0;
/// An arrowhead stands this far clear of its pill.
const SHAFT: f32 = 6.0;
/// The length of an arrow's tail, in heights of its pill.
const TAIL: f32 = 0.55;

/// The part of a message's route on which its pill is clear of its sender and its receiver.
struct Way {
    route: Route,
    /// These are all shares of the route.
    first: f32,
    last: f32,
    /// Where a cut stops the pill.
    cut: f32,
}

impl Way {
    fn new(places: &Places, wall: Option<&Wall>, envelope: &Envelope, pill: &Pill) -> Self {
        let route = Route::new(places, envelope.from, envelope.to);
        let length = route.at(0.0).distance(route.at(1.0)).max(1.0);
        let reach = pill.reach(route.at(0.0).towards(route.at(1.0)), SHAFT) + HEAD * pill.size.y;
        let margin = (reach / length).min(0.5);
        let is_between_servers = envelope.from.server().is_some() && envelope.to.server().is_some();
        let crossing = wall.filter(|_| is_between_servers).and_then(|wall| {
            let points = route.points();
            let mut pieces = points.windows(2).enumerate();
            let pieces_passed =
                pieces.find_map(|(nth, it)| Some(nth as f32 + wall.crossing(it[0], it[1])?))?;
            Some(pieces_passed / (points.len() - 1) as f32)
        });
        let cut = (crossing.unwrap_or(0.5) - margin).max(margin.min(0.3));
        Self { route, first: margin, last: 1.0 - margin, cut }
    }

    fn share(&self, progress: f32) -> f32 {
        self.first + (self.last - self.first) * progress
    }

    fn of_flight(&self, flight: Flight) -> Point {
        let share = self.share(flight.progress);
        self.route.at(if flight.blocked { share.min(self.cut) } else { share })
    }

    /// A message that ends moves on to where its way does.
    fn of_ending(&self, ending: &Ending) -> Point {
        let goal = match ending.fate {
            Fate::Lost(Loss::Cut) if ending.flight.blocked => 1.0,
            Fate::Lost(Loss::Chance) | Fate::Unknown => 0.45,
            Fate::Lost(Loss::Dropped) => ending.flight.progress,
            _ => 1.0,
        };
        let Flight { progress, blocked, .. } = ending.flight;
        self.of_flight(Flight {
            progress: progress + (goal - progress) * ending.phase.min(1.0),
            blocked: blocked && matches!(ending.fate, Fate::Lost(_)),
            ..ending.flight
        })
    }
}

/// `taken` is where there are words that no message may cover.
pub(super) fn draw(
    pen: &mut Pen,
    places: &Places,
    wall: Option<&Wall>,
    taken: &[Rect],
    frame: &Frame,
    motion: &Motion,
) {
    let font_size = places.ring.font_size().min((places.ring.radius * 0.3).floor().max(16.0));
    // Many messages say the same, and their words need to be set only once.
    let mut pills: Vec<Pill> = Vec::new();
    let mut traveller = |envelope: &Envelope, flight: Flight, ending: Option<&Ending>| {
        let badge = Badge::in_frame(pen.theme, frame, envelope);
        let pill = pills.iter().position(|pill| pill.badge == badge).unwrap_or_else(|| {
            pills.push(Pill::new(pen, badge, font_size, 1));
            pills.len() - 1
        });
        let way = Way::new(places, wall, envelope, &pills[pill]);
        let target = Target::Message(envelope.id);
        let vanishing = ending.filter(|ending| ending.phase >= 1.0);
        let mut center = ending.map_or_else(|| way.of_flight(flight), |it| way.of_ending(it));
        if envelope.from == envelope.to {
            // A message to the sender itself waits at the far side of its loop.
            let along = places.center(envelope.from).towards(center);
            center = center + along * pills[pill].reach(along, 6.0);
        } else {
            center = center + way.route.at(0.0).towards(way.route.at(1.0)).turned() * LANE;
        }
        Traveller {
            id: envelope.id,
            from: envelope.from,
            to: envelope.to,
            pill,
            center,
            opacity: vanishing.map_or(flight.size, |it| ((2.0 - it.phase) * 2.0).min(1.0)),
            is_in_flight: ending.is_none(),
            is_blocked: flight.blocked,
            is_lost: vanishing.is_some_and(|ending| matches!(ending.fate, Fate::Lost(_))),
            has_arrived: vanishing
                .is_some_and(|ending| matches!(ending.fate, Fate::Delivered | Fate::Held)),
            is_lit: motion.focus.contains(&target)
                || motion.focus.is_empty() && motion.highlighted_message == Some(envelope.id)
                || pen.lit.contains(&target)
                || pen.look.selected == Some(target),
        }
    };
    let in_flight =
        motion.flights.iter().filter_map(|it| Some((frame.messages.get(it.id)?, *it, None)));
    let ending = motion.endings.iter().map(|it| (&it.envelope, it.flight, Some(it)));
    let travellers = in_flight.chain(ending).map(|(a, b, c)| traveller(a, b, c)).collect();

    let bundles = bundles::arrange(pen, places, wall, taken, &pills, travellers);
    // The most important bundles come first, and are drawn last.
    for bundle in bundles.iter().rev() {
        draw_bundle(pen, places, bundle, motion);
    }
}

fn draw_bundle(pen: &mut Pen, places: &Places, bundle: &Bundle, motion: &Motion) {
    let Bundle { members, pill, rect } = bundle;
    let opacity = members.iter().map(|member| member.opacity).fold(0.0, f32::max);
    let is_lost = members.iter().all(|member| member.is_lost);
    let emphasis = Emphasis::new(motion, bundle.is_lit());
    if opacity >= 1.0 {
        emphasis.glow(pen, rect.inset(2.0, 2.0), rect.h);
    }
    let first_shape = pen.shapes.len();
    draw_arrows(pen, places, bundle, opacity, is_lost);
    pill.draw(pen, *rect, opacity);
    emphasis.quieten(pen, first_shape, pill.badge.is_solid);

    // Each message has a slice of its bundle, so that any of them can be found and clicked.
    let area = rect.inset(-3.0, -3.0);
    let in_flight = || members.iter().filter(|member| member.is_in_flight);
    let width = area.w / in_flight().count() as f32;
    for (nth, member) in in_flight().enumerate() {
        let target = Target::Message(member.id);
        pen.mark(target, *rect, rect.h);
        pen.regions.push((target, Rect { x: area.x + nth as f32 * width, w: width, ..area }));
    }
}

/// A tail towards each sender, and a head towards each receiver. A lost message has a cross in
/// place of its head.
fn draw_arrows(pen: &mut Pen, places: &Places, bundle: &Bundle, opacity: f32, is_lost: bool) {
    let Bundle { members, pill, rect } = bundle;
    let center = rect.center();
    // The outline of a routine message is too pale to show its direction.
    let badge = &pill.badge;
    let color = if badge.quiet { badge.line_color(pen.theme) } else { badge.arrow_color() };
    let color = color.faded(opacity);
    let line = Paint::line(color, if badge.quiet { 2.0 } else { 3.0 });
    // In a broadcast, an arrow for the sender's own copy would point backwards.
    let has_others = members.iter().any(|member| member.from != member.to);
    let directions = |end: fn(&Traveller) -> Node| {
        let mut directions: Vec<Point> = Vec::new();
        for member in members.iter().filter(|member| member.from != member.to || !has_others) {
            let along = center.towards(places.center(end(member)));
            // Arrows that point nearly the same way would only blur each other.
            if directions.iter().all(|other| other.dot(along) < 0.85) {
                directions.push(along);
            }
        }
        directions
    };
    for along in directions(|member| member.from).into_iter().filter(|_| has_others) {
        let edge = center + along * pill.reach(along, 0.0);
        pen.path(&[edge, edge + along * (TAIL * rect.h)], line);
    }
    for along in directions(|member| member.to) {
        let base = center + along * pill.reach(along, SHAFT);
        let length = HEAD * rect.h;
        pen.path(&[center + along * pill.reach(along, 0.0), base], line);
        if is_lost {
            let cross = base + along * (length / 2.0);
            pen.glyph(Glyph::Cross, cross, length * 0.8, pen.theme.bad.faded(opacity));
        } else {
            let aside = along.turned() * (0.5 * length);
            pen.path(&[base + aside, base + along * length, base - aside], Paint::fill(color));
        }
    }
}
