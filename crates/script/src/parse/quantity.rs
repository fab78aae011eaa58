//! Reads numbers, durations and ranges.

use super::reading::TokenKind;
use super::scanner::{Parsed, Scanner};
use super::typed::is_letter;
use crate::units::{PERCENT_PLACES, RATE_PLACES};
use crate::{Decimal, Duration, MAX_SERVERS, Micros, ProposalNumber, Range};
use raftlab_words::phrase;

/// The highest term, index or count. JavaScript's numbers hold it exactly, with room to count on.
pub(super) const MAX_COUNT: u64 = 1_000_000_000_000;
/// A million seconds.
const MAX_DURATION: Micros = 1_000_000 * 1_000_000;
/// All messages, in parts per million.
const MAX_SHARE: u64 = 1_000_000;
/// A thousand times the true rate, in thousandths.
const MAX_RATE: u64 = 1_000_000;
/// Each unit of time, with the power of ten that turns it into microseconds.
const TIME_UNITS: [(&str, usize); 4] = [("ms", 3), ("s", 6), ("us", 0), ("µs", 0)];

/// A number as written, before its unit is known.
#[derive(Clone, Copy)]
struct Digits<'a> {
    /// The rest of the line from its first digit, for errors.
    start: &'a str,
    whole: &'a str,
    fraction: &'a str,
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

