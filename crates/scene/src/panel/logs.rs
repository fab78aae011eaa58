//! The logs, with the leader's `nextIndex` and `matchIndex` inside each follower's lane. In
//! Multi-Paxos the same two marks show each server's first unchosen slot, and what it has applied.

use super::Rows;
use super::cells::{self, Cell};
use crate::geometry::point;
use crate::glyphs::Glyph;
use crate::legacy::*;
use crate::motion::{Check, ServerMotion, Struck, marks};
use crate::pen::Pen;
use crate::{Align, Font, Motion, Paint, Point, Rect, Shape, Target, Within};
use raft_core::Index;
use raftlab_script::Protocol;
use raftlab_sim::{Entry, Host, Ticket, World};
use raftlab_words::phrase;

const GAP: f32 = 4.0;

/// The part of the logs that the panel shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LogWindow {
    /// The index at the left edge.
    pub first: f32,
    /// What `first` is when the panel shows the end.
    pub last_first: f32,
    /// What `first` should be: the end, unless a repair is going on, or an entry is lit, before it.
    pub wanted_first: f32,
    pub column_width: f32,
}

struct Grid<'a> {
    world: &'a World,
    rows: &'a Rows,
    window: LogWindow,
    /// The part of all lanes that holds entries.
    view: Rect,
    columns: f32,
    /// In view, in any log.
    repeats: Vec<Ticket>,
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, world: &World, motion: &Motion) -> LogWindow {
    let leader = world.top_leader(Host::is_up);
    let titles = [pen.word("stage.next"), pen.word("stage.match")];
    let raft = world.protocol() == Protocol::Raft;
    let wide = rows.body.w >= 520.0 && world.size() > 1 && raft;
    let numbers =
        titles.map(|title| if wide { pen.width(title, Font::SMALL).max(40.0) + 8.0 } else { 0.0 });
    let grid = Grid::new(pen, rows, world, motion, numbers[0] + numbers[1]);
    pen.regions.push((Target::Log, grid.view));
    world.hosts().iter().for_each(|host| rows.draw_lane(pen, host));
    let muted = pen.theme.muted;
    pen.text(
        point(grid.view.x - 10.0, rows.head),
        pen.word(if raft { "stage.index" } else { "stage.slot" }),
        Font::SMALL,
        Align::Right,
        muted,
    );

    pen.shapes.push(Shape::Clip(Some(grid.view.inset(-GAP, -24.0))));
    grid.draw_indexes(pen);
    for host in world.hosts() {
        grid.draw_row(pen, host, marks(world, host), &motion.servers[host.id.slot()]);
    }
    pen.shapes.push(Shape::Clip(None));

    if let Some(leader) = leader.filter(|_| wide) {
        let right = rows.body.right();
        let middles = [right - numbers[1] - numbers[0] / 2.0, right - numbers[1] / 2.0];
        // With two leaders, whose figures these are goes where it has none of its own.
        if world.hosts().iter().filter(|host| host.is_leader()).count() > 1 {
            let (font, room) = (Font { bold: true, ..rows.font }, numbers[0] + numbers[1]);
            let text = pen.first_fit(
                &[&pen.say(phrase!("stage.whose", server = leader.id)), &leader.id.to_string()],
                font,
                room,
            );
            pen.centered(
                point(right - room / 2.0, rows.lane(leader).center().y),
                &text,
                font,
                pen.theme.term(leader.packed_term()).deep,
            );
        }
        for (column, x) in middles.into_iter().enumerate() {
            pen.centered(point(x, rows.head), titles[column], Font::SMALL, muted);
            for (host, it) in
                world.hosts().iter().filter_map(|host| Some((host, leader.progress(host.id)?)))
            {
                let text = [it.next_index, it.match_index][column].to_string();
                let large = Font::plain((rows.pitch * 0.4).within(rows.font.size, 20.0));
                let font = if text.len() > 3 { rows.font } else { large };
                let text = pen.fit(&text, font, numbers[column]);
                pen.centered(point(x, rows.lane(host).center().y), &text, font, pen.theme.ink);
            }
        }
    }
    grid.draw_scrollbar(pen);
    if !pen.compact {
        let keys = if raft {
            ["legend.committed", "legend.uncommitted", "legend.next", "legend.match"]
        } else {
            ["legend.chosen", "stage.accepted", "legend.firstUnchosen", "stage.applied"]
        };
        legend(pen, rows, &keys[..if world.size() > 1 || !raft { 4 } else { 2 }]);
    }
    grid.window
}

