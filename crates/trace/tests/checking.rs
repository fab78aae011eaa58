//! Each rule on a trace that breaks it, and on a like one that some order of threads excuses.

mod common;

use common::*;
use raftlab_trace::Rule;
use serde_json::json;

#[test]
fn a_double_vote_comes_with_its_lines_cause_and_lesson() {
    let report = report(&double_vote().read());
    let finding = &report["findings"][0];
    assert_eq!((&report["servers"], &report["events"]), (&json!(3), &json!(14)));
    assert_eq!((&finding["rule"], &finding["line"]), (&json!("one-vote"), &json!(13)));
    assert_eq!(finding["evidence"], json!([7, 9, 11, 13]));
    assert_eq!(finding["text"], "Server 2 votes twice in term 1: for server 0, and for server 1.");
    assert_eq!(finding["steps"][1]["text"], "Server 2 gives its vote in term 1 to server 0.");
    assert_eq!(finding["steps"][1]["source"], double_vote().lines[8].to_string());
    let wanted = json!({ "rule": "persist-vote", "needs": "state lines" });
    assert!(report["unchecked"].as_array().unwrap().contains(&wanted));
}

#[test]
fn every_rule_names_a_lesson_that_exists() {
    let order = include_str!("../../../lessons/order.txt");
    for rule in Rule::ALL {
        assert!(order.split_whitespace().any(|id| id == rule.lesson()), "{rule:?}");
    }
}

#[test]
fn a_vote_binds_across_a_crash_only_if_it_returned() {
    for returns in [true, false] {
        let mut lab = Lab::of(3);
        let id = lab.send(0, 2, ask(1, (0, 0)));
        lab.step("recv", id);
        lab.reply(id, granted(1));
        if returns {
            lab.step("return", id);
        }
        lab.restart(2);
        lab.elect(1, 1, (0, 0), &[2]);
        assert_eq!(lab.violations() == ["one-vote"], returns);
    }
}

#[test]
fn pre_votes_may_go_to_many() {
    let named = double_vote().text().replace(r#""ev":"send""#, r#""ev":"send","rpc":"PreVote""#);
    assert!(!parse(&named).has_violation());
    for flag in ["IsPreVote", "Trial"] {
        let flagged = format!(r#""{flag}":true,"LastLogIndex""#);
        assert!(
            !parse(&double_vote().text().replace(r#""LastLogIndex""#, &flagged)).has_violation()
        );
    }
}

#[test]
fn a_candidate_may_give_up_but_a_leader_may_not_vote_again() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[2]);
    lab.elect(1, 1, (0, 0), &[0]);
    assert_eq!((lab.violations(), lab.deviations()), (vec![], vec!["one-vote"]));
    lab.send(0, 2, append(1, (0, 0), &[], 0));
    assert_eq!(lab.violations(), ["one-vote"]);
}

#[test]
fn two_leaders_count_unless_one_is_a_killed_instance() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1]);
    lab.call(0, 1, append(1, (0, 0), &[], 0), success(1));
    let mut killed = lab.clone();
    lab.send(2, 1, append(1, (0, 0), &[], 0));
    assert_eq!(lab.violations(), ["election-safety", "election-majority"]);
    killed.restart(2);
    killed.send(2, 1, append(1, (0, 0), &[], 0));
    assert_eq!(killed.violations(), NONE);
}

#[test]
fn a_vote_counts_once_it_has_returned() {
    let mut lab = Lab::of(5);
    lab.elect(0, 1, (0, 0), &[1]);
    let id = lab.send(0, 2, ask(1, (0, 0)));
    lab.send(0, 3, ask(1, (0, 0)));
    lab.send(0, 4, ask(1, (0, 0)));
    lab.step("recv", id);
    lab.reply(id, granted(1));
    let mut patient = lab.clone();
    patient.step("return", id);
    patient.send(0, 1, append(1, (0, 0), &[], 0));
    assert_eq!(patient.violations(), NONE);
    lab.send(0, 1, append(1, (0, 0), &[], 0));
    assert_eq!(lab.violations(), ["election-majority"]);

    // A damaged line may have been the missing return.
    let mut lines: Vec<_> = lab.text().lines().map(str::to_owned).collect();
    lines.insert(lines.len() - 1, r#"{"ev":"retu"#.to_owned());
    let trace = parse(&lines.join("\n"));
    assert!(!trace.has_violation());
    assert!(!trace.checked().contains(&Rule::ElectionMajority));
}

#[test]
fn a_stale_term_needs_a_handler_that_began_after_the_newer_one_ended() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[2]);
    let late = lab.send(0, 2, append(1, (0, 0), &[], 0));
    let mut overlapping = lab.clone();
    overlapping.step("recv", late);
    overlapping.elect(1, 2, (0, 0), &[2]);
    overlapping.reply(late, success(1));
    overlapping.step("return", late);
    assert_eq!(overlapping.violations(), NONE);
    lab.elect(1, 2, (0, 0), &[2]);
    lab.step("recv", late);
    lab.reply(late, success(2));
    assert_eq!(lab.violations(), ["stale-term-check"]);

    // A reply that returns makes the plainer proof.
    let line = lab.call(0, 2, append(1, (0, 0), &[], 0), success(2));
    let finding = &report(&lab.read())["findings"][0];
    assert_eq!((&finding["line"], &finding["count"]), (&json!(line), &json!(2)));
}

