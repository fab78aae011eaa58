//! Basic Paxos: what each server proposes, and has promised, accepted and learned. Below the table
//! stands what is chosen, which no server need know.

use super::cells::{self, Cell};
use super::rows::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Target, Within};
use paxos_core::{Role, Slot};
use raft_core::majority;
use raftlab_run::{Epoch, Frame, LogEntry, PaxosState, Server, Value};
use raftlab_words::phrase;

pub(super) const VERDICT_HEIGHT: f32 = 44.0;

/// Basic Paxos is a log's first slot alone.
const SLOT: Slot = 1;

struct Column {
    title: &'static str,
    /// Where it starts and ends, in hundredths of a lane.
    start: f32,
    end: f32,
}

const PROPOSES: Column = Column { title: "stage-proposes", start: 0.0, end: 35.0 };
const PROMISED: Column = Column { title: "stage-promised", start: 35.0, end: 55.0 };
const ACCEPTED: Column = Column { title: "stage-accepted", start: 55.0, end: 80.0 };
const LEARNED: Column = Column { title: "stage-learned", start: 80.0, end: 100.0 };

impl Column {
    fn in_lane(&self, lane: Rect) -> Rect {
        let x = lane.x + lane.w * self.start / 100.0;
        let w = lane.w * (self.end - self.start) / 100.0;
        Rect { x, w, ..lane }.inset(5.0, (lane.h * 0.08).min(5.0))
    }
}

fn text(value: Option<&Value>) -> String {
    value.map(|Value(request)| cells::shorthand(request)).unwrap_or_default()
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, frame: &Frame) {
    for column in [PROPOSES, PROMISED, ACCEPTED, LEARNED] {
        let place = column.in_lane(rows.lane(0));
        let title = pen.fit(pen.word(column.title), Font::SMALL, place.w + 10.0);
        pen.centered(point(place.center().x, rows.header_y), &title, Font::SMALL, pen.theme.muted);
    }
    let font = Font::bold((rows.pitch * 0.33).within(rows.font.size, 24.0));
    for server in &frame.servers {
        rows.draw_lane_of(pen, frame, server);
        let Some(state) = server.paxos() else { continue };
        let lane = rows.lane_of(server);
        let opacity = rows.emphasis.of_contents(server);
        draw_proposer(pen, PROPOSES.in_lane(lane), frame, server, state, font);

        if let Some(promised) = state.disk.promised(None).used() {
            let place = PROMISED.in_lane(lane);
            let color = pen.theme.epoch(Epoch::Ballot(promised)).deep.faded(opacity);
            // The number decides every later answer, so it is set smaller rather than cut short.
            let number = promised.to_string();
            let size = font.size * (place.w / pen.width(&number, font)).min(1.0);
            pen.centered(place.center(), &number, Font::bold(size), color);
        }

        let place = ACCEPTED.in_lane(lane);
        let target = Target::Entry(server.id, SLOT);
        pen.mark(target, place.inset(2.0, 2.0), 6.0);
        if let Some(accepted) = state.disk.accepted(SLOT) {
            if rows.emphasis.has(target) {
                rows.emphasis.outline(pen, place, 8.0);
            }
            // As in a log, solid says what this server knows. The bar below says what is so.
            let is_learned = state.disk.chosen(SLOT).is_some_and(|it| it.value == accepted.value);
            Cell::new(pen, &LogEntry::of_paxos(accepted, is_learned))
                .draw(pen, place, font, opacity);
            pen.regions.push((target, place));
        }

        if let Some(learned) = state.disk.chosen(SLOT) {
            let place = LEARNED.in_lane(lane);
            let value = pen.fit(&format!("✓ {}", text(learned.value.as_ref())), font, place.w);
            pen.centered(place.center(), &value, font, pen.theme.good.faded(opacity));
        }
    }
}

