//! One language's folder in `locales/`, compared with today's English.
//!
//! A message's translation is *stale* once its English differs from the English that was translated,
//! which `translated-from.ftl` records. English is shown in place of a stale or missing translation.

use crate::fluent::{self, Message, Messages};
use crate::gettext::{self, LessonText};
use crate::{error_in, lessons, prose};
use raftlab_words::prose_id;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

const MESSAGES: &str = "messages.ftl";
const TRANSLATED_FROM: &str = "translated-from.ftl";
const LESSONS: &str = "lessons.po";
const LESSONS_TEMPLATE: &str = "lessons.pot";

/// A language's translations, and the English that they are for.
///
/// A text's *key* is the id of a message, or a place in a lesson such as `election/3`.
#[derive(Clone)]
pub struct Locale {
    /// The name of its folder, such as `de`.
    pub code: String,
    /// The folder `locales/`.
    locales: PathBuf,
    english_messages: Messages,
    /// Each text once, in the order of the course.
    english_lessons: Vec<LessonText>,
    messages: Messages,
    translated_from: Messages,
    lessons: Vec<LessonText>,
}

/// A text whose translation is missing or stale.
#[derive(Debug)]
pub struct Gap<'a> {
    /// A message's id, or a place in a lesson.
    pub key: &'a str,
    /// Today's English. For a message this is Fluent source, which may have several lines.
    pub english: &'a str,
    /// The translation that it had, if any.
    pub stale: Option<Stale<'a>>,
}

/// A translation of English that has since changed.
#[derive(Debug)]
pub struct Stale<'a> {
    /// The English that was translated.
    pub english: &'a str,
    /// Its translation.
    pub translation: &'a str,
}

impl Locale {
    /// Every language but English, in the order of their codes. `root` is the repository.
    pub fn all(root: &Path) -> io::Result<Vec<Self>> {
        let mut codes = BTreeSet::new();
        for entry in fs::read_dir(root.join("locales"))? {
            let entry = entry?;
            if entry.path().is_dir() && entry.file_name() != "en" {
                codes.insert(entry.file_name().to_string_lossy().into_owned());
            }
        }
        codes.iter().map(|code| Self::read(root, code)).collect()
    }

    /// Reads and checks one language. One that has no folder yet has no translations.
    pub fn read(root: &Path, code: &str) -> io::Result<Self> {
        let locales = root.join("locales");
        let folder = locales.join(code);
        let locale = Self {
            code: code.to_owned(),
            english_messages: fluent::read_messages(&locales.join("en").join(MESSAGES))?,
            english_lessons: lesson_texts(root)?,
            messages: fluent::read_messages(&folder.join(MESSAGES))?,
            translated_from: fluent::read_messages(&folder.join(TRANSLATED_FROM))?,
            lessons: gettext::read_texts(&folder.join(LESSONS))?,
            locales,
        };
        for id in locale.english_messages.keys() {
            let checked = locale.message(id).map_or(Ok(()), |message| locale.check(id, message));
            checked.map_err(|cause| error_in(&folder.join(MESSAGES), format!("{id}: {cause}")))?;
        }
        Ok(locale)
    }

    /// What a message with no variables says in this language, or else in English.
    pub fn text(&self, id: &str) -> Option<&str> {
        Some(&self.message(id).or(self.english_messages.get(id))?.plain_text)
    }

