//! The messages as a space-time diagram: a line for each server and client, in bands by term.
//!
//! Many events share an instant, and long waits lie between others. So the diagram keeps their order,
//! and gives a wait only enough room to tell a silence from a heartbeat interval.

use super::Rows;
use crate::cluster::Badge;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::journal::{Journal, Note, Topic};
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Shape, Target};
use raft_core::ServerId;
use raftlab_script::Standing;
use raftlab_sim::{Envelope, Fate, Loss, Node, World};
use raftlab_words::phrase;

/// The least room between two events.
pub const STEP: f32 = 15.0;
/// Before the first event, and after the last.
const MARGIN: f32 = 40.0;

/// Those that fit in this length, oldest first, each with its distance from the last.
pub(super) fn columns(journal: &Journal, length: f32) -> Vec<(&Note, f32)> {
    let mut columns: Vec<(&Note, f32)> = Vec::new();
    for note in journal.shown().iter().rev() {
        if note.fresh || journal.lists(note, false) {
            let back = columns.last().map_or(0.0, |(next, back)| {
                let wait = next.time.saturating_sub(note.time) as f32 / 2000.0;
                back + STEP
                    + wait.min(8.0 * STEP)
                    + if next.deeds.iter().any(|it| it.major) { STEP } else { 0.0 }
            });
            columns.push((note, back));
            if note.fresh || back > length {
                break;
            }
        }
    }
    columns.reverse();
    columns
}

/// With room for all that the journal holds.
pub(super) fn length(journal: &Journal, most: f32) -> f32 {
    columns(journal, most).first().map_or(0.0, |(_, back)| *back) + 3.0 * MARGIN + 60.0
}

struct Diagram<'a> {
    world: &'a World,
    rows: &'a Rows,
    view: Rect,
    nodes: Vec<Node>,
    /// Each with its x.
    columns: Vec<(&'a Note, f32)>,
    /// The boxes of the words drawn so far.
    taken: Vec<Rect>,
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World, journal: &Journal) {
    let view = Rect { x: rows.body.x + rows.gutter, w: rows.body.w - rows.gutter, ..rows.body };
    let mut columns = columns(journal, view.w);
    let Some(&(_, length)) = columns.first() else {
        return super::notice(pen, rows.body, "journal.empty");
    };
    let last = (view.x + MARGIN + length).min(view.right() - MARGIN);
    columns.iter_mut().for_each(|(_, x)| *x = last - *x);
    let nodes: Vec<_> = world.network().nodes().collect();
    for (nth, node) in nodes.iter().enumerate() {
        rows.draw_name(pen, nth, &node.to_string(), pen.theme.ink, false);
    }
    pen.regions.push((Target::Log, view));
    pen.shapes.push(Shape::Clip(Some(view.inset(0.0, -26.0))));
    let mut diagram = Diagram { world, rows, view, nodes, columns, taken: Vec::new() };
    diagram.draw_lines(pen);
    diagram.draw_messages(pen, journal.filter.shows(Topic::Heartbeats));
    diagram.draw_times(pen, journal.cursor);
    pen.shapes.push(Shape::Clip(None));
    if !pen.compact {
        let text = pen.word("journal.legend");
        pen.line(point(view.x, rows.foot), text, Font::SMALL, view.w, pen.theme.muted);
    }
}

