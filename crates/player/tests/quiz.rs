//! Questions and challenges.

mod common;

use common::*;
use raftlab_player::{CHALLENGES, Film, LESSONS, Player, lesson};
use raftlab_run::Panel;
use raftlab_script::{completions, parse};
use raftlab_sim::Sim;
use raftlab_words::Words;

/// The first step's choices: label, whether it is right, and the reason.
fn choices(script: &str) -> Vec<(String, bool, String)> {
    let words = Words::default();
    let all = open(script).choices(0);
    all.iter().map(|it| (words.say(&it.label), it.right, words.say(&it.reason))).collect()
}

fn right(script: &str) -> String {
    choices(script).into_iter().find(|(_, right, _)| *right).unwrap().0
}

const TWO_STAND: &str = "servers 3\ntimeout S1\ntimeout S3\nask leader\nsay So.\n";

#[test]
fn the_right_answer_follows_the_run() {
    assert_eq!(right(&format!("{TWO_STAND}deliver S1 -> S2\nsettle")), "S1");
    assert_eq!(right(&format!("{TWO_STAND}deliver S3 -> S2\nsettle")), "S3");
    assert_eq!(right(&format!("{TWO_STAND}crash S2\nsettle")), "Nobody");
}

#[test]
fn each_wrong_server_gets_its_own_reason() {
    let reasons: Vec<_> = choices(&format!("{TWO_STAND}deliver S1 -> S2\nsettle"))
        .into_iter()
        .map(|it| it.2)
        .collect();
    assert!(reasons[0].starts_with("S1 has 2 votes of 3"), "{reasons:?}");
    assert!(reasons[1].starts_with("S2 does not stand"), "{reasons:?}");
    assert!(reasons[2].starts_with("S3 hears from S1, which has won"), "{reasons:?}");
}

#[test]
fn an_older_terms_entry_on_a_majority_is_not_committed() {
    let script = "servers 3\nstate S1 log 1\ntimeout S1\nask committed 1\nsay So.\nsettle";
    let (label, _, reason) = choices(script).remove(1);
    assert_eq!((&*right(script), &*label), ("No", "No"));
    assert!(reason.contains("from term 1"), "{reason}");
    assert_eq!(right(&format!("{script}\npropose S1 set x 1\nsettle\ncrash S1")), "Yes");
}

#[test]
fn a_log_is_asked_among_the_usual_mistakes() {
    let all = choices(
        "servers 3\nstate S1 log 1 3\nstate S2 log 1 2 2\ntimeout S1\nask S2 log\nsay So.\nsettle",
    );
    let labels: Vec<_> = all.iter().map(|(label, right, _)| (label.as_str(), *right)).collect();
    assert_eq!(labels, [("1", false), ("1 2 2", false), ("1 3", true), ("1 3 2", false)]);
    assert!(all[0].2.contains("strikes out"), "{}", all[0].2);
    // Extra entries stay until something conflicts with them.
    let extra =
        "servers 3\nstate S1 log 1\nstate S2 log 1 1\ntimeout S1\nask S2 log\nsay So.\nsettle";
    assert_eq!(right(extra), "1 1");
    assert!(choices(extra)[0].2.contains("only at a conflict"));
}

#[test]
fn playing_waits_at_a_question_and_a_film_does_not() {
    let mut player = open("servers 3\nsay One.\ntimeout S1\nask leader\nsay Two.\nsettle");
    assert!(Film::new(&player, true, 5).unwrap().frames > 5 * 12);
    player.play();
    play_until(&mut player, |player| !player.is_playing());
    assert_eq!((player.step(), &*caption(&player)), (2, "Who will lead?"));
    player.play();
    play_until(&mut player, |player| !player.is_playing());
    assert!(player.step() == 3 && player.sim().unwrap().world().hosts().leader().is_some());
}

#[test]
fn questions_print_back_and_bad_ones_are_refused() {
    for line in [
        "ask \"Is “x” 1?\" whether not S1 store x 1",
        "ask committed 2",
        "ask S2 voted",
        "goal S5 leader",
        "solved It took # 2 terms.",
    ] {
        assert_eq!(parse(line).unwrap()[0].statement.to_string(), line);
    }
    for (line, key) in [
        ("ask Who wins?", "error-found"),
        ("ask S1 lgo", "error-meant"),
        ("ask S9 log", "error-noServer"),
        ("goal S9 leader", "error-noServer"),
    ] {
        assert_eq!(Sim::load(line).err().unwrap().cause.key, key, "{line}");
    }
    assert_eq!(completions("ask S1 "), ["log", "voted"]);
}

#[test]
fn every_question_of_the_course_has_one_right_answer_and_reasons_from_the_run() {
    let mut asked = 0;
    for (id, script) in LESSONS {
        let player = open(script);
        for choices in (0..player.steps()).map(|step| player.choices(step)) {
            asked += usize::from(!choices.is_empty());
            let right = choices.iter().filter(|it| it.right).count();
            assert!(choices.is_empty() || choices.len() > 1 && right == 1, "{id}");
            assert!(choices.iter().all(|it| it.reason.key != "quiz-unchanged"), "{id}");
        }
    }
    assert!(asked >= LESSONS.len());
}

