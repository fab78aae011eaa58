//! Turns what Raftlab has to say into text, in any of its languages.
//!
//! Code never builds a sentence. It makes a [`Phrase`]: the id of a message in
//! `locales/en/messages.ftl`, and the values of that message's variables. [`Words`] turns the phrase
//! into text only when it is shown, so the language can change at any time.
//!
//! ```
//! use raftlab_words::{Words, phrase};
//!
//! let phrase = phrase!("lab-trials", count = 2500);
//! assert_eq!(Words::default().say(&phrase), "2,500 elections");
//! ```
//!
//! The messages are written in [Fluent](https://projectfluent.org), and plurals and numbers follow
//! CLDR. Only English is built in. Another language arrives as a *pack*, one Fluent text that
//! `raftlab-course` makes from the files in `locales/`. `docs/languages.md` describes those files.
//!
//! | file | what it does |
//! |---|---|
//! | `phrase.rs` | [`Phrase`] and the [`phrase!`] macro |
//! | `value.rs` | The values of variables, and which Rust types count as numbers |
//! | `words.rs` | [`Words`]: loads a language and formats its messages |
//! | `english.rs` | The built-in English messages |
//! | `numbers.rs` | Fluent's `NUMBER` function |

#![warn(missing_docs)]

mod english;
mod numbers;
mod phrase;
mod value;
mod words;

pub use phrase::Phrase;
#[doc(hidden)]
pub use value::by_type;
pub use value::{Numeric, Value};
pub use words::{Words, prose_id};

/// A TypeScript declaration of `MessageId`, the union of the ids of all messages.
pub const TYPESCRIPT_IDS: &str = include_str!(concat!(env!("OUT_DIR"), "/ids.d.ts"));
