//! The links between servers, and between servers and clients. Clients have none to each other.

use crate::random::Stream;
use raft_core::{ServerId, ServerSet};
use raftlab_run::{ClientId, Links, Node};
use raftlab_script::{Micros, Range};
use std::collections::BTreeSet;

/// Number 0 stands for whoever joins later. A `*` or a partition reaches its links too, and a
/// newcomer's links start as copies of them.
const FUTURE_SERVER: Node = Node::Server(ServerId(0));
const FUTURE_CLIENT: Node = Node::Client(ClientId(0));

/// One direction between two nodes.
#[derive(Clone)]
pub(crate) struct Link {
    cut: bool,
    /// The latency, if it is not the network's usual one.
    latency: Option<Range>,
    /// The latest time at which any message on this link is due.
    last_arrival: Micros,
    random: Stream,
}

impl Link {
    pub fn set_cut(&mut self, cut: bool) {
        self.cut = cut;
    }

    pub fn set_latency(&mut self, latency: Range) {
        self.latency = Some(latency);
    }

    pub(super) fn is_cut(&self) -> bool {
        self.cut
    }

    /// Draws whether something of this likelihood happens to a message.
    pub(super) fn chance(&mut self, parts_per_million: u32) -> bool {
        self.random.chance(parts_per_million)
    }

    /// Draws the time at which a message that leaves `now` arrives.
    pub(super) fn arrival(&mut self, now: Micros, usual_latency: Range, fifo: bool) -> Micros {
        let arrival = now + self.random.within(self.latency.unwrap_or(usual_latency));
        self.last_arrival = self.last_arrival.max(arrival);
        if fifo { self.last_arrival } else { arrival }
    }
}

/// A table of links, by the number of the sender and then of the receiver.
type Grid = Vec<Vec<Link>>;

/// Every link of the network.
#[derive(Clone)]
pub(super) struct LinkTable {
    seed: u64,
    servers: ServerSet,
    clients: BTreeSet<ClientId>,
    server_to_server: Grid,
    client_to_server: Grid,
    server_to_client: Grid,
}

impl LinkTable {
    pub fn new(seed: u64) -> Self {
        let random = Stream::for_link(seed, FUTURE_SERVER, FUTURE_SERVER);
        let grid = vec![vec![Link { cut: false, latency: None, last_arrival: 0, random }]];
        Self {
            seed,
            servers: ServerSet::default(),
            clients: BTreeSet::new(),
            server_to_server: grid.clone(),
            client_to_server: grid.clone(),
            server_to_client: grid,
        }
    }

    pub fn servers(&self) -> ServerSet {
        self.servers
    }

    /// Links a new node to all others.
    pub fn add(&mut self, node: Node) {
        match node {
            Node::Server(id) => {
                self.servers.insert(id);
                add_receiver(&mut self.server_to_server, id.0);
                add_receiver(&mut self.client_to_server, id.0);
                copy_first_to(&mut self.server_to_server, id.0);
                copy_first_to(&mut self.server_to_client, id.0);
            }
            Node::Client(id) => {
                self.clients.insert(id);
                add_receiver(&mut self.server_to_client, id.0);
                copy_first_to(&mut self.client_to_server, id.0);
            }
        }
        for other in self.nodes() {
            if has_link(node, other) {
                self.get_mut(node, other).random = Stream::for_link(self.seed, node, other);
                self.get_mut(other, node).random = Stream::for_link(self.seed, other, node);
            }
        }
    }

    fn nodes(&self) -> Vec<Node> {
        let clients = self.clients.iter().copied().map(Node::from);
        self.servers.iter().map(Node::from).chain(clients).collect()
    }

    fn get(&self, from: Node, to: Node) -> &Link {
        let grid = match (from, to) {
            (Node::Server(_), Node::Server(_)) => &self.server_to_server,
            (Node::Server(_), Node::Client(_)) => &self.server_to_client,
            (Node::Client(_), _) => &self.client_to_server,
        };
        &grid[number(from)][number(to)]
    }

    pub fn get_mut(&mut self, from: Node, to: Node) -> &mut Link {
        let grid = match (from, to) {
            (Node::Server(_), Node::Server(_)) => &mut self.server_to_server,
            (Node::Server(_), Node::Client(_)) => &mut self.server_to_client,
            (Node::Client(_), _) => &mut self.client_to_server,
        };
        &mut grid[number(from)][number(to)]
    }

    /// A server is never cut off from itself.
    pub fn is_cut(&self, from: Node, to: Node) -> bool {
        self.get(from, to).cut && from != to
    }

    pub fn change_each(&mut self, mut change: impl FnMut(Node, Node, &mut Link)) {
        let mut nodes = self.nodes();
        nodes.extend([FUTURE_SERVER, FUTURE_CLIENT]);
        for &from in &nodes {
            for &to in nodes.iter().filter(|&&to| has_link(from, to)) {
                change(from, to, self.get_mut(from, to));
            }
        }
    }

    /// The cuts and the special latencies.
    pub fn describe(&self) -> Links {
        let mut links = Links::default();
        for server in self.servers.iter() {
            for peer in self.servers.iter() {
                let link = self.get(server.into(), peer.into());
                if link.cut && server != peer {
                    links.cuts.insert((server.into(), peer.into()));
                }
                if let Some(latency) = link.latency {
                    links.special_latencies.insert((server, peer), latency);
                }
            }
            for &client in &self.clients {
                let both_ways = [(server.into(), client.into()), (client.into(), server.into())];
                links
                    .cuts
                    .extend(both_ways.into_iter().filter(|&(from, to)| self.is_cut(from, to)));
            }
        }
        links
    }
}

fn has_link(from: Node, to: Node) -> bool {
    from.server().is_some() || to.server().is_some()
}

fn number(node: Node) -> usize {
    match node {
        Node::Server(id) => id.0.into(),
        Node::Client(id) => id.0.into(),
    }
}

fn add_receiver(grid: &mut Grid, number: u8) {
    for row in grid {
        copy_first_to(row, number);
    }
}

/// Copies the item of the future node to a newcomer's place, and makes room there if need be.
fn copy_first_to<T: Clone>(items: &mut Vec<T>, number: u8) {
    let place = usize::from(number);
    let first = items[0].clone();
    items.resize(items.len().max(place + 1), first.clone());
    items[place] = first;
}
