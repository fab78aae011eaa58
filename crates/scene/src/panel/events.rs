//! The events as a table: a column for each node, and time running down.

use crate::geometry::point;
use crate::journal::{Event, Journal, Row, ServerState};
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Target, TermColors, Theme};
use raftlab_run::{Frame, Node, Role, Topic};
use raftlab_script::Decimal;
use raftlab_words::phrase;

pub(super) const ROW_HEIGHT: f32 = 28.0;
const TIME_WIDTH: f32 = 74.0;
/// From this many milliseconds on, tenths would fit in some rows and not in others.
const PRECISE_UP_TO: u64 = 10_000;
const BOLD: Font = Font::bold(16.0);

/// The last `most` rows that pass the filter, oldest first, each with its event.
pub(super) fn last_lines<'a>(
    journal: &'a Journal,
    frame: &Frame,
    most: usize,
) -> Vec<(&'a Event, &'a Row)> {
    // The scenes of a trace's tour are in no order of time, so only the present one is listed.
    let events = journal.shown();
    let scene = frame.traced.as_ref().and_then(|_| events.iter().rposition(|it| it.is_fresh_start));
    let events = events[scene.unwrap_or(0)..].iter();
    let all = events.flat_map(|event| event.rows.iter().map(move |row| (event, row)));
    let mut lines: Vec<_> =
        all.rev().filter(|(_, row)| journal.filter.passes(row)).take(most).collect();
    lines.reverse();
    lines
}

struct Table<'a> {
    frame: &'a Frame<'a>,
    area: Rect,
    nodes: Vec<Node>,
    column_width: f32,
}

pub(super) fn draw(pen: &mut Pen, area: Rect, frame: &Frame, journal: &Journal) {
    let nodes: Vec<_> = frame.nodes().collect();
    let column_width = (area.w - TIME_WIDTH).max(0.0) / nodes.len() as f32;
    let table = Table { frame, area, nodes, column_width };
    pen.regions.push((Target::Log, area));
    table.draw_header(pen);

    let lines = last_lines(journal, frame, ((area.h / ROW_HEIGHT) as usize).saturating_sub(1));
    if lines.is_empty() {
        return super::draw_notice(pen, area, "journal-empty");
    }
    let positions = lines.iter().map(|(event, _)| event.position);
    let current = positions.rev().find(|position| *position <= journal.cursor);
    let mut previous = None;
    for (nth, &(event, row)) in lines.iter().enumerate() {
        let line = Rect { y: area.y + ROW_HEIGHT * (nth + 1) as f32, h: ROW_HEIGHT, ..area };
        let is_current = Some(event.position) == current;
        let opacity = if event.position > journal.cursor { 0.45 } else { 1.0 };
        if is_current {
            pen.rect(line, 0.0, Paint::fill(pen.theme.paper.mix(pen.theme.line, 0.55)));
        }
        table.draw_node_lines(pen, line, event, opacity);
        if previous.replace(event.position) != Some(event.position) {
            table.draw_time(pen, line, event, is_current);
        }
        table.draw_words(pen, line, event, row, opacity);
        pen.regions.push((Target::Moment(event.position), line));
    }
}

fn state_of(event: &Event, node: Node) -> Option<ServerState> {
    event.server(node.server()?)
}

/// A client has no term, and takes the colours of term 0.
fn colors_of(theme: &Theme, state: Option<ServerState>) -> TermColors {
    state.map_or(theme.term(0), |state| theme.epoch(state.epoch))
}

