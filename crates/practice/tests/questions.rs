//! Links name a question by its seed, so a seed must give the same question in every release.

use raftlab_practice::{TITLE, question, seed_named};
use raftlab_sim::Sim;
use raftlab_words::Words;

#[test]
fn a_seed_gives_its_released_question() {
    // One seed for each of the four kinds of question.
    for (seed, released) in [
        (4, include_str!("pinned/4.raft")),
        (41, include_str!("pinned/41.raft")),
        (42, include_str!("pinned/42.raft")),
        (999_999_999, include_str!("pinned/999999999.raft")),
    ] {
        assert_eq!(question(seed), released, "seed {seed}");
    }
}

#[test]
fn every_question_runs_to_its_end() {
    for series in ["raft", "logs", "paxos", "mixed"] {
        for number in 0..300 {
            let script = question(seed_named(&format!("{series}-{number}")).unwrap());
            assert_eq!(Sim::load(&script).err(), None, "{script}");
        }
    }
}

#[test]
fn a_question_is_named_by_a_number_or_by_a_series_and_a_number() {
    assert_eq!(["9", "raft-9", "000000009"].map(seed_named), [Some(9); 3]);
    assert_eq!(seed_named("Paxos-7"), Some(2_000_000_007));
    for name in
        ["", "-1", "+1", "1.5", "paxos", "paxos-", "other-1", "logs-1000000000", "9999999999"]
    {
        assert_eq!(seed_named(name), None, "{name}");
    }
}

#[test]
fn the_title_is_the_text_that_is_translated() {
    assert_eq!(TITLE, Words::default().get("practice-title"));
}
