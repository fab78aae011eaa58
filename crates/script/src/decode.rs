//! A file's bytes to text.

use crate::parse::lines;
use crate::{Error, ErrorKind};
use raftlab_words::phrase;

/// Reads UTF-8, or UTF-16 with a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => {
                Err(unreadable_after(&String::from_utf8_lossy(&bytes[..error.valid_up_to()])))
            }
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| unreadable_after(&text))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(unreadable_after(&text)) }
}

fn unreadable_after(good: &str) -> Error {
    let (line, last) = (1..).zip(lines(good)).last().unwrap_or((1, ""));
    let column = last.chars().count() as u32 + 1;
    Error { line, column, kind: ErrorKind::BadInput, cause: phrase!("error.encoding") }
}
