//! The arrows of the Messages panel: where each goes, which are lit, and how one is drawn.

use super::emphasis::Emphasis;
use crate::cluster::Badge;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Paint, Point, Target};
use raftlab_run::{Envelope, Fate, Loss};

/// The opacity of an arrow outside the lit exchange. Thin lines must fade further than cells do.
const QUIET: f32 = 0.25;

pub(super) struct Arrow<'a> {
    pub envelope: &'a Envelope,
    pub start: Point,
    pub end: Point,
    /// A message with no fate is still in flight.
    pub fate: Option<Fate>,
    pub is_lit: bool,
}

/// Lights the messages that the caption speaks of, and the last one in each direction between any
/// two nodes that it speaks of. The arrows must be in the order in which they were sent.
pub(super) fn light(arrows: &mut [Arrow], emphasis: &Emphasis) {
    let mut lit_links = Vec::new();
    for arrow in arrows.iter_mut().rev() {
        let Envelope { id, from, to, .. } = *arrow.envelope;
        let is_latest = !lit_links.contains(&(from, to));
        arrow.is_lit = emphasis.has(Target::Message(id))
            || (is_latest && emphasis.has_node(from) && emphasis.has_node(to));
        if arrow.is_lit {
            lit_links.push((from, to));
        }
    }
}

impl Arrow<'_> {
    /// `quiet` is how far the arrows that are not lit have faded, from 0 to 1.
    pub fn opacity(&self, quiet: f32) -> f32 {
        if self.is_lit { 1.0 } else { 1.0 - (1.0 - QUIET) * quiet }
    }

    /// `pitch` is the distance from one node's line to the next.
    pub fn draw(&self, pen: &mut Pen, badge: &Badge, pitch: f32, quiet: f32) {
        let Self { start, end, fate, .. } = *self;
        let opacity = self.opacity(quiet);
        let color = badge.line_color(pen.theme).faded(opacity);
        let boost = if self.is_lit { 1.0 + 0.6 * quiet } else { 1.0 };
        let line = Paint::line(color, boost * if badge.quiet { 1.2 } else { 2.2 });
        let tip = match fate {
            None => start.lerp(end, 0.4),
            Some(Fate::Lost(Loss::ReceiverDown) | Fate::Delivered | Fate::Held) => end,
            // A lost message ends short of its receiver's line, but inside that receiver's lane.
            Some(Fate::Lost(_) | Fate::Unknown) => {
                end.lerp(start, 0.3 * pitch / (end.y - start.y).abs().max(1.0))
            }
        };
        pen.path(&[start, tip], if badge.is_refusal() { line.dashed() } else { line });
        pen.circle(start, if badge.quiet { 2.5 } else { 4.0 }, Paint::fill(color));
        let size = if badge.quiet { 7.0 } else { 10.0 };
        if matches!(fate, Some(Fate::Lost(_))) {
            return pen.glyph(Glyph::Cross, tip, size, pen.theme.bad.faded(opacity));
        }
        let along = start.towards(end);
        let base = tip - along * (size * boost * 1.2);
        let aside = along.turned() * (size * boost * 0.5);
        pen.path(&[tip, base + aside, base - aside], Paint::fill(color));
    }
}
