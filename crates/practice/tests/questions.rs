//! Links name a question by its seed, so a seed must give the same question in every release.

use raftlab_practice::{TITLE, question};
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
    for seed in 0..500 {
        let script = question(seed);
        assert_eq!(Sim::load(&script).err(), None, "{script}");
    }
}

#[test]
fn the_title_is_the_text_that_is_translated() {
    assert_eq!(TITLE, Words::default().get("practice-title"));
}
