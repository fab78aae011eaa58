//! The state to be reached, and the terms that lead up to it.

use crate::tree::{Branch, EMPTY, Tree, entry_at};
use crate::{Given, Obstacle};
use raft_core::{Index, LogEnd, ServerId, ServerSet, Term, majority};
use std::collections::{BTreeMap, BTreeSet};

/// The state to be reached.
#[derive(Clone)]
pub struct Goal {
    pub tree: Tree,
    pub servers: Vec<Final>,
    /// All terms in which anybody could have led, the latest first.
    pub periods: Vec<Period>,
    /// The entries at which a log ends or a term branches off, and those just before. A leader whose
    /// log ends between two of them could do all the same if it ended at the later, so no other
    /// logs are tried.
    pub landmarks: BTreeSet<LogEnd>,
    /// For the entry at each commit index, the first term that can have committed it, if any.
    pub committed_from: BTreeMap<LogEnd, Term>,
}

/// One server as it is in the end.
#[derive(Clone, Copy)]
pub struct Final {
    pub term: Term,
    pub log: LogEnd,
    /// The entry at its commit index.
    pub commit: LogEnd,
    /// A restart would leave it with that commit index, so it may have known more before.
    pub may_have_restarted: bool,
    pub leads: bool,
}

/// One term that must have had a leader, or else spare terms: a row of terms that left no entry
/// behind, and in which the same servers could take part.
#[derive(Clone, Copy)]
pub struct Period {
    pub first: Term,
    pub last: Term,
    /// The servers that have reached these terms.
    pub present: ServerSet,
    /// The entries that remain of the term.
    pub branch: Option<Branch>,
    /// The server that still leads the term.
    pub leader: Option<ServerId>,
}

impl Period {
    pub fn is_spare(&self) -> bool {
        self.branch.is_none() && self.leader.is_none()
    }
}

impl Goal {
    /// `logs` are those of the servers, with what their snapshots hide written out.
    pub fn new(given: &[Given], logs: &[Vec<Term>]) -> Result<Self, Obstacle> {
        let mut servers = Vec::new();
        for ((id, server), log) in ServerId::all(given.len() as u8).zip(given).zip(logs) {
            servers.push(Final::new(server, log).ok_or(Obstacle::Malformed { server: id })?);
        }
        let tree = grow_tree(logs)?;
        let bases = tree.0.values().map(|branch| branch.base);
        let ends = servers.iter().map(|server| server.log).chain(bases);
        let landmarks = ends.flat_map(|end| [end, tree.before(end)]).collect();
        let mut goal =
            Self { tree, servers, periods: Vec::new(), landmarks, committed_from: BTreeMap::new() };
        let commits = goal.servers.iter().map(|server| server.commit);
        goal.committed_from =
            commits.filter_map(|it| Some((it, goal.first_to_commit(it)?))).collect();
        goal.periods = goal.find_periods();
        Ok(goal)
    }

    pub fn ids(&self) -> impl Iterator<Item = ServerId> + use<> {
        ServerId::all(self.servers.len() as u8)
    }

    pub fn servers_where(&self, test: impl Fn(&Final) -> bool) -> ServerSet {
        self.ids().filter(|id| test(&self.servers[id.slot()])).collect()
    }

    pub fn is_majority(&self, servers: ServerSet) -> bool {
        servers.count() >= majority(self.servers.len() as u8)
    }

    /// Whether a majority can have stored an entry in its own term, and kept it.
    pub fn is_on_majority(&self, entry: LogEnd) -> bool {
        self.is_majority(self.servers_where(|server| self.tree.holds(server.log, entry)))
    }

    pub fn has_commits(&self) -> bool {
        self.servers.iter().any(|server| server.commit != EMPTY)
    }

    pub fn without_commits(&self) -> Self {
        let mut goal = self.clone();
        goal.servers.iter_mut().for_each(|server| server.commit = EMPTY);
        goal
    }

    /// The last term after an entry's own whose leader lacked it.
    pub fn last_to_lack(&self, entry: LogEnd) -> Option<Term> {
        let mut later = self.tree.0.iter().filter(|(term, _)| **term > entry.term);
        later.rfind(|(_, branch)| !self.tree.holds(branch.base, entry)).map(|(term, _)| *term)
    }

    /// A leader commits an entry by counting the copies of one of its own term, and then every
    /// later leader has it (§5.4).
    fn first_to_commit(&self, entry: LogEnd) -> Option<Term> {
        let heirs = self.tree.0.iter().filter(|(_, branch)| self.tree.holds(branch.base, entry));
        let firsts = heirs.map(|(&term, branch)| LogEnd { term, index: branch.base.index + 1 });
        let commits = |it: &LogEnd| self.is_on_majority(*it) && self.last_to_lack(*it).is_none();
        [entry].into_iter().chain(firsts).find(commits).map(|counted| counted.term)
    }

    /// Whether an entry that some server counts as committed can have been so by the end of a term.
    pub fn can_be_committed_by(&self, entry: LogEnd, term: Term) -> bool {
        entry == EMPTY || self.committed_from.get(&entry).is_some_and(|&first| first <= term)
    }

    fn find_periods(&self) -> Vec<Period> {
        let still_led = self.servers.iter().filter(|server| server.leads).map(|server| server.term);
        let led = self.tree.0.keys().copied().chain(still_led);
        let own_terms = self.servers.iter().map(|server| server.term);
        let ends: BTreeSet<Term> =
            led.flat_map(|term| [term - 1, term]).chain(own_terms).chain([0]).collect();
        let period = |(&before, &last): (&Term, &Term)| Period {
            first: before + 1,
            last,
            present: self.servers_where(|server| server.term >= last),
            branch: self.tree.0.get(&last).copied(),
            leader: self.servers_where(|server| server.leads && server.term == last).iter().next(),
        };
        let all = ends.iter().zip(ends.iter().skip(1)).map(period);
        all.filter(|period| !period.is_spare() || self.is_majority(period.present)).rev().collect()
    }
}

impl Final {
    fn new(given: &Given, terms: &[Term]) -> Option<Self> {
        let log = entry_at(terms, terms.len() as Index)?;
        let commit = entry_at(terms, given.commit.max(given.snapshot.index))?;
        let is_sound = terms.is_sorted()
            && terms.first() != Some(&0)
            && log.term <= given.term
            && !(given.leads && given.term == 0);
        let may_have_restarted = commit.index == given.snapshot.index && !given.leads;
        let leads = given.leads;
        is_sound.then_some(Self { term: given.term, log, commit, may_have_restarted, leads })
    }
}

fn grow_tree(logs: &[Vec<Term>]) -> Result<Tree, Obstacle> {
    let mut tree = Tree::default();
    for (server, log) in ServerId::all(logs.len() as u8).zip(logs) {
        let mut base = EMPTY;
        for entries in log.chunk_by(Term::eq) {
            let term = entries[0];
            let tip = LogEnd { term, index: base.index + entries.len() as Index };
            let branch = tree.0.entry(term).or_insert(Branch { base, tip });
            if branch.base != base {
                let first_to_have_it = logs.iter().position(|log| log.contains(&term));
                let other = ServerId(first_to_have_it.unwrap_or(0) as u8 + 1);
                let starts = [(other, branch.base.index + 1), (server, base.index + 1)];
                return Err(Obstacle::TermBeginsTwice { term, starts });
            }
            branch.tip = branch.tip.max(tip);
            base = tip;
        }
    }
    Ok(tree)
}
