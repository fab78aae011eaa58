//! `raftlab run`, `check`, `lessons` and `export`, as a user runs them.

use std::io::Write;
use std::process::{Command, Stdio};

/// Returns the exit status, standard output and standard error.
fn raftlab(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_raftlab"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn run_prints_the_pinned_trace() {
    let pinned = include_str!("../../../tests/traces/faults.trace");
    assert_eq!(
        raftlab(&["run", "tests/traces/faults.raft"], ""),
        (0, pinned.into(), String::new())
    );
}

#[test]
fn json_is_the_view() {
    let script = "servers 2\ntimeout S1\nsettle\npropose S1 set x 1\nsettle\nheartbeat S1";
    let (status, out, _) = raftlab(&["run", "-", "--json"], script);
    let view: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &view["position"], &view["stats"]["delivered"]), (0, &9.into(), &6.into()));
    let expected = serde_json::json!({
        "id": "S1", "up": true, "role": "leader", "term": 1, "votedFor": "S1", "commitIndex": 1,
        "lastApplied": 1, "snapshotIndex": 0, "log": [{ "index": 1, "term": 1, "command": "set x 1" }],
        "store": { "x": "1" }, "nextIndex": { "S2": 2 }, "matchIndex": { "S2": 1 },
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&view["servers"][0][key], value, "{key}");
    }
    assert_eq!(view["messages"][0]["type"], "AppendEntries");
}

#[test]
fn the_seed_flag_overrides_the_scripts() {
    let flagged = raftlab(&["run", "-", "--seed", "9"], "seed 2\nstep 5");
    assert_eq!(flagged.0, 0, "{}", flagged.2);
    assert_eq!(flagged, raftlab(&["run", "-"], "seed 9\nstep 5"));
    assert_ne!(flagged, raftlab(&["run", "-"], "seed 2\nstep 5"));
}

#[test]
fn a_failed_expect_exits_1_after_the_trace_so_far() {
    let (status, out, err) = raftlab(&["run", "-"], "timeout S1\nexpect leader");
    assert_eq!(status, 1);
    assert!(out.contains("is candidate in term 1") && err.contains("<stdin>:2:1"), "{out}{err}");
}

#[test]
fn bad_input_exits_2_with_its_place() {
    let (status, _, err) = raftlab(&["check", "-"], "run 1s\n  crahs S1");
    assert_eq!(status, 2);
    assert!(err.contains("<stdin>:2:3") && err.contains("Did you mean “crash”?"), "{err}");
    assert!(raftlab(&["check", "-"], "crash").2.contains("<stdin>:1:6"));
    assert_eq!(raftlab(&["check"], "").0, 2);
}

#[test]
fn check_goes_on_after_a_bad_file() {
    let (status, out, err) = raftlab(&["check", "missing.raft", "lessons/election.raft"], "");
    assert_eq!((status, out.as_str()), (2, "ok lessons/election.raft\n"));
    assert!(err.contains("missing.raft"));
}

#[test]
fn the_lessons_are_inside() {
    assert!(raftlab(&["lessons"], "").1.contains("election             Electing a leader\n"));
    assert_eq!(
        raftlab(&["lessons", "election"], "").1,
        include_str!("../../../lessons/election.raft")
    );
    assert_eq!(raftlab(&["check", "figure-8"], "").1, "ok figure-8\n");
    assert_eq!(raftlab(&["lessons", "nope"], "").0, 2);
}

#[test]
fn export_writes_a_picture_for_each_step_with_text_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let captions = ["</text><script>alert(1)</script> & \"co\"", "]]> {two}"];
    let script = format!("title <b>\nsay {}\ntimeout S1\nsay {}\nsettle", captions[0], captions[1]);
    let out = folder.path().join("new");
    let (status, list, err) =
        raftlab(&["export", "-", "--format", "svg", "--out", out.to_str().unwrap()], &script);
    assert_eq!((status, list.lines().count()), (0, 2), "{err}");
    for (path, (caption, role)) in list.lines().zip(captions.iter().zip(["candidate", "leader"])) {
        let text = std::fs::read_to_string(path).unwrap();
        let svg = svg2pdf::usvg::roxmltree::Document::parse(&text).unwrap();
        let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
        let texts: Vec<_> = texts.filter_map(|node| node.text()).collect();
        assert!([caption, role, "<b>"].iter().all(|it| texts.contains(it)), "{texts:?}");
    }
}

