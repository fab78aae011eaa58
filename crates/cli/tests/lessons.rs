//! The page's build and `raftlab lessons` describe each lesson from its text, without running it.

use raftlab_player::{LESSONS, Player};
use raftlab_script::{parse, step_count, title_of};
use raftlab_sim::Sim;

#[test]
fn the_parser_counts_a_lessons_steps_as_the_player_does() {
    assert!(LESSONS.len() > 20);
    for (id, script) in LESSONS {
        let lines = parse(script).unwrap();
        let mut player = Player::new(Sim::default());
        player.open(script).unwrap();
        assert_eq!(step_count(&lines), player.steps(), "{id}");
        assert!(title_of(&lines).is_some(), "{id}");
    }
}
