//! Going to the next key moment, and back.

use super::repair::healed;
use super::*;
use raftlab_run::Run;

/// Presses the clicker, and returns the caption at which the run waits.
fn next(player: &mut Player) -> String {
    player.next_moment().unwrap();
    assert!(play_until(player, |it| !it.is_playing()) < 2.5);
    play_until(player, |it| !it.is_busy());
    caption(player)
}

fn previous(player: &mut Player) -> String {
    player.previous_moment();
    play_until(player, |it| !it.is_busy());
    caption(player)
}

#[test]
fn it_stops_at_the_captions_that_playing_shows_and_comes_back_through_them() {
    for seed in 0..12 {
        let (mut playing, _) = healed(seed, "");
        let mut played: Vec<_> = watch(&mut playing, 150.0).into_iter().map(|it| it.text).collect();
        played.pop();

        let (mut player, _) = healed(seed, "");
        player.set_guided(seed % 3 > 0);
        let clicked: Vec<_> = played[1..].iter().map(|_| next(&mut player)).collect();
        assert_eq!(clicked, played[1..], "seed {seed}");
        for text in played.iter().rev().skip(1) {
            assert_eq!(&previous(&mut player), text, "seed {seed}");
        }
        assert_eq!(next(&mut player), played[1]);
    }
}

#[test]
fn going_back_puts_the_struck_tail_back_in_the_picture() {
    let (mut player, old) = healed(0, "");
    let tail = |player: &Player| {
        player.motion().servers[old.slot()].removed_tail.as_ref().map(|tail| tail.progress)
    };
    while !next(&mut player).contains("is overwritten") {}
    assert_eq!(tail(&player), None);
    assert!(previous(&mut player).contains("strikes out"));
    assert_eq!(tail(&player), Some(0.75));
}

#[test]
fn an_idle_cluster_says_that_no_moment_is_coming() {
    let mut player = open(&opening(1));
    let captions: Vec<_> = (0..5).map(|_| next(&mut player)).collect();
    assert!(captions[2].contains("is the leader of term 1"), "{captions:?}");
    assert!(captions[3..].iter().all(|it| it.starts_with("No key moment is coming. S")));
    assert_eq!(previous(&mut player), captions[2]);
    (0..3).for_each(|_| drop(previous(&mut player)));
    assert_eq!(player.run().now().position, 0);
}

#[test]
fn quick_presses_each_count() {
    let mut slow = open(&opening(1));
    let mut quick = open(&opening(1));
    for _ in 0..2 {
        next(&mut slow);
        quick.next_moment().unwrap();
    }
    assert_eq!(next(&mut quick), next(&mut slow));
}

#[test]
fn the_key_moments_of_a_lesson_are_its_steps() {
    let mut player = open(raftlab_player::lesson("election").unwrap());
    player.next_moment().unwrap();
    assert_eq!(player.step(), 2);
    player.previous_moment();
    assert_eq!(player.step(), 1);
}
