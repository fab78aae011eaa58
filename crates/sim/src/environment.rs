//! What all servers and clients share.

use crate::checkers::Checkers;
use crate::clock::Clock;
use crate::journal::Journal;
use crate::network::Network;
use raftlab_run::{Message, Node, Settings};

/// The parts of the world that a server or a client is lent while it handles an event.
///
/// No server or client is among them, so one node can reach another only by sending a message.
#[derive(Clone)]
pub(crate) struct Environment {
    pub settings: Settings,
    /// The script's set-up lines are over, and the cluster is running.
    pub started: bool,
    pub clock: Clock,
    pub network: Network,
    pub checkers: Checkers,
    pub journal: Journal,
}

impl Environment {
    pub fn new(settings: Settings, cluster_size: u8) -> Self {
        Self {
            settings,
            started: false,
            clock: Clock::default(),
            network: Network::new(settings.seed),
            checkers: Checkers::new(cluster_size),
            journal: Journal::new(settings.protocol),
        }
    }

    pub fn send(&mut self, from: Node, to: Node, message: Message) {
        self.network.send(from, to, message, &mut self.clock, &mut self.journal);
    }

    /// Adds the violations that the checkers have just found to the effects of this event.
    pub fn report_violations(&mut self) {
        self.checkers.report(self.clock.now(), &self.settings, &mut self.journal);
    }
}
