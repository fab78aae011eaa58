//! Finds the time in a line of a log.

use raftlab_script::Micros;

const SECOND: i64 = 1_000_000;

/// A number of units, each of which is so many microseconds long.
pub fn from_units(amount: f64, unit: f64) -> Micros {
    (amount * unit).round() as Micros
}

/// The first date and time in a text, such as `2024-05-01T12:00:00.25+02:00` or
/// `2024/05/01 12:00:00`, in microseconds since the year 0. A time with no zone is taken as UTC.
pub fn find(text: &str) -> Option<Micros> {
    let bytes = text.as_bytes();
    (0..bytes.len()).find_map(|start| parse(&bytes[start..]))
}

fn digits(bytes: &[u8], start: usize, count: usize) -> Option<i64> {
    let digit = |byte: &u8| byte.is_ascii_digit().then(|| i64::from(byte - b'0'));
    bytes.get(start..start + count)?.iter().try_fold(0, |sum, byte| Some(10 * sum + digit(byte)?))
}

fn parse(bytes: &[u8]) -> Option<Micros> {
    let [_, _, _, _, b'-' | b'/', _, _, _, _, _, _, _, _, b':', _, _, b':', _, _, rest @ ..] =
        bytes
    else {
        return None;
    };
    let days = days(digits(bytes, 0, 4)?, digits(bytes, 5, 2)?, digits(bytes, 8, 2)?);
    let minutes = (days * 24 + digits(bytes, 11, 2)?) * 60 + digits(bytes, 14, 2)?;
    let (fraction, rest) = fraction(rest);
    let seconds = (minutes - zone(rest).unwrap_or(0)) * 60 + digits(bytes, 17, 2)?;
    Micros::try_from(seconds * SECOND + fraction).ok()
}

/// Counts from March, so that a leap day is the last of its year.
fn days(year: i64, month: i64, day: i64) -> i64 {
    let year = if month <= 2 { year - 1 } else { year };
    let months_since_march = (month + 9) % 12;
    365 * year + year / 4 - year / 100 + year / 400 + (153 * months_since_march + 2) / 5 + day
}

/// The microseconds after a decimal sign, and the bytes that follow.
fn fraction(bytes: &[u8]) -> (i64, &[u8]) {
    let [b'.' | b',', rest @ ..] = bytes else { return (0, bytes) };
    let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let kept = count.min(6);
    (digits(rest, 0, kept).unwrap_or(0) * 10_i64.pow(6 - kept as u32), &rest[count..])
}

/// The minutes ahead of UTC.
fn zone(bytes: &[u8]) -> Option<i64> {
    let sign = match bytes.first()? {
        b'+' => 1,
        b'-' => -1,
        _ => return None,
    };
    let minutes = digits(bytes, 3, 2).or_else(|| digits(bytes, 4, 2)).unwrap_or(0);
    Some(sign * (digits(bytes, 1, 2)? * 60 + minutes))
}
