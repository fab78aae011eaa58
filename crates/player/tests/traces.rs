//! Another implementation's trace on the stage: its tours, its whole run, and its links.

mod common;
#[path = "../../trace/tests/common/mod.rs"]
mod lab;

use common::{FRAME, Letters, caption, play_until, scene, texts};
use lab::{Lab, append, ask, double_vote, parse, success};
use raft_core::ServerId;
use raftlab_player::{Chapter, Film, Player};
use raftlab_run::{Panel, Role, Run};
use raftlab_scene::journal::Event;
use raftlab_script::Side;
use raftlab_words::Words;
use serde_json::json;

const STAGE: (f32, f32) = (1280.0, 520.0);
const LETTERS: Letters = Letters(0.55);

fn open(trace: &str) -> Player {
    let mut player = Player::new(Default::default());
    player.open_trace(parse(trace)).unwrap();
    player.frame(0.0).unwrap();
    player
}

/// The end of the whole run.
fn played(trace: &str) -> Player {
    let mut player = open(trace);
    player.show_chapter(Chapter::Whole(0)).unwrap();
    player.scrub(1.0);
    player.frame(0.0).unwrap();
    player
}

fn words_in(player: &Player, panel: Panel) -> Vec<String> {
    texts(scene(player, STAGE, panel, &LETTERS).layers)
}

/// Each step's line and caption.
fn steps(player: &mut Player) -> Vec<(Option<u32>, String)> {
    let count = player.steps();
    let step = |step| {
        player.show_step(step);
        player.frame(0.0).unwrap();
        (player.source_line().map(|line| line.number), caption(player))
    };
    (0..count).map(step).collect()
}

/// Plays and draws all that there is, in every panel.
fn draw_everything(player: &mut Player) {
    player.scrub(0.0);
    for _ in 0..player.run().end().position.min(60) {
        player.next_event().unwrap();
        player.frame(FRAME).unwrap();
        caption(player);
        for &panel in player.shown_frame().panels() {
            scene(player, STAGE, panel, &LETTERS);
        }
    }
}

#[test]
fn a_trace_opens_on_the_lines_that_prove_its_first_violation() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    for _ in 0..5 {
        lab.call(0, 1, append(1, (0, 0), &[], 0), success(1));
    }
    lab.elect(1, 1, (0, 0), &[2]);
    let mut player = open(&lab.text());
    assert_eq!((player.step(), player.requested_panel()), (1, Panel::Report));

    let steps = steps(&mut player);
    let claim = "Server 2 votes twice in term 1: for server 0, and for server 1.";
    let expected = [
        (None, &*format!("{claim} The next steps prove it, line by line.")),
        (Some(11), "Server 0 asks server 2 for its vote in term 1."),
        (Some(13), "Server 2 gives its vote in term 1 to server 0."),
        (Some(35), "Server 1 asks server 2 for its vote in term 1."),
        (Some(37), "Server 2 gives its vote in term 1 to server 1."),
        (Some(37), claim),
    ];
    assert_eq!(steps[..6], expected.map(|(line, text)| (line, text.to_owned())));
    assert!(steps[6].1.starts_with("The rule:") && steps[7].1.starts_with("The usual cause:"));

    let traffic = player.journal().events.iter().flat_map(|event| &event.traffic);
    let sent = traffic.filter(|(_, fate)| fate.is_none()).map(|(it, _)| it.message.name());
    assert_eq!(Vec::from_iter(sent), ["RequestVote", "RequestVoteReply"].repeat(2));
    // The leadership that lies between the two votes begins when it did, and not at the next step.
    let leads = |event: &&Event| event.servers[0].role == Role::Leader;
    let mut events = player.journal().events.iter().skip(1);
    assert_eq!(events.find(leads).unwrap().time, 14_000);
    for (step, vote) in [(2, "voted for 0"), (4, "voted for 1")] {
        player.show_step(step);
        player.frame(0.0).unwrap();
        assert_eq!(
            player.shown_frame().server(ServerId(3)).voted_for(),
            Some(ServerId(step as u8 / 2))
        );
        assert!(words_in(&player, Panel::Cluster).contains(&vote.to_owned()));
    }

    player.show_chapter(Chapter::Whole(0)).unwrap();
    assert_eq!(player.source_line().unwrap().number, 37);
    assert!(caption(&player).ends_with("to server 1. This line proves a violation of one-vote."));
}

