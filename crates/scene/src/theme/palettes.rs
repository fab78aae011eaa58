//! The shades of each hue, on each kind of paper.
//!
//! Readers who confuse red with green, or blue with yellow, must still tell any two hues apart, as
//! fills and as tints. So hues that they would confuse also differ in lightness. The tests in
//! `crates/player/tests/colors.rs` measure that, and the contrast of text.

use super::{HUE_COUNT, TermColors};
use crate::Color;

/// The grey of term 0, and then each hue.
pub(super) type Palette = [TermColors; HUE_COUNT + 1];

const fn shades(solid: u32, on_solid: u32, tint: u32, deep: u32) -> TermColors {
    TermColors {
        solid: Color::hex(solid),
        on_solid: Color::hex(on_solid),
        tint: Color::hex(tint),
        deep: Color::hex(deep),
    }
}

/// For light paper.
pub(super) const ON_LIGHT: Palette = [
    shades(0x687185, 0xFFFFFF, 0xE6E7E7, 0x565E70), // grey
    shades(0x0E77CB, 0xFFFFFF, 0xC6E1FF, 0x0262AB), // blue
    shades(0xAC4302, 0xFFFFFF, 0xFFE0C5, 0xAC4302), // orange
    shades(0x076D57, 0xFFFFFF, 0x9FDBAE, 0x03624E), // green
    shades(0x672784, 0xFFFFFF, 0xE3BED6, 0x672784), // purple
    shades(0xECC807, 0x10141C, 0xF2F994, 0x7F6B04), // yellow
    shades(0x2BBEC1, 0x10141C, 0xBBFFFE, 0x05797B), // cyan
    shades(0x770020, 0xFFFFFF, 0xFB99B3, 0x770020), // pink
    shades(0xB58AFF, 0x10141C, 0xC5C4FF, 0x6839A7), // violet
    shades(0x8A9100, 0x10141C, 0xBAC460, 0x4A4E00), // lime
    shades(0xE48C80, 0x10141C, 0xFFBD99, 0x8A3B33), // brown
];

/// For dark paper.
pub(super) const ON_DARK: Palette = [
    shades(0x687185, 0xFFFFFF, 0x282D37, 0xB4B8C2), // grey
    shades(0x4395EE, 0x10141C, 0x083265, 0x50A1FB), // blue
    shades(0xF29C2D, 0x10141C, 0x543200, 0xF29C2D), // orange
    shades(0x21D49F, 0x10141C, 0x00654F, 0x47EBB4), // green
    shades(0x8E4EAD, 0xFFFFFF, 0x3A1044, 0xC07FE2), // purple
    shades(0xF6E112, 0x10141C, 0x6B5100, 0xF6E112), // yellow
    shades(0x37FBFF, 0x10141C, 0x034C5B, 0x37FBFF), // cyan
    shades(0xC17E9B, 0x10141C, 0x571225, 0xCB87A3), // pink
    shades(0xC2B1FF, 0x10141C, 0x5B4886, 0xCDC0FF), // violet
    shades(0x699158, 0x10141C, 0x282901, 0x83AC72), // lime
    shades(0xE4560A, 0x10141C, 0x762F30, 0xFF9D78), // brown
];

/// For white paper, with high contrast.
pub(super) const ON_WHITE: Palette = [
    shades(0x434956, 0xFFFFFF, 0xEDEEF0, 0x2A2D35), // grey
    shades(0x0252BB, 0xFFFFFF, 0xC6E1FF, 0x024094), // blue
    shades(0x5D3728, 0xFFFFFF, 0xFFE0C5, 0x5D3728), // orange
    shades(0x245F4E, 0xFFFFFF, 0x9FDBAE, 0x024334), // green
    shades(0x99168B, 0xFFFFFF, 0xE3BED6, 0x69005E), // purple
    shades(0x705300, 0xFFFFFF, 0xF2F994, 0x624904), // yellow
    shades(0x004554, 0xFFFFFF, 0xBBFFFE, 0x004554), // cyan
    shades(0x580035, 0xFFFFFF, 0xFB99B3, 0x560034), // pink
    shades(0x1E006D, 0xFFFFFF, 0xC5C4FF, 0x1E006D), // violet
    shades(0x313400, 0xFFFFFF, 0xBAC460, 0x2E3001), // lime
    shades(0x3C170F, 0xFFFFFF, 0xFFBD99, 0x3C170F), // brown
];

/// For black paper, with high contrast.
pub(super) const ON_BLACK: Palette = [
    shades(0xC3C6CE, 0x000000, 0x1C1C1C, 0xC3C6CE), // grey
    shades(0x019EFF, 0x000000, 0x044A87, 0xD0E8FF), // blue
    shades(0xD1861A, 0x000000, 0x3B2100, 0xF0A443), // orange
    shades(0x01DFB7, 0x000000, 0x04483A, 0x33EFC7), // green
    shades(0xAB8BBA, 0x000000, 0x2B003F, 0xBD9DCD), // purple
    shades(0xEBC901, 0x000000, 0x584802, 0xFFE472), // yellow
    shades(0xA5FEFB, 0x000000, 0x002D35, 0xA5FEFB), // cyan
    shades(0xFF5E83, 0x000000, 0x782852, 0xFED6DB), // pink
    shades(0xC6BEFF, 0x000000, 0x432169, 0xC6BEFF), // violet
    shades(0xD9FE4C, 0x000000, 0x273D00, 0xD9FE4C), // lime
    shades(0xFFA27D, 0x000000, 0x3A0004, 0xFFA27D), // brown
];