/// The server's own value, and its count of answers so far. The value is struck out if another has
/// taken its place, and that other is shown if this server proposed it.
fn draw_proposer(
    pen: &mut Pen,
    place: Rect,
    frame: &Frame,
    server: &Server,
    state: &PaxosState,
    font: Font,
) {
    let Some(own) = &state.wanted else { return };
    let (replacement, proposed_it) = match state.phase.as_deref() {
        Some(Role::Preparing(_)) => (None, false),
        Some(Role::Offering(_, offer)) => (offer.value.as_ref(), true),
        _ => match state.disk.chosen(SLOT) {
            Some(learned) => (learned.value.as_ref(), learned.ballot.server == server.id.0),
            None => (None, false),
        },
    };
    let (at, room) = draw_count(pen, place, frame, server, state, font);
    let theme = pen.theme;
    let Some(replacement) = replacement.filter(|value| *value != own) else {
        return pen.centered(at, &pen.fit(&text(Some(own)), font, room), font, theme.ink);
    };

    let half = (room - pen.width(" → ", font)) / 2.0;
    let dropped = pen.fit(&text(Some(own)), font, half);
    let adopted = if proposed_it {
        format!(" → {}", pen.fit(&text(Some(replacement)), font, half))
    } else {
        String::new()
    };
    let width = pen.width(&dropped, font);
    let start = at - point((width + pen.width(&adopted, font)) / 2.0, 0.0);
    let along = |length: f32| Point { x: start.x + length, ..start };
    pen.text(start, &dropped, font, Align::Left, theme.muted);
    pen.path(&[along(-4.0), along(width + 4.0)], Paint::line(theme.bad, 2.5));
    pen.text(along(width), &adopted, font, Align::Left, theme.ink);
}

/// Draws a proposer's count of answers below its value, or in a low row beside it. Returns the
/// centre and the width that are left for the value.
fn draw_count(
    pen: &mut Pen,
    place: Rect,
    frame: &Frame,
    server: &Server,
    state: &PaxosState,
    value_font: Font,
) -> (Point, f32) {
    let center = place.center();
    let Some(voters) = server.votes else { return (center, place.w) };
    let votes = voters.count();
    let needed = majority(frame.cluster_size());
    let font = Font::bold(value_font.size.min(16.0));
    let color = pen.theme.epoch(server.epoch()).deep;
    let short = format!("{votes}/{needed}");
    if place.h < 44.0 {
        pen.text(point(place.right(), center.y), &short, font, Align::Right, color);
        let taken = pen.width(&short, font) + 6.0;
        return (point(center.x - taken / 2.0, center.y), place.w - taken);
    }
    let is_preparing = matches!(state.phase.as_deref(), Some(Role::Preparing(_)));
    let key = if is_preparing { "stage-promises" } else { "stage-acceptances" };
    let long = pen.say(phrase!(key, votes = votes, needed = needed));
    let words = pen.first_fit(&[&long, &short], font, place.w + 8.0);
    pen.centered(center + point(0.0, value_font.size * 0.58), &words, font, color);
    (point(center.x, center.y - font.size * 0.62), place.w)
}

/// A bar that says what is chosen.
pub(super) fn draw_verdict(pen: &mut Pen, area: Rect, frame: &Frame) {
    let theme = pen.theme;
    let values: Vec<_> =
        frame.chosen_in(SLOT).iter().map(|chosen| text(chosen.value.as_ref())).collect();
    let has_learned = |server: &Server| server.entry(SLOT).is_some_and(|entry| entry.committed);
    let (words, paint) = match &values[..] {
        [] => (phrase!("stage-noneChosen"), Paint::line(theme.line, 2.0)),
        [value] if frame.servers.iter().any(has_learned) => {
            (phrase!("stage-chosen", value = value), Paint::fill(theme.good))
        }
        [value] => (phrase!("stage-chosenUnknown", value = value), Paint::fill(theme.good)),
        [value, other, ..] => {
            (phrase!("stage-twoChosen", value = value, other = other), Paint::fill(theme.bad))
        }
    };
    let is_decided = !values.is_empty();
    let bar = area.inset(1.0, 4.0);
    let font = Font { size: if bar.w < 520.0 { 18.0 } else { 22.0 }, bold: is_decided };
    let ink = if is_decided { theme.paper } else { theme.muted };
    pen.rect(bar, 10.0, paint);
    pen.centered(bar.center(), &pen.fit(&pen.say(words), font, bar.w - 12.0), font, ink);
}
