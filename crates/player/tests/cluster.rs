//! What the picture of the cluster tells: directions, bundles, votes, roles and the focus.

mod common;

use common::*;
use raft_core::ServerId;
use raftlab_player::{LESSONS, Player};
use raftlab_run::Node;
use raftlab_scene::{Color, Look, Motion, Panel, Point, Scene, Shape, Target, Theme, View};
use raftlab_words::Words;

const SLIDE: (f32, f32) = (1280.0, 512.0);
const PHONE: (f32, f32) = (462.0, 655.0);
const LETTERS: Letters = Letters(0.56);

fn words_in(words: &Words, player: &Player, stage: (f32, f32), panel: Panel) -> Vec<String> {
    let mut layers = scene_in(words, player, stage, panel, &LETTERS).layers;
    layers.truncate(1);
    texts(layers)
}

fn words_of(script: &str) -> Vec<String> {
    words_in(&Words::default(), &open(script), SLIDE, Panel::Logs)
}

fn count(texts: &[String], wanted: &str) -> usize {
    texts.iter().filter(|text| *text == wanted).count()
}

fn languages() -> Vec<Words> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let locales = raftlab_course::Locale::all(&root).unwrap();
    locales.iter().map(|it| Words::from_pack(&it.pack())).chain([Words::default()]).collect()
}

/// The base and the tip of each arrowhead.
fn arrowheads(scene: &Scene) -> Vec<(Point, Point)> {
    let triangle = |shape: &Shape| match shape {
        Shape::Path { points, paint } if points.len() == 3 && paint.fill.is_some() => {
            Some((points[0].lerp(points[2], 0.5), points[1]))
        }
        _ => None,
    };
    scene.layers[0].shapes.iter().filter_map(triangle).collect()
}

#[test]
fn every_message_has_an_arrowhead_that_points_at_its_receiver() {
    for servers in [2, 3, 5, 9, 15] {
        for script in
            ["timeout S1\ndeliver S1 -> S2\nsubmit C1 get x", "protocol paxos\npropose S2 X"]
        {
            let player = open(&format!("servers {servers}\n{script}"));
            let scene = scene(&player, SLIDE, Panel::Logs, &LETTERS);
            for envelope in player.shown_frame().messages.iter().filter(|it| it.from != it.to) {
                let receiver = match envelope.to {
                    Node::Server(id) => Target::Server(id),
                    Node::Client(id) => Target::Client(id),
                };
                let receiver = scene.locate(receiver).unwrap().center();
                let pill = scene.locate(Target::Message(envelope.id)).unwrap();
                let points_there = |&(base, tip): &(Point, Point)| {
                    (pill.y - 4.0..pill.bottom() + 4.0).contains(&base.y)
                        && base.towards(tip).dot(base.towards(receiver)) > 0.6
                };
                assert!(arrowheads(&scene).iter().any(points_there), "{servers}: {envelope:?}");
            }
        }
    }
}

#[test]
fn every_heartbeat_is_labelled_alone_or_in_a_bundle() {
    for servers in 2..=15 {
        let mut player = open(&format!("servers {servers}\n{LED}heartbeat S1"));
        player.play();
        player.frame(FRAME).unwrap();
        let texts = words_in(&Words::default(), &player, SLIDE, Panel::Logs);
        let counts = texts.iter().filter_map(|text| text.strip_prefix("heartbeat"));
        let labelled: usize =
            counts.map(|it| it.trim_start_matches(" ×").parse().unwrap_or(1)).sum();
        assert_eq!(labelled, servers - 1, "{texts:?}");
    }
}

#[test]
fn a_vote_stays_in_view_whatever_becomes_of_the_voter() {
    for servers in 3..=15 {
        for after in ["", "crash S2", "pause S2", "enable pre-vote\ntimeout S2"] {
            let player = open(&format!("servers {servers}\ntimeout S1\nsettle\n{after}"));
            for (stage, panel) in
                [(SLIDE, Panel::Logs), (PHONE, Panel::Logs), (PHONE, Panel::Cluster)]
            {
                let texts = words_in(&Words::default(), &player, stage, panel);
                let votes = count(&texts, "voted S1") + count(&texts, "✓S1");
                assert_eq!(votes, servers - 1, "{after} at {stage:?}: {texts:?}");
            }
        }
    }
}

