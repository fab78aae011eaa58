//! Points, rectangles, and numbers kept within bounds.

use std::ops::{Add, Mul, Sub};

/// Like `clamp`, but does not panic when a tiny box makes `least` greater than `most`.
pub trait Within {
    /// The number, raised to `least` and then lowered to `most`.
    fn within(self, least: Self, most: Self) -> Self;
}

impl Within for f32 {
    fn within(self, least: f32, most: f32) -> f32 {
        self.max(least).min(most)
    }
}

/// A point or a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance to the right.
    pub x: f32,
    /// The distance down.
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    /// The unit vector at a share of a turn, clockwise from the top.
    pub fn round(share: f32) -> Self {
        let (sin, cos) = (share * std::f32::consts::TAU).sin_cos();
        point(sin, -cos)
    }

    /// The dot product.
    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    /// The distance to another point.
    pub fn distance(self, other: Self) -> f32 {
        (self - other).dot(self - other).sqrt()
    }

    /// The unit vector towards another point.
    pub fn towards(self, other: Self) -> Self {
        (other - self) * (1.0 / self.distance(other).max(0.001))
    }

    /// The vector after a quarter turn clockwise.
    pub fn turned(self) -> Self {
        point(-self.y, self.x)
    }

    /// The point at a share of the way to another.
    pub fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    /// The distance to the nearest point of the segment from `a` to `b`.
    pub fn distance_to_segment(self, a: Self, b: Self) -> f32 {
        let share = (self - a).dot(b - a) / (b - a).dot(b - a).max(0.001);
        self.distance(a.lerp(b, share.within(0.0, 1.0)))
    }

    /// The share of the way to `end` at which the segment from `a` to `b` is crossed, if it is.
    pub fn crossing(self, end: Self, a: Self, b: Self) -> Option<f32> {
        // A corner that lies exactly on the way counts for just one of its two segments.
        let is_to_the_right = |at: Self| (end - self).turned().dot(at - self) > 0.0;
        if is_to_the_right(a) == is_to_the_right(b) {
            return None;
        }
        let across = (b - a).turned();
        Some(across.dot(a - self) / across.dot(end - self)).filter(|it| (0.0..=1.0).contains(it))
    }

    /// The corners of a line, with as many points between them as keep them at most `step` apart.
    pub fn along(corners: &[Self], step: f32) -> Vec<Self> {
        let mut points: Vec<_> = corners.first().copied().into_iter().collect();
        for ends in corners.windows(2) {
            let steps = (ends[0].distance(ends[1]) / step - 0.01).ceil() as u32;
            points.extend((1..=steps).map(|nth| ends[0].lerp(ends[1], nth as f32 / steps as f32)));
        }
        points
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// A rectangle with upright sides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// The width.
    pub w: f32,
    /// The height.
    pub h: f32,
}

impl Rect {
    /// The rectangle with this top left corner and size.
    pub const fn new(x: f32, y: f32, w: f32, h: f32) -> Self {
        Self { x, y, w, h }
    }

    /// The rectangle with this centre and size.
    pub fn around(center: Point, w: f32, h: f32) -> Self {
        Self::new(center.x - w / 2.0, center.y - h / 2.0, w, h)
    }

    /// The right edge.
    pub fn right(self) -> f32 {
        self.x + self.w
    }

    /// The bottom edge.
    pub fn bottom(self) -> f32 {
        self.y + self.h
    }

    /// The centre.
    pub fn center(self) -> Point {
        point(self.x + self.w / 2.0, self.y + self.h / 2.0)
    }

    /// The rectangle made smaller by `x` on the left and right, and by `y` above and below.
    pub fn inset(self, x: f32, y: f32) -> Self {
        Self::around(self.center(), (self.w - 2.0 * x).max(0.0), (self.h - 2.0 * y).max(0.0))
    }

    /// Whether a point is inside or on the edge.
    pub fn contains(self, at: Point) -> bool {
        (self.x..=self.right()).contains(&at.x) && (self.y..=self.bottom()).contains(&at.y)
    }

    /// Whether the two share more than an edge.
    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// Whether a line with these corners passes through it. Such a line crosses a diagonal.
    pub fn is_crossed_by(self, corners: &[Point]) -> bool {
        let diagonals = [(self.y, self.bottom()), (self.bottom(), self.y)]
            .map(|(from, to)| (point(self.x, from), point(self.right(), to)));
        let crosses = |ends: &[Point]| {
            diagonals.iter().any(|&(from, to)| from.crossing(to, ends[0], ends[1]).is_some())
        };
        corners.windows(2).any(crosses)
    }

    /// How far a point is from the rectangle. It is 0 for a point inside.
    pub fn distance(self, at: Point) -> f32 {
        self.nearest(at).distance(at)
    }

    /// The point in it that is nearest to `at`.
    pub fn nearest(self, at: Point) -> Point {
        point(at.x.max(self.x).min(self.right()), at.y.max(self.y).min(self.bottom()))
    }
}

#[test]
fn a_turn_goes_clockwise_from_the_top() {
    let quarters = [point(0.0, -1.0), point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0)];
    for (share, expected) in [0.0, 0.25, 0.5, 0.75].into_iter().zip(quarters) {
        assert!(Point::round(share).distance(expected) < 1e-5, "{share}");
    }
}