#[test]
fn a_reply_with_an_old_term_is_only_a_deviation() {
    let mut lab = Lab::of(3);
    lab.call(0, 1, ask(1, (0, 0)), granted(0));
    assert_eq!((lab.violations(), lab.deviations()), (vec![], vec!["reply-term"]));
}

/// Server 0 leads term 1, and server 1 has its two entries.
fn replicated() -> Lab {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.call(0, 1, append(1, (0, 0), &[1, 1], 0), success(1));
    lab
}

#[test]
fn the_restriction_allows_for_what_may_have_shortened_the_voters_log() {
    let mut lab = replicated();
    let mut shortened = lab.clone();
    lab.elect(2, 2, (1, 1), &[1]);
    assert_eq!(lab.violations(), ["election-restriction"]);
    shortened.call(0, 1, append(1, (0, 0), &[1], 0), success(1));
    shortened.elect(2, 2, (1, 1), &[1]);
    assert_eq!(shortened.violations(), NONE);
}

#[test]
fn entries_need_their_predecessor_and_an_unchecked_heartbeat_deviates() {
    let mut lab = replicated();
    lab.call(0, 2, append(1, (2, 1), &[], 0), success(1));
    assert_eq!((lab.violations(), lab.deviations()), (vec![], vec!["consistency-check"]));
    lab.call(0, 2, append(1, (2, 1), &[1], 0), success(1));
    assert_eq!(lab.violations(), ["consistency-check"]);
}

#[test]
fn a_server_may_hold_entries_of_a_term_in_which_nobody_heard_it() {
    let mut lab = Lab::of(3);
    lab.restart(0);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.elect(0, 2, (1, 1), &[1]);
    lab.call(0, 1, append(2, (0, 0), &[1], 0), success(2));
    lab.elect(1, 3, (1, 1), &[2]);
    lab.call(1, 0, append(3, (1, 1), &[3], 0), success(3));
    assert_eq!(lab.violations(), NONE);
}

#[test]
fn a_commit_needs_a_majority() {
    let mut lab = replicated();
    lab.send(0, 1, append(1, (2, 1), &[1], 2));
    assert_eq!(lab.violations(), NONE);
    lab.send(0, 1, append(1, (2, 1), &[1], 3));
    assert_eq!(lab.violations(), ["commit-rule"]);
}

#[test]
fn an_older_entry_commits_with_a_newer_or_on_every_server() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.send(0, 1, append(1, (0, 0), &[1], 0));
    lab.elect(0, 2, (1, 1), &[1]);
    lab.call(0, 1, append(2, (0, 0), &[1], 0), success(2));
    let (mut newer, mut everywhere) = (lab.clone(), lab.clone());
    newer.call(0, 1, append(2, (1, 1), &[2], 0), success(2));
    everywhere.call(0, 2, append(2, (0, 0), &[1], 0), success(2));
    for lab in [&mut lab, &mut newer, &mut everywhere] {
        lab.send(0, 1, append(2, (1, 1), &[], 1));
    }
    assert_eq!(lab.violations(), ["commit-rule"]);
    assert_eq!((newer.violations(), newer.deviations()), (vec![], vec![]));
    assert_eq!((everywhere.violations(), everywhere.deviations()), (vec![], vec!["commit-rule"]));
}

#[test]
fn a_trace_that_begins_in_mid_run_proves_nothing_by_absence() {
    let mut lab = Lab::default();
    lab.call(0, 1, append(4, (7, 3), &[4], 7), success(4));
    lab.elect(2, 5, (8, 4), &[1]);
    lab.call(2, 0, append(5, (8, 4), &[5], 8), success(5));
    assert_eq!(lab.violations(), NONE);
    assert!(!lab.read().checked().contains(&Rule::CommitRule));
}

#[test]
fn one_followers_own_log_proves_nothing_by_absence() {
    let mut lab = Lab::default();
    lab.elect(0, 1, (0, 0), &[1]);
    lab.call(0, 1, append(1, (0, 0), &[1], 1), success(1));
    assert_eq!(lab.violations(), NONE);
    lab.send(0, 2, ask(1, (0, 0)));
    assert_eq!(lab.violations(), ["commit-rule"]);
}

