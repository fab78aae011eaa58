//! Colours. The page's CSS takes its own from here.

mod host;
mod hues;
mod palettes;

pub use hues::{HUE_COUNT, Hues, color_number};

use crate::Color;
use palettes::Palette;
use raft_core::Term;
use raftlab_run::Epoch;

/// The colours of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    /// The paper is dark, and the ink light.
    pub dark: bool,
    /// It is meant for weak eyes and washed-out projectors.
    pub high_contrast: bool,
    /// The background.
    pub paper: Color,
    /// The fill of boxes that lie on the paper.
    pub card: Color,
    /// The fill of a panel's rows.
    pub lane: Color,
    /// Links and faint outlines.
    pub line: Color,
    /// Text of lesser importance.
    pub muted: Color,
    /// Text and strong outlines.
    pub ink: Color,
    /// Success.
    pub good: Color,
    /// Refusals, cuts and violations.
    pub bad: Color,
    /// The leader's crown, and the outline of whatever is lit.
    pub crown: Color,
    /// Which hue each term has.
    pub hues: Hues,
    /// The shades of those hues.
    pub(crate) terms: Palette,
}

/// The shades of one term's colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TermColors {
    /// The fill of a leader or of a committed entry.
    pub solid: Color,
    /// Text on that fill.
    pub on_solid: Color,
    /// The fill of a follower or of an uncommitted entry.
    pub tint: Color,
    /// Lines and text on the paper or on the tint.
    pub deep: Color,
}

const WHITE: Color = Color::hex(0xFFFFFF);

impl Theme {
    /// The default theme.
    pub const LIGHT: Self = Self {
        dark: false,
        high_contrast: false,
        paper: Color::hex(0xFBFAF7),
        card: WHITE,
        lane: Color::hex(0xF2F1ED),
        line: Color::hex(0xD3D6DD),
        muted: Color::hex(0x566074),
        ink: Color::hex(0x1B2130),
        good: Color::hex(0x007552),
        bad: Color::hex(0xC22B26),
        crown: Color::hex(0xE5A500),
        hues: Hues::IN_TURN,
        terms: palettes::ON_LIGHT,
    };

    /// Light on dark.
    pub const DARK: Self = Self {
        dark: true,
        high_contrast: false,
        paper: Color::hex(0x14171F),
        card: Color::hex(0x1E2330),
        lane: Color::hex(0x1F242F),
        line: Color::hex(0x3C4456),
        muted: Color::hex(0xA7B0C2),
        ink: Color::hex(0xF1F3F8),
        good: Color::hex(0x4FD1A1),
        bad: Color::hex(0xFF8078),
        crown: Color::hex(0xF2BB2E),
        hues: Hues::IN_TURN,
        terms: palettes::ON_DARK,
    };

    /// Black on white.
    pub const HIGH_CONTRAST: Self = Self {
        dark: false,
        high_contrast: true,
        paper: WHITE,
        card: WHITE,
        lane: Color::hex(0xEBEBEB),
        line: Color::hex(0x949494),
        muted: Color::hex(0x262626),
        ink: Color::hex(0x000000),
        good: Color::hex(0x00553A),
        bad: Color::hex(0x9E0000),
        crown: Color::hex(0x9C6B00),
        hues: Hues::IN_TURN,
        terms: palettes::ON_WHITE,
    };

    /// White on black.
    pub const HIGH_CONTRAST_DARK: Self = Self {
        dark: true,
        high_contrast: true,
        paper: Color::hex(0x000000),
        card: Color::hex(0x000000),
        lane: Color::hex(0x1C1C1C),
        line: Color::hex(0x5E5E5E),
        muted: Color::hex(0xE6E6E6),
        ink: WHITE,
        good: Color::hex(0x66F0BE),
        bad: Color::hex(0xFFA39D),
        crown: Color::hex(0xFFD23F),
        hues: Hues::IN_TURN,
        terms: palettes::ON_BLACK,
    };

    /// Every theme, with its name.
    pub const ALL: [(&str, &Self); 4] = [
        ("light", &Self::LIGHT),
        ("dark", &Self::DARK),
        ("high-contrast", &Self::HIGH_CONTRAST),
        ("high-contrast-dark", &Self::HIGH_CONTRAST_DARK),
    ];

    /// The theme with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.into_iter().find(|(known, _)| *known == name).map(|(_, theme)| theme)
    }

    /// The colours of a term or a ballot.
    pub fn epoch(&self, epoch: Epoch) -> TermColors {
        self.term(color_number(epoch))
    }

    /// The colours of a term.
    pub fn term(&self, term: Term) -> TermColors {
        self.terms[if term == 0 { 0 } else { 1 + self.hues.of(term) }]
    }

    /// The same theme with another choice of hues.
    pub fn with_hues(&self, hues: &Hues) -> Self {
        Self { hues: *hues, ..*self }
    }
}
