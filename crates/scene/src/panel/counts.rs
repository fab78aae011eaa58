//! What the run has cost: messages, entries sent, and the time to commit.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Rect};
use raftlab_script::Count;
use raftlab_sim::World;
use raftlab_words::phrase;

pub(super) fn height(world: &World) -> f32 {
    if world.shows_counts() { 56.0 } else { 0.0 }
}

pub(super) fn draw(pen: &mut Pen, area: Rect, world: &World) {
    let counts = world.counts();
    let latency = match counts.commits {
        0 => "–".to_owned(),
        _ => pen.say(phrase!("page.time", time = (counts.count(Count::Latency) + 500) / 1000)),
    };
    let columns = [
        (counts.sent.to_string(), "counts.messages"),
        (counts.entries.to_string(), "counts.entries"),
        (latency, "counts.latency"),
    ];
    let width = area.w / 3.0;
    for (nth, (figure, title)) in columns.iter().enumerate() {
        // In rows, where columns would cut the words short.
        if width < 110.0 {
            let (at, bold) =
                (point(area.x + 68.0, area.y + 9.0 + 18.0 * nth as f32), Font::bold(16.0));
            pen.text(at, &pen.fit(figure, bold, 68.0), bold, Align::Right, pen.theme.ink);
            let (at, room) = (at + point(8.0, 0.0), area.w - 76.0);
            pen.line(at, pen.word(title), Font::SMALL, room, pen.theme.muted);
            continue;
        }
        let (x, large) = (area.x + width * (nth as f32 + 0.5), Font::bold(28.0));
        pen.centered(point(x, area.y + 16.0), &pen.fit(figure, large, width), large, pen.theme.ink);
        let title = pen.fit(pen.word(title), Font::SMALL, width);
        pen.centered(point(x, area.y + 42.0), &title, Font::SMALL, pen.theme.muted);
    }
}