#[test]
fn a_trace_with_no_violation_opens_on_what_was_checked_and_shows_its_symptoms() {
    let mut lab = Lab::of(3);
    for term in 1..=4 {
        lab.send(0, 1, ask(term, (0, 0)));
    }
    lab.elect(1, 5, (0, 0), &[2]);
    lab.call(1, 2, append(5, (0, 0), &[], 0), success(5));
    let mut player = open(&format!("=== RUN\n{}", lab.text()));
    let steps = steps(&mut player);
    assert!(steps[0].1.starts_with("No violation is proved. Rules checked: 11."), "{steps:?}");
    assert!(steps[0].1.ends_with("Lines skipped: 1."));
    let told = |start: &str| steps.iter().any(|(_, caption)| caption.starts_with(start));
    assert!(told("No leader is heard") && told("Terms 1 to 4") && told("Requests sent: 6."));
}

#[test]
fn the_stage_has_the_traces_own_names_and_indexes() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (-1, 0), &[1, 2]);
    lab.call(0, 1, append(1, (-1, 0), &[1, 1], -1), success(1));
    let named = lab
        .text()
        .replace("\"node\":2", "\"node\":\"eu-west\"")
        .replace("\"to\":2", "\"to\":\"eu-west\"");
    let player = played(&named);
    for panel in [Panel::Logs, Panel::Messages, Panel::Events] {
        let words = words_in(&player, panel);
        assert!(words.iter().filter(|word| *word == "eu-west").count() >= 2, "{words:?}");
        assert!(!words.iter().any(|word| word.contains("S1") || word.contains("S2")), "{words:?}");
    }
    let csv = player.events_csv(&Words::default());
    assert!(csv.starts_with("position,ms,\"0\",\"1\",\"eu-west\""), "{csv}");
    assert!(csv.contains("stores entries 0–1"), "{csv}");
    assert!(words_in(&player, Panel::Messages).contains(&"entries 0–1".to_owned()));
}

#[test]
fn a_followers_entries_are_inferred_until_it_reports_them() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.call(0, 1, append(1, (0, 0), &[1, 1], 0), success(1));
    let inferred = |lab: &Lab| {
        let player = played(&lab.text());
        let frame = player.shown_frame();
        let of = |id| [1, 2].map(|index| frame.is_inferred(frame.server(ServerId(id)), index));
        assert_eq!(frame.server(ServerId(2)).last_index(), 2);
        ([of(1), of(2)], scene(&player, STAGE, Panel::Logs, &LETTERS).layers[1].shapes.len())
    };
    let (before, striped) = inferred(&lab);
    assert_eq!(before, [[false, false], [true, true]]);
    lab.state(1, json!({ "term": 1, "lastLogIndex": 2, "log": [1, 1] }));
    let (after, plain) = inferred(&lab);
    assert_eq!(after, [[false, false], [false, false]]);
    assert!(striped > plain);
}

#[test]
fn neither_a_killed_instance_nor_a_late_send_changes_its_server() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.call(0, 1, append(1, (0, 0), &[], 0), success(1));
    lab.elect(1, 2, (0, 0), &[0]);
    lab.call(0, 2, append(1, (0, 0), &[], 0), success(1));
    lab.restart(2);
    lab.send(2, 0, ask(9, (0, 0)));
    let player = played(&lab.text());
    let frame = player.shown_frame();
    let states = frame.servers.iter().map(|it| (it.role, it.epoch().round()));
    assert!(states.eq([(Role::Follower, 2), (Role::Candidate, 2), (Role::Follower, 1)]));
    assert!(caption(&player).ends_with("may come from an instance that has been killed."));
}

