//! Overlap and clipping, on the pictures that the player really produces.

mod common;

use common::*;
use raft_core::{ServerId, ServerSet};
use raftlab_player::{LESSONS, Player};
use raftlab_run::Run;
use raftlab_scene::{Align, Layer, Measure, Panel, Rect, Scene, Shape, Target};

/// The stage, in stage units, in a window of 1280×720 (and 4K), 1024×768, 21:9, 844×390, 768×1024
/// and 390×844.
const SLIDE: (f32, f32) = (1280.0, 512.0);
const STAGES: [(f32, f32); 6] =
    [SLIDE, (1280.0, 752.0), (1720.0, 512.0), (1205.0, 349.0), (750.0, 660.0), (462.0, 655.0)];

/// Each text with its box, as far as it is not clipped on purpose.
fn texts<'a>(layer: &'a Layer, letters: &Letters) -> Vec<(&'a str, f32, Rect)> {
    let (mut clip, mut found) = (None, Vec::new());
    for shape in &layer.shapes {
        match shape {
            Shape::Clip(rect) => clip = *rect,
            Shape::Text { at, text, font, align, .. } => {
                let w = letters.width(text, *font);
                let x = at.x
                    - [(Align::Center, w / 2.0), (Align::Right, w)]
                        .iter()
                        .find(|it| it.0 == *align)
                        .map_or(0.0, |it| it.1);
                let rect = Rect::new(x, at.y - font.size * 0.42, w, font.size * 0.84);
                if clip.is_none_or(|clip| clip.contains(rect.center())) {
                    found.push((text.as_str(), font.size, rect));
                }
            }
            _ => {}
        }
    }
    found
}

fn is_inside(inner: Rect, outer: Rect) -> bool {
    let outer = outer.inset(-0.01, -0.01);
    inner.x >= outer.x
        && inner.y >= outer.y
        && inner.right() <= outer.right()
        && inner.bottom() <= outer.bottom()
}

fn check(scene: &Scene, servers: ServerSet, letters: &Letters, slide: bool, what: &str) {
    for (nth, layer) in scene.layers.iter().enumerate() {
        assert!(!scene.layers[..nth].iter().any(|it| it.area.overlaps(layer.area)), "{what}");
        let texts = texts(layer, letters);
        for (at, (text, size, rect)) in texts.iter().enumerate() {
            assert!(is_inside(*rect, layer.area), "{what}: “{text}” is clipped");
            assert!(!slide || *size >= 15.99, "{what}: “{text}” is only {size} high");
            for (other, _, theirs) in &texts[..at] {
                assert!(!rect.overlaps(*theirs), "{what}: “{text}” overlaps “{other}”");
            }
        }
    }
    let discs: Vec<_> =
        servers.iter().map(|id| (id, scene.locate(Target::Server(id)).unwrap())).collect();
    for (at, (id, disc)) in discs.iter().enumerate() {
        assert!(scene.layers.iter().any(|it| is_inside(*disc, it.area)), "{what}: {id} is clipped");
        assert_eq!(scene.hit(disc.center()), Some(Target::Server(*id)), "{what}");
        for (other, theirs) in &discs[..at] {
            assert!(
                disc.center().distance(theirs.center()) > disc.w,
                "{what}: {id} touches {other}"
            );
        }
    }
}

fn check_everywhere(player: &Player, what: &str) {
    for stage in STAGES {
        let panels = [
            Panel::Logs,
            Panel::Stores,
            Panel::Clients,
            Panel::Messages,
            Panel::Events,
            Panel::Why,
            Panel::Cluster,
        ];
        for (letters, panel) in panels.map(|it| (0.62, it)).into_iter().chain([(0.5, Panel::Logs)])
        {
            let letters = Letters(letters);
            let scene = scene(player, stage, panel, &letters);
            let what = format!("{what} at {stage:?}, {panel:?}, letters {}", letters.0);
            // What a slide shows is legible; a panel that the viewer opens on a crowd may be smaller.
            let own = panel == player.panel()
                || matches!(panel, Panel::Cluster | Panel::Logs)
                    && player.panel() == Panel::Cluster
                || panel == Panel::Stores && player.run().comparison().is_none();
            check(
                &scene,
                player.sim().unwrap().world().hosts().ids(),
                &letters,
                stage == SLIDE && own,
                &what,
            );
        }
    }
}

