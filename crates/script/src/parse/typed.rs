//! Recognises the language's signs in the forms that word processors and other keyboards give them.

use std::borrow::Cow;

/// The sign that a character stands for.
pub(crate) fn plain(c: char) -> char {
    match c {
        // Chinese and Japanese keyboards have a full-width form of all ASCII.
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        '。' | '｡' => '.',
        '、' => ',',
        '《' | '〈' | '‹' => '<',
        '》' | '〉' | '›' => '>',
        '丨' | '│' | '¦' => '|',
        '〜' => '~',
        '‐'..='―' | '−' | 'ー' => '-',
        'μ' | 'Μ' => 'µ',
        // Word takes its arrows from a symbol font, whose characters are in the private use area.
        '⟶' | '⇒' | '➔' | '➝' | '\u{F0E0}' | '\u{F0E8}' => '→',
        '⟷' | '⇔' | '⬌' | '\u{F0F3}' => '↔',
        '∗' => '*',
        '⋯' | '‥' => '…',
        // These take up no room, so the author cannot see them.
        '\u{200B}' | '\u{2060}' | '\u{FEFF}' => ' ',
        _ => c,
    }
}

/// The line with each character replaced by its [`plain`] one. The number of characters stays the
/// same, so a column in one line is the same column in the other.
pub(super) fn plain_line(line: &str) -> Cow<'_, str> {
    if line.is_ascii() { line.into() } else { line.chars().map(plain).collect() }
}

/// The quotes that may close the one given, if it is a quote.
pub(crate) fn closing_quotes(opening: char) -> Option<&'static [char]> {
    Some(match opening {
        '"' => &['"'],
        '“' | '”' | '„' | '＂' => &['”', '“', '＂', '"'],
        '«' => &['»'],
        '»' => &['«'],
        '「' => &['」'],
        '『' => &['』'],
        _ => return None,
    })
}

/// Whether a character ends a line. A word processor's soft line breaks do too.
pub(super) fn ends_line(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether a character is a letter of any alphabet, or an accent that combines with one.
pub(super) fn is_letter(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '\u{300}'..='\u{36F}')
}

/// Whether two names differ at most in the case of their letters.
pub fn same_name(a: &str, b: &str) -> bool {
    a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}
