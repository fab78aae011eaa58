//! One log entry.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect};
use raftlab_script::Command;
use raftlab_sim::Entry;

/// From this height on, the command goes below the term.
const TWO_LINES: f32 = 38.0;
const PADDING: f32 = 3.0;

/// A command in as few characters as a cell allows.
fn shorthand(entry: &Entry) -> String {
    // No cell shows more, and a long value should not cost time in every frame.
    let short = |text: &str| text.chars().take(16).collect::<String>();
    match entry.command.as_deref() {
        None => String::new(),
        Some(Command::Set { key, value }) => format!("{}={}", short(key), short(value)),
        Some(Command::Get { key }) => format!("get {}", short(key)),
        Some(Command::Del { key }) => format!("del {}", short(key)),
        Some(Command::Add { key, amount }) => format!("{}{amount:+}", short(key)),
        Some(Command::Cas { key, old, new }) => {
            format!("{}:{}→{}", short(key), short(old), short(new))
        }
    }
}

fn term_font(height: f32, font: Font) -> Font {
    Font::bold(if height >= TWO_LINES { (height * 0.38).clamp(16.0, 22.0) } else { font.size })
}

/// The width at which nothing of the entry is cut.
pub(super) fn width(pen: &Pen, entry: &Entry, height: f32, font: Font) -> f32 {
    let term = pen.width(&entry.term.to_string(), term_font(height, font));
    let command = pen.width(&shorthand(entry), font);
    2.0 * PADDING + if height >= TWO_LINES { term.max(command) } else { term + command + 9.0 }
}

/// Solid if it is committed, else dashed.
pub(super) fn draw(
    pen: &mut Pen,
    rect: Rect,
    entry: &Entry,
    committed: bool,
    font: Font,
    opacity: f32,
) {
    let colors = pen.theme.term(entry.term);
    let (paint, strong, ink, edge) = if committed {
        (Paint::fill(colors.solid), colors.on_solid, colors.on_solid, 0.0)
    } else {
        (Paint::fill(colors.tint).edge(colors.deep, 1.5).dashed(), colors.deep, pen.theme.ink, 0.75)
    };
    pen.rect(rect.inset(edge, edge), (rect.h * 0.2).min(8.0), paint.faded(opacity));

    let (strong, ink) = (strong.faded(opacity), ink.faded(opacity));
    let (center, room, bold) = (rect.center(), rect.w - 2.0 * PADDING, term_font(rect.h, font));
    let (term, command) = (pen.fit(&entry.term.to_string(), bold, room), shorthand(entry));
    if command.is_empty() {
        pen.centered(center, &term, bold, strong);
    } else if rect.h >= TWO_LINES {
        pen.centered(center - point(0.0, font.size * 0.6), &term, bold, strong);
        pen.centered(
            center + point(0.0, bold.size * 0.54),
            &pen.fit(&command, font, room),
            font,
            ink,
        );
    } else {
        let indent = pen.width(&term, bold) + 6.0;
        let command = pen.fit(&command, font, room - indent);
        let start = center - point((indent + pen.width(&command, font)) / 2.0, 0.0);
        pen.text(start, &term, bold, Align::Left, strong);
        pen.text(start + point(indent, 0.0), &command, font, Align::Left, ink);
    }
}
