//! What the page's editor is told about a text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use raftlab_script::editing::TokenKind::{Comment, Keyword, Name, Number, Symbol, Text};
use raftlab_script::editing::*;
use raftlab_script::{Rule, parse};
use std::fs;

/// The part of a text that JavaScript would take for the span.
fn slice(text: &str, span: Span) -> String {
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[span]).unwrap()
}

#[track_caller]
fn assert_tokens(line: &str, expected: &[(TokenKind, &str)]) {
    let tokens = highlight(line).tokens.into_iter();
    let found: Vec<_> = tokens.map(|it| (it.kind, slice(line, it.span))).collect();
    let expected: Vec<_> = expected.iter().map(|&(kind, text)| (kind, text.to_owned())).collect();
    assert_eq!(found, expected);
}

#[test]
fn a_word_is_coloured_by_where_it_stands() {
    assert_tokens(
        "propose leader set crash S1 # why",
        &[
            (Keyword, "propose"),
            (Name, "leader"),
            (Keyword, "set"),
            (Text, "crash"),
            (Text, "S1"),
            (Comment, "# why"),
        ],
    );
    assert_tokens("say crash # S1", &[(Keyword, "say"), (Text, "crash # S1")]);
    assert_tokens("drop #12", &[(Keyword, "drop"), (Symbol, "#"), (Number, "12")]);
    assert_tokens("  #drop", &[(Comment, "#drop")]);
    assert_tokens("propose S1 sett x", &[(Keyword, "propose"), (Name, "S1")]);
    assert!(highlight("ASK leader").starts_step);
    assert!(!highlight("# say so").starts_step);
}

#[test]
fn offsets_count_utf16_units() {
    assert_tokens(
        "ｓｉｄｅｓ　„😀 ä“ 右 # 😀",
        &[(Keyword, "ｓｉｄｅｓ"), (Text, "„😀 ä“"), (Text, "右"), (Comment, "# 😀")],
    );
    assert_eq!(suggest("submit C1 set 😀 1 v"), Suggestions { from: 19, words: vec!["via"] });
    assert_eq!(statement_offsets("say 😀\n\nsettle"), [0, 8]);

    for (text, underlined) in
        [("say 😀\nsubmit C1 set 😀😀 1 vai S2", "vai"), ("say 😀\ncrash  \nsettle", "crash")]
    {
        let error = parse(text).unwrap_err();
        assert_eq!(slice(text, error_span(text, error.line, error.column)), underlined);
    }
}

#[test]
fn every_word_of_every_lesson_has_a_colour() {
    let mut lines = 0;
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../lessons")).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_none_or(|it| it != "raft") {
            continue;
        }
        for line in fs::read_to_string(path).unwrap().lines() {
            let tokens = highlight(line).tokens.into_iter();
            let coloured: String = tokens.map(|it| slice(line, it.span)).collect();
            assert_eq!(coloured.replace(' ', ""), line.replace(' ', ""));
            lines += 1;
        }
    }
    assert!(lines > 1000);
}

#[test]
fn suggestions_are_what_the_parser_would_take() {
    let words = |typed| suggest(typed).words;
    assert_eq!(words("ENA"), ["enable"]);
    assert_eq!(words("ｅｎａ"), ["enable"]);
    assert_eq!(words("enable "), Rule::NAMES);
    assert_eq!(words("enable pre-"), ["pre-vote"]);
    assert_eq!(words("crash le"), ["leader"]);
    assert_eq!(words("expect S1 lead"), ["leader"]);
    assert_eq!(words("propose S1 un"), ["unlock", "unwatch"]);
    assert_eq!(words("propose S1 X "), ["round"]);
    assert_eq!(words("state S1 log 1 sn"), ["snapshot"]);
    assert_eq!(words("state S1 promised 1.1 "), ["accepted"]);
    assert_eq!(words("left se"), ["settle", "servers", "seed"]);
    for typed in ["heartbeat", "say ena", "# ena", "settle # le", "left sa", "state le", "mark le"]
    {
        assert!(words(typed).is_empty(), "{typed}");
    }
}

#[test]
fn statements_and_steps_are_found_as_a_run_counts_them() {
    let text = "format 1\nrun 1ms\n# on\nRUN 2ms\nrun until leader\nsay A\nstep\nstep 2\nｓａｙ B";
    let starts = ["run 1ms", "run until", "say A", "step\n", "ｓａｙ"];
    assert_eq!(statement_offsets(text), starts.map(|it| text.find(it).unwrap()));
    let caption = text.find("say A").unwrap();
    assert_eq!([0, caption - 1, caption, 999].map(|at| step_at(text, at)), [0, 0, 1, 2]);
    assert_eq!(normalize("\u{FEFF}a\r\nb\u{2028}c\r"), "a\nb\nc\n");
    assert_eq!(name_of("kil S1\nTitle Mine\nsay A"), "Mine");
    assert_eq!(name_of("servers 3\nsettle\n"), "servers 3; settle");
}

const TEXT: &str = "# mine\nSERVERS 3\ntimeout S1  # first\nrun 100ms # wait\n";
const STATEMENTS: &str = "servers 3\ntimeout S1\nrun 100ms\n";