#[test]
fn every_cluster_size_fits_every_window() {
    for servers in 1..=15 {
        let mut player = open(&format!("servers {servers}\nstate S1 term 98\ntimeout S1"));
        for lines in [
            "run 1ms",
            "run until leader\npropose S1 set x 1\nrun 60ms",
            "propose S1 set \"a rather long key\" \"and a value that is longer still\"\nrun 14ms",
            &"propose S1 add n 1\nrun 1ms\n".repeat(1200),
            &format!("run 1s\nrestart S{servers}\ntimeout S{servers}\npause S1\nclock S1 1.25x"),
        ] {
            player.drive(|sim| sim.inject(lines)).unwrap();
            player.frame(0.0).unwrap();
            check_everywhere(&player, &format!("{servers} servers after {:.30}", lines));
        }
    }
}

#[test]
fn paxos_fits_every_window() {
    for servers in 1..=15 {
        let long = "set \"a rather long key\" \"and a value that is longer still\"";
        for script in [
            format!(
                "protocol paxos\npropose S1 {long}\nrun 31ms\npropose S{servers} Wednesday\nrun 31ms"
            ),
            "protocol paxos\nback-off 1ms\npropose S1 X\nrun 1200ms\nback-off 1s\nrun 45ms"
                .to_owned(),
            format!(
                "protocol multi-paxos\ntimeout S1\nsettle\nloss 60%\n{}run 20ms",
                format!("propose S1 {long}\n").repeat(30)
            ),
        ] {
            let player = open(&format!("servers {servers}\n{script}"));
            check_everywhere(&player, &format!("{servers} servers, {script:.40}"));
        }
    }
}

#[test]
fn clients_and_changes_of_members_fit_every_window() {
    for (servers, clients) in [(1, 1), (3, 2), (3, 4), (5, 1), (5, 3), (5, 9), (9, 2)] {
        let mut player = open(&format!("servers {servers}\ntimeout S1\nsettle"));
        let submit = |n| format!("submit C{n} set \"key number {n}\" 1\n");
        let all: String = (1..=clients).map(submit).collect();
        for lines in [&all, "run 12ms", "run 300ms\nsnapshot S1", "members S1 S10 S11\nrun 40ms"] {
            player.drive(|sim| sim.inject(lines)).unwrap();
            player.frame(0.0).unwrap();
            check_everywhere(
                &player,
                &format!("{servers} servers, {clients} clients, {lines:.20}"),
            );
        }
    }
}

#[test]
fn every_step_of_every_lesson_fits_every_window() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        for step in 0..player.steps() {
            player.show_step(step);
            player.frame(0.0).unwrap();
            check_everywhere(&player, &format!("{id} step {}", step + 1));
        }
    }
}

