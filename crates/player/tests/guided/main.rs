//! The guided pace, key moments and focus, all on presentation time.

mod clicker;
#[path = "../common/mod.rs"]
mod common;
mod focus;
mod pace;
mod repair;

use common::*;
use raft_core::ServerId;
use raftlab_player::{Player, opening};
use raftlab_run::Run;
use raftlab_words::Words;

/// A caption, and how long it was up.
#[derive(Clone, Debug)]
struct Shown {
    text: String,
    seconds: f32,
    /// For how much of that the clock stood still.
    still: f32,
}

/// Plays for some time. The last caption may have been cut off by the end of that.
fn watch(player: &mut Player, seconds: f32) -> Vec<Shown> {
    watch_in(&Words::default(), player, seconds, |_, _| {})
}

/// Also calls `check` with each picture and its caption.
fn watch_in(
    words: &Words,
    player: &mut Player,
    seconds: f32,
    mut check: impl FnMut(&Player, &str),
) -> Vec<Shown> {
    let mut all: Vec<Shown> = Vec::new();
    for _ in 0..(seconds / FRAME) as usize {
        let text = player.caption(words);
        check(player, &text);
        if all.last().is_none_or(|last| last.text != text) {
            all.push(Shown { text, seconds: 0.0, still: 0.0 });
        }
        let before = player.run().now();
        player.frame(FRAME).unwrap();
        let last = all.last_mut().unwrap();
        last.seconds += FRAME;
        last.still += if player.run().now() == before { FRAME } else { 0.0 };
    }
    all
}

fn listing(shown: &[Shown]) -> String {
    shown.iter().map(|it| format!("{:5.1} s  {}\n", it.seconds, it.text)).collect()
}

/// Every caption that came to its end stayed for 1.5 s, and for a fifth of a second for each word.
fn assert_readable(shown: &[Shown]) {
    for it in &shown[..shown.len() - 1] {
        let needed = (0.2 * it.text.split(' ').count() as f32).max(1.5);
        assert!(it.seconds >= needed - FRAME, "{}\n\n{}", it.text, listing(shown));
    }
}

fn count(shown: &[Shown], part: &str) -> usize {
    shown.iter().filter(|it| it.text.contains(part)).count()
}

fn leader(player: &Player) -> Option<ServerId> {
    player.shown_frame().leader().map(|leader| leader.id)
}

/// The sandbox as it opens, with more set-up lines, once its first leader is at work.
fn sandbox(seed: u32, setup: &str) -> Player {
    let mut player = open(&format!("{setup}\n{}\nrun until leader\nrun 150ms", opening(seed * 7)));
    player.play();
    player
}
