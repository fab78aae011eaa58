//! Every witness is run afresh, and must end in the state that it is for.

#[path = "../../possible/tests/common/mod.rs"]
mod common;

use raftlab_possible::Given;
use raftlab_sim::Sim;
use raftlab_witness::{can_show, show_how};
use raftlab_words::Words;

/// Returns the lesson, and whether it claims to match in everything. Either way, what it claims holds.
fn check(states: &str) -> Option<(String, bool)> {
    let given = Sim::load(states).ok()?;
    let start = given.world().start().filter(|start| can_show(start))?;
    let lesson = show_how(start, &Words::default()).unwrap_or_else(|| panic!("none for\n{states}"));
    let reached = Sim::load(&lesson).unwrap();
    assert!(
        reached.world().start().is_none() && reached.world().checkers().violations().is_empty()
    );

    let last_caption = lesson.lines().rfind(|line| line.starts_with("say ")).unwrap();
    check_captions(&lesson);
    let is_exact = last_caption.ends_with(Words::default().get("witness-end"));
    for (given, reached) in
        given.world().frame().servers.iter().zip(reached.world().frame().servers)
    {
        assert_eq!(given.epoch(), reached.epoch(), "{states}");
        assert_eq!(given.last_index(), reached.last_index(), "{states}");
        for index in given.snapshot_index().max(1)..=given.last_index() {
            assert_eq!(given.term_at(index), reached.term_at(index), "{states}");
        }
        let knows_the_same = given.commit_index == reached.commit_index
            && given.snapshot_index() == reached.snapshot_index();
        assert_eq!(knows_the_same, !last_caption.contains(&given.id.to_string()), "{states}");
    }
    Some((lesson, is_exact))
}

/// A caption that names a winner or a commit index is borne out by the end of its step.
fn check_captions(lesson: &str) {
    let mut sim = Sim::default();
    for step in lesson.split("\n\n") {
        sim.inject(step).unwrap();
        let caption = step.lines().next().unwrap();
        let words: Vec<_> = caption.split([' ', ',', '.']).collect();
        let servers: Vec<_> = words.iter().filter(|word| word.starts_with('S')).collect();
        let after = |word| words[words.iter().position(|it| *it == word).unwrap() + 1];
        let claims = if caption.contains("wins term") {
            vec![format!("{} leader", servers[0]), format!("{} term {}", servers[0], after("term"))]
        } else if caption.contains("commits it") || caption.contains("is committed up to") {
            servers.iter().map(|server| format!("{server} commit {}", after("entry"))).collect()
        } else {
            Vec::new()
        };
        for claim in claims {
            assert!(sim.clone().inject(&format!("expect {claim}")).is_ok(), "{claim}\n{lesson}");
        }
    }
}

fn state_lines(servers: &[Given]) -> String {
    let line = |(number, server): (u8, &Given)| {
        let terms: Vec<_> = server.log.iter().map(u64::to_string).collect();
        let log = if terms.is_empty() { "empty".to_owned() } else { terms.join(" ") };
        format!("state S{number} term {} log {log} commit {}\n", server.term, server.commit)
    };
    format!("servers {}\n{}", servers.len(), (1..).zip(servers).map(line).collect::<String>())
}

#[test]
fn figure_7_comes_about_much_as_the_paper_tells() {
    let case = include_str!("../../../tests/cases/raft/figure-7.raft");
    let is_set_up = |line: &&str| line.starts_with("state") || line.starts_with("servers");
    let states: Vec<_> = case.lines().filter(is_set_up).collect();
    let (lesson, is_exact) = check(&states.join("\n")).unwrap();
    assert!(is_exact);
    for told in
        ["wins term 2 with the votes of S1 S2 S3 S4 S5 S6 S7", "S7 restarts, and wins term 3"]
    {
        assert!(lesson.contains(told), "{lesson}");
    }
}

#[test]
fn what_an_exam_gives_is_reached_exactly() {
    for states in [
        "S1 log 1 1 1 commit 3\nS2 log 1 1 1 commit 3\nS3 log 1 1 commit 2",
        "S1 log 1 1 1 commit 2\nS2 log 1 1 1 commit 1\nS3 log 1 commit 1",
        "S1 log 1 3 3 commit 3\nS2 log 1 3 3\nS3 log 1 2 2 2",
        "S1 term 4 log 1 1 1\nS2 term 4 log 1 1 1\nS3 term 4 log 1 1 3",
        "S1 term 9 log 1\nS2 term 2 log 1 2",
        "S1 log 1 2 4 commit 3\nS2 log 1 2 4 commit 3\nS3 log 1 2 commit 2",
        "S1 log 1 1 2 commit 1\nS2 log 1 commit 1\nS3 log 1",
        "S1 leader log 1 1\nS2 log 1 1",
        "S1 snapshot 3@1 log 1\nS2 log 1 1 1 1 commit 3\nS3 log 1 1",
    ] {
        let (_, is_exact) =
            check(&format!("servers 3\n{}", states.replace('S', "state S"))).expect(states);
        assert!(is_exact, "{states}");
    }
}

#[test]
fn entries_that_only_snapshots_hold_are_made_up() {
    let states = "state S1 snapshot 9@3 log 3 4\nstate S2 snapshot 9@3 log 3 4 commit 10";
    assert!(check(&format!("servers 3\n{states}\nstate S3 log 1 1")).is_some());
}

#[test]
fn the_given_commands_are_the_ones_proposed() {
    let (lesson, _) = check("servers 3\nstate S1 log 1 2:\"set \\\"a b\\\" 7\"").unwrap();
    assert!(lesson.contains("propose S1 set \"a b\" 7\n"), "{lesson}");
}

#[test]
fn random_states_are_reached() {
    let (mut with_commits, mut exact) = (0, 0);
    for seed in 0..1500 {
        let servers = common::random_state(seed, 2 + seed as usize % 6, 6, 8);
        let Some((_, is_exact)) = check(&state_lines(&servers)) else { continue };
        if servers.iter().any(|server| server.commit > 0) {
            with_commits += 1;
            exact += usize::from(is_exact);
        } else {
            assert!(is_exact);
        }
    }
    println!("{exact} of {with_commits} states with commit indexes are reached exactly");
    assert!(with_commits > 200 && 2 * exact > with_commits);
}

#[test]
fn nothing_is_offered_for_what_is_impossible_empty_or_too_long() {
    for states in ["S1 log 1 2\nstate S2 log 1 1 2", "S1 term 3", "S1 log 1000"] {
        let sim = Sim::load(&format!("state {states}")).unwrap();
        assert_eq!(show_how(sim.world().start().unwrap(), &Words::default()), None);
    }
}
