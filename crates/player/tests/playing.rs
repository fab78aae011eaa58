//! Pacing, captions, lessons and detours.

mod common;

use common::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use raftlab_player::{LESSONS, Player, opening};
use raftlab_run::protocol::Feature;
use raftlab_run::{Fate, Loss};
use raftlab_run::{Run, describe};
use raftlab_scene::Panel;
use raftlab_sim::{Sim, trace};

fn lesson(id: &str) -> Player {
    open(LESSONS.iter().find(|lesson| lesson.0 == id).unwrap().1)
}

fn has_leader(player: &Player) -> bool {
    player.sim().unwrap().world().hosts().leader().is_some()
}

#[test]
fn the_opening_says_what_to_click_and_has_a_leader_within_ten_seconds() {
    for seed in 0..300 {
        let mut player = open(&opening(seed));
        assert!(caption(&player).contains("Click any server"));
        player.play();
        let seconds = play_until(&mut player, has_leader);
        assert!((3.0..10.0).contains(&seconds), "seed {seed}: {seconds}");
        let frame = raftlab_run::Run::frame(player.sim().unwrap(), raftlab_script::Side::Left);
        let leader = frame.leader().map(|leader| leader.id);
        assert!(frame.servers.iter().all(|server| server.voted_for() == leader), "seed {seed}");
    }
}

#[test]
fn lessons_play_to_the_end_that_their_scripts_reach() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        assert!((5..=14).contains(&player.steps()), "{id}");
        // It waits at each question.
        for _ in 0..=script.matches("\nask ").count() {
            player.play();
            play_until(&mut player, |player| !player.is_busy());
        }
        assert_eq!(player.step(), player.steps(), "{id}");
        assert_eq!(player.sim().unwrap().script(), Sim::load(script).unwrap().script(), "{id}");
    }
}

#[test]
fn a_step_ends_the_same_whether_reached_forwards_or_back() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        let mut ends = Vec::new();
        player.start_step(0);
        for step in 1..=player.steps() {
            assert_eq!(player.step(), step);
            play_until(&mut player, |player| !player.is_playing());
            ends.push((player.sim().unwrap().script(), caption(&player)));
            player.forward().unwrap();
        }
        for end in ends.iter().rev() {
            assert_eq!(&(player.sim().unwrap().script(), caption(&player)), end, "{id}");
            player.back();
        }
    }
}

#[test]
fn a_detour_has_its_own_script_and_resuming_drops_it() {
    let mut player = lesson("replication");
    player.show_step(2);
    let before = player.sim().unwrap().script();
    assert!(player.act("crash S9").is_err() && !player.is_on_detour());
    player.act("crash S1").unwrap();
    assert!(player.is_on_detour() && caption(&player).contains("The leader S1 is down"));
    play_until(&mut player, has_leader);
    assert!(player.sim().unwrap().script().starts_with(&format!("{before}crash S1\nrun ")));
    assert_eq!((player.step(), player.steps()), (3, 13));
    player.resume();
    play_until(&mut player, |player| !player.is_playing());
    assert_eq!((player.sim().unwrap().script(), player.is_on_detour()), (before, false));
}

#[test]
fn commands_wait_for_a_leader_and_keep_their_order() {
    let mut player = open("servers 3");
    player.submit("set x 1").unwrap();
    player.submit("add x 2").unwrap();
    assert!(player.submit("add x two").is_err());
    assert_eq!(player.own_client().unwrap().waiting().count(), 2);
    player.play();
    play_until(&mut player, |player| {
        player
            .sim()
            .unwrap()
            .world()
            .hosts()
            .iter()
            .all(|host| host.store().get("x").is_some_and(|it| &**it == "3"))
    });
    assert_eq!(player.own_client().unwrap().waiting().count(), 0);
}

#[test]
fn captions_give_the_reason_with_its_numbers() {
    for (script, last, expected) in [
        (
            "state S1 log 1 4\nstate S2 log 1 2\ntimeout S1\nsettle S1 S3 S4\ndrop S1 -> S2 first",
            "deliver S1 -> S2",
            "S2 refuses: its entry 2 is from term 2, the leader’s from term 4. S1 will try one entry earlier.",
        ),
        (
            "state S2 log 1 1\nstate S1 log 1\ntimeout S1",
            "deliver S1 -> S2",
            "S2 refuses to vote for S1: its own log reaches index 2, and S1’s only 1.",
        ),
        (
            "servers 2\ntimeout S1\ntimeout S2\ndeliver S1 -> S2",
            "deliver S2 -> S1 last",
            "A split vote",
        ),
        (
            "servers 2\nstate S1 log 1\nstate S2 log 1\ntimeout S1\nstep 3",
            "deliver S2 -> S1",
            "S1 has counted entry 1 on 2 of 2 servers, but it is from term 1.",
        ),
        (
            "servers 3\ntimeout S1\nsettle\ntimeout S2",
            "deliver S2 -> S1",
            "S1 hears of term 2 from S2.",
        ),
        ("timeout S1\ncrash S2", "deliver S1 -> S2", "S1’s vote request is lost: S2 is down."),
    ] {
        let mut player = open(script);
        player.act(last).unwrap();
        assert!(
            caption(&player).starts_with(expected),
            "{}\n{:?}",
            caption(&player),
            trace(player.sim().unwrap())
        );
    }
}