#[test]
fn commands_differ_in_their_64th_bit_and_by_being_text() {
    for (first, second, differ) in [
        ("18446744073709551615", "18446744073709551614", true),
        ("-9223372036854775807", "-9223372036854775806", true),
        ("7", r#""7""#, true),
        (r#"{"a":1,"b":2}"#, r#"{"b":2,"a":1}"#, false),
        ("7", "null", false),
        (r#"{"a":[]}"#, r#"{"a":null}"#, false),
    ] {
        let mut lab = replicated();
        lab.send(0, 2, append(1, (0, 0), &[1], 0));
        let text = lab.text().replacen(r#""1.1""#, first, 1).replacen(r#""1.1""#, second, 1);
        let wanted = Vec::from_iter(differ.then_some("leader-append-only"));
        assert_eq!(rules(&parse(&text), raftlab_trace::Kind::Violation), wanted, "{first}");
    }
}

#[test]
fn two_logs_with_one_entry_agree_before_it() {
    let mut lab = replicated();
    lab.elect(1, 2, (2, 1), &[2]);
    lab.send(1, 2, append(2, (2, 1), &[2], 0));
    lab.state(2, json!({ "term": 2, "log": [1, 2, 2] }));
    assert_eq!(lab.violations(), ["log-matching"]);
}

#[test]
fn a_later_leader_has_what_was_committed() {
    let mut lab = replicated();
    lab.call(0, 1, append(1, (2, 1), &[], 2), success(1));
    lab.restart(1);
    lab.elect(2, 2, (0, 0), &[1]);
    assert_eq!(lab.violations(), NONE);
    lab.send(2, 1, append(2, (0, 0), &[], 0));
    assert_eq!(lab.violations(), ["leader-completeness"]);
}

#[test]
fn state_lines_show_what_is_lost() {
    let kept = json!({ "term": 1, "votedFor": 0, "lastLogIndex": 2 });
    for (restarts, key, value, wanted) in [
        (true, "term", json!(1), None),
        (true, "term", json!(0), Some("persist-term")),
        (true, "votedFor", json!(-1), Some("persist-vote")),
        (true, "lastLogIndex", json!(1), Some("persist-log")),
        (false, "term", json!(0), Some("rising-term")),
        (false, "votedFor", json!(null), None),
        (false, "lastLogIndex", json!(1), Some("truncate-on-conflict")),
        (false, "commitIndex", json!(3), Some("commit-rule")),
    ] {
        let mut lab = replicated();
        if restarts {
            lab.restart(1);
        }
        let mut state = kept.clone();
        state[key] = value;
        lab.state(1, state);
        assert_eq!(lab.violations(), Vec::from_iter(wanted), "{key}");
    }
}

#[test]
fn a_crash_may_lose_what_no_reply_has_promised() {
    let mut lab = replicated();
    lab.state(1, json!({ "term": 2, "role": "candidate", "votedFor": 1, "lastLogIndex": 3 }));
    lab.restart(1);
    lab.state(1, json!({ "term": 1, "votedFor": 0, "lastLogIndex": 2 }));
    assert_eq!(lab.violations(), NONE);
}

#[test]
fn apply_lines_show_order_and_agreement() {
    let violations = |applies: &[(u8, i64, &str)]| {
        let mut lab = Lab::of(3);
        for (node, index, command) in applies {
            lab.line(json!({ "ev": "apply", "node": node, "index": index, "command": command }));
        }
        lab.violations()
    };
    assert_eq!(violations(&[(0, 1, "a"), (0, 3, "c"), (1, 1, "a"), (1, 3, "c")]), NONE);
    assert_eq!(violations(&[(0, 1, "a"), (1, 1, "b")]), ["state-machine-safety"]);
    assert_eq!(violations(&[(0, 1, "a"), (0, 1, "a")]), ["apply-order"]);
    assert_eq!(violations(&[(0, 2, "b"), (1, 1, "a"), (1, 3, "c")]), ["apply-order"]);
}

#[test]
fn a_sick_run_has_symptoms() {
    let mut lab = Lab::of(3);
    for term in 1..=4 {
        lab.send(2, 0, ask(term, (0, 0)));
    }
    lab.elect(0, 5, (0, 0), &[1]);
    lab.call(0, 1, append(5, (0, 0), &[5], 0), success(5));
    for _ in 0..300 {
        lab.call(0, 2, append(5, (1, 5), &[], 1), json!({ "Term": 5, "Success": false }));
    }
    let report = report(&lab.read());
    let symptoms = report["tests"][0]["symptoms"].as_array().unwrap();
    let kinds: Vec<_> = symptoms.iter().map(|it| it["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["no-leader", "climbing-terms", "lagging", "cost"]);
    assert!(symptoms[1]["text"].as_str().unwrap().starts_with("Terms 1 to 4 "));
    assert!(symptoms[2]["text"].as_str().unwrap().contains("none of this leader’s entries"));
    assert!(symptoms[3]["text"].as_str().unwrap().ends_with("each commit: 306."));
    assert_eq!(report["findings"], json!([]));
}
