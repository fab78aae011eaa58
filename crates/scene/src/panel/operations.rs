//! The clients' operations, each a bar from its call to its answer.
//!
//! Only the order of calls and answers matters to linearizability, and many share an instant. So the
//! bars are not to scale. They keep that order, and are as long as their words need.

use super::cells::{fence_words, shorthand};
use super::rows::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Shape, Target};
use raftlab_run::{Evidence, Frame, Operation, Verdict};
use raftlab_words::phrase;

/// This many of the latest operations are laid out, which is more than fit in any panel.
const RECENT: usize = 40;
/// An operation that still waits is looked for among this many.
const SEARCHED: usize = 2000;
/// The least room between two calls or answers.
const STEP: f32 = 12.0;
const WIDEST_TEXT: f32 = 220.0;

/// How the words in a bar are set.
#[derive(Clone, Copy)]
struct Style {
    plain: Font,
    bold: Font,
    /// The answer goes below the command, and not beside it.
    two_lines: bool,
}

struct Bar<'a> {
    /// Its place among the frame's operations.
    place: usize,
    operation: &'a Operation,
    command: String,
    answer: String,
    start: f32,
    /// An operation without an answer has no end, and this is then the largest number.
    end: f32,
}

impl<'a> Bar<'a> {
    fn new(pen: &Pen, frame: &'a Frame, place: usize, style: Style) -> Self {
        let operation = &frame.operations[place];
        let answer = match &operation.answer {
            Some((_, answer)) => phrase!("clients-answer", answer = answer),
            None => phrase!("clients-open"),
        };
        let request = &operation.request;
        let whole = request.to_string();
        let command = match fence_words(request) {
            Some([fence, _]) => {
                pen.first_fit(&[&whole, &shorthand(request), &fence], style.bold, WIDEST_TEXT)
            }
            None => pen.fit(&whole, style.bold, WIDEST_TEXT),
        };
        let answer = pen.fit(&pen.say(answer), style.bold, WIDEST_TEXT);
        Self { place, operation, command, answer, start: 0.0, end: f32::MAX }
    }

    fn least_width(&self, pen: &Pen, style: Style) -> f32 {
        let command = pen.width(&self.command, style.plain);
        let answer = pen.width(&self.answer, style.bold);
        18.0 + if style.two_lines { command.max(answer) } else { command + answer + 6.0 }
    }
}

/// The places of the recent operations, and of older ones that still wait for their answer.
fn shown_places(frame: &Frame) -> Vec<usize> {
    let all = &frame.operations;
    let first_recent = all.len().saturating_sub(RECENT);
    let tickets = frame.clients.iter().filter_map(|client| client.call.as_ref()?.request.ticket());
    let waiting = tickets.filter_map(|ticket| {
        (0..all.len())
            .rev()
            .take(SEARCHED)
            .find(|&place| all[place].request.ticket() == Some(ticket))
    });
    waiting.filter(|place| *place < first_recent).chain(first_recent..all.len()).collect()
}

