//! Three servers of `paxos-core` in Basic Paxos, on a network that loses, reorders and duplicates.
//!
//! A message stays in the network once sent, and may arrive at any time, any number of times, or
//! never. To keep the states few, two kinds of message are removed, because they can have no effect
//! any more. One is news that its receiver already has on disk. The other is an answer to a phase
//! that is over, which is sound only if no number is used twice, so that is checked too.

use paxos_core::{
    Ballot, Event, Message, Options, Output, Persistent, Proposal, Role, Safeguard, Server,
    ServerId, Slot, Write,
};
use stateright::{Model, Property};
use std::hash::{DefaultHasher, Hash, Hasher};

const CLUSTER_SIZE: u8 = 3;

/// The model of Basic Paxos. It puts no bound on crashes, losses or duplicates.
#[derive(Clone, Copy, Debug)]
pub struct Paxos {
    /// How many proposal numbers are used, by all servers together.
    pub proposals: u8,
    /// The variant of Paxos, and the safety rules that are off.
    pub options: Options,
}

/// Basic Paxos has only one slot.
const SLOT: Slot = 1;

/// Each server proposes its own id as its value.
type Value = ServerId;

/// One acceptor's acceptance of one proposal. Sorting puts those of the same proposal together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Acceptance {
    ballot: Ballot,
    value: Option<Value>,
    acceptor: ServerId,
}

/// One thing that can happen to the cluster.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The server proposes its value. A retry after a timeout would do just the same.
    Propose(ServerId),
    /// The server crashes and restarts. Staying down is the same as being given no step.
    Restart(ServerId),
    /// A message arrives, and also stays in the network.
    Receive {
        /// The sender.
        from: ServerId,
        /// The receiver.
        to: ServerId,
        /// What was sent.
        message: Message<Value>,
    },
}

/// One state of the model: the servers, the network, and what the properties must remember.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Cluster {
    servers: [Server<Value>; CLUSTER_SIZE as usize],
    /// Each message, as the step in which it arrives. They are sorted by their hashes.
    network: Vec<Step>,
    /// Every proposal number that has been used, sorted.
    used_ballots: Vec<Ballot>,
    /// Every acceptance that there has ever been, sorted.
    acceptances: Vec<Acceptance>,
    /// Whether a server's writes have ever failed to add up to its persistent state.
    has_unwritten_state: bool,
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
        let proposals =
            self.acceptances.chunk_by(|a, b| (a.ballot, a.value) == (b.ballot, b.value));
        let is_majority =
            |acceptances: &&[Acceptance]| acceptances.len() > usize::from(CLUSTER_SIZE / 2);
        proposals.filter(is_majority).map(|all| (all[0].ballot, all[0].value))
    }

    fn learned(&self) -> impl Iterator<Item = Option<Value>> {
        self.servers.iter().filter_map(|it| Some(it.persistent().chosen(SLOT)?.value))
    }

    /// Whether a message can still change its receiver, now or later.
    fn can_matter(&self, step: &Step) -> bool {
        let Step::Receive { to, message, .. } = step else { return true };
        let disk = self.server(*to).persistent();
        let raises_round = message.ballot().round > disk.round();
        match (message, self.server(*to).role()) {
            (Message::Refusal { .. }, _) => raises_round,
            (Message::Commit { .. }, _) => raises_round || disk.chosen(SLOT).is_none(),
            (Message::Promise { ballot, .. }, Role::Preparing(attempt)) => {
                attempt.ballot == *ballot
            }
            (Message::Accepted { ballot, .. }, Role::Offering(own, _)) => own == ballot,
            (Message::Promise { .. } | Message::Accepted { .. }, _) => false,
            _ => true,
        }
    }

    /// Does what a server has asked for. `disk` is its disk from before the step.
    fn carry_out(
        &mut self,
        id: ServerId,
        mut disk: Persistent<Value>,
        outputs: Vec<Output<Value>>,
    ) {
        let mut has_proposed = false;
        for output in outputs {
            match output {
                Output::Persist(write) => {
                    if let Write::Accept(_, proposal) = &write {
                        let Proposal { ballot, value } = *proposal;
                        self.acceptances.push(Acceptance { ballot, value, acceptor: id });
                    }
                    disk.apply(write);
                }
                Output::Send { to, message } => {
                    self.network.push(Step::Receive { from: id, to, message })
                }
                Output::Event(Event::Queued { .. }) => has_proposed = true,
                _ => {}
            }
        }
        self.used_ballots.extend(self.server(id).ballot().filter(|_| has_proposed));
        self.has_unwritten_state |= disk != *self.server(id).persistent();
    }

    /// Sorts the lists and drops what cannot matter, so that equal states also look equal.
    fn normalize(&mut self) {
        self.used_ballots.sort();
        self.acceptances.sort();
        self.acceptances.dedup();
        let mut network = std::mem::take(&mut self.network);
        network.retain(|step| self.can_matter(step));
        network.sort_by_cached_key(hash_of);
        network.dedup();
        self.network = network;
    }
}

