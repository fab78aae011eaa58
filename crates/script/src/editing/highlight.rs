//! The colours of a line, and the place of an error.

use super::{Span, TokenKind, lines_with_offsets, utf16_len};
use crate::parse::reading::read_line;

/// A part of a line that has one colour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What the parser took it to be.
    pub kind: TokenKind,
    /// Its place in the line.
    pub span: Span,
}

/// How to show one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// The tokens from left to right. The part of the line from an error on has none.
    pub tokens: Vec<Token>,
    /// Whether the line starts a step of a lesson.
    pub starts_step: bool,
}

/// Reads one line, which may be unfinished or faulty.
pub fn highlight(line: &str) -> Highlight {
    let reading = read_line(line);
    let mut offsets = vec![0];
    for c in line.chars() {
        offsets.push(offsets[offsets.len() - 1] + c.len_utf16());
    }
    let tokens = reading.tokens.into_iter();
    Highlight {
        tokens: tokens
            .map(|(kind, chars)| Token { kind, span: offsets[chars.start]..offsets[chars.end] })
            .collect(),
        starts_step: matches!(reading.outcome, Ok(Some(statement)) if statement.starts_step()),
    }
}

/// What to underline for an [`Error`](crate::Error) at this line and column: the word there, or
/// the whole line if the error is that something is missing at its end.
pub fn error_span(text: &str, line: u32, column: u32) -> Span {
    let Some((offset, line)) = lines_with_offsets(text).take(line.max(1) as usize).last() else {
        return 0..0;
    };
    let column = column.saturating_sub(1) as usize;
    let start = line.char_indices().nth(column).map_or(line.len(), |(at, _)| at);
    let word = line[start..].split(char::is_whitespace).next().unwrap_or_default();
    if word.is_empty() {
        return offset..offset + utf16_len(line.trim_end());
    }
    let from = offset + utf16_len(&line[..start]);
    from..from + utf16_len(word)
}