impl Diagram<'_> {
    fn y(&self, node: Node) -> f32 {
        self.rows.band(self.nodes.iter().position(|it| *it == node).unwrap_or(0)).center().y
    }

    /// Unless it would cover other words.
    fn label(&mut self, pen: &mut Pen, at: Point, text: &str, font: Font, color: crate::Color) {
        let rect =
            Rect::new(at.x - 2.0, at.y - font.size / 2.0, pen.width(text, font) + 4.0, font.size);
        let inside = rect.x >= self.view.x && rect.right() <= self.view.right();
        if inside && !self.taken.iter().any(|other| other.overlaps(rect)) {
            // Bold words lie among the arrows.
            if font.bold {
                pen.rect(rect, 4.0, Paint::fill(pen.theme.paper).faded(0.85));
            }
            pen.text(at, text, font, Align::Left, color);
            self.taken.push(rect);
        }
    }

    fn draw_lines(&mut self, pen: &mut Pen) {
        for nth in 0..self.nodes.len() {
            let band = self.rows.band(nth);
            match self.nodes[nth] {
                Node::Server(id) => self.draw_terms(pen, band, id),
                Node::Client(_) => pen.rect(
                    Rect::around(band.center(), band.w, 2.0),
                    0.0,
                    Paint::fill(pen.theme.muted),
                ),
            }
        }
    }

    fn draw_terms(&mut self, pen: &mut Pen, band: Rect, id: ServerId) {
        let (mut from, mut at, mut named) = (band.x, 0, None);
        while let Some(state) = self.columns.get(at).map(|(note, _)| note.server(id)) {
            at +=
                self.columns[at..].iter().take_while(|(note, _)| note.server(id) == state).count();
            let to = self.columns.get(at).map_or(band.right(), |(_, x)| x.max(band.x));
            let part = Rect { x: std::mem::replace(&mut from, to), ..band };
            let Some((term, standing)) = state.filter(|_| to > part.x) else { continue };
            let (colors, y) = (pen.theme.term(term), band.center().y);
            let ends = [point(part.x, y), point(to, y)];
            if standing == Standing::Down {
                pen.path(&ends, Paint::line(pen.theme.muted, 1.5).dashed());
                continue;
            }
            pen.rect(
                Rect { w: to - part.x, ..part },
                0.0,
                Paint::fill(pen.theme.paper.mix(colors.tint, 0.65)),
            );
            let thickness =
                if standing == Standing::Leader { (band.h * 0.25).min(10.0) } else { 2.0 };
            pen.rect(
                Rect::new(part.x, y - thickness / 2.0, to - part.x, thickness),
                0.0,
                Paint::fill(colors.deep),
            );
            if named.replace(term) != Some(term) && band.h >= 40.0 {
                // The first line spells it out.
                let [long, short] = crate::cluster::term_words(pen, self.world, term);
                let words = [&long, &short, ""];
                let words = &words[usize::from(self.nodes[0] != id.into())..];
                let room = self.columns[at..]
                    .iter()
                    .find(|(note, _)| note.server(id).is_none_or(|it| it.0 != term));
                let room = room.map_or(band.right(), |(_, x)| *x) - part.x - 6.0;
                let text = pen.first_fit(words, Font::SMALL, room);
                self.label(
                    pen,
                    point(part.x + 4.0, band.bottom() - 11.0),
                    &text,
                    Font::SMALL,
                    colors.deep,
                );
            }
        }
    }

    fn draw_messages(&mut self, pen: &mut Pen, heartbeats: bool) {
        let mut traffic: Vec<(&Envelope, Option<Fate>, f32)> = Vec::new();
        for &(note, x) in &self.columns {
            // What a server sends to itself would only thicken its line.
            let between = note.traffic.iter().filter(|(envelope, _)| envelope.from != envelope.to);
            traffic.extend(between.map(|(envelope, fate)| (envelope, *fate, x)));
        }
        let last = self.columns.last().map_or(0.0, |(_, x)| *x);
        let mut labels = Vec::new();
        for &(envelope, fate, x) in &traffic {
            let badge = Badge::new(pen.theme, &envelope.message);
            let other_end = traffic
                .iter()
                .find(|it| it.0.id == envelope.id && it.1.is_some() != fate.is_some());
            if badge.quiet && !heartbeats || fate.is_some() && other_end.is_some() {
                continue;
            }
            let (from, (fate, to)) = match (fate, other_end) {
                (Some(_), _) => (self.view.x - MARGIN, (fate, x)),
                (None, Some(&(_, fate, to))) => (x, (fate, to)),
                (None, None) => (x, (None, last + 2.0 * MARGIN)),
            };
            let start = point(from, self.y(envelope.from));
            let end = point(
                to.max(from + if matches!(fate, Some(Fate::Lost(_))) { 2.0 * STEP } else { 0.0 }),
                self.y(envelope.to),
            );
            draw_arrow(pen, start, end, self.rows.pitch, fate, &badge);
            if fate.is_none() || other_end.is_some() {
                labels.push((start, badge));
            }
        }
        // Requests say what they are. An answer is plain from its arrow.
        for (start, badge) in labels.iter().filter(|(_, badge)| badge.is_request()) {
            if self.rows.pitch >= 40.0 {
                let (text, _) = badge.label(pen);
                let left = start.x - pen.width(&text, Font::bold(16.0)) + 2.0;
                let at = point(left.max(self.view.x + 2.0), start.y - 16.0);
                self.label(pen, at, &text, Font::bold(16.0), pen.theme.ink);
            }
        }
    }

    /// The cursor, the clock where it has moved, and a strip to click for each event.
    fn draw_times(&mut self, pen: &mut Pen, cursor: u64) {
        let (view, theme) = (self.view, pen.theme);
        if let Some(at) = self.columns.iter().rposition(|(note, _)| note.position <= cursor) {
            let x = self.columns[at].1;
            if at + 1 < self.columns.len() {
                pen.rect(
                    Rect { x, w: view.right() - x, ..view },
                    0.0,
                    Paint::fill(theme.paper).faded(0.55),
                );
                pen.path(&[point(x, view.y), point(x, view.bottom())], Paint::line(theme.ink, 2.0));
            }
        }
        let mut told = None;
        for at in 0..self.columns.len() {
            let (note, x) = self.columns[at];
            if x >= view.x {
                let next = self.columns.get(at + 1).map_or(view.right(), |(_, x)| x - STEP / 2.0);
                let strip = Rect { x: x - STEP / 2.0, w: next - x + STEP / 2.0, ..view };
                pen.regions.push((Target::Moment(note.position), strip));
                if told.replace(note.time / 1000) != Some(note.time / 1000) {
                    let text =
                        format!("|{}  ", pen.say(phrase!("page.time", time = note.time / 1000)));
                    self.label(
                        pen,
                        point(x - 2.0, self.rows.head),
                        &text,
                        Font::SMALL,
                        theme.muted,
                    );
                }
            }
        }
    }
}

