//! The line below a panel that explains its signs. In a narrow panel it wraps.

use super::cells::hatch;
use super::log_grid::draw_next_mark;
use crate::geometry::point;
use crate::pen::Pen;
use crate::{Align, Font, Paint, Point, Rect};
use raftlab_run::Frame;
use raftlab_script::Protocol;

const LINE_HEIGHT: f32 = 21.0;
const SIGN_WIDTH: f32 = 20.0;
/// The room between two items.
const SPACE: f32 = 14.0;

/// What stands before an item's words.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    None,
    SolidCell,
    DashedCell,
    HatchedCell,
    Pointer,
    Bar,
}

const RAFT: [(Sign, &str); 5] = [
    (Sign::None, "legend-term"),
    (Sign::SolidCell, "legend-committed"),
    (Sign::DashedCell, "legend-uncommitted"),
    (Sign::Pointer, "legend-next"),
    (Sign::Bar, "legend-match"),
];

/// A trace gives neither `nextIndex` nor `matchIndex`, only the messages that follow from them.
const TRACE: [(Sign, &str); 6] = [
    RAFT[0],
    RAFT[1],
    RAFT[2],
    (Sign::HatchedCell, "legend-inferred"),
    (Sign::Pointer, "legend-sentFrom"),
    (Sign::Bar, "legend-acknowledged"),
];

const PAXOS: [(Sign, &str); 5] = [
    (Sign::None, "legend-proposal"),
    (Sign::SolidCell, "legend-chosen"),
    (Sign::DashedCell, "stage-accepted"),
    (Sign::Pointer, "legend-firstUnchosen"),
    (Sign::Bar, "stage-applied"),
];

/// How many items of either list are about cells, and not about the marks between them.
const ABOUT_CELLS: usize = 3;

struct Item {
    sign: Sign,
    words: &'static str,
    /// Where it starts, measured from the start of the first line.
    offset: Point,
}

/// The legend of the logs or of the acceptors' table, laid out.
#[derive(Default)]
pub(super) struct Legend {
    items: Vec<Item>,
    /// The width of the longest line.
    width: f32,
}

impl Legend {
    pub fn new(pen: &Pen, frame: &Frame, room: f32) -> Self {
        let items: &[_] = match frame.protocol() {
            Protocol::Raft if frame.traced.is_some() => &TRACE,
            // A lone server has no followers to keep marks for.
            Protocol::Raft if frame.cluster_size() == 1 => &RAFT[..ABOUT_CELLS],
            Protocol::Raft => &RAFT,
            Protocol::Paxos => &PAXOS[..ABOUT_CELLS],
            Protocol::MultiPaxos => &PAXOS,
        };
        let mut legend = Self::default();
        let mut offset = point(0.0, 0.0);
        for &(sign, key) in items {
            let words = pen.word(key);
            let width = sign.width() + pen.width(words, Font::SMALL);
            if offset.x > 0.0 && offset.x + width > room {
                offset = point(0.0, offset.y + LINE_HEIGHT);
            }
            legend.items.push(Item { sign, words, offset });
            legend.width = legend.width.max(offset.x + width);
            offset.x += width + SPACE;
        }
        legend
    }

    /// The height of all lines but the first, for which every panel leaves room.
    pub fn extra_height(&self) -> f32 {
        self.items.last().map_or(0.0, |item| item.offset.y)
    }

    /// Draws it against the right edge of `lanes` if it is wider than they are.
    pub fn draw(&self, pen: &mut Pen, lanes: Rect, first_line: f32) {
        let start = point(lanes.x.min(lanes.right() - self.width), first_line);
        for item in &self.items {
            let at = start + item.offset;
            item.sign.draw(pen, at);
            let words_at = at + point(item.sign.width(), 0.0);
            pen.text(words_at, item.words, Font::SMALL, Align::Left, pen.theme.muted);
        }
    }
}

impl Sign {
    fn width(self) -> f32 {
        if self == Self::None { 0.0 } else { SIGN_WIDTH }
    }

    fn draw(self, pen: &mut Pen, at: Point) {
        let muted = pen.theme.muted;
        let square = Rect::new(at.x, at.y - 7.5, 15.0, 15.0);
        match self {
            Self::None => {}
            Self::SolidCell => pen.rect(square, 3.0, Paint::fill(muted)),
            Self::DashedCell => {
                pen.rect(square.inset(0.75, 0.75), 3.0, Paint::line(muted, 1.5).dashed())
            }
            Self::HatchedCell => {
                pen.rect(square.inset(0.75, 0.75), 3.0, Paint::line(muted, 1.0));
                hatch(pen, square.inset(1.5, 1.5), 6.0, muted);
            }
            Self::Pointer => draw_next_mark(pen, at + point(5.0, 0.0), 17.0, 1.0),
            Self::Bar => pen.rect(square.inset(0.0, 5.5), 2.0, Paint::fill(pen.theme.ink)),
        }
    }
}
