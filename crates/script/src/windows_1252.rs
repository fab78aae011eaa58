//! Reads Windows-1252, and refuses text that was saved in another code page.
//!
//! Nothing in a file says which code page it uses, and any bytes can be read as Windows-1252. But
//! text in another code page then turns into words that no Western European language has: Czech
//! "zemřel" becomes "zemøel". Refusing those is better than showing them in a lecture.

/// The characters from 0x80 to 0x9F, with a space where there is none. All other bytes have the
/// same number as their character has in Unicode.
const SPECIAL: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
/// A small letter differs from its capital in this bit alone.
const LOWER_CASE: u8 = 0x20;

/// The error holds the text before the first byte that seems to be from another code page.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    let clues = Clues::of(bytes);
    let mut text = String::new();
    for (at, &byte) in bytes.iter().enumerate() {
        if !byte.is_ascii() && !is_western(Neighbourhood::at(bytes, at), clues) {
            return Err(text);
        }
        let special = byte.checked_sub(0x80).and_then(|nth| SPECIAL.chars().nth(nth.into()));
        text.push(special.unwrap_or(byte.into()));
    }
    Ok(text)
}

/// What the whole text suggests about its language.
#[derive(Clone, Copy)]
struct Clues {
    /// It has å or æ, as Danish and Norwegian do.
    nordic: bool,
    /// It has í or ý, which are common in Czech but not in French or Italian.
    acute: bool,
}

impl Clues {
    fn of(bytes: &[u8]) -> Self {
        let has = |letters: &[u8]| bytes.iter().any(|byte| letters.contains(&(byte | LOWER_CASE)));
        Self { nordic: has(b"\xE5\xE6"), acute: has(b"\xED\xFD") }
    }
}

/// A byte, the one before it and the two after it. Spaces stand in beyond the ends of the text.
struct Neighbourhood {
    before: u8,
    byte: u8,
    after: u8,
    later: u8,
}

impl Neighbourhood {
    fn at(bytes: &[u8], at: usize) -> Self {
        let near = |offset| {
            at.checked_add_signed(offset).and_then(|at| bytes.get(at).copied()).unwrap_or(b' ')
        };
        Self { before: near(-1), byte: near(0), after: near(1), later: near(2) }
    }
}

/// All from À on are letters, except × and ÷.
fn is_accented(byte: u8) -> bool {
    byte >= 0xC0 && !matches!(byte, 0xD7 | 0xF7)
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || is_accented(byte)
}

/// Whether a Western European language could have this byte, which is not ASCII, in this place.
fn is_western(Neighbourhood { before, byte, after, later }: Neighbourhood, clues: Clues) -> bool {
    const NO_BREAK_SPACE: u8 = 0xA0;
    const CLOSING_GUILLEMET: u8 = 0xBB;
    // Cyrillic, Greek, Chinese and Japanese come as runs of high bytes. Western text has at most two
    // in a row, and those stand next to a plain letter.
    let starts_pair = (is_accented(byte) && after > NO_BREAK_SPACE && after != CLOSING_GUILLEMET)
        || (byte > NO_BREAK_SPACE && is_accented(after));
    let pair_stands_alone = !before.is_ascii_alphabetic() && !later.is_ascii_alphabetic();
    if starts_pair && (is_accented(later) || pair_stands_alone) {
        return false;
    }
    match byte {
        // Windows-1252 has no characters here.
        0x81 | 0x8D | 0x8F | 0x90 | 0x9D => false,
        // ø is ř in Czech.
        0xF8 | 0xD8 => clues.nordic,
        // è is č in Czech, where it often begins a word.
        0xE8 | 0xC8 => !clues.acute && (is_letter(before) || !is_letter(after)),
        // ì, ò and ù end words in Italian and French. In Czech they are ě, ň and ů.
        0xEC | 0xF2 | 0xF9 => !is_letter(after) && !clues.acute,
        // These capitals are small letters in other code pages, so they may not follow a small one.
        0x8A | 0x8C | 0x8E | 0x9F | 0xC0..=0xD6 | 0xD9..=0xDE => !before.is_ascii_lowercase(),
        // The other letters, and the signs that can stand inside a word, such as ’ and –.
        0x85 | 0x92 | 0x96 | 0x97 | 0x9A | 0x9C | 0x9E | 0xA0 | 0xAD | 0xB4 | 0xD7 | 0xDF.. => true,
        // Signs such as £ and ³ are letters in Polish, so they may not touch a word.
        0xA3 | 0xA5 | 0xB1 | 0xB3 | 0xB9 | 0xBC | 0xBE => !is_letter(before) && !is_letter(after),
        // Any other sign may touch a word, but not stand inside one.
        _ => !(is_letter(before) && is_letter(after)),
    }
}
