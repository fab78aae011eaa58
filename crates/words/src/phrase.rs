//! Something to say, in no language yet.

use crate::Value;

/// Makes a [`Phrase`] from a message's id and its variables: `phrase!("caption-crash", server = id)`.
///
/// A value whose type is [`Numeric`](crate::Numeric) stays a number, so that it can choose a plural
/// and take the language's signs. Any other value becomes text through `Display`.
#[macro_export]
macro_rules! phrase {
    ($key:expr $(, $name:ident = $value:expr)* $(,)?) => {{
        #[allow(unused_imports, reason = "a phrase may need only one of them, or neither")]
        use $crate::by_type::{AsNumber as _, AsText as _};
        $crate::Phrase::new(
            $key,
            vec![$((stringify!($name), (&$crate::by_type::Argument(&$value)).to_value())),*],
        )
    }};
}

/// A message's id and the values of its variables. [`Words::say`](crate::Words::say) makes it text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    /// The id of a message in `locales/en/messages.ftl`.
    pub key: &'static str,
    pub(crate) variables: Vec<(&'static str, Value)>,
}

impl Phrase {
    /// The [`phrase!`] macro is the shorter way to call this.
    pub fn new(key: &'static str, variables: Vec<(&'static str, Value)>) -> Self {
        Self { key, variables }
    }

    /// Sets one more variable, to words that are translated too.
    pub fn with(mut self, name: &'static str, phrase: Self) -> Self {
        self.variables.push((name, Value::Phrase(phrase)));
        self
    }
}
