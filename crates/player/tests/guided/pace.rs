//! When time stands still, and when it hurries.

use super::*;
use raftlab_player::{Film, NORMAL_SPEED, lesson};
use raftlab_run::{Role, Run};
use raftlab_script::Side;

fn has_candidate(player: &Player) -> bool {
    player.shown_frame().servers.iter().any(|server| server.role == Role::Candidate)
}

fn language(code: &str) -> Words {
    let path = format!("{}/../../locales/{code}/messages.ftl", env!("CARGO_MANIFEST_DIR"));
    Words::from_pack(&std::fs::read_to_string(path).unwrap())
}

#[test]
fn the_first_election_is_told_in_three_captions() {
    for seed in 0..30 {
        let mut player = open(&opening(seed * 7));
        player.play();
        let shown = watch(&mut player, 22.0);
        let parts =
            ["waiting for", "timer ran out", "enough to win", "is the leader", "leads term 1"];
        assert_eq!(shown.len(), parts.len(), "{}", listing(&shown));
        assert!(shown.iter().zip(parts).all(|(it, part)| it.text.contains(part)));
        assert_eq!(shown[2].text.matches('S').count(), 5, "it names the voters and the candidate");
        assert!(shown[1..4].iter().all(|it| it.still >= 1.5 - FRAME), "{shown:?}");
        assert_readable(&shown[1..]);
    }
}

#[test]
fn a_candidate_stands_within_four_seconds_of_killing_the_leader() {
    for seed in 0..120 {
        let mut player = open(&opening(seed * 7));
        player.set_language(language(["en", "de", "cs", "zh"][seed as usize % 4]));
        player.play();
        play_until(&mut player, |it| leader(it).is_some());
        // The first of these kills it before anybody has heard that it leads.
        (0..seed % 30 * 3).for_each(|_| player.frame(0.1).unwrap());
        if seed % 5 == 1 {
            player.submit("set x 1").unwrap();
        }
        player.act("crash leader").unwrap();
        assert!(caption(&player).starts_with("The leader"), "seed {seed}");
        let mut hurried = false;
        let seconds = play_until(&mut player, |it| {
            hurried |= it.is_hurrying();
            has_candidate(it)
        });
        assert!((2.0..=4.0).contains(&seconds) && hurried, "seed {seed}: {seconds}");
    }
}

#[test]
fn no_timeout_split_or_win_goes_untold() {
    let mut splits = 0;
    for seed in 0..60 {
        let mut player = sandbox(seed, "");
        player.act("crash leader").unwrap();
        let mut candidacies = Vec::new();
        let shown = watch_in(&Words::default(), &mut player, 100.0, |player, _| {
            let frame = player.shown_frame();
            let candidates = frame.servers.iter().filter(|it| it.role == Role::Candidate);
            candidacies.extend(candidates.map(|it| (it.id, it.epoch().round())));
        });
        assert_readable(&shown);
        candidacies.sort();
        candidacies.dedup();
        for (id, term) in candidacies {
            let tells = |it: &Shown| {
                it.text.contains("ran out")
                    && it.text.contains(&id.to_string())
                    && it.text.contains(&format!("term {term}"))
            };
            assert!(shown.iter().any(tells), "{id} in {term}\n{}", listing(&shown));
        }
        let wins = count(&shown, "is the leader of term");
        assert_eq!(wins, usize::from(leader(&player).is_some()), "{}", listing(&shown));
        splits += count(&shown, "A split vote");
    }
    assert!(splits >= 3, "{splits}");
}

#[test]
fn candidates_that_stand_together_share_a_caption_and_so_do_their_refusals() {
    let mut player =
        open("servers 4\nlatency 15ms\ntimer S1 50ms\ntimer S3 52ms\nlatency S1 -> S4 19ms");
    player.play();
    let shown = watch(&mut player, 25.0);
    let texts: Vec<_> = shown[1..6].iter().map(|it| &it.text[..]).collect();
    for expected in [
        "The timers of S1 and S3 ran out at nearly the same time. Each stands for election in term 1.",
        "S1, S2, S3 and S4 refuse another candidate: each has given its one vote of term 1.",
    ] {
        assert!(texts.contains(&expected), "{}", listing(&shown));
    }
    assert!(texts[4].starts_with("A split vote"), "{}", listing(&shown));
}

