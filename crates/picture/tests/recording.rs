//! A hand-written run, with no simulator behind it, plays like any other and makes a slide.

#[path = "../../explain/tests/by_hand/mod.rs"]
mod by_hand;

use raftlab_picture::{Picture, Style};
use raftlab_player::{Film, Player};
use raftlab_run::{Panel, Recording, Run};
use raftlab_scene::{Font, Measure, Theme};
use raftlab_words::Words;

/// Takes every letter to be as wide as an average one.
struct AverageLetters;

impl Measure for AverageLetters {
    fn width(&self, text: &str, font: Font) -> f32 {
        text.chars().count() as f32 * font.size * 0.6
    }
}

fn player() -> Player<Recording> {
    Player::of_run(by_hand::election(), Some("Written by hand".to_owned()))
}

/// Also writes the picture to `target/tmp`, to be looked at.
fn slide(player: &Player<Recording>, panel: Panel) -> String {
    let style = Style {
        panel: Some(panel),
        theme: &Theme::LIGHT,
        words: &Words::default(),
        measure: &AverageLetters,
    };
    let svg = Picture::new(player, style).svg("sans-serif");
    let name = format!("by-hand-{}-{}.svg", player.run().now().position, panel.name());
    std::fs::write(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), &svg).unwrap();
    svg
}

#[test]
fn it_plays_to_its_end_and_stops_there() {
    let mut player = player();
    let mut captions = Vec::new();
    player.play();
    for _ in 0..300 {
        player.frame(0.1).unwrap();
        captions.push(player.caption(&Words::default()));
    }
    assert!(player.run().at_end() && !player.is_busy());
    let first_shown = |caption| captions.iter().position(|it| it == caption).expect(caption);
    assert!(
        ["S1 stands in term 2.", "S3 denies S1 its vote.", "S1 wins term 2."]
            .map(first_shown)
            .is_sorted()
    );

    player.next_event().unwrap();
    assert_eq!(player.run().now(), player.run().end());
    assert!(Film::new(&player, true, 10).unwrap().frames > 130);
}

#[test]
fn any_position_makes_a_slide_with_its_caption() {
    let mut player = player();
    player.visit(1, false);
    player.frame(0.0).unwrap();
    let election = slide(&player, Panel::Logs);
    for text in [">Written by hand<", ">S1 stands in term 2.<", ">candidate<"] {
        assert!(election.contains(text), "{text}");
    }

    player.visit(6, false);
    player.frame(0.0).unwrap();
    assert!(slide(&player, Panel::Logs).contains(">leader<"));
    let events = slide(&player, Panel::Events);
    for text in [">votes for S1<", ">wins term 2<", ">appends entry 2<"] {
        assert!(events.contains(text), "{text}");
    }
}