/// Each with whether the server knows it to be committed.
fn entries(host: &Host, range: std::ops::Range<Index>) -> Vec<(Index, Entry, bool)> {
    range
        .filter_map(|index| host.packed_entry(index).map(|(entry, known)| (index, entry, known)))
        .collect()
}

impl<'a> Grid<'a> {
    fn new(pen: &Pen, rows: &'a Rows, world: &'a World, motion: &Motion, numbers: f32) -> Self {
        let left = rows.body.x + rows.gutter + GAP;
        let view =
            Rect { x: left, w: (rows.body.right() - numbers - left - GAP).max(1.0), ..rows.body };
        let struck = motion.servers.iter().filter_map(|it| it.struck.as_ref());
        let ends = struck.map(|it| it.first + it.entries.len() as Index - 1);
        let longest = world.hosts().iter().map(Host::last_index).chain(ends).max().unwrap_or(0);
        // One more, for a `nextIndex` past the end.
        let length = longest as f32 + 1.0;

        let height = Self::cell_band(rows.lane(&world.hosts()[0])).h;
        let (mut needed, mut least) = (26.0_f32, 0.0_f32);
        for host in world.hosts() {
            let recent = entries(host, host.last_index().saturating_sub(11)..host.last_index() + 1);
            let repeats = cells::repeats(&recent);
            for (_, entry, _) in &recent {
                let cell = Cell::among(pen, world, entry, &[], &repeats);
                needed = needed.max(cells::width(pen, &cell, height, rows.font));
                least = least.max(cells::least_width(pen, &cell, rows.font));
            }
        }
        let index = pen.width(&"0".repeat(longest.max(1).ilog10() as usize + 1), Font::SMALL) + 8.0;
        let squeezed = needed.min(view.w / length.within(3.0, 5.0) - GAP - 0.1);
        let narrowest = (squeezed.max(least) + GAP).max(index);
        // A short log is shown whole, in narrower cells if need be; a long one scrolls.
        let comfortable = (view.w / narrowest.max(68.0)).floor().max(1.0);
        let most = (view.w / narrowest).floor().within(1.0, 14.0).max(comfortable);
        let columns = length.within(comfortable, most);

        let last_first = (length - columns + 1.0).max(1.0);
        let repairs = motion.servers.iter().filter_map(|it| it.check);
        let latest = repairs.max_by(|a, b| a.life.total_cmp(&b.life));
        let lit = motion
            .lit
            .iter()
            .find_map(|it| if let Target::Entry(_, index) = it { Some(*index) } else { None });
        let news = lit.or(latest.map(|it| it.index));
        let wanted_first =
            news.map_or(last_first, |index| (index as f32 - 1.0).within(1.0, last_first));
        let first = motion.log_first.unwrap_or(wanted_first).within(1.0, last_first);
        let window =
            LogWindow { first, last_first, wanted_first, column_width: (view.w + GAP) / columns };
        let mut grid = Self { world, rows, window, view, columns, repeats: Vec::new() };
        for host in world.hosts().iter().filter(|_| !world.clients().is_empty()) {
            grid.repeats.extend(cells::repeats(&entries(host, grid.visible())));
        }
        grid
    }

    /// A lane, less its margins and the strip below for `matchIndex`.
    fn cell_band(lane: Rect) -> Rect {
        let (margin, strip) = ((lane.h * 0.06).min(4.0), (lane.h * 0.1).within(2.0, 6.0));
        Rect { y: lane.y + margin, h: (lane.h - 2.0 * margin - strip).max(0.0), ..lane }
    }

    fn left_of(&self, index: f32) -> f32 {
        self.view.x + (index - self.window.first) * self.window.column_width
    }

    fn cell(&self, lane: Rect, index: Index) -> Rect {
        Rect {
            x: self.left_of(index as f32),
            w: self.window.column_width - GAP,
            ..Self::cell_band(lane)
        }
    }

    fn visible(&self) -> std::ops::Range<Index> {
        self.window.first as Index..(self.window.first + self.columns).ceil() as Index
    }

    fn draw_indexes(&self, pen: &mut Pen) {
        for index in self.visible() {
            let x = self.cell(self.view, index).center().x;
            pen.centered(
                point(x, self.rows.head),
                &index.to_string(),
                Font::SMALL,
                pen.theme.muted,
            );
        }
    }

