//! The events as a table: a column for each server and client, and time running down.

use crate::geometry::point;
use crate::journal::{Deed, Journal, Note, Topic};
use crate::pen::Pen;
use crate::{Align, Font, Paint, Rect, Target};
use raftlab_script::{Decimal, Standing};
use raftlab_sim::{Node, World};
use raftlab_words::phrase;

pub const ROW: f32 = 28.0;
const TIMES: f32 = 74.0;

/// The last `most`, each with whether it is the first of its position.
pub(super) fn rows(journal: &Journal, most: usize) -> Vec<(&Note, &Deed, bool)> {
    let mut rows = Vec::new();
    for note in journal.shown().iter().rev() {
        let mut deeds = note.deeds.iter().filter(|it| journal.filter.passes(it)).rev().peekable();
        while let Some(deed) = deeds.next().filter(|_| rows.len() < most) {
            rows.push((note, deed, deeds.peek().is_none()));
        }
        if rows.len() == most {
            break;
        }
    }
    rows.reverse();
    rows
}

pub(super) fn draw(pen: &mut Pen, area: Rect, world: &World, journal: &Journal) {
    let (theme, nodes): (_, Vec<Node>) = (pen.theme, world.network().nodes().collect());
    let width = (area.w - TIMES).max(0.0) / nodes.len() as f32;
    let middle = |nth: usize| area.x + TIMES + width * (nth as f32 + 0.5);
    let (head, bold) = (area.y + ROW / 2.0, Font::bold(16.0));
    pen.regions.push((Target::Log, area));
    pen.text(point(area.x + TIMES - 8.0, head), "ms", Font::SMALL, Align::Right, theme.muted);
    for (nth, node) in nodes.iter().enumerate() {
        let name = node.to_string();
        pen.centered(
            point(middle(nth), head),
            &pen.first_fit(&[&name, &name[1..], ""], bold, width),
            bold,
            theme.ink,
        );
    }
    let rows = rows(journal, ((area.h / ROW) as usize).saturating_sub(1));
    if rows.is_empty() {
        return super::notice(pen, area, "journal.empty");
    }
    let current = rows.iter().map(|(note, ..)| note.position).rfind(|it| *it <= journal.cursor);
    for (nth, &(note, deed, first)) in rows.iter().enumerate() {
        let row = Rect { y: area.y + ROW * (nth + 1) as f32, h: ROW, ..area };
        let (y, is_current) = (row.center().y, Some(note.position) == current);
        let opacity = if note.position > journal.cursor { 0.45 } else { 1.0 };
        if is_current {
            pen.rect(row, 0.0, Paint::fill(theme.paper.mix(theme.line, 0.55)));
        }
        let state = |node: &Node| note.server(node.server()?);
        for (column, node) in nodes.iter().enumerate() {
            let (term, standing) = state(node).unwrap_or((0, Standing::Follower));
            let thickness = match standing {
                Standing::Down => continue,
                Standing::Leader => 10.0,
                _ => 2.0,
            };
            let line = Rect::around(point(middle(column), y), thickness, ROW);
            pen.rect(line, 0.0, Paint::fill(theme.term(term).solid).faded(opacity));
        }
        if first || nth == 0 {
            let (time, font) = (
                pen.say(phrase!("stage.number", value = Decimal(note.time / 100, 1))),
                Font { bold: is_current, ..bold },
            );
            let time = pen.first_fit(&[&time, &(note.time / 1000).to_string()], font, TIMES - 8.0);
            let color = if is_current { theme.ink } else { theme.muted };
            pen.text(point(area.x + TIMES - 8.0, y), &time, font, Align::Right, color);
        }

        let column = nodes.iter().position(|node| Some(*node) == deed.node);
        let (font, mut text) = (Font { bold: deed.major, ..bold }, pen.look.words.say(&deed.words));
        let lanes = Rect { x: area.x + TIMES, w: (area.w - TIMES).max(0.0), ..row };
        // Words that reach far into other columns say whose they are.
        if let Some(node) = deed.node.filter(|_| pen.width(&text, font) > 1.25 * width) {
            text = pen.say(phrase!("deed.by", node = node, deed = text));
        }
        let text = pen.fit(&text, font, lanes.w - 14.0);
        let length = if column.is_some() { pen.width(&text, font) + 14.0 } else { lanes.w };
        let left = (column.map_or(0.0, middle) - length / 2.0).min(lanes.right() - length);
        let pill = Rect::new(left.max(lanes.x), row.y + 2.0, length, ROW - 4.0);
        let colors = theme.term(deed.node.as_ref().and_then(state).map_or(0, |it| it.0));
        let (paint, ink) = match deed.topic {
            Topic::Faults => (Paint::fill(theme.card).edge(theme.bad, 1.5), theme.bad),
            Topic::Heartbeats => (Paint::fill(theme.paper), theme.muted),
            _ if deed.major => (Paint::fill(colors.solid), colors.on_solid),
            _ => (Paint::fill(colors.tint), theme.ink),
        };
        pen.rect(pill, 6.0, Paint::fill(theme.paper));
        pen.rect(pill, 6.0, paint.faded(opacity));
        pen.centered(pill.center(), &text, font, ink.faded(opacity));
        pen.regions.push((Target::Moment(note.position), row));
    }
}
