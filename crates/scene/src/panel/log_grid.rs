//! The entries of all logs, with a column for each index. Only the columns in view are read, so a
//! long log costs no more than a short one.

use super::cells::{Cell, repeated_tickets};
use super::rows::Rows;
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::motion::{ConsistencyCheck, LogMarks, RemovedTail, ServerMotion};
use crate::pen::Pen;
use crate::{Font, Motion, Paint, Point, Rect, Target, Within};
use raft_core::Index;
use raftlab_run::{Frame, LogEntry, Server, Ticket};
use raftlab_words::phrase;
use std::ops::Range;

/// The room between two cells.
const GAP: f32 = 4.0;
/// The room after the last column, for a `nextIndex` mark that points past the end of the logs.
const MARK_ROOM: f32 = 12.0;
/// A log of up to this many entries is shown whole, if its cells are narrow enough.
const MOST_COLUMNS: f32 = 20.0;
/// The columns are made to fit this many entries at the end of each log.
const MEASURED_ENTRIES: Index = 12;

/// The part of the logs that is in view. Indexes have fractions, because the logs slide.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LogWindow {
    /// The index at the left edge.
    pub first: f32,
    /// What `first` is when the end of the logs is in view.
    pub last_first: f32,
    /// What `first` should be. That is the end, unless a repair or a lit entry lies before it.
    pub wanted_first: f32,
    /// The distance from one column to the next. It is 0 if no logs are shown.
    pub column_width: f32,
}

pub(super) struct Grid<'a> {
    rows: &'a Rows<'a>,
    pub window: LogWindow,
    /// The part of all lanes that holds entries.
    pub area: Rect,
    /// How many columns fit.
    columns: f32,
    /// The client commands that some log holds twice within the view.
    repeated: Vec<Ticket>,
}

fn entries(server: &Server, range: Range<Index>) -> Vec<(Index, LogEntry)> {
    range.filter_map(|index| Some((index, server.entry(index)?))).collect()
}

/// The part of a lane that its cells take. Below it is a strip for the `matchIndex` bar.
fn cell_band(lane: Rect) -> Rect {
    let margin = (lane.h * 0.06).min(4.0);
    let strip = (lane.h * 0.1).within(2.0, 6.0);
    Rect { y: lane.y + margin, h: (lane.h - 2.0 * margin - strip).max(0.0), ..lane }
}

/// The upper half of a cell for the entry that was replaced, and the lower for its successor.
fn split(cell: Rect) -> (Rect, Rect) {
    let h = (cell.h / 2.0 - 1.0).max(0.0);
    (Rect { h, ..cell }, Rect { y: cell.bottom() - h, h, ..cell })
}

fn corner_radius(cell: Rect) -> f32 {
    (cell.h * 0.2).min(8.0)
}

/// How many columns to fit into `width`, for logs that reach up to `longest`.
fn column_count(pen: &Pen, rows: &Rows, frame: &Frame, width: f32, longest: Index) -> f32 {
    let height = cell_band(rows.lane(0)).h;
    let mut full_width = 26.0_f32;
    let mut least_width = 0.0_f32;
    for server in &frame.servers {
        let last = server.last_index();
        let recent = entries(server, last.saturating_sub(MEASURED_ENTRIES - 1)..last + 1);
        let repeated = repeated_tickets(&recent);
        for (_, entry) in &recent {
            let cell = Cell::among(pen, entry, &[], &repeated);
            full_width = full_width.max(cell.full_width(pen, height, rows.font));
            least_width = least_width.max(cell.least_width(pen, height, rows.font));
        }
    }
    let wanted = longest as f32;
    let digits = longest.max(1).ilog10() as usize + 1;
    let index_width = pen.width(&"0".repeat(digits), Font::SMALL) + 8.0;
    // Long commands are cut short, so that three to five columns always fit.
    let cut_width = full_width.min(width / wanted.within(3.0, 5.0) - GAP - 0.1);
    let narrowest = (cut_width.max(least_width) + GAP).max(index_width);
    // A short log is shown whole, in narrower cells if need be. A long one scrolls.
    let comfortable = (width / narrowest.max(68.0)).floor().max(1.0);
    let most = (width / narrowest).floor().within(1.0, MOST_COLUMNS).max(comfortable);
    wanted.within(comfortable, most)
}

