//! Reads a recorded run of somebody else's Raft, and checks it against the paper.
//!
//! A [`Reader`] is fed the bytes of one or more files, in pieces of any size. It recognises the
//! [`Format`] by the content, and gives a [`Trace`]. That holds one [`Test`] for each cluster that
//! the files record: its [`Event`]s, which look alike whatever the format, and its [`Verdict`].
//!
//! ```
//! use raftlab_trace::{Rule, read};
//!
//! let trace = read("run.ndjson", br#"
//! {"ev":"send","id":1,"from":0,"to":2,"body":{"Term":5,"PrevLogIndex":0,"PrevLogTerm":0}}
//! {"ev":"send","id":2,"from":1,"to":2,"body":{"Term":5,"PrevLogIndex":0,"PrevLogTerm":0}}
//! "#).unwrap();
//! assert_eq!(trace.tests[0].verdict.findings[0].rule, Rule::ElectionSafety);
//! ```
//!
//! A false accusation is worse than a miss. The servers' threads write their lines in an order of
//! their own, so each check argues why its finding holds under every order that the trace allows.
//! `check/basis.rs` states what all of those arguments rest on.
//!
//! | file | job |
//! |---|---|
//! | `read/` | From bytes to events: encodings, formats, field names, several files and tests |
//! | `event.rs`, `trace.rs` | What was read, as plain data |
//! | `check/` | The rules, each with its proof |
//! | `rule.rs`, `verdict.rs` | What the checks found, and what they could not look at |
//! | `health.rs` | What explains a failing run that breaks no rule |
//! | `captions.rs` | One sentence for each event |
//! | `report.rs` | The result in sentences and as JSON |
//! | `replay/` | A test as a [`raftlab_run::Run`], with each server's state inferred |
//! | `tour/` | A few captioned steps through a finding or a summary, which a link can carry |
//! | `write.rs` | The other way: any [`raftlab_run::Run`] as a trace |
//!
//! Nothing here knows the simulator or opens a file. `docs/traces.md` describes the formats.

#![warn(missing_docs)]

mod captions;
mod check;
mod error;
mod event;
mod health;
mod read;
mod replay;
mod report;
mod rule;
mod tour;
mod trace;
mod verdict;
mod write;

pub use error::Error;
pub use event::{
    Append, Body, Call, Entry, Event, EventKind, Index, Line, LogEnd, Outcome, Phase, Reply,
    Report, Request, Role, State,
};
pub use health::{Health, Leadership, Symptom, SymptomKind};
pub use read::{Checking, MAX_BYTES, MAX_EVENTS, MAX_SERVERS, Reader, Unpacker, is_trace, read};
pub use replay::Replay;
pub use rule::Rule;
pub use tour::{Tour, TourStep};
pub use trace::{Format, Skip, Skipped, Test, Trace};
pub use verdict::{Finding, Kind, Need, Step, Unchecked, Verdict};
pub use write::{Detail, write_rpc};