#[test]
fn a_repair_shows_refusal_step_back_match_and_the_struck_tail() {
    let mut player = lesson("log-repair");
    player.start_step(6);
    let (mut checks, mut struck) = (Vec::new(), None);
    play_until(&mut player, |player| {
        let s6 = &player.motion().servers[5];
        checks.extend(s6.check.map(|check| (check.index, check.matched)));
        struck = struck.or(s6
            .removed_tail
            .as_ref()
            .map(|it| (it.first, it.entries.len(), s6.arriving_entries)));
        !player.is_busy()
    });
    checks.dedup();
    assert_eq!(checks, [(10, false), (9, false), (8, false), (7, false), (6, false), (5, true)]);
    // The five new entries wait until the two old ones have gone.
    assert_eq!(struck, Some((6, 2, 5.0)));
}

#[test]
fn a_message_lost_as_it_leaves_is_still_seen_to_die() {
    let mut player = open("servers 2\ncut S1 -> S2");
    player.act("timeout S1").unwrap();
    player.frame(FRAME).unwrap();
    assert_eq!(player.motion().endings[0].fate, Fate::Lost(Loss::Cut));
    assert!(play_until(&mut player, |player| !player.is_busy()) > 1.0);
}

/// Runs a line that the cluster's state may not allow. If it is refused, nothing may change.
fn try_line(player: &mut Player, line: &str) {
    let before = player.save();
    if player.act(line).is_err() {
        assert_eq!(player.save(), before, "{line}");
    }
}

const KINDS_OF_MOVE: u8 = 18;

/// Does one of the things that a viewer can do. `n` is from 1 to 5.
fn make_move(player: &mut Player, kind: u8, n: u8) {
    let choice = usize::from(n % 2);
    let has_clients = describe(player.shown_frame().protocol()).has(Feature::Log);
    match kind {
        0 => player.play(),
        1 => player.pause(),
        2 => player.forward().unwrap(),
        3 => player.back(),
        4 => player.next_event().unwrap(),
        5 => player.previous_event(),
        6 => player.scrub(f64::from(n - 1) / 4.0),
        7 => player.resume(),
        8 if has_clients => player.submit("add n 1").unwrap(),
        8 => try_line(player, &format!("propose S{n} V{n}")),
        9 => try_line(player, &format!("crash S{n}")),
        10 => try_line(player, &format!("restart S{n}")),
        11 => player.act(&format!("scene\nservers {n}")).unwrap(),
        12 => player.drive(|sim| sim.advance(u64::from(n) * 40_000)).unwrap(),
        13 => try_line(player, ["sides A B\nright enable pre-vote", "sides off"][choice]),
        14 => player.visit(player.run().now().position / u64::from(n), true),
        15 => {
            player.pan_journal([Panel::Events, Panel::Messages][choice], f32::from(n) * 9.0 - 30.0)
        }
        16 => assert!(!player.why(None).is_empty()),
        _ => (0..n * 20).for_each(|_| player.frame(0.1).unwrap()),
    }
}

fn view(sim: &Sim) -> serde_json::Value {
    serde_json::to_value(sim.view()).unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn whatever_the_viewer_does_the_script_replays_to_the_screen(
        start in 0..=LESSONS.len(),
        moves in prop::collection::vec((0..KINDS_OF_MOVE, 1..=5u8), 1..60),
    ) {
        let mut player = match LESSONS.get(start) {
            Some((_, script)) => open(script),
            None => open(&opening(1)),
        };
        for (kind, n) in moves {
            make_move(&mut player, kind, n);
            player.frame(FRAME).unwrap();
            prop_assert!(!caption(&player).is_empty());

            let panel = [Panel::Logs, Panel::Messages, Panel::Events][usize::from(n % 3)];
            let picture = scene(&player, (1280.0, 512.0), panel, &Letters(0.55));
            prop_assert!(!picture.layers[0].shapes.is_empty());

            let replayed = Sim::load(&player.sim().unwrap().script()).unwrap();
            prop_assert_eq!(view(&replayed), view(player.sim().unwrap()));
        }
    }
}

#[test]
fn a_frame_borrows_all_that_grows_with_the_run() {
    use std::borrow::Cow::Borrowed;
    let raft = open(&format!("{LED}submit C1 set y 2"));
    let frame = raft.shown_frame();
    assert!(matches!((&frame.messages, &frame.operations), (Borrowed(_), Borrowed(_))));
    assert!(matches!(frame.servers[0].raft().unwrap().disk, Borrowed(_)));

    let paxos = open(&format!("protocol multi-paxos\n{LED}"));
    let frame = paxos.shown_frame();
    let leader = frame.servers[0].paxos().unwrap();
    assert!(matches!((&frame.chosen, &leader.disk), (Borrowed(_), Borrowed(_))));
    assert!(matches!(leader.phase, Some(Borrowed(_))));
}
