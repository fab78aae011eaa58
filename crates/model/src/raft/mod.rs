//! Three servers of `raft-core`, on a network that loses, reorders and duplicates.
//!
//! A server is deterministic, and within the bounds it has finitely many states. So the core is run
//! once on every input in every state (`node.rs`), and the answers go into a table (`table.rs`). The
//! search of the cluster (`cluster.rs`) then only looks answers up, and checks `properties.rs`.
//!
//! The search skips states that cannot differ from others in any way that matters. What it relies on
//! for that is computed from the table, and is not assumed from what Raft ought to do, so a bug in
//! the core cannot hide behind it.

mod cluster;
mod input_id;
mod node;
mod numbering;
mod properties;
mod table;

pub use cluster::{Cluster, Raft, Step};
pub use node::{Input, Node, Visible};

use raft_core::{Index, Options, Safeguard, Term};

/// What makes the model finite. It puts no bound on crashes, heartbeats, losses or duplicates.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The last term in which a server may stand for election.
    pub terms: Term,
    /// How many commands are proposed, by all leaders together.
    pub entries: Index,
    /// The most entries in one AppendEntries.
    pub batch: usize,
    /// A safety rule to switch off.
    pub disabled: Option<Safeguard>,
}

impl Bounds {
    /// These bounds, with the usual batch size and every safety rule on.
    pub fn new(terms: Term, entries: Index) -> Self {
        Self { terms, entries, batch: Options::default().batch, disabled: None }
    }
}
