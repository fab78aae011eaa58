//! Colours. The page's CSS takes its own from here.

use crate::Color;
use paxos_core::Ballot;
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
}

/// The shades of one term's colour.
#[derive(Clone, Copy)]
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

/// A colour that stands for a term.
#[derive(Clone, Copy)]
struct Hue {
    rgb: u32,
    /// Text on it must be black.
    is_light: bool,
    /// Its share in its tint on light paper. With one share for all, the blues would look alike.
    tint_share: f32,
}

const fn dark(rgb: u32, tint_share: f32) -> Hue {
    Hue { rgb, is_light: false, tint_share }
}

const fn light(rgb: u32, tint_share: f32) -> Hue {
    Hue { rgb, is_light: true, tint_share }
}

/// Terms take these in turn. They follow the colour-blind-safe sets of Okabe and Ito, and of Paul Tol.
const HUES: [Hue; 8] = [
    dark(0x0072B2, 0.13),
    dark(0xB85C00, 0.14),
    dark(0x007A5A, 0.20),
    dark(0x8E4585, 0.26),
    light(0x56B4E9, 0.39),
    light(0xE6C229, 0.33),
    dark(0x4B3CA7, 0.28),
    light(0xEE8899, 0.12),
];

/// The grey of term 0.
const NO_TERM: Hue = dark(0x687185, 0.14);

/// The term whose colour an epoch has. A later ballot has a higher number.
///
/// Ballots are spread over the hues so that the likeliest rivals differ: one server's successive
/// rounds, and the first and last of five servers.
pub fn color_number(epoch: Epoch) -> Term {
    // This exceeds every server's offset, and moves each round on by one hue.
    const ROUND_STRIDE: Term = 3 * HUES.len() as Term + 1;
    match epoch {
        Epoch::Term(term) => term,
        Epoch::Ballot(Ballot { round, server }) => {
            let offset = server + server / 5;
            Term::from(round.saturating_sub(1)) * ROUND_STRIDE + Term::from(offset)
        }
    }
}

const WHITE: Color = Color::hex(0xFFFFFF);
const BLACK: Color = Color::hex(0x10141C);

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
        let Hue { rgb, is_light, tint_share } = match term.checked_sub(1) {
            Some(nth) => HUES[(nth % HUES.len() as u64) as usize],
            None => NO_TERM,
        };
        let solid = Color::hex(rgb);
        if self.high_contrast {
            // One shade that stands out from the paper serves as fill and as line.
            let deep = solid.mix(self.ink, if self.dark == is_light { 0.35 } else { 0.6 });
            let tint = self.paper.mix(solid, 0.12);
            return TermColors { solid: deep, on_solid: self.paper, tint, deep };
        }
        let deep = match (self.dark, is_light) {
            (true, false) => solid.mix(WHITE, 0.5),
            (true, true) => solid.mix(WHITE, 0.15),
            (false, false) => solid.mix(BLACK, 0.15),
            (false, true) => solid.mix(BLACK, 0.53),
        };
        let tint = self.paper.mix(solid, if self.dark { 0.24 } else { tint_share });
        TermColors { solid, on_solid: if is_light { BLACK } else { WHITE }, tint, deep }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio, as WCAG defines it.
    fn contrast(a: Color, b: Color) -> f32 {
        let linear = |byte: u8| match f32::from(byte) / 255.0 {
            low @ ..0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        };
        let [a, b] = [a, b].map(|Color([r, g, b, _])| {
            0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05
        });
        (a / b).max(b / a)
    }

    /// Entries that are not yet committed show their term by its tint.
    #[test]
    fn no_two_terms_have_nearly_the_same_tint() {
        for theme in [Theme::LIGHT, Theme::DARK] {
            let tints: Vec<_> = (1..=8).map(|term| theme.term(term).tint).collect();
            for (nth, a) in tints.iter().enumerate() {
                for b in &tints[..nth] {
                    let gap: u32 = a.0.iter().zip(b.0).map(|(a, b)| u32::from(a.abs_diff(b))).sum();
                    assert!(gap >= 20, "{a} and {b}");
                }
            }
        }
    }

    #[test]
    fn ballots_keep_their_order_and_likely_rivals_differ_in_colour() {
        let ballot = |round, server| Epoch::Ballot(Ballot { round, server });
        let all = (1..40).flat_map(|round| (1..=15).map(move |server| ballot(round, server)));
        let numbers: Vec<_> = [ballot(0, 0)].into_iter().chain(all).map(color_number).collect();
        assert!(numbers.is_sorted_by(|a, b| a < b));
        let color = |round, server| Theme::LIGHT.epoch(ballot(round, server)).solid;
        assert_ne!(color(1, 1), color(2, 1));
        assert_ne!(color(1, 1), color(1, 5));
    }

    /// No browser tool can see into the canvas.
    #[test]
    fn text_on_the_canvas_has_enough_contrast() {
        for (name, theme) in Theme::ALL {
            let mut pairs = Vec::new();
            for text in [theme.ink, theme.muted, theme.good, theme.bad] {
                pairs.extend([theme.paper, theme.card, theme.lane].map(|ground| (text, ground)));
            }
            for TermColors { solid, on_solid, tint, deep } in (0..=8).map(|it| theme.term(it)) {
                pairs.extend([(on_solid, solid), (deep, tint), (deep, theme.paper)]);
            }
            for (text, ground) in pairs {
                let least = if theme.high_contrast { 7.0 } else { 4.5 };
                assert!(contrast(text, ground) >= least, "{name}: {text} on {ground}");
            }
        }
    }
}
