//! A file has no scroll bar, so its caption must be there in full.

use raftlab_picture::{Picture, Style};
use raftlab_player::Player;
use raftlab_scene::{Font, Measure, Shape, Theme};
use raftlab_words::Words;

/// Every character is square, as Chinese ones are.
struct Squares;

impl Measure for Squares {
    fn width(&self, text: &str, font: Font) -> f32 {
        text.chars().count() as f32 * font.size
    }
}

#[test]
fn a_caption_of_any_length_is_whole_and_inside_the_picture() {
    for length in [1, 80, 300, 900, 2000] {
        let mut player = Player::new(Default::default());
        player.open(&format!("say {}", "票".repeat(length))).unwrap();
        player.frame(0.0).unwrap();
        let words = Words::default();
        let style = Style { panel: None, theme: &Theme::LIGHT, words: &words, measure: &Squares };
        let footer = Picture::new(&player, style).layers.pop().unwrap();
        let mut shown = 0;
        for shape in &footer.shapes {
            if let Shape::Text { at, text, .. } = shape {
                assert!(footer.area.contains(*at), "{length}");
                shown += text.matches('票').count();
            }
        }
        assert_eq!(shown, length);
    }
}
