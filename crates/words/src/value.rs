//! The values of a message's variables.

use crate::Phrase;

/// Fluent's numbers are `f64`, which holds every integer up to this one exactly.
const MAX_EXACT_INTEGER: f64 = ((1u64 << 53) - 1) as f64;

/// The value of one variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Text that is shown as it is, such as a server's name or a user's command.
    Text(String),
    /// A number, which can choose a plural and take the language's signs.
    Number(f64),
    /// A number with a unit right after it, as in a script's `120.5ms`.
    Quantity(f64, &'static str),
    /// Words that are translated too.
    Phrase(Phrase),
}

/// [`Numeric`] never makes a number of NaN, the only `f64` that differs from itself.
impl Eq for Value {}

/// A type whose values [`phrase!`](crate::phrase!) passes on as numbers.
#[diagnostic::on_unimplemented(
    note = "`phrase!` must know a value's type to pass it as text: if it is a closure's parameter, write its type there"
)]
pub trait Numeric {
    /// The number, or its digits as text if Fluent could not hold it exactly.
    fn value(&self) -> Value;
}

impl<T: Numeric + ?Sized> Numeric for &T {
    fn value(&self) -> Value {
        T::value(self)
    }
}

macro_rules! impl_numeric {
    ($($number:ty)*) => {$(
        impl Numeric for $number {
            fn value(&self) -> Value {
                // Adding zero turns -0 into 0.
                let number = *self as f64 + 0.0;
                if number.abs() <= MAX_EXACT_INTEGER {
                    Value::Number(number)
                } else {
                    Value::Text(self.to_string())
                }
            }
        }
    )*};
}

impl_numeric!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize f64);

/// How `phrase!` tells numbers from text. It calls `(&Argument(&value)).to_value()`. Rust tries
/// `AsNumber` first, because that fits without taking one more reference, and `AsText` otherwise.
pub mod by_type {
    use super::{Numeric, Value};
    use std::fmt::Display;

    /// A value of any type.
    pub struct Argument<'a, T: ?Sized>(pub &'a T);

    /// For a [`Numeric`] value.
    pub trait AsNumber {
        /// The value as a number.
        fn to_value(&self) -> Value;
    }

    impl<T: Numeric + ?Sized> AsNumber for Argument<'_, T> {
        fn to_value(&self) -> Value {
            self.0.value()
        }
    }

    /// For any other value.
    pub trait AsText {
        /// The value as `Display` writes it.
        fn to_value(&self) -> Value;
    }

    impl<T: Display + ?Sized> AsText for &Argument<'_, T> {
        fn to_value(&self) -> Value {
            Value::Text(self.0.to_string())
        }
    }
}
