//! What will Basic Paxos do next? Two proposers really run, out of sight, and each gives up
//! before its value is chosen.

use crate::author::{Author, others, servers};
use raft_core::{ServerId, ServerSet};
use raftlab_words::Words;

const VALUES: [&str; 4] = ["W", "X", "Y", "Z"];
const MAJORITY: usize = 3;

/// The script of the question with this seed, of one of the three kinds that there are.
pub fn question(seed: u32, kind: u32) -> String {
    let mut author = Author::new(seed);
    author.play("protocol paxos");
    // In their own order, the values would give away which proposal is the highest.
    let mut values = author.dice.some(VALUES.len(), VALUES.to_vec());
    for value in values.split_off(2) {
        author.propose_in_vain(value);
    }
    let proposer = author.dice.one(&servers());
    let (asked, ending) = match kind {
        0 => {
            let group = author.group_around(proposer);
            author.play(&format!("partition {group}"));
            author.play(&format!("propose {proposer} {}", values[0]));
            author.outbid(proposer, group);
            ("chosen".to_owned(), "settle".to_owned())
        }
        1 => {
            let (acceptor, number) = author.prepare_late(proposer, values[0], values[1]);
            (format!("whether {acceptor} promised {number}"), format!("deliver {proposer} -> *"))
        }
        _ => {
            let value = author.overtake_an_accept(proposer, values[0], values[1]);
            // A later proposal may yet get the value chosen, so the question is about this one.
            let text = Words::default().get("practice-accepts");
            (format!("\"{text}\" whether chosen {value}"), format!("deliver {proposer} -> *"))
        }
    };
    author.ask(&asked, "practice-watch", &ending)
}

impl Author {
    /// A server, and enough others to make a majority.
    fn group_around(&mut self, server: ServerId) -> ServerSet {
        self.dice.some(MAJORITY - 1, others(server)).into_iter().chain([server]).collect()
    }

    /// Retries until the proposer's number is above every promise in the group.
    fn outbid(&mut self, proposer: ServerId, group: ServerSet) {
        let number = |author: &Self, id| author.sim.world().server(id).epoch();
        while group.iter().any(|id| number(self, id) > number(self, proposer)) {
            self.play(&format!("drop {proposer} -> *"));
            self.play(&format!("timeout {proposer}"));
        }
    }

    /// Wins the promises of a majority, which leaves the proposer's Accepts in flight.
    fn win_promises(&mut self, proposer: ServerId, value: &str) {
        let group = self.group_around(proposer);
        self.play(&format!("propose {proposer} {value}"));
        self.outbid(proposer, group);
        self.reach(proposer, group);
        self.play(&format!("deliver * -> {proposer}"));
    }

    /// A proposer's messages reach these acceptors, and are lost to the others.
    fn reach(&mut self, proposer: ServerId, acceptors: ServerSet) {
        for id in servers() {
            let fate = if acceptors.contains(id) { "deliver" } else { "drop" };
            self.play(&format!("{fate} {proposer} -> {id}"));
        }
    }

    /// A rival's Prepare reaches these acceptors, and their answers are lost.
    fn interfere(&mut self, rival: ServerId, acceptors: ServerSet) {
        self.reach(rival, acceptors);
        for id in acceptors.iter() {
            self.play(&format!("drop {id} -> {rival}"));
        }
    }

    /// A proposal is accepted by one or two servers, and then its proposer restarts and forgets it.
    fn propose_in_vain(&mut self, value: &str) {
        let proposer = self.dice.one(&servers());
        self.win_promises(proposer, value);
        let count = 1 + self.dice.below(MAJORITY - 1);
        let acceptors = self.dice.some(count, servers()).into_iter().collect();
        self.reach(proposer, acceptors);
        self.play("drop * -> *");
        self.play(&format!("restart {proposer}"));
    }

    /// A proposer sends Prepare with whatever number it knows of. Returns an acceptor that it is to
    /// be asked about, and that number. Now and then a rival has got to that acceptor first.
    fn prepare_late(
        &mut self,
        proposer: ServerId,
        value: &str,
        rivals: &str,
    ) -> (ServerId, String) {
        let acceptor = self.dice.one(&others(proposer));
        self.play(&format!("propose {proposer} {value}"));
        let number = self.sim.world().server(proposer).epoch().to_string();
        if self.dice.below(2) == 0 {
            let rival = self.dice.one(&others(proposer));
            self.play(&format!("propose {rival} {rivals}"));
            self.interfere(rival, acceptor.into());
        }
        (acceptor, number)
    }

    /// While a proposer's Accepts are in flight, a rival's higher Prepare reaches some acceptors.
    /// Returns the value in those Accepts.
    fn overtake_an_accept(&mut self, proposer: ServerId, value: &str, rivals: &str) -> String {
        self.win_promises(proposer, value);
        let offered = {
            let server = self.sim.world().server(proposer);
            match server.paxos().and_then(|state| state.phase.as_deref()) {
                Some(paxos_core::Role::Offering(_, offer)) => {
                    offer.value.as_ref().map(ToString::to_string)
                }
                _ => None,
            }
        };
        let rival = self.dice.one(&others(proposer));
        let count = 2 + self.dice.below(2);
        let reached: ServerSet = self.dice.some(count, others(proposer)).into_iter().collect();
        self.play(&format!("propose {rival} {rivals}"));
        self.outbid(rival, proposer.into());
        self.interfere(rival, reached);
        offered.expect("a proposer with a majority of promises offers a value")
    }
}
