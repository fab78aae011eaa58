//! Sentences that hold for plain Raft and Paxos are not said where they would contradict the picture.

mod common;

use common::*;
use raftlab_player::Player;
use raftlab_run::Run;
use raftlab_scene::Target;
use raftlab_words::Words;

/// The new members lack a majority, and the old ones all run.
const JOINT: &str = "propose S1 set x 1\nsettle\nmembers S4 S5 S6\nrun until S1 joint\n\
    crash S4\ncrash S5\nrun 200ms";

/// The caption of each position, and the one that stays when nothing more happens.
fn captions(script: &str) -> String {
    let mut player = Player::new(raftlab_sim::Sim::load(script).unwrap());
    let (mut all, end) = (vec![caption(&player)], player.run().end().position);
    player.scrub(0.0);
    while player.run().now().position < end {
        player.next_event().unwrap();
        all.push(caption(&player));
    }
    all.join("\n")
}

fn answers(script: &str, target: &str) -> String {
    let reasons = open(script).why(Target::named(target)).into_iter();
    let sentences = reasons.flat_map(|it| it.known.into_iter().chain(it.unseen));
    sentences.map(|it| Words::default().say(&it)).collect::<Vec<_>>().join("\n")
}

#[test]
fn captions_follow_the_rules_and_the_members() {
    let paxos = "protocol paxos\ndisable persist-promise\npropose S1 X\ndeliver S1 -> *\n";
    let three = "servers 3\ntimeout S1\nsettle\n";
    let first = "protocol paxos\nenable accept-first\npropose S1 X\nsettle S1 S2\n";
    for (script, said, unsaid) in [
        (
            format!("{LED}disable persist-log\ncrash S2\nrestart S2"),
            "loses its log",
            "vote and log",
        ),
        (
            format!("{LED}disable persist-vote\ncrash S2\nrestart S2"),
            "forgets its vote",
            "vote and log",
        ),
        (format!("{paxos}crash S2\nrestart S2"), "forgets its promise", "with its promise"),
        (format!("{first}propose S3 Y\nsettle S2 S3"), "an acceptor keeps 1.1", "in favour of"),
        (format!("servers 3\n{LED}members S2 S3 S4\nstep 40"), "no longer leads", "earlier term"),
        (
            format!("servers 3\n{LED}members S1 S4 S5\npartition S1 S4 S5"),
            "2 of S1 S2 S3",
            "2 servers",
        ),
        (format!("{LED}pause S2\npause S3\npause S4"), "to wake it", "grey"),
        (format!("protocol multi-paxos\n{LED}partition S1 S2"), "not in touch", "one round trip"),
        ("servers 1\nrun 1s".into(), "S1 leads term 1", "every follower"),
        (
            format!("{three}submit C1 get x via S1\nsettle"),
            "so it appends a no-op",
            "may have been deposed",
        ),
        (
            format!("{three}transfer S2\ndrop S1 -> S2\nsubmit C1 get x via S1\nsettle"),
            "handing",
            "knows of no",
        ),
        (format!("{three}partition S1 S2 S3"), "is whole", "is split"),
        (format!("{three}crash S2\ntransfer S2"), "takes no requests meanwhile", "Submit"),
        (
            format!("{three}members S1 S2 S3 S4\ncrash S4\nrun 900ms"),
            "waits for S4",
            "is bringing S4",
        ),
        (format!("{three}{JOINT}"), "among the members S4 S5 S6: 1", "1 of 3"),
        (first.into(), "without asking first", "told of no"),
        (format!("{three}timeout S2\nsettle"), "gives S2 its vote", "stops leading"),
        (
            "disable one-vote\ntimeout S1\ntimeout S3\nsettle".into(),
            "does not hold to the vote",
            "this at",
        ),
    ] {
        let all = captions(&script);
        assert!(all.contains(said) && !all.contains(unsaid), "{script}\n{all}");
    }
}

