//! One log entry.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Color, Font, Paint, Rect, Within};
use raft_core::{Content, Index};
use raftlab_run::{Epoch, LogEntry, Request, Ticket};
use raftlab_script::Command;
use raftlab_words::phrase;

/// In a cell at least this high, the command goes below the term and not beside it.
const TWO_LINES: f32 = 38.0;
const PADDING: f32 = 3.0;

/// A command in as few characters as possible.
pub(super) fn shorthand(request: &Request) -> String {
    // No cell shows more than this, and a long value must not cost time in every frame.
    let short = |text: &str| text.chars().take(16).collect::<String>();
    match request.command().map(|command| &**command) {
        Some(Command::Set { key, value, lease, fence }) => {
            let write = format!("{}={}", short(key), short(value));
            // A write with a fence or a lease can be committed and still be refused, so that shows.
            match (fence, lease) {
                (Some(fence), _) => format!("{write} fence {}", fence.number),
                (None, Some(lease)) => format!("{write} ({})", short(lease)),
                (None, None) => write,
            }
        }
        Some(Command::Add { key, amount }) => format!("{}{amount:+}", short(key)),
        Some(Command::Cas { key, old, new }) => {
            format!("{}:{}→{}", short(key), short(old), short(new))
        }
        Some(Command::Value(value)) => short(value),
        Some(Command::Lease { name, .. }) => format!("lease {}", short(name)),
        Some(Command::Lock { key, .. }) => format!("lock {}", short(key)),
        Some(Command::Unlock(fence)) => format!("unlock {} {}", short(&fence.lock), fence.number),
        _ => short(&request.to_string()),
    }
}

/// The fencing number of a command that has one, in a long and a short wording. It decides whether the command takes
/// effect, so it stands in for a command that would be cut short.
pub(super) fn fence_words(request: &Request) -> Option<[String; 2]> {
    match &**request.command()? {
        Command::Set { fence: Some(fence), .. } | Command::Unlock(fence) => {
            Some([format!("fence {}", fence.number), format!("#{}", fence.number)])
        }
        _ => None,
    }
}

fn ticket(entry: &LogEntry) -> Option<Ticket> {
    entry.request()?.ticket()
}

fn has_ticket(entries: &[(Index, LogEntry)], wanted: Ticket) -> bool {
    entries.iter().any(|(_, entry)| ticket(entry) == Some(wanted))
}

/// The client commands that stand more than once among these entries of one log.
pub(super) fn repeated_tickets(entries: &[(Index, LogEntry)]) -> Vec<Ticket> {
    let repeat_at =
        |at: usize| ticket(&entries[at].1).filter(|ticket| has_ticket(&entries[..at], *ticket));
    (0..entries.len()).filter_map(repeat_at).collect()
}

/// An entry, put into words.
pub(super) struct Cell {
    epoch: Epoch,
    committed: bool,
    /// The term or ballot.
    number: String,
    /// The same, with the command's ticket if that matters.
    heading: String,
    /// The command. It is empty if the command is unknown.
    body: String,
    /// What of the command must show, however narrow the cell is.
    fence: Option<[String; 2]>,
    /// It repeats an earlier command, and so is skipped when the log is applied.
    is_skipped: bool,
    /// A trace does not show it in this log, but only a request that the server has accepted.
    pub is_inferred: bool,
}

impl Cell {
    pub fn new(pen: &Pen, entry: &LogEntry) -> Self {
        let body = match &entry.content {
            Content::Command(request) => request.as_deref().map(shorthand).unwrap_or_default(),
            Content::NoOp => pen.word("stage-noOp").to_owned(),
            Content::Configuration(it) if it.is_joint() => pen.word("stage-joint").to_owned(),
            Content::Configuration(_) => pen.word("stage-newOnly").to_owned(),
        };
        // No entry is of term 0, which stands for a term that a trace does not give.
        let number =
            if entry.epoch == Epoch::Term(0) { "?".to_owned() } else { entry.epoch.to_string() };
        Self {
            epoch: entry.epoch,
            committed: entry.committed,
            heading: number.clone(),
            number,
            body,
            fence: entry.request().and_then(fence_words),
            is_skipped: false,
            is_inferred: false,
        }
    }

    /// A cell that shows its ticket if that is among the `repeated` ones, so that the viewer can
    /// match the copies. `earlier` are the entries before it in its own log.
    pub fn among(
        pen: &Pen,
        entry: &LogEntry,
        earlier: &[(Index, LogEntry)],
        repeated: &[Ticket],
    ) -> Self {
        let mut cell = Self::new(pen, entry);
        if let Some(ticket) = ticket(entry).filter(|ticket| repeated.contains(ticket)) {
            let heading = phrase!(
                "stage-ticket",
                term = cell.number,
                client = ticket.client,
                number = ticket.number
            );
            cell.heading = pen.say(heading);
            let has_session = !matches!(entry.request(), Some(Request::WithoutSession { .. }));
            cell.is_skipped = has_session && has_ticket(earlier, ticket);
        }
        cell
    }