/// Gives each bar its start and end, and returns the length that they take in all.
fn lay_out(pen: &Pen, bars: &mut [Bar], style: Style) -> f32 {
    let mut instants = Vec::new();
    for (nth, bar) in bars.iter().enumerate() {
        instants.push((bar.operation.call, nth));
        instants.extend(bar.operation.answer.as_ref().map(|(answered, _)| (*answered, nth)));
    }
    instants.sort_by_key(|(instant, _)| instant.order);
    let mut x = 0.0_f32;
    for (instant, nth) in instants {
        let bar = &mut bars[nth];
        x += STEP;
        if instant == bar.operation.call {
            bar.start = x;
        } else {
            x = x.max(bar.start + bar.least_width(pen, style));
            bar.end = x;
        }
    }
    bars.iter().map(|bar| bar.start + bar.least_width(pen, style)).fold(x, f32::max) + STEP
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, frame: &Frame) {
    if frame.clients.is_empty() {
        return super::draw_notice(pen, rows.body, "clients-none");
    }
    let theme = pen.theme;
    let area = rows.lanes();
    pen.line_or_first_clause(
        point(area.x, rows.header_y),
        "clients-order",
        Font::SMALL,
        area.w,
        theme.muted,
    );
    for (nth, client) in frame.clients.iter().enumerate() {
        rows.draw_lane(pen, nth, &client.id.to_string(), theme.ink, false);
        pen.regions.push((
            Target::Client(client.id),
            Rect { x: rows.body.x, w: rows.body.w, ..rows.lane(nth) },
        ));
    }

    let size = if rows.pitch >= 70.0 { 18.0 } else { rows.font.size };
    let style =
        Style { plain: Font::plain(size), bold: Font::bold(size), two_lines: rows.pitch >= 54.0 };
    let mut bars: Vec<_> =
        shown_places(frame).into_iter().map(|place| Bar::new(pen, frame, place, style)).collect();
    // What does not fit runs out at the left.
    let left = area.x - (lay_out(pen, &mut bars, style) - area.w).max(0.0);
    pen.shapes.push(Shape::Clip(Some(area)));
    for bar in &bars {
        let client = bar.operation.request.client();
        let Some(nth) = frame.clients.iter().position(|it| Some(it.id) == client) else { continue };
        let lane = rows.lane(nth);
        let start = (left + bar.start).max(area.x - 12.0);
        let end = (left + bar.end).min(area.right() + 12.0);
        if end > area.x {
            let rect = Rect { x: start, w: end - start, ..lane }.inset(0.0, lane.h * 0.1);
            let evidence = Evidence::Answer { operation: bar.place };
            let is_wrong = frame.violations.iter().any(|violation| violation.evidence == evidence);
            pen.mark(Target::Operation(bar.place), rect, 8.0);
            draw_bar(pen, rect, area, bar, style, is_wrong);
        }
    }
    pen.shapes.push(Shape::Clip(None));

    let (key, color) = match frame.linearizable {
        Verdict::Yes => ("clients-linearizable", theme.good),
        Verdict::No => ("clients-notLinearizable", theme.bad),
        Verdict::Unknown => ("clients-unknown", theme.bad),
    };
    pen.line_or_first_clause(point(area.x, rows.footer_y), key, Font::bold(16.0), area.w, color);
}

fn draw_bar(pen: &mut Pen, rect: Rect, area: Rect, bar: &Bar, style: Style, is_wrong: bool) {
    let theme = pen.theme;
    let card = Paint::fill(theme.card);
    let paint = if is_wrong { card.edge(theme.bad, 4.0) } else { card.edge(theme.ink, 2.0) };
    let (paint, answer_color) = match &bar.operation.answer {
        None => (paint.dashed(), theme.muted),
        Some((_, answer)) if is_wrong || answer.is_refusal() => (paint, theme.bad),
        Some(_) => (paint, theme.good),
    };
    pen.rect(rect, 8.0, paint);

    let x = rect.x.max(area.x) + 9.0;
    let y = rect.center().y;
    let room = rect.right() - x;
    let command_width = pen.width(&bar.command, style.plain);
    let (command_at, answer_at) = if style.two_lines {
        (point(x, y - style.plain.size * 0.62), point(x, y + style.plain.size * 0.62))
    } else {
        (point(x, y), point(x + command_width + 6.0, y))
    };
    if command_width.max(answer_at.x - x + pen.width(&bar.answer, style.bold)) <= room {
        pen.text(command_at, &bar.command, style.plain, Align::Left, theme.ink);
        pen.text(answer_at, &bar.answer, style.bold, Align::Left, answer_color);
    } else {
        // A bar that is running out at the left keeps its answer longest, and never half a word.
        let text = pen.first_fit(&[&bar.answer, "…", ""], style.bold, room - 4.0);
        pen.text(point(x, y), &text, style.bold, Align::Left, answer_color);
    }
}