#[test]
fn answers_follow_the_rules() {
    let last = "protocol paxos\nenable accept-last\npropose S1 X\nsettle";
    let stale = format!("protocol multi-paxos\n{LED}partition S1 S2\ntimeout S5\nsettle");
    for (script, target, said, unsaid) in [
        (last, "entry S1 1", "and are a majority", "hears of its value"),
        (
            &format!("enable pre-vote\n{LED}crash S1"),
            "",
            "S2 would be refused for now",
            "would lose",
        ),
        ("latency 200ms\nrun 3s", "", "its timer would run out", "would win"),
        (
            "servers 3\nlatency 200ms\nrun 900ms",
            "server S2",
            "would run out",
            "they arrive.\nS1 refuses",
        ),
        ("loss 100%", "", "only if the network loses none", "would lose"),
        (
            "servers 3\ndisable election-restriction\ntimeout S1\nsettle\ncrash S3\n\
                propose S1 set x 1\nsettle\nrestart S1",
            "entry S1 1",
            "can still be lost",
            "it is safe",
        ),
        (
            &format!("servers 3\n{LED}members S2 S3\nsettle\ntimer S1 1ms"),
            "",
            "next timer",
            "is S1’s",
        ),
        (
            &format!("{LED}members S1 S2 S3\nsettle"),
            "entry S1 2",
            "old members and of the new",
            "of 3",
        ),
        (
            "servers 3\ntimeout S1\nsettle\nmembers S2 S3\nsettle",
            "entry S1 1",
            "on 2 of 3",
            "old members",
        ),
        (
            &format!("servers 3\n{LED}members S1\nsettle"),
            "entry S1 2",
            "old members and of the new",
            "of 1",
        ),
        ("latency 100ms", "", "its timer might run out", "would win"),
        ("latency 20ms\nclock S1 9x", "server S1", "its timer would run out", "would win"),
        ("latency S1 -> S2 400ms", "server S1", "S1 would win", "run out before"),
        (
            "protocol multi-paxos\nenable naive\npartition S1 S2\npropose S1 set x 1\n\
                propose S3 set y 1\nrun 100ms",
            "",
            "S1 is still at slot 1",
            "S3 is still",
        ),
        ("protocol paxos\npropose S1 X\nrun 15ms\npause S1\nrun 600ms", "", "frozen", "again"),
        (&stale, "", "S1 has not heard of that", "not in touch"),
        (&stale, "server S1", "S1 has not heard of that", "not in touch"),
        (
            &format!("{LED}crash S1\ncut * -> S2\nheal S2 -> *"),
            "server S2",
            "too few of them",
            "with only",
        ),
        (
            &format!("{LED}crash S1\nrun 2s"),
            "server S1",
            "Back then, in term 1: The leader",
            "\nThe leader",
        ),
        (
            &format!("{LED}disable stale-term-check\npartition S1\ntimeout S2\nsettle"),
            "",
            "still leads too",
            "cannot commit",
        ),
        (
            &format!("{LED}enable stickiness\ntransfer S2"),
            "",
            "is the leader of term 1",
            "would lose",
        ),
    ] {
        let all = answers(script, target);
        assert!(all.contains(said) && !all.contains(unsaid), "{script}\n{all}");
    }
}

#[test]
fn a_question_says_when_no_command_will_come() {
    let asking = |answer| caption(&open(&format!("{LED}ask committed 2\nsay So.\n{answer}")));
    assert_eq!(asking("settle"), "If no further command comes, will entry 2 be committed?");
    assert_eq!(asking("propose S1 set y 2\nsettle"), "Will entry 2 be committed?");
}

#[test]
fn a_challenge_says_again_what_it_wants() {
    let mut player = open("election-timeout 1000s\nsay Crown S2.\ngoal S2 leader");
    player.act("crash S4").unwrap();
    play_until(&mut player, |it| caption(it).starts_with("S4 is down"));
    play_until(&mut player, |it| caption(it) == "Crown S2.");
}

#[test]
fn a_question_in_paxos_is_answered_in_its_terms() {
    let script = "protocol multi-paxos\nservers 3\nask leader\nsay So\ntimeout S1\nsettle";
    let reason = |choice: usize| Words::default().say(&open(script).choices(0)[choice].reason);
    assert!(reason(3).starts_with("A majority has promised 1.1"), "{}", reason(3));
}

#[test]
fn heartbeats_that_fail_are_not_said_to_refill_the_timers() {
    for trouble in ["loss 100%", "latency S1 -> * 400ms", "heartbeat-interval 200ms"] {
        let player = Player::new(raftlab_sim::Sim::load(&format!("{LED}{trouble}")).unwrap());
        assert!(caption(&player).contains("lost or late"), "{trouble}: {}", caption(&player));
    }
}

#[test]
fn a_leader_that_is_the_wrong_answer_is_told_why() {
    for (lines, said) in [("pause S1", "is frozen"), ("partition S1\ntimeout S2\nsettle", "newest")]
    {
        let choice = &open(&format!("{LED}ask leader\nsay So\n{lines}")).choices(0)[0];
        let reason = Words::default().say(&choice.reason);
        assert!(!choice.right && reason.contains(said), "{reason}");
    }
}

#[test]
fn each_message_has_its_own_reason() {
    let behind = format!("servers 3\ncrash S3\n{LED}snapshot S1\nrestart S3\nheartbeat S1");
    let lacking = "protocol multi-paxos\nservers 3\ntimeout S1\nsettle\npropose S1 set x 1\n\
        drop S1 -> S3\nsettle\nheartbeat S1\ndrop S1 -> S2\ndeliver S1 -> S3";
    for (script, nth, said) in
        [(&*behind, 0, "a heartbeat"), (&behind, 1, "its snapshot"), (lacking, 0, "lacks slot 1")]
    {
        let sim = raftlab_sim::Sim::load(script).unwrap();
        let mut ids: Vec<_> = sim.world().network().messages().iter().map(|it| it.id).collect();
        ids.sort();
        let all = answers(script, &format!("message {}", ids[nth]));
        assert!(all.contains(said), "{script}\n{all}");
    }
}