#[test]
fn seeking_gives_the_same_picture_as_playing() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    for index in 0..1100 {
        lab.call(0, 1, append(1, (index, u64::from(index > 0)), &[1], index), success(1));
    }
    let player = played(&lab.text());
    let mut playing = player.run().clone();
    playing.seek(0);
    let told = |run: &raftlab_player::Source| {
        let frame = run.frame(Side::Left);
        let logs =
            Vec::from_iter(frame.servers.iter().map(|it| (it.last_index(), it.commit_index)));
        format!("{:?} {logs:?} {:?} {:?} {:?}", run.now(), frame.cause, frame.effects, frame.traced)
    };
    for position in [1, 2047, 2048, 2049, 4096, 4097, 4414] {
        while playing.now().position < position {
            assert!(playing.replay_event());
        }
        let mut sought = player.run().clone();
        sought.seek_event(position);
        assert_eq!(told(&sought), told(&playing));
    }
    assert!(playing.at_end());
}

#[test]
fn the_whole_run_hurries_from_one_key_moment_to_the_next_and_stops_at_its_end() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    for _ in 0..400 {
        lab.call(0, 1, append(1, (0, 0), &[], 0), success(1));
    }
    lab.line(json!({ "ev": "crash", "node": 0 }));
    let mut player = played(&lab.text());
    player.scrub(0.0);
    player.play();
    let mut captions = Vec::new();
    let seconds = play_until(&mut player, |player| {
        captions.push(caption(player));
        !player.is_playing()
    });
    captions.dedup();
    for news in ["Server 0 stands in term 1.", "Server 0 wins term 1.", "Server 0 crashes."] {
        assert!(captions.contains(&news.to_owned()), "{captions:?}");
    }
    assert!(seconds < 30.0 && player.run().at_end(), "{seconds}");
}

#[test]
fn a_trace_cannot_be_changed_and_outlasts_a_look_at_a_lesson() {
    let mut player = open(&double_vote().text());
    assert!(player.act("crash S1").is_err() && player.submit("set x 1").is_err());
    assert!(player.presets().is_empty() && !player.is_on_detour());
    player.open("say A lesson").unwrap();
    assert!(!player.trace().unwrap().is_on_show);
    player.show_chapter(Chapter::Finding(0)).unwrap();
    assert!(caption(&player).starts_with("Server 2 votes twice"));
}

#[test]
fn a_cluster_too_large_for_the_stage_still_gets_its_verdict() {
    let mut lab = Lab::of(16);
    lab.elect(0, 1, (0, 0), &[2]);
    lab.elect(1, 1, (0, 0), &[2]);
    let mut player = common::open("servers 3");
    let refusal = player.open_trace(lab.read()).unwrap_err().to_string();
    assert!(
        refusal.contains("16 servers") && refusal.contains("Server 2 votes twice in term 1"),
        "{refusal}"
    );
    assert_eq!(player.shown_frame().cluster_size(), 3);
}

/// The leader of term 2 commits an entry of term 1 by counting its copies.
fn old_term_commit() -> Lab {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1]);
    lab.send(0, 2, append(1, (0, 0), &[1], 0));
    lab.elect(0, 2, (1, 1), &[1]);
    lab.call(0, 1, append(2, (0, 0), &[1], 0), success(2));
    lab.call(0, 1, append(2, (1, 1), &[], 1), success(2));
    lab
}

#[test]
fn a_saved_tour_opens_without_its_trace_and_looks_the_same() {
    let mut original = open(&old_term_commit().text());
    let mut opened = Player::new(Default::default());
    opened.restore(&original.save()).unwrap();
    assert!(opened.trace().is_none());
    assert_eq!(steps(&mut opened), steps(&mut original));
    for step in 0..original.steps() {
        let [a, b] = [&mut original, &mut opened].map(|player| {
            player.show_step(step);
            player.frame(0.0).unwrap();
            scene(player, STAGE, Panel::Logs, &LETTERS).layers
        });
        assert_eq!(a, b);
    }
    assert!(Film::new(&opened, true, 10).unwrap().frames > 100);
}

