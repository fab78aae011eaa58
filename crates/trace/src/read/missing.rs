//! Notices a field that cannot be matched.
//!
//! Many encoders leave out a field that is zero or false. So one line without a field proves
//! nothing, and the error waits until no line has had it.

use super::fields::Field;
use crate::{Error, Line};
use raftlab_words::phrase;
use std::collections::btree_map::{BTreeMap, Entry};
use std::rc::Rc;

/// What a field is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Line,
    Vote,
    VoteReply,
    Append,
    AppendReply,
    Snapshot,
    Entry,
}

enum Sighting {
    Matched,
    /// The first line that lacked it, with the keys that it might be.
    Missed(Line, String),
}

#[derive(Default)]
pub struct Missing(BTreeMap<(Part, Field), Sighting>);

impl Missing {
    /// Passes a field's value on, and notes whether there was one.
    pub fn note<T>(
        &mut self,
        (part, field): (Part, Field),
        value: Option<T>,
        line: &Line,
        spare_keys: impl FnOnce() -> String,
    ) -> Option<T> {
        if value.is_some() {
            self.0.insert((part, field), Sighting::Matched);
        } else if let Entry::Vacant(first) = self.0.entry((part, field)) {
            let keys = spare_keys();
            if !keys.is_empty() {
                first.insert(Sighting::Missed(line.clone(), keys));
            }
        }
        value
    }

    /// Fails at the first line that lacks a field which no line has.
    pub fn check(&self, files: &[Rc<str>]) -> Result<(), Error> {
        let missed = self.0.iter().filter_map(|((_, field), sighting)| match sighting {
            Sighting::Missed(line, keys) => Some((line, field, keys)),
            Sighting::Matched => None,
        });
        let Some((line, field, keys)) = missed.min_by_key(|(line, ..)| (line.file, line.number))
        else {
            return Ok(());
        };
        let name = field.name();
        let theirs = if keys.contains(", ") { "NAME" } else { keys };
        let example = serde_json::json!(theirs);
        let mapping = format!(r#"{{"ev":"fields","{name}":{example}}}"#);
        let id = match field {
            Field::Success | Field::VoteGranted => "trace-unmatchedFlag",
            _ => "trace-unmatched",
        };
        let cause = phrase!(id, field = name, keys = keys, mapping = mapping);
        Err(Error::at(&files[line.file as usize], line.number, cause))
    }
}
