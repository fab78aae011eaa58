//! The messages as a space-time diagram: a line for each node, coloured by its term.
//!
//! Many events share an instant, and long waits lie between others. So the diagram is not to scale.
//! It keeps their order, and gives a wait just enough room to tell a silence from a heartbeat interval.

use super::arrows::{self, Arrow};
use super::rows::Rows;
use crate::cluster::{Badge, epoch_words};
use crate::geometry::point;
use crate::journal::{Event, Journal, ServerState};
use crate::pen::Pen;
use crate::{Align, Color, Font, Paint, Panel, Point, Rect, Shape, Target};
use raft_core::ServerId;
use raftlab_run::{Envelope, Epoch, Fate, Frame, Node, Role, Topic};
use raftlab_script::Protocol;
use raftlab_words::phrase;

/// The least room between two events.
pub(super) const STEP: f32 = 20.0;
/// The room before the first event, and after the last.
const MARGIN: f32 = 40.0;
/// Events are moved at most this many times as far apart, to fill the room.
const WIDEST_SPREAD: f32 = 2.2;
/// A lower lane has no room for words.
const LABELLED_LANE: f32 = 40.0;
/// An arrow's words stand this far above or below the line that it leaves.
const WORDS_ASIDE: f32 = 16.0;
/// With so few arrows of a trace, as in a proof, there is room for all their words in any lane.
const FEW_ARROWS: usize = 8;

/// The latest events that fit in this length, oldest first, each with its distance from the last.
fn spaced_events(journal: &Journal, length: f32) -> Vec<(&Event, f32)> {
    let mut events: Vec<(&Event, f32)> = Vec::new();
    let shown = journal.shown();
    for (at, event) in shown.iter().enumerate().rev() {
        // A trace's tour leaves events out, but has the changes of role and term that they made.
        let only_changes =
            || event.rows.is_empty() && at > 0 && shown[at - 1].servers != event.servers;
        if !(event.is_fresh_start || journal.lists(event, Panel::Messages) || only_changes()) {
            continue;
        }
        let distance = events.last().map_or(0.0, |(next, distance)| {
            let wait = next.time.saturating_sub(event.time) as f32 / 2000.0;
            let emphasis = if next.rows.iter().any(|row| row.major) { STEP } else { 0.0 };
            let is_bare = next.rows.is_empty() && next.traffic.is_empty();
            distance + if is_bare { STEP / 4.0 } else { STEP } + wait.min(8.0 * STEP) + emphasis
        });
        events.push((event, distance));
        if event.is_fresh_start || distance > length {
            break;
        }
    }
    events.reverse();
    events
}

/// The width in which the diagram shows the whole journal, or about `most` of it.
pub(super) fn full_width(journal: &Journal, most: f32) -> f32 {
    spaced_events(journal, most).first().map_or(0.0, |(_, distance)| *distance)
        + 3.0 * MARGIN
        + 60.0
}

/// An event, and where it is on the time axis.
#[derive(Clone, Copy)]
struct Column<'a> {
    event: &'a Event,
    x: f32,
}

