//! The built-in English messages. Each is parsed when it is first used: the page's first frame
//! needs about fifty of them, and should not wait for a thousand.

use fluent_bundle::FluentResource;
use fluent_syntax::ast::{Entry, Pattern};
use std::sync::OnceLock;

/// Each message's id and its Fluent source, in the order of the ids. `build.rs` writes the list.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/english.rs"));

static PARSED: [OnceLock<FluentResource>; SOURCES.len()] =
    [const { OnceLock::new() }; SOURCES.len()];

/// The message with this id, ready to be formatted. No message refers to another, so each can
/// stand alone.
pub(crate) fn pattern(id: &str) -> Option<&'static Pattern<&'static str>> {
    let at = SOURCES.binary_search_by_key(&id, |(id, _)| id).ok()?;
    let parse = || FluentResource::try_new(SOURCES[at].1.to_owned());
    let resource = PARSED[at].get_or_init(|| parse().expect("the build has checked the syntax"));
    match resource.get_entry(0)? {
        Entry::Message(message) => message.value.as_ref(),
        _ => None,
    }
}
