//! Words, symbols and quoted text within one line.

use super::reading::{Lexeme, TokenKind};
use super::typed::{closing_quotes, ends_line, is_letter};
use crate::{Error, ErrorKind, Who};
use raftlab_words::{Phrase, phrase};
use std::cell::Cell;

pub(super) type Parsed<T> = Result<T, Error>;

const MAX_PROSE_CHARS: usize = 2000;

/// Reads from left to right. It always stands on the next thing to read, never on a space.
pub(super) struct Scanner<'a> {
    /// The line as it was typed, from which users' own text is taken, and in plain signs.
    typed: &'a str,
    text: &'a str,
    /// One place in both: in the plain line, and in the typed.
    level: Cell<(usize, usize)>,
    line: u32,
    pub rest: &'a str,
    pub names: Vec<(Who, u32)>,
    /// For completion: the keywords that were looked for at the end of the line.
    pub tried: Option<Vec<&'static str>>,
    /// For highlighting: what has been taken so far.
    pub taken: Option<Vec<Lexeme>>,
    pub value_column: Option<u32>,
}

/// The length of its first `count` characters.
fn bytes_in(text: &str, count: usize) -> usize {
    text.char_indices().nth(count).map_or(text.len(), |(at, _)| at)
}

fn starts_comment(text: &str) -> bool {
    text.as_bytes().first() == Some(&b'#') && text[1..].starts_with(char::is_whitespace)
}

impl<'a> Scanner<'a> {
    pub fn new(typed: &'a str, text: &'a str, line: u32) -> Self {
        let text = text.trim_end();
        Self {
            typed,
            text,
            level: Cell::default(),
            line,
            rest: text.trim_start(),
            names: Vec::new(),
            value_column: None,
            tried: None,
            taken: None,
        }
    }

    /// How many bytes of the plain line lie behind.
    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Moves past a token of that many bytes, and the spaces after it.
    pub fn skip(&mut self, bytes: usize, kind: TokenKind) {
        let start = self.offset();
        if let Some(taken) = &mut self.taken {
            // The parser may have gone back to read these bytes as something else.
            taken.truncate(taken.partition_point(|lexeme| lexeme.bytes.start < start));
            taken.push(Lexeme { kind, bytes: start..start + bytes });
        }
        let rest = &self.rest[bytes..];
        self.rest = if self.is_ascii() { rest.trim_ascii_start() } else { rest.trim_start() };
    }

    pub fn column(&self) -> u32 {
        self.column_of(self.rest)
    }

    pub fn column_of(&self, rest: &str) -> u32 {
        let before = self.text.len() - rest.len();
        1 + if self.is_ascii() { before } else { self.text[..before].chars().count() } as u32
    }

    pub fn at_end(&self) -> bool {
        matches!(self.rest.as_bytes(), [] | [b'#']) || starts_comment(self.rest)
    }

    pub fn end(&self) -> Parsed<()> {
        if self.at_end() { Ok(()) } else { Err(self.expected("expected.end")) }
    }

    pub fn error(&self, cause: Phrase) -> Error {
        self.error_at(self.rest, cause)
    }

    /// `rest` is an earlier value of [`Self::rest`].
    pub fn error_at(&self, rest: &str, cause: Phrase) -> Error {
        Error { line: self.line, column: self.column_of(rest), kind: ErrorKind::BadInput, cause }
    }

    pub fn expected(&self, what: &'static str) -> Error {
        let cause = if self.at_end() {
            phrase!("error.missing")
        } else {
            let token = self.typed_rest().chars().take_while(|c| !c.is_whitespace());
            phrase!("error.found", found = token.take(40).collect::<String>())
        };
        self.error(cause.with("what", phrase!(what)))
    }

    /// Explains why the next word is none of `known`.
    pub fn unknown(&self, what: &'static str, known: &[&str]) -> Error {
        let word = self.word().chars().take(40).collect::<String>().to_ascii_lowercase();
        let mut error = self.expected(what);
        let tolerance = (word.chars().count() / 3).clamp(1, 3);
        let nearest = known.iter().map(|known| (strsim::osa_distance(known, &word), known)).min();
        if let Some((_, meant)) = nearest.filter(|&(distance, _)| distance <= tolerance) {
            error.cause = phrase!("error.meant", meant = meant).with("cause", error.cause);
        }
        error
    }

    /// The next letters, digits and inner hyphens, without taking them.
    pub fn word(&self) -> &'a str {
        let bytes = self.rest.as_bytes();
        let mut end =
            bytes.iter().take_while(|it| it.is_ascii_alphanumeric() || **it == b'-').count();
        if !self.is_ascii() {
            let stop = self.rest.find(|c: char| !is_letter(c) && !c.is_ascii_digit() && c != '-');
            end = stop.unwrap_or(bytes.len());
        }
        while end > 0 && bytes[end - 1] == b'-' {
            end -= 1;
        }
        &self.rest[..end]
    }

    /// Takes the next word if it is one of these, in any letter case.
    pub fn one_of(&mut self, keywords: &[&'static str]) -> Option<&'static str> {
        if let Some(tried) = self.tried.as_mut().filter(|_| self.rest.is_empty()) {
            tried.extend_from_slice(keywords);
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

    pub fn keyword(&mut self, keyword: &'static str) -> bool {
        self.one_of(&[keyword]).is_some()
    }

    /// Takes a symbol in any of its spellings, the longest of which must come first.
    pub fn symbol(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.skip(spelling.len(), TokenKind::Symbol)).is_some()
    }

    /// What is left, as it was typed.
    fn typed_rest(&self) -> &'a str {
        if self.is_ascii() {
            return self.rest;
        }
        // On from where it was last asked, or a long line would be walked again for each value.
        let here = self.text.len() - self.rest.len();
        let (plain, typed) = Some(self.level.get()).filter(|it| it.0 <= here).unwrap_or((0, 0));
        let typed = typed + bytes_in(&self.typed[typed..], self.text[plain..here].chars().count());
        self.level.set((here, typed));
        &self.typed[typed..]
    }

    /// Then the plain line is the typed one itself.
    fn is_ascii(&self) -> bool {
        self.typed.as_ptr() == self.text.as_ptr()
    }

    /// Takes that many bytes of what is left, and returns them as they were typed.
    fn take(&mut self, bytes: usize) -> &'a str {
        let (typed, plain) = (self.typed_rest(), &self.rest[..bytes]);
        self.skip(bytes, TokenKind::Text);
        if self.is_ascii() { plain } else { &typed[..bytes_in(typed, plain.chars().count())] }
    }

    /// All that is left, `#` included.
    pub fn prose(&mut self) -> Parsed<String> {
        if self.rest.is_empty() {
            return Err(self.expected("expected.text"));
        }
        if self.rest.chars().count() > MAX_PROSE_CHARS {
            return Err(self.error(phrase!("error.longText", max = MAX_PROSE_CHARS)));
        }
        Ok(self.take(self.rest.len()).to_owned())
    }

    /// A key, value or name: in quotes, or up to the next space.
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
        if value.contains(|c: char| c.is_control() && c != '\t' || ends_line(c)) {
            return Err(self.error_at(start, phrase!("error.control")));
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
        Err(self.error(phrase!("error.quote")))
    }
}
