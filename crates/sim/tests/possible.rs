//! Whether a first state can arise: the condition, the view, and the states that real runs reach.

mod common;

use common::schedules::{faulty_run, seeded};
use common::*;
use proptest::prelude::*;
use raftlab_possible::{Answer, Given, decide};
use raftlab_run::Server;
use raftlab_sim::Run;

fn given(server: &Server) -> Given {
    let log = server.raft_log().unwrap();
    Given {
        term: server.epoch().round(),
        snapshot: log.start(),
        log: log.from(1).map(|entry| entry.term).collect(),
        commit: server.commit_index,
        leads: server.is_leader(),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_state_of_a_real_run_is_possible(script in faulty_run(120, &[])) {
        // The question is about a cluster that keeps its members and their disks.
        let is_in_scope = |line: &&str| !line.starts_with("members") && !line.starts_with("wipe");
        let mut sim = load(&script.lines().take_while(is_in_scope).collect::<Vec<_>>().join("\n"));
        let mut state = Vec::new();
        sim.seek_event(0);
        while sim.replay_event() {
            let next: Vec<_> = sim.world().frame().servers.iter().map(given).collect();
            if next != state {
                state = next;
                prop_assert_eq!(decide(&state), Answer::Yes, "{:?}", state);
            }
        }
    }
}

#[test]
fn the_condition_and_the_view_tell_of_the_first_state() {
    let long_log: String = (1..500).map(|term| format!(" {term}")).collect();
    for (states, answer) in [
        (String::new(), "yes"),
        ("state S1 log 1 1\nstate S2 log 1 2".to_owned(), "yes"),
        ("state S1 log 1 1\nstate S2 log 1 1\nstate S3 log 1 2".to_owned(), "no"),
        (format!("state S1 log{long_log}"), "unknown"),
    ] {
        let mut sim = load(&format!("servers 3\n{states}\nrun 1s"));
        assert_eq!(view(&sim)["possible"], answer);
        assert_eq!(sim.inject("expect possible").is_ok(), answer == "yes");
        assert_eq!(sim.inject("expect not possible").is_ok(), answer == "no");
    }
}

#[test]
fn every_lesson_starts_from_states_that_can_arise() {
    for (path, text) in ["lessons", "lessons/challenges"].into_iter().flat_map(scripts) {
        for start in load(&text).starts() {
            assert_eq!(start.answer(), Answer::Yes, "{}", path.display());
        }
    }
}
