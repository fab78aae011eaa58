//! The links between servers, and between servers and clients, and their faults.

use crate::random::Stream;
use crate::{ClientId, Loss, Node};
use raft_core::{ServerId, ServerSet};
use raftlab_run::Links;
use raftlab_script::{Micros, Range};
use std::collections::BTreeSet;

/// These two stand for whoever joins later. A `*` or a partition reaches their links too, and a
/// newcomer's links start as copies of them.
const FUTURE_SERVER: Node = Node::Server(ServerId(0));
const FUTURE_CLIENT: Node = Node::Client(ClientId(0));

#[derive(Clone)]
pub struct Network {
    pub latency: Range,
    /// In parts per million, as is `duplication`.
    pub loss: u32,
    pub duplication: u32,
    pub fifo: bool,
    seed: u64,
    servers: ServerSet,
    clients: BTreeSet<ClientId>,
    /// By the number of the sender, then of the receiver.
    between_servers: Vec<Vec<Link>>,
    /// By the number of the client, then of the server: towards the server, and back.
    with_clients: Vec<Vec<[Link; 2]>>,
}

/// One direction.
#[derive(Clone)]
pub(crate) struct Link {
    pub cut: bool,
    pub latency: Option<Range>,
    last_arrival: Micros,
    random: Stream,
}

impl Network {
    /// With nobody on it yet.
    pub(crate) fn new(seed: u64) -> Self {
        let link = Link {
            cut: false,
            latency: None,
            last_arrival: 0,
            random: Stream::for_link(seed, FUTURE_SERVER, FUTURE_SERVER),
        };
        Self {
            latency: Range { min: 10_000, max: 15_000 },
            loss: 0,
            duplication: 0,
            fifo: false,
            seed,
            servers: ServerSet::default(),
            clients: BTreeSet::new(),
            between_servers: vec![vec![link.clone()]],
            with_clients: vec![vec![[link.clone(), link]]],
        }
    }

    pub(crate) fn add(&mut self, node: Node) {
        fn copy_first<T: Clone>(row: &mut Vec<T>, number: u8) {
            let (at, first) = (usize::from(number), row[0].clone());
            row.resize(row.len().max(at + 1), first.clone());
            row[at] = first;
        }
        match node {
            Node::Server(id) => {
                self.servers.insert(id);
                self.between_servers.iter_mut().for_each(|row| copy_first(row, id.0));
                copy_first(&mut self.between_servers, id.0);
                self.with_clients.iter_mut().for_each(|row| copy_first(row, id.0));
            }
            Node::Client(id) => {
                self.clients.insert(id);
                copy_first(&mut self.with_clients, id.0);
            }
        }
        for other in self.nodes().collect::<Vec<_>>() {
            for (from, to) in [(node, other), (other, node)].into_iter().filter(has_server) {
                self.link(from, to).random = Stream::for_link(self.seed, from, to);
            }
        }
    }

    pub fn servers(&self) -> ServerSet {
        self.servers
    }