/// The lowest and the highest index that should be in view: those of an answer to "why?", or else
/// of a replaced tail, of the caption, or of the latest consistency check.
fn indexes_of_interest(rows: &Rows, motion: &Motion) -> Option<(Index, Index)> {
    let lit = motion.lit.iter().find_map(|target| match target {
        Target::Entry(_, index) => Some((*index, *index)),
        _ => None,
    });
    let in_focus = rows.emphasis.indexes().min().zip(rows.emphasis.indexes().max());
    let checks = motion.servers.iter().filter_map(|server| server.check);
    let latest_check = checks.max_by(|a, b| a.life.total_cmp(&b.life));
    let tails = motion.servers.iter().filter_map(|server| server.replaced_tail.as_ref());
    let replaced = tails.map(|tail| (tail.first, tail.indexes().end - 1)).min();
    lit.or(replaced).or(in_focus).or(latest_check.map(|check| (check.index, check.index)))
}

impl<'a> Grid<'a> {
    /// `reserved` is the width to leave free at the right of the lanes.
    pub fn new(
        pen: &Pen,
        rows: &'a Rows<'a>,
        frame: &Frame,
        motion: &Motion,
        reserved: f32,
    ) -> Self {
        let left = rows.body.x + rows.gutter + GAP;
        let area = Rect {
            x: left,
            w: (rows.body.right() - reserved - left - MARK_ROOM).max(1.0),
            ..rows.body
        };
        let removed =
            motion.servers.iter().flat_map(|it| [&it.removed_tail, &it.replaced_tail]).flatten();
        let removed_ends = removed.map(|tail| tail.indexes().end - 1);
        let longest =
            frame.servers.iter().map(Server::last_index).chain(removed_ends).max().unwrap_or(0);
        let columns = column_count(pen, rows, frame, area.w, longest);

        let last_first = (longest as f32 - columns + 1.0).max(1.0);
        // The entry before those of interest is shown too, if that pushes none of them out.
        let wanted_first = indexes_of_interest(rows, motion).map_or(last_first, |(low, high)| {
            (low as f32 - 1.0).max(high as f32 - columns + 1.0).within(1.0, last_first)
        });
        let first = motion.log_first.unwrap_or(wanted_first).within(1.0, last_first);
        let window =
            LogWindow { first, last_first, wanted_first, column_width: (area.w + GAP) / columns };
        let mut grid = Self { rows, window, area, columns, repeated: Vec::new() };
        if !frame.clients.is_empty() {
            for server in &frame.servers {
                grid.repeated.extend(repeated_tickets(&entries(server, grid.visible())));
            }
        }
        grid
    }

    /// Nothing of the grid is drawn outside this.
    pub fn clip(&self) -> Rect {
        let Rect { x, w, .. } = self.area;
        Rect { x: x - GAP, w: w + GAP + MARK_ROOM, ..self.area.inset(0.0, -24.0) }
    }

    fn left_of(&self, index: f32) -> f32 {
        self.area.x + (index - self.window.first) * self.window.column_width
    }

    fn cell(&self, lane: Rect, index: Index) -> Rect {
        Rect { x: self.left_of(index as f32), w: self.window.column_width - GAP, ..cell_band(lane) }
    }

    fn visible(&self) -> Range<Index> {
        self.window.first as Index..(self.window.first + self.columns).ceil() as Index
    }

    /// A cell that is sliding out of view cannot be clicked.
    fn add_region(&self, pen: &mut Pen, target: Target, cell: Rect) {
        if self.area.contains(cell.center()) {
            pen.regions.push((target, cell));
        }
    }

    pub fn draw_indexes(&self, pen: &mut Pen, frame: &Frame) {
        for index in self.visible() {
            let at = point(self.cell(self.area, index).center().x, self.rows.header_y);
            pen.centered(at, &frame.number_of(index).to_string(), Font::SMALL, pen.theme.muted);
        }
    }

    pub fn draw_log(&self, pen: &mut Pen, frame: &Frame, server: &Server, motion: &ServerMotion) {
        let lane = self.rows.lane_of(server);
        let last = server.last_index();
        let opacity = self.rows.emphasis.of_contents(server);
        self.draw_snapshot(pen, lane, frame, server.snapshot_index(), opacity);
        self.draw_focus(pen, lane, server, motion);
        for index in self.visible() {
            let target = Target::Entry(server.id, index);
            let cell = self.cell(lane, index);
            pen.mark(target, cell.inset(2.0, 2.0), 6.0);
            if (server.snapshot_index() + 1..last).contains(&index) && server.entry(index).is_none()
            {
                self.draw_hole(pen, cell);
                self.add_region(pen, target, cell);
            }
        }
        self.draw_entries(pen, lane, frame, server, motion);
        if last < self.visible().start && self.visible().start > 1 {
            let text = pen.say(phrase!("stage-endsAt", index = frame.number_of(last)));
            // The words begin after a `nextIndex` mark that would cross them.
            let reach = self.area.x + 18.0 + pen.width(&text, self.rows.font);
            let mark = motion.marks(frame, server).map(|marks| self.left_of(marks.next as f32));
            let x = mark.filter(|x| *x < reach).map_or(self.area.x, |x| x.max(self.area.x)) + 18.0;
            let at = point(x, cell_band(lane).center().y);
            pen.line(at, &text, self.rows.font, self.area.right() - x, pen.theme.muted);
        }
        if let Some(tail) = &motion.removed_tail {
            self.draw_removed_tail(pen, cell_band(lane), tail);
        }
        if let Some(tail) = &motion.replaced_tail {
            self.draw_removed_tail(pen, split(cell_band(lane)).0, tail);
        }
        if let Some(check) = motion.check.filter(|check| self.visible().contains(&check.index)) {
            self.draw_check(pen, lane, check);
        }
        if let Some(marks) = motion.marks(frame, server) {
            let opacity = self.rows.emphasis.of_name(server.id);
            self.draw_marks(pen, lane, marks, motion.next_index_lag, opacity);
        }
    }