#[test]
fn shared_captions_keep_the_order_of_each_servers_moments() {
    for seed in 0..40 {
        let mut player = sandbox(seed, "enable pre-vote");
        player.act("crash leader").unwrap();
        let shown = watch(&mut player, 60.0);
        for name in ServerId::all(5).map(|id| id.to_string()) {
            let first = |part| {
                shown.iter().position(|it| it.text.contains(part) && it.text.contains(&name))
            };
            let gives_up = first("give up their own").or(first("gives up its own"));
            assert!(gives_up.is_none() || first("ran out") < gives_up, "{}", listing(&shown));
        }
    }
}

#[test]
fn captions_take_longer_in_a_language_that_needs_more_words() {
    let commit_time = |code: &str| {
        let mut player = sandbox(1, "");
        player.set_language(language(code));
        player.submit("set x 1").unwrap();
        let shown = watch_in(&language(code), &mut player, 25.0, |_, _| {});
        assert!(shown.iter().rev().skip(1).all(|it| it.seconds >= 1.5), "{}", listing(&shown));
        (shown[2].seconds, shown[2].text.chars().count() as f32)
    };
    let (english, _) = commit_time("en");
    let (german, _) = commit_time("de");
    let (chinese, characters) = commit_time("zh");
    assert!(english > 4.5 && german > english, "{english} {german}");
    assert!(characters / chinese < 15.0, "{characters} characters in {chinese} s");
}

#[test]
fn an_idle_cluster_is_calm_even_with_clients_that_never_rest() {
    let busy = "submit C1 lease a 500ms\nrun 200ms\nkeep-alive C1 a every 150ms\n\
        submit C2 watch x\nrun 400ms";
    for (setup, lines) in [("", ""), ("protocol multi-paxos", ""), ("", busy)] {
        let mut player = open(&format!("{setup}\nrun 1s\n{lines}"));
        player.play();
        watch(&mut player, 5.0);
        let start = player.shown_frame().time;
        let calm = |player: &Player, _: &str| {
            assert!(!player.is_hurrying() && player.motion().quiet == 0.0, "{setup}{lines}");
        };
        let shown = watch_in(&Words::default(), &mut player, 60.0, calm);
        let speed = (player.shown_frame().time - start) as f32 / 60e6;
        assert_eq!(shown.len(), 1, "{}", listing(&shown));
        assert!((speed / NORMAL_SPEED - 1.0).abs() < 0.01, "{speed}");
    }
}

#[test]
fn what_goes_on_for_ever_is_told_once_and_keeps_nothing_waiting() {
    for (seed, setup) in (0..12).zip(["", "enable pre-vote", "protocol multi-paxos"].iter().cycle())
    {
        let mut player = sandbox(seed, setup);
        let others: Vec<_> = ServerId::all(5).filter(|id| Some(*id) != leader(&player)).collect();
        let minority = if seed % 2 == 0 {
            format!("{}", others[0])
        } else {
            format!("{} {}", others[0], others[1])
        };
        player.act(&format!("partition {minority}")).unwrap();
        player.act("cut C2 <-> *").unwrap();
        player.act("submit C2 set y 1").unwrap();
        let shown = watch(&mut player, 120.0);
        assert!(shown.len() <= 10, "{}", listing(&shown));
        assert_eq!(count(&shown, "has had no answer"), 1, "{}", listing(&shown));

        player.submit("set x 1").unwrap();
        let seconds = play_until(&mut player, |it| caption(it).contains("has its answer"));
        assert!(seconds < 20.0, "seed {seed}: {seconds}");
    }
}

