//! Durations and other quantities. All are integers, so that a run is the same on every machine.

use raftlab_words::{Numeric, Value};
use std::fmt;

/// A time or a duration, in microseconds.
pub type Micros = u64;

/// A share is kept in parts per million, which is a percentage with this many decimal places.
pub(crate) const PERCENT_PLACES: u32 = 4;
/// A clock's rate is kept in thousandths.
pub(crate) const RATE_PLACES: u32 = 3;

/// A range of durations that includes both its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    /// The shortest duration.
    pub min: Micros,
    /// The longest duration, which is never below `min`.
    pub max: Micros,
}

/// Prints an integer with this many of its digits after the decimal point, and no trailing zeros.
/// `Decimal(1500, 3)` prints `1.5`.
pub struct Decimal(pub u64, pub u32);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(number, places) = *self;
        let mut unit = 10u64.pow(places);
        write!(f, "{}", number / unit)?;
        let mut rest = number % unit;
        if rest > 0 {
            f.write_str(".")?;
        }
        while rest > 0 {
            unit /= 10;
            write!(f, "{}", rest / unit)?;
            rest %= unit;
        }
        Ok(())
    }
}

impl Numeric for Decimal {
    fn value(&self) -> Value {
        Value::Number(self.0 as f64 / 10u64.pow(self.1) as f64)
    }
}

/// Prints a duration as a script has it.
pub struct Duration(pub Micros);

impl Duration {
    fn is_whole_seconds(&self) -> bool {
        self.0 > 0 && self.0.is_multiple_of(1_000_000)
    }
}

impl Numeric for Duration {
    fn value(&self) -> Value {
        let (micros_in_unit, unit) = if self.is_whole_seconds() { (1e6, "s") } else { (1e3, "ms") };
        Value::Quantity(self.0 as f64 / micros_in_unit, unit)
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole_seconds() {
            write!(f, "{}s", self.0 / 1_000_000)
        } else {
            write!(f, "{}ms", Decimal(self.0, 3))
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.min == self.max {
            Duration(self.min).fmt(f)
        } else {
            write!(f, "{}..{}ms", Decimal(self.min, 3), Decimal(self.max, 3))
        }
    }
}
