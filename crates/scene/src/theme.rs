//! Colours. The page's CSS takes its own from here.

use crate::Color;
use raft_core::Term;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub dark: bool,
    pub paper: Color,
    /// Boxes that lie on the paper.
    pub card: Color,
    /// A log's row.
    pub lane: Color,
    pub line: Color,
    pub muted: Color,
    pub ink: Color,
    pub good: Color,
    pub bad: Color,
    pub crown: Color,
}

/// The shades of one term's colour.
#[derive(Clone, Copy)]
pub struct TermColors {
    pub solid: Color,
    pub on_solid: Color,
    pub tint: Color,
    /// For lines and text on the paper or the tint.
    pub deep: Color,
}

/// After the colour-blind-safe sets of Okabe and Ito, and of Paul Tol. `true` marks the light ones.
const TERMS: [(u32, bool); 8] = [
    (0x0072B2, false),
    (0xB85C00, false),
    (0x007A5A, false),
    (0x8E4585, false),
    (0x56B4E9, true),
    (0xE6C229, true),
    (0x4B3CA7, false),
    (0xEE8899, true),
];

const WHITE: Color = Color::hex(0xFFFFFF);
const BLACK: Color = Color::hex(0x10141C);

impl Theme {
    pub const LIGHT: Self = Self {
        dark: false,
        paper: Color::hex(0xFBFAF7),
        card: WHITE,
        lane: Color::hex(0xF2F1ED),
        line: Color::hex(0xD3D6DD),
        muted: Color::hex(0x566074),
        ink: Color::hex(0x1B2130),
        good: Color::hex(0x007552),
        bad: Color::hex(0xC22B26),
        crown: Color::hex(0xE5A500),
    };

    pub const DARK: Self = Self {
        dark: true,
        paper: Color::hex(0x14171F),
        card: Color::hex(0x1E2330),
        lane: Color::hex(0x1F242F),
        line: Color::hex(0x3C4456),
        muted: Color::hex(0xA7B0C2),
        ink: Color::hex(0xF1F3F8),
        good: Color::hex(0x4FD1A1),
        bad: Color::hex(0xFF8078),
        crown: Color::hex(0xF2BB2E),
    };

    pub fn term(&self, term: Term) -> TermColors {
        let (rgb, light) = match term.checked_sub(1) {
            Some(nth) => TERMS[(nth % TERMS.len() as u64) as usize],
            None => (0x687185, false),
        };
        let solid = Color::hex(rgb);
        let deep = match (self.dark, light) {
            (true, false) => solid.mix(WHITE, 0.5),
            (true, true) => solid.mix(WHITE, 0.15),
            (false, false) => solid.mix(BLACK, 0.15),
            (false, true) => solid.mix(BLACK, 0.48),
        };
        let tint = self.paper.mix(solid, if self.dark || light { 0.24 } else { 0.14 });
        TermColors { solid, on_solid: if light { BLACK } else { WHITE }, tint, deep }
    }
}
