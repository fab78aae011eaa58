//! What a painter has to be able to draw.

use crate::{Point, Rect};
use std::fmt;

/// Red, green, blue and opacity. Prints as CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub [u8; 4]);

impl Color {
    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self((rgb << 8 | 0xFF).to_be_bytes())
    }

    /// The colour at a share of the way to another.
    pub fn mix(self, other: Self, share: f32) -> Self {
        let channel =
            |at: usize| f32::from(self.0[at]) * (1.0 - share) + f32::from(other.0[at]) * share;
        Self(std::array::from_fn(|at| (channel(at) + 0.5) as u8))
    }

    /// Its red, green and blue as amounts of light, from 0 to 1.
    pub fn linear(self) -> [f32; 3] {
        std::array::from_fn(|at| match f32::from(self.0[at]) / 255.0 {
            low @ ..0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        })
    }

    /// How bright it looks, from 0 to 1.
    pub fn luminance(self) -> f32 {
        let [red, green, blue] = self.linear();
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// The contrast ratio with another colour, from 1 to 21, as WCAG defines it.
    pub fn contrast(self, other: Self) -> f32 {
        let ratio = (self.luminance() + 0.05) / (other.luminance() + 0.05);
        ratio.max(1.0 / ratio)
    }

    /// The colour with its opacity multiplied by a factor.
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

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    /// Its colour.
    pub color: Color,
    /// Its thickness.
    pub width: f32,
    /// It has the dashes of [`Self::DASH`].
    pub dashed: bool,
}

impl Stroke {
    /// The length of a dash and of a gap.
    pub const DASH: [f32; 2] = [5.0, 4.0];
}

/// How a shape is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Paint {
    /// The colour of its inside.
    pub fill: Option<Color>,
    /// Its outline.
    pub stroke: Option<Stroke>,
}

impl Paint {
    /// A fill with no outline.
    pub fn fill(color: Color) -> Self {
        Self { fill: Some(color), stroke: None }
    }

    /// An outline with no fill.
    pub fn line(color: Color, width: f32) -> Self {
        Self::default().edge(color, width)
    }

    /// The same paint with this outline.
    pub fn edge(self, color: Color, width: f32) -> Self {
        Self { stroke: Some(Stroke { color, width, dashed: false }), ..self }
    }

    /// The same paint with its outline dashed.
    pub fn dashed(self) -> Self {
        Self { stroke: self.stroke.map(|stroke| Stroke { dashed: true, ..stroke }), ..self }
    }

    /// The same paint with its opacity multiplied by a factor.
    pub fn faded(self, opacity: f32) -> Self {
        Self {
            fill: self.fill.map(|color| color.faded(opacity)),
            stroke: self.stroke.map(|it| Stroke { color: it.color.faded(opacity), ..it }),
        }
    }
}

/// The size and weight of a text. The painter chooses the typeface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    /// The height of an em.
    pub size: f32,
    /// It is bold, and not regular.
    pub bold: bool,
}

impl Font {
    /// The smallest font that the back row of a lecture hall can read.
    pub const SMALL: Self = Self::plain(16.0);

    /// A regular font.
    pub const fn plain(size: f32) -> Self {
        Self { size, bold: false }
    }

    /// A bold font.
    pub const fn bold(size: f32) -> Self {
        Self { size, bold: true }
    }

    /// How far below a text's middle its baseline lies.
    pub fn baseline(self) -> f32 {
        self.size * 0.35
    }
}

/// Which part of a text stands at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// Its start.
    Left,
    /// Its middle.
    Center,
    /// Its end.
    Right,
}

/// Measures text as a painter will set it.
pub trait Measure {
    /// The width of a text on one line.
    fn width(&self, text: &str, font: Font) -> f32;
}

/// Something to paint. Solid lines have round ends and corners.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A rectangle with rounded corners.
    Box {
        /// Its outline.
        rect: Rect,
        /// The radius of its corners.
        radius: f32,
        /// How it is drawn.
        paint: Paint,
    },
    /// A circle.
    Circle {
        /// Its centre.
        center: Point,
        /// Its radius.
        radius: f32,
        /// How it is drawn.
        paint: Paint,
    },
    /// A part of a circle, clockwise from the top.
    Arc {
        /// The circle's centre.
        center: Point,
        /// The circle's radius.
        radius: f32,
        /// How much of a full turn it covers, from 0 to 1.
        share: f32,
        /// How it is drawn.
        paint: Paint,
    },
    /// Straight lines from point to point. A filled path is closed.
    Path {
        /// Its corners.
        points: Vec<Point>,
        /// How it is drawn.
        paint: Paint,
    },
    /// One line of text.
    Text {
        /// Its position, which is level with the middle of the letters.
        at: Point,
        /// What it says.
        text: String,
        /// Its size and weight.
        font: Font,
        /// Which part of it stands at `at`.
        align: Align,
        /// Its colour.
        color: Color,
    },
    /// The shapes up to the next `Clip(None)` show only inside this rectangle.
    Clip(Option<Rect>),
}
