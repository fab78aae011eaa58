//! Collects shapes and hit regions.

use crate::{Align, Color, Font, Layer, Look, Paint, Point, Rect, Shape, Target, Theme};
use raftlab_words::Phrase;

/// Draws in one look, and remembers what it has drawn.
pub(crate) struct Pen<'a> {
    pub look: Look<'a>,
    pub theme: &'a Theme,
    pub shapes: Vec<Shape>,
    pub regions: Vec<(Target, Rect)>,
    /// The things that [`Self::mark`] outlines in gold.
    pub lit: &'a [Target],
    /// Room is short, so legends are left out and the ring may be flatter.
    pub compact: bool,
}

impl<'a> Pen<'a> {
    pub fn new(look: Look<'a>) -> Self {
        Self {
            look,
            theme: look.theme,
            shapes: Vec::new(),
            regions: Vec::new(),
            lit: &[],
            compact: false,
        }
    }

    /// Takes the shapes drawn since the last layer.
    pub fn finish_layer(&mut self, area: Rect) -> Layer {
        Layer { area, shapes: std::mem::take(&mut self.shapes) }
    }

    pub fn rect(&mut self, rect: Rect, radius: f32, paint: Paint) {
        let radius = radius.min(rect.w / 2.0).min(rect.h / 2.0).max(0.0);
        self.shapes.push(Shape::Box { rect, radius, paint });
    }

    pub fn circle(&mut self, center: Point, radius: f32, paint: Paint) {
        self.shapes.push(Shape::Circle { center, radius: radius.max(0.0), paint });
    }

    pub fn path(&mut self, points: &[Point], paint: Paint) {
        self.shapes.push(Shape::Path { points: points.to_vec(), paint });
    }

    pub fn text(&mut self, at: Point, text: &str, font: Font, align: Align, color: Color) {
        if !text.is_empty() {
            self.shapes.push(Shape::Text { at, text: text.to_owned(), font, align, color });
        }
    }

    pub fn centered(&mut self, at: Point, text: &str, font: Font, color: Color) {
        self.text(at, text, font, Align::Center, color);
    }

    /// Draws a text from the left, shortened to `room`.
    pub fn line(&mut self, at: Point, text: &str, font: Font, room: f32, color: Color) {
        self.text(at, &self.fit(text, font, room), font, Align::Left, color);
    }

    /// Draws one of our own texts, or only its first clause if the whole does not fit.
    pub fn line_or_first_clause(
        &mut self,
        at: Point,
        key: &'static str,
        font: Font,
        room: f32,
        color: Color,
    ) {
        let whole = self.word(key);
        let clause = whole.split([':', '：', ',', '，']).next().unwrap_or(whole);
        self.text(at, &self.first_fit(&[whole, clause], font, room), font, Align::Left, color);
    }

    /// Outlines a thing if it is lit, or is the one being inspected.
    pub fn mark(&mut self, target: Target, rect: Rect, radius: f32) {
        if self.lit.contains(&target) {
            self.rect(rect.inset(-3.0, -3.0), radius + 3.0, Paint::line(self.theme.crown, 6.0));
        }
        if self.look.selected == Some(target) {
            self.rect(rect.inset(-4.0, -4.0), radius + 4.0, Paint::line(self.theme.ink, 2.5));
        }
    }

    pub fn word(&self, key: &'static str) -> &'static str {
        self.look.words.get(key)
    }

    pub fn say(&self, phrase: Phrase) -> String {
        self.look.words.say(&phrase)
    }

    pub fn width(&self, text: &str, font: Font) -> f32 {
        self.look.measure.width(text, font)
    }

    /// The text, shortened with an ellipsis if it is wider than `room`.
    pub fn fit(&self, text: &str, font: Font, room: f32) -> String {
        let mut left = room;
        let mut kept = 0;
        let ellipsis = self.width("…", font);
        for (at, c) in text.char_indices() {
            if left >= ellipsis {
                kept = at;
            }
            left -= self.width(c.encode_utf8(&mut [0; 4]), font);
            if left < -0.01 {
                return if room < ellipsis {
                    String::new()
                } else {
                    format!("{}…", &text[..kept])
                };
            }
        }
        text.to_owned()
    }

    /// The first wording that fits, or else the last, shortened.
    pub fn first_fit(&self, wordings: &[&str], font: Font, room: f32) -> String {
        let fitting = wordings.iter().find(|text| self.width(text, font) <= room);
        self.fit(fitting.or(wordings.last()).unwrap_or(&""), font, room)
    }
}