fn draw_arrow(
    pen: &mut Pen,
    start: Point,
    end: Point,
    pitch: f32,
    fate: Option<Fate>,
    badge: &Badge,
) {
    let color = badge.line_color(pen.theme);
    let line = Paint::line(color, if badge.quiet { 1.2 } else { 2.2 });
    let tip = match fate {
        None => start.lerp(end, 0.4),
        Some(Fate::Lost(Loss::ReceiverDown) | Fate::Delivered | Fate::Held) => end,
        // Short of the receiver's line, but in its band and no other's.
        Some(Fate::Lost(_)) => end.lerp(start, 0.3 * pitch / (end.y - start.y).abs().max(1.0)),
    };
    pen.path(&[start, tip], if badge.is_refusal() { line.dashed() } else { line });
    pen.circle(start, if badge.quiet { 2.5 } else { 4.0 }, Paint::fill(color));
    let (size, along) = (if badge.quiet { 7.0 } else { 10.0 }, start.towards(end));
    if matches!(fate, Some(Fate::Lost(_))) {
        return pen.glyph(Glyph::Cross, tip, size, pen.theme.bad);
    }
    let (base, aside) = (tip - along * (size * 1.2), along.turned() * (size * 0.5));
    pen.path(&[tip, base + aside, base - aside], Paint::fill(color));
}
