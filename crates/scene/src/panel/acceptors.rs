//! Basic Paxos: what each server has promised, accepted and learned, what it proposes, and below
//! them what is chosen, which none of them need know.

use super::Rows;
use super::cells::{self, Cell};
use crate::geometry::point;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect, Target, Within};
use paxos_core::Role;
use raft_core::majority;
use raftlab_sim::{Host, Value, World};
use raftlab_words::phrase;

/// Each with where it starts and ends, in hundredths of a lane.
const COLUMNS: [(&str, f32, f32); 4] = [
    ("stage.proposes", 0.0, 35.0),
    ("stage.promised", 35.0, 55.0),
    ("stage.accepted", 55.0, 80.0),
    ("stage.learned", 80.0, 100.0),
];

fn column(lane: Rect, nth: usize) -> Rect {
    let (_, start, end) = COLUMNS[nth];
    let part =
        Rect { x: lane.x + lane.w * start / 100.0, w: lane.w * (end - start) / 100.0, ..lane };
    part.inset(5.0, (lane.h * 0.08).min(5.0))
}

fn text(value: Option<&Value>) -> String {
    value.map(|it| cells::shorthand(&it.0)).unwrap_or_default()
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World) {
    for (nth, (title, ..)) in COLUMNS.iter().enumerate() {
        let place = column(rows.band(0), nth);
        let title = pen.fit(pen.word(title), Font::SMALL, place.w + 10.0);
        pen.centered(point(place.center().x, rows.head), &title, Font::SMALL, pen.theme.muted);
    }
    let font = Font::bold((rows.pitch * 0.33).within(rows.font.size, 24.0));
    for host in world.hosts() {
        rows.draw_lane(pen, host);
        let Some(paxos) = host.paxos() else { continue };
        let (lane, opacity) = (rows.lane(host), if host.is_up() { 1.0 } else { 0.55 });
        draw_proposer(pen, column(lane, 0), world, host, font);
        if let Some(promised) = paxos.promised() {
            let (place, color) = (column(lane, 1), pen.theme.term(term_of(promised)).deep);
            let number = pen.fit(&promised.to_string(), font, place.w);
            pen.centered(place.center(), &number, font, color.faded(opacity));
        }
        let (place, target) = (column(lane, 2), Target::Entry(host.id, 1));
        pen.mark(target, place.inset(2.0, 2.0), 6.0);
        if let Some(accepted) = paxos.disk.accepted(1) {
            let is_chosen = world.chosen(1).iter().any(|it| it.value == accepted.value);
            let cell = Cell::new(pen, world, &entry_of(accepted));
            cells::draw(pen, place, &cell, is_chosen, font, opacity);
            pen.regions.push((target, place));
        }
        if let Some(learned) = paxos.disk.chosen(1) {
            let (place, good) = (column(lane, 3), pen.theme.good.faded(opacity));
            let value = pen.fit(&format!("✓ {}", text(learned.value.as_ref())), font, place.w);
            pen.centered(place.center(), &value, font, good);
        }
    }
}

/// Its own value, struck out beside another that it proposes instead; and its count so far.
fn draw_proposer(pen: &mut Pen, place: Rect, world: &World, host: &Host, font: Font) {
    let Some((paxos, own)) = host.paxos().and_then(|it| Some((it, it.wanted()?))) else { return };
    let mut adopts = true;
    let (instead, count) = match paxos.role() {
        Some(Role::Preparing(_)) => (None, "stage.promises"),
        Some(Role::Offering(_, offer)) => (offer.value.as_ref(), "stage.acceptances"),
        _ => {
            // A value that it only heard of was never its proposal.
            let chosen = paxos.disk.chosen(1);
            adopts = chosen.is_some_and(|it| it.ballot.server == host.id.0);
            (chosen.and_then(|it| it.value.as_ref()), "")
        }
    };
    let (theme, mut at, mut room) = (pen.theme, place.center(), place.w);
    if let Some(backing) = host.backing() {
        let (votes, needed) = (backing.backers.count(), majority(world.size()));
        let small = Font::bold(font.size.min(16.0));
        let (short, color) = (format!("{votes}/{needed}"), theme.term(backing.term).deep);
        if place.h >= 44.0 {
            let long = pen.say(phrase!(count, votes = votes, needed = needed));
            let words = pen.first_fit(&[&long, &short], small, place.w + 8.0);
            pen.centered(at + point(0.0, font.size * 0.58), &words, small, color);
            at.y -= small.size * 0.62;
        } else {
            pen.text(point(place.right(), at.y), &short, small, Align::Right, color);
            let taken = pen.width(&short, small) + 6.0;
            (at.x, room) = (at.x - taken / 2.0, room - taken);
        }
    }
    let Some(instead) = instead.filter(|it| *it != own) else {
        return pen.centered(at, &pen.fit(&text(Some(own)), font, room), font, theme.ink);
    };
    let half = (room - pen.width(" → ", font)) / 2.0;
    let dropped = pen.fit(&text(Some(own)), font, half);
    let taken = format!(" → {}", pen.fit(&text(Some(instead)), font, half));
    let taken = if adopts { taken } else { String::new() };
    let width = pen.width(&dropped, font);
    let start = at - point((width + pen.width(&taken, font)) / 2.0, 0.0);
    let along = |length: f32| Point { x: start.x + length, ..start };
    pen.text(start, &dropped, font, Align::Left, theme.muted);
    pen.path(&[along(-4.0), along(width + 4.0)], Paint::line(theme.bad, 2.5));
    pen.text(along(width), &taken, font, Align::Left, theme.ink);
}

pub(super) const VERDICT: f32 = 44.0;

pub(super) fn draw_verdict(pen: &mut Pen, area: Rect, world: &World) {
    let knows = |host: &Host| host.packed_entry(1).is_some_and(|(_, known)| known);
    let (theme, value) = (pen.theme, |nth: usize| text(world.chosen(1)[nth].value.as_ref()));
    let (words, color) = match world.chosen(1).len() {
        0 => (phrase!("stage.noneChosen"), theme.muted),
        1 if world.hosts().iter().any(knows) => {
            (phrase!("stage.chosen", value = value(0)), theme.good)
        }
        1 => (phrase!("stage.chosenUnknown", value = value(0)), theme.good),
        _ => (phrase!("stage.twoChosen", value = value(0), other = value(1)), theme.bad),
    };
    let (bar, decided) = (area.inset(1.0, 4.0), !world.chosen(1).is_empty());
    let (paint, ink) = if decided {
        (Paint::fill(color), theme.paper)
    } else {
        (Paint::line(theme.line, 2.0), color)
    };
    pen.rect(bar, 10.0, paint);
    let font = Font { size: if bar.w < 520.0 { 18.0 } else { 22.0 }, bold: decided };
    pen.centered(bar.center(), &pen.fit(&pen.say(words), font, bar.w - 12.0), font, ink);
}
