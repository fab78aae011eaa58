//! Reads and writes the PO files that translate the lessons.
//!
//! A lesson is a script with its English in place, so its texts have no ids. PO suits that: it looks a
//! text up by its English, which therefore keeps its translation wherever it moves.

use crate::error_in;
use polib::catalog::Catalog;
use polib::message::{Message, MessageFlags};
use polib::metadata::CatalogMetadata;
use polib::po_file;
use std::io;
use std::path::Path;

/// One text of the lessons.
#[derive(Clone, Default)]
pub(crate) struct LessonText {
    pub english: String,
    /// Where it stands: `election/3` is the third text of the lesson `election`.
    pub places: Vec<String>,
    /// Empty if there is none.
    pub translation: String,
    /// A translator has marked the translation as needing work.
    pub is_fuzzy: bool,
    pub comment: String,
}

impl LessonText {
    pub fn is_translated(&self) -> bool {
        !self.translation.is_empty() && !self.is_fuzzy
    }
}

pub(crate) fn check_translation(translation: &str) -> Result<(), String> {
    if translation.contains(char::is_control) {
        return Err("it must be one line of text".to_owned());
    }
    Ok(())
}

/// A file that does not exist has no texts.
pub(crate) fn read_texts(path: &Path) -> io::Result<Vec<LessonText>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let catalog = po_file::parse(path).map_err(|cause| error_in(path, cause))?;
    let mut texts = Vec::new();
    for message in catalog.messages() {
        let failure = |cause| error_in(path, format!("“{}”: {cause}", message.msgid()));
        let translation = message.msgstr().map_err(|cause| failure(cause.to_string()))?;
        check_translation(translation).map_err(failure)?;
        texts.push(LessonText {
            english: message.msgid().to_owned(),
            places: message.source().split_whitespace().map(str::to_owned).collect(),
            translation: translation.to_owned(),
            is_fuzzy: message.is_fuzzy(),
            comment: message.translator_comments().to_owned(),
        });
    }
    Ok(texts)
}

/// Keeps the header of a file that exists, since translators' tools write to it.
pub(crate) fn write_texts(path: &Path, language: &str, texts: &[LessonText]) -> io::Result<()> {
    let mut catalog = Catalog::new(CatalogMetadata {
        project_id_version: "Raftlab".to_owned(),
        mime_version: "1.0".to_owned(),
        content_type: "text/plain; charset=UTF-8".to_owned(),
        content_transfer_encoding: "8bit".to_owned(),
        language: language.to_owned(),
        ..CatalogMetadata::default()
    });
    if let Ok(existing) = po_file::parse(path) {
        catalog.preheader = existing.preheader;
        catalog.metadata = existing.metadata;
    }
    for text in texts {
        let mut flags = MessageFlags::new();
        if text.is_fuzzy {
            flags.add_flag("fuzzy");
        }
        let message = Message::build_singular()
            .with_translator_comments(text.comment.clone())
            .with_source(text.places.join(" "))
            .with_flags(flags)
            .with_msgid(text.english.clone())
            .with_msgstr(text.translation.clone())
            .done();
        catalog.append_or_update(message);
    }
    po_file::write_to_file(&catalog, path).map_err(|cause| error_in(path, cause))
}
