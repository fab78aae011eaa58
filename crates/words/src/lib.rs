//! Everything Raftlab says is a [`Phrase`]: a key in `locales/` and the values for its `{blanks}`.
//! It becomes text only when shown, so the language can change at any time.

use std::fmt::Display;

const LOCALES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

/// `phrase!("caption.crash", server = id)`
#[macro_export]
macro_rules! phrase {
    ($key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Phrase::new($key, &[$((stringify!($name), &$value)),*])
    };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub key: &'static str,
    blanks: Vec<(&'static str, Blank)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Blank {
    Text(String),
    Phrase(Phrase),
}

impl Phrase {
    pub fn new(key: &'static str, values: &[(&'static str, &dyn Display)]) -> Self {
        let blank = |&(name, value): &(_, &dyn Display)| (name, Blank::Text(value.to_string()));
        Self { key, blanks: values.iter().map(blank).collect() }
    }

    /// Fills one more blank, with words that are translated too.
    pub fn with(mut self, name: &'static str, phrase: Self) -> Self {
        self.blanks.push((name, Blank::Phrase(phrase)));
        self
    }
}

/// One language's words.
#[derive(Clone, Debug)]
pub struct Words {
    sorted: Vec<(&'static str, &'static str)>,
}

impl Default for Words {
    fn default() -> Self {
        Self::new("en")
    }
}

impl Words {
    /// For a language tag such as `en-GB`. English stands in for a language that has no file.
    pub fn new(tag: &str) -> Self {
        let find = |code: &str| LOCALES.iter().find(|(name, _)| name.eq_ignore_ascii_case(code));
        let language = tag.split('-').next().unwrap_or(tag);
        let lines = find(language).or_else(|| find("en")).map_or("", |(_, lines)| lines);
        Self { sorted: lines.lines().filter_map(|line| line.split_once('\t')).collect() }
    }

    /// Every key with its text, blanks unfilled.
    pub fn all(&self) -> &[(&'static str, &'static str)] {
        &self.sorted
    }

    pub fn get(&self, key: &'static str) -> &'static str {
        let found = self.sorted.binary_search_by_key(&key, |(key, _)| key);
        debug_assert!(found.is_ok(), "no words for {key}");
        found.map_or(key, |at| self.sorted[at].1)
    }

    /// Fills the blanks in one pass, so braces in a user's text stay as they are.
    pub fn say(&self, phrase: &Phrase) -> String {
        let mut pieces = self.get(phrase.key).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (name, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            match phrase.blanks.iter().find(|(blank, _)| *blank == name) {
                Some((_, Blank::Text(value))) => text += value,
                Some((_, Blank::Phrase(inner))) => text += &self.say(inner),
                None => debug_assert!(false, "{} has nothing for {{{name}}}", phrase.key),
            }
            text += rest;
        }
        text
    }
}