struct Diagram<'a> {
    protocol: Protocol,
    rows: &'a Rows<'a>,
    area: Rect,
    nodes: Vec<Node>,
    columns: Vec<Column<'a>>,
    /// The boxes of the words drawn so far.
    taken: Vec<Rect>,
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, frame: &Frame, journal: &Journal) {
    let area = rows.lanes();
    let events = spaced_events(journal, area.w);
    let Some(&(_, length)) = events.first() else {
        return super::draw_notice(pen, rows.body, "journal-empty");
    };
    // A proof from a trace has few events, which can have more room.
    let is_sparse = frame.traced.is_some() && length < area.w - 3.0 * MARGIN;
    let spread =
        if is_sparse { ((area.w - 3.0 * MARGIN) / length).min(WIDEST_SPREAD) } else { 1.0 };
    let last_x = (area.x + MARGIN + length * spread).min(area.right() - MARGIN);
    let columns =
        events.into_iter().map(|(event, distance)| Column { event, x: last_x - distance * spread });
    let nodes: Vec<_> = frame.nodes().collect();
    for (nth, node) in nodes.iter().enumerate() {
        rows.draw_lane(pen, nth, &frame.name_of(*node), pen.theme.ink, false);
    }
    pen.regions.push((Target::Log, area));

    let mut diagram = Diagram {
        protocol: frame.protocol(),
        rows,
        area,
        nodes,
        columns: columns.collect(),
        taken: Vec::new(),
    };
    pen.shapes.push(Shape::Clip(Some(area.inset(0.0, -26.0))));
    diagram.draw_lines(pen);
    diagram.draw_messages(pen, journal.filter.shows(Topic::Heartbeats), frame.traced.is_some());
    diagram.draw_cursor(pen, journal.cursor);
    diagram.draw_times(pen);
    pen.shapes.push(Shape::Clip(None));
    if !pen.compact {
        let legends = ["journal-legend", "journal-legendShort"].map(|key| pen.word(key));
        let legend = pen.first_fit(&legends, Font::SMALL, area.w);
        pen.line(point(area.x, rows.footer_y), &legend, Font::SMALL, area.w, pen.theme.muted);
    }
}

impl<'a> Diagram<'a> {
    fn y(&self, node: Node) -> f32 {
        self.rows.lane(self.nodes.iter().position(|it| *it == node).unwrap_or(0)).center().y
    }

    /// A `scene` line is an event before the line that names its protocol is played, so the journal
    /// may have it with new Raft servers. They stand for new servers of the protocol that followed.
    fn state_of(&self, column: &Column, id: ServerId) -> Option<ServerState> {
        let state = column.event.server(id)?;
        Some(match (self.protocol, state.epoch) {
            (Protocol::Paxos, Epoch::Term(0)) => {
                ServerState { id, epoch: Epoch::initial(self.protocol), role: Role::Acceptor }
            }
            (Protocol::MultiPaxos, Epoch::Term(0)) => {
                ServerState { epoch: Epoch::initial(self.protocol), ..state }
            }
            (Protocol::Raft | Protocol::Paxos | Protocol::MultiPaxos, _) => state,
        })
    }

    /// Draws words, unless they would cover other words or stick out.
    fn label(&mut self, pen: &mut Pen, at: Point, text: &str, font: Font, color: Color) {
        let rect =
            Rect::new(at.x - 2.0, at.y - font.size / 2.0, pen.width(text, font) + 4.0, font.size);
        let is_inside = rect.x >= self.area.x && rect.right() <= self.area.right();
        if is_inside && !self.taken.iter().any(|other| other.overlaps(rect)) {
            // The bold words lie among the arrows, and need a background to be read.
            if font.bold {
                pen.rect(rect, 4.0, Paint::fill(pen.theme.paper).faded(0.85));
            }
            pen.text(at, text, font, Align::Left, color);
            self.taken.push(rect);
        }
    }

    fn draw_lines(&mut self, pen: &mut Pen) {
        for nth in 0..self.nodes.len() {
            let lane = self.rows.lane(nth);
            match self.nodes[nth] {
                Node::Server(id) => self.draw_server_line(pen, lane, id),
                Node::Client(_) => pen.rect(
                    Rect::around(lane.center(), lane.w, 2.0),
                    0.0,
                    Paint::fill(pen.theme.muted),
                ),
            }
        }
    }

