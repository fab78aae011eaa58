//! Practice questions about Raft and Paxos.
//!
//! A question is an ordinary script. Its first lines set a scene, out of sight. An `ask` line then
//! asks what happens next, and the last step plays it. The player works out the choices and the
//! right answer from that run.
//!
//! ```
//! let seed = raftlab_practice::seed_named("mixed-42").unwrap();
//! assert!(raftlab_practice::question(seed).contains("\nask "));
//! ```
//!
//! Links name a question by its seed, so a seed keeps its question for good. New kinds of question
//! therefore get a new series of seeds.

#![warn(missing_docs)]

mod author;
mod dice;
mod logs;
mod paxos;
mod raft;

/// The title of every question's script. It is how the page tells a question from a lesson.
pub const TITLE: &str = "Practice";

/// Each series has this many seeds.
const SERIES_LENGTH: u32 = 1_000_000_000;
/// The names of the series, in the order of their seeds.
const SERIES: [&str; 4] = ["raft", "logs", "paxos", "mixed"];

/// The seed that a name stands for. That is a number, or a series and a number such as `paxos-7`.
pub fn seed_named(name: &str) -> Option<u32> {
    let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+'));
    let Some((series, digits)) = name.split_once('-') else { return number(name) };
    let series = SERIES.iter().position(|known| known.eq_ignore_ascii_case(series))?;
    Some(series as u32 * SERIES_LENGTH + number(digits).filter(|&it| it < SERIES_LENGTH)?)
}

/// The script of the question with this seed. It is the same in every release.
pub fn question(seed: u32) -> String {
    let number = seed % SERIES_LENGTH;
    match (seed / SERIES_LENGTH, number % 9) {
        (0, _) => raft::question(seed, number % 4),
        (1, _) => logs::question(seed),
        (2, _) => paxos::question(seed, number % 3),
        // The mixed series takes every kind in turn.
        (_, turn @ (0 | 2 | 4 | 6)) => raft::question(seed, turn / 2),
        (_, 1 | 5) => logs::question(seed),
        (_, 3) => paxos::question(seed, 0),
        (_, turn) => paxos::question(seed, turn - 6),
    }
}