    /// What is left to translate.
    pub fn gaps(&self) -> Vec<Gap<'_>> {
        let mut gaps = Vec::new();
        for (id, english) in
            self.english_messages.iter().filter(|(id, _)| self.message(id).is_none())
        {
            let earlier = self.translated_from.get(id).zip(self.messages.get(id));
            let stale = earlier
                .map(|(english, own)| Stale { english: &english.source, translation: &own.source });
            gaps.push(Gap { key: id, english: &english.source, stale });
        }
        for text in self.untranslated_lesson_texts() {
            let earlier = self.lessons.iter().find(|own| self.is_stale_translation(own, text));
            let stale =
                earlier.map(|own| Stale { english: &own.english, translation: &own.translation });
            gaps.push(Gap { key: &text.places[0], english: &text.english, stale });
        }
        gaps
    }

    /// The translations whose English is gone: the id of a message, or the old English of a lesson.
    pub fn unused(&self) -> Vec<&str> {
        let ids = self.messages.keys().filter(|id| !self.english_messages.contains_key(*id));
        let texts =
            self.lessons.iter().filter(|own| !self.is_in_lessons(own) && !self.is_stale(own));
        ids.chain(texts.map(|own| &own.english)).map(String::as_str).collect()
    }

    /// The messages that were translated in the file itself, with no record of their English. They are
    /// shown, but could go stale unnoticed until [`Locale::accept`] has recorded it.
    pub fn unrecorded(&self) -> Vec<&str> {
        let ids = self.messages.keys().filter(|id| !self.translated_from.contains_key(*id));
        ids.map(String::as_str).collect()
    }

    /// Takes translations of today's English by their keys, all or none, and drops what is unused.
    /// An empty text confirms the stale translation that the message has.
    pub fn accept(&mut self, texts: &BTreeMap<&str, &str>) -> Result<(), String> {
        let mut changed = self.clone();
        for (key, text) in texts {
            let accepted = if key.contains('/') {
                changed.accept_lesson_text(key, text.trim())
            } else {
                changed.accept_message(key, text)
            };
            accepted.map_err(|cause| format!("{key}: {cause}"))?;
        }
        changed.tidy_messages();
        changed.tidy_lessons();
        *self = changed;
        Ok(())
    }

    /// Writes the language's files, and the template from which tools start a new language's lessons.
    pub fn save(&self) -> io::Result<()> {
        let folder = self.locales.join(&self.code);
        fs::create_dir_all(&folder)?;
        let heading = "A translation of ../en/messages.ftl. See docs/languages.md.";
        fs::write(folder.join(MESSAGES), fluent::file_text(heading, &self.messages))?;
        let heading =
            "The English that messages.ftl translates. `cargo xtask words` writes this file.";
        fs::write(folder.join(TRANSLATED_FROM), fluent::file_text(heading, &self.translated_from))?;
        gettext::write_texts(&folder.join(LESSONS), &self.code, &self.lessons)?;
        gettext::write_texts(
            &self.locales.join("en").join(LESSONS_TEMPLATE),
            "",
            &self.english_lessons,
        )
    }

    /// Every current translation in one Fluent text, for `raftlab_words::Words::from_pack`.
    pub fn pack(&self) -> String {
        let mut pack = String::new();
        if self.message("language").is_none() {
            pack += &format!("language = {}\n", self.code);
        }
        for (id, english) in &self.english_messages {
            let Some(message) = self.message(id) else { continue };
            pack += &message.entry(id);
            // Practice scripts are written with these in English, and translated as lessons are.
            if id.starts_with("practice") {
                pack += &message.entry(&prose_id(&english.plain_text));
            }
        }
        let current =
            self.lessons.iter().filter(|own| own.is_translated() && self.is_in_lessons(own));
        for own in current {
            let id = prose_id(&own.english);
            pack += &format!("{id} = {}\n", fluent::literal(&own.translation));
        }
        pack
    }

    /// The translation of a message, unless it is stale.
    fn message(&self, id: &str) -> Option<&Message> {
        let english = self.english_messages.get(id)?;
        let is_current = self.translated_from.get(id).is_none_or(|it| it.source == english.source);
        self.messages.get(id).filter(|_| is_current)
    }

    fn check(&self, id: &str, message: &Message) -> Result<(), String> {
        // The tag chooses the rules for plurals and numbers, so a copy of the English would be wrong.
        if id == "language" && message.plain_text.split('-').next() != self.code.split('-').next() {
            return Err(format!("it must be the language's tag, such as {}", self.code));
        }
        message.check_against(&self.english_messages[id])
    }

    fn accept_message(&mut self, id: &str, text: &str) -> Result<(), String> {
        if !self.english_messages.contains_key(id) {
            return Err("there is no such key".to_owned());
        }
        let earlier = self.messages.remove(id);
        let message = if text.trim().is_empty() {
            earlier.ok_or("there is no text")?
        } else {
            let mut message = Message::parse(text)?;
            message.comment = earlier.map(|it| it.comment).unwrap_or_default();
            message
        };
        self.check(id, &message)?;
        self.messages.insert(id.to_owned(), message);
        // `tidy_messages` records today's English in its place.
        self.translated_from.remove(id);
        Ok(())
    }

    fn tidy_messages(&mut self) {
        self.messages.retain(|id, _| self.english_messages.contains_key(id));
        self.translated_from.retain(|id, _| self.messages.contains_key(id));
        for id in self.messages.keys() {
            let mut english = self.english_messages[id].clone();
            english.comment.clear();
            self.translated_from.entry(id.clone()).or_insert(english);
        }
    }

    fn accept_lesson_text(&mut self, place: &str, translation: &str) -> Result<(), String> {
        let text =
            self.english_lessons.iter().find(|text| text.places.iter().any(|it| it == place));
        let text = text.ok_or("there is no such key")?;
        if translation.is_empty() {
            return Err("there is no text".to_owned());
        }
        gettext::check_translation(translation)?;
        let comment = self.lesson_text(&text.english).map(|own| own.comment.clone());
        self.lessons.retain(|own| own.english != text.english);
        self.lessons.push(LessonText {
            translation: translation.to_owned(),
            comment: comment.unwrap_or_default(),
            ..text.clone()
        });
        Ok(())
    }

    /// Lists every text of today's lessons, translated or not, and then the stale translations.
    fn tidy_lessons(&mut self) {
        let mut tidy = Vec::new();
        for text in &self.english_lessons {
            let own = self.lesson_text(&text.english).unwrap_or(text);
            tidy.push(LessonText { places: text.places.clone(), ..own.clone() });
        }
        tidy.extend(self.lessons.iter().filter(|own| self.is_stale(own)).cloned());
        self.lessons = tidy;
    }

    fn lesson_text(&self, english: &str) -> Option<&LessonText> {
        self.lessons.iter().find(|own| own.english == english)
    }

    fn untranslated_lesson_texts(&self) -> impl Iterator<Item = &LessonText> {
        self.english_lessons
            .iter()
            .filter(|text| !self.lesson_text(&text.english).is_some_and(LessonText::is_translated))
    }

    fn is_in_lessons(&self, own: &LessonText) -> bool {
        self.english_lessons.iter().any(|text| text.english == own.english)
    }

    /// Whether `own` translates what stood in the place of `text` before it was reworded.
    fn is_stale_translation(&self, own: &LessonText, text: &LessonText) -> bool {
        let same_place = own.places.iter().any(|place| text.places.contains(place));
        same_place && own.is_translated() && !self.is_in_lessons(own)
    }

    /// A stale translation is kept as a starting point until the new English has its own.
    fn is_stale(&self, own: &LessonText) -> bool {
        !self.is_in_lessons(own)
            && self.untranslated_lesson_texts().any(|text| self.is_stale_translation(own, text))
    }
}

fn lesson_texts(root: &Path) -> io::Result<Vec<LessonText>> {
    let mut texts: Vec<LessonText> = Vec::new();
    for lesson in lessons(root)? {
        for (number, english) in (1..).zip(prose(&lesson.script)) {
            let place = format!("{}/{number}", lesson.id);
            match texts.iter_mut().find(|text| text.english == english) {
                Some(text) => text.places.push(place),
                None => texts.push(LessonText {
                    english: english.to_owned(),
                    places: vec![place],
                    ..LessonText::default()
                }),
            }
        }
    }
    Ok(texts)
}
