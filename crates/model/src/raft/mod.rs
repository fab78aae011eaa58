//! Three servers of `raft-core`, on a network that loses, reorders and duplicates.
//!
//! A server is deterministic, and within the bounds it has finitely many states. So the core is run
//! once on every input in every state (`node.rs`, `table.rs`), and the search of the cluster
//! (`cluster.rs`) looks the answers up. What the reductions rely on is computed from those answers,
//! and not taken from what Raft ought to do.

mod cluster;
mod node;
mod properties;
mod table;

pub use cluster::{Cluster, Raft, Step};
pub use node::{Input, Node, Visible};

use raft_core::{Index, Safeguard, Term};

/// Crashes, heartbeats, losses and copies have no bound.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// No election starts a later term.
    pub terms: Term,
    /// How many commands are proposed, by all leaders together.
    pub entries: Index,
    /// Most entries in one AppendEntries.
    pub batch: usize,
    pub disabled: Option<Safeguard>,
}

impl Bounds {
    pub fn new(terms: Term, entries: Index) -> Self {
        Self { terms, entries, batch: 64, disabled: None }
    }
}
