//! What a painter has to be able to draw.

use crate::{Point, Rect};
use std::fmt;

/// Red, green, blue and opacity. Prints as CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub [u8; 4]);

impl Color {
    pub const fn hex(rgb: u32) -> Self {
        Self((rgb << 8 | 0xFF).to_be_bytes())
    }

    /// `share` of the way to `other`.
    pub fn mix(self, other: Self, share: f32) -> Self {
        let channel =
            |at: usize| f32::from(self.0[at]) * (1.0 - share) + f32::from(other.0[at]) * share;
        Self(std::array::from_fn(|at| (channel(at) + 0.5) as u8))
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [r, g, b, a] = self.0;
        Self([r, g, b, (f32::from(a) * opacity) as u8])
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:08x}", u32::from_be_bytes(self.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub color: Color,
    pub width: f32,
    pub dashed: bool,
}

impl Stroke {
    /// The length of a dash and of a gap.
    pub const DASH: [f32; 2] = [5.0, 4.0];
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Paint {
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn fill(color: Color) -> Self {
        Self { fill: Some(color), stroke: None }
    }

    pub fn line(color: Color, width: f32) -> Self {
        Self::default().edge(color, width)
    }

    pub fn edge(self, color: Color, width: f32) -> Self {
        Self { stroke: Some(Stroke { color, width, dashed: false }), ..self }
    }

    pub fn dashed(self) -> Self {
        Self { stroke: self.stroke.map(|stroke| Stroke { dashed: true, ..stroke }), ..self }
    }

    pub fn faded(self, opacity: f32) -> Self {
        Self {
            fill: self.fill.map(|color| color.faded(opacity)),
            stroke: self.stroke.map(|it| Stroke { color: it.color.faded(opacity), ..it }),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f32,
    pub bold: bool,
}

impl Font {
    /// The smallest that the back row can read.
    pub const SMALL: Self = Self::plain(16.0);

    pub const fn plain(size: f32) -> Self {
        Self { size, bold: false }
    }

    pub const fn bold(size: f32) -> Self {
        Self { size, bold: true }
    }

    /// How far below a text's middle its baseline lies.
    pub fn baseline(self) -> f32 {
        self.size * 0.35
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Center,
    Right,
}

pub trait Measure {
    fn width(&self, text: &str, font: Font) -> f32;
}

/// Solid lines have round ends and corners.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Box {
        rect: Rect,
        radius: f32,
        paint: Paint,
    },
    Circle {
        center: Point,
        radius: f32,
        paint: Paint,
    },
    /// Clockwise from the top, for `share` of a turn.
    Arc {
        center: Point,
        radius: f32,
        share: f32,
        paint: Paint,
    },
    /// Closed if it is filled.
    Path {
        points: Vec<Point>,
        paint: Paint,
    },
    /// `at` is level with the middle of the text.
    Text {
        at: Point,
        text: String,
        font: Font,
        align: Align,
        color: Color,
    },
    /// What follows, up to the next `Clip`, shows only inside this.
    Clip(Option<Rect>),
}
