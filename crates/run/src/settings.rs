//! What all servers and clients are configured with.

use crate::Panel;
use raft_core::ServerSet;
use raftlab_script::{Micros, Protocol, Range, Rule};

/// Switching one of a pair on switches the other off. An acceptor cannot keep both the first value
/// and the last, and a leader cannot both wait for each reply and send ahead.
const RIVALS: [[Rule; 2]; 2] =
    [[Rule::AcceptFirst, Rule::AcceptLast], [Rule::Pipeline, Rule::StopAndWait]];

/// The protocol, its timeouts, and the rules that are switched on.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The protocol that the servers run.
    pub protocol: Protocol,
    /// The seed of the run's random choices.
    pub seed: u64,
    /// The range of election timeouts, or in Basic Paxos of a proposer's back-off.
    pub election_timeout: Range,
    /// The time between a leader's heartbeats.
    pub heartbeat_interval: Micros,
    /// How long a client waits before it tries the next server.
    pub client_timeout: Micros,
    /// The most entries in one AppendEntries.
    pub batch: u32,
    /// A log that grows longer than this is compacted.
    pub snapshot_after: Option<u64>,
    /// The panel that the script asks for.
    pub panel: Panel,
    /// A `show` line has named that panel. Otherwise it is only the default.
    pub is_panel_named: bool,
    /// The servers that have lost their disks at some time.
    pub wiped: ServerSet,
    /// A bit for each rule that differs from its default.
    switched: u32,
}

impl Settings {
    /// The defaults: every safety rule is on, and every extension is off.
    pub fn new(protocol: Protocol) -> Self {
        Self {
            protocol,
            seed: 0,
            election_timeout: Range { min: 150_000, max: 300_000 },
            heartbeat_interval: 50_000,
            client_timeout: 200_000,
            batch: 64,
            snapshot_after: None,
            panel: Panel::Logs,
            is_panel_named: false,
            wiped: ServerSet::default(),
            switched: 0,
        }
    }

    /// Whether a rule is on. Another protocol's rules keep their defaults.
    #[inline]
    pub fn is_on(&self, rule: Rule) -> bool {
        let is_switched = self.switched & bit(rule) != 0;
        is_switched != rule.is_safeguard()
    }

    /// Switches a rule on or off.
    pub fn switch(&mut self, rule: Rule, on: bool) {
        if on && let Some([one, other]) = RIVALS.into_iter().find(|pair| pair.contains(&rule)) {
            self.switched &= !(bit(one) | bit(other));
        }
        if self.is_on(rule) != on {
            self.switched ^= bit(rule);
        }
    }

    /// The safety rules that are off.
    pub fn disabled(&self) -> impl Iterator<Item = Rule> + use<> {
        let settings = *self;
        Rule::ALL.iter().copied().filter(move |&rule| rule.is_safeguard() && !settings.is_on(rule))
    }

    /// Whether Paxos proposers skip the first phase, and so never ask what has been accepted.
    pub fn skips_prepare(&self) -> bool {
        self.is_on(Rule::AcceptFirst) || self.is_on(Rule::AcceptLast)
    }

    /// The protocol whose rules the servers follow. Multi-Paxos without a leader runs Basic Paxos
    /// in each slot.
    pub fn followed_protocol(&self) -> Protocol {
        match self.protocol {
            Protocol::MultiPaxos if self.is_on(Rule::Naive) => Protocol::Paxos,
            Protocol::Raft | Protocol::Paxos | Protocol::MultiPaxos => self.protocol,
        }
    }
}

fn bit(rule: Rule) -> u32 {
    1 << rule as u32
}

const _: () =
    assert!(Rule::ALL.len() <= u32::BITS as usize, "`switched` needs a bit for each rule");
