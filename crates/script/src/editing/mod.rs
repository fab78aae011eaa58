//! What an editor needs to know about a script's text, so that it needs no grammar of its own.
//!
//! - [`highlight`], [`suggest`] and [`error_span`] serve the text field.
//! - [`follow`] and [`insert_caption`] write a run's statements into the author's text.
//! - [`initial_logs`] and [`paint_log`] read and write `state` lines for a grid of cells.
//!
//! Every answer comes from running the parser, so a new statement needs no change here. Offsets
//! count UTF-16 code units, as JavaScript's strings do. A text of several lines must have `\n` for
//! its line endings, which [`normalize`] sees to.

mod brushes;
mod completion;
mod highlight;
mod logs;
mod manuscript;
mod outline;

pub use crate::parse::reading::TokenKind;
pub use completion::{Suggestions, suggest};
pub use highlight::{Highlight, Token, error_span, highlight};
pub use logs::{Brush, InitialLog, initial_logs, initial_protocol, paint_log};
pub use manuscript::{
    Captioned, Cursor, Followed, as_written, follow, insert_caption, same_actions,
};
pub use outline::{name_of, statement_offsets, step_at};

use crate::parse::reading::read_line;
use crate::{Statement, lines, parse};

/// A part of a text, in UTF-16 code units.
pub type Span = std::ops::Range<usize>;

/// The same text with `\n` wherever the parser ends a line, and with no byte order mark.
pub fn normalize(text: &str) -> String {
    lines(text).collect::<Vec<_>>().join("\n")
}

fn utf16_len(text: &str) -> usize {
    text.encode_utf16().count()
}

/// Each line with the offset at which it starts.
fn lines_with_offsets(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |next, line| {
        let offset = *next;
        *next += utf16_len(line) + 1;
        Some((offset, line))
    })
}

/// The statement on a line, unless the line is blank, a comment or faulty.
fn statement_on(line: &str) -> Option<Statement> {
    parse(line).ok()?.pop().map(|line| line.statement)
}

/// The comment that a line ends with, from its `#` on.
fn comment_on(line: &str) -> Option<&str> {
    let (kind, chars) = read_line(line).tokens.pop()?;
    let (start, _) = line.char_indices().nth(chars.start)?;
    (kind == TokenKind::Comment).then(|| line[start..].trim_end())
}