    /// The width at which nothing is cut short.
    pub fn full_width(&self, pen: &Pen, height: f32, font: Font) -> f32 {
        self.width_with(pen, &self.body, height, font)
    }

    fn width_with(&self, pen: &Pen, body: &str, height: f32, font: Font) -> f32 {
        let heading = pen.width(&self.heading, heading_font(height, font));
        let body = pen.width(body, font);
        2.0 * PADDING + if height >= TWO_LINES { heading.max(body) } else { heading + body + 9.0 }
    }

    /// The width at which the term or ballot still shows, and a fencing number too.
    pub fn least_width(&self, pen: &Pen, height: f32, font: Font) -> f32 {
        match &self.fence {
            Some([fence, _]) => self.width_with(pen, fence, height, font),
            None => 2.0 * PADDING + pen.width(&self.number, Font::bold(font.size)),
        }
    }

    /// An entry that its server knows to be committed or chosen is solid. Any other is pale and dashed.
    pub fn draw(&self, pen: &mut Pen, rect: Rect, font: Font, opacity: f32) {
        let colors = pen.theme.epoch(self.epoch);
        let radius = (rect.h * 0.2).min(8.0);
        // The words fade less than the cell, so that a quiet row can still be read.
        let legible = (opacity * 1.6).min(1.0);
        let (heading_color, body_color) = if self.committed {
            pen.rect(rect.inset(0.0, 0.0), radius, Paint::fill(colors.solid).faded(opacity));
            (colors.on_solid.faded(legible), colors.on_solid.faded(legible))
        } else {
            let paint = Paint::fill(colors.tint).edge(colors.deep, 1.5).dashed();
            pen.rect(rect.inset(0.75, 0.75), radius, paint.faded(opacity));
            (colors.deep.faded(legible), pen.theme.ink.faded(legible))
        };
        if self.is_inferred {
            let stripe =
                if self.committed { colors.on_solid.faded(0.3) } else { colors.deep.faded(0.22) };
            hatch(pen, rect.inset(2.0, 2.0), 10.0, stripe.faded(opacity));
        }

        let center = rect.center();
        let room = rect.w - 2.0 * PADDING;
        let large = heading_font(rect.h, font);
        let bold =
            if pen.width(&self.number, large) <= room { large } else { Font::bold(font.size) };
        let heading = pen.first_fit(&[&self.heading, &self.number], bold, room);
        if self.body.is_empty() {
            return pen.centered(center, &heading, bold, heading_color);
        }

        let has_two_lines = rect.h >= TWO_LINES;
        let indent = if has_two_lines { 0.0 } else { pen.width(&heading, bold) + 6.0 };
        let body = match &self.fence {
            Some(wordings) => {
                pen.first_fit(&[&self.body, &wordings[0], &wordings[1]], font, room - indent)
            }
            None => pen.fit(&self.body, font, room - indent),
        };
        let width = pen.width(&body, font);
        let mut start = center - point((indent + width) / 2.0, 0.0);
        if has_two_lines {
            pen.centered(center - point(0.0, font.size * 0.6), &heading, bold, heading_color);
            start.y += bold.size * 0.54;
        } else {
            pen.text(start, &heading, bold, Align::Left, heading_color);
            start.x += indent;
        }
        pen.text(start, &body, font, Align::Left, body_color);
        // A server notices a repeat when it applies the entry, and not when it appends it.
        if self.is_skipped && self.committed {
            let ends = [start - point(3.0, 0.0), start + point(width + 3.0, 0.0)];
            pen.path(&ends, Paint::line(body_color, 2.0));
        }
    }
}

/// Fills a rectangle with rising stripes.
pub(super) fn hatch(pen: &mut Pen, rect: Rect, pitch: f32, color: Color) {
    for nth in 1..=((rect.w + rect.h) / pitch) as u32 {
        let reach = nth as f32 * pitch;
        let (down, across) = (reach.min(rect.h), reach.min(rect.w));
        let ends = [point(reach - down, down), point(across, reach - across)];
        pen.path(&ends.map(|end| point(rect.x, rect.y) + end), Paint::line(color, 2.0));
    }
}

fn heading_font(height: f32, font: Font) -> Font {
    Font::bold(if height >= TWO_LINES { (height * 0.38).within(16.0, 22.0) } else { font.size })
}
