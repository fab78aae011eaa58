//! "Why?", the journal, the rules that fire, and what happens when a property breaks.

mod common;

use common::*;
use raftlab_player::Player;
use raftlab_run::{Run, Topic};
use raftlab_scene::journal::Filter;
use raftlab_scene::{Panel, Target};
use raftlab_script::Property;
use raftlab_sim::trace;
use raftlab_words::{Phrase, Words};

const ELECTED: &str = "timeout S1\nsettle\n";

/// Each answer as `question | what is known | what is unseen`.
fn answers(player: &Player, target: &str) -> Vec<String> {
    let say = |all: &[Phrase]| {
        all.iter().map(|it| Words::default().say(it)).collect::<Vec<_>>().join(" ")
    };
    let reasons = player.why(Target::named(target)).into_iter();
    reasons.map(|it| [say(&[it.question]), say(&it.known), say(&it.unseen)].join(" | ")).collect()
}

fn assert_answers(script: &str, target: &str, expected: &str) {
    let all = answers(&open(script), target);
    assert!(all.iter().any(|it| it.contains(expected)), "{script}\n{all:#?}");
}

#[test]
fn an_entry_says_why_it_is_not_committed() {
    let two = format!("{ELECTED}propose S1 set x 1\nsettle S1 S2\ndeliver S1 -> S3\ncrash S5\n");
    let figure_8 = "servers 3\nstate S1 log 1\nstate S2 log 1\ncrash S3\ntimeout S1\nsettle";
    for (script, target, expected) in [
        (
            &*two,
            "entry S1 1",
            "| S1 knows that entry 1 is on S1 S2: 2 of the 3 servers that it needs. | It is also on S3, but no answer has told S1 so. S1 is out of touch with S5.",
        ),
        (
            &format!("{two}settle"),
            "entry S2 1",
            "its commitIndex is 0. | It is committed: S1 has done so.",
        ),
        (
            &format!("{two}settle"),
            "entry S1 1",
            "Why is entry 1 committed at S1? | Back then, in term 1: S1 has counted entry 1 on 3 of 5 servers",
        ),
        (&format!("{two}settle\nrestart S1"), "entry S2 1", "S1 once committed it"),
        (
            &format!("{two}settle\nheartbeat S1\nsettle"),
            "entry S2 1",
            "| Back then, in term 1: S2 learns from S1",
        ),
        (&format!("{two}crash S1"), "entry S2 1", "It is on S1 S2 S3, but there is no leader"),
        (
            figure_8,
            "entry S1 1",
            "a majority. But it is from term 1, and S1 can commit it only along with an entry of its own term, 2.",
        ),
        (
            "state S1 log 1\ncrash S1\ntimeout S2\nsettle",
            "entry S1 1",
            "The leader S2 does not have this entry",
        ),
        (
            "state S1 log 1\ncrash S1\ntimeout S2\nsettle\npropose S2 get x\nsettle",
            "entry S1 1",
            "It never will be: S2 has committed another entry 1, from term 2.",
        ),
    ] {
        assert_answers(script, target, expected);
    }
}

#[test]
fn a_server_says_why_it_refused_was_refused_or_stepped_down() {
    let behind =
        "servers 3\nstate S1 log 1 1\nstate S2 log 1 1\nstate S3 log 1\ntimeout S3\nsettle S2 S3";
    let deposed = format!("{ELECTED}timeout S2\ndeliver S2 -> S1");
    for (script, target, expected) in [
        (
            behind,
            "server S2",
            "Why did S2 refuse a vote? | Back then, in term 2: S2 refuses to vote for S3: its own log reaches index 2, and S3’s only 1. |",
        ),
        (
            behind,
            "server S3",
            "Why was S3 refused a vote? |  | Back then, in term 2: S2 refuses to vote for S3",
        ),
        ("timeout S1\ncut S1 -> S2", "message 1", "its link is cut"),
        ("pause S2", "server S2", "S2 is frozen"),
        (&deposed, "server S1", "Why did S1 step down? | S1 hears of term 2 from S2."),
        (
            "servers 2\nstate S1 log 1\ntimeout S1\nstep 3",
            "message 4",
            "S2 refuses: it has no entry 1.",
        ),
    ] {
        assert_answers(script, target, expected);
    }
}

