//! What a schedule does next, given the cluster as it stands.
//!
//! Faults at random moments mostly hit a cluster in which nothing is at stake. These moves aim at
//! what makes consensus hard in general: decisions by a bare majority, a leader that is lost just
//! after it wins, appends or commits, and a server that restarts just after it answers.
//!
//! Every `_CHANCE` here is in percent.

mod basic_paxos;
mod exchange;
mod faults;
mod leader;

use crate::dice::Dice;
use crate::trial::Trial;
use raft_core::{ServerId, ServerSet};
use raftlab_script::Protocol;
use raftlab_sim::Host;

/// A schedule ends with the move that brings it to this many lines.
pub(crate) const ENOUGH_LINES: usize = 60;

/// Adds a few lines to the schedule, or none if it finds nothing to act on.
pub(crate) type Move = fn(&mut Mover);

/// A move, and how often it is made.
pub(crate) struct WeightedMove {
    pub make: Move,
    /// How often it is drawn, relative to the other moves of the same schedule.
    pub weight: usize,
    /// The percentage of schedules that have it at all. A fault that was always there would hide
    /// the failures that happen only without it.
    pub share: u8,
}

/// The moves that suit a protocol.
pub(crate) fn of(protocol: Protocol) -> &'static [WeightedMove] {
    match protocol {
        Protocol::Raft | Protocol::MultiPaxos => WITH_LEADER,
        Protocol::Paxos => BASIC_PAXOS,
    }
}

const WITH_LEADER: &[WeightedMove] = &[
    WeightedMove { make: Mover::campaign, weight: 6, share: 100 },
    WeightedMove { make: Mover::write, weight: 5, share: 90 },
    WeightedMove { make: Mover::send_request, weight: 8, share: 50 },
    WeightedMove { make: Mover::catch_up, weight: 3, share: 80 },
    WeightedMove { make: Mover::disturb_message, weight: 4, share: 40 },
    WeightedMove { make: Mover::stop_or_wake_server, weight: 3, share: 40 },
    WeightedMove { make: Mover::cut_or_heal, weight: 2, share: 30 },
    WeightedMove { make: Mover::wait, weight: 4, share: 30 },
    WeightedMove { make: Mover::change_members, weight: 3, share: 30 },
    WeightedMove { make: Mover::snapshot_or_transfer, weight: 3, share: 30 },
    WeightedMove { make: Mover::change_network_or_clock, weight: 1, share: 20 },
    WeightedMove { make: Mover::use_service, weight: 3, share: 15 },
];

const BASIC_PAXOS: &[WeightedMove] = &[
    WeightedMove { make: Mover::start_proposal, weight: 8, share: 100 },
    WeightedMove { make: Mover::continue_proposal, weight: 8, share: 100 },
    WeightedMove { make: Mover::disturb_message, weight: 4, share: 40 },
    WeightedMove { make: Mover::stop_or_wake_server, weight: 3, share: 40 },
    WeightedMove { make: Mover::cut_or_heal, weight: 2, share: 30 },
    WeightedMove { make: Mover::wait, weight: 2, share: 30 },
    WeightedMove { make: Mover::change_network, weight: 1, share: 20 },
];

/// The percent chances of three mishaps. Each schedule picks its own.
pub(crate) struct Biases {
    /// A leader is lost just after it wins, appends or commits, or a proposer stops between phases.
    lose_leader: u8,
    /// A server restarts just after it answers.
    restart: u8,
    /// An exchange of messages breaks off.
    interrupt: u8,
}

impl Biases {
    pub fn pick(dice: &mut Dice) -> Self {
        Self {
            lose_leader: dice.pick(&[15, 50, 75]),
            restart: dice.pick(&[0, 0, 10, 40]),
            interrupt: dice.pick(&[0, 20, 60]),
        }
    }
}

/// Makes the moves of one schedule.
pub(crate) struct Mover {
    pub trial: Trial,
    pub dice: Dice,
    biases: Biases,
    values_used: u32,
}

impl Mover {
    pub fn new(trial: Trial, dice: Dice, biases: Biases) -> Self {
        Self { trial, dice, biases, values_used: 0 }
    }

    pub fn has_enough_lines(&self) -> bool {
        self.trial.schedule.lines.len() >= ENOUGH_LINES
    }

    /// Every write has a value of its own, so that a lost or stale one shows.
    fn fresh_value(&mut self) -> u32 {
        self.values_used += 1;
        self.values_used
    }

    fn host(&self, id: ServerId) -> &Host {
        self.trial.host(id)
    }

    fn all_servers(&self) -> ServerSet {
        self.trial.world().hosts().ids()
    }

    /// A random server among those that pass the test.
    fn pick_server(&mut self, test: fn(&Host) -> bool) -> Option<ServerId> {
        let passing = self.all_servers().iter().filter(|&id| test(self.host(id))).collect();
        self.dice.server(passing)
    }

    /// The running leader with the highest term, as a set that is empty if there is none.
    fn newest_leader(&self) -> ServerSet {
        self.trial.world().hosts().leader().map(|host| host.id().into()).unwrap_or_default()
    }
}
