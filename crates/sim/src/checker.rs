//! The five safety properties of the paper's Figure 3.
//!
//! The checker uses no logic from `raft-core`. It is told what servers did, keeps its own copy of
//! their logs, and looks only at what changed, so its cost does not grow with the log.

use crate::Pile;
use paxos_core::Ballot;
use raft_core::ServerId;
use raftlab_script::{Micros, Property};

pub use raftlab_run::{Evidence, Violation};

/// The checker counts servers from 0, and evidence names them from 1.
fn id(server: usize) -> ServerId {
    ServerId(server as u8 + 1)
}

/// An entry as it was first applied: by whom, and in which term.
#[derive(Clone)]
struct Commit<C> {
    entry: Entry<C>,
    server: usize,
    term: u64,
}

#[derive(Clone)]
struct Win {
    server: usize,
    term: u64,
    /// Of this win and all before it.
    top_term: u64,
}

/// An entry's term and command.
type Entry<C> = (u64, C);

#[derive(Clone)]
pub struct Checker<C> {
    /// The time to note for a violation.
    pub now: Micros,
    /// Whole: a snapshot takes nothing from these.
    logs: Vec<Pile<Entry<C>>>,
    /// The term in which each server leads at present.
    leading: Vec<Option<u64>>,
    winners: Pile<Win>,
    committed: Pile<Commit<C>>,
    violations: Vec<Violation>,
}

impl<C: Clone + PartialEq> Checker<C> {
    pub fn new(servers: usize) -> Self {
        Self {
            now: 0,
            logs: vec![Pile::default(); servers],
            leading: vec![None; servers],
            winners: Pile::default(),
            committed: Pile::default(),
            violations: Vec::new(),
        }
    }

    pub(crate) fn make_room_for(&mut self, server: usize) {
        let servers = self.logs.len().max(server + 1);
        self.logs.resize(servers, Pile::default());
        self.leading.resize(servers, None);
    }

    /// The command first committed at this place, from 0.
    pub(crate) fn committed(&self, at: usize) -> Option<&C> {
        self.committed.get(at).map(|commit| &commit.entry.1)
    }

    /// The first of each property.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    pub fn is_broken(&self, property: Property) -> bool {
        self.violations.iter().any(|violation| violation.property == property)
    }

    fn record(&mut self, evidence: Option<Evidence>) {
        if let Some(evidence) = evidence.filter(|it| !self.is_broken(it.property())) {
            self.violations.push(Violation {
                property: evidence.property(),
                time: self.now,
                evidence,
            });
        }
    }

    pub(crate) fn not_linearizable(&mut self, operation: usize) {
        self.record(Some(Evidence::Answer { operation }));
    }

    pub(crate) fn chose_twice(&mut self, slot: u64, ballots: [Ballot; 2]) {
        self.record(Some(Evidence::TwoChosen { slot, ballots }));
    }

    /// The server now leads in this term, or does not lead.
    pub fn leads(&mut self, server: usize, term: Option<u64>) {
        if std::mem::replace(&mut self.leading[server], term) == term {
            return;
        }
        let Some(term) = term else { return };
        let rival = self.winner_of(term).filter(|&winner| winner != server);
        self.record(rival.map(|other| Evidence::TwoLeaders {
            server: id(server),
            other: id(other),
            term,
        }));
        let top_term = self.winners.last().map_or(term, |last| last.top_term.max(term));
        self.winners.push(Win { server, term, top_term });

        let earlier = (0..self.committed.len()).rev().find(|&at| self.committed[at].term < term);
        // While Log Matching holds, the last entry vouches for all before it.
        let suspect = |&last: &usize| {
            self.is_broken(Property::LogMatching) || self.lack(server, last).is_some()
        };
        if let Some(last) =
            earlier.filter(|_| !self.is_broken(Property::LeaderCompleteness)).filter(suspect)
        {
            self.record((0..=last).find_map(|at| self.lack(server, at)));
        }
    }

    /// The latest.
    fn winner_of(&self, term: u64) -> Option<usize> {
        let mut recent = self.winners.iter().rev().take_while(|win| win.top_term >= term);
        recent.find(|win| win.term == term).map(|win| win.server)
    }

    fn lack(&self, server: usize, at: usize) -> Option<Evidence> {
        let Commit { entry, server: other, .. } = &self.committed[at];
        let (other, index, term) = (*other, at as u64 + 1, entry.0);
        (self.logs[server].get(at) != Some(entry)).then_some(Evidence::LeaderLacks {
            server: id(server),
            other: id(other),
            index,
            term,
        })
    }

    /// By induction, logs match if entries of one index and term agree on their command and on
    /// the term before them.
    pub fn appended(&mut self, server: usize, entry: Entry<C>) {
        let log = &self.logs[server];
        let at = log.len();
        let term_before = |log: &Pile<Entry<C>>| at.checked_sub(1).map(|before| log[before].0);
        let mine = term_before(log);
        let differs = |other: &Pile<Entry<C>>| {
            other.get(at).is_some_and(|twin| {
                twin.0 == entry.0 && (twin.1 != entry.1 || term_before(other) != mine)
            })
        };
        let (other, index, term) = (self.logs.iter().position(differs), at as u64 + 1, entry.0);
        self.record(other.map(|other| Evidence::LogsDiffer {
            server: id(server),
            other: id(other),
            index,
            term,
        }));
        self.logs[server].push(entry);
    }

    /// The server removed its entries from index `first` on.
    pub fn truncated(&mut self, server: usize, first: u64) {
        self.record(
            self.leading[server]
                .map(|_| Evidence::LeaderTruncated { server: id(server), index: first }),
        );
        self.logs[server].truncate(first.saturating_sub(1) as usize);
    }

    /// The server now has a snapshot that ends with this entry, its own or another's. It stands for
    /// the committed entries that its log lacks.
    pub fn compacted(&mut self, server: usize, index: u64, term: u64) {
        let (log, length) = (&mut self.logs[server], index as usize);
        (log.len()..length)
            .filter_map(|at| self.committed.get(at))
            .for_each(|it| log.push(it.entry.clone()));
        let other = self.committed.get(length - 1).filter(|first| first.entry.0 != term);
        self.record(other.map(|it| Evidence::AppliedOther {
            server: id(server),
            other: id(it.server),
            index,
            term: it.entry.0,
        }));
    }

    /// The server, in `term`, applied this entry, and so holds it committed.
    pub fn applied(&mut self, server: usize, term: u64, index: u64, entry: Entry<C>) {
        let at = index as usize - 1;
        if at != self.committed.len() {
            let first = self.committed.get(at);
            let (other, term) = first.map_or((server, 0), |first| (first.server, first.entry.0));
            let differs = first.is_none_or(|first| first.entry != entry);
            return self.record(differs.then_some(Evidence::AppliedOther {
                server: id(server),
                other: id(other),
                index,
                term,
            }));
        }
        self.committed.push(Commit { entry, server, term });
        // A stale leader can commit after a later one was elected.
        for leader in 0..self.leading.len() {
            if self.leading[leader].is_some_and(|later| later > term) {
                self.record(self.lack(leader, at));
            }
        }
    }
}
