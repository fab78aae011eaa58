//! A deterministic simulator for a Raft or Paxos cluster. A run is a pure function of its script.
//!
//! ```
//! use raftlab_script::Side;
//! use raftlab_sim::{Run, Sim};
//!
//! let mut sim = Sim::load("servers 3\nrun until leader")?;
//! sim.inject("crash leader\nrun until leader")?;
//! let frame = sim.frame(Side::Left);
//! assert_eq!(frame.servers_where(|server| server.is_running()).count(), 2);
//! # Ok::<(), raftlab_script::Error>(())
//! ```
//!
//! # A tour
//!
//! A [`Sim`] is a script with a cursor in it. It carries out lines, keeps checkpoints so that the
//! cursor can go back, and refuses scripts that would run for too long. It implements
//! [`Run`], which is all that drawing and explaining see of it.
//!
//! At the cursor is a [`World`], the cluster at one instant, or two worlds side by side. A world
//! only finds the next event and routes it. Its state belongs to its parts:
//!
//! | module | owns |
//! |---|---|
//! | `clock` | The time, the queue of alarms, and each server's own clock. |
//! | `network` | The links with their faults, and the messages in flight. |
//! | `host` | Each server's machine, with the service that answers clients from a key-value store. |
//! | `driver` | A protocol's core and its disk. There is one driver for each protocol. |
//! | `client` | The clients' queues, retries, watches and lease renewals. |
//! | [`checkers`] | The observers that say when a safety property breaks. |
//! | `journal` | The latest event's cause and effects, and the running totals. |
//!
//! To follow one message, start at `World::handle`. It takes the message from the network and gives
//! it to the receiver's [`Host`], whose driver calls the core. The core returns what it wants
//! written, sent and applied. The driver does each of those, and tells the checkers.
//!
//! A script's lines are read by `staging` (the set-up), `world::actions` (settings and actions) and
//! `conditions` (`expect` and `run until`). `meaning` refuses those that the protocol has no use
//! for. The results leave as a frame, as a [`view`] for JSON and JavaScript, or as a [`trace()`].
//!
//! # What it omits
//!
//! Servers compute and write to disk in no time, and a write is never torn. A link has a latency
//! but no bandwidth. Messages can be lost, repeated and reordered, but never corrupted, and no node
//! lies. Nothing here reads the real clock, and nothing here words or draws what happens.

#![warn(missing_docs)]

pub mod checkers;
mod client;
mod clock;
mod conditions;
mod driver;
mod environment;
mod history;
mod host;
mod journal;
mod machine;
mod meaning;
mod network;
mod random;
mod refusal;
mod seam;
mod sides;
mod staging;
mod stats;
mod trace;
pub mod view;
mod world;

pub use client::{Client, Clients, Watch};
pub use driver::RaftCore;
pub use history::{Loading, Sim};
pub use host::{Host, Hosts};
pub use machine::Store;
pub use meaning::name_of;
pub use network::Network;
pub use raftlab_run::Run;
pub use stats::Stats;
pub use trace::trace;
pub use world::World;
