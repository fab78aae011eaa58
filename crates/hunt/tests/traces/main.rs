//! The trace checker against the simulator: it accuses no sound run, and flags the hunt's failures.

mod pictures;
mod schedules;

use raftlab_hunt::{Hunt, Plan};
use raftlab_script::Rule;
use raftlab_trace::{Detail, Kind};
use schedules::{check, check_schedule, expect_no_alarm, lines_of, run};
use std::collections::BTreeMap;
use std::{env, fs};

fn setting(name: &str, usual: u64) -> u64 {
    env::var(name).map_or(usual, |number| number.parse().unwrap())
}

/// `docs/traces.md` has the command for 100,000.
#[test]
fn sound_schedules_raise_no_alarm() {
    let count = setting("SCHEDULES", 200);
    let mut lines = 0;
    let alarm = |number| check_schedule(number).map(|it| lines += it).err();
    assert_eq!(Vec::from_iter((0..count).filter_map(alarm).take(10)), [""; 0]);
    println!("{count} schedules, {lines} lines, no finding");
    assert!(lines as u64 > 100 * count, "the schedules are too short to show anything");
}

/// Unlike schedules, these have staged states, rewinds, snapshots and a network that doubles.
#[test]
fn scripts_raise_no_alarm_unless_they_break_a_rule() {
    let mut checked = 0;
    let mut alarms = Vec::new();
    for folder in ["lessons", "tests/cases", "tests/traces"] {
        let folder = format!("{}/../../{folder}", env!("CARGO_MANIFEST_DIR"));
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let script = fs::read_to_string(&path).unwrap_or_default();
            let is_unsound =
                ["disable ", "wipe ", "paxos", "possible"].iter().any(|it| script.contains(it));
            if path.extension().is_some_and(|it| it == "raft") && !is_unsound {
                let sim = raftlab_sim::Sim::load(&script).unwrap();
                let name = path.file_stem().unwrap().to_string_lossy();
                alarms.extend(expect_no_alarm(&name, &lines_of(&sim, Detail::Everything)).err());
                checked += 1;
            }
        }
    }
    assert_eq!(alarms, [""; 0]);
    assert!(checked > 20);
}

/// Prints the table in `docs/traces.md`.
#[test]
fn the_hunts_failures_are_flagged() {
    let seeds = setting("SEEDS", 2);
    for (name, messages_suffice) in [
        ("one-vote", true),
        ("persist-vote", true),
        ("persist-log", false),
        ("election-restriction", true),
        ("consistency-check", true),
        ("current-term-commit", false),
        ("stale-term-check", true),
        ("joint-consensus", false),
        ("change-after-commit", false),
    ] {
        // This hunt is long, and so is left to the run that asks for more seeds.
        if name == "change-after-commit" && env::var("SEEDS").is_err() {
            continue;
        }
        let plan =
            |seed| Plan { disable: vec![Rule::named(name).unwrap()], seed, ..Plan::default() };
        let failure = |seed| run(&Hunt::new(plan(seed)).finish(|_| {}).unwrap().script);
        let failures: Vec<_> = (1..=seeds).map(failure).collect();
        let [by_messages, by_all] = [Detail::Messages, Detail::Everything].map(|detail| {
            let mut counts = BTreeMap::<_, u64>::new();
            for sim in &failures {
                let (trace, _) = check(&lines_of(sim, detail));
                if let Some((_, first)) =
                    trace.findings().find(|(_, it)| it.kind == Kind::Violation)
                {
                    *counts.entry(first.rule.name()).or_default() += 1;
                }
            }
            counts
        });
        println!("{name}: {by_messages:?} by messages, {by_all:?} with state lines");
        assert_eq!(by_all.values().sum::<u64>(), seeds, "{name}");
        assert!(!messages_suffice || !by_messages.is_empty(), "{name}");
    }
}
