//! The Logs panel: the grid of entries, with its headings and the leader's numbers.

use super::log_grid::{Grid, LogWindow};
use super::rows::Rows;
use crate::geometry::point;
use crate::motion::LogMarks;
use crate::pen::Pen;
use crate::{Align, Font, Motion, Shape, Target, Within};
use raftlab_run::{Frame, Server};
use raftlab_script::Protocol;
use raftlab_words::phrase;

/// How the panel speaks of one protocol's logs.
struct Vocabulary {
    index: &'static str,
    /// A leader keeps `nextIndex` and `matchIndex`, which get columns of their own.
    has_progress: bool,
}

impl Vocabulary {
    fn of(frame: &Frame) -> Self {
        match frame.protocol() {
            // A lone server has no followers to keep marks for, and a trace does not give the numbers.
            Protocol::Raft => Self {
                index: "stage-index",
                has_progress: frame.cluster_size() > 1 && frame.traced.is_none(),
            },
            Protocol::Paxos | Protocol::MultiPaxos => {
                Self { index: "stage-slot", has_progress: false }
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
        rows.draw_lane_of(pen, frame, server);
    }
    let corner = point(grid.area.x - 10.0, rows.header_y);
    pen.text(corner, pen.word(vocabulary.index), Font::SMALL, Align::Right, pen.theme.muted);

    pen.shapes.push(Shape::Clip(Some(grid.clip())));
    grid.draw_indexes(pen, frame);
    for server in &frame.servers {
        grid.draw_log(pen, frame, server, &motion.servers[server.id.slot()]);
    }
    pen.shapes.push(Shape::Clip(None));

    if let Some((columns, leader)) = columns.zip(frame.newest_leader()) {
        columns.draw(pen, rows, frame, motion, leader);
    }
    grid.draw_scrollbar(pen);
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

    fn draw(&self, pen: &mut Pen, rows: &Rows, frame: &Frame, motion: &Motion, leader: &Server) {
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
        let mut draw_column = |title, x: f32, width: f32, number: fn(LogMarks) -> u64| {
            pen.centered(point(x, rows.header_y), pen.word(title), Font::SMALL, pen.theme.muted);
            for server in &frame.servers {
                let Some(marks) = motion.servers[server.id.slot()].marks(frame, server) else {
                    continue;
                };
                let text = number(marks).to_string();
                let font = if text.len() > 3 { rows.font } else { large };
                let at = point(x, rows.lane_of(server).center().y);
                let color = pen.theme.ink.faded(rows.emphasis.of_name(server.id));
                pen.centered(at, &pen.fit(&text, font, width), font, color);
            }
        };
        let next_x = right - self.match_width - self.next_width / 2.0;
        let match_x = right - self.match_width / 2.0;
        draw_column("stage-next", next_x, self.next_width, |it| it.next);
        draw_column("stage-match", match_x, self.match_width, |it| it.matched);
    }
}
