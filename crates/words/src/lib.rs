//! Everything Raftlab says is a [`Phrase`]: a key in `locales/` and the values for its `{blanks}`.
//! It becomes text only when shown, so the language can change at any time.
//!
//! Only English is built in. Another language arrives as a pack, which `raftlab-course` makes.

mod blanks;

use std::fmt::Display;

/// Sorted `key\ttext` lines.
const ENGLISH: &str = include_str!(concat!(env!("OUT_DIR"), "/english.txt"));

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

    /// What a blank is filled with, if that is plain text.
    pub fn blank(&self, name: &str) -> Option<&str> {
        match self.blanks.iter().find(|(known, _)| *known == name)? {
            (_, Blank::Text(text)) => Some(text),
            _ => None,
        }
    }
}

/// One language's words.
#[derive(Clone, Debug)]
pub struct Words {
    sorted: Vec<(&'static str, &'static str)>,
    /// The lessons' English texts, each with its translation.
    prose: Vec<(&'static str, &'static str)>,
}

/// English.
impl Default for Words {
    fn default() -> Self {
        let sorted = ENGLISH.lines().filter_map(|line| line.split_once('\t')).collect();
        Self { sorted, prose: Vec::new() }
    }
}

impl Words {
    /// A pack has a line for each key in order, and then for each of `prose`. English stands in for
    /// an empty or missing line.
    pub fn translated(pack: &'static str, prose: &[&'static str]) -> Self {
        let (mut words, mut lines) = (Self::default(), pack.lines());
        let mut next = |english| lines.next().filter(|line| !line.is_empty()).unwrap_or(english);
        for (key, text) in &mut words.sorted {
            let english = *text;
            *text = next(english);
            // The page writes these into its practice scripts.
            if key.starts_with("practice") {
                words.prose.push((english, text));
            }
        }
        prose.iter().for_each(|english| words.prose.push((english, next(english))));
        words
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

    /// The language's tag, such as `zh-Hans`.
    pub fn language(&self) -> &'static str {
        self.get("language")
    }

    /// What stands between the whole part of a number and its fraction.
    pub fn decimal_sign(&self) -> char {
        self.get("language.number").chars().rev().nth(1).unwrap_or('.')
    }

    /// A script's title or caption: translated if a lesson has that very text, and else as it is.
    pub fn prose<'a>(&self, text: &'a str) -> &'a str {
        self.prose.iter().find(|(english, _)| *english == text).map_or(text, |(_, own)| own)
    }

    /// Fills the blanks in one pass, so braces in a user's text stay as they are.
    pub fn say(&self, phrase: &Phrase) -> String {
        let mut pieces = self.get(phrase.key).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (blank, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let (name, forms) = blank.split_once('|').unwrap_or((blank, ""));
            let number = name.strip_suffix('#');
            match phrase.blanks.iter().find(|(known, _)| *known == number.unwrap_or(name)) {
                Some((_, Blank::Text(value))) if number.is_some() => {
                    blanks::number(value, self.get("language.number"), &mut text);
                }
                Some((_, Blank::Text(value))) if forms.is_empty() => text += value,
                Some((_, Blank::Text(value))) => text += blanks::form(value, forms),
                Some((_, Blank::Phrase(inner))) => text += &self.say(inner),
                None => debug_assert!(false, "{} has nothing for {{{name}}}", phrase.key),
            }
            text += rest;
        }
        text
    }
}
