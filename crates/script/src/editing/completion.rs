//! The words that can stand at the caret.

use super::{TokenKind, utf16_len};
use crate::parse::plain;
use crate::parse::reading::read_line;
use crate::{Standing, completions};

/// What to offer at the caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestions {
    /// Where in the line the word at the caret begins. A suggestion replaces it.
    pub from: usize,
    /// The words that could stand there, in the order in which the parser looks for them.
    pub words: Vec<&'static str>,
}

/// Suggests how to go on with `typed`, which is a line up to the caret. A word that is already
/// complete gets no suggestions.
pub fn suggest(typed: &str) -> Suggestions {
    let before = typed.trim_end_matches(|c| plain(c).is_ascii_alphanumeric() || plain(c) == '-');
    let begun: String =
        typed[before.len()..].chars().map(|c| plain(c).to_ascii_lowercase()).collect();

    let mut candidates = completions(before);
    // `leader` can stand for any server. Offered unasked, it would look like the only choice.
    let leader = Standing::Leader.name();
    if !begun.is_empty() && is_name_after(before, leader) {
        candidates.push(leader);
    }

    let mut words = Vec::new();
    for word in candidates {
        if word.starts_with(&begun) && !words.contains(&word) && is_allowed_after(before, word) {
            words.push(word);
        }
    }
    if words.contains(&begun.as_str()) {
        words.clear();
    }
    Suggestions { from: utf16_len(before), words }
}

fn is_name_after(before: &str, word: &str) -> bool {
    let start = before.chars().count();
    let last = read_line(&format!("{before}{word}")).tokens.pop();
    last == Some((TokenKind::Name, start..start + word.len()))
}

/// The parser looks for some keywords only to refuse them, such as `say` after `left`.
fn is_allowed_after(before: &str, word: &str) -> bool {
    match read_line(&format!("{before}{word}")).outcome {
        Ok(_) => true,
        Err(error) => error.column as usize > before.chars().count() + 1,
    }
}
