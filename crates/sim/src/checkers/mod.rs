//! The observers that see the whole cluster, and say when a safety property breaks.
//!
//! They are told what servers and clients do, and use no logic from the protocols' cores.

mod agreement;
mod invariants;
pub mod linearizability;

pub use agreement::Agreement;
pub use invariants::Invariants;

use crate::journal::Journal;
use linearizability::History;
use paxos_core::Slot;
use raft_core::{Content, ServerId, majority};
use raftlab_run::{
    Answer, Culprit, Effect, Evidence, Payload, Proposal, Request, Settings, Violation,
};
use raftlab_script::Micros;
use std::rc::Rc;

/// All checkers of one cluster, and the violations that they have found.
#[derive(Clone)]
pub struct Checkers {
    /// This also collects the other two checkers' evidence, which keeps it all in one order.
    invariants: Invariants<Content<Payload>>,
    agreement: Agreement,
    history: History,
    /// How many committed entries `history` has been told of.
    commits_told: usize,
    /// The latest read that a leader answered under a lease which it should no longer have had.
    outlived_lease: Option<Culprit>,
    /// An acceptor began with a proposal that no majority's first state accounts for.
    has_unfounded_proposal: bool,
    violations: Vec<Violation>,
}

impl Checkers {
    /// The first violation of each property that has broken.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// The operations on the store, and whether they are linearizable.
    pub fn history(&self) -> &History {
        &self.history
    }

    pub(crate) fn new(cluster_size: u8) -> Self {
        Self {
            invariants: Invariants::new(cluster_size),
            agreement: Agreement::new(majority(cluster_size)),
            history: History::default(),
            commits_told: 0,
            outlived_lease: None,
            has_unfounded_proposal: false,
            violations: Vec::new(),
        }
    }

    pub(crate) fn agreement(&self) -> &Agreement {
        &self.agreement
    }

    /// The checker that a driver tells about leadership, its log, and what it applies.
    pub(crate) fn invariants(&mut self) -> &mut Invariants<Content<Payload>> {
        &mut self.invariants
    }

    /// A Paxos server has accepted a proposal. Returns whether that makes a new value chosen.
    pub(crate) fn accepted(&mut self, server: ServerId, slot: Slot, proposal: &Proposal) -> bool {
        let is_chosen = self.agreement.accepted(server, slot, proposal);
        if is_chosen && let [first, _, ..] = self.agreement.chosen(slot) {
            let ballots = [first.ballot, proposal.ballot];
            self.invariants.record(Evidence::TwoChosen { slot, ballots });
        }
        is_chosen
    }

    /// A request has been made, by a client or by nobody who waits for the answer.
    pub(crate) fn called(&mut self, request: Rc<Request>, now: Micros) {
        // Only a client's operation is judged against the commits, so a run without clients never
        // pays for following them.
        if request.ticket().is_some() {
            self.tell_history_of_commits();
        }
        self.history.call(request, now);
    }

    /// A client has got its answer.
    pub(crate) fn answered(&mut self, request: &Request, answer: Answer, now: Micros) {
        self.tell_history_of_commits();
        if let Some(operation) = self.history.answer(request, answer, now) {
            self.invariants.record(Evidence::Answer { operation });
        }
    }

    fn tell_history_of_commits(&mut self) {
        while let Some(content) = self.invariants.committed(self.commits_told) {
            self.commits_told += 1;
            if let Content::Command(Some(request)) = content {
                self.history.commit(request);
            }
        }
    }

    /// A read may be stale. If it proves to be, this is why.
    pub(crate) fn suspect_read(&mut self, culprit: Culprit) {
        self.outlived_lease = Some(culprit);
    }

    /// An acceptor begins with a proposal that the others' promises do not account for.
    pub(crate) fn suspect_first_acceptors(&mut self) {
        self.has_unfounded_proposal = true;
    }

    fn culprit(&self, evidence: Evidence, settings: &Settings) -> Option<Culprit> {
        // With every rule on, Paxos keeps agreement from any state that a run can lead to.
        let is_sound = settings.disabled().next().is_none() && !settings.skips_prepare();
        match evidence {
            Evidence::Answer { .. } if self.outlived_lease.is_some() => self.outlived_lease,
            _ if !settings.wiped.is_empty() => Some(Culprit::LostDisk(settings.wiped)),
            _ if self.has_unfounded_proposal && is_sound => Some(Culprit::FirstAcceptors),
            _ => None,
        }
    }

    /// Makes a violation of each new piece of evidence, and records it as an effect.
    pub(crate) fn report(&mut self, now: Micros, settings: &Settings, journal: &mut Journal) {
        while let Some(&evidence) = self.invariants.evidence().get(self.violations.len()) {
            let culprit = self.culprit(evidence, settings);
            let violation =
                Violation { property: evidence.property(), time: now, evidence, culprit };
            self.violations.push(violation);
            journal.record(Effect::Violated(violation));
        }
    }
}
