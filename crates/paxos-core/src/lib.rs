//! One server of Basic Paxos, as in Lamport's "Paxos Made Simple", or of Multi-Paxos, as in Ongaro
//! and Ousterhout's "Paxos summary". Every server is proposer, acceptor and learner.
//!
//! A [`Server`] has no clock, disk or network. Its host tells it what happened (a timer fired, a
//! message arrived, a value was proposed) and gets back a list of [`Output`]s to carry out *in
//! order*: a write always comes before the message that relies on it. Each decision is among them,
//! as an [`Event`] with the numbers that were compared.
//!
//! A log is one instance of Paxos to each slot, and Basic Paxos is the log's first slot alone. So
//! all the [`Form`]s share their acceptor and their learner.
//!
//! | part | file |
//! |---|---|
//! | Proposal numbers and majorities | `ballot.rs` |
//! | What survives a crash, and what does not | `state.rs` |
//! | Acceptor: Prepare and Accept | `acceptor.rs` |
//! | Proposer: both phases for one slot | `proposer.rs` |
//! | A proposer that takes the wrong value, to show why it must not | `lowest_value.rs` |
//! | Learner: Commit, Success and the first unchosen slot | `learner.rs` |
//! | Multi-Paxos: one Prepare for all slots, recovery, heartbeats | `leader.rs` |
//!
//! Left out: changes of members, snapshots, several slots in one Accept or Success, and reads that
//! bypass the log.
//!
//! # A second proposer finds the first one's value
//!
//! ```
//! use paxos_core::{Options, Output, Persistent, Server};
//! use std::collections::VecDeque;
//!
//! /// Proposes, and delivers all messages until none is left.
//! fn propose(servers: &mut [Server<char>], first: u8, value: char) {
//!     let mut outputs = Vec::new();
//!     servers[usize::from(first) - 1].propose(value, &mut outputs).unwrap();
//!     let mut todo: VecDeque<_> = outputs.into_iter().map(|output| (first, output)).collect();
//!     while let Some((from, output)) = todo.pop_front() {
//!         // A real host also writes to its disk and sets its timer.
//!         if let Output::Send { to, message } = output {
//!             let mut answers = Vec::new();
//!             servers[usize::from(to) - 1].receive(from, &message, &mut answers);
//!             todo.extend(answers.into_iter().map(|output| (to, output)));
//!         }
//!     }
//! }
//!
//! let start = |id| Server::start(id, 3, Options::default(), Persistent::default(), &mut Vec::new());
//! let mut servers = [1, 2, 3].map(start);
//! propose(&mut servers, 1, 'X');
//! propose(&mut servers, 3, 'Y');
//! let accepted = servers[1].persistent().accepted(1).unwrap();
//! assert_eq!((accepted.ballot.to_string(), accepted.value), ("2.3".into(), Some('X')));
//! ```

#![warn(missing_docs)]

mod acceptor;
mod ballot;
mod event;
mod leader;
mod learner;
mod lowest_value;
mod message;
mod options;
mod proposer;
mod server;
mod slots;
mod state;

pub use ballot::{Ballot, ServerId, Voters};
pub use event::{Choice, Event, Source};
pub use message::Message;
pub use options::{Form, Options, Safeguard};
pub use server::{NotLeader, Output, Server, Timer};
pub use slots::{Slot, Slots};
pub use state::{Attempt, Leadership, Offer, Persistent, Proposal, Role, Write};
