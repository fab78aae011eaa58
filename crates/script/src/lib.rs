//! The script language: text to [`Statement`]s with [`parse`], and back with `Display`.
//! `docs/scripts.md` describes it for users.

mod command;
mod decode;
pub mod editing;
mod error;
mod names;
mod parse;
mod print;
mod question;
mod statement;
mod units;

pub use command::{Command, Fence, Text};
pub use decode::decode;
pub use error::{Error, ErrorKind};
pub use names::*;
pub use parse::{
    Line, Place, completions, lines, parse, parse_command, parse_submission, same_name, with_seed,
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
pub const MAX_SERVERS: u8 = 15;
pub const MAX_CLIENTS: u8 = 64;
/// Of a script.
pub const MAX_BYTES: usize = 8_000_000;
