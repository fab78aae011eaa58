//! The seam between running a cluster and showing it.
//!
//! Whatever produces a run, such as the simulator, implements [`Run`]. Whatever draws or explains
//! a run reads only the types of this crate, and so works with every producer.
//!
//! A run is a sequence of events, and a *position* counts how many of them have happened. The run
//! has a cursor that can be stepped and sought. The [`Frame`] at the cursor holds the state of the
//! cluster, and the latest event: one [`Cause`] and its [`Effect`]s.
//!
//! | to learn about | read |
//! |---|---|
//! | The cursor, and what only a simulation can do | [`Run`], [`Live`], [`WhatIf`] |
//! | The cluster at one moment | [`Frame`], [`Server`], [`Client`], [`Links`] |
//! | What just happened | [`Cause`], [`Effect`], [`Violation`] |
//! | What travels between nodes | [`Envelope`], [`Message`], [`Request`] |
//! | The state that a cluster began with | [`Start`] |
//! | Terms and ballots | [`Epoch`] |
//! | The rules, settings and panels of each protocol | [`protocol`] |
//! | The names, lines and messages of another implementation's trace | [`Traced`] |
//! | The simplest run, a list of frames | [`Recording`] |
//!
//! A frame borrows whatever can grow long, so making one costs the same for a log of any length.
//!
//! A producer need not know everything. An entry's command ([`Payload`]), a timer
//! ([`Server::election_timer`]), a state machine ([`Server::store`]), the cause of an event
//! ([`Cause::Unknown`]) and the reason for a decision ([`Effect::Observed`]) may all be unknown.
//!
//! This crate leaves out all that decides what happens next, and all wording and layout.

#![warn(missing_docs)]

mod client;
mod epoch;
mod event;
mod frame;
mod in_flight;
mod links;
mod message;
mod note;
mod partition;
mod pile;
pub mod protocol;
mod recording;
mod request;
mod run;
mod safety;
mod server;
mod settings;
mod start;
mod store;
mod target;
mod traced;

pub use client::{Call, Client, Operation, Watch};
pub use epoch::Epoch;
pub use event::{Alarm, Cause, ClientEvent, Effect, Fate, Loss, Observation, Topic};
pub use frame::{Counts, Frame, Instant};
pub use in_flight::InFlight;
pub use links::{Cuts, Links};
pub use message::{ClientId, Envelope, Message, Node, PaxosMessage, RaftMessage, SnapshotData};
pub use note::Note;
pub use pile::Pile;
pub use protocol::{Panel, describe};
pub use recording::Recording;
pub use request::{Answer, Outcome, Payload, Proposal, Request, Ticket, Unserved, Value};
pub use run::{
    Comparison, Delivery, EpochChange, Flow, Live, Moment, Parting, Run, TrialElection, Upcoming,
    WhatIf,
};
pub use safety::{Chosen, Culprit, Evidence, Verdict, Violation};
pub use server::{LogEntry, PaxosState, Progress, ProtocolState, RaftState, Role, Server};
pub use settings::Settings;
pub use start::Start;
pub use store::{Store, StoredKey};
pub use target::Target;
pub use traced::{Rpc, SourceLine, Traced, TracedCluster, TracedMessage, TracedReply};