#[test]
fn paxos_has_its_key_moments_too() {
    let mut player = open("protocol paxos");
    player.play();
    player.act("propose S1 X").unwrap();
    let mut shown = watch(&mut player, 30.0);
    player.act("propose S5 Y").unwrap();
    shown.extend(watch(&mut player, 30.0));
    assert_readable(&shown);
    let mut rest = shown.iter();
    for part in ["wants “X”", "promise to accept", "proposes “X”", "is chosen", "has counted"]
    {
        assert!(rest.any(|it| it.text.contains(part)), "{part}\n{}", listing(&shown));
    }
    for part in ["wants “Y”", "report what they have accepted", "drops its own “Y”"] {
        assert!(rest.any(|it| it.text.contains(part)), "{part}\n{}", listing(&shown));
    }
}

#[test]
fn each_action_gets_a_caption_that_stays() {
    for (line, said) in [
        ("pause leader", "is frozen"),
        ("partition S1 S2", "The network is split"),
        ("cut S1 <-> S2", "is cut"),
        ("timeout S2", "stands for election"),
        ("enable pre-vote", "From now on: enable pre-vote."),
        ("submit C1 get x via S1", "C1 sends"),
    ] {
        let mut player = open(LED);
        player.play();
        player.act(line).unwrap();
        let shown = watch(&mut player, 15.0);
        assert!(shown[0].text.contains(said), "{}", listing(&shown));
        assert_readable(&shown);
    }
}

#[test]
fn so_does_an_action_that_a_program_injects() {
    let mut player = open(&format!("{LED}timer S2 1ms"));
    player.play();
    player.drive(|sim| sim.inject("pause S3")).unwrap();
    player.frame(0.0).unwrap();
    let shown = watch(&mut player, 10.0);
    assert!(shown[0].text.starts_with("S3 is frozen") && shown.len() > 1, "{}", listing(&shown));
    assert_readable(&shown);
}

#[test]
fn the_pace_leaves_the_run_as_it_is() {
    let mut player = sandbox(3, "");
    player.act("crash leader").unwrap();
    let mut unpaced = player.sim().unwrap().clone();
    watch(&mut player, 40.0);
    unpaced.advance(player.shown_frame().time - unpaced.frame(Side::Left).time).unwrap();
    assert_eq!(unpaced.script(), player.sim().unwrap().script());
    assert_eq!(raftlab_sim::trace(&unpaced), raftlab_sim::trace(player.sim().unwrap()));
}

#[test]
fn a_steady_speed_is_the_real_one_even_in_a_long_step() {
    let clock_after_five_seconds = |script: &str, guided| {
        let mut player = open(script);
        player.set_guided(guided);
        player.play();
        watch(&mut player, 5.0);
        (player.shown_frame().time / 1000, player.is_hurrying())
    };
    let long_step = "timeout S1\nsettle\nsay Wait.\nrun 900ms";
    assert_eq!(clock_after_five_seconds(long_step, false), (99, false));
    assert_eq!(clock_after_five_seconds(long_step, true), (496, true));
    assert_eq!(clock_after_five_seconds("timer S1 10ms", false), (99, false));
}

#[test]
fn a_lesson_keeps_its_own_captions() {
    let mut player = open(lesson("election").unwrap());
    player.play();
    let mut shown = watch(&mut player, 120.0);
    // It has waited at its question.
    player.play();
    shown.extend(watch(&mut player, 60.0));
    shown.dedup_by(|later, earlier| later.text == earlier.text);
    assert_eq!(shown.len(), player.steps());
    assert_readable(&shown);
}

#[test]
fn a_film_has_the_pace_of_the_stage() {
    let mut player = open(&opening(1));
    player.play();
    let live = watch(&mut player, 20.0);
    let mut film = Film::new(&player, true, 30).unwrap();
    let mut filmed = vec![0; live.len()];
    for _ in 0..film.frames {
        film.advance();
        let text = caption(&film.player);
        live.iter().position(|it| it.text == text).into_iter().for_each(|at| filmed[at] += 1);
    }
    for at in 1..3 {
        assert!((filmed[at] as f32 * FRAME - live[at].seconds).abs() < 0.2, "{filmed:?} {live:?}");
    }
}
