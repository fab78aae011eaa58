//! Cuts bytes into lines of text, whatever their encoding and however they arrive.

use std::borrow::Cow;
use std::mem;
use std::rc::Rc;

/// The rest of a longer line is dropped, so that one line cannot fill the memory.
const LONGEST_LINE: usize = 32 << 20;
/// How many bytes are kept from the start and from the end of a long line, to show it.
const KEPT_HEAD: usize = 320;
const KEPT_TAIL: usize = 160;
const ESCAPE: char = '\u{1b}';

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

/// The lines of one file.
#[derive(Default)]
pub struct Lines {
    encoding: Option<Encoding>,
    /// Bytes that cannot be decoded before more have come.
    undecoded: Vec<u8>,
    /// The unfinished line, in UTF-8.
    line: Vec<u8>,
    /// In a file that has line feeds, a carriage return alone ends no line.
    has_line_feeds: bool,
}

impl Lines {
    /// Hands over each line that these bytes finish.
    pub fn feed<E>(
        &mut self,
        bytes: &[u8],
        take: &mut impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.encoding == Some(Encoding::Utf8) {
            return self.split(bytes, take);
        }
        self.undecoded.extend_from_slice(bytes);
        let encoding = match (self.encoding, &self.undecoded[..]) {
            (Some(encoding), _) => encoding,
            (None, [] | [_]) => return Ok(()),
            (None, [0xff, 0xfe, ..] | [1..=0x7f, 0, ..]) => Encoding::Utf16Little,
            (None, [0xfe, 0xff, ..] | [0, 1..=0x7f, ..]) => Encoding::Utf16Big,
            (None, _) => Encoding::Utf8,
        };
        self.encoding = Some(encoding);
        let decoded = match encoding {
            Encoding::Utf8 => mem::take(&mut self.undecoded),
            Encoding::Utf16Little => self.decode_utf16(u16::from_le_bytes),
            Encoding::Utf16Big => self.decode_utf16(u16::from_be_bytes),
        };
        self.split(&decoded, take)
    }

    /// The last line, if no line break ends it.
    pub fn finish(self) -> String {
        clean(&self.line).into_owned()
    }

    fn decode_utf16(&mut self, unit_of: fn([u8; 2]) -> u16) -> Vec<u8> {
        let pairs = self.undecoded.chunks_exact(2);
        let mut units: Vec<_> = pairs.map(|pair| unit_of([pair[0], pair[1]])).collect();
        // The first half of a surrogate pair waits for the second.
        units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
        self.undecoded.drain(..2 * units.len());
        String::from_utf16_lossy(&units).into_bytes()
    }

    fn split<E>(
        &mut self,
        mut bytes: &[u8],
        take: &mut impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        while let (false, [byte, rest @ ..]) = (self.has_line_feeds, bytes) {
            if *byte == b'\n' {
                self.has_line_feeds = true;
                break;
            }
            if *byte != b'\r' && self.line.last() == Some(&b'\r') {
                self.end_line(take)?;
            }
            self.extend_line(&[*byte]);
            bytes = rest;
        }
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.extend_line(piece);
            if piece.ends_with(b"\n") {
                self.end_line(take)?;
            }
        }
        Ok(())
    }

    fn extend_line(&mut self, bytes: &[u8]) {
        let room = LONGEST_LINE - self.line.len();
        self.line.extend_from_slice(&bytes[..bytes.len().min(room)]);
    }

    fn end_line<E>(&mut self, take: &mut impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        let outcome = take(&clean(&self.line));
        self.line.clear();
        outcome
    }
}

/// Drops the line break, a byte order mark, colour codes, and the zeros of UTF-16 that was appended
/// to a file of another encoding.
fn clean(line: &[u8]) -> Cow<'_, str> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii_end();
    let text = str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::Borrowed);
    if !text.contains(ESCAPE) && !text.contains('\0') {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().filter(|&character| character != '\0');
    while let Some(character) = characters.next() {
        if character != ESCAPE {
            plain.push(character);
        } else if let Some('[' | '(') = characters.next() {
            characters.find(|character| ('@'..='~').contains(character));
        }
    }
    plain.truncate(plain.trim_end().len());
    Cow::Owned(plain)
}

/// A line as it is kept. The middle of a long one is mostly entries, and its ends say what it is.
pub fn shortened(text: &str) -> Rc<str> {
    if text.len() <= KEPT_HEAD + KEPT_TAIL {
        return text.into();
    }
    let boundary = |from: usize| (from..).find(|&at| text.is_char_boundary(at)).unwrap_or(from);
    let head = &text[..boundary(KEPT_HEAD)];
    let tail = &text[boundary(text.len() - KEPT_TAIL)..];
    format!("{head} … {tail}").into()
}
