//! The clients' operations, each a bar from its call to its answer.
//!
//! Only the order of calls and answers matters to linearizability, and many share an instant. So the
//! bars keep that order, and are as long as their words need.

use super::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Shape, Target};
use raftlab_sim::World;
use raftlab_sim::checker::Evidence;
use raftlab_sim::linearizability::{Operation, Verdict};
use raftlab_words::phrase;

/// More than fit in any panel.
const RECENT: usize = 40;
const STEP: f32 = 12.0;
const WIDEST: f32 = 220.0;

struct Bar<'a> {
    /// Its place in the history.
    at: usize,
    operation: &'a Operation,
    words: [String; 2],
    start: f32,
    end: f32,
}

/// With the length that they take in all.
fn bars<'a>(pen: &Pen, world: &'a World, font: Font, stacked: bool) -> (Vec<Bar<'a>>, f32) {
    let all = world.history().operations();
    let open = world.clients().iter().filter_map(|client| client.call()?.request.ticket());
    let first = all.len().saturating_sub(RECENT);
    // One that has waited for long is older than the recent ones, and still to be shown.
    let waiting = open.filter_map(|ticket| {
        (0..all.len()).rev().take(2000).find(|&at| all[at].request.ticket() == Some(ticket))
    });
    let mut bars: Vec<Bar> = Vec::new();
    for at in waiting.filter(|at| *at < first).chain(first..all.len()) {
        let operation = &all[at];
        let answer = operation
            .answer
            .as_ref()
            .map_or(phrase!("clients.open"), |(_, it)| phrase!("clients.answer", answer = it));
        let words = [operation.request.to_string(), pen.say(answer)]
            .map(|text| pen.fit(&text, Font { bold: true, ..font }, WIDEST));
        bars.push(Bar { at, operation, words, start: 0.0, end: f32::MAX });
    }
    let width = |bar: &Bar| {
        let [command, answer] =
            [0, 1].map(|line| pen.width(&bar.words[line], Font { bold: line == 1, ..font }));
        18.0 + if stacked { command.max(answer) } else { command + answer + 6.0 }
    };
    let (mut x, mut done) = (0.0, 0);
    // Each turn takes the earliest call or answer that has no place yet.
    while let Some((order, nth)) = (bars.iter().enumerate())
        .flat_map(|(nth, bar)| {
            [Some(bar.operation.call), bar.operation.answer.as_ref().map(|it| it.0)]
                .map(|it| Some((it?.order, nth)))
        })
        .flatten()
        .filter(|(order, _)| *order > done)
        .min()
    {
        (x, done) = (x + STEP, order);
        if order == bars[nth].operation.call.order {
            bars[nth].start = x;
        } else {
            x = x.max(bars[nth].start + width(&bars[nth]));
            bars[nth].end = x;
        }
    }
    let length = bars.iter().map(|bar| bar.start + width(bar)).fold(x, f32::max) + STEP;
    (bars, length)
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World) {
    let (theme, view) = (
        pen.theme,
        Rect { x: rows.body.x + rows.gutter, w: rows.body.w - rows.gutter, ..rows.body },
    );
    if world.clients().is_empty() {
        return super::notice(pen, rows.body, "clients.none");
    }
    pen.gist(point(view.x, rows.head), "clients.order", Font::SMALL, view.w, theme.muted);
    for (nth, client) in world.clients().iter().enumerate() {
        rows.draw_name(pen, nth, &client.id.to_string(), theme.ink, false);
        pen.regions.push((
            Target::Client(client.id),
            Rect { x: rows.body.x, w: rows.body.w, ..rows.band(nth) },
        ));
    }

    let stacked = rows.pitch >= 54.0;
    let font = Font::plain(if rows.pitch >= 70.0 { 18.0 } else { rows.font.size });
    let (bars, length) = bars(pen, world, font, stacked);
    let left = view.x - (length - view.w).max(0.0);
    pen.shapes.push(Shape::Clip(Some(view)));
    for bar in &bars {
        let Some(nth) =
            world.clients().iter().position(|it| Some(it.id) == bar.operation.request.client())
        else {
            continue;
        };
        let (band, end) = (rows.band(nth), (left + bar.end).min(view.right() + 12.0));
        let start = (left + bar.start).max(view.x - 12.0);
        let rect = Rect { x: start, w: end - start, ..band }.inset(0.0, band.h * 0.1);
        let wrong = world
            .violations()
            .iter()
            .any(|it| it.evidence == Evidence::Answer { operation: bar.at });
        if end > view.x {
            pen.mark(Target::Operation(bar.at), rect, 8.0);
            draw_bar(pen, rect, view, bar, font, stacked, wrong);
        }
    }
    pen.shapes.push(Shape::Clip(None));

    let (key, color) = match world.history().verdict() {
        Verdict::Yes => ("clients.linearizable", theme.good),
        Verdict::No => ("clients.notLinearizable", theme.bad),
        Verdict::Unknown => ("clients.unknown", theme.bad),
    };
    pen.gist(point(view.x, rows.foot), key, Font::bold(16.0), view.w, color);
}

fn draw_bar(
    pen: &mut Pen,
    rect: Rect,
    view: Rect,
    bar: &Bar,
    font: Font,
    stacked: bool,
    wrong: bool,
) {
    let theme = pen.theme;
    let paint = Paint::fill(theme.card)
        .edge(if wrong { theme.bad } else { theme.ink }, if wrong { 4.0 } else { 2.0 });
    let (paint, color) = match &bar.operation.answer {
        None => (paint.dashed(), theme.muted),
        Some((_, answer)) => {
            (paint, if wrong || answer.is_refusal() { theme.bad } else { theme.good })
        }
    };
    pen.rect(rect, 8.0, paint);
    let (x, y, bold) = (rect.x.max(view.x) + 9.0, rect.center().y, Font { bold: true, ..font });
    let (room, [command, answer]) = (rect.right() - x, &bar.words);
    let (first, second) = match stacked {
        true => (point(x, y - font.size * 0.62), point(x, y + font.size * 0.62)),
        false => (point(x, y), point(x + pen.width(command, font) + 6.0, y)),
    };
    // One that is leaving on the left keeps its answer longest, and never half a word.
    if pen.width(command, font).max(second.x - x + pen.width(answer, bold)) <= room {
        pen.text(first, command, font, Align::Left, theme.ink);
        pen.text(second, answer, bold, Align::Left, color);
    } else {
        let last = pen.first_fit(&[answer, "…", ""], bold, room - 4.0);
        pen.text(point(x, y), &last, bold, Align::Left, color);
    }
}
