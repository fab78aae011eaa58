//! One client: its command or the answer, its timeout, and the key that it watches.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Target};
use raftlab_run::{Alarm, Client, Frame, Watch};
use raftlab_script::{Command, Fence};
use raftlab_words::phrase;

/// A narrower box has room only for the client's name.
const NARROW: f32 = 80.0;

pub(super) fn draw(pen: &mut Pen, rect: Rect, frame: &Frame, client: &Client) {
    let theme = pen.theme;
    let target = Target::Client(client.id);
    let paint = Paint::fill(theme.card).edge(theme.ink, 2.0);
    pen.mark(target, rect, 10.0);
    pen.rect(
        rect.inset(1.0, 1.0),
        9.0,
        if client.waiting.is_some() { paint.dashed() } else { paint },
    );
    pen.regions.push((target, rect));

    let name = client.id.to_string();
    let bold = Font::bold((rect.h * 0.8).min(if rect.w < NARROW { 16.0 } else { 18.0 }));
    if rect.w < NARROW {
        return pen.centered(rect.center(), &name, bold, theme.ink);
    }
    let inner = rect.inset(9.0, 0.0);
    let top = rect.y + 16.0;
    pen.text(point(inner.x, top), &name, bold, Align::Left, theme.ink);

    let indent = pen.width(&name, bold) + 8.0;
    let beside_name = Rect::new(inner.x + indent, top - 3.0, inner.w - indent, 6.0);
    let (second_line, color) = if let Some(command) = &client.waiting {
        match client.call.as_ref().filter(|call| call.stays) {
            // It never runs out of patience, so it shows whom it waits for.
            Some(call) => {
                let text = pen.say(phrase!("stage-staysAt", server = call.target));
                let text = pen.fit(&text, Font::SMALL, beside_name.w);
                pen.text(point(inner.right(), top), &text, Font::SMALL, Align::Right, theme.ink);
            }
            None => draw_timeout(pen, beside_name, frame, client),
        }
        (shortened(pen, command, Font::SMALL, inner.w), theme.ink)
    } else if let Some((command, answer)) = &client.last_answered {
        let color = if answer.is_refusal() { theme.bad } else { theme.good };
        let text = pen.fit(&answer.to_string(), bold, beside_name.w);
        pen.text(point(inner.right(), top), &text, bold, Align::Right, color);
        (shortened(pen, command, Font::SMALL, inner.w), theme.muted)
    } else {
        (pen.word("stage-client").to_owned(), theme.muted)
    };
    pen.line(point(inner.x, top + 21.0), &second_line, Font::SMALL, inner.w, color);

    if let Some(watch) = &client.watch {
        draw_watch(pen, point(inner.x, top + 41.0), inner.w, watch);
    }
}

/// A bar that empties as the client's timeout runs out.
fn draw_timeout(pen: &mut Pen, bar: Rect, frame: &Frame, client: &Client) {
    let left = frame.time_left(&Alarm::Call(client.id, None)).unwrap_or(0);
    let share = (left as f32 / frame.settings.client_timeout as f32).min(1.0);
    pen.rect(bar, 3.0, Paint::fill(pen.theme.line));
    pen.rect(Rect { w: bar.w * share, ..bar }, 3.0, Paint::fill(pen.theme.ink));
}

fn draw_watch(pen: &mut Pen, at: Point, room: f32, watch: &Watch) {
    let say = |key: &str| {
        pen.say(match &watch.last_change {
            None => phrase!("stage-watches", key = key),
            Some(None) => phrase!("stage-sawGone", key = key),
            Some(Some(value)) => phrase!("stage-saw", key = key, value = value),
        })
    };
    let font = Font { bold: watch.last_change.is_some(), ..Font::SMALL };
    // The value is the news, so a long key is cut down to its initial first.
    let initial: String = watch.key.chars().take(1).chain(['…']).collect();
    let text = pen.first_fit(&[&say(&watch.key), &say(&initial)], font, room);
    pen.line(at, &text, font, room, pen.theme.ink);
}

/// The command, without as many of its last words as do not fit. A fencing number decides whether
/// the command succeeds, so that is never left out.
pub(super) fn shortened(pen: &Pen, command: &Command, font: Font, room: f32) -> String {
    let whole = command.to_string();
    let mut wordings = match command {
        Command::Set { key, value, fence: Some(Fence { number, .. }), .. } => vec![
            format!("{key}={value} fence {number}"),
            format!("set {key} fence {number}"),
            format!("{key} fence {number}"),
            format!("fence {number}"),
        ],
        Command::Unlock(Fence { number, .. }) => vec![format!("unlock {number}")],
        _ => {
            // The verb alone says too little, so a long key is cut in the middle instead.
            let prefixes = whole.rmatch_indices(' ').map(|(at, _)| &whole[..at]);
            let with_key = prefixes.filter(|prefix| prefix.contains(' '));
            with_key.map(|prefix| format!("{prefix} …")).chain([whole.clone()]).collect()
        }
    };
    wordings.insert(0, whole);
    pen.first_fit(&wordings.iter().map(String::as_str).collect::<Vec<_>>(), font, room)
}