    /// Outlines each stretch of entries that the caption speaks of. The entry of a consistency check
    /// has an outline of its own.
    fn draw_focus(&self, pen: &mut Pen, lane: Rect, server: &Server, motion: &ServerMotion) {
        let emphasis = &self.rows.emphasis;
        // A lesson's step names its entries before they arrive, and an empty outline would pass for one.
        let removed = motion.removed_tail.as_ref().map_or(0..0, RemovedTail::indexes);
        let is_there = |index: &Index| server.entry(*index).is_some() || removed.contains(index);
        let is_outlined = |index: &Index| {
            emphasis.has(Target::Entry(server.id, *index))
                && is_there(index)
                && motion.check.is_none_or(|check| check.index != *index)
        };
        let indexes: Vec<Index> = self.visible().filter(is_outlined).collect();
        for stretch in indexes.chunk_by(|index, next| index + 1 == *next) {
            let first = self.cell(lane, stretch[0]);
            let w = self.window.column_width * stretch.len() as f32 - GAP;
            emphasis.outline(pen, Rect { w, ..first }, corner_radius(first));
        }
    }

    /// Arriving entries fade in from above, one after another.
    fn draw_entries(
        &self,
        pen: &mut Pen,
        lane: Rect,
        frame: &Frame,
        server: &Server,
        motion: &ServerMotion,
    ) {
        let arrived = server.last_index() as f32 - motion.arriving_entries;
        let replaced = motion.replaced_tail.as_ref().map_or(0..0, RemovedTail::indexes);
        let visible = entries(server, self.visible());
        for (at, (index, entry)) in visible.iter().enumerate() {
            let progress = (arrived + 1.0 - *index as f32).min(1.0);
            if progress > 0.0 {
                let mut rect = self.cell(lane, *index);
                if replaced.contains(index) {
                    rect = split(rect).1;
                }
                self.add_region(pen, Target::Entry(server.id, *index), rect);
                rect.y -= (1.0 - progress) * rect.h * 0.35;
                let mut cell = Cell::among(pen, entry, &visible[..at], &self.repeated);
                cell.is_inferred = frame.is_inferred(server, *index);
                cell.draw(
                    pen,
                    rect,
                    self.rows.font,
                    progress * self.rows.emphasis.of_contents(server),
                );
            }
        }
    }

    fn draw_hole(&self, pen: &mut Pen, cell: Rect) {
        let color = pen.theme.bad;
        pen.rect(
            cell.inset(1.0, 1.0),
            corner_radius(cell),
            Paint::line(color.faded(0.6), 1.5).dashed(),
        );
        let text = pen.first_fit(&[pen.word("stage-hole"), ""], self.rows.font, cell.w - 4.0);
        pen.centered(cell.center(), &text, self.rows.font, color);
    }

    /// One block for all the entries up to `last`, which a snapshot has replaced or a trace has not shown.
    fn draw_snapshot(&self, pen: &mut Pen, lane: Rect, frame: &Frame, last: Index, opacity: f32) {
        if last < self.visible().start {
            return;
        }
        let start = self.left_of(1.0).max(self.area.x - 20.0);
        let end = self.cell(lane, last).right().min(self.area.right() + 20.0);
        let block = Rect { x: start, w: end - start, ..cell_band(lane) };
        pen.rect(block, corner_radius(block), Paint::fill(pen.theme.muted).faded(opacity));

        let left = start.max(self.area.x);
        let right = end.min(self.area.right());
        let font = Font::bold((block.h * 0.38).within(self.rows.font.size, 20.0));
        let longest = pen.say(match frame.traced {
            Some(_) => phrase!("stage-unseen", last = frame.number_of(last)),
            None => phrase!("stage-snapshot", last = last),
        });
        let wordings = match frame.traced {
            Some(_) => [&longest, "…", "", ""],
            None => [&longest, pen.word("pill-snapshot"), pen.word("stage-snap"), ""],
        };
        let text = pen.first_fit(&wordings, font, right - left - 8.0);
        pen.centered(point((left + right) / 2.0, block.center().y), &text, font, pen.theme.paper);
    }

