//! The start of each term. Every server that may hear of a term does, so all keep in step.

use crate::cluster::Cluster;
use raft_core::{ServerId, Term};
use raftlab_possible::Reign;
use raftlab_words::phrase;
use std::ops::Range;

impl Cluster<'_> {
    /// Lets terms go by in which nobody wins. `next` is the server that leads after them.
    pub fn pass_terms(&mut self, terms: Range<Term>, next: Option<ServerId>) {
        for term in terms.clone() {
            let present = self.reaching(term);
            // A leader could stand only after a restart, which would cost it its commit index.
            let candidates = next.into_iter().chain(present.iter());
            let Some(candidate) = candidates.min_by_key(|id| self.server(*id).is_leader()) else {
                return;
            };
            self.restart_if_leading(candidate);
            self.ask_for_votes(candidate, term);
            self.play("drop * -> *");
        }
        match terms.end.saturating_sub(terms.start) {
            0 => {}
            1 => self.end_step(phrase!("witness-noLeader", term = terms.start)),
            _ => self.end_step(phrase!(
                "witness-noLeaders",
                first = terms.start,
                last = terms.end - 1
            )),
        }
    }

    /// With `must_forget`, a leader that knows of more commits than it should restarts first.
    pub fn elect(&mut self, reign: &Reign, must_forget: bool) {
        let Reign { term, leader, .. } = *reign;
        if reign.inherited > 0 && self.server(leader).is_leader() {
            self.step_down(leader);
        }
        let mut has_restarted = self.restart_if_leading(leader);
        if must_forget && self.server(leader).commit_index > reign.inherited {
            self.play(format!("restart {leader}"));
            has_restarted = true;
        }
        self.ask_for_votes(leader, term);
        self.play(format!("deliver * -> {leader}"));

        let present = self.reaching(term);
        let voters = present & self.servers_where(|id| self.server(id).voted_for() == Some(leader));
        let key = if has_restarted { "witness-restartsAndWins" } else { "witness-wins" };
        let win = phrase!(key, server = leader, term = term, voters = voters);
        let refusing = present - voters;
        self.end_step(match refusing.is_empty() {
            true => win,
            false => phrase!("witness-winsDespite", servers = refusing).with("win", win),
        });
    }

    /// A leader that is to win the next term too must step down first, and a restart would cost it
    /// its commit index. CheckQuorum is the only other way.
    fn step_down(&mut self, leader: ServerId) {
        let others = self.servers_where(|id| id != leader);
        // While time passes, another leader's heartbeats would tell it of a term above its own.
        if others.is_empty() || others.iter().any(|id| self.server(id).is_leader()) {
            return;
        }
        self.connect(leader.into());
        // This is the only time that passes, and nobody else is to time out in it.
        others.iter().for_each(|id| self.play(format!("timer {id} 100s")));
        self.play("enable check-quorum");
        self.play(format!("run until {leader} follower"));
        self.play("disable check-quorum");
        self.play("drop * -> *");
        self.end_step(phrase!("witness-stepsDown", server = leader));
    }

    fn ask_for_votes(&mut self, candidate: ServerId, term: Term) {
        self.connect(self.reaching(term));
        self.play(format!("timeout {candidate}"));
        self.play(format!("deliver {candidate} -> *"));
    }

    fn restart_if_leading(&mut self, server: ServerId) -> bool {
        let is_leader = self.server(server).is_leader();
        if is_leader {
            self.play(format!("restart {server}"));
        }
        is_leader
    }
}
