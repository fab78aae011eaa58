//! `rpc` files as they really come.

mod common;

use common::*;
use raftlab_trace::{Kind, MAX_BYTES, Need, Reader, Trace, is_trace, read};
use serde_json::json;

fn finding_line(trace: &Trace) -> serde_json::Value {
    report(trace)["findings"][0]["line"].clone()
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn read_files(files: &[&str]) -> Trace {
    let mut reader = Reader::default();
    for file in files {
        reader.begin_file("run").unwrap();
        reader.feed(file.as_bytes()).unwrap();
    }
    reader.finish().unwrap()
}

#[test]
fn encodings_and_chunks_change_nothing() {
    let text = double_vote()
        .text()
        .replace(r#""to":2"#, r#""to":"🦀""#)
        .replace(r#""node":2"#, r#""node":"🦀""#);
    let wanted = report(&parse(&text));
    assert!(wanted["findings"][0]["text"].as_str().unwrap().starts_with("Server 🦀 "));
    let windows = text.replace('\n', "\r\n");
    let coloured: String =
        text.lines().map(|line| format!("\u{1b}[1;32m{line}\u{1b}[0m\n")).collect();
    for bytes in [
        format!("\u{feff}{windows}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        coloured.into_bytes(),
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
    ] {
        assert!(is_trace(&bytes));
        for size in [1, 3, 1000] {
            let mut reader = Reader::default();
            reader.begin_file("run").unwrap();
            bytes.chunks(size).for_each(|chunk| reader.feed(chunk).unwrap());
            assert_eq!(report(&reader.finish().unwrap()), wanted);
        }
    }
}

#[test]
fn other_output_and_a_cut_last_line_are_counted() {
    let noisy = |line| {
        format!("=== RUN TestA\n12:00:01 peer {{0 1}} became leader at term 1\nlog: {line} ok\n")
    };
    let text =
        double_vote().text().lines().map(noisy).collect::<String>() + r#"{"ev":"send","id":3,"fr"#;
    let trace = parse(&text);
    assert_eq!(finding_line(&trace), 39);
    assert_eq!(skipped(&trace), [("text", 28), ("cut-off", 1)]);
    assert_eq!(trace.tests[0].name.as_deref(), Some("TestA"));
}

#[test]
fn a_number_may_have_a_point_and_an_unknown_step_is_damage() {
    let text = double_vote().text().replace(r#""to":2"#, r#""to":2.0"#).replacen(
        r#""id":2"#,
        r#""id":2.0"#,
        1,
    );
    assert_eq!(finding_line(&parse(&text)), 13);
    assert_eq!(skipped(&parse(&text.replacen("return", "retrun", 1))), [("damaged", 1)]);
}

#[test]
fn a_clients_calls_are_skipped_and_it_is_no_server() {
    let mut lab = double_vote();
    lab.call(9, 0, json!({ "Key": "x" }), json!({ "Err": "OK" }));
    let trace = lab.read();
    assert_eq!((trace.server_count(), skipped(&trace)), (3, vec![("unrelated", 4)]));
}

#[test]
fn fields_match_whatever_their_case_and_by_alias() {
    for (theirs, other) in [
        ("VoteGranted", "vote_granted"),
        ("VoteGranted", "Voted"),
        ("LastLogTerm", "LAST_LOG_TERM"),
    ] {
        assert_eq!(finding_line(&parse(&double_vote().text().replace(theirs, other))), 13);
    }
}

#[test]
fn an_unmatched_field_is_named_with_a_mapping_that_works() {
    let text = double_vote().text().replace("VoteGranted", "Yea");
    let mapping = r#"{"ev":"fields","voteGranted":"Yea"}"#;
    let message = refusal(&text);
    assert!(message.starts_with("run, line 9: ") && message.contains(mapping), "{message}");
    assert_eq!(finding_line(&parse(&format!("{mapping}\n{text}"))), 14);
    assert!(refusal(r#"{"ev":"fields","colour":"x"}"#).contains("no field “colour”"));
    assert!(
        refusal(&double_vote().text().replace("LastLogIndex", "Tip")).contains("“lastLogIndex”")
    );
}

#[test]
fn a_code_for_success_is_worked_out_and_can_be_mapped() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.call(0, 1, append(1, (0, 0), &[1], 0), json!({ "Term": 1, "Err": 1 }));
    lab.call(0, 1, append(1, (2, 1), &[], 1), json!({ "Term": 1, "Err": 0 }));
    lab.send(0, 1, append(1, (2, 1), &[], 2));
    let trace = lab.read();
    assert!(report(&trace)["notes"][0].as_str().unwrap().starts_with("Replies with Err=1 "));
    assert!(!trace.has_violation());
    lab.lines.insert(0, json!({ "ev": "fields", "success": "Err=1" }));
    assert_eq!(lab.violations(), ["commit-rule"]);
}

#[test]
fn a_log_may_start_at_0_or_after_a_dummy() {
    for empty in [-1, 0, 1] {
        let mut lab = Lab::of(3);
        lab.elect(0, 1, (empty, 0), &[1, 2]);
        lab.call(0, 1, append(1, (empty, 0), &[1, 1], empty.min(0)), success(1));
        lab.call(
            0,
            1,
            append(1, (empty + 2, 1), &[1], empty + 2),
            json!({ "Term": 1, "Success": false }),
        );
        assert_eq!((lab.read().tests[0].empty_index, lab.violations()), (empty, vec![]));
        lab.send(0, 2, append(1, (empty + 2, 1), &[1], empty + 3));
        assert_eq!(lab.violations(), ["commit-rule"]);
    }
}

/// A clean test in which this server leads term 1.
fn add_test(lab: &mut Lab, size: u8, leader: u8) {
    (0..size).for_each(|node| lab.restart(node));
    let others: Vec<_> = (0..size).filter(|&node| node != leader).collect();
    lab.elect(leader, 1, (0, 0), &others[..usize::from(size / 2)]);
    lab.call(leader, others[0], append(1, (0, 0), &[1], 0), success(1));
}

#[test]
fn several_tests_are_told_apart_even_with_old_threads_sending() {
    let mut lab = Lab::default();
    add_test(&mut lab, 5, 4);
    add_test(&mut lab, 3, 1);
    lab.send(4, 0, append(1, (1, 1), &[], 1));
    add_test(&mut lab, 3, 2);
    lab.send(1, 0, append(1, (1, 1), &[], 1));
    let trace = lab.read();
    assert_eq!(Vec::from_iter(trace.tests.iter().map(|it| it.servers.len())), [5, 3, 3]);
    assert_eq!((lab.violations(), skipped(&trace)), (vec![], vec![("leftover", 1)]));

    let joined = parse(&(lab.text() + &double_vote().text()));
    assert_eq!((joined.tests.len(), rules(&joined, Kind::Violation)), (4, vec!["one-vote"]));
}

#[test]
fn with_test_lines_a_cluster_that_forgets_everything_is_one_test() {
    let mut lab = Lab::default();
    lab.line(json!({ "ev": "test", "name": "TestPersist" }));
    add_test(&mut lab, 3, 0);
    add_test(&mut lab, 3, 2);
    assert_eq!(lab.read().tests.len(), 1);
    assert!(lab.violations().contains(&"election-safety"));
}

#[test]
fn files_of_two_runs_stay_apart_and_those_of_one_run_are_merged() {
    let [mut first, mut second] = [Lab::default(), Lab::default()];
    add_test(&mut first, 3, 0);
    add_test(&mut second, 3, 2);
    let trace = read_files(&[&first.text(), &second.text()]);
    assert_eq!((trace.tests.len(), trace.has_violation()), (2, false));

    // The voter's clock is far behind, so its replies seem to come before the requests.
    let lines = double_vote().lines;
    let file = |numbers: &[usize], offset: u64| -> String {
        let shifted = |&number: &usize| {
            let mut line = lines[number - 1].clone();
            line["us"] = (number as u64 + offset).into();
            format!("{line}\n")
        };
        numbers.iter().map(shifted).collect()
    };
    let trace = read_files(&[
        &file(&[2, 7, 10], 900),
        &file(&[4, 11, 14], 900),
        &file(&[6, 8, 9, 12, 13], 0),
    ]);
    assert_eq!((rules(&trace, Kind::Violation), skipped(&trace)), (vec!["one-vote"], vec![]));
}

#[test]
fn calls_that_share_an_id_accuse_nobody() {
    let mut lab = Lab::of(3);
    lab.send(0, 2, ask(1, (0, 0)));
    lab.line(json!({ "ev": "send", "id": 1, "from": 1, "to": 2, "body": ask(1, (0, 0)) }));
    lab.step("recv", 1);
    lab.reply(1, granted(1));
    lab.step("return", 1);
    lab.elect(0, 1, (0, 0), &[2]);
    assert_eq!((lab.violations(), skipped(&lab.read())), (vec![], vec![("unlinked", 3)]));
}

#[test]
fn what_is_no_trace_or_too_large_is_refused() {
    for text in ["", "servers 3\ntimeout S1\n", "{\"a\":1}\n", &"{\"a\":[".repeat(9999)] {
        assert!(refusal(text).starts_with("run holds no trace"));
        assert!(!is_trace(text.as_bytes()));
    }
    assert!(read("run", &[0x1f, 0x8b, 8]).unwrap_err().to_string().contains("gzipped"));
    assert!(refusal(&Lab::of(32).text()).contains("32 servers"));
    assert_eq!(Reader::admit(MAX_BYTES), Ok(()));
    assert!(Reader::admit(MAX_BYTES + 1).unwrap_err().to_string().contains("500 MB"));
}

#[test]
fn a_rule_is_not_called_checked_without_its_field() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1]);
    lab.call(0, 1, append(1, (0, 0), &[1], 0), success(1));
    let unchecked = |text: &str| {
        let all = parse(text).unchecked().into_iter();
        let lacking = all.filter(|it| matches!(it.needs, Need::Commits | Need::LogEnds));
        Vec::from_iter(lacking.map(|it| it.rule.name()))
    };
    let text = lab.text();
    assert_eq!(unchecked(&text), NONE);
    let without_commit = text.replace(r#""LeaderCommit":0,"#, "");
    assert_eq!(unchecked(&without_commit), ["commit-rule", "leader-completeness"]);
    let without_ends =
        text.replace(r#""LastLogIndex":0,"LastLogTerm":0,"#, r#""Term":1},"rpc":"vote","x":{"#);
    assert_eq!(unchecked(&without_ends), ["election-restriction"]);
    // This name has a meaning only in InstallSnapshot.
    assert!(refusal(&text.replace("LeaderCommit", "Done")).contains(r#""leaderCommit":"Done""#));
}

#[test]
fn the_checks_come_in_pieces_and_give_the_same_result() {
    let text = format!("{{\"ev\":\"test\"}}\n{}", double_vote().text()).repeat(3);
    let mut reader = Reader::default();
    reader.begin_file("run").unwrap();
    reader.feed(text.as_bytes()).unwrap();
    let mut checking = reader.end().unwrap();
    let mut shares = vec![0.0];
    while shares.last() < Some(&1.0) {
        shares.push(checking.work().unwrap());
    }
    shares.dedup();
    // Each test is linked, and then checked.
    assert!(shares.is_sorted() && shares.len() >= 2 + 3 * 2, "{shares:?}");
    assert_eq!(report(&checking.finish().unwrap()), report(&parse(&text)));
}

#[test]
fn a_script_with_a_typo_is_no_trace_whatever_its_captions_quote() {
    for quote in ["3 became leader at term 2", "election won", r#"{"ev":"start","node":1}"#] {
        assert!(is_trace(format!("{quote}\n").as_bytes()), "{quote}");
        assert!(!is_trace(format!("say {quote}\n# {quote}\nkil S2\n").as_bytes()), "{quote}");
    }
}
