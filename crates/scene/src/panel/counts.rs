//! What the run has cost: messages, entries sent, and the time to commit.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Rect};
use raftlab_run::Frame;
use raftlab_words::phrase;

/// A narrower column would cut its title short, so the figures then stand in rows.
const NARROWEST_COLUMN: f32 = 110.0;

pub(super) fn height(frame: &Frame) -> f32 {
    if frame.counts.is_some() { 56.0 } else { 0.0 }
}

pub(super) fn draw(pen: &mut Pen, area: Rect, frame: &Frame) {
    let Some(counts) = frame.counts else { return };
    let latency = match counts.commit_latency {
        Some(micros) => pen.say(phrase!("page-time", time = (micros + 500) / 1000)),
        None => "–".to_owned(),
    };
    let figures = [
        (counts.messages.to_string(), pen.word("counts-messages")),
        (counts.entries.to_string(), pen.word("counts-entries")),
        (latency, pen.word("counts-latency")),
    ];
    let theme = pen.theme;
    let width = area.w / 3.0;
    for (nth, (figure, title)) in figures.iter().enumerate() {
        if width < NARROWEST_COLUMN {
            let bold = Font::bold(16.0);
            let at = point(area.x + 68.0, area.y + 9.0 + 18.0 * nth as f32);
            pen.text(at, &pen.fit(figure, bold, 68.0), bold, Align::Right, theme.ink);
            pen.line(at + point(8.0, 0.0), title, Font::SMALL, area.w - 76.0, theme.muted);
        } else {
            let large = Font::bold(28.0);
            let x = area.x + width * (nth as f32 + 0.5);
            pen.centered(point(x, area.y + 16.0), &pen.fit(figure, large, width), large, theme.ink);
            let title = pen.fit(title, Font::SMALL, width);
            pen.centered(point(x, area.y + 42.0), &title, Font::SMALL, theme.muted);
        }
    }
}
