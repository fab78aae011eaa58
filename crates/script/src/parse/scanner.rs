//! Reads the words, symbols and quoted texts of one line.
//!
//! The scanner holds the line twice. Keywords and signs are looked for in the *plain* line, in which
//! look-alike characters have been replaced (see `typed.rs`). The author's own keys, values and
//! captions are taken from the *typed* line, so that they stay as they were written.
//!
//! Wherever a method takes `what`, that is the key of the text that names what was expected.

use super::reading::{Lexeme, TokenKind};
use super::typed::{closing_quotes, ends_line, is_letter};
use crate::{Error, ErrorKind, Who};
use raftlab_words::{Phrase, phrase};
use std::cell::Cell;

pub(super) type Parsed<T> = Result<T, Error>;

const MAX_PROSE_CHARS: usize = 2000;
/// An error quotes at most this much of a word.
const MAX_QUOTED_CHARS: usize = 40;
/// A word is taken for a misspelt keyword if it has at most one slip in this many characters.
const CHARS_PER_SLIP: usize = 3;
const MAX_SLIPS: usize = 3;

/// Reads from left to right. It always stands on the next thing to read, never on a space.
pub(super) struct Scanner<'a> {
    typed: &'a str,
    plain: &'a str,
    /// The place that was last looked up in both lines.
    aligned: Cell<Offsets>,
    line: u32,
    /// The part of the plain line that has not been read. Setting it to an earlier value goes back.
    pub rest: &'a str,
    /// The names read so far, each with the column of its first mention.
    pub names: Vec<(Who, u32)>,
    /// The column of a bare value for Basic Paxos, if one has been read.
    pub value_column: Option<u32>,
    /// If set, collects the keywords that are looked for at the end of the line, for suggestions.
    pub expected_keywords: Option<Vec<&'static str>>,
    /// If set, collects what has been read, for colouring it.
    pub lexemes: Option<Vec<Lexeme>>,
}

/// One place in both lines, in bytes.
#[derive(Clone, Copy, Default)]
struct Offsets {
    plain: usize,
    typed: usize,
}

/// How many bytes the first `count` characters of a text have.
fn bytes_in(text: &str, count: usize) -> usize {
    text.char_indices().nth(count).map_or(text.len(), |(at, _)| at)
}

fn starts_comment(text: &str) -> bool {
    text.as_bytes().first() == Some(&b'#') && text[1..].starts_with(char::is_whitespace)
}

impl<'a> Scanner<'a> {
    pub fn new(typed: &'a str, plain: &'a str, line: u32) -> Self {
        let plain = plain.trim_end();
        Self {
            typed,
            plain,
            aligned: Cell::default(),
            line,
            rest: plain.trim_start(),
            names: Vec::new(),
            value_column: None,
            expected_keywords: None,
            lexemes: None,
        }
    }

    /// How many bytes of the plain line have been read.
    pub fn offset(&self) -> usize {
        self.plain.len() - self.rest.len()
    }

    /// Moves past a token of that many bytes, and the spaces after it.
    pub fn skip(&mut self, bytes: usize, kind: TokenKind) {
        let start = self.offset();
        if let Some(lexemes) = &mut self.lexemes {
            // The parser may have gone back to read these bytes as something else.
            lexemes.truncate(lexemes.partition_point(|lexeme| lexeme.bytes.start < start));
            lexemes.push(Lexeme { kind, bytes: start..start + bytes });
        }
        let rest = &self.rest[bytes..];
        self.rest = if self.is_ascii() { rest.trim_ascii_start() } else { rest.trim_start() };
    }

    pub fn column(&self) -> u32 {
        self.column_of(self.rest)
    }

    /// The column at which `rest`, an earlier value of [`Self::rest`], begins.
    pub fn column_of(&self, rest: &str) -> u32 {
        let before = self.plain.len() - rest.len();
        let chars = if self.is_ascii() { before } else { self.plain[..before].chars().count() };
        chars as u32 + 1
    }

    /// Whether nothing is left but perhaps a comment.
    pub fn at_end(&self) -> bool {
        matches!(self.rest.as_bytes(), [] | [b'#']) || starts_comment(self.rest)
    }

    /// Fails unless the line has been read to its end.
    pub fn end(&self) -> Parsed<()> {
        if self.at_end() { Ok(()) } else { Err(self.expected("expected-end")) }
    }

    pub fn error(&self, cause: Phrase) -> Error {
        self.error_at(self.rest, cause)
    }

    /// An error at the place where `rest`, an earlier value of [`Self::rest`], begins.
    pub fn error_at(&self, rest: &str, cause: Phrase) -> Error {
        Error { line: self.line, column: self.column_of(rest), kind: ErrorKind::BadInput, cause }
    }

    /// An error that says what was expected here, and what was found instead.
    pub fn expected(&self, what: &'static str) -> Error {
        let cause = if self.at_end() {
            phrase!("error-missing")
        } else {
            let token = self.typed_rest().chars().take_while(|c| !c.is_whitespace());
            phrase!("error-found", found = token.take(MAX_QUOTED_CHARS).collect::<String>())
        };
        self.error(cause.with("what", phrase!(what)))
    }