fn attempt(id: &str, moves: &str) -> Player {
    let mut player = open(lesson(id).unwrap());
    assert_eq!(player.goal(), Some(false), "{id}");
    // As in the page, where the clock runs on between two clicks.
    for line in moves.split(", ") {
        player.act(&format!("{line}\nrun 120ms")).unwrap();
    }
    player
}

#[test]
fn every_challenge_can_be_met_and_not_by_its_obvious_move() {
    let ways = [
        ("make-leader", "timeout S5", "timeout S1, timeout S5"),
        ("two-leaders", "timeout S2", "partition S1, timeout S2"),
        ("overwrite", "restart S5, timeout S5", "crash S1, restart S5, timeout S5, timeout S5"),
        (
            "vote-twice",
            "partition S3, timeout S1, partition S1, timeout S3",
            "partition S3, timeout S1, partition S1, restart S2, timeout S3",
        ),
    ];
    assert_eq!(ways.len(), CHALLENGES.len());
    for (id, obvious, solution) in ways {
        assert_eq!(attempt(id, obvious).goal(), Some(false), "{id}");
        let solved = attempt(id, solution);
        assert_eq!(solved.goal(), Some(true), "{id}");

        let (_, conclusion) = lesson(id).unwrap().split_once("\nsolved ").expect(id);
        assert_eq!(solved.praise(&Words::default()), format!("Solved. {}", conclusion.trim()));
        assert_eq!(solved.requested_panel(), Panel::Logs, "{id}");
    }
}

#[test]
fn a_challenge_names_a_rule_that_the_viewer_switched_off() {
    let praise = |id, moves| attempt(id, moves).praise(&Words::default());
    let short_cut = "disable election-restriction, timeout S5, enable election-restriction";
    assert!(
        praise("make-leader", short_cut).contains("switched off the rule election-restriction")
    );
}

#[test]
fn a_challenge_draws_no_conclusion_from_a_run_that_belies_it() {
    let player = attempt("make-leader", "wipe S1, restart S1, timeout S5");
    assert_eq!(player.goal(), Some(true));
    assert!(player.praise(&Words::default()).contains("a safety property broke"));
}

#[test]
fn a_challenge_needs_no_conclusion() {
    let mut player = open("say Elect one.\ngoal leader");
    player.act("timeout S1\nsettle").unwrap();
    assert_eq!(player.praise(&Words::default()), "Solved: the goal holds.");
}

#[test]
fn a_challenge_says_when_the_entry_that_it_needs_is_gone() {
    let at_rest = |moves| {
        let mut player = attempt("overwrite", moves);
        player.play();
        play_until(&mut player, |it| {
            ["Have it replaced", "out of reach"].iter().any(|text| caption(it).contains(text))
        });
        caption(&player)
    };
    assert!(at_rest("restart S5").starts_with("No server has entry 2 of term 3 any more"));
    assert!(at_rest("crash S1, restart S5").contains("Have it replaced"));

    // A snapshot would leave just that entry, and members that were cut off could still make one.
    let logs = "state S1 log 1 4 commit 1\nstate S2 log 1 4\nstate S3 log 1 4 commit 1";
    let few = "timeout S1\nsettle\nmembers S1 S2\nsettle\npartition S1 S2\ntimeout S3\ntimeout S3";
    for (start, goal) in [(format!("servers 3\n{logs}\ntimeout S1"), "4"), (few.into(), "1 1 1 2")]
    {
        let script = format!("election-timeout 99s\n{start}\nsettle\nsay Try.\ngoal S2 log {goal}");
        let mut player = open(&script);
        player.act("clock S1 2x").unwrap();
        player.play();
        play_until(&mut player, |it| caption(it) == "Try.");
    }
}

#[test]
fn a_refused_pre_candidate_is_not_said_to_stand() {
    let script = "enable pre-vote\ntimeout S1\nsettle\nask leader\nsay So.\ntimeout S2\n";
    let reason = |more: &str| choices(&format!("{script}{more}")).swap_remove(1).2;
    assert!(reason("settle").contains("would not vote for S2: it"), "{}", reason("settle"));
    assert!(reason("").starts_with("S2 asks who would vote for it, and has 1 of the 3"));
}

#[test]
fn what_an_acceptor_takes_is_explained_by_the_proposer_s_pick() {
    let script = "protocol paxos\npropose S1 X\nsettle S1 S2 S3\ndrop * -> *\npropose S5 Y\n\
        ask whether S4 accepted 1.5 X\nsay So.\nsettle";
    let reason = &choices(script)[1].2;
    assert!(reason.contains("S5") && reason.contains("1.1"), "{reason}");
}
