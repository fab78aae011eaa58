//! What the panels keep in view, and what they light.

mod common;

use common::*;
use raft_core::ServerId;
use raftlab_player::Player;
use raftlab_run::Run;
use raftlab_scene::journal::Journal;
use raftlab_scene::{Color, Look, Motion, Panel, Scene, Shape, Target, Theme, View};
use raftlab_script::Side;
use raftlab_words::Words;

const SLIDE: (f32, f32) = (1280.0, 512.0);
const PHONE: (f32, f32) = (462.0, 655.0);
const LETTERS: Letters = Letters(0.55);

fn panel_shapes(mut scene: Scene) -> Vec<Shape> {
    scene.layers.pop().unwrap().shapes
}

fn panel_texts(player: &Player, stage: (f32, f32), panel: Panel) -> Vec<String> {
    texts(scene(player, stage, panel, &LETTERS).layers.split_off(1))
}

/// The panel at the player's cursor, with exactly this focus.
fn focused(player: &Player, panel: Panel, journal: &Journal, focus: Vec<Target>) -> Scene {
    let frame = player.run().frame(Side::Left);
    let motion = Motion { focus, quiet: 1.0, ..Motion::default() };
    let look = Look {
        width: SLIDE.0,
        height: SLIDE.1,
        panel,
        selected: None,
        theme: &Theme::LIGHT,
        words: &Words::default(),
        measure: &LETTERS,
        toolbar: false,
    };
    Scene::new(View { frame: &frame, motion: &motion, journal }, look)
}

fn with_entries(count: usize) -> Player {
    let commands: String = (1..=count).map(|n| format!("propose S1 set x {}\n", n % 10)).collect();
    open(&format!("servers 3\ntimeout S1\nsettle\n{commands}settle"))
}

#[test]
fn entry_1_stays_in_view_while_all_entries_would_fit() {
    for stage in [SLIDE, PHONE] {
        let picture = |count| scene(&with_entries(count), stage, Panel::Logs, &LETTERS);
        let shown = |scene: &Scene| {
            let is_shown = |index: &u64| scene.locate(Target::Entry(ServerId(1), *index)).is_some();
            (1..=40).filter(is_shown).collect::<Vec<_>>()
        };
        let fitting = shown(&picture(40)).len();
        assert!(fitting >= 6, "only {fitting} columns at {stage:?}");
        for count in 1..=fitting {
            assert_eq!(shown(&picture(count)), Vec::from_iter(1..=count as u64), "{stage:?}");
        }
    }
}

#[test]
fn the_legend_names_the_large_number_and_is_never_shrunk() {
    for (script, number) in [
        (LED, "large number: term"),
        ("protocol paxos\npropose S1 X\nsettle", "large number: proposal"),
        (&format!("protocol multi-paxos\n{LED}"), "large number: proposal"),
    ] {
        for stage in [SLIDE, PHONE] {
            let shapes = panel_shapes(scene(&open(script), stage, Panel::Logs, &LETTERS));
            let size = shapes.iter().find_map(|shape| match shape {
                Shape::Text { text, font, .. } if text == number => Some(font.size),
                _ => None,
            });
            assert_eq!(size, Some(16.0), "{script} at {stage:?}");
        }
    }
}

#[test]
fn a_fencing_number_is_never_cut() {
    let name = "a-lock-with-a-long-name";
    let player = open(&format!(
        "servers 3\n{LED}propose S1 lease a-lease-with-a-long-name 9s\n\
         propose S1 lock {name} lease a-lease-with-a-long-name\nsettle\n\
         submit C1 set a-long-key a-long-value fence {name} 731 via S1\nsettle"
    ));
    for stage in [SLIDE, PHONE] {
        for (panel, ending) in
            [(Panel::Logs, "fence 731"), (Panel::Clients, "fence 731"), (Panel::Stores, "no. 1")]
        {
            let texts = panel_texts(&player, stage, panel);
            assert!(texts.iter().any(|it| it.ends_with(ending)), "{panel:?} at {stage:?}");
        }
    }
}