    /// The servers, then the clients.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + Clone {
        self.servers.iter().map(Node::from).chain(self.clients.iter().copied().map(Node::from))
    }

    pub(crate) fn link(&mut self, from: Node, to: Node) -> &mut Link {
        match Place::of(from, to) {
            Place::Servers(from, to) => &mut self.between_servers[from][to],
            Place::Client(client, server, way) => &mut self.with_clients[client][server][way],
        }
    }

    /// How long a message and its answer take together.
    pub fn round_trip(&self, a: ServerId, b: ServerId) -> Range {
        let way = |from: ServerId, to: ServerId| {
            let link = &self.between_servers[usize::from(from.0)][usize::from(to.0)];
            link.latency.unwrap_or(self.latency)
        };
        let (there, back) = (way(a, b), way(b, a));
        Range { min: there.min + back.min, max: there.max + back.max }
    }

    pub fn is_cut(&self, from: impl Into<Node>, to: impl Into<Node>) -> bool {
        match Place::of(from.into(), to.into()) {
            Place::Servers(from, to) => from != to && self.between_servers[from][to].cut,
            Place::Client(client, server, way) => self.with_clients[client][server][way].cut,
        }
    }

    /// Every link, in both directions.
    pub fn pairs(&self) -> impl Iterator<Item = (Node, Node)> {
        self.nodes().flat_map(|from| self.nodes().map(move |to| (from, to))).filter(can_link)
    }

    /// Changes every link, and those of whoever joins later.
    pub(crate) fn rewire(&mut self, mut change: impl FnMut(Node, Node, &mut Link)) {
        let nodes: Vec<_> = self.nodes().chain([FUTURE_SERVER, FUTURE_CLIENT]).collect();
        for (from, to) in nodes.iter().flat_map(|&from| nodes.iter().map(move |&to| (from, to))) {
            if from.server().is_some() || to.server().is_some() {
                change(from, to, self.link(from, to));
            }
        }
    }

    pub fn cuts(&self) -> impl Iterator<Item = (Node, Node)> {
        self.pairs().filter(|&(from, to)| self.is_cut(from, to))
    }

    /// The network as a frame shows it. This is asked at every event that is shown, so it reads the
    /// tables directly.
    pub(crate) fn links(&self) -> Links {
        let mut links = Links { latency: Some(self.latency), loss: self.loss, ..Links::default() };
        for from in self.servers.iter() {
            for to in self.servers.iter() {
                let link = &self.between_servers[usize::from(from.0)][usize::from(to.0)];
                links.cuts.extend((link.cut && from != to).then_some((from.into(), to.into())));
                links.special_latencies.extend(link.latency.map(|range| ((from, to), range)));
            }
            for &client in &self.clients {
                let [there, back] = &self.with_clients[usize::from(client.0)][usize::from(from.0)];
                links.cuts.extend(there.cut.then_some((client.into(), from.into())));
                links.cuts.extend(back.cut.then_some((from.into(), client.into())));
            }
        }
        links
    }

    /// Whether a message that leaves now is lost on the spot.
    pub(crate) fn loses(&mut self, from: Node, to: Node) -> Option<Loss> {
        let loss = self.loss;
        let link = self.link(from, to);
        if link.cut && from != to {
            Some(Loss::Cut)
        } else {
            link.random.chance(loss).then_some(Loss::Chance)
        }
    }

    pub(crate) fn duplicates(&mut self, from: Node, to: Node) -> bool {
        let duplication = self.duplication;
        duplication > 0 && self.link(from, to).random.chance(duplication)
    }

    /// When a message that leaves now arrives.
    pub(crate) fn arrival(&mut self, from: Node, to: Node, now: Micros) -> Micros {
        let (usual, fifo) = (self.latency, self.fifo);
        let link = self.link(from, to);
        let arrival = now + link.random.within(link.latency.unwrap_or(usual));
        link.last_arrival = link.last_arrival.max(arrival);
        if fifo { link.last_arrival } else { arrival }
    }
}

/// Clients have no link to each other. What a server of Basic Paxos sends to itself takes time and
/// can be lost, but no cut stops it.
pub(crate) fn can_link(ends: &(Node, Node)) -> bool {
    ends.0 != ends.1 && has_server(ends)
}

fn has_server((from, to): &(Node, Node)) -> bool {
    from.server().is_some() || to.server().is_some()
}

enum Place {
    Servers(usize, usize),
    Client(usize, usize, usize),
}

impl Place {
    fn of(from: Node, to: Node) -> Self {
        match (from, to) {
            (Node::Server(from), Node::Server(to)) => Self::Servers(from.0.into(), to.0.into()),
            (Node::Client(client), to) => {
                Self::Client(client.0.into(), to.server().map_or(0, |id| id.0.into()), 0)
            }
            (Node::Server(from), Node::Client(client)) => {
                Self::Client(client.0.into(), from.0.into(), 1)
            }
        }
    }
}
