//! Small pictures, drawn as paths so that they need no font.

use crate::geometry::point;
use crate::pen::Pen;
use crate::{Color, Paint, Point};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Glyph {
    Tick,
    Cross,
    Heart,
    Crown,
    /// A triangle that points right.
    Pointer,
}

impl Pen<'_> {
    /// Draws a glyph that reaches `size` from its centre.
    pub fn glyph(&mut self, glyph: Glyph, center: Point, size: f32, color: Color) {
        let line = Paint::line(color, size * 0.42);
        let fill = Paint::fill(color);
        // The coordinates below are in tenths of the size.
        let mut path = |points: &[(i8, i8)], paint| {
            let place = |&(x, y): &(i8, i8)| center + point(x.into(), y.into()) * (size / 10.0);
            self.path(&points.iter().map(place).collect::<Vec<_>>(), paint);
        };
        match glyph {
            Glyph::Tick => path(&[(-8, 1), (-3, 7), (8, -7)], line),
            Glyph::Cross => {
                path(&[(-7, -7), (7, 7)], line);
                path(&[(7, -7), (-7, 7)], line);
            }
            Glyph::Heart => path(
                &[
                    (0, 9),
                    (-9, 0),
                    (-10, -4),
                    (-8, -8),
                    (-4, -9),
                    (0, -5),
                    (4, -9),
                    (8, -8),
                    (10, -4),
                    (9, 0),
                ],
                fill,
            ),
            Glyph::Crown => {
                path(&[(-10, 6), (-10, -5), (-5, 0), (0, -7), (5, 0), (10, -5), (10, 6)], fill)
            }
            Glyph::Pointer => path(&[(-6, -10), (8, 0), (-6, 10)], fill),
        }
    }
}