    fn draw_row(
        &self,
        pen: &mut Pen,
        host: &Host,
        progress: Option<[Index; 2]>,
        motion: &ServerMotion,
    ) {
        let (lane, last) = (self.rows.lane(host), host.last_index());
        let landed = last as f32 - motion.landing;
        let opacity = if host.is_up() { 1.0 } else { 0.55 };
        self.draw_snapshot(pen, lane, host.log().start().index, opacity);
        for index in self.visible() {
            pen.mark(Target::Entry(host.id, index), self.cell(lane, index).inset(2.0, 2.0), 6.0);
            if (host.log().start().index + 1..last).contains(&index)
                && host.packed_entry(index).is_none()
            {
                self.draw_hole(pen, Target::Entry(host.id, index), self.cell(lane, index));
            }
        }
        let visible = entries(host, self.visible());
        for (at, &(index, ref entry, known)) in visible.iter().enumerate() {
            let arrival = (landed + 1.0 - index as f32).min(1.0);
            if arrival > 0.0 {
                let mut cell = self.cell(lane, index);
                if self.view.contains(cell.center()) {
                    pen.regions.push((Target::Entry(host.id, index), cell));
                }
                cell.y -= (1.0 - arrival) * cell.h * 0.35;
                cells::draw(
                    pen,
                    cell,
                    &Cell::among(pen, self.world, entry, &visible[..at], &self.repeats),
                    known,
                    self.rows.font,
                    arrival * opacity,
                );
            }
        }
        if last < self.visible().start && self.visible().start > 1 {
            let text = pen.say(phrase!("stage.endsAt", index = last));
            let text = pen.fit(&text, self.rows.font, self.view.w - 24.0);
            let at = point(self.view.x + 18.0, Self::cell_band(lane).center().y);
            pen.text(at, &text, self.rows.font, Align::Left, pen.theme.muted);
        }
        if let Some(struck) = &motion.struck {
            self.draw_struck(pen, lane, struck);
        }
        if let Some(check) = motion.check {
            self.draw_check(pen, lane, check);
        }
        if let Some(progress) = progress {
            self.draw_progress(pen, lane, progress, motion.next_lag);
        }
    }

    fn draw_hole(&self, pen: &mut Pen, target: Target, cell: Rect) {
        let (bad, font) = (pen.theme.bad, self.rows.font);
        pen.rect(
            cell.inset(1.0, 1.0),
            (cell.h * 0.2).min(8.0),
            Paint::line(bad.faded(0.6), 1.5).dashed(),
        );
        pen.centered(
            cell.center(),
            &pen.first_fit(&[pen.word("stage.hole"), ""], font, cell.w - 4.0),
            font,
            bad,
        );
        pen.regions.extend(self.view.contains(cell.center()).then_some((target, cell)));
    }

    /// One block for all that is compacted.
    fn draw_snapshot(&self, pen: &mut Pen, lane: Rect, last: Index, opacity: f32) {
        if last < self.visible().start {
            return;
        }
        let (start, end) = (
            self.left_of(1.0).max(self.view.x - 20.0),
            self.cell(lane, last).right().min(self.view.right() + 20.0),
        );
        let (block, theme) =
            (Rect { x: start, w: end - start, ..Self::cell_band(lane) }, pen.theme);
        pen.rect(block, (block.h * 0.2).min(8.0), Paint::fill(theme.muted).faded(opacity));
        let (from, to) = (start.max(self.view.x), end.min(self.view.right()));
        let font = Font::bold((block.h * 0.38).within(self.rows.font.size, 20.0));
        let wordings = [
            &pen.say(phrase!("stage.snapshot", last = last)),
            pen.word("pill.snapshot"),
            pen.word("stage.snap"),
            "",
        ];
        let text = pen.first_fit(&wordings, font, to - from - 8.0);
        pen.centered(point((from + to) / 2.0, block.center().y), &text, font, theme.paper);
    }

    fn draw_struck(&self, pen: &mut Pen, lane: Rect, struck: &Struck) {
        let opacity = ((1.0 - struck.progress) * 5.0).min(1.0);
        for index in self.visible().filter(|index| *index >= struck.first) {
            if let Some(entry) = struck.entries.get((index - struck.first) as usize) {
                cells::draw(
                    pen,
                    self.cell(lane, index),
                    &Cell::new(pen, self.world, entry),
                    false,
                    self.rows.font,
                    opacity,
                );
            }
        }
        let start = self.left_of(struck.first as f32);
        let length = struck.entries.len() as f32 * self.window.column_width - GAP;
        let ends = [start, start + length * (struck.progress * 3.0).min(1.0)];
        let ends = ends.map(|x| self.view.nearest(point(x, Self::cell_band(lane).center().y)));
        pen.path(&ends, Paint::line(pen.theme.bad.faded(opacity), (lane.h * 0.09).max(2.5)));
    }