#[test]
fn an_accepted_value_is_solid_only_once_its_server_knows_it_is_chosen() {
    let dashed_cells = |player: &Player| {
        let picture = scene(player, SLIDE, Panel::Logs, &LETTERS);
        let cell = |id| picture.locate(Target::Entry(ServerId(id), 1)).unwrap().center();
        let centers = [cell(1), cell(2), cell(3)];
        let is_dashed_cell = |shape: &&Shape| {
            matches!(shape, Shape::Box { rect, paint, .. }
                if paint.stroke.is_some_and(|it| it.dashed)
                    && centers.iter().any(|center| rect.contains(*center)))
        };
        panel_shapes(picture).iter().filter(is_dashed_cell).count()
    };
    let mut player = open(
        "protocol paxos\nservers 3\npropose S1 X\ndeliver S1 -> *\ndeliver * -> S1\n\
         deliver S1 -> *\nexpect chosen X",
    );
    assert_eq!(dashed_cells(&player), 3);
    player.act("settle").unwrap();
    play_until(&mut player, |player| {
        player.run().frame(Side::Left).servers.iter().all(|it| it.entry(1).unwrap().committed)
    });
    assert_eq!(dashed_cells(&player), 0);
}

#[test]
fn the_entries_in_focus_are_outlined_and_other_rows_fade() {
    let player = with_entries(4);
    // Entry 6 has yet to arrive, and so gets no outline.
    let focus = [2, 3, 6].map(|index| Target::Entry(ServerId(2), index)).to_vec();
    let picture = focused(&player, Panel::Logs, &Journal::default(), focus);
    let cell = |index| picture.locate(Target::Entry(ServerId(2), index)).unwrap().center();
    let cells = [cell(1), cell(2), cell(3), cell(4)];
    let shapes = panel_shapes(picture);

    let outlines = shapes.iter().filter_map(|shape| match shape {
        Shape::Box { rect, paint, .. } if paint.stroke?.color == Theme::LIGHT.crown => {
            Some(cells.map(|cell| rect.contains(cell)))
        }
        _ => None,
    });
    assert_eq!(outlines.collect::<Vec<_>>(), [[false, true, true, false]]);

    let is_opaque = |name: &str| {
        shapes.iter().any(
            |shape| matches!(shape, Shape::Text { text, color: Color([.., 255]), .. } if text == name),
        )
    };
    assert_eq!(["S1", "S2", "S3"].map(is_opaque), [false, true, false]);
}

#[test]
fn the_logs_scroll_back_to_the_entries_in_focus() {
    let entry = Target::Entry(ServerId(2), 3);
    let player = with_entries(40);
    assert!(focused(&player, Panel::Logs, &Journal::default(), vec![]).locate(entry).is_none());
    assert!(
        focused(&player, Panel::Logs, &Journal::default(), vec![entry]).locate(entry).is_some()
    );
}

#[test]
fn the_exchange_in_focus_stands_out_among_the_messages() {
    let mut player = open(&format!("servers 3\n{LED}show messages"));
    player.frame(FRAME).unwrap();
    let opaque_arrows = |focus| {
        let shapes = panel_shapes(focused(&player, Panel::Messages, player.journal(), focus));
        let is_opaque_arrow = |shape: &&Shape| {
            matches!(shape, Shape::Path { points, paint }
                if points.len() == 2 && paint.stroke.is_some_and(|it| it.color.0[3] == 255))
        };
        shapes.iter().filter(is_opaque_arrow).count()
    };
    // Each follower has been asked for its vote and sent an entry, and has answered both.
    assert_eq!(opaque_arrows(vec![]), 8);
    assert_eq!(opaque_arrows(vec![Target::Link(ServerId(1), ServerId(3))]), 2);
}
