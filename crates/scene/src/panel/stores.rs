//! Each server's key-value store.

use super::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Target};
use raftlab_sim::{Host, World};

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World) {
    let (muted, title) = (pen.theme.muted, pen.word("stage.applied"));
    let column = pen.width(title, Font::SMALL) + 16.0;
    let middle = rows.body.right() - column / 2.0;
    pen.centered(point(middle, rows.head), title, Font::SMALL, muted);
    let font = Font::plain((rows.pitch * 0.36).clamp(rows.font.size, 22.0));
    for host in world.hosts() {
        rows.draw_lane(pen, host);
        let lane = rows.lane(host);
        pen.regions.push((Target::Details(host.id), lane));
        let applied = pen.fit(&host.commit_index().to_string(), font, column);
        pen.centered(point(middle, lane.center().y), &applied, font, pen.theme.ink);
        draw_pairs(pen, Rect { w: lane.w - column, ..lane }.inset(8.0, lane.h * 0.14), host, font);
    }
    let note = pen.fit(pen.word("legend.store"), Font::SMALL, rows.body.w - rows.gutter);
    pen.text(point(rows.body.x + rows.gutter, rows.foot), &note, Font::SMALL, Align::Left, muted);
}

/// As many as fit, then how many more there are.
fn draw_pairs(pen: &mut Pen, mut room: Rect, host: &Host, font: Font) {
    let (theme, size, y) = (pen.theme, host.store().size(), room.center().y);
    if size == 0 {
        let word = pen.fit(
            pen.word(if host.is_up() { "stage.empty" } else { "stage.storeLost" }),
            rows_font(font),
            room.w,
        );
        return pen.text(point(room.x + 4.0, y), &word, rows_font(font), Align::Left, theme.muted);
    }
    let tail = pen.width(&format!("+{size}"), font);
    for (shown, (key, value)) in host.store().iter().enumerate() {
        let free = room.w - if shown + 1 < size { tail + 6.0 } else { 0.0 };
        let text = pen.fit(
            &format!("{key} = {value}"),
            font,
            if shown == 0 { free - 20.0 } else { 240.0 },
        );
        let width = pen.width(&text, font) + 20.0;
        if width > free + 0.1 {
            return pen.text(
                point(room.x, y),
                &format!("+{}", size - shown),
                font,
                Align::Left,
                theme.muted,
            );
        }
        let chip = Rect { w: width, ..room };
        pen.rect(chip, 8.0, Paint::fill(theme.card).edge(theme.line, 1.5));
        pen.centered(chip.center(), &text, font, theme.ink);
        (room.x, room.w) = (room.x + width + 6.0, room.w - width - 6.0);
    }
}

fn rows_font(font: Font) -> Font {
    Font::plain(font.size.min(18.0))
}
