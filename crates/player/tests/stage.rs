//! The stage and its panels show the facts that decide, and no others.

mod common;

use common::*;
use raftlab_player::Player;
use raftlab_scene::{Panel, Shape};

/// S2's log holds C1's command twice, not yet committed.
const TWICE: &str = "servers 3\ntimeout S1\nsettle\nsubmit C1 add n 1 via S1\ndeliver C1 -> S1\n\
    settle S1 S2 S3\ndrop S1 -> C1\ncrash S1\ntimeout S2\nsettle\nrun until S2 log 1 2";

fn labels(script: &str) -> Vec<String> {
    let scene = scene(&open(script), (1280.0, 512.0), Panel::Logs, &Letters(0.45));
    texts(scene.layers)
}

#[test]
fn the_stage_shows_the_fact_that_decides() {
    let hole = "servers 3\nprotocol multi-paxos\ntimeout S1\nsettle\npropose S1 set a 1\n\
        drop * -> *\npropose S1 set b 2\ndeliver S1 -> S2\ndrop * -> *\ntimeout S3\ndeliver S3 -> S2";
    for (script, label) in [
        ("timeout S3\ndrop * -> *\nrestart S3", "voted S3"),
        (hole, "has 2 (1.1)"),
        (
            &format!(
                "{LED}submit C1 watch database-lock\nrun 99ms\npropose S1 set database-lock 7\nrun 400ms"
            ),
            "sees d…=7",
        ),
        (&format!("{LED}submit C1 set x something fence db 7"), "set x fence 7"),
    ] {
        assert!(labels(script).iter().any(|it| it == label), "{script}\n{:?}", labels(script));
    }
}

#[test]
fn every_copy_of_a_repeated_command_has_its_ticket() {
    assert_eq!(labels(TWICE).iter().filter(|it| it.ends_with("C1#1")).count(), 4);
}

#[test]
fn a_command_is_struck_only_in_a_log_that_repeats_it() {
    // S1 is left with the command twice. The others hold it once, at the index of its repeat.
    let script = "servers 3\nelection-timeout 1000s\ntimeout S1\nsettle\n\
        submit C1 add n 1 via S1\ndeliver C1 -> S1\ndrop * -> *\nrestart S1\ntimeout S1\n\
        deliver S1 -> S2\ndeliver S2 -> S1\npartition S1 C1\nrun until S1 log 1 2\n\
        partition S1\ntimeout S2\nsettle\npropose S2 set y 1\nsettle\nrun until S2 commit 2";
    let strikes = |script: &str| {
        let scene = scene(&open(script), (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        let is_strike = |pair: &&[Shape]| match pair {
            [Shape::Text { text, at, .. }, Shape::Path { points, .. }] => {
                text == "n+1" && points.iter().all(|it| it.y == at.y)
            }
            _ => false,
        };
        scene.layers[1].shapes.windows(2).filter(is_strike).count()
    };
    assert_eq!(strikes(script), 0);
    assert_eq!(strikes(TWICE), 0);
    assert_eq!(strikes(&format!("{TWICE}\nsettle")), 1);
}

#[test]
fn a_narrow_log_keeps_its_proposal_numbers() {
    let player =
        open(&format!("protocol multi-paxos\n{LED}{}", "propose S1 set key 1\nsettle\n".repeat(5)));
    let scene = scene(&player, (240.0, 600.0), Panel::Logs, &Letters(0.6));
    assert!(texts(scene.layers).iter().filter(|it| *it == "1.1").count() >= 15);
}

#[test]
fn stores_take_two_lines_and_tell_of_a_snapshot_on_disk() {
    let sets = (1..=5).map(|key| format!("propose S1 set greeting{key} hello\nsettle\n"));
    let player = open(&format!("{LED}{}snapshot S2\ncrash S2", sets.collect::<String>()));
    let scene = scene(&player, (1280.0, 512.0), Panel::Stores, &Letters(0.5));
    let texts = texts(scene.layers);
    for wanted in ["greeting5 = hello", "lost, but for the snapshot to 5"] {
        assert!(texts.iter().any(|it| it == wanted), "{texts:?}");
    }
}

#[test]
fn the_diagram_lights_an_arrow_only_for_the_cause_written_on_it() {
    let lit = |more: &str| {
        let script = format!("servers 3\ntimeout S1\nsettle\n{more}");
        Player::new(raftlab_sim::Sim::load(&script).unwrap()).fired().names()
    };
    assert!(lit("timeout S2\ndeliver S2 -> S1").contains(&"deposed"));
    assert!(lit("timeout S2").contains(&"stands"));
    for more in ["enable check-quorum\npartition S1", "members S2 S3"] {
        assert!(!lit(&format!("{more}\nrun until S1 follower")).contains(&"deposed"), "{more}");
    }
    assert_eq!(lit("transfer S2\nrun until S2 candidate"), ["stand"]);
}

#[test]
fn a_write_that_may_be_refused_shows_its_condition() {
    let cells = labels(&format!("{LED}propose S1 set y 1 fence k 7\npropose S1 set z 1 lease a"));
    assert!(
        ["y=1 fence 7", "z=1 (a)"].iter().all(|it| cells.contains(&it.to_string())),
        "{cells:?}"
    );
}

#[test]
fn a_value_that_a_proposer_only_heard_of_is_not_shown_as_its_proposal() {
    let proposes_x = |script| labels(script).contains(&" → X".to_owned());
    assert!(!proposes_x("protocol paxos\npropose S1 Y\ndrop * -> *\npropose S3 X\nsettle"));
    assert!(proposes_x(
        "protocol paxos\npropose S1 X\nsettle S1 S2 S3\ndrop * -> *\npropose S5 Y\nsettle"
    ));
}
