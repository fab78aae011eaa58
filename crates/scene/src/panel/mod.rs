//! The panel beside the cluster: a row for each server or client, and what stands below them.

mod acceptors;
mod cells;
mod counts;
mod diagram;
mod events;
mod logs;
mod members;
mod operations;
mod stores;

use crate::geometry::point;
use crate::journal::Journal;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Align, Color, Font, Motion, Paint, Panel, Rect, Target, Within};
use raft_core::ServerSet;
use raftlab_script::Protocol;
use raftlab_sim::{Host, World};

pub(crate) use diagram::STEP;
pub(crate) use events::ROW;
pub use logs::LogWindow;

const HEAD: f32 = 26.0;

/// Basic Paxos has one table, in place of logs, stores and clients.
fn shows_acceptors(panel: Panel, world: &World) -> bool {
    world.protocol() == Protocol::Paxos && panel.event_pitch().is_none()
}

fn row_count(panel: Panel, world: &World) -> usize {
    match panel {
        Panel::Clients if !shows_acceptors(panel, world) => world.clients().len().max(1),
        Panel::Messages => world.hosts().len() + world.clients().len(),
        _ => world.hosts().len(),
    }
}

/// What a panel needs where room is short.
pub(crate) fn compact_height(panel: Panel, world: &World) -> f32 {
    let count = row_count(panel, world) as f32;
    let rows = match panel {
        _ if shows_acceptors(panel, world) => 32.0 * count + acceptors::VERDICT,
        Panel::Clients => 56.0 * count + 24.0,
        Panel::Messages => 48.0 * count,
        _ => {
            (32.0 * count).max(if world.shows_counts() { 0.0 } else { 126.0 })
                + members::height(world)
        }
    };
    HEAD + 14.0 + rows + counts::height(world)
}

/// Room for a journal's last few hundred events.
pub(crate) fn journal_area(panel: Panel, world: &World, journal: &Journal) -> Rect {
    let count = row_count(Panel::Messages, world) as f32;
    let (w, h) = match panel {
        Panel::Events => {
            (140.0 * (count + 1.0), ROW * (events::rows(journal, 500).len() + 2) as f32)
        }
        _ => (diagram::length(journal, 8000.0), 72.0 * (count + 1.0)),
    };
    Rect::new(0.0, 0.0, w.max(720.0).ceil(), h)
}

/// In place of a panel's content.
fn notice(pen: &mut Pen, area: Rect, key: &'static str) {
    let font = Font::plain(18.0);
    pen.centered(area.center(), &pen.fit(pen.word(key), font, area.w), font, pen.theme.muted);
}

pub(crate) fn draw(pen: &mut Pen, area: Rect, world: &World, motion: &Motion) -> LogWindow {
    let (panel, margin) = (
        pen.look.panel,
        if area.w < 560.0 {
            12.0
        } else if pen.compact && pen.look.panel != Panel::Why {
            20.0
        } else {
            28.0
        },
    );
    let left = if area.x > 0.0 && !pen.compact { 8.0 } else { margin };
    let mut area = Rect { x: area.x + left, w: (area.w - left - margin).max(0.0), ..area };
    let mut footer = |height: f32, draw: fn(&mut Pen, Rect, &World)| {
        if height > 0.0 && area.h > 2.0 * height + 60.0 {
            area.h -= height;
            draw(pen, Rect { y: area.bottom(), h: height, ..area }, world);
        }
    };
    if matches!(panel, Panel::Network | Panel::Blank) {
        return LogWindow::default();
    }
    if panel != Panel::Why {
        footer(counts::height(world), counts::draw);
    }
    if matches!(panel, Panel::Logs | Panel::Stores) {
        footer(members::height(world), members::draw);
    }
    if shows_acceptors(panel, world) {
        footer(acceptors::VERDICT, acceptors::draw_verdict);
        // It has no legend to leave room for.
        pen.compact = true;
    }
    let rows = Rows::new(pen, area, row_count(panel, world), world.servers());
    match panel {
        _ if shows_acceptors(panel, world) => acceptors::draw(pen, &rows, world),
        Panel::Stores => stores::draw(pen, &rows, world),
        Panel::Clients => operations::draw(pen, &rows, world),
        Panel::Messages => diagram::draw(pen, &rows, world, &motion.journal),
        Panel::Events => events::draw(pen, area, world, &motion.journal),
        _ => return logs::draw(pen, &rows, world, motion),
    }
    LogWindow::default()
}

struct Rows {
    /// All lanes together, with the names.
    body: Rect,
    pitch: f32,
    /// The width of the names.
    gutter: f32,
    /// The middle of the line above the lanes, and of the one below.
    head: f32,
    foot: f32,
    font: Font,
    servers: ServerSet,
}

impl Rows {
    fn new(pen: &Pen, area: Rect, count: usize, servers: ServerSet) -> Self {
        let foot = if pen.compact && pen.look.panel != Panel::Clients { 8.0 } else { 34.0 };
        let pitch = ((area.h - HEAD - foot - 4.0) / count as f32).within(1.0, 78.0);
        let height = pitch * count as f32;
        let top = area.y + HEAD + (area.h - HEAD - foot - height) / 2.0;
        let body = Rect { y: top, h: height, ..area };
        let font = Font::plain((pitch * 0.62).within(1.0, 16.0));
        let gutter = pen.width(pen.word("stage.index"), Font::SMALL).max(40.0) + 8.0;
        Self {
            body,
            pitch,
            gutter,
            head: top - HEAD / 2.0,
            foot: body.bottom() + foot - 13.0,
            font,
            servers,
        }
    }

    /// The band that holds all that belongs to one server.
    fn lane(&self, host: &Host) -> Rect {
        self.band(self.servers.rank(host.id))
    }

    fn band(&self, nth: usize) -> Rect {
        let top = self.body.y + self.pitch * nth as f32;
        let band = Rect::new(self.body.x + self.gutter, top, self.body.w - self.gutter, self.pitch);
        band.inset(0.0, (self.pitch * 0.05).max(0.75))
    }

    /// Draws a band and the name before it, and returns where that name is.
    fn draw_name(&self, pen: &mut Pen, nth: usize, name: &str, color: Color, bold: bool) -> Rect {
        let band = self.band(nth);
        pen.rect(band, 9.0, Paint::fill(pen.theme.lane));
        let font = Font { size: (self.pitch * 0.4).within(self.font.size, 20.0), bold };
        let font =
            Font { size: font.size * ((self.gutter - 6.0) / pen.width(name, font)).min(1.0), bold };
        let (end, width) = (point(band.x - 6.0, band.center().y), pen.width(name, font));
        pen.text(end, name, font, Align::Right, color);
        Rect::new(end.x - width, end.y, width, 0.0)
    }

    fn draw_lane(&self, pen: &mut Pen, host: &Host) {
        let color = match host {
            _ if host.is_leader() => pen.theme.term(host.packed_term()).deep,
            _ if host.is_up() => pen.theme.ink,
            _ => pen.theme.muted,
        };
        let name = self.draw_name(
            pen,
            self.servers.rank(host.id),
            &host.id.to_string(),
            color,
            host.is_leader(),
        );
        if !host.is_up() {
            pen.path(
                &[point(name.x - 1.0, name.y), point(name.right(), name.y)],
                Paint::line(color, 1.5),
            );
        }
        pen.regions.push((
            Target::Details(host.id),
            Rect { x: self.body.x, w: self.gutter, ..self.lane(host) },
        ));
    }
}
