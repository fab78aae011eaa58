//! One log entry.

use crate::geometry::point;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Within};
use raft_core::{Content, Index};
use raftlab_script::Command;
use raftlab_sim::{Entry, Request, Ticket, World};
use raftlab_words::phrase;

/// From this height on, the command goes below the term.
const TWO_LINES: f32 = 38.0;
const PADDING: f32 = 3.0;

/// An entry's words.
pub(super) struct Cell {
    term: u64,
    /// The term or proposal number, and the same with whatever else there is to say.
    name: String,
    head: String,
    body: String,
    /// The sessions keep it from being applied.
    void: bool,
}

/// A command in as few characters as a cell allows.
pub(super) fn shorthand(request: &Request) -> String {
    // No cell shows more, and a long value should not cost time in every frame.
    let short = |text: &str| text.chars().take(16).collect::<String>();
    match request.command().map(|it| &**it) {
        Some(Command::Set { key, value, lease, fence }) => {
            let write = format!("{}={}", short(key), short(value));
            // With either, it may be committed and still refused.
            match (fence, lease) {
                (Some(fence), _) => format!("{write} fence {}", fence.number),
                (_, Some(lease)) => format!("{write} ({})", short(lease)),
                _ => write,
            }
        }
        Some(Command::Add { key, amount }) => format!("{}{amount:+}", short(key)),
        Some(Command::Cas { key, old, new }) => {
            format!("{}:{}→{}", short(key), short(old), short(new))
        }
        Some(Command::Value(value)) => short(value),
        Some(Command::Lease { name, .. }) => format!("lease {}", short(name)),
        Some(Command::Lock { key, .. }) => format!("lock {}", short(key)),
        _ => short(&request.to_string()),
    }
}

impl Cell {
    pub fn new(pen: &Pen, world: &World, entry: &Entry) -> Self {
        let body = match &entry.content {
            Content::Command(request) => request.as_deref().map(shorthand).unwrap_or_default(),
            Content::NoOp => pen.word("stage.noOp").to_owned(),
            Content::Configuration(it) => {
                pen.word(if it.is_joint() { "stage.joint" } else { "stage.newOnly" }).to_owned()
            }
        };
        let name = world.term_name(entry.term);
        Self { term: entry.term, head: name.clone(), name, body, void: false }
    }

    /// A client's command that stands twice in some log says in every log whose it is. `earlier`
    /// comes before it in its own.
    pub fn among(
        pen: &Pen,
        world: &World,
        entry: &Entry,
        earlier: &[(Index, Entry, bool)],
        repeats: &[Ticket],
    ) -> Self {
        let mut cell = Self::new(pen, world, entry);
        if let Some(ticket) = ticket(entry).filter(|it| repeats.contains(it)) {
            cell.head = pen.say(phrase!(
                "stage.ticket",
                term = cell.name,
                client = ticket.client,
                number = ticket.number
            ));
            let guarded = !matches!(request(entry), Some(Request::WithoutSession { .. }));
            cell.void = guarded && holds(earlier, ticket);
        }
        cell
    }
}

fn request(entry: &Entry) -> Option<&Request> {
    entry.command()?.as_deref()
}

fn ticket(entry: &Entry) -> Option<Ticket> {
    request(entry)?.ticket()
}

fn holds(entries: &[(Index, Entry, bool)], wanted: Ticket) -> bool {
    entries.iter().any(|(_, entry, _)| ticket(entry) == Some(wanted))
}

/// The commands that stand twice among one log's entries.
pub(super) fn repeats(entries: &[(Index, Entry, bool)]) -> Vec<Ticket> {
    let repeat = |at: usize| ticket(&entries[at].1).filter(|it| holds(&entries[..at], *it));
    (0..entries.len()).filter_map(repeat).collect()
}

fn term_font(height: f32, font: Font) -> Font {
    Font::bold(if height >= TWO_LINES { (height * 0.38).within(16.0, 22.0) } else { font.size })
}

/// The width at which nothing of the entry is cut.
pub(super) fn width(pen: &Pen, cell: &Cell, height: f32, font: Font) -> f32 {
    let term = pen.width(&cell.head, term_font(height, font));
    let command = pen.width(&cell.body, font);
    2.0 * PADDING + if height >= TWO_LINES { term.max(command) } else { term + command + 9.0 }
}

/// The width at which its term or proposal number still shows.
pub(super) fn least_width(pen: &Pen, cell: &Cell, font: Font) -> f32 {
    2.0 * PADDING + pen.width(&cell.name, term_font(0.0, font))
}

/// Solid if it is committed, else dashed.
pub(super) fn draw(
    pen: &mut Pen,
    rect: Rect,
    cell: &Cell,
    committed: bool,
    font: Font,
    opacity: f32,
) {
    let colors = pen.theme.term(cell.term);
    let (paint, strong, ink, edge) = if committed {
        (Paint::fill(colors.solid), colors.on_solid, colors.on_solid, 0.0)
    } else {
        (Paint::fill(colors.tint).edge(colors.deep, 1.5).dashed(), colors.deep, pen.theme.ink, 0.75)
    };
    pen.rect(rect.inset(edge, edge), (rect.h * 0.2).min(8.0), paint.faded(opacity));

    let (strong, ink) = (strong.faded(opacity), ink.faded(opacity));
    let (center, room, large) = (rect.center(), rect.w - 2.0 * PADDING, term_font(rect.h, font));
    let bold = if pen.width(&cell.name, large) <= room { large } else { term_font(0.0, font) };
    let term = pen.first_fit(&[&cell.head, &cell.name], bold, room);
    if cell.body.is_empty() {
        return pen.centered(center, &term, bold, strong);
    }
    let indent = if rect.h >= TWO_LINES { 0.0 } else { pen.width(&term, bold) + 6.0 };
    let command = pen.fit(&cell.body, font, room - indent);
    let width = pen.width(&command, font);
    let mut start = center - point((indent + width) / 2.0, 0.0);
    if rect.h >= TWO_LINES {
        pen.centered(center - point(0.0, font.size * 0.6), &term, bold, strong);
        start.y += bold.size * 0.54;
    } else {
        pen.text(start, &term, bold, Align::Left, strong);
        start.x += indent;
    }
    pen.text(start, &command, font, Align::Left, ink);
    // Only once it is applied: appending does not look for repeats.
    if cell.void && committed {
        pen.path(
            &[start - point(3.0, 0.0), start + point(width + 3.0, 0.0)],
            Paint::line(ink, 2.0),
        );
    }
}