#[test]
fn a_tour_that_was_saved_in_format_1_still_opens() {
    let mut player = Player::new(Default::default());
    player.restore(include_str!("saved/tour-1.txt")).unwrap();
    let steps = steps(&mut player);
    let lines = Vec::from_iter(steps.iter().map(|(line, _)| *line));
    assert_eq!(lines, [None, Some(19), Some(20), Some(20), None]);
    assert_eq!(steps[2].1, "Server 0 says that the log is committed up to entry 1.");
    let frame = player.shown_frame();
    let states = frame.servers.iter().map(|it| (it.role, it.term_at(1), it.commit_index));
    let expected =
        [(Role::Leader, Some(1), 1), (Role::Follower, Some(1), 0), (Role::Follower, None, 0)];
    assert_eq!(Vec::from_iter(states), expected);
    assert!(frame.is_inferred(frame.server(ServerId(2)), 1) && frame.messages.len() == 1);
}

#[test]
fn no_number_in_a_link_or_a_trace_breaks_the_picture() {
    let trace = old_term_commit().text();
    let saved = open(&trace).save();
    let mut player = Player::new(Default::default());
    let mut opened = 0;
    for extreme in ["0", "16", "4611686018427387903", "9223372036854775807", "18446744073709551615"]
    {
        let changed = |text: &'_ str, every| {
            let digits = text.match_indices(['0', '1', '2']).step_by(every);
            Vec::from_iter(digits.map(|(at, _)| [&text[..at], extreme, &text[at + 1..]].concat()))
        };
        for link in changed(&saved, 5) {
            if player.restore(&link).is_ok() {
                draw_everything(&mut player);
                opened += 1;
            }
        }
        for text in changed(&trace, 11) {
            let Ok(trace) = raftlab_trace::read("run", text.as_bytes()) else { continue };
            player.open_trace(trace).unwrap();
            player.show_chapter(Chapter::Whole(0)).unwrap();
            draw_everything(&mut player);
        }
    }
    assert!(opened > 50);
    assert!(player.restore(&saved.replace("\"format\":1", "\"format\":2")).is_err());
}

#[test]
fn a_killed_instance_is_no_symptom() {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[1, 2]);
    lab.restart(2);
    lab.call(0, 1, append(1, (0, 0), &[], 0), success(1));
    for term in 2..1200 {
        lab.send(2, 1, ask(term, (0, 0)));
    }
    // The running instance stands much later, in a term that the killed one has used.
    lab.elect(2, 2, (0, 0), &[1]);
    let captions = steps(&mut open(&lab.text()));
    assert!(!captions.iter().any(|(_, it)| it.contains("cut off")), "{captions:?}");
}

#[test]
fn a_restart_in_a_servers_log_is_told_as_one() {
    let log = "a1 became leader at term 2\nnewRaft a1 [term: 2]\n";
    let mut player = open(&format!("newRaft a1 [term: 0]\n{log}"));
    let captions = steps(&mut player);
    assert!(captions.iter().any(|it| it.0 == Some(3) && it.1.starts_with("Server a1 restarts.")));
    let csv = player.events_csv(&Words::default());
    assert!(csv.contains("starts") && !csv.contains("steps down"), "{csv}");
}

#[test]
fn a_summary_of_a_servers_log_keeps_the_order_of_time() {
    let lines = [
        "newRaft a1 [term: 0]",
        "a1 became leader at term 2",
        "newRaft a1 [term: 2]",
        "a1 became leader at term 3",
    ];
    let steps = steps(&mut open(&lines.join("\n")));
    let quoted = Vec::from_iter(steps.iter().filter_map(|(line, _)| *line));
    assert!(quoted.is_sorted() && quoted.ends_with(&[2, 3, 4]), "{steps:?}");
}

#[test]
fn a_proofs_arrows_keep_their_words_in_a_phones_low_lanes() {
    let mut lab = Lab::of(7);
    lab.elect(0, 1, (0, 0), &[2]);
    lab.elect(1, 1, (0, 0), &[2]);
    let mut player = open(&lab.text());
    player.show_step(player.steps() - 1);
    player.frame(0.0).unwrap();
    let words = texts(scene(&player, (462.0, 560.0), Panel::Messages, &LETTERS).layers);
    assert_eq!(words.iter().filter(|word| *word == "✓ vote").count(), 2, "{words:?}");
    assert!(words.iter().any(|word| word.ends_with("Time is not to scale.")), "{words:?}");
}