    /// Draws a server's line in stretches, each with one term and one role.
    fn draw_server_line(&mut self, pen: &mut Pen, lane: Rect, id: ServerId) {
        let mut next_column = 0;
        let mut next_x = lane.x;
        let mut last_named = None;
        while let Some(first) = self.columns.get(next_column) {
            let state = self.state_of(first, id);
            let is_same = |column: &&Column| self.state_of(column, id) == state;
            next_column += self.columns[next_column..].iter().take_while(is_same).count();
            let start = next_x;
            next_x =
                self.columns.get(next_column).map_or(lane.right(), |column| column.x.max(lane.x));
            let Some(state) = state.filter(|_| next_x > start) else { continue };
            draw_stretch(pen, lane, start, next_x, state);

            let is_new_epoch =
                state.role != Role::Down && last_named.replace(state.epoch) != Some(state.epoch);
            if is_new_epoch && lane.h >= LABELLED_LANE {
                let ends_epoch = |column: &&Column| {
                    self.state_of(column, id).is_none_or(|later| later.epoch != state.epoch)
                };
                let end = self.columns[next_column..].iter().find(ends_epoch);
                let room = end.map_or(lane.right(), |column| column.x) - start - 6.0;
                self.label_epoch(pen, point(start + 4.0, lane.bottom() - 11.0), room, state);
            }
        }
    }

    /// Only the first line spells out "term". The others give the number.
    fn label_epoch(&mut self, pen: &mut Pen, at: Point, room: f32, state: ServerState) {
        let [long, short] = epoch_words(pen, state.epoch);
        let is_first_line = self.nodes[0] == state.id.into();
        let wordings: &[&str] = if is_first_line { &[&long, &short, ""] } else { &[&short, ""] };
        let text = pen.first_fit(wordings, Font::SMALL, room);
        self.label(pen, at, &text, Font::SMALL, pen.theme.epoch(state.epoch).deep);
    }

