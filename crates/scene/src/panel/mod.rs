//! The panel beside the cluster: which one to draw, and what stands below it.

mod acceptors;
mod arrows;
mod cells;
mod counts;
mod diagram;
mod emphasis;
mod events;
mod legend;
mod log_grid;
mod logs;
mod members;
mod operations;
mod rows;
mod stores;

use crate::pen::Pen;
use crate::{Font, Panel, Rect, View};
use emphasis::Emphasis;
use legend::Legend;
use raftlab_run::protocol::Feature;
use raftlab_run::{Frame, describe};
use rows::{HEADER_HEIGHT, Rows};

pub use log_grid::LogWindow;

/// What a panel's area holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Logs,
    Stores,
    Operations,
    /// A protocol that agrees on one value has this table in place of logs, stores and clients.
    Acceptors,
    Diagram,
    Events,
    /// The page fills the area.
    Nothing,
}

impl Content {
    fn of(panel: Panel, frame: &Frame) -> Self {
        let has_log = describe(frame.protocol()).has(Feature::Log);
        match panel {
            Panel::Logs | Panel::Why | Panel::Inspect | Panel::Network if has_log => Self::Logs,
            Panel::Logs | Panel::Why | Panel::Inspect | Panel::Network => Self::Acceptors,
            Panel::Stores | Panel::Clients if !has_log => Self::Acceptors,
            Panel::Stores => Self::Stores,
            Panel::Clients => Self::Operations,
            Panel::Messages => Self::Diagram,
            Panel::Events => Self::Events,
            Panel::Settings
            | Panel::Rules
            | Panel::Break
            | Panel::Members
            | Panel::Elections
            | Panel::Report
            | Panel::Cluster => Self::Nothing,
        }
    }

    fn row_count(self, frame: &Frame) -> usize {
        match self {
            Self::Operations => frame.clients.len().max(1),
            Self::Diagram => frame.nodes().count(),
            _ => frame.servers.len(),
        }
    }
}

/// How far a panel moves for each event when it is panned, if it shows past events.
pub fn event_pitch(panel: Panel) -> Option<f32> {
    match panel {
        Panel::Messages => Some(diagram::STEP),
        Panel::Events => Some(events::ROW_HEIGHT),
        _ => None,
    }
}

/// The height that a panel needs where room is short.
pub(crate) fn compact_height(panel: Panel, frame: &Frame) -> f32 {
    let content = Content::of(panel, frame);
    let count = content.row_count(frame) as f32;
    let rows = match content {
        Content::Acceptors => 32.0 * count + acceptors::VERDICT_HEIGHT,
        Content::Operations => 56.0 * count + 24.0,
        Content::Diagram => 48.0 * count,
        _ => {
            let least = if frame.counts.is_some() { 0.0 } else { 126.0 };
            (32.0 * count).max(least) + members::height(frame)
        }
    };
    HEADER_HEIGHT + 14.0 + rows + counts::height(frame)
}

/// An area in which the Messages or Events panel shows the journal's last few hundred events.
pub(crate) fn journal_area(panel: Panel, view: View) -> Rect {
    let nodes = view.frame.nodes().count() as f32;
    let (width, height) = if panel == Panel::Events {
        let rows = events::last_lines(view.journal, view.frame, 500).len() + 2;
        (140.0 * (nodes + 1.0), events::ROW_HEIGHT * rows as f32)
    } else {
        (diagram::full_width(view.journal, 8000.0), 72.0 * (nodes + 1.0))
    };
    Rect::new(0.0, 0.0, width.max(720.0).ceil(), height)
}

/// Draws the pen's panel. Returns the part of the logs in view, which is empty for other panels.
pub(crate) fn draw(pen: &mut Pen, area: Rect, view: View) -> LogWindow {
    let View { frame, motion, journal } = view;
    let panel = pen.look.panel;
    let content = Content::of(panel, frame);
    let mut area = without_margins(pen, area);

    // Each footer takes its height from the bottom of the area, if enough is left above it.
    let mut footer = |height: f32, draw: fn(&mut Pen, Rect, &Frame)| {
        if height > 0.0 && area.h > 2.0 * height + 60.0 {
            area.h -= height;
            draw(pen, Rect { y: area.bottom(), h: height, ..area }, frame);
        }
    };
    if panel.is_drawn() {
        footer(counts::height(frame), counts::draw);
    }
    if matches!(panel, Panel::Logs | Panel::Stores) {
        footer(members::height(frame), members::draw);
    }
    if content == Content::Acceptors {
        footer(acceptors::VERDICT_HEIGHT, acceptors::draw_verdict);
    }
    let has_legend = matches!(content, Content::Logs | Content::Acceptors) && !pen.compact;
    let legend = if has_legend { Legend::new(pen, frame, area.w) } else { Legend::default() };
    area.h -= legend.extra_height();

    let rows = Rows::new(pen, area, content.row_count(frame), frame, Emphasis::new(motion));
    legend.draw(pen, rows.lanes(), rows.footer_y);
    match content {
        Content::Logs => return logs::draw(pen, &rows, frame, motion),
        Content::Stores => stores::draw(pen, &rows, frame),
        Content::Operations => operations::draw(pen, &rows, frame),
        Content::Acceptors => acceptors::draw(pen, &rows, frame),
        Content::Diagram => diagram::draw(pen, &rows, frame, journal),
        Content::Events => events::draw(pen, area, frame, journal),
        Content::Nothing => {}
    }
    LogWindow::default()
}

fn without_margins(pen: &Pen, area: Rect) -> Rect {
    let right = if area.w < 560.0 {
        12.0
    } else if pen.compact && pen.look.panel.is_drawn() {
        20.0
    } else {
        28.0
    };
    // Beside the cluster, the cluster's own margin does most of the work.
    let left = if area.x > 0.0 && !pen.compact { 8.0 } else { right };
    Rect { x: area.x + left, w: (area.w - left - right).max(0.0), ..area }
}

/// Says why a panel is empty.
fn draw_notice(pen: &mut Pen, area: Rect, key: &'static str) {
    let font = Font::plain(18.0);
    pen.centered(area.center(), &pen.fit(pen.word(key), font, area.w), font, pen.theme.muted);
}
