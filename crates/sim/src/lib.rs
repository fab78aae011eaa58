//! A deterministic simulator: a run is a pure function of its script.
//!
//! A [`World`] is the cluster at one instant. A [`Sim`] is a script with a cursor in it, and the
//! world at that cursor.
//!
//! ```
//! let mut sim = raftlab_sim::Sim::load("servers 3\nrun until leader")?;
//! sim.inject("crash leader\nrun until leader")?;
//! assert_eq!(sim.world().hosts().iter().filter(|host| host.is_running()).count(), 2);
//! # Ok::<(), raftlab_script::Error>(())
//! ```

pub mod checker;
mod flight;
mod happening;
mod history;
mod host;
mod network;
mod random;
mod refusal;
mod staging;
mod store;
mod trace;
pub mod view;
mod world;

pub use flight::Envelope;
pub use happening::{Cause, Effect, Fate, Loss};
pub use history::{Flow, Moment, Sim, Upcoming};
pub use host::Host;
pub use network::Network;
pub use store::{Answer, Store};
pub use trace::trace;
pub use world::{Settings, World};

/// What a log entry carries. Only `state` lines make entries with no command.
pub type Payload = Option<std::rc::Rc<raftlab_script::Command>>;
pub type Entry = raft_core::Entry<Payload>;
pub type Message = raft_core::Message<Payload>;
