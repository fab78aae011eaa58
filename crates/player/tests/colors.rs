//! Terms can be told apart, also by colour-blind readers, and text can be read on any background.

mod common;

use common::*;
use raftlab_player::{LESSONS, Player};
use raftlab_run::{Epoch, Run};
use raftlab_scene::{Color, HUE_COUNT, TermColors, Theme, color_number};
use raftlab_script::Side;
use std::collections::{BTreeMap, BTreeSet};

type Matrix = [[f32; 3]; 3];

/// Full colour vision, and then protanopia, deuteranopia and tritanopia in the model of Machado,
/// Oliveira and Fernandes.
const VISIONS: [Matrix; 4] = [
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
    [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
    [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
];
/// The two steps from linear RGB to Oklab.
const CONES: Matrix = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]];
const OKLAB: Matrix =
    [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]];

/// The distance in Oklab, where black and white are 100 apart and about 2 can just be seen.
fn distance(a: Color, b: Color, vision: Matrix) -> f32 {
    let times = |matrix: Matrix, [x, y, z]: [f32; 3]| matrix.map(|[a, b, c]| a * x + b * y + c * z);
    let [a, b] = [a, b].map(|color| {
        let seen = times(vision, color.linear()).map(|light| light.clamp(0.0, 1.0));
        times(OKLAB, times(CONES, seen).map(f32::cbrt))
    });
    100.0 * a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt()
}

fn assert_distinct(theme: &Theme, terms: &BTreeSet<u64>, what: &str) {
    // With high contrast, fills have less room to differ in lightness.
    let least_for_fills = if theme.high_contrast { [8.0, 5.0] } else { [13.0, 8.0] };
    let least_for_tints = [6.0, 4.0];
    for &a in terms {
        for &b in terms.range(..a) {
            let [one, other] = [a, b].map(|term| theme.term(term));
            for (nth, vision) in VISIONS.into_iter().enumerate() {
                let fills = distance(one.solid, other.solid, vision);
                let tints = distance(one.tint, other.tint, vision);
                assert!(
                    fills >= least_for_fills[nth.min(1)] && tints >= least_for_tints[nth.min(1)],
                    "{what}: {a} and {b} are {fills} and {tints} apart in vision {nth}"
                );
            }
        }
    }
}

/// No browser tool can see into the canvas.
fn assert_readable(theme: &Theme, what: &str) {
    let mut pairs = Vec::new();
    for text in [theme.ink, theme.muted, theme.good, theme.bad] {
        pairs.extend([theme.paper, theme.card, theme.lane].map(|ground| (text, ground)));
    }
    for term in 0..=HUE_COUNT as u64 {
        let TermColors { solid, on_solid, tint, deep } = theme.term(term);
        pairs.extend([(on_solid, solid), (theme.ink, tint)]);
        pairs.extend([tint, theme.paper, theme.card, theme.lane].map(|ground| (deep, ground)));
    }
    let least = if theme.high_contrast { 7.0 } else { 4.5 };
    for (text, ground) in pairs {
        assert!(text.contrast(ground) >= least, "{what}: {text} on {ground}");
    }
}

#[test]
fn every_theme_has_distinct_terms_and_readable_text() {
    for (name, theme) in Theme::ALL {
        assert_distinct(theme, &(1..=HUE_COUNT as u64).collect(), name);
        assert_readable(theme, name);
    }
}

#[test]
fn a_host_theme_is_readable_whatever_the_page_looks_like() {
    let levels = [0x00, 0x40, 0x77, 0xC0, 0xFF];
    for nth in 0..125 {
        let paper = Color([levels[nth % 5], levels[nth / 5 % 5], levels[nth / 25], 0xFF]);
        for text in
            [0x000000, 0xFFFFFF, 0x808080, 0xFFFF00].map(Color::hex).into_iter().chain([paper])
        {
            let theme = Theme::host(paper, text);
            let what = format!("{text} on {paper}");
            assert_eq!(theme.paper, paper);
            assert_readable(&theme, &what);
            for term in 1..=HUE_COUNT as u64 {
                let stands_out = distance(theme.term(term).solid, theme.lane, VISIONS[0]);
                assert!(stands_out >= 12.0, "{what}: term {term} is {stands_out} from its row");
            }
        }
    }
}

#[test]
fn a_host_theme_keeps_the_text_colour_of_a_usual_deck() {
    let decks =
        [(0x191919, 0xFFFFFF), (0xFFFFFF, 0x222222), (0xF0F1EB, 0x000000), (0x0033AA, 0xFFFFFF)];
    for (paper, text) in decks {
        let theme = Theme::host(Color::hex(paper), Color::hex(text));
        assert_eq!((theme.ink, theme.dark), (Color::hex(text), text > paper));
        assert_distinct(&theme, &(1..=HUE_COUNT as u64).collect(), "a deck");
    }
}

/// The colour numbers of the servers' epochs, and of those in their logs and messages.
fn terms_in_view(player: &Player) -> BTreeSet<u64> {
    let mut epochs: Vec<Epoch> = Vec::new();
    for &side in Side::ALL {
        let frame = player.run().frame(side);
        epochs.extend(frame.messages.iter().filter_map(|envelope| envelope.message.epoch()));
        for server in &frame.servers {
            epochs.push(server.epoch());
            epochs.extend((1..=server.last_index()).filter_map(|at| Some(server.entry(at)?.epoch)));
        }
    }
    epochs.into_iter().map(color_number).filter(|term| *term > 0).collect()
}

/// Checks the terms in view, and that each has the colour that it had in the picture before.
fn check_picture(player: &Player, before: &mut BTreeMap<u64, Color>, what: &str) {
    let theme = Theme::LIGHT.with_hues(player.hues());
    let terms = terms_in_view(player);
    assert_distinct(&theme, &terms, what);
    let now: BTreeMap<_, _> = terms.iter().map(|&term| (term, theme.term(term).solid)).collect();
    assert!(
        now.iter().all(|(term, color)| before.get(term).is_none_or(|it| it == color)),
        "{what}"
    );
    *before = now;
}

#[test]
fn in_every_lesson_the_terms_in_view_differ_and_keep_their_colours() {
    for (id, script) in LESSONS {
        let mut player = open(script);
        let mut before = BTreeMap::new();
        for step in 0..player.steps() {
            player.show_step(step);
            player.frame(0.0).unwrap();
            check_picture(&player, &mut before, &format!("{id} step {}", step + 1));
        }
    }
}

#[test]
fn a_term_takes_another_hue_while_an_old_entry_has_its_own() {
    let mut player = open(LED);
    let mut before = BTreeMap::new();
    for election in 0..35 {
        let server = 2 + election % 2;
        let entry =
            if election % 7 == 0 { format!("propose S{server} set x 1") } else { String::new() };
        player.drive(|sim| sim.inject(&format!("timeout S{server}\nsettle\n{entry}"))).unwrap();
        player.frame(0.0).unwrap();
        check_picture(&player, &mut before, &format!("election {election}"));
    }
    assert_eq!(before[&1], Theme::LIGHT.term(1).solid);
}
