//! How long a text takes to read.

use crate::Seconds;

/// No caption stays for less than this.
pub(crate) const SHORTEST_READING: Seconds = 1.5;
/// A Chinese character says about as much as this many letters.
const LETTERS_A_CHARACTER: f32 = 2.6;

/// The length of a text in letters, or in as many as would take equally long to read.
fn letters(text: &str) -> f32 {
    let is_chinese = |sign: char| ('\u{3400}'..='\u{9FFF}').contains(&sign);
    text.chars().map(|sign| if is_chinese(sign) { LETTERS_A_CHARACTER } else { 1.0 }).sum()
}

/// For a key moment's caption, which only says what the picture shows. That is about four words a
/// second, after the eye has found the text.
pub(crate) fn time_for_news(text: &str) -> Seconds {
    (0.6 + letters(text) / 22.0).max(SHORTEST_READING)
}

/// For a lesson's caption, which brings a new idea, and is read while the picture moves.
pub(crate) fn time_for_prose(text: &str) -> Seconds {
    2.0 + letters(text) / 15.0
}
