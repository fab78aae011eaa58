//! The panel beside the cluster: a row for each server.

mod cells;
mod logs;
mod stores;

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Motion, Paint, Panel, Rect, Target};
use raftlab_sim::{Host, World};

pub use logs::LogWindow;

pub(crate) fn draw(pen: &mut Pen, area: Rect, world: &World, motion: &Motion) -> LogWindow {
    let rows = Rows::new(pen, area, world.size());
    match pen.look.panel {
        Panel::Logs => return logs::draw(pen, &rows, world, motion),
        Panel::Stores => stores::draw(pen, &rows, world),
        Panel::Network | Panel::Blank => {}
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
}

impl Rows {
    fn new(pen: &Pen, area: Rect, size: u8) -> Self {
        const HEAD: f32 = 26.0;
        const FOOT: f32 = 34.0;
        let margin = if area.w < 560.0 { 12.0 } else { 28.0 };
        let left = if area.x > 0.0 { 8.0 } else { margin };
        let pitch = ((area.h - HEAD - FOOT - 4.0) / f32::from(size)).clamp(1.0, 78.0);
        let height = pitch * f32::from(size);
        let top = area.y + HEAD + (area.h - HEAD - FOOT - height) / 2.0;
        let body = Rect::new(area.x + left, top, (area.w - left - margin).max(0.0), height);
        let font = Font::plain((pitch * 0.62).clamp(1.0, 16.0));
        let gutter = pen.width(pen.word("stage.index"), Font::SMALL).max(40.0) + 8.0;
        Self {
            body,
            pitch,
            gutter,
            head: top - HEAD / 2.0,
            foot: body.bottom() + FOOT - 13.0,
            font,
        }
    }

    /// The band that holds all that belongs to one server.
    fn lane(&self, host: &Host) -> Rect {
        let top = self.body.y + self.pitch * host.id.slot() as f32;
        let band = Rect::new(self.body.x + self.gutter, top, self.body.w - self.gutter, self.pitch);
        band.inset(0.0, (self.pitch * 0.05).max(0.75))
    }

    fn draw_lane(&self, pen: &mut Pen, host: &Host) {
        let (lane, theme) = (self.lane(host), pen.theme);
        pen.rect(lane, 9.0, Paint::fill(theme.lane));
        let color = match host {
            _ if host.is_leader() => theme.term(host.term()).deep,
            _ if host.is_up() => theme.ink,
            _ => theme.muted,
        };
        let font =
            Font { size: (self.pitch * 0.4).clamp(self.font.size, 20.0), bold: host.is_leader() };
        let name = host.id.to_string();
        let font = Font {
            size: font.size * ((self.gutter - 6.0) / pen.width(&name, font)).min(1.0),
            ..font
        };
        let end = point(lane.x - 6.0, lane.center().y);
        pen.text(end, &name, font, Align::Right, color);
        if !host.is_up() {
            pen.path(
                &[end - point(pen.width(&name, font) + 1.0, 0.0), end],
                Paint::line(color, 1.5),
            );
        }
        pen.regions
            .push((Target::Details(host.id), Rect { x: self.body.x, w: self.gutter, ..lane }));
    }
}
