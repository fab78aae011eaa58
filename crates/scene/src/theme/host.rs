//! A theme made from the colours of the surrounding page.

use super::{TermColors, Theme};
use crate::Color;

/// The contrast that WCAG asks of text.
const READABLE: f32 = 4.5;
/// The contrast that it asks of a symbol.
const VISIBLE: f32 = 3.0;
const BLACK: Color = Color::hex(0x000000);
const WHITE: Color = Color::hex(0xFFFFFF);

impl Theme {
    /// The theme for a page with this background and text colour. The background is kept as it is.
    /// Any other colour is changed as far as it must be to be read there.
    pub fn host(paper: Color, text: Color) -> Self {
        // On a background of middle lightness, both light and dark text may do. The page chooses.
        let dark = if text.luminance() > paper.luminance() {
            WHITE.contrast(paper) >= READABLE
        } else {
            BLACK.contrast(paper) < READABLE
        };
        let (model, strongest, weakest) =
            if dark { (Self::DARK, WHITE, BLACK) } else { (Self::LIGHT, BLACK, WHITE) };

        // The terms' fills are made for the model's paper. On a coloured page, the rows and boxes
        // that they lie on come near to that.
        let is_calm = |color: Color| {
            let Color([red, green, blue, _]) = color;
            let is_greyish = red.max(green).max(blue) - red.min(green).min(blue) <= 80;
            is_greyish && color.contrast(weakest) <= model.lane.contrast(weakest) + 0.1
        };
        let lane = if is_calm(paper) {
            paper.mix(strongest, if dark { 0.08 } else { 0.05 })
        } else {
            shifted(paper, weakest, is_calm)
        };
        let card = if dark { lane } else { lane.mix(WHITE, 0.8) };

        let readable = |color: Color, also_on: &[Color]| {
            let grounds = [&[paper, card, lane], also_on].concat();
            shifted(color, strongest, |it| grounds.iter().all(|on| it.contrast(*on) >= READABLE))
        };
        let ink = readable(text, &model.terms.map(|colors| colors.tint));
        Self {
            paper,
            card,
            lane,
            line: shifted(paper, strongest, |line| line.contrast(paper) >= 1.6),
            muted: readable(ink.mix(paper, 0.3), &[]),
            ink,
            good: readable(model.good, &[]),
            bad: readable(model.bad, &[]),
            crown: shifted(model.crown, strongest, |crown| crown.contrast(paper) >= VISIBLE),
            terms: model.terms.map(|it| TermColors { deep: readable(it.deep, &[it.tint]), ..it }),
            ..model
        }
    }
}

/// The first colour on the way from one to another that passes a test, or else the last.
fn shifted(from: Color, to: Color, passes: impl Fn(Color) -> bool) -> Color {
    (0..50u8).map(|step| from.mix(to, f32::from(step) / 50.0)).find(|it| passes(*it)).unwrap_or(to)
}