#[test]
fn the_link_of_a_vote_does_not_strike_out_its_words() {
    for (servers, candidate) in (3..=7).flat_map(|size| (1..=size).map(move |id| (size, id))) {
        for voter in (1..=servers).filter(|id| *id != candidate) {
            let vote = format!("timeout S{candidate}\ndeliver S{candidate} -> S{voter}");
            let player = open(&format!("servers {servers}\n{vote}"));
            for stage in [SLIDE, (1280.0, 460.0), PHONE] {
                let scene = scene(&player, stage, Panel::Logs, &LETTERS);
                let label = scene.locate(Target::Details(ServerId(voter))).unwrap();
                let is_crossing = |shape: &Shape| match shape {
                    Shape::Path { points, paint } => {
                        paint.stroke.is_some_and(|it| it.width == 4.0)
                            && label.is_crossed_by(points)
                    }
                    _ => false,
                };
                assert!(
                    !scene.layers[0].shapes.iter().any(is_crossing),
                    "{servers} {vote} {stage:?}"
                );
            }
        }
    }
}

#[test]
fn every_role_is_named_in_full_in_every_language() {
    let languages = languages();
    for servers in 4..=15 {
        let player = open(&format!(
            "servers {servers}\n{LED}crash S2\npause S3\nenable pre-vote\ntimeout S4\ndrop * -> *"
        ));
        let roles = [
            ("role-leader", 1),
            ("role-down", 1),
            ("role-paused", 1),
            ("role-pre-candidate", 1),
            ("role-follower", servers - 4),
        ];
        for words in &languages {
            for (stage, panel) in
                [(SLIDE, Panel::Logs), (SLIDE, Panel::Cluster), (PHONE, Panel::Cluster)]
            {
                let texts = words_in(words, &player, stage, panel);
                for (key, wanted) in roles {
                    assert_eq!(
                        count(&texts, words.get(key)),
                        wanted,
                        "{key} at {stage:?}: {texts:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_numbers_that_decide_are_in_the_picture() {
    let rival = "protocol paxos\npropose S1 X\nsettle S1 S2 S3\ndrop * -> *\npropose S5 Y\n\
        deliver S5 -> S3\ndeliver S5 -> S4";
    let texts = words_of(rival);
    for wanted in ["has X (1.1)", "promise 1.5", "promised 1.5", "promised 1.1", "proposal 1.5"] {
        assert!(count(&texts, wanted) > 0, "{wanted}: {texts:?}");
    }
    for command in [
        "set \"a rather long key\" \"and a value\" fence database 71",
        "unlock the-database-lock 71",
    ] {
        let texts = words_of(&format!("{LED}submit C1 {command}"));
        // It is in the client's box and on its message.
        assert_eq!(texts.iter().filter(|text| text.ends_with(" 71")).count(), 2, "{texts:?}");
    }
}

#[test]
fn only_a_leader_and_a_chosen_value_are_solid() {
    let solids = |script: &str| {
        let player = open(script);
        let solid = Some(Theme::LIGHT.term(1).solid);
        let is_solid = |shape: &&Shape| matches!(shape, Shape::Box { paint, .. } | Shape::Circle { paint, .. } if paint.fill == solid);
        scene(&player, SLIDE, Panel::Logs, &LETTERS).layers[0]
            .shapes
            .iter()
            .filter(is_solid)
            .count()
    };
    assert_eq!(solids("timeout S1"), 0);
    assert_eq!(solids("protocol paxos\npropose S1 X"), 0);
    for protocol in ["raft", "multi-paxos"] {
        assert_eq!(solids(&format!("protocol {protocol}\n{LED}propose S1 set y 2")), 1);
    }
}

#[test]
fn what_is_in_focus_is_lit_and_the_rest_is_quiet_but_legible() {
    let player = open(&format!("{LED}submit C1 set y 2\nheartbeat S1"));
    let frame = player.shown_frame();
    let message = Target::Message(frame.messages.iter().next().unwrap().id);
    for (name, theme) in Theme::ALL {
        let draw = |focus: &[Target], quiet| {
            let motion = Motion { focus: focus.to_vec(), quiet, ..player.motion().clone() };
            let view = View { frame: &frame, motion: &motion, journal: player.journal() };
            let look = Look {
                width: SLIDE.0,
                height: SLIDE.1,
                panel: Panel::Cluster,
                selected: None,
                theme,
                words: &Words::default(),
                measure: &LETTERS,
                toolbar: true,
            };
            Scene::new(view, look).layers.remove(0).shapes
        };
        let color_of = |shapes: &[Shape], wanted: &str| -> Color {
            let color = |shape: &Shape| match shape {
                Shape::Text { text, color, .. } if text == wanted => Some(*color),
                _ => None,
            };
            shapes.iter().find_map(color).unwrap()
        };
        let calm = draw(&[], 0.0);
        let link = Target::Link(ServerId(2), ServerId(3));
        let focused = draw(&[Target::Server(ServerId(2)), message, link], 1.0);
        // The server, the message, its link and the other link each get a glow.
        assert_eq!(focused.len(), calm.len() + 4, "{name}");
        assert_eq!(color_of(&focused, "S2"), color_of(&calm, "S2"));
        for text in ["S3", "C1", "voted S1", "leader", "follower"] {
            let [before, after] =
                [&calm, &draw(&[message], 1.0)].map(|it| color_of(it, text).contrast(theme.paper));
            assert!(after < before && after >= 3.0, "{name}: {text} from {before} to {after}");
        }
    }
}

#[test]
fn the_cluster_has_the_whole_stage_until_there_is_something_to_put_beside_it() {
    for (script, panel) in [
        ("timeout S1\nsettle", Panel::Cluster),
        ("timeout S1\nsettle\npropose S1 set x 1", Panel::Logs),
        ("state S1 term 1 log 1", Panel::Logs),
        ("show logs", Panel::Logs),
        ("show stores", Panel::Stores),
        ("show counts", Panel::Logs),
        (&format!("{LED}show cluster"), Panel::Cluster),
        ("protocol paxos", Panel::Cluster),
        ("protocol paxos\npropose S1 X", Panel::Logs),
        ("protocol multi-paxos\ntimeout S1\nsettle", Panel::Cluster),
        ("sides A B\ntimeout S1\nsettle", Panel::Cluster),
    ] {
        assert_eq!(open(script).panel(), panel, "{script}");
    }
    for servers in [3, 5, 7, 9, 15] {
        let player = open(&format!("servers {servers}"));
        for stage in [SLIDE, PHONE] {
            let [alone, shared] =
                [Panel::Cluster, Panel::Logs].map(|it| scene(&player, stage, it, &LETTERS));
            assert_eq!((alone.layers[0].area.w, alone.layers[0].area.h), stage);
            let size = |scene: &Scene| scene.locate(Target::Server(ServerId(1))).unwrap().w;
            assert!(size(&alone) >= 1.1 * size(&shared), "{servers} at {stage:?}");
        }
    }
}

#[test]
fn the_panel_slides_in_and_no_server_jumps() {
    let mut player = open(LED);
    player.follow_panel(Panel::Cluster, 0.0);
    let mut widths = Vec::new();
    let mut places = Vec::new();
    for _ in 0..30 {
        player.follow_panel(Panel::Logs, FRAME);
        let scene = scene(&player, SLIDE, Panel::Logs, &LETTERS);
        assert_eq!(scene.layers[0].area.w + scene.layers[1].area.w, SLIDE.0);
        widths.push(scene.layers[1].area.w);
        places.push(scene.locate(Target::Server(ServerId(2))).unwrap().center());
    }
    assert!(widths.is_sorted() && widths[0] < 20.0 && widths[29] > 600.0, "{widths:?}");
    assert!(places.windows(2).all(|pair| pair[0].distance(pair[1]) < 60.0), "{places:?}");
}

#[test]
fn no_lesson_cuts_a_word_of_the_cluster_short() {
    let languages = languages();
    for (id, script) in LESSONS {
        let mut player = open(script);
        for step in 0..player.steps() {
            player.show_step(step);
            player.frame(0.0).unwrap();
            for words in &languages {
                let texts = words_in(words, &player, SLIDE, player.panel());
                // Only a client's own long command may lose its last words.
                let is_cut = |text: &&String| text.ends_with('…') && !text.ends_with(" …");
                assert_eq!(texts.iter().find(is_cut), None, "{id} step {}", step + 1);
            }
        }
    }
}
