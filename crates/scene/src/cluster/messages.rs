//! Messages on their way, and how they end.

use super::links::{Wall, cut_share};
use super::ring::Ring;
use crate::glyphs::Glyph;
use crate::motion::{Ending, Flight};
use crate::pen::Pen;
use crate::{Color, Font, Motion, Paint, Point, Rect, Target};
use raft_core::{AppendOutcome, Index};
use raftlab_sim::{Envelope, Fate, Loss, Message, World};
use raftlab_words::{Phrase, phrase};

const HEIGHT: f32 = 28.0;
const FONT: Font = Font::bold(16.0);
/// Each direction keeps to its right by this much.
const LANE: f32 = 7.0;

/// A message's looks: a pill with words, which folds to its glyph where it would cover something.
struct Badge {
    glyph: Glyph,
    words: Phrase,
    paint: Paint,
    ink: Color,
    /// A heartbeat, or a plain answer to one.
    quiet: bool,
}

impl Badge {
    fn new(pen: &Pen, message: &Message) -> Self {
        let (theme, colors) = (pen.theme, pen.theme.term(message.term()));
        let request = |glyph, words| Self {
            glyph,
            words,
            paint: Paint::fill(colors.solid),
            ink: colors.on_solid,
            quiet: false,
        };
        let answer = |yes, words| {
            let (glyph, ink) =
                if yes { (Glyph::Tick, theme.good) } else { (Glyph::Cross, theme.bad) };
            Self { glyph, words, paint: Paint::fill(theme.card).edge(ink, 2.0), ink, quiet: false }
        };
        let quiet = |glyph, words, ink| {
            let paint = Paint::fill(theme.card).edge(theme.paper.mix(ink, 0.5), 1.5);
            Self { glyph, words, paint, ink, quiet: true }
        };
        match message {
            Message::RequestVote(_) => request(Glyph::Question, phrase!("pill.ask")),
            Message::VoteReply(reply) if reply.vote_granted => answer(true, phrase!("pill.vote")),
            Message::VoteReply(_) => answer(false, phrase!("pill.noVote")),
            Message::AppendEntries(it) => {
                let (first, last) =
                    (it.prev_log_index + 1, it.prev_log_index + it.entries.len() as Index);
                match it.entries.len() {
                    0 => quiet(Glyph::Heart, phrase!("pill.heartbeat"), colors.deep),
                    1 => request(Glyph::Entry, phrase!("pill.entry", index = first)),
                    _ => request(Glyph::Entry, phrase!("pill.entries", first = first, last = last)),
                }
            }
            Message::AppendReply(it) => match it.outcome {
                AppendOutcome::Matched(index) if index == it.prev_log_index => {
                    quiet(Glyph::Tick, phrase!("pill.ok"), theme.muted)
                }
                AppendOutcome::Matched(index) => answer(true, phrase!("pill.index", index = index)),
                AppendOutcome::Mismatch => {
                    answer(false, phrase!("pill.index", index = it.prev_log_index))
                }
                AppendOutcome::StaleTerm => answer(false, phrase!("stage.term", term = it.term)),
            },
        }
    }

    /// Answers keep their tick or cross beside the words.
    fn glyph_room(&self) -> f32 {
        if matches!(self.glyph, Glyph::Tick | Glyph::Cross) { 18.0 } else { 0.0 }
    }

    fn draw_folded(&self, pen: &mut Pen, center: Point, size: f32, opacity: f32) {
        let radius = size * if self.quiet { 10.0 } else { 13.0 };
        pen.circle(center, radius, self.paint.faded(opacity));
        pen.glyph(self.glyph, center, radius * 0.54, self.ink.faded(opacity));
    }

    fn draw_pill(&self, pen: &mut Pen, rect: Rect, text: &str) {
        pen.rect(rect, HEIGHT, self.paint);
        let (mut center, room) = (rect.center(), self.glyph_room());
        if room > 0.0 {
            pen.glyph(self.glyph, Point { x: rect.x + 16.0, ..center }, 6.5, self.ink);
        }
        center.x += room / 2.0;
        pen.centered(center, text, Font { bold: !self.quiet, ..FONT }, self.ink);
    }
}

/// A message's way, from the edge of its sender to the edge of its receiver.
struct Way {
    start: Point,
    end: Point,
    cut: f32,
}

