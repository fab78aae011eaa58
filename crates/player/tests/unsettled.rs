//! "Why?" about the cluster begins with what is still open.

mod common;

use common::*;
use raftlab_player::{LESSONS, Player, lesson};
use raftlab_scene::Target;
use raftlab_script::Protocol;
use raftlab_words::Words;

fn answers(player: &Player) -> Vec<String> {
    let words = Words::default();
    let in_full = |reason: raftlab_player::Reason| {
        let all = [vec![reason.question], reason.known, reason.unseen].concat();
        all.iter().map(|it| words.say(it)).collect::<Vec<_>>().join(" ")
    };
    player.why(None).into_iter().map(in_full).collect()
}

fn at_step(id: &str, step: usize) -> Vec<String> {
    let mut player = open(lesson(id).unwrap());
    player.show_step(step - 1);
    player.frame(0.0).unwrap();
    answers(&player)
}

fn assert_tells(answer: &str, parts: &[&str]) {
    for part in parts {
        assert!(answer.contains(part), "“{part}” is not in: {answer}");
    }
}

#[test]
fn figure_8_tells_of_the_entry_on_a_majority_and_of_the_dead_server_that_could_undo_it() {
    let answers = at_step("figure-8", 6);
    let threat = "Entry 2 can still be lost: S5 is down, but could return and win without it";
    assert_tells(&answers[0], &["Why is entry 2 not committed at S1?", "from term 2", threat]);
    assert_tells(
        &answers.concat(),
        &["S5 is down, but may return. S5 would win", "not committed at S5?"],
    );

    let committed = at_step("figure-8", 10).concat();
    assert_tells(&committed, &["S5 is down, but may return. S5 would lose"]);
    assert!(!committed.contains("can still be lost"), "{committed}");
}

#[test]
fn a_change_of_members_says_whose_majority_counts_at_each_stage() {
    for (step, parts) in [
        (2, ["newcomers first catch up", "majority of S1 S2 S3 counts"]),
        (5, ["joint configuration, entry 3", "2 of the 3 servers"]),
        (7, ["new configuration, entry 4", "majority of S1 S2 S3 S4 S5 counts"]),
    ] {
        let answers = at_step("membership", step);
        assert!(answers[0].starts_with("Whose majority counts now?"), "{answers:#?}");
        assert_tells(&answers[0], &parts);
    }
    assert!(at_step("membership", 8)[0].starts_with("Why does S1 lead?"));
}

#[test]
fn no_step_of_any_lesson_leaves_an_open_matter_out() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        for step in 0..player.steps() {
            player.show_step(step);
            player.frame(0.0).unwrap();
            let frame = player.sim().unwrap().world().frame();
            let reasons = player.why(None);
            let asks = |key| reasons.iter().any(|it| it.question.key == key);
            let place = format!("{id}, step {}", step + 1);
            let is_waiting = frame.clients.iter().any(|client| client.call.is_some());
            assert_eq!(asks("ask-waiting"), is_waiting, "{place}");
            if frame.protocol() != Protocol::Raft {
                continue;
            }
            assert!(asks("ask-majority") || !frame.configuration().is_joint(), "{place}");
            let holder = frame.best_informed();
            let committed = frame.servers.iter().map(|it| it.commit_index).max().unwrap();
            let is_open = |it: &Target| matches!(*it, Target::Entry(id, index) if id == holder.id && index > committed);
            let tells_of_tail = reasons.iter().flat_map(|it| &it.lit).any(is_open);
            assert!(tells_of_tail || holder.last_index() <= committed, "{place}");
        }
    }
}
