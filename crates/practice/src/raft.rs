//! What will a Raft cluster do next? A few rounds of elections and half-finished replication really
//! run, out of sight, so that the servers' logs differ in a way that Raft can produce.

use crate::author::{Author, others, servers};
use raft_core::{ServerId, Term};
use raftlab_run::Run;
use raftlab_script::Side;
use raftlab_words::Words;

/// Longer logs would not fit on the stage.
const MAX_ENTRIES: usize = 7;
/// Some server can always win, so this many tries in a row do not fail in practice.
const MAX_ELECTIONS: usize = 1000;

/// The script of the question with this seed, of one of the four kinds that there are.
pub fn question(seed: u32, kind: u32) -> String {
    let words = Words::default();
    let mut author = Author::new(seed);
    author.make_logs_differ();

    // A winner's repairs would only distract from the vote.
    const VOTE: &str = "deliver * -> *\ndeliver * -> *";
    let (asked, ending) = match kind {
        0 => {
            let (candidate, _) = author.start_election();
            (format!("\"{}\" whether {candidate} leader", words.get("practice-win")), VOTE)
        }
        1 => (format!("{} voted", author.start_election().1), VOTE),
        2 => {
            let (_, follower) = author.elect_over_other_logs();
            author.make_leader_send();
            (format!("{follower} log"), "settle")
        }
        _ => {
            let (leader, _) = author.elect_over_other_logs();
            let reached = 1 + author.dice.below(3);
            author.let_reach(leader, reached);
            author.make_leader_send();
            (format!("committed {}", author.terms(leader).len()), "settle")
        }
    };
    author.ask(&asked, "practice-watch", ending)
}

impl Author {
    /// The term of each entry in a server's log.
    fn terms(&self, server: ServerId) -> Vec<Term> {
        let frame = self.sim.frame(Side::Left);
        let server = frame.server(server);
        (1..=server.last_index()).filter_map(|index| server.term_at(index)).collect()
    }

    /// Cuts a server off from all but `count` others.
    fn let_reach(&mut self, server: ServerId, count: usize) {
        let reached = self.dice.some(count, others(server));
        let names: Vec<_> = reached.iter().map(ServerId::to_string).collect();
        self.play(&format!("partition {server} {}", names.join(" ")));
    }

    fn write(&mut self) {
        self.writes += 1;
        self.play(&format!("propose leader set x {}", self.writes));
    }

    /// Replaces the leader with one that reaches `voters` others. Only a server that is up to date
    /// enough can win, so several may have to try.
    fn elect(&mut self, voters: usize) -> ServerId {
        self.play("restart leader");
        let winner = (0..MAX_ELECTIONS).find_map(|_| {
            let candidate = self.dice.one(&servers());
            self.let_reach(candidate, voters);
            self.play(&format!("timeout {candidate}"));
            self.play(&format!("deliver {candidate} -> *"));
            self.play(&format!("deliver * -> {candidate}"));
            let has_won = self.sim.frame(Side::Left).server(candidate).is_leader();
            // A winner's first heartbeats would repair the logs that the question is about.
            self.play(if has_won { "drop * -> *" } else { "settle" });
            has_won.then_some(candidate)
        });
        winner.expect("the server with the most up-to-date log can win")
    }

    /// Two or three leaders in turn each copy an entry or two to some of the servers.
    fn make_logs_differ(&mut self) {
        for round in 0..2 + self.dice.below(2) {
            let is_first = round == 0;
            let voters = if is_first { 4 } else { 2 + self.dice.below(2) };
            let leader = self.elect(voters);
            let reached = self.dice.below(3) + if is_first { 2 } else { 0 };
            self.let_reach(leader, reached);
            for _ in 0..1 + self.dice.below(2) {
                if self.terms(leader).len() < MAX_ENTRIES {
                    self.write();
                }
            }
            self.play("settle");
        }
    }

    /// Lets a server ask everyone for votes. Returns it, and one of the voters.
    fn start_election(&mut self) -> (ServerId, ServerId) {
        let candidate = self.dice.one(&servers());
        let voter = self.dice.one(&others(candidate));
        self.play("restart leader");
        self.play("heal");
        self.play(&format!("timeout {candidate}"));
        (candidate, voter)
    }

    /// Returns the new leader, and a follower whose log differs from the leader's if there is one.
    fn elect_over_other_logs(&mut self) -> (ServerId, ServerId) {
        let leader = self.elect(4);
        let followers = others(leader);
        let mut unlike = followers.clone();
        unlike.retain(|follower| self.terms(*follower) != self.terms(leader));
        (leader, self.dice.one(if unlike.is_empty() { &followers } else { &unlike }))
    }

    /// The leader gets a command, or now and then only sends a heartbeat.
    fn make_leader_send(&mut self) {
        if self.dice.below(3) > 0 { self.write() } else { self.play("heartbeat leader") }
    }
}
