//! A message as it is drawn in the cluster: its badge, with the words set and measured.

use super::badges::Badge;
use crate::pen::Pen;
use crate::{Font, Point, Rect};

/// A badge with its words set.
#[derive(Clone)]
pub(super) struct Pill {
    pub badge: Badge,
    text: String,
    pub font: Font,
    pub size: Point,
}

impl Pill {
    /// The pill for `count` messages that say the same.
    pub fn new(pen: &Pen, badge: Badge, font_size: f32, count: usize) -> Self {
        let font = Font { size: font_size, bold: !badge.quiet };
        let mut text = badge.text(pen, font);
        if count > 1 {
            text = format!("{text} ×{count}");
        }
        let margins = font_size * if badge.glyph.is_some() { 2.2 } else { 1.15 };
        let size = Point { x: pen.width(&text, font) + margins, y: font_size * 1.7 };
        Self { badge, text, font, size }
    }

    /// How far it is from its centre, in the direction of a unit vector, to the point that is `gap`
    /// clear of it.
    pub fn reach(&self, along: Point, gap: f32) -> f32 {
        let radius = self.size.y / 2.0 + gap;
        let straight = ((self.size.x - self.size.y) / 2.0).max(0.0);
        if straight * along.y.abs() > radius * along.x.abs() {
            return radius / along.y.abs();
        }
        straight * along.x.abs() + (radius.powi(2) - (straight * along.y).powi(2)).max(0.0).sqrt()
    }

    pub fn draw(&self, pen: &mut Pen, rect: Rect, opacity: f32) {
        let ink = self.badge.ink.faded(opacity);
        pen.rect(rect, rect.h, self.badge.paint.faded(opacity));
        let mut center = rect.center();
        if let Some(glyph) = self.badge.glyph {
            let size = self.font.size;
            pen.glyph(glyph, Point { x: rect.x + 0.95 * size, ..center }, 0.4 * size, ink);
            center.x += 0.52 * size;
        }
        pen.centered(center, &self.text, self.font, ink);
    }
}