impl Way {
    fn new(ring: &Ring, wall: Option<Wall>, envelope: &Envelope) -> Self {
        let (a, b) = ring.span(envelope.from, envelope.to);
        let along = a.towards(b);
        let (aside, clear) = (along.turned() * LANE, along * (a.distance(b) * 0.2).min(12.0));
        let (start, end) = (a + aside + clear, b + aside - clear);
        Self { start, end, cut: cut_share(wall, start, end) }
    }

    fn share(&self, flight: Flight) -> f32 {
        if flight.blocked { flight.progress.min(self.cut) } else { flight.progress }
    }

    fn at(&self, share: f32) -> Point {
        self.start.lerp(self.end, share)
    }
}

pub(super) fn draw(
    pen: &mut Pen,
    area: Rect,
    ring: &Ring,
    wall: Option<Wall>,
    world: &World,
    motion: &Motion,
) {
    // Among small servers, folded messages are small too.
    let scale = (ring.radius / 38.0).clamp(0.6, 1.0);
    for ending in &motion.endings {
        draw_ending(pen, &Way::new(ring, wall, &ending.envelope), ending, scale);
    }
    let selected = pen.look.selected;
    let mut placed: Vec<_> = (motion.flights.iter())
        .filter_map(|&flight| {
            let envelope = world.message(flight.id)?;
            let way = Way::new(ring, wall, envelope);
            let picked = selected == Some(Target::Message(flight.id));
            let loud = picked || motion.loud == Some(flight.id);
            Some((
                flight,
                way.at(way.share(flight)),
                Badge::new(pen, &envelope.message),
                loud,
                picked,
            ))
        })
        .collect();
    placed.sort_by_key(|(_, _, badge, loud, _)| (!loud, badge.quiet));

    // The most important claim room for their words first, and are drawn last.
    let extras: Vec<_> =
        world.hosts().iter().flat_map(|host| super::servers::extras(ring, host)).collect();
    let mut pills: Vec<Option<(Rect, String)>> = Vec::new();
    for (flight, center, badge, loud, _) in &placed {
        let wanted = flight.size >= 1.0 && (*loud || !badge.quiet || motion.label_all);
        let pill = wanted.then(|| {
            let text = pen.look.words.say(&badge.words);
            let width =
                pen.width(&text, Font { bold: !badge.quiet, ..FONT }) + 20.0 + badge.glyph_room();
            (Rect::around(*center, width, HEIGHT), text)
        });
        let is_free = |(rect, _): &(Rect, String)| {
            let on_server = |&it: &Point| rect.nearest(it).distance(it) < ring.radius - 3.0;
            let on_message = placed.iter().any(|(other, at, theirs, ..)| {
                let counts = !loud && other.id != flight.id && (badge.quiet || !theirs.quiet);
                counts && rect.nearest(*at).distance(*at) < 6.0
            });
            let inside = rect.x >= area.x && rect.right() <= area.right();
            let mut taken = pills.iter().flatten().map(|(other, _)| other).chain(&extras);
            let on_words = taken.any(|other| other.overlaps(*rect));
            inside && !on_words && !on_message && !ring.centers.iter().any(on_server)
        };
        pills.push(pill.filter(is_free));
    }
    for ((flight, center, badge, loud, picked), pill) in placed.iter().zip(&pills).rev() {
        let rect = pill.as_ref().map_or(Rect::around(*center, HEIGHT, HEIGHT), |(rect, _)| *rect);
        if *picked {
            pen.rect(rect.inset(-5.0, -5.0), HEIGHT, Paint::line(pen.theme.ink, 2.5));
        } else if *loud {
            let halo = badge.paint.stroke.map(|stroke| stroke.color).or(badge.paint.fill);
            pen.rect(
                rect.inset(-6.0, -6.0),
                HEIGHT,
                Paint { fill: halo, stroke: None }.faded(0.25 * flight.size),
            );
        }
        match pill {
            Some((rect, text)) => badge.draw_pill(pen, *rect, text),
            None => badge.draw_folded(pen, *center, flight.size * scale, 1.0),
        }
        pen.regions.push((Target::Message(flight.id), rect.inset(-6.0, -6.0)));
    }
}

fn draw_ending(pen: &mut Pen, way: &Way, ending: &Ending, scale: f32) {
    let from = way.share(ending.flight);
    let to = match ending.fate {
        Fate::Lost(Loss::Cut) if ending.flight.blocked => way.cut,
        Fate::Lost(Loss::Chance) => 0.45,
        Fate::Lost(Loss::Dropped) => from,
        _ => 1.0,
    };
    let badge = Badge::new(pen, &ending.envelope.message);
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
