//! The script language. A simulation is a function of its script, so lessons, saved runs and tests
//! are all written in it. `docs/scripts.md` describes it for users.
//!
//! A script has one [`Statement`] on each line. [`parse()`] reads them, and `Display` prints them.
//! Whatever is printed parses back to the same statement, which is how a run is saved.
//!
//! ```
//! use raftlab_script::{Action, Statement, Who, parse};
//!
//! let lines = parse("CRASH s1  # the leader")?;
//! assert_eq!(lines[0].statement, Statement::Action(Action::Crash(Who::Server(1))));
//! assert_eq!(lines[0].statement.to_string(), "crash S1");
//! # Ok::<(), raftlab_script::Error>(())
//! ```
//!
//! | file | job |
//! |---|---|
//! | `statement.rs`, `condition.rs`, `command.rs`, `question.rs` | What a line can say |
//! | `names.rs` | The fixed sets of names: protocols, rules, properties and so on |
//! | `decode.rs`, `windows_1252.rs` | From a file's bytes to text |
//! | `parse/` | From text to statements, by recursive descent |
//! | `print.rs` | From statements to text |
//! | [`editing`] | Colours, suggestions and changes to the text, for an editor |
//!
//! People write scripts in word processors and on all kinds of keyboards, so the parser also takes
//! curly quotes, dashes, decimal commas and full-width characters.
//!
//! This crate leaves out what a line does. Whether a server exists, or whether the protocol has a
//! rule, is for the simulator to say.

#![warn(missing_docs)]

mod command;
mod condition;
mod decode;
pub mod editing;
mod error;
mod names;
mod parse;
mod print;
mod question;
mod statement;
mod units;
mod windows_1252;

pub use command::{Command, Fence, Text};
pub use condition::{ClientFact, Condition, Fact, ProposalNumber, ServerFact};
pub use decode::decode;
pub use error::{Error, ErrorKind};
pub use names::*;
pub use parse::{
    Line, Place, completions, lines, parse, parse_command, parse_submission, same_name, step_count,
    title_of, with_seed,
};
pub use print::InQuotes;
pub use question::{Question, Topic};
pub use statement::*;
pub use units::{Decimal, Duration, Micros, Range};

/// The newest version of the language that this release reads, and the one it writes.
pub const FORMAT: u64 = 1;
/// The size of a cluster whose script has no `servers` line.
pub const DEFAULT_SERVERS: u8 = 5;
/// The protocol of a script that has no `protocol` line.
pub const DEFAULT_PROTOCOL: Protocol = Protocol::Raft;
/// The highest number that a server can have.
pub const MAX_SERVERS: u8 = 15;
/// The highest number that a client can have.
pub const MAX_CLIENTS: u8 = 64;
/// The highest index at which a `state` line's snapshot can end.
pub const MAX_SNAPSHOT_INDEX: u64 = 100_000;
/// The highest round of Paxos that a script can choose, which leaves room for the retries.
pub const MAX_ROUND: u32 = 1_000_000_000;
/// The size of the largest script that is read.
pub const MAX_BYTES: usize = 8_000_000;
