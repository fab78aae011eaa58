//! The translations against today's English.

use raftlab_course::Locale;
use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn no_translation_is_missing_stale_or_unused() {
    for locale in Locale::all(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")).unwrap() {
        let keys: Vec<_> = locale.gaps().iter().map(|gap| gap.key).chain(locale.unused()).collect();
        assert!(keys.is_empty(), "{}: run `cargo xtask words` for {keys:?}", locale.code);
    }
}

fn write(root: &Path, greeting: &str, lesson: &str) {
    fs::write(root.join("locales/en.json"), format!(r#"{{"hello": "{greeting}"}}"#)).unwrap();
    fs::write(root.join("lessons/order.txt"), "[one]\nfirst *\n").unwrap();
    fs::write(root.join("lessons/first.raft"), lesson).unwrap();
}

/// A repository with one word and one lesson, both translated.
fn translated(name: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&root);
    for folder in ["locales", "lessons"] {
        fs::create_dir_all(root.join(folder)).unwrap();
    }
    write(&root, "Hello, {name}", "title One\nask \"Who?\" leader\n");
    let mut locale = Locale::read(&root, "de").unwrap();
    assert_eq!(locale.gaps().len(), 3);
    let texts = [("hello", "Hallo, {name}"), ("first/1", "Eins"), ("first/2", "Wer?")];
    locale.accept(&texts.into()).unwrap();
    locale.save().unwrap();
    root
}

#[test]
fn changed_english_is_stale_and_a_moved_caption_is_not() {
    let root = translated("stale");
    assert_eq!(Locale::read(&root, "de").unwrap().pack(), "Hallo, {name}\nEins\nWer?\n");
    write(&root, "Hi, {name}", "title One\nsay New\nask \"Who?\" leader\n");
    let locale = Locale::read(&root, "de").unwrap();
    assert_eq!(locale.gaps().iter().map(|gap| gap.key).collect::<Vec<_>>(), ["hello", "first/2"]);
    assert_eq!(locale.pack(), "\nEins\n\nWer?\n");
}

#[test]
fn a_translation_with_other_blanks_is_refused() {
    let mut locale = Locale::read(&translated("blanks"), "de").unwrap();
    for (key, text) in [("hello", "Hallo"), ("hello", "{name}{x|1:a|b}"), ("nope", "Nein")] {
        assert!(locale.accept(&[("first/1", "Zwei"), (key, text)].into()).is_err(), "{text}");
    }
    assert_eq!(locale.pack(), "Hallo, {name}\nEins\nWer?\n");
}
