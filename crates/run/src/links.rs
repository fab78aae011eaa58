//! The state of the network.

use crate::Node;
use raft_core::ServerId;
use raftlab_script::Range;
use std::collections::{BTreeMap, BTreeSet};

/// The links between nodes. Each direction is a link of its own.
#[derive(Clone, Debug, Default)]
pub struct Links {
    /// The links that carry nothing, each from the sender to the receiver.
    pub cuts: BTreeSet<(Node, Node)>,
    /// How long a message usually takes, if that is known.
    pub latency: Option<Range>,
    /// The links between servers that have a latency of their own.
    pub special_latencies: BTreeMap<(ServerId, ServerId), Range>,
    /// The share of messages that are lost at random, in parts per million.
    pub loss: u32,
}

impl Links {
    /// Whether messages from one node to the other are lost.
    pub fn is_cut(&self, from: impl Into<Node>, to: impl Into<Node>) -> bool {
        self.cuts.contains(&(from.into(), to.into()))
    }

    /// How long a message and its answer take together, if that is known.
    pub fn round_trip(&self, a: ServerId, b: ServerId) -> Option<Range> {
        let one_way = |from, to| self.special_latencies.get(&(from, to)).copied().or(self.latency);
        let there = one_way(a, b)?;
        let back = one_way(b, a)?;
        Some(Range { min: there.min + back.min, max: there.max + back.max })
    }
}
