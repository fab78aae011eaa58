//! The state of the network.

use crate::{ClientId, Node};
use raft_core::{ServerId, ServerSet};
use raftlab_script::Range;
use std::collections::BTreeMap;

/// The links between nodes. Each direction is a link of its own.
#[derive(Clone, Debug, Default)]
pub struct Links {
    /// The links that carry nothing.
    pub cuts: Cuts,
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
        self.cuts.contains((from.into(), to.into()))
    }

    /// How long a message and its answer take together, if that is known.
    pub fn round_trip(&self, a: ServerId, b: ServerId) -> Option<Range> {
        let one_way = |from, to| self.special_latencies.get(&(from, to)).copied().or(self.latency);
        let there = one_way(a, b)?;
        let back = one_way(b, a)?;
        Some(Range { min: there.min + back.min, max: there.max + back.max })
    }
}

/// A set of links, each from a sender to a receiver. Clients have no links to each other.
///
/// A partition of a large cluster cuts a thousand links, and a frame is made for every event. So
/// these are rows of bits, which are much quicker to fill than a set of pairs.
#[derive(Clone, Debug, Default)]
pub struct Cuts {
    /// By a server's number, the servers that it cannot send to.
    between_servers: Vec<ServerSet>,
    /// By a client's number, the servers that it cannot send to.
    from_clients: Vec<ServerSet>,
    /// By a client's number, the servers that cannot send to it.
    to_clients: Vec<ServerSet>,
}

impl Cuts {
    /// Adds a link. A pair of clients is ignored.
    pub fn insert(&mut self, link: (Node, Node)) {
        let (rows, number, server) = match link {
            (Node::Server(from), Node::Server(to)) => (&mut self.between_servers, from.0, to),
            (Node::Client(from), Node::Server(to)) => (&mut self.from_clients, from.0, to),
            (Node::Server(from), Node::Client(to)) => (&mut self.to_clients, to.0, from),
            (Node::Client(_), Node::Client(_)) => return,
        };
        let row = usize::from(number);
        if rows.len() <= row {
            rows.resize(row + 1, ServerSet::default());
        }
        rows[row].insert(server);
    }

    /// Whether this link is in the set.
    pub fn contains(&self, link: (Node, Node)) -> bool {
        let (rows, number, server) = match link {
            (Node::Server(from), Node::Server(to)) => (&self.between_servers, from.0, to),
            (Node::Client(from), Node::Server(to)) => (&self.from_clients, from.0, to),
            (Node::Server(from), Node::Client(to)) => (&self.to_clients, to.0, from),
            (Node::Client(_), Node::Client(_)) => return false,
        };
        rows.get(usize::from(number)).is_some_and(|row| row.contains(server))
    }

    /// Whether no link is in the set.
    pub fn is_empty(&self) -> bool {
        // A row is made only when a link is added to it.
        self.between_servers.is_empty()
            && self.from_clients.is_empty()
            && self.to_clients.is_empty()
    }

    /// The links, ordered by sender and then by receiver.
    pub fn iter(&self) -> impl Iterator<Item = (Node, Node)> + use<> {
        let server = |number| Node::Server(ServerId(number));
        let client = |number| Node::Client(ClientId(number));
        let mut links = Vec::new();
        links.extend(members(&self.between_servers).map(|(from, to)| (server(from), to)));
        links.extend(members(&self.from_clients).map(|(from, to)| (client(from), to)));
        links.extend(members(&self.to_clients).map(|(to, from)| (from, client(to))));
        links.sort_unstable();
        links.into_iter()
    }
}

/// Each server in these rows, after the number of its row.
fn members(rows: &[ServerSet]) -> impl Iterator<Item = (u8, Node)> {
    let numbered = (0..=u8::MAX).zip(rows);
    numbered.flat_map(|(number, row)| row.iter().map(move |id| (number, id.into())))
}

impl Extend<(Node, Node)> for Cuts {
    fn extend<I: IntoIterator<Item = (Node, Node)>>(&mut self, links: I) {
        links.into_iter().for_each(|link| self.insert(link));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_hold_each_direction_of_each_kind_of_link() {
        let servers = [1, 2, 15].map(|number| Node::Server(ServerId(number)));
        let clients = [1, 2, 64].map(|number| Node::Client(ClientId(number)));
        let nodes = [servers, clients].concat();
        let pairs = nodes.iter().flat_map(|&from| nodes.iter().map(move |&to| (from, to)));
        let links: Vec<_> = pairs.filter(|(from, to)| from.min(to).server().is_some()).collect();

        assert!(Cuts::default().is_empty());
        for &link in &links {
            let mut cuts = Cuts::default();
            cuts.insert(link);
            assert!(!cuts.is_empty());
            assert!(links.iter().all(|&other| cuts.contains(other) == (other == link)), "{link:?}");
        }

        let mut all = Cuts::default();
        all.extend(links.iter().rev().copied());
        assert_eq!(all.iter().collect::<Vec<_>>(), links);
    }
}
