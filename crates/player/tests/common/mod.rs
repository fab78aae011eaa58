#![allow(dead_code, reason = "each test file uses its own part")]

use raftlab_player::Player;
use raftlab_scene::{Font, Layer, Look, Measure, Panel, Scene, Shape, Theme};
use raftlab_words::Words;

pub const FRAME: f32 = 1.0 / 30.0;

/// S1 leads, and all know that one entry is committed.
pub const LED: &str = "timeout S1\nsettle\npropose S1 set x 1\nsettle\nheartbeat S1\nsettle\n";

/// A font whose letters are all this share of its size wide, so that no installed font matters.
/// Chinese characters are square.
pub struct Letters(pub f32);

impl Measure for Letters {
    fn width(&self, text: &str, font: Font) -> f32 {
        text.chars().map(|c| if c >= '\u{2E80}' { 1.0 } else { self.0 }).sum::<f32>() * font.size
    }
}

pub fn open(script: &str) -> Player {
    let mut player = Player::new(Default::default());
    player.open(script).unwrap_or_else(|error| panic!("{error}\n{script}"));
    player.frame(0.0).unwrap();
    player
}

pub fn caption(player: &Player) -> String {
    player.caption(&Words::default())
}

/// Plays until the test passes, and returns how many seconds that took.
pub fn play_until(player: &mut Player, mut done: impl FnMut(&Player) -> bool) -> f32 {
    for frame in 0..30 * 600 {
        if done(player) {
            return frame as f32 * FRAME;
        }
        player.frame(FRAME).unwrap();
    }
    panic!("still not done after ten minutes: {}", caption(player));
}

pub fn scene(player: &Player, stage: (f32, f32), panel: Panel, measure: &Letters) -> Scene {
    scene_in(&Words::default(), player, stage, panel, measure)
}

pub fn texts(layers: Vec<Layer>) -> Vec<String> {
    let text = |shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None };
    layers.into_iter().flat_map(|layer| layer.shapes).filter_map(text).collect()
}

pub fn scene_in(
    words: &Words,
    player: &Player,
    (width, height): (f32, f32),
    panel: Panel,
    measure: &Letters,
) -> Scene {
    let look = Look {
        width,
        height,
        panel,
        selected: None,
        theme: &Theme::LIGHT,
        words,
        measure,
        toolbar: true,
    };
    player.scene(look)
}
