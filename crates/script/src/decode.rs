//! Turns a file's bytes into text, whichever encoding an editor has saved it in.

use crate::parse::lines;
use crate::{Error, ErrorKind, MAX_BYTES, windows_1252};
use raftlab_words::{Phrase, phrase};

/// Reads UTF-8 and UTF-16, with a byte-order mark or without, and Windows-1252.
///
/// # Errors
/// If the file is too large, is damaged, or seems to be in another encoding. The error points at
/// the first character that cannot be read.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(too_large());
    }
    // A script begins with an ASCII character. That has one zero byte in UTF-16, and three in
    // UTF-32, which is refused.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(unreadable_after("")),
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8_or_windows_1252(bytes),
    }
}

fn utf8_or_windows_1252(bytes: &[u8]) -> Result<String, Error> {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if valid.len() == bytes.len() {
        return Ok(valid.to_owned());
    }
    // Other encodings hardly ever form a three-byte character of UTF-8 by chance. A file that has
    // one is UTF-8 that has been damaged, or joined to another file.
    if valid.contains(|c: char| c.len_utf8() >= 3) {
        return Err(unreadable_after(valid));
    }
    windows_1252::decode(bytes).map_err(|good| error_after(&good, phrase!("error-codePage")))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, leftover) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| unreadable_after(&text))?);
    }
    if leftover.is_empty() { Ok(text) } else { Err(unreadable_after(&text)) }
}

pub(crate) fn too_large() -> Error {
    error_after("", phrase!("open-large", most = MAX_BYTES / 1_000_000))
}

fn unreadable_after(good: &str) -> Error {
    error_after(good, phrase!("error-encoding"))
}

/// An error at the character that follows `good`, which is the text read so far.
fn error_after(good: &str, cause: Phrase) -> Error {
    let (line, last) = (1..).zip(lines(good)).last().unwrap_or((1, ""));
    Error { line, column: last.chars().count() as u32 + 1, kind: ErrorKind::BadInput, cause }
}
