//! The classic demonstration: cut the leader off, submit on both sides, and heal.

use super::*;
use raftlab_run::Run;
use raftlab_scene::motion::ServerMotion;

/// Returns the player just after the heal, and the old leader.
pub fn healed(seed: u32, setup: &str) -> (Player, ServerId) {
    let mut player = sandbox(seed, setup);
    let old = leader(&player).unwrap();
    let companion =
        if seed.is_multiple_of(2) { String::new() } else { format!("S{}", old.0 % 5 + 1) };
    player.act(&format!("partition {old} {companion}")).unwrap();
    watch(&mut player, 3.0);
    player.act(&format!("propose {old} set x 1")).unwrap();
    play_until(&mut player, |it| leader(it) != Some(old));
    player.submit("set x 2").unwrap();
    play_until(&mut player, |it| caption(it).contains("has its answer"));
    watch(&mut player, seed as f32 % 7.0);
    player.act("heal").unwrap();
    (player, old)
}

fn motion_of(player: &Player, server: ServerId) -> &ServerMotion {
    &player.motion().servers[server.slot()]
}

#[test]
fn step_down_truncation_and_overwrite_are_each_told_and_shown_in_turn() {
    let mut in_one_event = 0;
    for seed in 0..40 {
        let (mut player, old) = healed(seed, "");
        let name = old.to_string();
        let parts = ["stops leading", "strike", "is overwritten"];
        let phase_of = |text: &str| {
            let is_vote = text.contains("It becomes a follower");
            let phase = parts.iter().position(|part| text.contains(part)).or(is_vote.then_some(0));
            phase.filter(|_| text.contains(&name))
        };
        let mut phases = Vec::new();
        let mut check = |player: &Player, text: &str| {
            let Some(phase) = phase_of(text) else { return };
            let frame = player.shown_frame();
            let server = frame.server(old);
            let tail = motion_of(player, old).removed_tail.as_ref();
            assert!(!server.is_leader());
            match phase {
                0 => assert!(tail.is_none_or(|tail| tail.progress == 0.0), "seed {seed}"),
                1 => assert!(tail.is_some_and(|tail| tail.progress < 0.8), "seed {seed}"),
                _ => {
                    assert!(
                        text.contains("“set x 1” is gone, and the leader’s “set x 2”"),
                        "{text}"
                    );
                    assert_eq!(server.entry(1).unwrap().request().unwrap().to_string(), "set x 2");
                }
            }
            if phases.last().is_none_or(|(last, _)| *last != phase) {
                phases.push((phase, player.run().now().position));
            }
        };
        let shown = watch_in(&Words::default(), &mut player, 150.0, &mut check);
        assert_readable(&shown);
        assert_eq!(shown[0].text, "The network is whole again.");
        let order: Vec<_> = phases.iter().map(|(phase, _)| *phase).collect();
        assert_eq!(order, [0, 1, 2], "seed {seed}\n{}", listing(&shown));
        in_one_event += usize::from(phases[0].1 == phases[1].1);
    }
    assert!((5..35).contains(&in_one_event), "{in_one_event}");
}

#[test]
fn multi_paxos_tells_of_its_repair_too() {
    for seed in 0..10 {
        let (mut player, old) = healed(seed, "protocol multi-paxos");
        let shown = watch(&mut player, 100.0);
        assert_readable(&shown);
        assert!(count(&shown, &format!("{old} has seen the higher")) > 0, "{}", listing(&shown));
        assert!(count(&shown, "“set x 1” gives way to “set x 2”") > 0, "{}", listing(&shown));
    }
}

#[test]
fn no_mark_speaks_of_an_entry_that_is_not_yet_in_the_picture() {
    let mut waits = 0;
    let mut check = |player: &Player, _: &str| {
        let frame = player.shown_frame();
        for server in &frame.servers {
            let motion = motion_of(player, server.id);
            let in_picture = match &motion.removed_tail {
                Some(tail) => (tail.first - 1) as f32,
                None => server.last_index() as f32 - motion.arriving_entries,
            };
            let matched = motion.marks(&frame, server).map_or(0, |marks| marks.matched);
            assert!(matched as f32 <= in_picture, "{}: {matched} of {in_picture}", server.id);
            waits += usize::from(motion.earlier_marks.is_some());
        }
    };
    for guided in [true, false] {
        let mut repair = open(raftlab_player::lesson("log-repair").unwrap());
        repair.set_guided(guided);
        repair.start_step(6);
        repair.play();
        watch_in(&Words::default(), &mut repair, 90.0, &mut check);
        for seed in 0..6 {
            let (mut player, _) = healed(seed, "");
            player.set_guided(guided);
            watch_in(&Words::default(), &mut player, 40.0, &mut check);
        }
    }
    assert!(waits > 0);
}
