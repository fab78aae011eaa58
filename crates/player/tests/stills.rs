//! A step's one picture shows what happened in the step.

mod common;

use common::{Letters, open, texts};
use raft_core::ServerId;
use raftlab_player::{Player, lesson};
use raftlab_run::Target;
use raftlab_scene::{Look, Panel, Scene, Theme};
use raftlab_words::Words;

/// The plain scene at the end of the script's last step, and the still.
fn last_step(script: &str) -> [Scene; 2] {
    let mut player = open(script);
    player.show_step(player.steps() - 1);
    player.frame(0.0).unwrap();
    both(&player)
}

fn both(player: &Player) -> [Scene; 2] {
    let look = Look {
        width: 1280.0,
        height: 552.0,
        panel: Panel::Logs,
        selected: None,
        theme: &Theme::LIGHT,
        words: &Words::default(),
        measure: &Letters(0.55),
        toolbar: false,
    };
    [player.scene(look), player.still(look)]
}

fn count(scene: &Scene, wanted: &str) -> usize {
    texts(scene.layers.clone()).iter().filter(|text| *text == wanted).count()
}

fn messages(scene: &Scene) -> Vec<u64> {
    (1..100).filter(|id| scene.locate(Target::Message(*id)).is_some()).collect()
}

/// S1 leads term 38, and has yet to repair the two entries of term 17 at S3.
const DIVERGED: &str = "servers 3
    state S1 term 37 log 1 29 29
    state S2 term 37 log 1 29 29
    state S3 term 37 log 1 17 17
    timeout S1
    deliver S1 -> *
    deliver * -> S1
";

#[test]
fn a_tail_that_was_struck_out_stands_beside_the_entries_that_replaced_it() {
    let [after, still] = last_step(&format!("{DIVERGED}say Repair.\nsettle"));
    assert_eq!([count(&after, "17"), count(&still, "17")], [0, 2]);
    assert_eq!(count(&still, "29"), count(&after, "29"));
    assert!(still.locate(Target::Entry(ServerId(3), 3)).is_some());
    // The refusals on the way there have been overtaken by an acceptance.
    assert_eq!(messages(&still), [0; 0]);
}

#[test]
fn an_earlier_step_leaves_no_trace() {
    let [after, still] = last_step(&format!("{DIVERGED}say Repair.\nsettle\nsay Done."));
    assert!(after.layers == still.layers);
}

#[test]
fn a_rewind_takes_back_what_the_step_had_done() {
    let script = format!("{DIVERGED}mark before\nsay Repair, and undo.\nsettle\nrewind before");
    let [after, still] = last_step(&script);
    assert!(after.layers == still.layers);
}

#[test]
fn refusals_that_were_the_last_word_are_in_flight() {
    let script = "servers 3
        state S2 term 1 log 1
        state S3 term 1 log 1
        state S1 term 1
        say S1 lacks an entry, so both refuse.
        timeout S1
        settle";
    let [after, still] = last_step(script);
    assert_eq!(messages(&after), [0; 0]);
    assert_eq!(messages(&still), [3, 4]);
}

#[test]
fn a_lost_message_is_crossed_out_unless_a_later_one_got_through() {
    let lost =
        "servers 3\ntimeout S1\nsettle\nsay Lost.\npropose S1 set x 1\ndrop S1 -> S3\nsettle\n";
    let [after, still] = last_step(lost);
    assert!(after.layers != still.layers);
    let [after, still] = last_step(&format!("{lost}heartbeat S1\nsettle"));
    assert!(after.layers == still.layers);
}

#[test]
fn in_the_middle_of_a_step_it_is_the_moment_itself() {
    let mut player = open(&format!("{DIVERGED}say Repair.\nsettle\nrun 20ms"));
    player.show_step(0);
    player.scrub(0.95);
    player.frame(0.0).unwrap();
    assert!(!player.is_at_step_end());
    let [moment, still] = both(&player);
    assert!(moment.layers == still.layers);
}

#[test]
fn a_copy_starts_from_the_beginning_with_or_without_the_detour() {
    let mut player = open(lesson("election").unwrap());
    let at_start = player.save();
    player.show_step(3);
    player.act("crash S2").unwrap();
    let before = player.save();
    assert_eq!(player.lesson_from_start(false).unwrap().save(), at_start);
    let recorded = player.lesson_from_start(true).unwrap();
    assert_eq!([recorded.step(), recorded.steps()], [1, 4]);
    assert!(recorded.script().ends_with("crash S2\n"));
    assert_eq!(player.save(), before);
    assert!(open("servers 3").lesson_from_start(false).is_none());
}
