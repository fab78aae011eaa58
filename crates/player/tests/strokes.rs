//! What a stroke cuts off, and what a click on the wall or a link hits.

mod common;

use common::*;
use raftlab_player::Player;
use raftlab_scene::{Panel, Point, Scene, Target};

const STAGES: [(f32, f32); 2] = [(1280.0, 512.0), (488.0, 640.0)];

fn picture(player: &Player, stage: (f32, f32)) -> Scene {
    scene(player, stage, Panel::Logs, &Letters(0.45))
}

fn at(scene: &Scene, name: &str) -> Point {
    let kind = if name.starts_with('C') { "client" } else { "server" };
    scene.locate(Target::named(&format!("{kind} {name}")).unwrap()).unwrap().center()
}

fn between(scene: &Scene, a: &str, b: &str) -> Point {
    at(scene, a).lerp(at(scene, b), 0.5)
}

/// The names on the side that is cut off. Empty if the stroke separates nothing.
fn cut_off(scene: &Scene, stroke: &[Point]) -> String {
    let nodes = scene.divide(stroke).map(|division| division.cut_off).unwrap_or_default();
    nodes.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

/// A stroke round a point, from `start` on for a number of turns.
fn arc(center: Point, radius: f32, start: f32, turns: f32) -> Vec<Point> {
    (0..=40).map(|nth| center + Point::round(start + turns * nth as f32 / 40.0) * radius).collect()
}

#[test]
fn a_line_parts_the_ring_however_short_or_shaky() {
    for stage in STAGES {
        let scene = picture(&open(LED), stage);
        let (a, b) = (between(&scene, "S5", "S1"), between(&scene, "S2", "S3"));
        for (from, to) in [(-0.2, 1.2), (0.0, 1.0), (1.0, 0.0), (0.3, 0.7), (-0.1, 0.3)] {
            for shake in [0.0, 4.0, 9.0] {
                let point = |nth: u8| {
                    let aside = a.towards(b).turned() * (shake * (f32::from(nth) * 0.785).sin());
                    a.lerp(b, from + (to - from) * f32::from(nth) / 12.0) + aside
                };
                let stroke: Vec<_> = (0..=12).map(point).collect();
                assert_eq!(cut_off(&scene, &stroke), "S1 S2", "{stage:?} {from} {to} {shake}");
            }
        }
        let middle = at(&scene, "S1").lerp(between(&scene, "S3", "S4"), 0.55);
        let bent = [between(&scene, "S2", "S3"), middle, between(&scene, "S3", "S4")];
        assert_eq!(cut_off(&scene, &bent), "S3");
    }
}

#[test]
fn a_loop_cuts_off_what_it_goes_round_even_if_it_is_open_or_overshoots() {
    for stage in STAGES {
        let scene = picture(&open(LED), stage);
        for turns in [0.7, 0.85, 1.0, 1.3, 2.0, -0.75, -1.0] {
            for start in [0.0, 0.25, 0.4] {
                let stroke = arc(at(&scene, "S5"), 66.0, start, turns);
                assert_eq!(cut_off(&scene, &stroke), "S5", "{stage:?} {start} {turns}");
            }
        }
        let (a, b) = (at(&scene, "S1"), at(&scene, "S3"));
        let (along, aside) = (a.towards(b) * 30.0, a.towards(b).turned() * 40.0);
        let long = [a - along + aside, b + along + aside, b + along - aside, a - along - aside];
        assert_eq!(cut_off(&scene, &long), "S1 S3");
    }
}

#[test]
fn a_stroke_that_parts_no_servers_is_nothing() {
    let scene = picture(&open(LED), STAGES[0]);
    let middle = at(&scene, "S1").lerp(between(&scene, "S3", "S4"), 0.55);
    let point = |x, y| Point { x, y };
    for stroke in [
        vec![],
        vec![middle],
        vec![middle, middle + point(20.0, 0.0)],
        vec![point(5.0, 5.0), point(60.0, 60.0)],
        vec![point(900.0, 200.0), point(10.0, 210.0)],
        vec![point(4.0, 4.0), point(1e9, 4.0)],
        arc(middle, 40.0, 0.0, 1.0),
        arc(middle, 270.0, 0.125, 1.0),
    ] {
        assert_eq!(cut_off(&scene, &stroke), "", "{stroke:?}");
    }
}

#[test]
fn clients_are_on_a_side_too() {
    let mut player = open(&format!("{LED}submit C1 get x\nsettle"));
    let scene = picture(&player, STAGES[0]);
    let (a, b) = (between(&scene, "S5", "S1"), between(&scene, "S1", "S2"));
    player.partition(&scene.divide(&[a, b]).unwrap()).unwrap();
    assert!(
        player.sim().unwrap().script().ends_with("partition S1 C1\n"),
        "{}",
        player.sim().unwrap().script()
    );

    let (a, b) = (between(&scene, "S2", "S3"), between(&scene, "S4", "S5"));
    player.partition(&scene.divide(&[a, b]).unwrap()).unwrap();
    assert!(player.sim().unwrap().script().ends_with("partition S3 S4 | S1 S2 S5 C1\n"));
    assert_eq!(cut_off(&scene, &arc(at(&scene, "C1"), 80.0, 0.4, 1.0)), "C1");
}

#[test]
fn every_partition_has_a_wall_that_can_be_clicked() {
    for size in [2u8, 3, 5, 6, 9, 15] {
        let masks = (1..1u32 << (size - 1)).step_by(if size > 9 {
            701
        } else if size > 6 {
            7
        } else {
            1
        });
        for (mask, stage) in masks.zip(STAGES.into_iter().cycle()) {
            let is_in = |number: &u8| mask >> (number - 1) & 1 == 1;
            let side: Vec<_> = (1..=size).filter(is_in).map(|it| format!("S{it}")).collect();
            let script = format!("servers {size}\npartition {}", side.join(" "));
            let scene = picture(&open(&script), stage);
            let spot = scene.locate(Target::Wall).expect(&script).center();
            assert_eq!(scene.hit(spot), Some(Target::Wall), "{script}");
            assert!(scene.cluster_at(spot).is_some(), "{script}");
        }
    }
    assert_eq!(picture(&open("cut S1 <-> S2"), STAGES[0]).locate(Target::Wall), None);
    let client_alone = open("servers 3\npartition C1 | S1 S2 S3");
    assert!(picture(&client_alone, STAGES[0]).locate(Target::Wall).is_some());
}

#[test]
fn a_link_can_be_clicked_beside_the_logs_unless_a_wall_stands_for_it() {
    let hit = |script: &str, share| {
        let scene = picture(&open(script), STAGES[0]);
        scene.hit(at(&scene, "S1").lerp(at(&scene, "S3"), share))
    };
    let link = Target::named("link S1 S3");
    assert_eq!(hit(LED, 0.5), link);
    assert_eq!(hit("servers 5", 0.5), link);
    assert_eq!(hit(&format!("{LED}cut S1 <-> S3"), 0.5), link);
    assert_eq!(hit(&format!("{LED}partition S1"), 0.75), None);
}

#[test]
fn a_message_is_caught_from_a_little_way_off() {
    let mut player = open("servers 2\ntimeout S1");
    player.frame(5.0).unwrap();
    let scene = picture(&player, STAGES[0]);
    let message = scene.locate(Target::Message(1)).unwrap();
    let below = |gap| Point { x: message.center().x, y: message.bottom() + gap };
    assert_ne!(scene.hit(below(15.0)), Some(Target::Message(1)));
    assert_eq!(scene.catch(below(15.0)), Some(Target::Message(1)));
    assert_eq!(scene.catch(below(40.0)), None);
}

#[test]
fn on_a_slide_a_client_that_stays_with_a_server_stands_on_its_side_of_the_wall() {
    for name in ["S1", "S2", "S3", "S4", "S5"] {
        let script = format!("{LED}partition {name}\nsubmit C1 get x via {name} only");
        let scene = picture(&open(&script), STAGES[0]);
        let (client, server) = (at(&scene, "C1"), at(&scene, name));
        let mut wall = scene.lines_of(Target::Wall).flat_map(|line| line.windows(2));
        let is_parted = wall.any(|ends| client.crossing(server, ends[0], ends[1]).is_some());
        assert!(!is_parted, "{name}");
    }
}

#[test]
fn the_wall_is_not_located_under_a_client() {
    for stage in [STAGES[0], STAGES[1], (960.0, 420.0)] {
        for (alone, other) in (1..=5).flat_map(|a| (1..=5).map(move |b| (a, b))) {
            let script = format!(
                "{LED}partition S{alone}\nsubmit C1 get x via S{alone} only
                 submit C2 get x via S{other}\ndrop * -> *"
            );
            let scene = picture(&open(&script), stage);
            let spot = scene.locate(Target::Wall).expect(&script).center();
            assert_eq!(scene.hit(spot), Some(Target::Wall), "{stage:?} {script}");
        }
    }
}
