//! The layout that most panels share: a lane for each node, with the node's name before it.

use super::emphasis::Emphasis;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Color, Font, Paint, Panel, Rect, Target, Within};
use raft_core::ServerSet;
use raftlab_run::{Frame, Server};

pub(super) const HEADER_HEIGHT: f32 = 26.0;

pub(super) struct Rows<'a> {
    /// All lanes together, with the names.
    pub body: Rect,
    /// The distance from one lane to the next.
    pub pitch: f32,
    /// The width of the column of names.
    pub gutter: f32,
    /// The middle of the line of text above the lanes.
    pub header_y: f32,
    /// The middle of the line of text below the lanes.
    pub footer_y: f32,
    /// A font that fits in a lane.
    pub font: Font,
    pub emphasis: Emphasis<'a>,
    servers: ServerSet,
}

impl<'a> Rows<'a> {
    pub fn new(pen: &Pen, area: Rect, count: usize, frame: &Frame, emphasis: Emphasis<'a>) -> Self {
        // The Clients panel has its verdict in the footer, so it keeps that where room is short.
        let footer = if pen.compact && pen.look.panel != Panel::Clients { 8.0 } else { 34.0 };
        let pitch = ((area.h - HEADER_HEIGHT - footer - 4.0) / count as f32).within(1.0, 78.0);
        let height = pitch * count as f32;
        let top = area.y + HEADER_HEIGHT + (area.h - HEADER_HEIGHT - footer - height) / 2.0;
        let names = frame.traced.iter().flat_map(|traced| &traced.cluster.names);
        let widest_name = names.map(|name| pen.width(name, Font::bold(16.0))).fold(40.0, f32::max);
        let body = Rect { y: top, h: height, ..area };
        Self {
            body,
            pitch,
            gutter: pen
                .width(pen.word("stage-index"), Font::SMALL)
                .max(widest_name.min(area.w / 4.0))
                + 8.0,
            header_y: top - HEADER_HEIGHT / 2.0,
            footer_y: body.bottom() + footer - 13.0,
            font: Font::plain((pitch * 0.62).within(1.0, 16.0)),
            emphasis,
            servers: frame.server_ids(),
        }
    }

    /// All lanes together, without the names.
    pub fn lanes(&self) -> Rect {
        Rect { x: self.body.x + self.gutter, w: self.body.w - self.gutter, ..self.body }
    }

    /// The lane at this place, from 0 at the top.
    pub fn lane(&self, nth: usize) -> Rect {
        let top = self.body.y + self.pitch * nth as f32;
        Rect { y: top, h: self.pitch, ..self.lanes() }.inset(0.0, (self.pitch * 0.05).max(0.75))
    }

    pub fn lane_of(&self, server: &Server) -> Rect {
        self.lane(self.servers.rank(server.id))
    }

    /// Draws an empty lane with a name before it. Returns the line through the middle of that name.
    pub fn draw_lane(
        &self,
        pen: &mut Pen,
        nth: usize,
        name: &str,
        color: Color,
        bold: bool,
    ) -> Rect {
        let lane = self.lane(nth);
        pen.rect(lane, 9.0, Paint::fill(pen.theme.lane));
        let wanted = Font { size: (self.pitch * 0.4).within(self.font.size, 20.0), bold };
        let shrink = ((self.gutter - 6.0) / pen.width(name, wanted)).min(1.0);
        let font = Font { size: wanted.size * shrink, bold };
        let end = point(lane.x - 6.0, lane.center().y);
        pen.text(end, name, font, Align::Right, color);
        let width = pen.width(name, font);
        Rect::new(end.x - width, end.y, width, 0.0)
    }

    /// Draws a server's empty lane. A leader's name is bold, and a dead server's is struck out.
    pub fn draw_lane_of(&self, pen: &mut Pen, frame: &Frame, server: &Server) {
        let color = if server.is_leader() {
            pen.theme.epoch(server.epoch()).deep
        } else if server.is_up() {
            pen.theme.ink
        } else {
            pen.theme.muted
        };
        let color = color.faded(self.emphasis.of_name(server.id));
        let nth = self.servers.rank(server.id);
        let name = self.draw_lane(pen, nth, &frame.name_of(server.id), color, server.is_leader());
        if !server.is_up() {
            pen.path(
                &[point(name.x - 1.0, name.y), point(name.right(), name.y)],
                Paint::line(color, 1.5),
            );
        }
        let name_area = Rect { x: self.body.x, w: self.gutter, ..self.lane(nth) };
        pen.regions.push((Target::Details(server.id), name_area));
    }
}