#[test]
fn a_text_follows_its_run_and_keeps_its_comments() {
    let followed = |new: &str| {
        let Followed { text, extended } = follow(TEXT, STATEMENTS, new);
        (text, extended)
    };
    let head = "# mine\nSERVERS 3\ntimeout S1  # first\n";
    assert_eq!(followed(&format!("{STATEMENTS}say A\n")), (format!("{TEXT}\nsay A\n"), true));
    let longer = "servers 3\ntimeout S1\nrun 150ms\n";
    assert_eq!(followed(longer), (format!("{head}# wait\nrun 150ms\n"), true));
    let forked = "servers 3\ncrash S2\n";
    assert_eq!(followed(forked), ("# mine\nSERVERS 3\ncrash S2\n".into(), false));
    assert_eq!(followed("servers 5\n"), ("servers 5\n".into(), false));
    assert!(same_actions(STATEMENTS, longer));
    assert!(!same_actions(STATEMENTS, forked));

    let script = format!("format 1\n{STATEMENTS}");
    let saved = as_written(&script, TEXT, STATEMENTS);
    assert_eq!(saved, format!("format 1\n{TEXT}"));
    assert_eq!(as_written(&script, &saved, STATEMENTS), saved);
}

#[test]
fn a_caption_cuts_a_run_in_two() {
    let cursor = Cursor { done: 2, elapsed: 30_500, remaining: 69_500 };
    let Captioned { text, caption } = insert_caption(TEXT, cursor, "😀 here");
    assert!(text.ends_with("# first\nrun 30.5ms\n\nsay 😀 here\nrun 69.5ms\n# wait\n"), "{text}");
    assert_eq!(slice(&text, caption), "😀 here");

    let cursor = Cursor { done: 0, ..cursor };
    let until = insert_caption("run until leader", cursor, "A").text;
    assert_eq!(until, "run 30.5ms\n\nsay A\nrun until leader\n");
    assert_eq!(insert_caption("", Cursor::default(), "A").text, "say A\n");
}

#[test]
fn painting_a_log_changes_only_its_line() {
    let text = "servers 2\n\nsay A\nstate S1 term 4 log 1:\"set x \\\"# 1\\\"\" 2 # old\nscene\nstate S2 log 9";
    let paint = |text: &str, index, brush| paint_log(text, 1, index, brush);
    assert_eq!(paint(text, 4, Brush::Term(3)), text.replace("2 # old", "2 3 3 # old"));
    assert_eq!(paint(text, 2, Brush::Term(2)), text.replace("2 # old", "# old"));
    let committed = paint(text, 9, Brush::Commit);
    assert_eq!(committed, text.replace("# old", "commit 2 # old"));
    assert_eq!(paint(&committed, 2, Brush::Commit), text.replace("# old", "commit 1 # old"));
    assert_eq!(
        initial_logs(&committed),
        [
            InitialLog { server: 1, terms: vec![1, 2], commit: 2, ..InitialLog::default() },
            InitialLog { server: 2, ..InitialLog::default() },
        ]
    );
    let added = paint_log(text, 2, 1, Brush::Term(1));
    assert_eq!(added, text.replace("servers 2\n", "servers 2\nstate S2 log 1\n"));
}

#[test]
fn snapshots_leaders_and_acceptors_are_painted_and_taken_back() {
    let text = "state S1 log 1 1 2 3\nstate S2 log 1 1 2";
    let compacted = paint_log(text, 1, 3, Brush::Snapshot);
    assert_eq!(compacted, "state S1 snapshot 3@2 log 3\nstate S2 log 1 1 2");
    assert_eq!(paint_log(&compacted, 1, 3, Brush::Snapshot), text);
    assert!(paint_log(&compacted, 1, 1, Brush::Snapshot).contains("snapshot 1@1 log 1 2 3\n"));
    assert!(paint_log(&compacted, 1, 9, Brush::Snapshot).contains("snapshot 4@3\n"));
    assert!(paint_log(&compacted, 1, 6, Brush::Term(4)).contains("snapshot 3@2 log 3 4 4\n"));
    assert_eq!(initial_logs(&compacted)[0].commit, 3);

    let led = paint_log(text, 1, 1, Brush::Leader);
    assert_eq!(led, text.replace("S1", "S1 leader"));
    assert_eq!(paint_log(&led, 1, 1, Brush::Leader), text);
    assert_eq!(paint_log(&led, 2, 1, Brush::Leader), text.replace("S2", "S2 leader term 4"));

    let promised = paint_log("protocol paxos", 3, 1, Brush::Promise((2, 2)));
    let accept = |text| paint_log(text, 3, 1, Brush::Accept((3, 1), "X".into()));
    let accepted = accept(&promised);
    assert_eq!(accepted, "protocol paxos\nstate S3 promised 3.1 accepted 3.1 X");
    assert_eq!(accept(&accepted), "protocol paxos\nstate S3 promised 3.1");
    assert_eq!(initial_protocol(&accepted), raftlab_script::Protocol::Paxos);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_line_gives_tokens_in_order_and_within_it(
        line in "(say|state S1 log 1:|propose S1|latency|left|sides|)( |　|#|\"|„|“|😀|ä|S1|１|ms|→|set|\u{200B}){0,8}"
    ) {
        let mut end = 0;
        for Token { span, .. } in highlight(&line).tokens {
            prop_assert!(end <= span.start);
            end = span.end;
            prop_assert!(!slice(&line, span).is_empty());
        }
        prop_assert!(line.starts_with(&slice(&line, 0..suggest(&line).from)));
        if let Err(error) = parse(&line) {
            prop_assert!(!slice(&line, error_span(&line, error.line, error.column)).is_empty());
        }
    }
}
