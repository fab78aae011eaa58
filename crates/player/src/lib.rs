//! Plays a run in real time. It decides what moves when and what the caption says, and knows
//! nothing of the browser.

mod animator;
mod captions;
mod catalog;
mod film;
mod lesson;
mod narrator;
mod pacing;
mod player;
mod saving;
mod showing;
mod timeline;

pub use catalog::{LESSONS, opening};
pub use film::Film;
pub use player::{NORMAL_SPEED, Player};
pub use timeline::Timeline;

/// Real time.
pub type Seconds = f32;
