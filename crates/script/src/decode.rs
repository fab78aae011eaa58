//! A file's bytes to text.

use crate::parse::lines;
use crate::{Error, ErrorKind, MAX_BYTES};
use raftlab_words::{Phrase, phrase};

/// Windows-1252 from 0x80 to 0x9F, with a space where it has nothing. The rest of it is as in Unicode.
const WINDOWS: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

/// Reads UTF-8 and UTF-16, with a byte-order mark or without, and Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(error_after("", phrase!("open.large", most = MAX_BYTES / 1_000_000)));
    }
    // Every script begins with a space, a `#` or a keyword, which in UTF-16 has a zero byte.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(unreadable_after("")),
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => match str::from_utf8(&bytes[..error.valid_up_to()]) {
                // It began as UTF-8, so it is damaged, or two files in one.
                Ok(good) if good.contains(|c| c > '\u{7FF}') => Err(unreadable_after(good)),
                _ => windows(bytes),
            },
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

fn windows(bytes: &[u8]) -> Result<String, Error> {
    let has = |letters: &[u8]| bytes.iter().any(|byte| letters.contains(&(byte | 0x20)));
    let (nordic, acute) = (has(b"\xE5\xE6"), has(b"\xED\xFD"));
    let mut text = String::new();
    for (at, &byte) in bytes.iter().enumerate() {
        let near = |offset| {
            at.checked_add_signed(offset).and_then(|at| bytes.get(at)).map_or(b' ', |it| *it)
        };
        if !byte.is_ascii() && !is_western([-1, 0, 1, 2].map(near), nordic, acute) {
            return Err(error_after(&text, phrase!("error.codePage")));
        }
        let special = byte.checked_sub(0x80).and_then(|nth| WINDOWS.chars().nth(nth.into()));
        text.push(special.unwrap_or(byte.into()));
    }
    Ok(text)
}

/// Whether a Western language would have the second byte, which is not ASCII, among the others. Nothing
/// marks a code page, but read as Windows-1252 the others make words that none of those languages has.
fn is_western([before, byte, after, later]: [u8; 4], nordic: bool, acute: bool) -> bool {
    let is_accented = |byte: u8| byte >= 0xC0 && byte & 0xDF != 0xD7;
    let is_letter = |byte: u8| byte.is_ascii_alphabetic() || is_accented(byte);
    let in_word = is_letter(before) && is_letter(after);
    // Cyrillic, Greek, Chinese and Japanese come in runs; Western accents stand among plain letters.
    let pair =
        is_accented(byte) && after > 0xA0 && after != 0xBB || byte > 0xA0 && is_accented(after);
    if pair && (is_accented(later) || !before.is_ascii_alphabetic() && !later.is_ascii_alphabetic())
    {
        return false;
    }
    match byte {
        0x81 | 0x8D | 0x8F | 0x90 | 0x9D => false,
        // Windows-1250 has ř, č, ě, ň and ů here.
        0xF8 | 0xD8 => nordic,
        0xE8 | 0xC8 => !acute && (is_letter(before) || !is_letter(after)),
        0xEC | 0xF2 | 0xF9 => !is_letter(after) && !acute,
        // The capitals of other code pages are small letters there.
        0x8A | 0x8C | 0x8E | 0x9F | 0xC0..=0xD6 | 0xD9..=0xDE => !before.is_ascii_lowercase(),
        0x85 | 0x92 | 0x96 | 0x97 | 0x9A | 0x9C | 0x9E | 0xA0 | 0xAD | 0xB4 | 0xD7 | 0xDF.. => true,
        // Polish letters, at either end of a word.
        0xA3 | 0xA5 | 0xB1 | 0xB3 | 0xB9 | 0xBC | 0xBE => !is_letter(before) && !is_letter(after),
        _ => !in_word,
    }
}

fn unreadable_after(good: &str) -> Error {
    error_after(good, phrase!("error.encoding"))
}

fn error_after(good: &str, cause: Phrase) -> Error {
    let (line, last) = (1..).zip(lines(good)).last().unwrap_or((1, ""));
    Error { line, column: last.chars().count() as u32 + 1, kind: ErrorKind::BadInput, cause }
}