#[test]
fn the_cluster_says_why_it_has_no_leader_and_who_could_win() {
    let figure_8 = "state S1 term 4 log 1 2\nstate S2 term 4 log 1 2\nstate S3 term 4 log 1 2\nstate S4 log 1\nstate S5 term 3 log 1 3\ncrash S1";
    for (script, expected) in [
        (
            "crash S1\ncrash S2\ncrash S3",
            "needs 3 votes, and the members that are running have only 2",
        ),
        ("partition S1 S2 | S3 S4", "no server can reach more than 2"),
        ("servers 2\ntimeout S1\ntimeout S2\nsettle", "A split vote"),
        (&format!("{ELECTED}pause S1"), "no working leader? |  | S1 is frozen"),
        (&format!("{ELECTED}cut * -> S1"), "not in touch with a majority"),
        ("timer S4 7ms", "The next timer to run out is S4’s, in 7 ms."),
        (figure_8, "S2 would win, with the votes of S2 S3 S4."),
        (figure_8, "S4 would lose, with only S4 for it. S5 would win"),
        (
            "servers 3\nstate S1 term 5\nstate S2 term 5",
            "S3 would win at its second try, with the votes of S1 S2 S3.",
        ),
        (&format!("enable stickiness\n{ELECTED}"), "S2 would lose, with only S2 for it."),
    ] {
        assert_answers(script, "", expected);
    }
}

#[test]
fn a_client_says_why_it_waits() {
    for (lines, expected) in [
        ("", "In 200 ms it tries the next server. | The request is on its way from C1 to S1."),
        (
            "partition S1 S2\nsettle",
            "The command is S1’s entry 1, which is not committed. S1 knows that entry 1 is on S1 S2",
        ),
        ("drop C1 -> S1", "No answer is coming"),
        ("crash S1\nsettle", "S1 is down. There is no leader right now."),
        ("settle\npartition S1\nsubmit C1 get x\nsettle", "It has 1 of the 3 that it needs."),
    ] {
        assert_answers(
            &format!("{ELECTED}submit C1 set x 1 via S1\n{lines}"),
            "client C1",
            expected,
        );
    }
}

#[test]
fn an_answer_leads_back_to_its_cause_on_this_branch_and_changes_nothing() {
    let mut player = open(&format!("{ELECTED}mark m\ntimeout S2\nsettle\nrewind m\nrun 1s"));
    let script = player.sim().unwrap().script();
    assert!(!answers(&player, "server S1").concat().contains("step down"));
    let reason = player.why(None).remove(0);
    assert_eq!(
        (player.sim().unwrap().script(), reason.lit),
        (script, vec![Target::named("server S1").unwrap()])
    );
    player.visit(reason.origins[0].position, false);
    assert!(
        trace(player.sim().unwrap()).concat().contains("is leader in term 1"),
        "{:?}",
        trace(player.sim().unwrap())
    );
}

#[test]
fn a_broken_property_pauses_the_run_and_is_explained() {
    let mut player = open("servers 3\ndisable one-vote\ntimeout S1\ntimeout S3");
    assert_eq!(Words::default().say(&player.alteration().unwrap()), "Not Raft: one-vote is off");
    player.play();
    play_until(&mut player, |player| !player.is_playing());
    assert_eq!(
        (player.requested_panel(), player.violation()),
        (Panel::Why, Some(Property::ElectionSafety))
    );
    assert!(caption(&player).contains("have both won term 1"));
    assert_eq!(player.motion().lit.len(), 2);
    let steps: Vec<_> =
        player.why(None)[0].origins.iter().map(|it| Words::default().say(&it.words)).collect();
    assert!(
        steps[0].ends_with("ignores the rule one-vote")
            && steps.last().unwrap().ends_with("wins term 1"),
        "{steps:?}"
    );

    player.play();
    play_until(&mut player, |player| player.sim().unwrap().world().time() > 500_000);
    assert_eq!(player.requested_panel(), Panel::Logs);
}

