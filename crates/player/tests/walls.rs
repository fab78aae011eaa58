//! Which partitions get a wall, and what may cross it.

mod common;

use common::*;
use raftlab_scene::{Panel, Shape, Target};

#[test]
fn a_client_that_reaches_through_a_wall_keeps_its_link() {
    let lines = |script: &str| {
        let mut player = open(script);
        player.frame(5.0).unwrap();
        let scene = scene(&player, (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        let client = scene.locate(Target::named("client C1").unwrap()).unwrap().inset(-2.0, -2.0);
        let ends_there = |shape: &&Shape| matches!(shape, Shape::Path { points, .. } if points.len() == 2 && client.contains(points[1]));
        scene.layers[0].shapes.iter().filter(ends_there).count()
    };
    let answered = "servers 3\ntimeout S2\nsettle\nsubmit C1 set x 2 via S2\nsettle\n";
    assert_eq!([lines(answered), lines(&format!("{answered}partition S1"))], [0, 1]);
}

#[test]
fn a_few_servers_cut_from_many_get_a_wall_and_no_mesh() {
    for (size, few) in [(15, "S1 S2 S3"), (15, "S8"), (12, "S5 S6"), (5, "S1 S2"), (2, "S1")] {
        let player = open(&format!("servers {size}\npartition {few}"));
        let scene = scene(&player, (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        let paths = scene.layers[0].shapes.iter().filter(|it| matches!(it, Shape::Path { .. }));
        assert!((2..=4).contains(&paths.count()), "{size}: {few}");
    }
}

#[test]
fn three_parts_of_neighbours_get_a_wall_that_parts_just_those_who_are_cut() {
    let arms = |script: &str| {
        let player = open(script);
        let scene = scene(&player, (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        let thick = |shape: &Shape| match shape {
            Shape::Path { points, paint } if paint.stroke?.width == 4.0 => {
                Some([points[0], points[1]])
            }
            _ => None,
        };
        let pieces: Vec<_> = scene.layers[0].shapes.iter().filter_map(thick).collect();
        let frame = player.sim().unwrap().world().frame();
        let center = |id| scene.locate(Target::Server(id)).unwrap().center();
        let walled = frame.server_ids().iter().zip(frame.server_ids().iter().cycle().skip(1));
        let walled = walled.filter(|&(a, b)| {
            let gap = center(a).lerp(center(b), 0.5);
            let stands = pieces.iter().any(|it| gap.distance_to_segment(it[0], it[1]) < 24.0);
            assert_eq!(stands, frame.links.is_cut(a, b), "{script}: {a}");
            stands
        });
        walled.count()
    };
    assert_eq!(arms("partition S1 | S2 S3 | S4 S5"), 3);
    assert_eq!(arms("servers 3\npartition S1 | S2 | S3"), 3);
    assert_eq!(arms("servers 9\npartition S9 S1 | S2 | S3 S4 S5 | S6 S7 S8"), 4);
    // A cut within a part gets a cross, and leaves the wall as it is.
    assert_eq!(arms("partition S1 | S2 S3 | S4 S5\ncut S3 -> S2"), 3);
}

#[test]
fn a_wall_stands_between_two_servers_exactly_if_no_message_can_pass() {
    let crosses = |script: &str, a: &str, b: &str| {
        let scene = scene(&open(script), (1280.0, 512.0), Panel::Logs, &Letters(0.45));
        let center =
            |name| scene.locate(Target::named(&format!("server {name}")).unwrap()).unwrap();
        let (a, b) = (center(a).center(), center(b).center());
        let mut segments = scene.lines_of(Target::Wall).flat_map(|line| line.windows(2));
        segments.any(|ends| a.crossing(b, ends[0], ends[1]).is_some())
    };
    let apart = "partition S1 S3";
    assert!(crosses(apart, "S1", "S5") && crosses(apart, "S3", "S4") && crosses(apart, "S2", "S3"));
    assert!(!crosses(apart, "S1", "S3") && !crosses(apart, "S4", "S5"));
    // One link that works one way makes two parts one.
    let leaky = "partition S1 | S2 S3 | S4 S5\nheal S2 -> S4";
    assert!(crosses(leaky, "S1", "S3") && !crosses(leaky, "S3", "S4"));
}
