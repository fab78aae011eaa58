//! Quantities. All are integers, so a run is the same on every machine.

use std::fmt;

pub type Micros = u64;

/// Both ends belong to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub min: Micros,
    pub max: Micros,
}

/// Prints `.0` ÷ 10^`.1`, with no trailing zeros.
pub struct Decimal(pub u64, pub u32);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut unit = 10u64.pow(self.1);
        write!(f, "{}", self.0 / unit)?;
        let mut rest = self.0 % unit;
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

/// Prints a duration as a script has it.
pub struct Duration(pub Micros);

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 > 0 && self.0.is_multiple_of(1_000_000) {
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
