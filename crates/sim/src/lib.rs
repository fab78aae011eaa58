//! A deterministic simulator: a run is a pure function of its script.
//!
//! A [`World`] is the cluster at one instant. A [`Sim`] is a script with a cursor in it, and the
//! world at that cursor. It implements [`Run`], which is all that drawing and explaining see of it.
//!
//! ```
//! let mut sim = raftlab_sim::Sim::load("servers 3\nrun until leader")?;
//! sim.inject("crash leader\nrun until leader")?;
//! assert_eq!(sim.world().hosts().iter().filter(|host| host.is_running()).count(), 2);
//! # Ok::<(), raftlab_script::Error>(())
//! ```

pub mod agreement;
pub mod checker;
mod client;
mod flight;

mod history;
mod host;
pub mod linearizability;
mod machine;
mod meaning;

mod network;

mod questions;
mod random;
mod refusal;
mod replica;
mod seam;
mod settings;
mod sides;
mod staging;
mod stats;
mod trace;
pub mod view;
mod world;

pub use client::{Call, Client, Heard, Watch};
pub use history::{Loading, Sim};
pub use host::Host;
pub use machine::{Lease, Machine, Store};
pub use meaning::name_of;
pub use network::Network;
pub use raftlab_run::{
    Alarm, Answer, Cause, ClientEvent, ClientId, Delivery, Effect, Envelope, Epoch, Fate, Flow,
    Loss, Message, Moment, Node, Outcome, Parting, PaxosMessage, Payload, Pile, Proposal,
    RaftMessage, Request, Run, Settings, Ticket, Upcoming, Value,
};
pub use replica::{PaxosReplica, PaxosServer};
pub use sides::Comparison;
pub use stats::Stats;
pub use trace::trace;
pub use world::World;

use raftlab_run::SnapshotData;

pub type Content = raft_core::Content<Payload>;
pub type Entry = raft_core::Entry<Payload>;
pub type Server = raft_core::Server<Payload, SnapshotData>;
type Write = raft_core::Write<Payload, SnapshotData>;
