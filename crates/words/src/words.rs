//! Loads a language, and formats its messages.

use crate::numbers::{Numbers, Quantity};
use crate::{Phrase, Value, english};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::{Entry, Pattern};
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::hash::Hasher;
use std::sync::{Arc, LazyLock, Mutex};

/// English plurals and numbers. It has no messages of its own, so all come from `english.rs`.
static ENGLISH: LazyLock<Language> = LazyLock::new(|| Language::new("en".to_owned()));

/// The other languages, by their packs. Each is parsed once, and kept until the program ends.
static TRANSLATIONS: Mutex<BTreeMap<&str, &Language>> = Mutex::new(BTreeMap::new());

const PROSE_PREFIX: &str = "prose-";

/// The id under which a pack holds the translation of a lesson's text. It is a hash of the English,
/// so that each pack need not carry all the English again.
pub fn prose_id(english: &str) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(english.as_bytes());
    format!("{PROSE_PREFIX}{:x}", hasher.finish())
}

/// One language's words. The default is English. It is only a reference, and so is cheap to clone.
#[derive(Clone)]
pub struct Words(&'static Language);

impl Default for Words {
    fn default() -> Self {
        Self(&ENGLISH)
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Words").field(&self.language()).finish()
    }
}

impl Words {
    /// The language of a pack. English stands in for every message that the pack lacks, so an empty
    /// pack is English.
    ///
    /// A pack is a Fluent text. Its message `language` is the language's tag. The translation of a
    /// text in a lesson has that text's [`prose_id`].
    pub fn from_pack(pack: &str) -> Self {
        if pack.is_empty() {
            return Self::default();
        }
        let mut translations = TRANSLATIONS.lock().expect("parsing does not panic");
        if let Some(language) = translations.get(pack) {
            return Self(language);
        }
        let language = Box::leak(Box::new(Language::parse(pack)));
        translations.insert(pack.to_owned().leak(), language);
        Self(language)
    }

    /// The language's tag, such as `zh-Hans`.
    pub fn language(&self) -> &'static str {
        &self.0.tag
    }

    /// A comma if the language writes a half as 0,5, and otherwise a point.
    pub fn decimal_sign(&self) -> char {
        if self.0.numbers.localize("0.5").contains(',') { ',' } else { '.' }
    }

    /// A phrase as text.
    pub fn say(&self, phrase: &Phrase) -> String {
        self.format(phrase.key, &phrase.variables)
    }

    /// The text of a message, for a caller whose ids and names are not known at compile time.
    pub fn format(&self, id: &str, variables: &[(&str, Value)]) -> String {
        let mut arguments = FluentArgs::with_capacity(variables.len());
        for (name, value) in variables {
            arguments.set(*name, self.to_fluent(value));
        }
        self.message(id, Some(&arguments)).map_or_else(|| id.to_owned(), Cow::into_owned)
    }

    /// The text of a message that has no variables.
    pub fn get(&self, id: &'static str) -> &'static str {
        match self.message(id, None) {
            Some(Cow::Borrowed(text)) => text,
            Some(Cow::Owned(text)) => {
                let mut joined = self.0.joined.lock().expect("inserting does not panic");
                joined.entry(id).or_insert_with(|| text.leak())
            }
            None => id,
        }
    }

    /// A script's title or caption: translated if a lesson has that very text, and otherwise as it is.
    pub fn prose<'a>(&self, text: &'a str) -> &'a str {
        self.0.prose.get(&prose_id(text)).map_or(text, String::as_str)
    }

    fn message(&self, id: &str, arguments: Option<&FluentArgs>) -> Option<Cow<'static, str>> {
        let text = match self.0.bundle.get_message(id).and_then(|message| message.value()) {
            Some(translated) => Some(self.0.format(translated, arguments)),
            None => english::pattern(id).map(|pattern| ENGLISH.format(pattern, arguments)),
        };
        debug_assert!(text.is_some(), "there is no message {id}");
        text
    }

    fn to_fluent<'a>(&self, value: &'a Value) -> FluentValue<'a> {
        match *value {
            Value::Text(ref text) => text.into(),
            Value::Number(number) => number.into(),
            Value::Quantity(number, unit) => {
                FluentValue::Custom(Box::new(Quantity { number, unit }))
            }
            Value::Phrase(ref phrase) => self.say(phrase).into(),
        }
    }
}

struct Language {
    tag: String,
    bundle: FluentBundle<FluentResource>,
    numbers: Arc<Numbers>,
    /// The translations of the lessons' texts, by their [`prose_id`].
    prose: HashMap<String, String>,
    /// The texts that [`Words::get`] cannot borrow from the source, since they are in several pieces.
    joined: Mutex<HashMap<&'static str, &'static str>>,
}

impl Language {
    /// The build has checked the syntax. Should a message be broken anyway, it is left out.
    fn parse(source: &str) -> Self {
        let resource = FluentResource::try_new(source.to_owned()).unwrap_or_else(|(rest, _)| rest);
        let (tag, prose) = read_tag_and_prose(&resource);
        let mut language = Self { prose, ..Self::new(tag) };
        language.bundle.add_resource_overriding(resource);
        language
    }

    /// With no messages yet.
    fn new(tag: String) -> Self {
        let numbers = Arc::new(Numbers::new(&tag));
        let mut bundle = FluentBundle::new_concurrent(vec![tag.parse().unwrap_or_default()]);
        // The invisible marks that isolate a value would end up in exports and terminals.
        bundle.set_use_isolating(false);
        let formatter = Arc::clone(&numbers);
        bundle
            .add_function("NUMBER", move |arguments, _| {
                let text = arguments.first().and_then(|value| formatter.format(value));
                text.map_or(FluentValue::Error, FluentValue::from)
            })
            .expect("no message is called NUMBER");
        Self { tag, bundle, numbers, prose: HashMap::new(), joined: Mutex::default() }
    }

    fn format<'a>(
        &'a self,
        pattern: &'a Pattern<&str>,
        arguments: Option<&FluentArgs>,
    ) -> Cow<'a, str> {
        let mut errors = Vec::new();
        let text = self.bundle.format_pattern(pattern, arguments, &mut errors);
        debug_assert!(errors.is_empty(), "{text}: {errors:?}");
        text
    }
}

fn read_tag_and_prose(resource: &FluentResource) -> (String, HashMap<String, String>) {
    // These texts have no variables, so a bundle of no language can resolve them.
    let resolver = FluentBundle::<FluentResource>::new_concurrent(Vec::new());
    let text = |pattern: &Pattern<&str>| {
        resolver.format_pattern(pattern, None, &mut Vec::new()).into_owned()
    };

    let mut tag = String::from("en");
    let mut prose = HashMap::new();
    for entry in resource.entries() {
        let Entry::Message(message) = entry else { continue };
        let Some(value) = &message.value else { continue };
        if message.id.name == "language" {
            tag = text(value);
        } else if message.id.name.starts_with(PROSE_PREFIX) {
            prose.insert(message.id.name.to_owned(), text(value));
        }
    }
    (tag, prose)
}
