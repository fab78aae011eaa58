//! Plays a run in real time. It decides what moves when and what the caption says, and knows
//! nothing of the browser.

mod animator;
mod captions;
mod catalog;
mod challenge;
mod chronicle;
mod events_csv;
mod film;
mod lesson;
mod narrator;
mod opening;
mod pacing;
mod player;
mod quiz;
mod saving;
mod showing;
mod story;
mod survey;
mod timeline;
mod why;

pub use captions::Fired;
pub use catalog::{CHALLENGES, LESSONS, lesson, opening, words};
pub use film::Film;
pub use opening::Opening;
pub use player::{NORMAL_SPEED, Player};
pub use quiz::Choice;
pub use story::narrate;
pub use timeline::Timeline;
pub use why::{Origin, Reason};

/// Real time.
pub type Seconds = f32;
