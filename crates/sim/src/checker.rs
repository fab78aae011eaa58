//! The five safety properties of the paper's Figure 3.
//!
//! The checker uses nothing from `raft-core`. It is told what servers did, keeps its own copy of
//! their logs, and looks only at what changed, so its cost does not grow with the log.

use raftlab_script::{Micros, Property};
use rpds::{RedBlackTreeMap, Vector};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub property: Property,
    pub time: Micros,
    /// The server whose change broke it, from 0.
    pub server: usize,
}

/// An entry's term and command.
type Entry<C> = (u64, C);

#[derive(Clone)]
pub struct Checker<C> {
    /// The time to note for a violation.
    pub now: Micros,
    logs: Vec<Vector<Entry<C>>>,
    /// The term in which each server leads at present.
    leading: Vec<Option<u64>>,
    winners: RedBlackTreeMap<u64, usize>,
    /// Each entry as it was first applied, and the term in which that happened.
    committed: Vector<(Entry<C>, u64)>,
    violations: Vec<Violation>,
}

impl<C: Clone + PartialEq> Checker<C> {
    pub fn new(servers: usize) -> Self {
        Self {
            now: 0,
            logs: vec![Vector::new(); servers],
            leading: vec![None; servers],
            winners: RedBlackTreeMap::new(),
            committed: Vector::new(),
            violations: Vec::new(),
        }
    }

    /// The first of each property.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    pub fn is_broken(&self, property: Property) -> bool {
        self.violations.iter().any(|violation| violation.property == property)
    }

    fn require(&mut self, holds: bool, property: Property, server: usize) {
        if !holds && !self.is_broken(property) {
            self.violations.push(Violation { property, time: self.now, server });
        }
    }

    /// The server now leads in this term, or does not lead.
    pub fn leads(&mut self, server: usize, term: Option<u64>) {
        if std::mem::replace(&mut self.leading[server], term) == term {
            return;
        }
        let Some(term) = term else { return };
        let alone = self.winners.get(&term).is_none_or(|&winner| winner == server);
        self.require(alone, Property::ElectionSafety, server);
        self.winners.insert_mut(term, server);

        let earlier = (0..self.committed.len()).rev().find(|&at| self.committed[at].1 < term);
        if let Some(last) = earlier {
            // While Log Matching holds, the last entry vouches for all before it.
            let first = if self.is_broken(Property::LogMatching) { 0 } else { last };
            let complete = (first..=last).all(|at| self.holds_committed(server, at));
            self.require(complete, Property::LeaderCompleteness, server);
        }
    }

    fn holds_committed(&self, server: usize, at: usize) -> bool {
        self.logs[server].get(at) == Some(&self.committed[at].0)
    }

    /// By induction, logs match if entries of one index and term agree on their command and on
    /// the term before them.
    pub fn appended(&mut self, server: usize, entry: Entry<C>) {
        let log = &self.logs[server];
        let at = log.len();
        let term_before = |log: &Vector<Entry<C>>| at.checked_sub(1).map(|before| log[before].0);
        let mine = term_before(log);
        let matching = self.logs.iter().all(|other| match other.get(at) {
            Some(twin) if twin.0 == entry.0 => twin.1 == entry.1 && term_before(other) == mine,
            _ => true,
        });
        self.require(matching, Property::LogMatching, server);
        self.logs[server].push_back_mut(entry);
    }

    /// The server removed its entries from index `first` on.
    pub fn truncated(&mut self, server: usize, first: u64) {
        self.require(self.leading[server].is_none(), Property::LeaderAppendOnly, server);
        while self.logs[server].len() as u64 >= first && self.logs[server].drop_last_mut() {}
    }

    /// The server, in `term`, applied this entry, and so holds it committed.
    pub fn applied(&mut self, server: usize, term: u64, index: u64, entry: Entry<C>) {
        let at = index as usize - 1;
        if at != self.committed.len() {
            let same = self.committed.get(at).is_some_and(|(first, _)| *first == entry);
            return self.require(same, Property::StateMachineSafety, server);
        }
        self.committed.push_back_mut((entry, term));
        // A stale leader can commit after a later one was elected.
        for leader in 0..self.leading.len() {
            if self.leading[leader].is_some_and(|later| later > term) {
                self.require(
                    self.holds_committed(leader, at),
                    Property::LeaderCompleteness,
                    leader,
                );
            }
        }
    }
}
