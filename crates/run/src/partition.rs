//! The parts into which cuts have split a cluster.

use crate::{Frame, Node};
use raft_core::ServerSet;

impl Frame<'_> {
    /// The groups of servers between which no message can pass either way, not even through a
    /// third server. They are in the order of their first servers. A whole cluster is one part.
    pub fn parts(&self) -> Vec<ServerSet> {
        let mut left = self.server_ids();
        if self.links.cuts.is_empty() {
            return vec![left];
        }
        let mut parts = Vec::new();
        while let Some(first) = left.iter().next() {
            let mut part = ServerSet::default();
            let mut found = ServerSet::from(first);
            while !found.is_empty() {
                part = part | found;
                left = left - found;
                found = left.iter().filter(|&id| !self.is_cut_off(id.into(), found)).collect();
            }
            parts.push(part);
        }
        parts
    }

    /// Whether a node's links to all of these servers are cut both ways.
    pub fn is_cut_off(&self, node: Node, from: ServerSet) -> bool {
        from.iter().all(|id| self.links.is_cut(node, id) && self.links.is_cut(id, node))
    }

    /// The servers to which a node's link works both ways. A server is among its own.
    pub fn linked_with(&self, node: Node) -> ServerSet {
        let is_cut = |id| self.links.is_cut(node, id) || self.links.is_cut(id, node);
        self.servers_where(|server| !is_cut(server.id))
    }
}
