//! Each server's key-value store.

use super::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Target, Within};
use raftlab_sim::{Alarm, Host, World};
use raftlab_words::phrase;

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World) {
    let (muted, title) = (pen.theme.muted, pen.word("stage.applied"));
    let column = pen.width(title, Font::SMALL) + 16.0;
    let middle = rows.body.right() - column / 2.0;
    pen.centered(point(middle, rows.head), title, Font::SMALL, muted);
    let font = Font::plain((rows.pitch * 0.36).within(rows.font.size, 22.0));
    for host in world.hosts() {
        rows.draw_lane(pen, host);
        let lane = rows.lane(host);
        pen.regions.push((Target::Details(host.id), lane));
        let applied = pen.fit(&host.commit_index().to_string(), font, column);
        pen.centered(point(middle, lane.center().y), &applied, font, pen.theme.ink);
        draw_pairs(
            pen,
            Rect { w: lane.w - column, ..lane }.inset(8.0, lane.h * 0.14),
            world,
            host,
            font,
        );
    }
    if !pen.compact {
        let at = point(rows.body.x + rows.gutter, rows.foot);
        pen.line(at, pen.word("legend.store"), Font::SMALL, rows.body.w - rows.gutter, muted);
    }
}

/// As many as fit, then how many more there are.
fn draw_pairs(pen: &mut Pen, mut room: Rect, world: &World, host: &Host, font: Font) {
    let (theme, store, y) = (pen.theme, host.store(), room.center().y);
    let (keys, size) = (store.size(), store.size() + store.leases().count());
    let pairs = store.iter().map(|(key, value)| match (store.fence_of(key), store.lease_of(key)) {
        (Some(number), _) => phrase!("stage.lock", key = key, lease = value, number = number),
        (None, Some(lease)) => phrase!("stage.tied", key = key, value = value, lease = lease),
        (None, None) => phrase!("stage.pair", key = key, value = value),
    });
    // Only a leader counts a lease down.
    let leases = store.leases().map(|lease| {
        match world.time_left(&Alarm::Lease(host.id, lease.name.clone())) {
            Some(left) => {
                phrase!("stage.leaseLeft", lease = lease.name, time = left.div_ceil(10_000) * 10)
            }
            None => phrase!("stage.lease", lease = lease.name),
        }
    });
    if size == 0 {
        let (kept, font) = (host.log().start().index, Font::plain(font.size.min(18.0)));
        let key = match kept {
            _ if host.is_up() => "stage.empty",
            0 => "stage.storeLost",
            _ => "stage.storeKept",
        };
        let word = pen.fit(&pen.say(phrase!(key, last = kept)), font, room.w);
        return pen.text(point(room.x + 4.0, y), &word, font, Align::Left, theme.muted);
    }
    // A store can be large, so only as much is worded as it takes to fill the lane.
    let words = pen.look.words;
    let mut texts = pairs.chain(leases).map(|it| words.say(&it));
    let (mut first, mut filled) = (Vec::new(), 0.0);
    while filled <= room.w * 1.5
        && let Some(text) = texts.next()
    {
        filled += pen.width(&text, font) + 26.0;
        first.push(text);
    }
    // Chips are set smaller where they need their room, and then in two lines.
    let padding = 27.0 * first.len() as f32;
    let fitting = font.size * (room.w - padding) / (filled - padding).max(1.0);
    let font = Font::plain(((fitting / 2.0).floor() * 2.0).max(16.0).min(font.size));
    let mut below = None;
    if fitting < font.size && room.h >= 48.0 {
        room.h = room.h / 2.0 - 1.0;
        below = Some(Rect { y: room.bottom() + 2.0, ..room });
    }
    let tail = pen.width(&format!("+{size}"), font) + 6.0;
    let mut shown = 0;
    for text in first.into_iter().chain(texts) {
        if shown > 0 && pen.width(&text, font) + 20.0 > room.w {
            room = below.take().unwrap_or(room);
        }
        let free = room.w - if shown + 1 < size && below.is_none() { tail } else { 0.0 };
        // A stump of a later chip would say less than the count does.
        let text = pen.fit(&text, font, (free - 20.0).max(if shown > 0 { 240.0 } else { 0.0 }));
        let width = pen.width(&text, font) + 20.0;
        if width > free + 0.1 {
            break;
        }
        let (chip, paint) = (Rect { w: width, ..room }, Paint::fill(theme.card));
        let paint = if shown < keys {
            paint.edge(theme.line, 1.5)
        } else {
            paint.edge(theme.muted, 1.5).dashed()
        };
        pen.rect(chip, 8.0, paint);
        pen.centered(chip.center(), &text, font, theme.ink);
        (room.x, room.w) = (room.x + width + 6.0, room.w - width - 6.0);
        shown += 1;
    }
    if shown < size {
        let at = point(room.x, room.center().y);
        pen.text(at, &format!("+{}", size - shown), font, Align::Left, theme.muted);
    }
}
