//! The translations against today's English.

use raftlab_course::Locale;
use raftlab_words::{Words, phrase};
use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn no_translation_is_missing_stale_or_unused() {
    for locale in Locale::all(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")).unwrap() {
        let code = &locale.code;
        assert_eq!(gaps(&locale), [""; 0], "run `cargo xtask words {code}`");
        let untidy = [locale.unused(), locale.unrecorded()].concat();
        assert_eq!(untidy, [""; 0], "run `cargo xtask words {code} --accept < /dev/null`");
    }
}

const LESSON: &str = "title One\nask \"Who?\" leader\n";

fn write_english(root: &Path, greeting: &str, lesson: &str) {
    fs::write(root.join("locales/en/messages.ftl"), format!("hello = {greeting}\n")).unwrap();
    fs::write(root.join("lessons/order.txt"), "[one]\nfirst *\n").unwrap();
    fs::write(root.join("lessons/first.raft"), lesson).unwrap();
}

/// A repository with one message and one lesson, both translated into German.
fn translated(name: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&root);
    for folder in ["locales/en", "lessons"] {
        fs::create_dir_all(root.join(folder)).unwrap();
    }
    write_english(&root, "Hello, { $name }", LESSON);
    assert_eq!(gaps(&german(&root)), ["hello", "first/1", "first/2"]);
    accept(&root, &[("hello", "Hallo, { $name }"), ("first/1", "Eins"), ("first/2", "Wer?")]);
    root
}

fn german(root: &Path) -> Locale {
    Locale::read(root, "de").unwrap()
}

fn accept(root: &Path, texts: &[(&str, &str)]) {
    let mut locale = german(root);
    locale.accept(&texts.iter().copied().collect()).unwrap();
    locale.save().unwrap();
}

/// As a translator's tool would.
fn edit(root: &Path, file: &str, old: &str, new: &str) {
    let path = root.join("locales/de").join(file);
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(old), "{text}");
    fs::write(path, text.replace(old, new)).unwrap();
}

fn gaps(locale: &Locale) -> Vec<&str> {
    locale.gaps().iter().map(|gap| gap.key).collect()
}

fn words(locale: &Locale) -> Words {
    Words::from_pack(&locale.pack())
}

#[test]
fn changed_english_is_stale_until_its_translation_is_confirmed() {
    let root = translated("stale");
    write_english(&root, "Hi, { $name }", LESSON);
    accept(&root, &[]);
    let locale = german(&root);
    assert_eq!(gaps(&locale), ["hello"]);
    let stale = locale.gaps().remove(0).stale.unwrap();
    assert_eq!([stale.english, stale.translation], ["Hello, { $name }", "Hallo, { $name }"]);
    assert!(!locale.pack().contains("Hallo"));

    accept(&root, &[("hello", "")]);
    assert_eq!(words(&german(&root)).say(&phrase!("hello", name = "S1")), "Hallo, S1");
}

#[test]
fn a_moved_caption_keeps_its_translation_and_a_reworded_one_is_stale() {
    let root = translated("moved");
    write_english(&root, "Hello, { $name }", "title First\nsay New\nask \"Who?\" leader\n");
    accept(&root, &[]);
    let locale = german(&root);
    assert_eq!(gaps(&locale), ["first/1", "first/2"]);
    let stale: Vec<_> =
        locale.gaps().into_iter().map(|gap| gap.stale.map(|it| it.translation)).collect();
    assert_eq!(stale, [Some("Eins"), None]);
    assert_eq!(
        ["First", "One", "Who?"].map(|text| words(&locale).prose(text)),
        ["First", "One", "Wer?"]
    );
}

#[test]
fn accepting_drops_what_is_unused() {
    let root = translated("unused");
    write_english(&root, "Hello, { $name }", "title One\n");
    edit(&root, "messages.ftl", "hello =", "gone = Weg\nhello =");
    assert_eq!(german(&root).unused(), ["gone", "Who?"]);
    accept(&root, &[]);
    assert_eq!(german(&root).unused(), [""; 0]);
    assert_eq!(gaps(&german(&root)), [""; 0]);
}

#[test]
fn a_faulty_translation_is_refused_with_all_that_came_with_it() {
    let mut locale = german(&translated("faulty"));
    let before = locale.pack();
    for (key, text, cause) in [
        ("hello", "Hallo", "its variables must be"),
        ("hello", "{ $name } { $other }", "its variables must be"),
        ("hello", "{ $x ->\n *[other] { $name }\n}", "there is no variable $x"),
        ("hello", "Hallo, {name}", "write a value as"),
        ("hello", "{ NUMBER($name, style: \"percent\") }", "write a value as"),
        ("hello", "Hallo,\n  { $name }", "one line"),
        ("hello", "Hallo, { $name", "Expected"),
        ("first/2", "", "there is no text"),
        ("first/3", "Drei", "there is no such key"),
        ("nope", "Nein", "there is no such key"),
    ] {
        let error = locale.accept(&[("first/1", "Zwei"), (key, text)].into()).unwrap_err();
        assert!(error.starts_with(key) && error.contains(cause), "{error}");
    }
    assert_eq!(locale.pack(), before);
}

#[test]
fn a_faulty_file_is_named_in_the_error() {
    let root = translated("file");
    edit(&root, "messages.ftl", "$name", "$nome");
    let error = Locale::read(&root, "de").err().unwrap().to_string();
    assert!(error.ends_with("messages.ftl: hello: its variables must be {\"name\"}"), "{error}");
}

#[test]
fn what_a_translators_tool_writes_is_used_and_kept() {
    let root = translated("tool");
    fs::remove_file(root.join("locales/de/translated-from.ftl")).unwrap();
    edit(&root, "messages.ftl", "hello = Hallo", "# Informal\nhello = Servus");
    edit(&root, "lessons.po", "msgid \"Who?\"", "#, fuzzy\nmsgid \"Who?\"");
    edit(&root, "lessons.po", "Eins", r#"{ \"Eins\" } \\"#);
    assert_eq!(german(&root).unrecorded(), ["hello"]);

    accept(&root, &[]);
    let locale = german(&root);
    assert_eq!(locale.unrecorded(), [""; 0]);
    assert_eq!(gaps(&locale), ["first/2"]);
    assert_eq!(words(&locale).prose("One"), r#"{ "Eins" } \"#);
    let saved = fs::read_to_string(root.join("locales/de/messages.ftl")).unwrap();
    assert!(saved.ends_with("# Informal\nhello = Servus, { $name }\n"), "{saved}");
}