    /// The same as [`Self::expected`], but it also suggests the one of `known` that was probably
    /// meant.
    pub fn unknown(&self, what: &'static str, known: &[&str]) -> Error {
        let word =
            self.word().chars().take(MAX_QUOTED_CHARS).collect::<String>().to_ascii_lowercase();
        let mut error = self.expected(what);
        let tolerance = (word.chars().count() / CHARS_PER_SLIP).clamp(1, MAX_SLIPS);
        let nearest = known.iter().map(|known| (strsim::osa_distance(known, &word), known)).min();
        if let Some((_, meant)) = nearest.filter(|&(distance, _)| distance <= tolerance) {
            error.cause = phrase!("error-meant", meant = meant).with("cause", error.cause);
        }
        error
    }

    /// The next letters, digits and inner hyphens, without taking them.
    pub fn word(&self) -> &'a str {
        let length = if self.is_ascii() {
            self.rest.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'-')
        } else {
            self.rest.find(|c: char| !is_letter(c) && !c.is_ascii_digit() && c != '-')
        };
        // A hyphen at the end belongs to an arrow, as in `S1->S2`.
        self.rest[..length.unwrap_or(self.rest.len())].trim_end_matches('-')
    }

    /// Takes the next word if it is one of these, in any letter case.
    pub fn one_of(&mut self, keywords: &[&'static str]) -> Option<&'static str> {
        if let Some(expected) = self.expected_keywords.as_mut().filter(|_| self.rest.is_empty()) {
            expected.extend_from_slice(keywords);
        }
        let word = self.word();
        let keyword =
            keywords.iter().find(|it| it.len() == word.len() && it.eq_ignore_ascii_case(word))?;
        self.skip(word.len(), TokenKind::Keyword);
        Some(keyword)
    }

    /// Takes the next word, which must be one of `names`, and returns its place among them.
    pub fn choice(&mut self, what: &'static str, names: &[&'static str]) -> Parsed<usize> {
        names.iter().position(|name| self.keyword(name)).ok_or_else(|| self.unknown(what, names))
    }

    /// Takes the next word, which must be one of these keywords.
    pub fn require(
        &mut self,
        what: &'static str,
        keywords: &[&'static str],
    ) -> Parsed<&'static str> {
        self.one_of(keywords).ok_or_else(|| self.unknown(what, keywords))
    }

    /// Takes the next word if it is this keyword, and tells whether it was.
    pub fn keyword(&mut self, keyword: &'static str) -> bool {
        self.one_of(&[keyword]).is_some()
    }

    /// Takes a symbol in any of its spellings, the longest of which must come first.
    pub fn symbol(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.skip(spelling.len(), TokenKind::Symbol)).is_some()
    }

    /// The part of the typed line that has not been read.
    fn typed_rest(&self) -> &'a str {
        if self.is_ascii() {
            return self.rest;
        }
        // Counting on from the last place keeps a line with many values from taking quadratic time.
        let here = self.offset();
        let last = Some(self.aligned.get()).filter(|last| last.plain <= here).unwrap_or_default();
        let chars_since = self.plain[last.plain..here].chars().count();
        let typed = last.typed + bytes_in(&self.typed[last.typed..], chars_since);
        self.aligned.set(Offsets { plain: here, typed });
        &self.typed[typed..]
    }

    /// Whether the line is all ASCII. Only then is the plain line the typed one itself, and not a
    /// copy.
    fn is_ascii(&self) -> bool {
        self.typed.as_ptr() == self.plain.as_ptr()
    }

    /// Takes that many bytes of what is left, and returns them as they were typed.
    fn take(&mut self, bytes: usize) -> &'a str {
        let typed = self.typed_rest();
        let plain = &self.rest[..bytes];
        self.skip(bytes, TokenKind::Text);
        if self.is_ascii() { plain } else { &typed[..bytes_in(typed, plain.chars().count())] }
    }

    /// Reads the rest of the line as a title or a caption, in which `#` begins no comment.
    pub fn prose(&mut self) -> Parsed<String> {
        if self.rest.is_empty() {
            return Err(self.expected("expected-text"));
        }
        if self.rest.chars().count() > MAX_PROSE_CHARS {
            return Err(self.error(phrase!("error-longText", max = MAX_PROSE_CHARS)));
        }
        Ok(self.take(self.rest.len()).to_owned())
    }

    /// Reads a key, a value or a name. It is either in quotes, or ends at the next space.
    pub fn value(&mut self, what: &'static str) -> Parsed<String> {
        if self.at_end() {
            return Err(self.expected(what));
        }
        let start = self.rest;
        let value = match self.typed_rest().chars().next().and_then(closing_quotes) {
            Some(closing) => self.quoted(closing)?,
            None => {
                let stop =
                    |&(at, c): &(usize, char)| c.is_whitespace() || starts_comment(&start[at..]);
                let length = start.char_indices().find(stop).map_or(start.len(), |(at, _)| at);
                self.take(length).to_owned()
            }
        };
        // A line break would split the line when the script is saved.
        if value.contains(|c: char| (c.is_control() && c != '\t') || ends_line(c)) {
            return Err(self.error_at(start, phrase!("error-control")));
        }
        Ok(value)
    }

    fn quoted(&mut self, closing: &[char]) -> Parsed<String> {
        let mut value = String::new();
        let mut chars = self.typed_rest().chars().enumerate().skip(1).peekable();
        while let Some((at, c)) = chars.next() {
            if closing.contains(&c) {
                self.skip(bytes_in(self.rest, at + 1), TokenKind::Text);
                return Ok(value);
            }
            let escaped = chars.next_if(|&(_, next)| c == '\\' && matches!(next, '"' | '\\'));
            value.push(escaped.map_or(c, |(_, next)| next));
        }
        Err(self.error(phrase!("error-quote")))
    }
}