    /// An arrow for each message, in the order in which they were sent.
    fn arrows(&self, shows_heartbeats: bool) -> Vec<Arrow<'a>> {
        // Each message is here once for leaving, with no fate, and once for the end of its way.
        let mut traffic: Vec<(&Envelope, Option<Fate>, f32)> = Vec::new();
        for &Column { event, x } in &self.columns {
            // What a server sends to itself would only thicken its line.
            let between_nodes =
                event.traffic.iter().filter(|(envelope, _)| envelope.from != envelope.to);
            traffic.extend(between_nodes.map(|(envelope, fate)| (envelope, *fate, x)));
        }
        let last_x = self.columns.last().map_or(0.0, |column| column.x);
        let mut arrows = Vec::new();
        for &(envelope, fate, x) in &traffic {
            if envelope.message.is_routine() && !shows_heartbeats {
                continue;
            }
            let leaves_here = fate.is_none();
            let other_end = traffic
                .iter()
                .find(|(other, fate, _)| other.id == envelope.id && fate.is_none() != leaves_here);
            let (from, to, fate) = match (leaves_here, other_end) {
                (true, Some(&(_, fate, end))) => (x, end, fate),
                // It is still in flight.
                (true, None) => (x, last_x + 2.0 * MARGIN, None),
                // It left before the diagram begins.
                (false, None) => (self.area.x - MARGIN, x, fate),
                // It was drawn from where it left.
                (false, Some(_)) => continue,
            };
            let least_length = if matches!(fate, Some(Fate::Lost(_))) { 2.0 * STEP } else { 0.0 };
            let start = point(from, self.y(envelope.from));
            let end = point(to.max(from + least_length), self.y(envelope.to));
            arrows.push(Arrow { envelope, start, end, fate, is_lit: false });
        }
        arrows.sort_by_key(|arrow| arrow.envelope.id);
        arrows
    }

    fn draw_messages(&mut self, pen: &mut Pen, shows_heartbeats: bool, is_traced: bool) {
        let emphasis = &self.rows.emphasis;
        let mut arrows = self.arrows(shows_heartbeats);
        arrows::light(&mut arrows, emphasis);
        let quiet = if arrows.iter().any(|arrow| arrow.is_lit) { emphasis.strength() } else { 0.0 };
        // The lit arrows lie on top, and their words get the first choice of room.
        arrows.sort_by_key(|arrow| arrow.is_lit);
        let badges: Vec<_> =
            arrows.iter().map(|arrow| Badge::new(pen.theme, &arrow.envelope.message)).collect();
        for (arrow, badge) in arrows.iter().zip(&badges) {
            arrow.draw(pen, badge, self.rows.pitch, quiet);
        }
        let labels_all = is_traced && arrows.len() <= FEW_ARROWS;
        if self.rows.pitch < LABELLED_LANE && !labels_all {
            return;
        }
        let font = Font::bold(16.0);
        for (arrow, badge) in arrows.iter().zip(&badges).rev() {
            // An answer is plain from its arrow, and says what it is only if there is room.
            if arrow.start.x <= self.area.x || !(badge.is_request() || labels_all) {
                continue;
            }
            let (text, _) = badge.label(pen);
            let text = badge.sign().map_or_else(|| text.clone(), |sign| format!("{sign} {text}"));
            let at = self.place_of_words(arrow, badge.sign().is_some(), pen.width(&text, font));
            let color = badge.line_color(pen.theme).faded(arrow.opacity(quiet).max(0.5));
            self.label(pen, at, &text, font, color);
        }
    }

    /// A request's words stand before its arrow. It comes in from the left, so its answer's stand at
    /// the right. Words that an edge pushes back go to the other side of the line, clear of the arrow.
    fn place_of_words(&self, arrow: &Arrow, is_answer: bool, width: f32) -> Point {
        let Arrow { start, end, .. } = *arrow;
        let wanted = match is_answer {
            true => start.lerp(end, 0.2) + point(14.0, 0.0),
            false => start + point(2.0 - width, -WORDS_ASIDE),
        };
        let x = wanted.x.min(self.area.right() - width - 3.0).max(self.area.x + 2.0);
        let away = (start.y - end.y).signum();
        if x == wanted.x { wanted } else { point(x, start.y + away * WORDS_ASIDE) }
    }

    /// If the diagram goes on past the cursor, marks the cursor and fades what lies after it.
    fn draw_cursor(&self, pen: &mut Pen, cursor: u64) {
        let area = self.area;
        let past = self.columns.partition_point(|column| column.event.position <= cursor);
        if past > 0 && past < self.columns.len() {
            let x = self.columns[past - 1].x;
            pen.rect(
                Rect { x, w: area.right() - x, ..area },
                0.0,
                Paint::fill(pen.theme.paper).faded(0.55),
            );
            pen.path(&[point(x, area.y), point(x, area.bottom())], Paint::line(pen.theme.ink, 2.0));
        }
    }

    /// Gives each event a strip to click, and shows the clock wherever it has moved.
    fn draw_times(&mut self, pen: &mut Pen) {
        let area = self.area;
        let mut last_time = None;
        for at in 0..self.columns.len() {
            let Column { event, x } = self.columns[at];
            if x < area.x {
                continue;
            }
            let end = self.columns.get(at + 1).map_or(area.right(), |next| next.x - STEP / 2.0);
            let strip = Rect { x: x - STEP / 2.0, w: end - x + STEP / 2.0, ..area };
            pen.regions.push((Target::Moment(event.position), strip));
            let time = event.time / 1000;
            if last_time.replace(time) != Some(time) {
                let text = format!("|{}  ", pen.say(phrase!("page-time", time = time)));
                self.label(
                    pen,
                    point(x - 2.0, self.rows.header_y),
                    &text,
                    Font::SMALL,
                    pen.theme.muted,
                );
            }
        }
    }
}

/// A stretch of a server's line. It is thick while the server leads, and dashed while it is down.
fn draw_stretch(pen: &mut Pen, lane: Rect, start: f32, end: f32, state: ServerState) {
    let y = lane.center().y;
    if state.role == Role::Down {
        return pen
            .path(&[point(start, y), point(end, y)], Paint::line(pen.theme.muted, 1.5).dashed());
    }
    let colors = pen.theme.epoch(state.epoch);
    let stretch = Rect { x: start, w: end - start, ..lane };
    pen.rect(stretch, 0.0, Paint::fill(pen.theme.paper.mix(colors.tint, 0.65)));
    let thickness = if state.role == Role::Leader { (lane.h * 0.25).min(10.0) } else { 2.0 };
    pen.rect(
        Rect { y: y - thickness / 2.0, h: thickness, ..stretch },
        0.0,
        Paint::fill(colors.deep),
    );
}
