//! Each server's key-value store, as a row of chips.

use super::rows::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Target, Within};
use raftlab_run::{Alarm, Frame, Server, Store, StoredKey};
use raftlab_script::Text;
use raftlab_words::{Phrase, phrase};

/// How much wider a chip is than its text.
const CHIP_PADDING: f32 = 20.0;
const CHIP_GAP: f32 = 6.0;
/// A lock's name and its holder's are cut to this width, so that its fencing number never is.
const WIDEST_LOCK_NAME: f32 = 64.0;

pub(super) fn draw(pen: &mut Pen, rows: &Rows, frame: &Frame) {
    let theme = pen.theme;
    let title = pen.word("stage-applied");
    let applied_width = pen.width(title, Font::SMALL) + 16.0;
    let applied_x = rows.body.right() - applied_width / 2.0;
    pen.centered(point(applied_x, rows.header_y), title, Font::SMALL, theme.muted);
    let font = Font::plain((rows.pitch * 0.36).within(rows.font.size, 22.0));
    for server in &frame.servers {
        rows.draw_lane_of(pen, frame, server);
        let lane = rows.lane_of(server);
        pen.regions.push((Target::Details(server.id), lane));
        let applied = pen.fit(&server.commit_index.to_string(), font, applied_width);
        pen.centered(point(applied_x, lane.center().y), &applied, font, theme.ink);
        // The lane of an unknown store stays blank, since "empty" might be false.
        if let Some(store) = server.store {
            let room = Rect { w: lane.w - applied_width, ..lane }.inset(8.0, lane.h * 0.14);
            draw_store(pen, room, frame, server, store, font, rows.emphasis.of_name(server.id));
        }
    }
    if !pen.compact {
        let lanes = rows.lanes();
        pen.line(
            point(lanes.x, rows.footer_y),
            pen.word("legend-store"),
            Font::SMALL,
            lanes.w,
            theme.muted,
        );
    }
}

fn key_words(pen: &Pen, StoredKey { key, value, lease, fence }: StoredKey) -> Phrase {
    match (fence, lease) {
        (Some(number), _) => {
            let short = |name: &str| pen.fit(name, Font::SMALL, WIDEST_LOCK_NAME);
            phrase!("stage-lock", key = short(key), lease = short(value), number = number)
        }
        (None, Some(lease)) => phrase!("stage-tied", key = key, value = value, lease = lease),
        (None, None) => phrase!("stage-pair", key = key, value = value),
    }
}

/// Only a leader counts a lease down, and only then is the time left shown.
fn lease_words(frame: &Frame, server: &Server, lease: &Text) -> Phrase {
    match frame.time_left(&Alarm::Lease(server.id, lease.clone())) {
        Some(left) => phrase!("stage-leaseLeft", lease = lease, time = left.div_ceil(10_000) * 10),
        None => phrase!("stage-lease", lease = lease),
    }
}

fn empty_words(server: &Server) -> Phrase {
    match server.snapshot_index() {
        _ if server.is_up() => phrase!("stage-empty"),
        0 => phrase!("stage-storeLost"),
        last => phrase!("stage-storeKept", last = last),
    }
}

/// The keys and then the leases, as many as fit, and then how many more there are.
fn draw_store(
    pen: &mut Pen,
    mut room: Rect,
    frame: &Frame,
    server: &Server,
    store: &dyn Store,
    font: Font,
    opacity: f32,
) {
    let theme = pen.theme;
    let leases = store.lease_names();
    let total = store.key_count() + leases.len();
    if total == 0 {
        let at = point(room.x + 4.0, room.center().y);
        let font = Font::plain(font.size.min(18.0));
        return pen.line(at, &pen.say(empty_words(server)), font, room.w, theme.muted);
    }

    // A store can be large, so its chips are put into words only as they are needed.
    let words = pen.look.words;
    let measuring = Pen::new(pen.look);
    let phrases = store
        .keys()
        .map(|key| key_words(&measuring, key))
        .chain(leases.iter().map(|lease| lease_words(frame, server, lease)));
    let mut texts = phrases.map(|phrase| words.say(&phrase));
    let mut measured = Vec::new();
    let mut measured_width = 0.0;
    while measured_width <= room.w * 1.5
        && let Some(text) = texts.next()
    {
        measured_width += pen.width(&text, font) + (CHIP_PADDING + CHIP_GAP);
        measured.push(text);
    }

    // Chips that do not fit are set smaller, and if that is not enough they take two lines.
    let padding = (CHIP_PADDING + CHIP_GAP + 1.0) * measured.len() as f32;
    let fitting_size = font.size * (room.w - padding) / (measured_width - padding).max(1.0);
    let font = Font::plain(((fitting_size / 2.0).floor() * 2.0).max(16.0).min(font.size));
    let mut second_line = None;
    if fitting_size < font.size && room.h >= 48.0 {
        room.h = room.h / 2.0 - 1.0;
        second_line = Some(Rect { y: room.bottom() + 2.0, ..room });
    }

    let count_width = pen.width(&format!("+{total}"), font) + CHIP_GAP;
    let mut shown = 0;
    for text in measured.into_iter().chain(texts) {
        if shown > 0 && pen.width(&text, font) + CHIP_PADDING > room.w {
            room = second_line.take().unwrap_or(room);
        }
        let may_need_count = shown + 1 < total && second_line.is_none();
        let free = room.w - if may_need_count { count_width } else { 0.0 };
        // Only the first chip is cut to a stump. A stump of a later one says less than the count.
        let shortest = if shown > 0 { 300.0 } else { 0.0 };
        let text = pen.fit(&text, font, (free - CHIP_PADDING).max(shortest));
        let width = pen.width(&text, font) + CHIP_PADDING;
        if width > free + 0.1 {
            break;
        }
        // A lease is told from a key by its round ends. Dashes would say that it is not committed.
        let radius = if shown < store.key_count() { 8.0 } else { room.h };
        let chip = Rect { w: width, ..room };
        pen.rect(chip, radius, Paint::fill(theme.card).edge(theme.line, 1.5).faded(opacity));
        pen.centered(chip.center(), &text, font, theme.ink.faded(opacity));
        room = Rect { x: room.x + width + CHIP_GAP, w: room.w - width - CHIP_GAP, ..room };
        shown += 1;
    }
    if shown < total {
        let at = point(room.x, room.center().y);
        pen.text(at, &format!("+{}", total - shown), font, Align::Left, theme.muted);
    }
}
