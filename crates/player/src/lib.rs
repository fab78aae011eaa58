//! Plays a run in real time.
//!
//! A [`Player`] shows any [`Run`](raftlab_run::Run). Its owner calls [`Player::frame`] once for each
//! picture on the screen, and then asks for the [`Player::scene`] and the [`Player::caption`].
//!
//! ```
//! use raftlab_player::Player;
//! use raftlab_words::Words;
//!
//! let mut player = Player::new(Default::default());
//! player.open("servers 3\ntimeout S1\nsettle")?;
//! player.act("crash S1")?;
//! player.frame(1.0 / 60.0)?;
//! assert!(player.caption(&Words::default()).starts_with("The leader S1 is down"));
//! # Ok::<(), raftlab_script::Error>(())
//! ```
//!
//! A player is made of the run and three parts, each of which keeps its own state:
//!
//! | part | what it owns |
//! |---|---|
//! | `pace.rs` | Whether time runs, how fast, and the pause after an action |
//! | `lesson.rs` | The steps, the current one, and the lesson's own run during a detour |
//! | `presentation/` | What is on show: the animation, the caption, the journal and the scrolling |
//!
//! The pace is *guided* unless a steady speed is chosen. Outside a lesson, `scout.rs` then finds the
//! next key moment on a copy of the run, `route.rs` decides how fast to go there, and
//! `presentation/guide.rs` stands still until its caption is read. In a lesson, `step_focus.rs`
//! finds what each step is about.
//!
//! The files in `player/` hold the methods that coordinate those parts. Those that open, change or
//! save a run need a [`Source`]: a script's simulation, or another implementation's trace.
//!
//! Also here are the built-in [`LESSONS`], and [`narrate`], which makes a lesson of a bare script.
//!
//! This crate leaves out the browser, and the rules of the protocols. It takes its sentences from
//! `raftlab-explain` and its pictures from `raftlab-scene`.

#![warn(missing_docs)]

mod catalog;
mod challenge;
mod events_csv;
mod frames;
mod lesson;
mod offers;
mod pace;
mod player;
mod presentation;
mod presets;
mod reading;
mod route;
mod scout;
mod source;
mod step_focus;
mod story;
mod timeline;

pub use catalog::{CHALLENGES, LESSONS, lesson, opening};
pub use offers::{MenuChoice, Offer};
pub use pace::NORMAL_SPEED;
pub use player::{Chapter, Film, OpenError, OpenTrace, Opening, Player};
pub use presets::Preset;
pub use raftlab_explain::quiz::{Choice, letter};
pub use raftlab_explain::{Fired, Origin, Reason};
pub use source::Source;
pub use story::narrate;
pub use timeline::Timeline;

/// A length of real time, as opposed to time on the cluster's clock.
pub type Seconds = f32;