impl<'a> Scanner<'a> {
    pub fn at_digit(&self) -> bool {
        self.rest.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn integer(&mut self, min: u64, max: u64) -> Parsed<u64> {
        let digits = leading_digits(self.rest);
        let next = self.rest[digits.len()..].chars().next();
        if digits.is_empty() || next.is_some_and(|c| is_letter(c) || matches!(c, '.' | ',')) {
            return Err(self.expected("expected-integer"));
        }
        let number = digits.parse().ok().filter(|number| (min..=max).contains(number));
        let number =
            number.ok_or_else(|| self.error(phrase!("error-bounds", min = min, max = max)))?;
        self.skip(digits.len(), TokenKind::Number);
        Ok(number)
    }

    /// Reads `round.server`. These are two integers and not a decimal, so 1.10 differs from 1.1.
    pub fn proposal_number(&mut self) -> Parsed<ProposalNumber> {
        let round = leading_digits(self.rest);
        let server = self.rest[round.len()..].strip_prefix(['.', ',']).map_or("", leading_digits);
        let part = |digits: &str, max: u64| digits.parse().ok().filter(|it| (1..=max).contains(it));
        let number = part(round, u32::MAX.into()).zip(part(server, MAX_SERVERS.into()));
        let length = round.len() + 1 + server.len();
        let (round, server) = number.ok_or_else(|| self.expected("expected-number"))?;
        self.skip(length, TokenKind::Number);
        Ok((round as u32, server as u8))
    }

    /// Reads a number that may have a decimal point or a decimal comma.
    fn digits(&mut self, what: &'static str) -> Parsed<Digits<'a>> {
        let start = self.rest;
        let whole = leading_digits(start);
        let after = &start[whole.len()..];
        let fraction = after.strip_prefix(['.', ',']).map_or("", leading_digits);
        if whole.is_empty() && fraction.is_empty() {
            return Err(self.expected(what));
        }
        // 1,000 is a thousand in English and one in German, so it is refused.
        if after.starts_with(',') && fraction.len() == 3 && whole != "0" && !whole.is_empty() {
            return Err(self.error(phrase!("error-comma", whole = whole, fraction = fraction)));
        }
        let separator = usize::from(!fraction.is_empty());
        self.skip(whole.len() + separator + fraction.len(), TokenKind::Number);
        Ok(Digits { start, whole, fraction })
    }

    /// The number times 10^`places`, which must come out whole. A huge number gives `u64::MAX`, so
    /// that the caller's bounds refuse it.
    fn scaled(&self, digits: Digits<'a>, places: usize) -> Parsed<u64> {
        let fraction = digits.fraction.trim_end_matches('0');
        let Some(zeros) = places.checked_sub(fraction.len()) else {
            return Err(self.error_at(digits.start, phrase!("error-precision", places = places)));
        };
        let all = digits.whole.bytes().chain(fraction.bytes()).chain((0..zeros).map(|_| b'0'));
        Ok(all.fold(0u64, |n, digit| n.saturating_mul(10).saturating_add((digit - b'0').into())))
    }

    /// Reads a unit of time, and returns its power of ten in [`TIME_UNITS`].
    fn time_unit(&mut self) -> Option<usize> {
        let end = self.rest.find(|c: char| !is_letter(c)).unwrap_or(self.rest.len());
        let (_, places) =
            TIME_UNITS.iter().find(|(unit, _)| unit.eq_ignore_ascii_case(&self.rest[..end]))?;
        self.skip(end, TokenKind::Number);
        Some(*places)
    }

    fn micros(&self, digits: Digits<'a>, unit: Option<usize>, min: Micros) -> Parsed<Micros> {
        let time = self.scaled(digits, unit.ok_or_else(|| self.expected("expected-unit"))?)?;
        if time < min || time > MAX_DURATION {
            let cause = phrase!("error-bounds", min = Duration(min), max = Duration(MAX_DURATION));
            return Err(self.error_at(digits.start, cause));
        }
        Ok(time)
    }

    pub fn duration(&mut self) -> Parsed<Micros> {
        self.duration_from(0)
    }

    /// Reads the length of a timer. One of no length would fire for ever without the clock moving.
    pub fn positive_duration(&mut self) -> Parsed<Micros> {
        self.duration_from(1)
    }

    pub fn range(&mut self) -> Parsed<Range> {
        self.range_from(0)
    }

    /// Reads a range of lengths for a timer.
    pub fn positive_range(&mut self) -> Parsed<Range> {
        self.range_from(1)
    }

    fn duration_from(&mut self, min: Micros) -> Parsed<Micros> {
        let digits = self.digits("expected-duration")?;
        let unit = self.time_unit();
        self.micros(digits, unit, min)
    }

    /// Reads `10..15ms`, `10ms..1s`, or a single duration.
    fn range_from(&mut self, least: Micros) -> Parsed<Range> {
        let low = self.digits("expected-range")?;
        let low_unit = self.time_unit();
        let (high, unit) = if self.symbol(&["...", "..", "……", "…", "--", "-", "~"]) {
            (self.digits("expected-duration")?, self.time_unit())
        } else {
            (low, low_unit)
        };
        let max = self.micros(high, unit, least)?;
        let min = self.micros(low, low_unit.or(unit), least)?;
        if min > max {
            let cause = phrase!("error-reversed", meant = Range { min: max, max: min });
            return Err(self.error_at(low.start, cause));
        }
        Ok(Range { min, max })
    }

    /// Reads a decimal number followed by one of `signs`, and returns it times 10^`places`.
    fn ratio(
        &mut self,
        what: &'static str,
        signs: &[&str],
        places: u32,
        (min, max): (u64, u64),
    ) -> Parsed<u32> {
        let digits = self.digits(what)?;
        let value = self.scaled(digits, places as usize)?;
        if !self.symbol(signs) {
            self.rest = digits.start;
            return Err(self.expected(what));
        }
        if value < min || value > max {
            let cause =
                phrase!("error-bounds", min = Decimal(min, places), max = Decimal(max, places));
            return Err(self.error_at(digits.start, cause));
        }
        Ok(value as u32)
    }

    /// Reads `2.5%`, and returns it in parts per million.
    pub fn percentage(&mut self) -> Parsed<u32> {
        self.ratio("expected-percentage", &["%"], PERCENT_PLACES, (0, MAX_SHARE))
    }

    /// Reads `1.5x`, and returns it in thousandths.
    pub fn rate(&mut self) -> Parsed<u32> {
        self.ratio("expected-rate", &["x", "X", "×", "✕"], RATE_PLACES, (1, MAX_RATE))
    }
}