    /// A line strikes the entries out in the first third of the time, and they fade in the last fifth.
    fn draw_removed_tail(&self, pen: &mut Pen, band: Rect, tail: &RemovedTail) {
        let opacity = ((1.0 - tail.progress) * 5.0).min(1.0);
        for index in self.visible().filter(|index| *index >= tail.first) {
            if let Some(entry) = tail.entries.get((index - tail.first) as usize) {
                let cell = Cell::new(pen, &LogEntry::of_raft(entry, false));
                let rect = Rect { y: band.y, h: band.h, ..self.cell(band, index) };
                cell.draw(pen, rect, self.rows.font, opacity);
            }
        }
        let start = self.left_of(tail.first as f32);
        let length = tail.entries.len() as f32 * self.window.column_width - GAP;
        let end = start + length * (tail.progress * 3.0).min(1.0);
        let ends = [start, end].map(|x| self.area.nearest(point(x, band.center().y)));
        // In a low cell, a thick line would hide the term that it strikes out.
        let width = (band.h * 0.15 - 2.0).max(1.5);
        pen.path(&ends, Paint::line(pen.theme.bad.faded(opacity), width));
    }

    /// Outlines the entry that the leader asked about, with a tick or a cross.
    fn draw_check(&self, pen: &mut Pen, lane: Rect, check: ConsistencyCheck) {
        let opacity = (check.life * 4.0).min(1.0);
        let (color, glyph) = if check.matched {
            (pen.theme.good, Glyph::Tick)
        } else {
            (pen.theme.bad, Glyph::Cross)
        };
        let rect = self.cell(lane, check.index).inset(-1.5, -1.5);
        pen.rect(rect, 9.0, Paint::line(color.faded(opacity), 3.5));
        let corner = point(rect.x + 6.0, rect.y + 3.0);
        let size = (lane.h * 0.2).within(6.0, 9.0);
        pen.circle(corner, size, Paint::fill(color).faded(opacity));
        pen.glyph(glyph, corner, size * 0.58, pen.theme.paper.faded(opacity));
    }

    /// A bar below the entries that match, and a pointer to the next one.
    fn draw_marks(&self, pen: &mut Pen, lane: Rect, marks: LogMarks, lag: f32, opacity: f32) {
        let band = cell_band(lane);
        let end = (self.left_of(marks.matched as f32 + 1.0) - GAP).min(self.area.right());
        let thickness = ((lane.bottom() - band.bottom()) * 0.45).max(2.0);
        if end > self.area.x {
            let bar = Rect::new(
                self.area.x,
                band.bottom() + thickness * 0.5,
                end - self.area.x,
                thickness,
            );
            pen.rect(bar, thickness, Paint::fill(pen.theme.ink).faded(opacity));
        }
        let x = self.left_of(marks.next as f32 + lag) - GAP / 2.0;
        if (self.area.x - GAP..self.area.right() + GAP).contains(&x) {
            draw_next_mark(pen, point(x, band.center().y), band.h, opacity);
        }
    }

    pub fn draw_scrollbar(&self, pen: &mut Pen) {
        let LogWindow { first, last_first, .. } = self.window;
        if last_first > 1.0 {
            let theme = pen.theme;
            let track = Rect { y: self.area.bottom() + 2.0, h: 5.0, ..self.area };
            let w = (track.w * self.columns / (last_first - 1.0 + self.columns)).max(24.0);
            let x = track.x + (track.w - w) * (first - 1.0) / (last_first - 1.0);
            pen.rect(track, 3.0, Paint::fill(theme.lane));
            pen.rect(Rect { x, w, ..track }, 3.0, Paint::fill(theme.line.mix(theme.muted, 0.5)));
        }
    }
}

/// A post before an entry, with an arrowhead that points into it.
pub(super) fn draw_next_mark(pen: &mut Pen, at: Point, height: f32, opacity: f32) {
    let theme = pen.theme;
    let ink = theme.ink.mix(theme.lane, 1.0 - opacity);
    let size = (height * 0.17).within(5.0, 8.0);
    let tip = at + point(size * 0.6, 0.0);
    // A larger arrowhead in the lane's colour sets the real one off from a dark cell.
    pen.glyph(Glyph::Pointer, tip + point(0.8, 0.0), size + 2.0, theme.lane);
    pen.rect(Rect::around(at, 3.0, height), 1.5, Paint::fill(ink));
    pen.glyph(Glyph::Pointer, tip, size, ink);
}
