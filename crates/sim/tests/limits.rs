//! Scripts that ask for too much, and long ones that do not.

mod common;

use common::*;
use raftlab_script::parse;
use raftlab_sim::{Loading, Sim};

#[test]
fn too_much_is_refused_and_leaves_the_run_as_it_was() {
    let led = "timeout S1\nsettle\n";
    let cases = [
        ("run 99999999999s".to_owned(), "must be from"),
        ("run 900000s".to_owned(), "100 simulated hours"),
        ("run 350000s".to_owned(), "would be too long"),
        ("step 900000000".to_owned(), "would be too long"),
        ("latency 0ms\nheartbeat-interval 1us\nrun 100s".to_owned(), "would be too long"),
        ("latency 1000s\nheartbeat-interval 1us\nrun 100s".to_owned(), "messages can be in flight"),
        ("run until S1 term 9 within 300000s".to_owned(), "does not seem to end"),
        (
            "duplicate * -> *\n".repeat(40).replacen("dup", "heartbeat S1\ndup", 1),
            "messages can be in flight",
        ),
        ("mark a\n".repeat(6000), "would be too long"),
        (format!("scene\n{}", "seed 1\nsay a\n".repeat(600)), "at most 1,000 lines"),
        (
            format!("batch 1000000\nlatency 9s\n{}", "propose S1 get x\n".repeat(3000)),
            "can carry at most",
        ),
        (format!("say {}", "a".repeat(2001)), "at most 2,000 characters"),
        (
            (0..1100).map(|n| format!("propose S1 lease a{n} 9s\nsettle\n")).collect(),
            "at most 1,000 leases",
        ),
        ("\n".repeat(8_000_001), "8 MB"),
    ];
    for (lines, cause) in cases {
        let mut sim = load(led);
        let before = view(&sim);
        let error = sim.inject(&lines).expect_err(cause).to_string();
        assert!(error.contains(cause), "{lines:.60}: {error}");
        assert_eq!(view(&sim), before);
    }
}

#[test]
fn a_script_loads_the_same_in_parts() {
    let script =
        "run 300s\nscene\nrun 1s\nlatency 10ms\nstep 90000\nrun 1s\nrun 900s\nexpect leader";
    let mut loading = Loading::new(script).unwrap();
    let mut shares = vec![0.0];
    while shares.last() != Some(&1.0) {
        assert!(shares.len() < 100, "the script never finishes loading");
        shares.push(loading.work().unwrap());
    }
    assert!(shares.len() > 5 && shares.is_sorted(), "{shares:?}");
    let parts = loading.finish().unwrap();
    let mut whole = Sim::default();
    assert!(parse(script).unwrap().iter().all(|line| whole.attempt(&line.statement)));
    assert!(parts.statements().eq(whole.statements()));
    assert_eq!(view(&parts), view(&whole));
}

#[test]
fn many_lines_are_refused_as_soon_as_their_pace_shows_that_they_are_too_many() {
    // Running into the limit would take 37 of these hours, or 25 million steps.
    for lines in [
        "propose leader add x 1\nrun 3600s\n".repeat(90),
        "crash S2\nrun 1800s\nrestart S2\nrun 1800s\n".repeat(90),
        "step 600000\nsay On\n".repeat(90),
    ] {
        let error = load("run until leader").inject(&lines).unwrap_err();
        assert!(error.to_string().contains("would be too long") && error.line <= 8, "{error}");
    }
}

#[test]
fn lines_that_keep_changing_the_settings_or_the_scene_are_refused_early() {
    for lines in ["latency 10ms\nrun 60s\nlatency 12ms\nrun 60s\n", "scene\nrun 120s\n"] {
        let error = load("run until leader").inject(&lines.repeat(2500)).unwrap_err();
        assert!(error.to_string().contains("would be too long") && error.line <= 200, "{error}");
    }
}

#[test]
fn lines_that_pass_the_limit_only_after_a_change_or_a_fault_are_refused_early() {
    let rarely = |n| format!("latency {}us\nrun 1200s\n", 10_000 + n);
    let faults = "crash S2\nrun 10s\nrestart S2\nrun 10s\n".repeat(100);
    for lines in [
        "run 100000s\ncrash leader\nrun 100000s".to_owned(),
        "run 4000s\nexpect leader\nheartbeat-interval 1ms\nrun 4000s".to_owned(),
        "run 100000s\nscene\nservers 15\nrun 20000s".to_owned(),
        "servers 15\nmark a\nscene\nrun 4000s\nrewind a\nrun 90000s".to_owned(),
        (0..150).map(rarely).collect(),
        (0..70).map(|n| rarely(n) + &faults).collect(),
    ] {
        let mut loading = Loading::new(&lines).unwrap();
        let mut parts = 0;
        let error = loop {
            match loading.work() {
                Ok(_) => parts += 1,
                Err(error) => break error,
            }
            // The limit is 625 parts away.
            assert!(parts < 20, "{lines:.60}");
        };
        assert!(error.to_string().contains("would be too long"), "{error}");
    }
}

#[test]
fn a_busy_start_is_not_held_against_a_quiet_rest() {
    let busy = "heartbeat-interval 1ms\nrun until leader\nrun 70s\n";
    let commands = "propose leader add x 1\nrun 1ms\n".repeat(12_000);
    for script in [
        format!("{busy}crash S1\ncrash S2\ncrash S3\ncrash S4\ncrash S5\nrun 300000s"),
        format!("{busy}election-timeout 90s..99s\nheartbeat-interval 30s\nrun 1s\nrun 30000s"),
        format!(
            "{}election-timeout 90s..99s\nheartbeat-interval 30s\nrun 30000s",
            "heartbeat-interval 1ms\nrun 4s\n".repeat(20)
        ),
        format!("run until leader\n{commands}run 3000s"),
        format!(
            "election-timeout 90s..99s\nheartbeat-interval 30s\nmark calm\ntimeout S1\n{busy}rewind calm\nrun 30000s"
        ),
        // A burst after a change; and one that ends where an `expect` fails only in a rehearsal.
        format!("run 3200s\nlatency 1ms\n{}run 10000s", "submit C1 add x 1\n".repeat(400)),
        "timeout S1\nrun 3200s\npropose S1 set x 1\nrun 1s\nlatency 1ms\npropose S1 set y 1\n\
         expect S1 store x 1\nrun 2ms\nexpect S1 commit 2\nrun 1000s"
            .to_owned(),
        // What is in flight keeps the old pace up for a while.
        format!(
            "election-timeout 90s..99s\ntimeout S1\nsettle\n{busy}latency 3s\nrun 9s\n\
             heartbeat-interval 30s\nrun 30000s"
        ),
    ] {
        assert!(load(&script).now().position > 1 << 19);
    }
}
