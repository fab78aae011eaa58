//! Positions, seeking, forking, and what an error leaves behind.

mod common;

use common::*;
use raftlab_script::ErrorKind;
use raftlab_sim::{Run, Sim};

#[test]
fn positions_count_events_and_actions_only() {
    let position = |text| load(text).now().position;
    assert_eq!(position("servers 3\nsay Hello\nexpect safe\nrun 1ms\nloss 1%\nmark m"), 0);
    assert_eq!(position("servers 3\ntimeout S1\ndrop * -> *\ncrash S2"), 3);
    // Two requests and two votes; two heartbeats and two answers.
    assert_eq!(position("servers 3\ntimeout S1\nsettle"), 9);
    assert_eq!(position("step 7"), 7);
}

#[test]
fn two_runs_equal_one_of_their_sum() {
    let sim = load("run 0.3s\nrun 200ms\nrun 500ms");
    assert_eq!(sim.script(), "format 1\nrun 1s\n");
    assert_eq!(view(&sim), view(&load("run 1s")));
}

#[test]
fn a_line_under_way_is_cut_short() {
    let mut sim = load("servers 3\nlatency 10ms\ntimeout S1\nrun 10ms\nsettle");
    sim.seek(2);
    assert_eq!(sim.script(), "format 1\nservers 3\nlatency 10ms\ntimeout S1\nstep\n");
    sim.seek(5);
    assert!(sim.script().ends_with("run 10ms\ndeliver #3\ndeliver #4\n"));
}

#[test]
fn what_lies_ahead_is_kept_until_the_next_inject() {
    let mut sim = load("run until leader\ncrash leader\nrun 1s");
    let end = view(&sim);
    let end_time = sim.world().time();
    sim.seek(3);
    sim.advance(end_time - sim.world().time()).unwrap();
    assert_eq!(view(&sim), end);
    sim.seek(3);
    sim.inject("heal").unwrap();
    sim.seek(u64::MAX);
    assert_eq!(sim.now().position, 4);
}

#[test]
fn seeking_across_checkpoints_and_forks_matches_a_fresh_run() {
    let mut sim =
        load(&format!("run until leader\n{}", "propose leader add n 1\nrun 300ms\n".repeat(300)));
    for position in [12_288, 4097, 4096, 4095, 15_000, 0, 8192] {
        sim.seek(position);
        assert_eq!(sim.now().position, position);
        assert_eq!(view(&sim), view(&load(&sim.script())));
    }
    sim.inject("crash S1\nrun 60s").unwrap();
    sim.seek(12_300);
    assert_eq!(view(&sim), view(&load(&sim.script())));
}

#[test]
fn an_error_says_where_and_why_and_changes_nothing() {
    let mut sim = load("servers 3\ntimeout S1\nsettle\ncrash S3\nrun 100ms");
    let end = view(&sim);
    for position in [u64::MAX, 4] {
        for (text, line, column, cause) in [
            ("run 60s\ncrash S4", 2, 7, "There is no S4"),
            ("run 1s\ntimeout leader", 2, 9, "no election timer"),
            ("propose S2 set x 1", 1, 9, "S2 is not a leader"),
            ("crash S2\ncrash S2", 2, 7, "S2 is down"),
            ("resume S1", 1, 8, "not paused"),
            ("deliver #999", 1, 1, "No message in flight matches “#999”"),
            ("partition S1 | S2 S1", 1, 11, "two groups"),
            ("cut S1 -> S1", 1, 5, "itself"),
            ("seed 2", 1, 1, "before the first action"),
            ("rewind nowhere", 1, 1, "no mark"),
            ("run 999999s", 1, 1, "100 simulated hours"),
            ("run until S2 term 9 within 30s", 1, 1, "within 30s. Found “S2 term 1”"),
            ("expect S1 log 1", 1, 1, "Found “S1 log empty”"),
        ] {
            sim.seek(position);
            let before = (view(&sim), sim.script());
            let error = sim.inject(text).unwrap_err();
            assert_eq!((error.line, error.column), (line, column), "{text}");
            assert!(error.to_string().contains(cause), "{error}");
            assert_eq!(error.kind == ErrorKind::Failed, cause.contains("Found"));
            assert_eq!((view(&sim), sim.script()), before);
            sim.seek(u64::MAX);
            assert_eq!(view(&sim), end);
        }
    }
}

#[test]
fn impossible_states_are_refused_at_their_line() {
    for (text, line, cause) in [
        ("state S1 log 2 1", 1, "fall at entry 2"),
        ("state S1 term 1 log 2", 1, "cannot be in term 1"),
        ("state S1 log 1 3\nstate S2 log 2 3", 2, "Log Matching"),
        ("state S1 log 1\nstate S2 log 1:\"get x\"", 2, "Log Matching"),
        (
            "servers 3\nstate S1 log 2\nstate S2 term 1\nstate S3 term 1",
            2,
            "no majority has reached",
        ),
        ("state S1 log 1 commit 1\nstate S2 log 1", 1, "no majority holds"),
        ("servers 1\nstate S1 log 1 commit 2", 2, "no majority holds"),
        ("state S4 log 1\nservers 3", 1, "There is no S4"),
    ] {
        let error = Sim::load(text).err().unwrap();
        assert_eq!(error.line, line, "{text}");
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert_eq!(load("state S7 log 1\nservers 7").world().frame().cluster_size(), 7);
}

#[test]
fn set_up_can_be_injected_until_the_first_action() {
    let mut sim = load("servers 3");
    sim.inject("election-timeout 5ms").unwrap();
    sim.inject("state S2 log 4").unwrap();
    sim.step().unwrap();
    assert_eq!((sim.world().time(), sim.world().frame().top_epoch.round()), (5000, 5));
    assert_eq!(view(&sim), view(&load(&sim.script())));
}

#[test]
fn a_dead_cluster_has_no_next_step() {
    let mut sim = load("servers 1\ncrash S1");
    assert_eq!(sim.step(), Ok(false));
    assert!(sim.inject("step").unwrap_err().to_string().contains("Nothing is left"));
}