impl Paxos {
    fn start(&self, id: ServerId, disk: Persistent<Value>) -> Server<Value> {
        Server::start(id, CLUSTER_SIZE, self.options, disk, &mut Vec::new())
    }
}

impl Model for Paxos {
    type State = Cluster;
    type Action = Step;

    fn init_states(&self) -> Vec<Cluster> {
        vec![Cluster {
            servers: [1, 2, 3].map(|id| self.start(id, Persistent::default())),
            network: Vec::new(),
            used_ballots: Vec::new(),
            acceptances: Vec::new(),
            has_unwritten_state: false,
        }]
    }

    fn actions(&self, cluster: &Cluster, steps: &mut Vec<Step>) {
        if cluster.used_ballots.len() < self.proposals.into() {
            steps.extend((1..=CLUSTER_SIZE).map(Step::Propose));
        }
        steps.extend((1..=CLUSTER_SIZE).map(Step::Restart));
        steps.extend(cluster.network.iter().cloned());
    }

    fn next_state(&self, before: &Cluster, step: Step) -> Option<Cluster> {
        let (Step::Propose(id) | Step::Restart(id) | Step::Receive { to: id, .. }) = step;
        let mut server = before.server(id).clone();
        let mut disk = server.persistent().clone();
        let mut outputs = Vec::new();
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
        // Most arrivals are repeats that change nothing. Noticing that here saves copying the cluster.
        let is_old = |output: &Output<Value>| {
            let Output::Send { to, message } = output else { return true };
            let step = Step::Receive { from: id, to: *to, message: message.clone() };
            !before.can_matter(&step) || before.network.contains(&step)
        };
        if server == *before.server(id) && outputs.iter().all(is_old) {
            return None;
        }
        let mut after = before.clone();
        after.servers[usize::from(id) - 1] = server;
        after.carry_out(id, disk, outputs);
        after.normalize();
        Some(after)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        vec![
            Property::always("agreement", |_, it: &Cluster| {
                it.chosen().all(|(_, value)| it.chosen().all(|(_, other)| value == other))
            }),
            Property::always("only a proposed value is chosen", |_, it: &Cluster| {
                it.chosen()
                    .all(|(_, value)| it.used_ballots.iter().any(|by| Some(by.server) == value))
            }),
            Property::always("only a chosen value is learned", |_, it: &Cluster| {
                it.learned().all(|learned| it.chosen().any(|(_, value)| value == learned))
            }),
            Property::always("no number is used twice", |_, it: &Cluster| {
                it.used_ballots.windows(2).all(|pair| pair[0] != pair[1])
            }),
            Property::always("all is written", |_, it: &Cluster| !it.has_unwritten_state),
            Property::sometimes("every server learning", |_, it: &Cluster| {
                it.learned().count() == usize::from(CLUSTER_SIZE)
            }),
            Property::sometimes("an adopted value chosen", |_, it: &Cluster| {
                it.chosen().any(|(ballot, value)| value != Some(ballot.server))
            }),
        ]
    }
}