#[test]
fn no_translation_clips_overlaps_or_is_cut_short_on_a_slide() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let letters = Letters(0.55);
    let shortened = |scene: &Scene| -> Vec<String> {
        let all = scene.layers.iter().flat_map(|layer| texts(layer, &letters));
        all.filter(|(text, ..)| text.ends_with('…')).map(|(text, ..)| text.to_owned()).collect()
    };
    let mut faults = Vec::new();
    for locale in raftlab_course::Locale::all(&root).unwrap() {
        let words = raftlab_words::Words::from_pack(&locale.pack());
        for (id, script) in LESSONS {
            let mut player = open(script);
            for step in 0..player.steps() {
                player.show_step(step);
                player.frame(0.0).unwrap();
                let what = format!("{} {id} step {}", locale.code, step + 1);
                assert_ne!(player.caption(&words), caption(&player), "{what}");
                let own = scene_in(&words, &player, SLIDE, player.panel(), &letters);
                check(&own, player.sim().unwrap().world().hosts().ids(), &letters, true, &what);
                let english = scene(&player, SLIDE, player.panel(), &letters);
                if shortened(&own).len() > shortened(&english).len() {
                    faults.push(format!("{what}: {:?}", shortened(&own)));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_partitions_wall_strikes_no_word_out() {
    let letters = Letters(0.55);
    for group in ["S1", "S2", "S3", "S1 S2", "S2 S3", "S3 S4", "S5 S1"] {
        let player = open(&format!("timeout S1\nsettle\npartition {group}\ntimeout S4"));
        let cluster = &scene(&player, SLIDE, Panel::Logs, &letters).layers[0];
        let mut pieces = 0;
        for shape in &cluster.shapes {
            if let Shape::Path { points, paint } = shape
                && paint.stroke.is_some_and(|it| it.dashed)
            {
                pieces += 1;
                for (text, _, rect) in texts(cluster, &letters) {
                    let on_wall = |step| points[0].lerp(points[1], step as f32 / 200.0);
                    assert!(!(0..=200).map(on_wall).any(|at| rect.contains(at)), "{group}: {text}");
                }
            }
        }
        assert!(pieces > 0, "{group}");
    }
}

#[test]
fn the_counts_are_whole_side_by_side_on_a_phone() {
    let letters = Letters(0.55);
    let player = open("sides A B\nshow counts\ntimeout S1\nsettle\npropose S1 set x 1\nrun 60ms");
    let scene = scene(&player, STAGES[5], Panel::Logs, &letters);
    let all = scene.layers.iter().flat_map(|layer| texts(layer, &letters));
    assert_eq!(all.filter(|it| it.0 == "commit latency" || it.0.ends_with(" ms")).count(), 4);
}

#[test]
fn a_long_log_follows_its_end_and_can_be_panned() {
    let letters = Letters(0.55);
    let mut player =
        open(&format!("timeout S1\nsettle\n{}", "propose S1 set x 1\nsettle\n".repeat(5000)));
    let shows = |player: &Player, index| {
        let scene = scene(player, SLIDE, Panel::Logs, &letters);
        assert!(scene.layers[1].shapes.len() < 400, "only what is in view is drawn");
        (
            texts(&scene.layers[1], &letters).iter().any(|(text, ..)| *text == index),
            scene.log_window,
        )
    };
    let (end_shown, window) = shows(&player, "4999");
    assert!(end_shown);
    player.pan(window, -4000.0);
    assert!(player.is_panned(Panel::Logs) && shows(&player, "999").0 && !shows(&player, "4999").0);
    player.pan(window, 1e9);
    assert!(!player.is_panned(Panel::Logs) && shows(&player, "4999").0);
}

#[test]
fn a_box_of_any_size_draws_without_a_panic() {
    let script = "servers 15\nrun until leader\nsubmit C1 set x 1\npartition S1 S2\nrun 12ms";
    let players = [open(script), open(&format!("{script}\nsides A B"))];
    for stage in [(0.0, 0.0), (1.0, 900.0), (900.0, 1.0), (60.0, 40.0), (20_000.0, 300.0)] {
        for panel in
            [Panel::Logs, Panel::Stores, Panel::Network, Panel::Messages, Panel::Events, Panel::Why]
        {
            for player in &players {
                let scene = scene(player, stage, panel, &Letters(0.6));
                assert!(scene.locate(Target::Server(ServerId(15))).is_some());
            }
        }
    }
}

#[test]
fn on_a_phone_answers_have_as_much_room_with_three_servers_as_with_five() {
    let room = |script| scene(&open(script), (390.0, 560.0), Panel::Why, &Letters(0.5)).sheet.h;
    assert!(room("servers 3") >= room("servers 5"));
}

/// Every message in flight is clear of the servers and clients, and a click on it finds it.
fn check_messages(scene: &Scene, player: &Player, what: &str) -> usize {
    let mut checked = 0;
    for (target, rect) in &scene.regions {
        if !matches!(target, Target::Message(_)) {
            continue;
        }
        checked += 1;
        assert_eq!(scene.hit(rect.center()), Some(*target), "{what}");
        for (other, theirs) in &scene.regions {
            let is_clear = match other {
                Target::Server(_) => rect.distance(theirs.center()) >= theirs.w / 2.0,
                Target::Client(_) => !rect.inset(1.5, 1.5).overlaps(*theirs),
                _ => true,
            };
            assert!(is_clear, "{what}: {target} touches {other}");
        }
    }
    for flight in &player.motion().flights {
        assert!(scene.locate(Target::Message(flight.id)).is_some(), "{what}: {}", flight.id);
    }
    checked
}

#[test]
fn moving_messages_cover_nothing_and_can_be_clicked() {
    let letters = Letters(0.58);
    for servers in 1..=15 {
        let raft = format!("timeout S1\nsettle\nsubmit C1 set x 1 via S{servers}\nheartbeat S1");
        let paxos = format!("protocol paxos\npropose S1 Ada\npropose S{servers} Bo");
        let mut checked = 0;
        for script in [&raft, &paxos, &format!("sides A B\n{raft}")] {
            let mut player = open(&format!("servers {servers}\n{script}"));
            player.play();
            for moment in 0..6 {
                (0..12).for_each(|_| player.frame(FRAME).unwrap());
                for (stage, panel) in
                    STAGES.into_iter().flat_map(|it| [(it, Panel::Logs), (it, Panel::Cluster)])
                {
                    let scene = scene(&player, stage, panel, &letters);
                    let what = format!(
                        "{servers} servers, {script:.14}, {stage:?}, {panel:?}, moment {moment}"
                    );
                    checked += check_messages(&scene, &player, &what);
                    check(&scene, player.shown_frame().server_ids(), &letters, false, &what);
                }
            }
        }
        assert!(checked > 50, "{servers} servers: only {checked}");
    }
}
