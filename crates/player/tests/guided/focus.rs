//! What is lit while a caption is up.

use super::*;
use raftlab_player::{LESSONS, lesson};
use raftlab_run::Target;

/// The servers, clients, links and entries in focus, by name.
fn lit(player: &Player) -> String {
    let targets = player.motion().focus.iter().filter(|it| !matches!(it, Target::Message(_)));
    let mut names: Vec<_> = targets.map(Target::to_string).collect();
    names.sort();
    names.join(", ")
}

/// A step, counted from 1, as an export shows it.
fn still(script: &str, step: usize) -> Player {
    let mut player = open(script);
    player.show_step(step - 1);
    player.frame(0.0).unwrap();
    player
}

#[test]
fn a_step_lights_what_its_events_involve() {
    let repair = lesson("log-repair").unwrap();
    let refusal = still(repair, 3);
    assert_eq!(lit(&refusal), "entry S1 10, entry S2 10, link S1 S2, server S1, server S2");
    assert_eq!(refusal.motion().quiet, 1.0);
    let frame = refusal.shown_frame();
    let in_focus = |id| refusal.motion().focus.contains(&Target::Message(id));
    let senders: Vec<_> =
        frame.messages.iter().filter(|it| in_focus(it.id)).map(|it| it.from).collect();
    assert_eq!(senders, [ServerId(2).into()]);
    assert_eq!(refusal.fired().server, Some(ServerId(2)));

    for (step, servers) in [(1, ""), (5, "S1 S3"), (7, "S1 S6"), (8, "S1 S7"), (9, "S1 S4 S5")] {
        let names = lit(&still(repair, step));
        let lit: Vec<_> = names.split(", ").filter_map(|it| it.strip_prefix("server ")).collect();
        assert_eq!(lit.join(" "), servers, "step {step}");
    }
}

#[test]
fn a_step_has_the_same_focus_played_as_shown() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        for step in 1..=player.steps() {
            player.start_step(step - 1);
            play_until(&mut player, |it| !it.is_busy());
            let shown = still(script, step);
            assert_eq!(player.motion().focus, shown.motion().focus, "{id} {step}");
            assert_eq!(player.motion().quiet, shown.motion().quiet, "{id} {step}");
        }
    }
}

#[test]
fn a_focus_line_overrides_the_choice() {
    let with =
        |line: &str| still(&format!("{LED}say Look.\n{line}\ncrash S5\nsay Next.\ncrash S4"), 1);
    assert_eq!(lit(&with("")), "server S5");
    assert_eq!(lit(&with("focus S1 S2")), "server S1, server S2");
    assert_eq!(lit(&with("focus S3 entry 1")), "entry S3 1, server S3");
    assert_eq!(lit(&with("focus leader C1")), "client C1, server S1");
    let none = with("focus none");
    assert_eq!((lit(&none), none.motion().quiet), (String::new(), 0.0));

    let mut player = with("focus S1");
    player.show_step(1);
    player.frame(0.0).unwrap();
    assert_eq!(lit(&player), "server S4");

    let error = player.open("servers 3\nsay Look.\nfocus S1 S4").unwrap_err();
    assert_eq!(error.to_string(), "Line 3, column 10: There is no S4. The servers are S1 S2 S3.");
}

#[test]
fn a_key_moment_lights_every_server_that_its_caption_names() {
    for seed in 0..10 {
        let (mut player, _) = super::repair::healed(seed, "");
        let mut quiet = player.motion().quiet;
        watch_in(&Words::default(), &mut player, 60.0, |player, text| {
            let motion = player.motion();
            assert!((motion.quiet - quiet).abs() < 0.11, "it fades, and does not jump");
            if motion.quiet == 1.0 && quiet == 1.0 && !text.contains("whole again") {
                let named = ServerId::all(5).filter(|id| text.contains(&id.to_string()));
                for id in named {
                    assert!(motion.focus.contains(&Target::Server(id)), "{text}: {}", lit(player));
                }
            }
            quiet = motion.quiet;
        });
    }
}

#[test]
fn a_commit_lights_the_copies_that_were_counted() {
    let mut player = open("timeout S1\nsettle\npropose S1 set x 1\nsettle S1 S2\ndeliver S1 -> S4");
    player.act("deliver S4 -> S1").unwrap();
    player.frame(1.0).unwrap();
    let entries = "entry S1 1, entry S2 1, entry S4 1";
    assert_eq!(lit(&player), format!("{entries}, link S1 S4, server S1, server S2, server S4"));
}

#[test]
fn a_question_fades_nothing() {
    let player = still(&format!("{LED}ask leader\ncrash S1\nsay S2 wins.\ntimeout S2\nsettle"), 1);
    assert_eq!((lit(&player), player.motion().quiet), (String::new(), 0.0));
}

#[test]
fn a_focus_line_lights_the_messages_between_its_subjects() {
    let player = still("say S1 asks.\nfocus S1 S2\ntimeout S1", 1);
    let frame = player.shown_frame();
    let in_focus = |id| player.motion().focus.contains(&Target::Message(id));
    let receivers: Vec<_> =
        frame.messages.iter().filter(|it| in_focus(it.id)).map(|it| it.to).collect();
    assert_eq!(receivers, [ServerId(2).into()]);
}