impl Table<'_> {
    fn middle_of(&self, column: usize) -> f32 {
        self.area.x + TIME_WIDTH + self.column_width * (column as f32 + 0.5)
    }

    fn draw_header(&self, pen: &mut Pen) {
        let y = self.area.y + ROW_HEIGHT / 2.0;
        pen.text(
            point(self.area.x + TIME_WIDTH - 8.0, y),
            "ms",
            Font::SMALL,
            Align::Right,
            pen.theme.muted,
        );
        for (column, node) in self.nodes.iter().enumerate() {
            let name = self.frame.name_of(*node);
            let wordings: &[&str] = match self.frame.traced {
                Some(_) => &[&name],
                None => &[&name, &name[1..], ""],
            };
            let text = pen.first_fit(wordings, BOLD, self.column_width);
            pen.centered(point(self.middle_of(column), y), &text, BOLD, pen.theme.ink);
        }
    }

    /// A piece of each node's line, which is thick for a leader and missing for a dead server.
    fn draw_node_lines(&self, pen: &mut Pen, line: Rect, event: &Event, opacity: f32) {
        for (column, &node) in self.nodes.iter().enumerate() {
            let state = state_of(event, node);
            let thickness = match state.map(|state| state.role) {
                Some(Role::Down) => continue,
                Some(Role::Leader) => 10.0,
                _ => 2.0,
            };
            let piece =
                Rect::around(point(self.middle_of(column), line.center().y), thickness, ROW_HEIGHT);
            pen.rect(piece, 0.0, Paint::fill(colors_of(pen.theme, state).solid).faded(opacity));
        }
    }

    fn draw_time(&self, pen: &mut Pen, line: Rect, event: &Event, is_current: bool) {
        let font = Font { bold: is_current, ..BOLD };
        let whole = event.time / 1000;
        let usual = match whole {
            0..PRECISE_UP_TO => {
                pen.say(phrase!("stage-number", value = Decimal(event.time / 100, 1)))
            }
            _ => pen.say(phrase!("stage-number", value = whole)),
        };
        let text = pen.first_fit(&[&usual, &whole.to_string()], font, TIME_WIDTH - 8.0);
        let color = if is_current { pen.theme.ink } else { pen.theme.muted };
        pen.text(
            point(line.x + TIME_WIDTH - 8.0, line.center().y),
            &text,
            font,
            Align::Right,
            color,
        );
    }

    /// A pill on the line of the row's node, or across all columns if it has none.
    fn draw_words(&self, pen: &mut Pen, line: Rect, event: &Event, row: &Row, opacity: f32) {
        let theme = pen.theme;
        let font = Font { bold: row.major, ..BOLD };
        let mut text = pen.look.words.say(&row.words);
        // Words that reach far into other columns must say whose they are.
        if let Some(node) = row.node.filter(|_| pen.width(&text, font) > 1.25 * self.column_width) {
            text = match self.frame.traced {
                // A trace may number its servers, and "2 votes for 1" would read as a count.
                Some(_) => format!("{}: {text}", self.frame.name_of(node)),
                None => pen.say(phrase!("summary-by", node = node, action = text)),
            };
        }
        let columns = Rect { x: line.x + TIME_WIDTH, w: (line.w - TIME_WIDTH).max(0.0), ..line };
        let text = pen.fit(&text, font, columns.w - 14.0);
        let column = self.nodes.iter().position(|node| Some(*node) == row.node);
        let width = if column.is_some() { pen.width(&text, font) + 14.0 } else { columns.w };
        let middle = column.map_or(0.0, |column| self.middle_of(column));
        let left = (middle - width / 2.0).min(columns.right() - width).max(columns.x);
        let pill = Rect::new(left, line.y + 2.0, width, ROW_HEIGHT - 4.0);

        let colors = colors_of(theme, row.node.and_then(|node| state_of(event, node)));
        let (paint, ink) = match row.topic {
            Topic::Faults => (Paint::fill(theme.card).edge(theme.bad, 1.5), theme.bad),
            Topic::Heartbeats => (Paint::fill(theme.paper), theme.muted),
            _ if row.major => (Paint::fill(colors.solid), colors.on_solid),
            _ => (Paint::fill(colors.tint), theme.ink),
        };
        // The paper goes first, so that the lines do not show through a faded pill.
        pen.rect(pill, 6.0, Paint::fill(theme.paper));
        pen.rect(pill, 6.0, paint.faded(opacity));
        pen.centered(pill.center(), &text, font, ink.faded(opacity));
    }
}
