//! Three servers of `paxos-core` in Basic Paxos, on a network that loses, reorders and duplicates.
//!
//! A message stays in the network once sent, and may arrive at any time, any number of times, or
//! never. A message is taken out only once it can have no effect any more: an answer to a phase that
//! is over, which relies on no number being used twice, and news that its receiver has on disk.

use paxos_core::{
    Ballot, Event, Message, Options, Output, Persistent, Role, Safeguard, Server, ServerId, Write,
};
use stateright::{Model, Property};
use std::hash::{DefaultHasher, Hash, Hasher};

const SIZE: u8 = 3;

/// Crashes, losses and copies have no bound.
#[derive(Clone, Copy, Debug)]
pub struct Paxos {
    /// How many proposal numbers are used, by all servers together.
    pub proposals: u8,
    pub options: Options,
}

/// Each server proposes its own number as its value.
type Value = ServerId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// For the first time or again: a retry does the same.
    Propose(ServerId),
    /// A crash and a restart. To stay down is to be given no input.
    Restart(ServerId),
    Receive {
        from: ServerId,
        to: ServerId,
        message: Message<Value>,
    },
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Cluster {
    servers: [Server<Value>; SIZE as usize],
    /// Each message as its arrival, in the order of their hashes.
    network: Vec<Step>,
    /// In order, as is the next.
    used: Vec<Ballot>,
    /// Every acceptance there has been, with the acceptor last.
    acceptances: Vec<(Ballot, Option<Value>, ServerId)>,
    /// A server's writes have not added up to its state, so a crash would lose something.
    unwritten: bool,
}

fn hash_of(step: &Step) -> u64 {
    let mut hasher = DefaultHasher::new();
    step.hash(&mut hasher);
    hasher.finish()
}

impl Cluster {
    fn server(&self, id: ServerId) -> &Server<Value> {
        &self.servers[usize::from(id) - 1]
    }

    /// Each proposal that a majority has at some time accepted.
    fn chosen(&self) -> impl Iterator<Item = (Ballot, Option<Value>)> {
        let proposals = self.acceptances.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        proposals.filter(|all| all.len() > usize::from(SIZE / 2)).map(|all| (all[0].0, all[0].1))
    }

    fn learned(&self) -> impl Iterator<Item = Option<Value>> {
        self.servers.iter().filter_map(|it| Some(it.persistent().chosen(1)?.value))
    }

    fn is_awaited(&self, step: &Step) -> bool {
        let Step::Receive { to, message, .. } = step else { return true };
        let disk = self.server(*to).persistent();
        let raises_round = message.ballot().round > disk.round();
        match (message, self.server(*to).role()) {
            (Message::Refusal { .. }, _) => raises_round,
            (Message::Commit { .. }, _) => raises_round || disk.chosen(1).is_none(),
            (Message::Promise { ballot, .. }, Role::Preparing(attempt)) => {
                attempt.ballot == *ballot
            }
            (Message::Accepted { ballot, .. }, Role::Offering(own, _)) => own == ballot,
            (Message::Promise { .. } | Message::Accepted { .. }, _) => false,
            _ => true,
        }
    }

    fn carry_out(
        &mut self,
        id: ServerId,
        mut disk: Persistent<Value>,
        outputs: Vec<Output<Value>>,
    ) {
        let mut numbered = false;
        for output in outputs {
            match output {
                Output::Persist(write) => {
                    if let Write::Accept(_, proposal) = &write {
                        self.acceptances.push((proposal.ballot, proposal.value, id));
                    }
                    disk.apply(write);
                }
                Output::Send { to, message } => {
                    self.network.push(Step::Receive { from: id, to, message })
                }
                Output::Event(Event::Queued { .. }) => numbered = true,
                _ => {}
            }
        }
        self.used.extend(self.server(id).ballot().filter(|_| numbered));
        self.used.sort();
        self.unwritten |= disk != *self.server(id).persistent();
        self.acceptances.sort();
        self.acceptances.dedup();
        let mut network = std::mem::take(&mut self.network);
        network.retain(|step| self.is_awaited(step));
        network.sort_by_cached_key(hash_of);
        network.dedup();
        self.network = network;
    }
}

impl Paxos {
    fn start(&self, id: ServerId, disk: Persistent<Value>) -> Server<Value> {
        Server::start(id, SIZE, self.options, disk, &mut Vec::new())
    }
}

impl Model for Paxos {
    type State = Cluster;
    type Action = Step;

    fn init_states(&self) -> Vec<Cluster> {
        vec![Cluster {
            servers: [1, 2, 3].map(|id| self.start(id, Persistent::default())),
            network: Vec::new(),
            used: Vec::new(),
            acceptances: Vec::new(),
            unwritten: false,
        }]
    }

    fn actions(&self, cluster: &Cluster, steps: &mut Vec<Step>) {
        if cluster.used.len() < self.proposals.into() {
            steps.extend((1..=SIZE).map(Step::Propose));
        }
        steps.extend((1..=SIZE).map(Step::Restart));
        steps.extend(cluster.network.iter().cloned());
    }

    fn next_state(&self, before: &Cluster, step: Step) -> Option<Cluster> {
        let (Step::Propose(id) | Step::Restart(id) | Step::Receive { to: id, .. }) = step;
        let mut server = before.server(id).clone();
        let (mut disk, mut outputs) = (server.persistent().clone(), Vec::new());
        match step {
            Step::Propose(_) => server.propose(id, &mut outputs).ok()?,
            Step::Restart(_) => {
                if !self.options.has(Safeguard::PersistPromise) {
                    disk.forget_promises();
                }
                server = self.start(id, disk.clone());
            }
            Step::Receive { from, message, .. } => server.receive(from, &message, &mut outputs),
        }
        // Most arrivals are repeats, which this spares the copy.
        let is_old = |output: &Output<Value>| {
            let Output::Send { to, message } = output else { return true };
            let step = Step::Receive { from: id, to: *to, message: message.clone() };
            !before.is_awaited(&step) || before.network.contains(&step)
        };
        if server == *before.server(id) && outputs.iter().all(is_old) {
            return None;
        }
        let mut after = before.clone();
        after.servers[usize::from(id) - 1] = server;
        after.carry_out(id, disk, outputs);
        Some(after)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        vec![
            Property::always("agreement", |_, it: &Cluster| {
                it.chosen().all(|(_, value)| it.chosen().all(|(_, other)| value == other))
            }),
            Property::always("only a proposed value is chosen", |_, it: &Cluster| {
                it.chosen().all(|(_, value)| it.used.iter().any(|by| Some(by.server) == value))
            }),
            Property::always("only a chosen value is learned", |_, it: &Cluster| {
                it.learned().all(|learned| it.chosen().any(|(_, value)| value == learned))
            }),
            Property::always("no number is used twice", |_, it: &Cluster| {
                it.used.windows(2).all(|pair| pair[0] != pair[1])
            }),
            Property::always("all is written", |_, it: &Cluster| !it.unwritten),
            Property::sometimes("every server learning", |_, it: &Cluster| {
                it.learned().count() == usize::from(SIZE)
            }),
            Property::sometimes("an adopted value chosen", |_, it: &Cluster| {
                it.chosen().any(|(ballot, value)| value != Some(ballot.server))
            }),
        ]
    }
}
