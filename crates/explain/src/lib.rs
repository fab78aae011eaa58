//! Puts a run into words.
//!
//! Everything here reads [`Frame`](raftlab_run::Frame)s and returns
//! [`Phrase`](raftlab_words::Phrase)s, which become text in some language only when they are shown.
//! Events decide what is said, and the phrase is chosen last. Code that must know what a sentence is
//! about reads its [`Kind`], and never its wording.
//!
//! | to get | call |
//! |---|---|
//! | One sentence for the latest event | [`caption()`] |
//! | The turns in it that a viewer must not miss | [`key_moments`] |
//! | What the picture should light meanwhile | [`focus()`] |
//! | One sentence for how things stand | [`status`] |
//! | A few words for each thing that happened, as in the Events table | [`summaries`] |
//! | The rules of the protocol that the latest event applied | [`fired()`] |
//! | Answers to "why?" | [`why()`] |
//! | Why a first state cannot arise | [`warn_of_start`] |
//! | What contradicts a safety property | [`explain_violation`], [`fresh_conflict`] |
//! | The choices for a lesson's question | [`quiz::choices`] |
//!
//! Each protocol has a folder, `raft/` or `paxos/`, which words its core's events and implements the
//! trait in `explainer.rs`. The other files are about what all protocols share: faults, messages
//! and clients. `traced.rs` words another implementation's trace, in which no reason is known.
//!
//! This crate leaves out how long a caption stays up, which is the player's job. It knows a run
//! only by its frames.

#![warn(missing_docs)]

mod caption;
mod causes;
mod clients;
mod explainer;
mod fired;
mod focus;
mod hints;
mod kind;
mod moments;
mod notes;
mod paxos;
pub mod quiz;
mod raft;
mod reach;
mod start;
mod summary;
mod traced;
mod violations;
mod why;
mod wording;

pub use caption::{Caption, Weight, caption, status};
pub use fired::{Fired, fired};
pub use focus::focus;
pub use kind::Kind;
pub use moments::{KeyMoment, Memory, key_moments};
pub use start::warn_of_start;
pub use summary::{Summary, summaries};
pub use violations::{explain_violation, fresh_conflict};
pub use why::{Origin, Reason, why};
