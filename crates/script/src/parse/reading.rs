//! Runs the parser over one line and reports what it took each part to be.

use super::scanner::Scanner;
use super::typed::plain_line;
use crate::{Error, Statement};
use std::ops::Range;

/// What the parser took a part of a line to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum TokenKind {
    /// A word of the language, such as `crash` or `pre-vote`.
    Keyword,
    /// A server or a client.
    Name,
    /// A number, or its unit.
    Number,
    /// The author's own words: a key, a value, a title or a caption.
    Text,
    /// An arrow, or another sign.
    Symbol,
    /// From a `#` to the end of the line.
    Comment,
}

/// A token as the scanner records it, with its place in the plain line.
pub(super) struct Lexeme {
    pub kind: TokenKind,
    pub bytes: Range<usize>,
}

/// A line as the parser read it.
pub(crate) struct Reading {
    /// Each token with its place, counted in characters. There are none from an error on.
    pub tokens: Vec<(TokenKind, Range<usize>)>,
    /// This is `Ok(None)` for a blank line or a comment.
    pub outcome: Result<Option<Statement>, Error>,
}

pub(crate) fn read_line(line: &str) -> Reading {
    let plain = plain_line(line);
    let mut scanner = Scanner::new(line, &plain, 1);
    scanner.lexemes = Some(Vec::new());

    let is_blank = scanner.at_end() || scanner.rest.starts_with('#');
    let outcome = if is_blank {
        Ok(None)
    } else {
        scanner.statement().and_then(|statement| scanner.end().map(|()| Some(statement)))
    };
    if !scanner.rest.is_empty() && (is_blank || scanner.at_end()) {
        scanner.skip(scanner.rest.len(), TokenKind::Comment);
    }

    // The plain line has as many characters as the typed one, but not as many bytes.
    let stop = scanner.offset();
    let mut tokens = Vec::new();
    let mut bytes_behind = 0;
    let mut chars_behind = 0;
    for Lexeme { kind, bytes } in scanner.lexemes.unwrap_or_default() {
        if bytes.start >= stop {
            break;
        }
        let start = chars_behind + plain[bytes_behind..bytes.start].chars().count();
        bytes_behind = bytes.end;
        chars_behind = start + plain[bytes].chars().count();
        tokens.push((kind, start..chars_behind));
    }
    Reading { tokens, outcome }
}
