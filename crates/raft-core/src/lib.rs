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
//! Left out: snapshots, membership changes, client sessions and every optimisation.
//!
//! # Three servers, with a queue for a network
//!
//! ```
//! use raft_core::{Output, Persistent, Server, ServerId};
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
//!             Output::Apply { entry, .. } => applied.push((from, entry.command)),
//!             _ => {} // A real host also writes to its disk and sets its timer.
//!         }
//!     }
//!     applied
//! }
//!
//! let mut servers: Vec<_> =
//!     ServerId::all(3).map(|id| Server::new(id, 3, Persistent::default())).collect();
//! let s1 = ServerId(1);
//!
//! let mut outputs = Vec::new();
//! servers[0].election_timeout(&mut outputs);
//! settle(&mut servers, s1, outputs);
//! assert!(servers[0].is_leader());
//!
//! let mut outputs = Vec::new();
//! servers[0].propose("hello", &mut outputs).unwrap();
//! assert_eq!(settle(&mut servers, s1, outputs), [(s1, "hello")]);
//! ```

mod election;
mod event;
mod follower;
mod leader;
mod log;
mod message;
mod quorum;
mod server;
mod state;

pub use event::{AppendRefusal, Event, StepDown, VoteRefusal};
pub use leader::NotLeader;
pub use log::{Entry, Index, Log, LogEnd, Term};
pub use message::{AppendEntries, AppendOutcome, AppendReply, Message, RequestVote, VoteReply};
pub use quorum::{ServerId, ServerSet, majority};
pub use server::{Output, Server, Timer};
pub use state::{Persistent, Progress, Role, Write};
