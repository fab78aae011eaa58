//! Menus, presets, and the command box during a partition.

mod common;

use common::*;
use raft_core::ServerId;
use raftlab_player::{MenuChoice, Player, Preset};
use raftlab_run::{Frame, Panel, Role, Server, Target};
use raftlab_words::Words;

fn menu(player: &Player, target: &str) -> Vec<String> {
    let offers = player.offers(Target::named(target).unwrap(), false);
    offers.iter().map(|offer| Words::default().say(&offer.label)).collect()
}

fn choose(player: &mut Player, target: &str, label: &str) {
    let offers = player.offers(Target::named(target).unwrap(), true);
    let offer = offers.into_iter().find(|offer| Words::default().say(&offer.label) == label);
    let MenuChoice::Act(lines) = offer.expect(label).choice else { panic!("{label} adds no line") };
    player.act(&lines).unwrap();
}

fn parts(player: &Player) -> String {
    player.shown_frame().parts().iter().map(ToString::to_string).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_menu_offers_only_what_the_run_allows() {
    let player = open(&format!("{LED}crash S3\npause S4\nheartbeat S1"));
    let items = |target| menu(&player, target).join(", ");
    assert_eq!(
        items("server S2"),
        "Time out, Isolate, Freeze, Submit here, Wipe disk, Inspect, Why?"
    );
    assert_eq!(
        items("server S1"),
        "Send heartbeat, Isolate, Freeze, Submit here, Wipe disk, Inspect, Why?"
    );
    assert_eq!(items("server S3"), "Revive, Isolate, Wipe disk, Inspect, Why?");
    assert_eq!(items("server S4"), "Isolate, Wake, Submit here, Wipe disk, Inspect, Why?");
    let id = player.shown_frame().messages.iter().next().unwrap().id;
    let message = menu(&player, &format!("message {id}"));
    assert_eq!(message, ["Drop", "Duplicate", "Deliver now", "Inspect"]);
    assert!(items("message 1").is_empty());
    let acceptor = menu(&open("protocol paxos"), "server S1");
    assert_eq!(acceptor, ["Isolate", "Freeze", "Propose here", "Wipe disk", "Inspect", "Why?"]);
}

#[test]
fn menus_build_any_partition_and_keep_the_other_cuts() {
    let mut player = open(LED);
    choose(&mut player, "server S4", "Cut the link to S5");
    choose(&mut player, "server S1", "Isolate");
    choose(&mut player, "server S2", "Isolate");
    assert_eq!(parts(&player), "S1 | S2 | S3 S4 S5");
    choose(&mut player, "server S2", "Move to S1’s side");
    assert_eq!(parts(&player), "S1 S2 | S3 S4 S5");
    choose(&mut player, "server S2", "Move to S3’s side");
    choose(&mut player, "server S1", "Reconnect");
    assert_eq!(player.shown_frame().links.cuts.iter().count(), 2);
    choose(&mut player, "server S5", "Mend the link to S4");
    assert!(player.shown_frame().links.cuts.is_empty());
}

#[test]
fn the_command_of_a_leader_that_is_cut_off_is_overwritten_and_its_client_is_told() {
    let partitions = ["partition S1", "partition S1 C1", "partition S1 | S2 S3 S4 S5 C1"];
    for (seed, partition) in (0..12).zip(partitions.iter().cycle()) {
        let uses_menu = seed % 2 == 0;
        let mut player = open(&format!("seed {seed}\n{LED}submit C1 get x\nsettle\n{partition}"));
        let submit = |player: &mut Player, text, server| {
            if uses_menu { player.submit_here(text, server) } else { player.submit(text) }.unwrap();
            player.own_client().unwrap().id()
        };
        let first = submit(&mut player, "set old 1", ServerId(1));
        let second = submit(&mut player, "set old 2", ServerId(1));
        player.act("run 2s").unwrap();
        let new_leader = player.shown_frame().leader().unwrap().id;
        let third = submit(&mut player, "set new 3", new_leader);
        let expected = format!(
            "run 200ms\nexpect {third} result ok\nexpect {first} waiting\nexpect S1 log 1 1 1
             heal\nrun 1s\nexpect converged\nexpect S1 store old none\nexpect S1 store new 3
             expect {first} result lost\nexpect {second} result lost\nexpect safe"
        );
        let result = player.act(&expected);
        result.unwrap_or_else(|error| panic!("{error}\n{}", player.sim().unwrap().script()));
    }
}

#[test]
fn a_request_is_a_retry_only_after_a_timeout() {
    let is_retry = |script: &str| {
        let mut player = open(script);
        player.frame(5.0).unwrap();
        let scene = scene(&player, (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        texts(scene.layers).contains(&"retry: set x 1".to_owned())
    };
    let sent = "servers 3\ncrash S1\nsubmit C1 set x 1 via S1";
    assert_eq!([is_retry(sent), is_retry(&format!("{sent}\nrun 201ms"))], [false, true]);
}

fn holds(preset: Preset, frame: &Frame) -> bool {
    let is_quorum = |servers| frame.configuration().is_quorum(servers);
    let leaders: Vec<_> = frame.leaders().collect();
    match (preset, &leaders[..]) {
        (Preset::SplitVote, []) => {
            let backers = |it: &Server| {
                frame.servers_where(|voter| {
                    voter.voted_for() == Some(it.id) && voter.epoch() == it.epoch()
                })
            };
            let candidates = frame.servers.iter().filter(|it| it.role == Role::Candidate);
            let camps: Vec<_> = candidates.map(backers).collect();
            let undecided = |&camp| frame.servers_where(Server::is_up) - camp;
            camps.len() == 2
                && !camps.iter().any(|it| is_quorum(*it))
                && undecided(&camps[0]) == camps[1]
        }
        (Preset::MinorityLeader, [leader]) => !is_quorum(frame.linked_with(leader.id.into())),
        (Preset::DivergingLogs, _) => frame.servers.iter().any(|server| {
            let index = server.last_index();
            let theirs = frame.leader().and_then(|leader| leader.term_at(index));
            theirs.is_some() && theirs != server.term_at(index)
        }),
        _ => false,
    }
}

#[test]
fn every_preset_is_reached_from_any_state() {
    let states = [
        "",
        "run 170ms",
        "run 1s\npropose leader set x 1\nrun 5ms",
        "run until leader\ncrash leader\ncrash S1\nrun 400ms",
        "run until leader\npause leader\nrun 1s\nsubmit C1 set x 1",
        "run until leader\npropose leader set x 1\npartition leader\nrun 2s",
        "partition S1 | S2\nrun 3s\ncut S3 -> *",
        "loss 30%\nduplication 20%\nrun 2s",
        "enable no-op\nenable pipeline\nsnapshot-after 1\nrun 1s",
        "enable pre-vote\nrun 1s",
        "enable pre-vote\nenable stickiness\nenable check-quorum\nclock S2 0.5x\nrun 1s",
        "election-timeout 3000s\nlatency 1..300ms",
    ];
    for (seed, size) in (0..18).zip([3, 4, 5, 5, 6, 7, 9, 15, 5].into_iter().cycle()) {
        for state in states {
            // A line such as `crash S1` fails if S1 was the leader, and is then left out.
            let mut player = open(&format!("servers {size}\nseed {seed}"));
            state.lines().for_each(|line| _ = player.act(line));
            // Each preset is the next one's starting point.
            for preset in Preset::ALL.into_iter().cycle().skip(seed).take(3) {
                let result = player.set_up(preset, false);
                let script = player.sim().unwrap().script();
                assert!(result.is_ok(), "{preset:?} is refused after\n{script}");
                assert!(holds(preset, &player.shown_frame()), "no {preset:?} after\n{script}");
                assert_eq!(player.violation(), None, "{script}");
            }
        }
    }
}

#[test]
fn a_preset_plays_from_where_the_cluster_is_in_order() {
    let mut player = open(&format!("{LED}crash S2"));
    player.set_up(Preset::SplitVote, true).unwrap();
    assert!(player.is_playing() && player.shown_frame().servers.iter().all(Server::is_up));
    play_until(&mut player, |player| holds(Preset::SplitVote, &player.shown_frame()));
    play_until(&mut player, |player| player.shown_frame().leader().is_some());
}

#[test]
fn presets_are_for_a_raft_sandbox_with_a_minority() {
    for script in ["servers 2", "protocol multi-paxos", "sides a b", "say Hello."] {
        let mut player = open(script);
        let before = player.sim().unwrap().script();
        assert!(player.presets().is_empty() && player.set_up(Preset::SplitVote, true).is_err());
        assert_eq!(player.sim().unwrap().script(), before);
    }
}

#[test]
fn the_idle_caption_leads_through_the_demonstration() {
    let mut script = LED.to_owned();
    for (lines, hint) in [
        ("run 1s", "draw a line to cut it off."),
        ("partition S1\nrun 2s", "Right-click or hold S1 to submit to it."),
        ("propose S1 set x 2\nrun 1s", " too."),
        ("propose leader set x 3\nrun 1s", "Click the wall to heal."),
    ] {
        script += &format!("{lines}\n");
        let status = raftlab_explain::status(&open(&script).shown_frame()).words;
        let status = Words::default().say(&status);
        assert!(status.ends_with(hint), "{status}");
    }
}

#[test]
fn the_logs_stay_in_view_above_the_forms_that_act_on_them() {
    for panel in [Panel::Inspect, Panel::Why, Panel::Network] {
        for stage in [(1280.0, 512.0), (488.0, 640.0)] {
            for servers in [5, 15] {
                let player = open(&format!("servers {servers}\n{LED}"));
                let scene = scene(&player, stage, panel, &Letters(0.45));
                let entry = scene.locate(Target::Entry(ServerId(servers), 1)).unwrap();
                assert!(
                    !entry.overlaps(scene.sheet) && scene.sheet.h > 100.0,
                    "{panel:?} {stage:?}"
                );
            }
        }
    }
}
