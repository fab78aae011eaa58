//! Pieces that many sentences share.

use raftlab_words::{Numeric, Phrase, phrase};
use std::fmt::Display;

/// The most characters of a user's text in a sentence, so that a caption keeps to two lines.
const LONGEST_QUOTE: usize = 32;

/// "entry 3", or "entries 3–5".
pub(crate) fn entries<Number: Numeric + PartialEq>(first: Number, last: Number) -> Phrase {
    if first == last {
        phrase!("entries-one", index = first)
    } else {
        phrase!("entries-many", first = first, last = last)
    }
}

/// A user's text, cut short with an ellipsis if it is long.
pub(crate) fn brief(text: &impl Display) -> String {
    let text = text.to_string();
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text,
    }
}
