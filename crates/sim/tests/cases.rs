//! The scripts in `tests/` and `lessons/`.

mod common;

use common::*;
use raftlab_script::{ErrorKind, parse, with_seed};
use raftlab_sim::{Run, Sim, trace};
use std::fs;
use std::path::Path;

#[test]
fn cases_and_lessons_hold_under_many_seeds() {
    for (path, text) in [
        "tests/cases/raft",
        "tests/cases/sim",
        "tests/cases/paxos",
        "tests/cases/extensions",
        "tests/cases/service",
        "tests/cases/exam",
        "tests/cases/reports",
        "lessons",
    ]
    .into_iter()
    .flat_map(scripts)
    {
        for seed in 0..300 {
            let mut sim = Sim::default();
            let result = sim.inject_lines(&with_seed(parse(&text).unwrap(), seed));
            result.unwrap_or_else(|error| panic!("{} with seed {seed}: {error}", path.display()));
            if !["disable", "accept-last", "expect violation"].iter().any(|it| text.contains(it)) {
                assert_eq!(sim.inject("expect safe"), Ok(()), "{}", path.display());
            }
        }
    }
}

#[test]
fn each_broken_case_shows_its_violation_under_many_seeds() {
    for (path, text) in scripts("tests/cases/broken") {
        for seed in 0..100 {
            let sim = load(&format!("seed {seed}\n{text}"));
            assert_ne!(sim.world().checkers().violations(), [], "{}", path.display());
        }
    }
}

/// The lines of a broken case that only its disabled rule makes possible, besides `expect` lines.
fn lines_that_need_the_broken_rule(path: &Path) -> &'static [&'static str] {
    match path.file_stem().unwrap().to_str().unwrap() {
        "election-restriction" => &["propose S3 set y 2", "deliver S3 -> S1"],
        _ => &[],
    }
}

#[test]
fn each_broken_case_is_safe_with_its_rule_on() {
    for (path, text) in scripts("tests/cases/broken") {
        let mut sim = Sim::default();
        let mut refused = Vec::new();
        let mut unmet = Vec::new();
        for line in text.lines().filter(|line| !line.starts_with("disable")) {
            match sim.inject(line).map_err(|error| error.kind) {
                Ok(()) => {}
                Err(ErrorKind::Failed) => unmet.push(line),
                Err(_) => refused.push(line),
            }
        }
        let name = path.display();
        assert_eq!(refused, lines_that_need_the_broken_rule(&path), "{name}");
        assert!(unmet.iter().any(|line| line.starts_with("expect violation")), "{name}");
        assert_eq!(sim.inject("expect safe"), Ok(()), "{name}");
    }
}

#[test]
fn typed_scripts_all_mean_the_same() {
    let all = scripts("tests/cases/typed");
    let (_, clean) = all.iter().find(|(path, _)| path.ends_with("clean.raft")).unwrap();
    for (path, text) in &all {
        assert_eq!(view(&load(text)), view(&load(clean)), "{}", path.display());
    }
}

/// Saved runs must replay the same in every release. Change a `.trace` only to correct a wrong
/// result, with `raftlab run`, and say why in the commit.
#[test]
fn pinned_traces_are_unchanged() {
    for (path, text) in scripts("tests/traces") {
        let mut sim = load(&text);
        sim.seek_event(0);
        let mut lines = Vec::new();
        while sim.replay_event() {
            lines.extend(trace(&sim));
        }
        let pinned = fs::read_to_string(path.with_extension("trace")).unwrap();
        assert_eq!(lines, pinned.lines().collect::<Vec<_>>(), "{}", path.display());
    }
}