#[test]
fn the_picture_of_a_question_shows_its_choices() {
    let folder = tempfile::tempdir().unwrap();
    let script = "ask whether S1 leader\ntimeout S1\nsay Done\nsettle";
    let out = folder.path().to_str().unwrap();
    let (_, list, err) = raftlab(&["export", "-", "--format", "svg", "--out", out], script);
    let pictures = list.lines().map(|path| std::fs::read_to_string(path).unwrap());
    let offers = pictures.map(|svg| {
        ["A)", "Yes", "B)", "No"].iter().all(|it| svg.contains(&format!(">{it}</text>")))
    });
    assert_eq!(offers.collect::<Vec<_>>(), [true, false], "{err}");
}

#[test]
fn a_shorter_export_warns_of_the_step_left_over() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let export = |script| raftlab(&["export", "-", "--format", "svg", "--out", out], script).2;
    assert_eq!(export("say One\nsay Two\nsay Three"), "");
    assert!(export("say One\nsay Two").contains("step-03.svg” was there before"));
}

#[test]
fn export_takes_a_language() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let export = |lang| {
        raftlab(&["export", "election", "--format", "svg", "--out", out, "--lang", lang], "")
    };
    for (lang, words) in
        [("cs_CZ", ["Volba lídra", "následovník"]), ("zh-CN", ["选举领导者", "任期 0"])]
    {
        let text = std::fs::read_to_string(export(lang).1.lines().next().unwrap()).unwrap();
        assert!(words.iter().all(|it| text.contains(it)), "{lang}");
    }
    let (status, _, message) = export("tlh");
    assert!(status == 2 && message.contains("en, cs, de, zh"), "{message}");
}

#[test]
fn a_failed_export_leaves_the_old_files() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::create_dir(path("old-02.svg")).unwrap();
    for (out, kept, script, status) in [
        ("old.pdf", "old.pdf", "say One\nexpect leader", 1),
        ("old.pdf", "old.pdf", "crahs S1", 2),
        ("old.svg", "old-01.svg", "say One\nsay Two", 2),
    ] {
        std::fs::write(path(kept), "old").unwrap();
        assert_eq!(raftlab(&["export", "-", "--out", &path(out)], script).0, status);
        assert_eq!(std::fs::read_to_string(path(kept)).unwrap(), "old");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 3);
}

#[test]
fn an_exported_diagram_has_the_heartbeats_that_the_page_shows() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    // Each message starts at a dot.
    let dots = |time| {
        let script =
            format!("servers 3\nlatency 10ms\nshow messages\ntimeout S1\nsettle\nrun {time}");
        let list = raftlab(&["export", "-", "--format", "svg", "--out", out], &script).1;
        std::fs::read_to_string(list.trim()).unwrap().matches("<circle").count()
    };
    assert_eq!(dots("140ms") - dots("90ms"), 4);
}

#[test]
fn an_impossible_start_is_warned_of_and_blamed() {
    let start = include_str!("../../../tests/cases/raft/unreachable-logs.raft");
    let (status, out, error) = raftlab(&["check", "-"], &format!("{start}timeout S3\nsettle"));
    assert_eq!((status, out.as_str()), (0, "ok <stdin>\n"));
    let warnings: Vec<_> = error.lines().collect();
    assert!(warnings[0].starts_with("warning: <stdin>: No run of Raft leads to"), "{error}");
    assert!(warnings[0].contains("term 3 cannot have won a majority: S1 S2 had"), "{error}");
    assert!(warnings[1].ends_with("The impossible start is to blame, not Raft."), "{error}");
    assert_eq!(raftlab(&["check", "tests/cases/raft/figure-7.raft"], "").2, "");
}