#[test]
fn no_question_is_answered_twice() {
    let player = open(&format!("protocol multi-paxos\n{LED}"));
    let reasons = player.why(Target::named("server S1"));
    assert_eq!(reasons.iter().filter(|it| it.question.key == "ask-leads").count(), 1);
}

#[test]
fn a_count_under_joint_consensus_names_its_group() {
    let joint = "servers 3\ntimeout S1\nsettle\nmembers S1 S4 S5\nrun until S1 joint\n";
    let cut = format!("{joint}partition S4 S5\nrun 40ms\n");
    let (new, old) =
        ("That is among the new members, S1 S4 S5,", "among the old members, S1 S2 S3,");
    let election = format!("{cut}timeout S2\nsettle\ntimeout S1\nsettle");
    let counted = format!("vote, S1 has 1 of the 2 that it needs. {new}");
    assert!(captions(&election).contains(&counted), "{}", captions(&election));
    let why = answers(&election, "");
    assert!(why.contains("no server can reach both") && !why.contains("needs 2 votes"), "{why}");
    assert!(why.contains("S1 would lose: S1 S2 S3 is not a majority of both"), "{why}");

    assert!(answers(&cut, "entry S1 2").contains(new));
    assert!(answers(&format!("{joint}partition S2 S3\nrun 40ms"), "entry S1 2").contains(old));
    assert!(answers(&format!("{cut}submit C1 get x via S1\nsettle"), "client C1").contains(new));
    let checked = captions(&format!("enable check-quorum\n{cut}run until S1 follower"));
    assert!(checked.contains("not heard from a majority of both"), "{checked}");
}

#[test]
fn an_answer_that_came_is_not_told_as_silence_or_as_nothing_new() {
    let turned_away = captions("election-timeout 1s\nsubmit C1 set x 1 via S1\nrun 210ms");
    assert!(turned_away.contains("S1 could name no leader, and C1 has waited"));
    assert!(!turned_away.contains("no answer"));
    let silent = captions("election-timeout 1s\ncrash S1\nsubmit C1 set x 1 via S1\nrun 210ms");
    assert!(silent.contains("no answer from S1"));

    let twice = "protocol paxos\nservers 3\ndisable adopt-value\npropose S1 X\nsettle S1 S2\n\
        drop * -> *\npropose S3 Y\nsettle";
    assert!(captions(twice).contains("S1 has learned another value"));
    assert!(!captions(&twice.replace("disable", "enable")).contains("another value"));
}

#[test]
fn an_old_promise_is_told_with_the_one_that_replaced_it() {
    let led = "protocol multi-paxos\nservers 3\ntimeout S1\nsettle\n";
    let script = format!("{led}crash S1\ntimeout S3\nsettle\nrestart S1\nrun 100ms");
    assert!(answers(&script, "server S1").contains("has since risen to 2.3"));
    assert!(!answers(led, "server S1").contains("risen"));
}

#[test]
fn a_refusal_right_after_a_timeout_gets_its_caption() {
    for (guided, said) in
        [(true, "S1, S2 and S3 refuse to vote"), (false, "refuses to vote for S5")]
    {
        let mut player =
            open("election-timeout 9s\nstate S1 log 1 1\nstate S2 log 1 1\nstate S3 log 1 1");
        player.set_guided(guided);
        player.play();
        player.act("timeout S5").unwrap();
        // At the guided pace, S4's vote may be told first.
        let most = if guided { 9.0 } else { 5.0 };
        assert!(play_until(&mut player, |it| caption(it).contains(said)) < most);
    }
}

#[test]
fn a_message_is_explained_by_what_it_answers_and_not_by_what_else_happened() {
    let why_last = |script: &str| {
        let id = open(script).sim().unwrap().world().network().messages().iter().last().unwrap().id;
        answers(script, &format!("message {id}"))
    };
    let two = "servers 3\ntimeout S1\nsettle\npropose S1 set x 1\nsettle\npropose S1 set y 2\n";
    assert!(why_last(&format!("{two}deliver S1 -> S2")).contains("S2 stores entry 2"));
    let behind = format!("{two}deliver S1 -> S2\npropose S1 set z 3\ndeliver S2 -> S1");
    assert!(why_last(&behind).contains("S2 has answered and still lacks entries"));
}

#[test]
fn a_client_waits_for_the_first_of_two_copies() {
    let script = format!("{LED}submit C1 add n 1 via S1\nduplicate C1 -> S1\ndeliver C1 -> S1");
    assert!(answers(&script, "client C1").contains("The command is S1’s entry 2,"));
}

#[test]
fn votes_for_a_dead_candidate_are_told_but_not_those_for_a_dead_leader() {
    let status = |script: &str| caption(&Player::new(raftlab_sim::Sim::load(script).unwrap()));
    let spent = status("timeout S3\ncrash S3\nsettle");
    assert!(spent.starts_with("Votes of term 1 have gone to S3"), "{spent}");
    assert!(!status(&format!("{LED}crash S1")).contains("Votes"));
    assert!(!status("timeout S1\ntimeout S2\ndeliver S1 -> S3\ncrash S1").contains("Votes"));
}
