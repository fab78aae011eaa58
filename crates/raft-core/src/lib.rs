//! One Raft server, as in Figure 2 of Ongaro and Ousterhout's "In Search of an Understandable
//! Consensus Algorithm". Section numbers (§) are that paper's.
//!
//! A [`Server`] has no clock, disk or network. Its host tells it what happened (a timer fired, a
//! message arrived, a command was proposed) and gets back a list of [`Output`]s to carry out *in
//! order*: a write always comes before the message that relies on it. Each decision is among them,
//! as an [`Event`] with the numbers that were compared.
//!
//! | Figure 2 | here |
//! |---|---|
//! | State | `state.rs` |
//! | RequestVote and AppendEntries: arguments and results | `message.rs` |
//! | Rules for All Servers | `server.rs` |
//! | Rules for Candidates; RequestVote receiver | `election.rs` |
//! | AppendEntries receiver | `follower.rs` |
//! | Rules for Leaders | `leader.rs` |
//!
//! Each extension has a file in `extensions/`: the no-op, reads by ReadIndex or by lease, Pre-Vote,
//! stickiness, CheckQuorum, transfer, snapshots, membership, giving up on a newcomer, stop-and-wait,
//! pipelining, fast backtracking and rejecting duplicates. They are off until the host sets
//! [`Options`] or [`Variations`], or calls for one. Left out: client sessions, which belong to the
//! state machine, and snapshots in several parts.
//!
//! # Three servers, with a queue for a network
//!
//! ```
//! use raft_core::{Configuration, Output, Persistent, Server, ServerId, Timer};
//! use std::collections::VecDeque;
//!
//! type Command = &'static str;
//!
//! /// Delivers what `first` asked to send, and the answers; returns what was applied.
//! fn settle(
//!     servers: &mut [Server<Command>],
//!     first: ServerId,
//!     outputs: Vec<Output<Command>>,
//! ) -> Vec<(ServerId, Command)> {
//!     let mut applied = Vec::new();
//!     let mut todo: VecDeque<_> = outputs.into_iter().map(|output| (first, output)).collect();
//!     while let Some((from, output)) = todo.pop_front() {
//!         match output {
//!             Output::Send { to, message } => {
//!                 let mut answers = Vec::new();
//!                 servers[to.slot()].receive(from, &message, &mut answers);
//!                 todo.extend(answers.into_iter().map(|output| (to, output)));
//!             }
//!             Output::Apply { entry, .. } => applied.extend(entry.command().map(|it| (from, *it))),
//!             _ => {} // A real host also writes to its disk and sets its timer.
//!         }
//!     }
//!     applied
//! }
//!
//! let disk = Persistent::new(Configuration::of_size(3));
//! let mut servers: Vec<_> = ServerId::all(3).map(|id| Server::new(id, disk.clone())).collect();
//! let s1 = ServerId(1);
//!
//! let mut outputs = Vec::new();
//! servers[0].timeout(Timer::Election, &mut outputs);
//! settle(&mut servers, s1, outputs);
//! assert!(servers[0].is_leader());
//!
//! let mut outputs = Vec::new();
//! servers[0].propose("hello", &mut outputs).unwrap();
//! assert_eq!(settle(&mut servers, s1, outputs), [(s1, "hello")]);
//! ```

#![warn(missing_docs)]

mod election;
mod event;
mod extensions;
mod follower;
mod leader;
mod log;
mod message;
mod options;
mod quorum;
mod server;
mod state;
mod variations;

pub use event::{AppendRefusal, Event, Occasion, StepDown, VoteRefusal};
pub use extensions::{Hint, Laggard, Placed, Snapshot};
pub use leader::Declined;
pub use log::{Content, Entry, Index, Log, LogEnd, Term};
pub use message::{
    AppendEntries, AppendOutcome, AppendReply, InstallSnapshot, Message, RequestVote, VoteReply,
};
pub use options::{Options, Safeguard, Safeguards};
pub use quorum::{Configuration, ServerId, ServerSet, majority};
pub use server::{Output, Server, Timer};
pub use state::{Leadership, Persistent, Progress, Role, Write};
pub use variations::{Time, Variations};
