//! The word lists against the code that uses them.

use raftlab_words::{Words, phrase};
use std::fs;
use std::path::Path;

fn read_sources(folder: &Path, all: &mut String) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("tests") {
            read_sources(&path, all);
        } else if path.extension().is_some_and(|it| it == "rs" || it == "ts") {
            *all += &fs::read_to_string(path).unwrap();
        }
    }
}

#[test]
fn no_key_is_missing_or_unused() {
    let (words, mut code) = (Words::default(), String::new());
    for folder in ["..", "../../web/src"] {
        read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut code);
    }
    let keys: Vec<_> = words.all().iter().map(|(key, _)| *key).collect();
    let group = |key: &'static str| key.split('.').next().unwrap();
    // TypeScript builds some keys from a group and a name, and `tsc` checks those.
    let used = |key| {
        code.contains(&format!("\"{key}\"")) || code.contains(&format!("`{}.${{", group(key)))
    };
    let unused: Vec<_> = keys.iter().filter(|key| key.contains('.') && !used(**key)).collect();
    assert!(unused.is_empty(), "{unused:?}");

    for text in code
        .split('"')
        .filter(|text| text.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c)))
    {
        let is_key = text
            .split_once('.')
            .is_some_and(|(start, _)| keys.iter().any(|key| group(key) == start));
        assert!(!is_key || keys.contains(&text), "{text} is not in locales/en.json");
    }
}

#[test]
fn a_users_braces_are_not_blanks() {
    let said = Words::default().say(&phrase!("error.noMark", name = "{name}"));
    assert_eq!(said, "There is no mark called “{name}”.");
}
