//! `{ NUMBER($time) }`: a number with the language's signs for thousands and decimals.
//!
//! `fluent-bundle` has CLDR's plural rules but not its number formats, so ICU4X supplies those.
//! A bare `{ $index }` stays plain digits, which is right for an index, a term or a line of a script.

use fluent_bundle::FluentValue;
use fluent_bundle::types::FluentType;
use icu_decimal::DecimalFormatter;
use icu_decimal::input::Decimal;
use icu_locale_core::Locale;
use std::borrow::Cow;

/// Writes numbers as one language does.
pub(crate) struct Numbers(DecimalFormatter);

impl Numbers {
    pub fn new(language: &str) -> Self {
        let locale = Locale::try_from_str(language).unwrap_or(Locale::UNKNOWN);
        let formatter = DecimalFormatter::try_new(locale.into(), Default::default());
        Self(formatter.expect("CLDR has a fallback for every language"))
    }

    /// Fluent's `NUMBER` function.
    pub fn format(&self, value: &FluentValue) -> Option<String> {
        match value {
            FluentValue::Number(number) => Some(self.localize(&number.as_string())),
            // Digits come as text where an `f64` would lose some, as it would the zero of 12.0.
            FluentValue::String(digits) => Some(self.localize(digits)),
            FluentValue::Custom(custom) => {
                let Quantity { number, unit } = custom.as_ref().as_any().downcast_ref()?;
                Some(self.localize(&number.to_string()) + unit)
            }
            FluentValue::None | FluentValue::Error => None,
        }
    }

    /// Rewrites digits such as `1234.5`. Any other text stays as it is.
    pub fn localize(&self, digits: &str) -> String {
        match Decimal::try_from_str(digits) {
            Ok(decimal) => self.0.format(&decimal).to_string(),
            Err(_) => digits.to_owned(),
        }
    }
}

/// A [`Value::Quantity`](crate::Value::Quantity) inside Fluent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quantity {
    pub number: f64,
    pub unit: &'static str,
}

impl Quantity {
    fn plain(&self) -> Cow<'static, str> {
        format!("{}{}", self.number, self.unit).into()
    }
}

impl FluentType for Quantity {
    fn duplicate(&self) -> Box<dyn FluentType + Send> {
        Box::new(self.clone())
    }

    fn as_string(&self, _: &intl_memoizer::IntlLangMemoizer) -> Cow<'static, str> {
        self.plain()
    }

    fn as_string_threadsafe(
        &self,
        _: &intl_memoizer::concurrent::IntlLangMemoizer,
    ) -> Cow<'static, str> {
        self.plain()
    }
}