    /// Rings the entry that the leader asked about.
    fn draw_check(&self, pen: &mut Pen, lane: Rect, check: Check) {
        if !self.visible().contains(&check.index) {
            return;
        }
        let opacity = (check.life * 4.0).min(1.0);
        let (color, glyph) = if check.matched {
            (pen.theme.good, Glyph::Tick)
        } else {
            (pen.theme.bad, Glyph::Cross)
        };
        let rect = self.cell(lane, check.index).inset(-1.5, -1.5);
        pen.rect(rect, 9.0, Paint::line(color.faded(opacity), 3.5));
        let (corner, size) = (point(rect.x + 6.0, rect.y + 3.0), (lane.h * 0.2).within(6.0, 9.0));
        pen.circle(corner, size, Paint::fill(color).faded(opacity));
        pen.glyph(glyph, corner, size * 0.58, pen.theme.paper.faded(opacity));
    }

    fn draw_progress(&self, pen: &mut Pen, lane: Rect, [next, matched]: [Index; 2], lag: f32) {
        let band = Self::cell_band(lane);
        let end = (self.left_of(matched as f32 + 1.0) - GAP).min(self.view.right());
        let thickness = ((lane.bottom() - band.bottom()) * 0.45).max(2.0);
        if end > self.view.x {
            let bar = Rect::new(
                self.view.x,
                band.bottom() + thickness * 0.5,
                end - self.view.x,
                thickness,
            );
            pen.rect(bar, thickness, Paint::fill(pen.theme.ink));
        }
        let x = self.left_of(next as f32 + lag) - GAP / 2.0;
        if (self.view.x - GAP..self.view.right()).contains(&x) {
            next_mark(pen, point(x, band.center().y), band.h);
        }
    }

    fn draw_scrollbar(&self, pen: &mut Pen) {
        let LogWindow { first, last_first, .. } = self.window;
        if last_first > 1.0 {
            let track = Rect { y: self.view.bottom() + 2.0, h: 5.0, ..self.view };
            let w = (track.w * self.columns / (last_first - 1.0 + self.columns)).max(24.0);
            let x = track.x + (track.w - w) * (first - 1.0) / (last_first - 1.0);
            pen.rect(track, 3.0, Paint::fill(pen.theme.lane));
            pen.rect(
                Rect { x, w, ..track },
                3.0,
                Paint::fill(pen.theme.line.mix(pen.theme.muted, 0.5)),
            );
        }
    }
}

/// A post before the entry, with an arrow into it.
fn next_mark(pen: &mut Pen, at: Point, height: f32) {
    let (ink, size) = (pen.theme.ink, (height * 0.17).within(5.0, 8.0));
    let tip = at + point(size * 0.6, 0.0);
    pen.glyph(Glyph::Pointer, tip + point(0.8, 0.0), size + 2.0, pen.theme.lane);
    pen.rect(Rect::around(at, 3.0, height), 1.5, Paint::fill(ink));
    pen.glyph(Glyph::Pointer, tip, size, ink);
}

fn legend(pen: &mut Pen, rows: &Rows, keys: &[&'static str]) {
    const SWATCH: f32 = 20.0;
    let words: Vec<_> = keys.iter().map(|key| pen.word(key)).collect();
    let text: f32 = words.iter().map(|word| pen.width(word, Font::SMALL)).sum();
    let count = words.len() as f32;
    let font = Font::plain(16.0 * ((rows.body.w - count * (SWATCH + 6.0)) / text).within(0.1, 1.0));
    let spare = (rows.body.w - text * font.size / 16.0 - count * SWATCH).max(0.0);
    let space = (spare / count).min(20.0);
    let mut x = rows.body.x + (spare - space * count).min(rows.gutter);
    let muted = pen.theme.muted;
    for (nth, word) in words.iter().enumerate() {
        let swatch = Rect::new(x, rows.foot - 7.5, 15.0, 15.0);
        match nth {
            0 => pen.rect(swatch, 3.0, Paint::fill(muted)),
            1 => pen.rect(swatch.inset(0.75, 0.75), 3.0, Paint::line(muted, 1.5).dashed()),
            2 => next_mark(pen, point(x + 5.0, rows.foot), 17.0),
            _ => pen.rect(swatch.inset(0.0, 5.5), 2.0, Paint::fill(pen.theme.ink)),
        }
        pen.text(point(x + SWATCH, rows.foot), word, font, Align::Left, muted);
        x += SWATCH + pen.width(word, font) + space;
    }
}
