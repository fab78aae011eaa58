//! The cluster's states and steps.
//!
//! A message stays in the network once sent, and may arrive at any time, any number of times, or
//! never. One more message can thus only add to what may happen, which makes three reductions sound:
//! - A step that changes no server and only sends, such as a heartbeat, is taken at once.
//! - Any server may at any time hear a rumour of a term that another has reached.
//! - A message goes once it can never do more than such a rumour.

use super::Bounds;
use super::node::{Input, Visible};
use super::properties::{self, History};
use super::table::{
    HEARTBEAT, InputId, PROPOSE, RESTART, StateId, TIMEOUT, Table, mirrored, rumour, sender,
};
use raft_core::{ServerId, Term};
use stateright::{Model, Property};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

#[derive(Clone)]
pub struct Raft {
    pub(super) bounds: Bounds,
    table: Arc<Table>,
}

/// A server, by its place in the ring, takes an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    server: u8,
    input: InputId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    servers: [StateId; 3],
    /// Each message as its arrival.
    network: Vec<Step>,
    pub(super) history: History,
    /// Of the servers and the network, and the same however the servers are named.
    digest: u64,
}

impl Hash for Cluster {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.digest, &self.history).hash(hasher);
    }
}

/// SplitMix64's.
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

impl Raft {
    pub fn new(bounds: Bounds) -> Self {
        Self { bounds, table: Arc::new(Table::new(bounds)) }
    }

    /// How many states one server has, and how many inputs.
    pub fn table_size(&self) -> (usize, usize) {
        (self.table.visible.len(), self.table.inputs.len())
    }

    pub fn servers(&self, cluster: &Cluster) -> [&Visible; 3] {
        cluster.servers.map(|state| &self.table.visible[state as usize])
    }

    /// Who takes which input, with the sender under its true name.
    pub fn meaning(&self, step: Step) -> (ServerId, Input) {
        let mut input = self.table.inputs[usize::from(step.input)].clone();
        if let Input::Receive(from, _) = &mut input {
            *from = ServerId((step.server + sender(step.input) as u8) % 3 + 1);
        }
        (ServerId(step.server + 1), input)
    }

    fn changes(&self, cluster: &Cluster, step: Step) -> bool {
        let state = cluster.servers[usize::from(step.server)];
        self.table.effect(state, step.input).next != state
    }

    fn is_live(&self, servers: [StateId; 3], step: Step) -> bool {
        self.table.is_live(servers[usize::from(step.server)], step.input)
    }

    /// Sends the mail, and what its receivers would answer without changing.
    fn post(&self, cluster: &mut Cluster, from: u8, mail: &[InputId]) {
        for &input in mail {
            let arrival = Step { server: (from + 3 - sender(input) as u8) % 3, input };
            if self.is_live(cluster.servers, arrival) && !cluster.network.contains(&arrival) {
                cluster.network.push(arrival);
                self.take_if_idle(cluster, arrival);
            }
        }
    }

    fn take_if_idle(&self, cluster: &mut Cluster, step: Step) {
        let state = cluster.servers[usize::from(step.server)];
        let effect = self.table.effect(state, step.input);
        if effect.next == state {
            self.post(cluster, step.server, self.table.mail(effect));
        }
    }

    /// The least over the ring's three rotations and their mirror images.
    fn digest(&self, cluster: &Cluster) -> u64 {
        let of_state = |state: StateId| mix(1 << 32 | u64::from(state));
        let mut plain = cluster.servers.map(of_state);
        let mut mirror = cluster.servers.map(|state| of_state(self.table.mirror[state as usize]));
        for &Step { server, input } in &cluster.network {
            plain[usize::from(server)] ^= mix(input.into());
            mirror[usize::from(server)] ^= mix(mirrored(input).into());
        }
        mirror.reverse();
        let from =
            |ring: [u64; 3], at: usize| (at..at + 3).fold(0, |sum, at| mix(sum ^ ring[at % 3]));
        (0..3).fold(u64::MAX, |least, at| least.min(from(plain, at)).min(from(mirror, at)))
    }
}

impl Model for Raft {
    type State = Cluster;
    type Action = Step;

    fn init_states(&self) -> Vec<Cluster> {
        let mut cluster = Cluster {
            servers: [0; 3],
            network: Vec::new(),
            history: History::default(),
            digest: 0,
        };
        cluster.digest = self.digest(&cluster);
        vec![cluster]
    }

    fn actions(&self, cluster: &Cluster, steps: &mut Vec<Step>) {
        let by_all = |input| (0..3).map(move |server| Step { server, input });
        let may_propose = u64::from(cluster.history.proposed) < self.bounds.entries;
        let own = [TIMEOUT, HEARTBEAT, RESTART].into_iter().chain(may_propose.then_some(PROPOSE));
        let top: Term = self.servers(cluster).iter().fold(0, |top, it| top.max(it.term));
        let all = (cluster.network.iter().copied())
            .chain(own.flat_map(by_all))
            .chain((1..=top).map(rumour).flat_map(by_all));
        steps.extend(all.filter(|&step| self.changes(cluster, step)));
    }

    fn next_state(&self, before: &Cluster, step: Step) -> Option<Cluster> {
        let (at, mut servers) = (usize::from(step.server), before.servers);
        let effect = self.table.effect(servers[at], step.input);
        servers[at] = effect.next;
        let mut network = Vec::with_capacity(before.network.len() + 4);
        network.extend(before.network.iter().filter(|&&it| self.is_live(servers, it)));
        let (old, mut after) = (network.len(), Cluster { servers, network, ..*before });

        self.post(&mut after, step.server, self.table.mail(effect));
        self.take_if_idle(&mut after, Step { input: HEARTBEAT, ..step });
        for message in 0..old {
            let arrival = after.network[message];
            if arrival.server == step.server {
                self.take_if_idle(&mut after, arrival);
            }
        }
        after.history.proposed += u8::from(step.input == PROPOSE);
        after.history.note(self.servers(before)[at], &self.table.visible[effect.next as usize]);
        after.digest = self.digest(&after);
        Some(after)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        properties::all(self.bounds)
    }
}
