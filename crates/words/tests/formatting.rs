//! Plurals, numbers and users' text, in languages that Raftlab speaks and in some that it does not.

use raftlab_words::{Phrase, Value, Words, phrase};

fn language(tag: &str, messages: &str) -> Words {
    Words::from_pack(&format!("language = {tag}\n{messages}"))
}

#[test]
fn numbers_take_the_signs_of_the_language() {
    for (tag, expected) in [
        ("en", ["19.1", "1,234.5", "1,234,567", "-1,000,000"]),
        ("de", ["19,1", "1.234,5", "1.234.567", "-1.000.000"]),
        ("cs", ["19,1", "1\u{a0}234,5", "1\u{a0}234\u{a0}567", "-1\u{a0}000\u{a0}000"]),
        ("es", ["19,1", "1234,5", "1.234.567", "-1.000.000"]),
        ("pl", ["19,1", "1234,5", "1\u{a0}234\u{a0}567", "-1\u{a0}000\u{a0}000"]),
        ("hi", ["19.1", "1,234.5", "12,34,567", "-10,00,000"]),
    ] {
        let words = language(tag, "amount = { NUMBER($n) }");
        let said = [19.1, 1234.5, 1_234_567.0, -1e6].map(|n| words.say(&phrase!("amount", n = n)));
        assert_eq!(said, expected, "{tag}");
        assert_eq!(Some(words.decimal_sign()), expected[0].chars().nth(2), "{tag}");
    }
}

#[test]
fn only_number_changes_the_signs() {
    let words = language("de", "both = { $n } { NUMBER($n) }");
    let say = |value| words.say(&Phrase::new("both", vec![("n", value)]));
    assert_eq!(say(Value::Number(1234.5)), "1234.5 1.234,5");
    assert_eq!(say(Value::Quantity(1234.5, "ms")), "1234.5ms 1.234,5ms");
    assert_eq!(say(Value::Text("12.0".into())), "12.0 12,0");
    assert_eq!(say(Value::Text("S1".into())), "S1 S1");
}

#[test]
fn a_large_seed_keeps_every_digit() {
    let said = Words::default().say(&phrase!("lab-slowest", time = 1, seed = u64::MAX));
    assert_eq!(said, "Slowest: 1 ms, with seed 18446744073709551615");
}

#[test]
fn plurals_follow_the_rules_of_the_language() {
    let message = "form = { $n ->\n [one] one\n [few] few\n [many] many\n *[other] other\n}";
    for (tag, expected) in [
        ("en", "one other other other other other other"),
        ("cs", "one few other other other other many"),
        ("pl", "one few many many many few other"),
        ("ru", "one few many many one few other"),
    ] {
        let words = language(tag, message);
        let forms =
            [1.0, 2.0, 5.0, 12.0, 21.0, 22.0, 1.5].map(|n| words.say(&phrase!("form", n = n)));
        assert_eq!(forms.join(" "), expected, "{tag}");
    }
}

#[test]
fn the_type_of_a_value_decides_whether_it_is_a_number() {
    let with = |value| Phrase::new("id", vec![("n", value)]);
    let borrowed: &&usize = &&1;
    assert_eq!(phrase!("id", n = 1u8), with(Value::Number(1.0)));
    assert_eq!(phrase!("id", n = borrowed), with(Value::Number(1.0)));
    assert_eq!(phrase!("id", n = "1"), with(Value::Text("1".into())));
}

#[test]
fn a_users_text_stays_as_it_is() {
    let said = Words::default().say(&phrase!("error-noMark", name = "{ $name } 1000"));
    assert_eq!(said, "There is no mark called “{ $name } 1000”.");
}

#[test]
fn english_stands_in_for_a_missing_message() {
    let words = language("de", "page-play = Los { \"{\" }\nwrap = ({ $inner })");
    assert_eq!(words.get("page-play"), "Los {");
    assert_eq!(words.get("page-pause"), "Pause");
    assert_eq!(words.say(&phrase!("wrap").with("inner", phrase!("page-play"))), "(Los {)");
}
