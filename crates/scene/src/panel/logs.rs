//! The Logs panel: the grid of entries, with its headings, the leader's numbers and a legend.

use super::log_grid::{GAP, Grid, LogWindow, draw_next_mark};
use super::rows::Rows;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Motion, Paint, Rect, Shape, Target, Within};
use raftlab_run::{Frame, Progress, Server};
use raftlab_script::Protocol;
use raftlab_words::phrase;

/// The signs that a legend explains.
#[derive(Clone, Copy)]
enum Sign {
    SolidCell,
    DashedCell,
    Pointer,
    Bar,
}

/// How the panel speaks of one protocol's logs.
struct Vocabulary {
    index: &'static str,
    legend: &'static [(Sign, &'static str)],
    /// A leader keeps `nextIndex` and `matchIndex`, which get columns of their own.
    has_progress: bool,
}

const RAFT_LEGEND: [(Sign, &str); 4] = [
    (Sign::SolidCell, "legend-committed"),
    (Sign::DashedCell, "legend-uncommitted"),
    (Sign::Pointer, "legend-next"),
    (Sign::Bar, "legend-match"),
];

const PAXOS_LEGEND: [(Sign, &str); 4] = [
    (Sign::SolidCell, "legend-chosen"),
    (Sign::DashedCell, "stage-accepted"),
    (Sign::Pointer, "legend-firstUnchosen"),
    (Sign::Bar, "stage-applied"),
];

impl Vocabulary {
    fn of(frame: &Frame) -> Self {
        match frame.protocol() {
            // A lone server has no followers to keep marks for.
            Protocol::Raft if frame.cluster_size() == 1 => {
                Self { index: "stage-index", legend: &RAFT_LEGEND[..2], has_progress: false }
            }
            Protocol::Raft => {
                Self { index: "stage-index", legend: &RAFT_LEGEND, has_progress: true }
            }
            Protocol::Paxos | Protocol::MultiPaxos => {
                Self { index: "stage-slot", legend: &PAXOS_LEGEND, has_progress: false }
            }
        }
    }
}

pub(super) fn draw(pen: &mut Pen, rows: &Rows, frame: &Frame, motion: &Motion) -> LogWindow {
    let vocabulary = Vocabulary::of(frame);
    let columns =
        (vocabulary.has_progress && rows.body.w >= 520.0).then(|| ProgressColumns::new(pen));
    let grid =
        Grid::new(pen, rows, frame, motion, columns.as_ref().map_or(0.0, ProgressColumns::width));
    pen.regions.push((Target::Log, grid.area));
    for server in &frame.servers {
        rows.draw_lane_of(pen, server);
    }
    let corner = point(grid.area.x - 10.0, rows.header_y);
    pen.text(corner, pen.word(vocabulary.index), Font::SMALL, Align::Right, pen.theme.muted);

    pen.shapes.push(Shape::Clip(Some(grid.area.inset(-GAP, -24.0))));
    grid.draw_indexes(pen);
    for server in &frame.servers {
        grid.draw_log(pen, frame, server, &motion.servers[server.id.slot()]);
    }
    pen.shapes.push(Shape::Clip(None));

    if let Some((columns, leader)) = columns.zip(frame.newest_leader()) {
        columns.draw(pen, rows, frame, leader);
    }
    grid.draw_scrollbar(pen);
    if !pen.compact {
        draw_legend(pen, rows, vocabulary.legend);
    }
    grid.window
}

/// The leader's `nextIndex` and `matchIndex` for each follower, at the right of its lane.
struct ProgressColumns {
    next_width: f32,
    match_width: f32,
}

impl ProgressColumns {
    fn new(pen: &Pen) -> Self {
        let width = |key| pen.width(pen.word(key), Font::SMALL).max(40.0) + 8.0;
        Self { next_width: width("stage-next"), match_width: width("stage-match") }
    }

    fn width(&self) -> f32 {
        self.next_width + self.match_width
    }

    fn draw(&self, pen: &mut Pen, rows: &Rows, frame: &Frame, leader: &Server) {
        let right = rows.body.right();
        // With two leaders it must say whose numbers these are. The leader's own lane has room.
        if frame.leaders().count() > 1 {
            let font = Font { bold: true, ..rows.font };
            let long = pen.say(phrase!("stage-whose", server = leader.id));
            let text = pen.first_fit(&[&long, &leader.id.to_string()], font, self.width());
            let at = point(right - self.width() / 2.0, rows.lane_of(leader).center().y);
            pen.centered(at, &text, font, pen.theme.epoch(leader.epoch()).deep);
        }

        let large = Font::plain((rows.pitch * 0.4).within(rows.font.size, 20.0));
        let mut draw_column = |title, x: f32, width: f32, number: fn(Progress) -> u64| {
            pen.centered(point(x, rows.header_y), pen.word(title), Font::SMALL, pen.theme.muted);
            for server in &frame.servers {
                let Some(progress) = leader.progress(server.id) else { continue };
                let text = number(progress).to_string();
                let font = if text.len() > 3 { rows.font } else { large };
                let at = point(x, rows.lane_of(server).center().y);
                pen.centered(at, &pen.fit(&text, font, width), font, pen.theme.ink);
            }
        };
        let next_x = right - self.match_width - self.next_width / 2.0;
        let match_x = right - self.match_width / 2.0;
        draw_column("stage-next", next_x, self.next_width, |it| it.next_index);
        draw_column("stage-match", match_x, self.match_width, |it| it.match_index);
    }
}

/// One line, set smaller if that is what it takes to fit.
fn draw_legend(pen: &mut Pen, rows: &Rows, legend: &[(Sign, &'static str)]) {
    const SIGN_WIDTH: f32 = 20.0;
    let count = legend.len() as f32;
    let text_width: f32 = legend.iter().map(|(_, key)| pen.width(pen.word(key), Font::SMALL)).sum();
    let scale = ((rows.body.w - count * (SIGN_WIDTH + 6.0)) / text_width).within(0.1, 1.0);
    let font = Font::plain(16.0 * scale);
    let spare = (rows.body.w - text_width * font.size / 16.0 - count * SIGN_WIDTH).max(0.0);
    let space = (spare / count).min(20.0);
    let muted = pen.theme.muted;
    let mut x = rows.body.x + (spare - space * count).min(rows.gutter);
    for &(sign, key) in legend {
        let square = Rect::new(x, rows.footer_y - 7.5, 15.0, 15.0);
        match sign {
            Sign::SolidCell => pen.rect(square, 3.0, Paint::fill(muted)),
            Sign::DashedCell => {
                pen.rect(square.inset(0.75, 0.75), 3.0, Paint::line(muted, 1.5).dashed())
            }
            Sign::Pointer => draw_next_mark(pen, point(x + 5.0, rows.footer_y), 17.0),
            Sign::Bar => pen.rect(square.inset(0.0, 5.5), 2.0, Paint::fill(pen.theme.ink)),
        }
        let word = pen.word(key);
        pen.text(point(x + SIGN_WIDTH, rows.footer_y), word, font, Align::Left, muted);
        x += SIGN_WIDTH + pen.width(word, font) + space;
    }
}
