//! The cluster's states and steps.
//!
//! A message stays in the network once sent, and may arrive at any time, any number of times, or
//! never. So one more message in the network can only add to what may happen. That makes it sound to
//! cut down the number of states in three ways:
//!
//! - A step that only sends, and changes no server, is taken at once. A heartbeat is such a step.
//! - Any server may at any time hear a *rumour*: a message that tells it of a term that another
//!   server has reached, and of nothing else.
//! - A message is removed once it can never do more than such a rumour.
//!
//! States that differ only in the servers' names also count as one.

use super::Bounds;
use super::input_id::{
    HEARTBEAT, InputId, PROPOSE, RESTART, TIMEOUT, mirrored, rumour, sender_offset,
};
use super::node::{Input, Visible};
use super::properties::{self, History};
use super::table::{FIRST_STATE, StateId, Table};
use raft_core::ServerId;
use stateright::{Model, Property};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The model of Raft.
#[derive(Clone)]
pub struct Raft {
    pub(super) bounds: Bounds,
    table: Arc<Table>,
}

/// One server takes one input. [`Raft::meaning`] spells it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    /// The server's place in the ring, from 0.
    server: u8,
    input: InputId,
}

/// One state of the model: the servers, the network, and what the properties must remember.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    servers: [StateId; 3],
    /// Each message, as the step in which it arrives.
    network: Vec<Step>,
    pub(super) history: History,
    /// See [`Raft::digest`]. The model checker tells states apart by their hashes alone.
    digest: u64,
}

impl Hash for Cluster {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.digest, &self.history).hash(hasher);
    }
}

/// Scrambles the bits of a number, with the constants of the SplitMix64 generator.
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

impl Raft {
    /// Builds the table of all that one server can do within these bounds.
    pub fn new(bounds: Bounds) -> Self {
        Self { bounds, table: Arc::new(Table::new(bounds)) }
    }

    /// How many states one server has, and how many inputs.
    pub fn table_size(&self) -> (usize, usize) {
        (self.table.visible.len(), self.table.inputs.len())
    }

    /// The state of S1, S2 and S3.
    pub fn servers(&self, cluster: &Cluster) -> [&Visible; 3] {
        cluster.servers.map(|state| &self.table.visible[state as usize])
    }

    /// The server that takes a step, and its input. Both the server and a message's sender have
    /// their names in the cluster, and not those of the shared table.
    pub fn meaning(&self, step: Step) -> (ServerId, Input) {
        let mut input = self.table.inputs[usize::from(step.input)].clone();
        if let Input::Receive(from, _) = &mut input {
            *from = ServerId((step.server + sender_offset(step.input)) % 3 + 1);
        }
        (ServerId(step.server + 1), input)
    }

    fn changes_server(&self, cluster: &Cluster, step: Step) -> bool {
        let state = cluster.servers[usize::from(step.server)];
        self.table.effect(state, step.input).next != state
    }

    fn is_live(&self, servers: [StateId; 3], step: Step) -> bool {
        self.table.is_live(servers[usize::from(step.server)], step.input)
    }

    /// Puts messages into the network, along with the answers that would not change their
    /// receivers.
    fn send(&self, cluster: &mut Cluster, from: u8, messages: &[InputId]) {
        for &input in messages {
            let arrival = Step { server: (from + 3 - sender_offset(input)) % 3, input };
            if self.is_live(cluster.servers, arrival) && !cluster.network.contains(&arrival) {
                cluster.network.push(arrival);
                self.take_if_it_only_sends(cluster, arrival);
            }
        }
    }

    fn take_if_it_only_sends(&self, cluster: &mut Cluster, step: Step) {
        let state = cluster.servers[usize::from(step.server)];
        let effect = self.table.effect(state, step.input);
        if effect.next == state {
            self.send(cluster, step.server, self.table.sent(effect));
        }
    }

    /// A hash of the servers and the network that does not depend on the servers' names. It is the
    /// least of the hashes of the ring's three rotations and of their mirror images.
    fn digest(&self, cluster: &Cluster) -> u64 {
        // The high bit keeps the hash of a state apart from that of an input with the same number.
        let of_state = |state: StateId| mix(1 << 32 | u64::from(state));
        let mut plain = cluster.servers.map(of_state);
        let mut mirror = cluster.servers.map(|state| of_state(self.table.mirror[state as usize]));
        for &Step { server, input } in &cluster.network {
            plain[usize::from(server)] ^= mix(input.into());
            mirror[usize::from(server)] ^= mix(mirrored(input).into());
        }
        mirror.reverse();
        let starting_at =
            |ring: [u64; 3], at: usize| (at..at + 3).fold(0, |sum, at| mix(sum ^ ring[at % 3]));
        (0..3).fold(u64::MAX, |least, at| {
            least.min(starting_at(plain, at)).min(starting_at(mirror, at))
        })
    }
}

impl Model for Raft {
    type State = Cluster;
    type Action = Step;

    fn init_states(&self) -> Vec<Cluster> {
        let mut cluster = Cluster {
            servers: [FIRST_STATE; 3],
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
        let top_term = self.servers(cluster).iter().map(|it| it.term).max().unwrap_or(0);
        let all = (cluster.network.iter().copied())
            .chain(own.flat_map(by_all))
            .chain((1..=top_term).map(rumour).flat_map(by_all));
        steps.extend(all.filter(|&step| self.changes_server(cluster, step)));
    }

    fn next_state(&self, before: &Cluster, step: Step) -> Option<Cluster> {
        let at = usize::from(step.server);
        let mut servers = before.servers;
        let effect = self.table.effect(servers[at], step.input);
        servers[at] = effect.next;
        const USUAL_NEW_MESSAGES: usize = 4;
        let mut network = Vec::with_capacity(before.network.len() + USUAL_NEW_MESSAGES);
        network.extend(before.network.iter().filter(|&&it| self.is_live(servers, it)));
        let old_messages = network.len();
        let mut after = Cluster { servers, network, ..*before };

        self.send(&mut after, step.server, self.table.sent(effect));
        // In its new state, the server may have a new heartbeat, or new answers to old messages.
        self.take_if_it_only_sends(&mut after, Step { input: HEARTBEAT, ..step });
        for message in 0..old_messages {
            let arrival = after.network[message];
            if arrival.server == step.server {
                self.take_if_it_only_sends(&mut after, arrival);
            }
        }
        after.history.proposed += u8::from(step.input == PROPOSE);
        after.history.record(self.servers(before)[at], &self.table.visible[effect.next as usize]);
        after.digest = self.digest(&after);
        Some(after)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        properties::all(self.bounds)
    }
}
