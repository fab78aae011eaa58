//! Lights what the caption speaks of, and quietens the rest.

use super::places::Places;
use super::route::Route;
use crate::pen::Pen;
use crate::{Color, Motion, Paint, Point, Rect, Shape, Target};
use raftlab_run::{Frame, Node};

/// How far a quiet shape fades into the paper.
const SHAPE_FADE: f32 = 0.55;
/// Text fades less, so that the back row can still read it. So does a solid fill, which would
/// otherwise pass for a tint.
const TEXT_FADE: f32 = 0.22;
/// The width of the glow round a lit thing.
const GLOW: f32 = 7.0;

/// How a thing stands to the focus.
#[derive(Clone, Copy)]
pub(super) struct Emphasis {
    is_lit: bool,
    /// How far the focus has taken hold, from 0 to 1.
    strength: f32,
}

impl Emphasis {
    pub fn of(motion: &Motion, target: Target) -> Self {
        Self::new(motion, motion.focus.contains(&target))
    }

    pub fn new(motion: &Motion, is_lit: bool) -> Self {
        Self { is_lit, strength: motion.quiet }
    }

    /// Call before drawing the thing, with its outline.
    pub fn glow(self, pen: &mut Pen, rect: Rect, radius: f32) {
        if self.is_lit && self.strength > 0.0 {
            let paint = Paint::fill(pen.theme.crown).faded(self.glow_opacity(pen));
            pen.rect(rect.inset(-GLOW, -GLOW), radius + GLOW, paint);
        }
    }

    /// Puts a glow along a line, below the shapes from `first_shape` on.
    pub fn glow_along(self, pen: &mut Pen, first_shape: usize, corners: &[Point]) {
        if self.is_lit && self.strength > 0.0 {
            let paint = Paint::line(pen.theme.crown, 1.5 * GLOW).faded(self.glow_opacity(pen));
            pen.shapes.insert(first_shape, Shape::Path { points: corners.to_vec(), paint });
        }
    }

    fn glow_opacity(self, pen: &Pen) -> f32 {
        self.strength * if pen.theme.dark { 0.6 } else { 0.45 }
    }

    /// Call after drawing the thing, with the number of shapes that there were before it.
    pub fn quieten(self, pen: &mut Pen, first_shape: usize, fades_little: bool) {
        if self.is_lit || self.strength <= 0.0 {
            return;
        }
        let paper = pen.theme.paper;
        let strength = self.strength * if pen.theme.high_contrast { 0.6 } else { 1.0 };
        let fade = |color: &mut Color, share: f32| {
            let opacity = color.0[3];
            *color = color.mix(paper, share * strength);
            color.0[3] = opacity;
        };
        let shape_fade = if fades_little { TEXT_FADE } else { SHAPE_FADE };
        for shape in &mut pen.shapes[first_shape..] {
            match shape {
                Shape::Text { color, .. } => fade(color, TEXT_FADE),
                Shape::Box { paint, .. }
                | Shape::Circle { paint, .. }
                | Shape::Arc { paint, .. }
                | Shape::Path { paint, .. } => {
                    let stroke = paint.stroke.as_mut().map(|stroke| &mut stroke.color);
                    paint.fill.iter_mut().chain(stroke).for_each(|color| fade(color, shape_fade));
                }
                Shape::Clip(_) => {}
            }
        }
    }
}

/// Lights the links that are in focus, and those of the messages that are.
pub(super) fn draw_links(pen: &mut Pen, places: &Places, frame: &Frame, motion: &Motion) {
    if motion.quiet <= 0.0 {
        return;
    }
    let ends = motion.focus.iter().filter_map(|target| match *target {
        Target::Link(a, b) => {
            frame.find_server(a).and(frame.find_server(b)).map(|_| (a.into(), b.into()))
        }
        Target::Message(id) => frame.messages.get(id).map(|it| (it.from, it.to)),
        _ => None,
    });
    let mut links: Vec<(Node, Node)> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
    links.sort_unstable();
    links.dedup();
    let opacity = Emphasis::new(motion, true).glow_opacity(pen);
    // Many wide bands would hide one another.
    let width = if links.len() > 4 { 4.0 } else { GLOW };
    for (a, b) in links.into_iter().filter(|(a, b)| a != b) {
        let paint = Paint::line(pen.theme.crown, width).faded(opacity);
        pen.path(&Route::new(places, a, b).points(), paint);
    }
}
