//! The English messages against the code that uses them.

use fluent_syntax::ast::Entry;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Strings in the Rust code that begin like a message's id, but name something else.
const NOT_IDS: &[&str] = &["figure-8", "joint-consensus"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn ids() -> BTreeSet<&'static str> {
    let english = include_str!("../../../locales/en/messages.ftl");
    let entries = fluent_syntax::parser::parse(english).unwrap().body.into_iter();
    let id = |entry| match entry {
        Entry::Message(message) => Some(message.id.name),
        _ => None,
    };
    entries.filter_map(id).collect()
}

/// All the Rust and TypeScript in a folder, without the tests.
fn code_in(folder: &Path) -> String {
    let mut code = String::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("tests") {
            code += &code_in(&path);
        } else if path.extension().is_some_and(|it| it == "rs" || it == "ts" || it == "tsx") {
            code += &fs::read_to_string(path).unwrap();
        }
    }
    code
}

/// The part of an id before its first hyphen.
fn group(id: &str) -> Option<&str> {
    id.split_once('-').map(|(group, _)| group)
}

#[test]
fn every_message_is_used() {
    let code = code_in(&root().join("crates")) + &code_in(&root().join("web/src"));
    // TypeScript builds some ids from a group and a name, as in `role-${role}`.
    let is_built = |id| group(id).is_some_and(|group| code.contains(&format!("`{group}-${{")));
    let is_used = |id| code.contains(&format!("\"{id}\"")) || is_built(id);
    let unused: Vec<_> = ids().into_iter().filter(|id| !is_used(*id)).collect();
    assert!(unused.is_empty(), "no code uses {unused:?}");
}

/// `tsc` checks the same for TypeScript.
#[test]
fn every_id_in_rust_has_a_message() {
    let ids = ids();
    let groups: BTreeSet<_> = ids.iter().filter_map(|id| group(id)).collect();
    let looks_like_id = |text: &&str| {
        text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
            && group(text).is_some_and(|group| groups.contains(group))
    };
    let code = code_in(&root().join("crates"));
    let strings = code.split('"').filter(looks_like_id);
    let missing: Vec<_> = strings.filter(|it| !ids.contains(it) && !NOT_IDS.contains(it)).collect();
    assert!(missing.is_empty(), "locales/en/messages.ftl lacks {missing:?}");
}
