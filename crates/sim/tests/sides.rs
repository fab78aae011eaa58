//! One script under two variants.

mod common;

use common::schedules::{faulty_run, seeded};
use common::*;
use proptest::prelude::*;
use raftlab_script::Side;
use raftlab_sim::{Run, trace};

const START: &str = "servers 3\ntimeout S1\nsettle\nsides A B\n";

#[test]
fn the_sides_are_alike_until_the_variant_first_matters() {
    let mut sim =
        load(&format!("{START}right enable pre-vote\npropose S1 set x 1\nrun 2s\npartition S3"));
    assert_eq!(sim.comparison().unwrap().parting, None);
    sim.inject("timeout S3\nrun 1s\nleft expect not S3 term 1\nright expect S3 term 1").unwrap();
    let parting = sim.comparison().unwrap().parting.unwrap();
    sim.seek(parting.position);
    assert_eq!((sim.world().time(), parting.servers.to_string()), (2_000_000, "S3".to_owned()));
    sim.seek(parting.position - 1);
    assert_eq!(sim.comparison().unwrap().parting, None);
}

#[test]
fn what_one_side_cannot_do_is_skipped_there_and_what_neither_can_is_an_error() {
    let mut sim = load(&format!("{START}left crash S1\npropose S1 set x 1"));
    assert_eq!(sim.comparison().unwrap().skipped, &[Some("propose S1 set x 1".into()), None]);
    assert!(
        trace(&sim)[0].starts_with("left") && trace(&sim)[0].ends_with("skips propose S1 set x 1")
    );
    sim.inject("say Next\ndeliver S1 -> S2\nright expect S2 log 1\nleft expect S2 log empty")
        .unwrap();
    assert_eq!(sim.comparison().unwrap().skipped, &[Some("deliver S1 -> S2".into()), None]);

    let before = view(&sim);
    for (line, cause) in [
        ("propose S2 get x", "S2 is not a leader"),
        ("left heartbeat S1", "S1 is down"),
        ("expect S1 down", "B: “S1 down” does not hold"),
        ("sides off\nright crash S2", "no two sides"),
    ] {
        assert!(sim.inject(line).unwrap_err().to_string().contains(cause), "{line}");
        assert_eq!(view(&sim), before);
    }
}

#[test]
fn each_side_can_have_set_up_lines_of_its_own() {
    let sim = load(
        "sides A B\nleft servers 3\nright state S5 term 7\ntimeout S5\nright expect S5 term 8",
    );
    assert_eq!(
        sim.worlds().map(|(_, world)| world.frame().cluster_size()).collect::<Vec<_>>(),
        [3, 5]
    );
}

#[test]
fn run_until_waits_for_each_side() {
    load(&format!(
        "{START}right latency 100ms\npropose S1 set x 1\nrun until S1 commit 1\nright expect S1 commit 1"
    ));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_side_runs_as_it_would_alone(script in faulty_run(40, &[])) {
        let timed: Vec<_> = script.lines().filter(|line| !line.starts_with("step") && !line.contains("until")).collect();
        let mut alone = load("");
        let mut both = load("sides A B\nright latency 3ms");
        for line in timed.into_iter().chain(["restart S1", "run 10ms"]) {
            if inject_those_possible(&mut alone, &[line]) == 1 {
                both.inject(line).unwrap();
            }
        }
        prop_assert!(alone.now().position > 0);
        prop_assert_eq!(&view(&alone)["servers"], &view(&both)["servers"]);
        prop_assert!(both.side(Side::Right).is_some());
    }

    #[test]
    fn the_script_replays_to_the_same_view_from_any_position(script in faulty_run(20, &[])) {
        let mut sim = load("sides A B\nright enable pre-vote\nright enable no-op");
        let lines: Vec<_> = script.lines().collect();
        prop_assert!(inject_those_possible(&mut sim, &lines) > lines.len() / 2);
        for position in (0..=sim.end().position).rev() {
            sim.seek(position);
            prop_assert_eq!(view(&sim), view(&load(&sim.script())));
        }
    }
}