#[test]
fn the_rule_and_the_change_of_role_that_fired_are_named() {
    let mut player = open("servers 3");
    for (line, server, names) in [
        ("timeout S1", 1, &["timeout", "stand", "stands"][..]),
        ("deliver S1 -> S2", 2, &["term", "vote"]),
        ("deliver S2 -> S1", 1, &["win", "win", "beat", "wins"]),
        ("propose S1 get x", 1, &["command", "send"]),
        ("restart S1", 1, &["persist", "starts"]),
    ] {
        player.act(line).unwrap();
        let fired = player.fired();
        assert_eq!((fired.server.unwrap().0, &fired.names()[..]), (server, names), "{line}");
    }
}

fn words_in(player: &Player, panel: Panel) -> Vec<String> {
    texts(vec![scene(player, (1280.0, 512.0), panel, &Letters(0.5)).layers.remove(1)])
}

#[test]
fn a_click_in_either_panel_seeks_and_keeps_what_follows_in_sight() {
    for panel in [Panel::Events, Panel::Messages] {
        let mut player = open(&format!("servers 3\n{ELECTED}propose S1 set x 1\nsettle"));
        let (before, picture) =
            (words_in(&player, panel), scene(&player, (1280.0, 512.0), panel, &Letters(0.5)));
        let place = picture.locate(Target::Moment(4)).unwrap();
        assert_eq!(picture.hit(place.center()), Some(Target::Moment(4)));
        player.visit(4, true);
        player.frame(0.0).unwrap();
        assert_eq!((player.run().now().position, words_in(&player, panel)), (4, before));
        player.act("crash S2").unwrap();
        player.frame(0.0).unwrap();
        assert!(
            !words_in(&player, panel).concat().contains("entry 1"),
            "the fork drops the old future"
        );
    }
}

#[test]
fn the_journal_is_a_window_that_can_be_panned_to_the_start() {
    let mut player = open(&format!("{ELECTED}{}", "propose S1 add n 1\nrun 40ms\n".repeat(2000)));
    assert!(words_in(&player, Panel::Events).concat().contains("entry 2000"));
    for _ in 0..200 {
        player.pan_journal(Panel::Events, -400.0);
        player.frame(0.0).unwrap();
        assert!(player.journal().events.len() <= 6000);
    }
    assert!(words_in(&player, Panel::Events).contains(&"stands in term 1".to_owned()));
}

#[test]
fn the_csv_has_a_column_for_each_node_and_obeys_the_filter() {
    let mut player = open(&format!(
        "servers 2\n{ELECTED}submit C1 set \"=1+1,\\\"\" 2 via S1\nsettle\ncut S1 -> S2"
    ));
    let csv = player.events_csv(&Words::default());
    assert!(csv.starts_with("position,ms,\"S1\",\"S2\",\"C1\",\"Network\"\r\n1,0,\"stands in term 1\",,,\r\n2,0,,\"takes term 1\",,\r\n"), "{csv}");
    assert!(
        csv.contains(",,,\"sends “set \"\"=1+1,\\\"\"\"\" 2”\",\r\n")
            && csv.ends_with(",,,,\"cut S1 -> S2\"\r\n"),
        "{csv}"
    );
    let hidden = vec![Topic::Log, Topic::Clients, Topic::Faults, Topic::Heartbeats];
    player.filter_journal(Filter { hidden, only: Some(raft_core::ServerId(2).into()) });
    assert_eq!(player.events_csv(&Words::default()).lines().count(), 4);
}
