//! The five safety properties of the Raft paper's Figure 3.
//!
//! The checker is told what servers did, keeps its own copy of their logs, and looks only at what
//! changed, so its cost does not grow with the log. In this file a *place* is an index less one.

use raft_core::{Index, ServerId, Term};
use raftlab_run::{Evidence, Pile};
use raftlab_script::Property;

#[derive(Clone, PartialEq)]
struct Entry<C> {
    term: Term,
    command: C,
}

/// An entry as it was first applied.
#[derive(Clone)]
struct Commit<C> {
    entry: Entry<C>,
    /// The server that applied it, and the term that this server was in.
    server: ServerId,
    term: Term,
}

/// An election that was won.
#[derive(Clone)]
struct Win {
    server: ServerId,
    term: Term,
    /// The highest term of this win and all before it, which tells a search when to stop.
    top_term: Term,
}

/// What the checker knows of one server.
#[derive(Clone)]
struct Observed<C> {
    id: ServerId,
    /// Its whole log. A snapshot takes nothing from this copy.
    log: Pile<Entry<C>>,
    /// The term in which it leads at present.
    leads_in: Option<Term>,
}

/// Checks Figure 3's properties for a cluster whose log entries hold commands of type `C`.
#[derive(Clone)]
pub struct Invariants<C> {
    servers: Vec<Observed<C>>,
    wins: Pile<Win>,
    committed: Pile<Commit<C>>,
    evidence: Vec<Evidence>,
}

impl<C: Clone + PartialEq> Invariants<C> {
    /// A checker for this many servers, all with empty logs.
    pub fn new(cluster_size: u8) -> Self {
        let mut checker = Self {
            servers: Vec::new(),
            wins: Pile::default(),
            committed: Pile::default(),
            evidence: Vec::new(),
        };
        checker.add_server(ServerId(cluster_size));
        checker
    }

    /// Makes room for all servers up to this one.
    pub(crate) fn add_server(&mut self, last: ServerId) {
        for id in ServerId::all(last.0).skip(self.servers.len()) {
            self.servers.push(Observed { id, log: Pile::default(), leads_in: None });
        }
    }

    /// The first evidence against each property that has broken, in the order found.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    /// The command that was first committed at this place.
    pub(super) fn committed(&self, place: usize) -> Option<&C> {
        self.committed.get(place).map(|commit| &commit.entry.command)
    }

    /// Keeps the evidence, unless its property is known to be broken already.
    pub(super) fn record(&mut self, evidence: Evidence) {
        if !self.is_broken(evidence.property()) {
            self.evidence.push(evidence);
        }
    }

    fn is_broken(&self, property: Property) -> bool {
        self.evidence.iter().any(|evidence| evidence.property() == property)
    }

    /// The server leads in this term at present, or with `None` does not lead.
    #[inline]
    pub fn leads(&mut self, server: ServerId, term: Option<Term>) {
        let before = std::mem::replace(&mut self.servers[server.slot()].leads_in, term);
        if let Some(term) = term
            && before != Some(term)
        {
            self.check_election_safety(server, term);
            self.check_new_leader_is_complete(server, term);
        }
    }

    /// The server starts as the leader of this term. Nobody knows whether it won before or after the
    /// commits that the cluster starts with, so its log is not checked against those.
    pub(crate) fn leads_from_start(&mut self, server: ServerId, term: Term) {
        self.servers[server.slot()].leads_in = Some(term);
        self.check_election_safety(server, term);
    }

    /// A server that has won a term after this one.
    pub(crate) fn winner_after(&self, term: Term) -> Option<ServerId> {
        let mut recent = self.wins.iter().rev().take_while(|win| win.top_term > term);
        recent.find(|win| win.term > term).map(|win| win.server)
    }

    fn check_election_safety(&mut self, server: ServerId, term: Term) {
        if let Some(other) = self.latest_winner_of(term).filter(|&other| other != server) {
            self.record(Evidence::TwoLeaders { server, other, term });
        }
        let top_term = self.wins.last().map_or(term, |last| last.top_term.max(term));
        self.wins.push(Win { server, term, top_term });
    }

    fn latest_winner_of(&self, term: Term) -> Option<ServerId> {
        let mut recent = self.wins.iter().rev().take_while(|win| win.top_term >= term);
        recent.find(|win| win.term == term).map(|win| win.server)
    }

    /// A new leader must hold every entry that was committed in an earlier term.
    fn check_new_leader_is_complete(&mut self, leader: ServerId, term: Term) {
        if self.is_broken(Property::LeaderCompleteness) {
            return;
        }
        let is_earlier = |&place: &usize| self.committed[place].term < term;
        let Some(last) = (0..self.committed.len()).rev().find(is_earlier) else { return };
        // While Log Matching holds, having the last of those entries proves having them all.
        if !self.is_broken(Property::LogMatching) && self.lacks(leader, last).is_none() {
            return;
        }
        if let Some(evidence) = (0..=last).find_map(|place| self.lacks(leader, place)) {
            self.record(evidence);
        }
    }

    /// The evidence that a leader lacks the entry committed at this place, if it does.
    fn lacks(&self, leader: ServerId, place: usize) -> Option<Evidence> {
        let commit = &self.committed[place];
        let has_it = self.servers[leader.slot()].log.get(place) == Some(&commit.entry);
        (!has_it).then_some(Evidence::LeaderLacks {
            server: leader,
            other: commit.server,
            index: place as Index + 1,
            term: commit.entry.term,
        })
    }

    /// The server has added an entry to the end of its log.
    ///
    /// By induction, Log Matching holds if any two entries with the same index and term agree on
    /// their command and on the term of the entry before them.
    pub fn appended(&mut self, server: ServerId, term: Term, command: C) {
        let log = &self.servers[server.slot()].log;
        let place = log.len();
        let term_before =
            |log: &Pile<Entry<C>>| place.checked_sub(1).map(|before| log[before].term);
        let own_term_before = term_before(log);
        let contradicts = |other: &&Observed<C>| {
            other.log.get(place).is_some_and(|twin| {
                twin.term == term
                    && (twin.command != command || term_before(&other.log) != own_term_before)
            })
        };
        if let Some(other) = self.servers.iter().find(contradicts).map(|other| other.id) {
            self.record(Evidence::LogsDiffer { server, other, index: place as Index + 1, term });
        }
        self.servers[server.slot()].log.push(Entry { term, command });
    }

    /// The server has removed its entries from index `first` on.
    pub fn truncated(&mut self, server: ServerId, first: Index) {
        let observed = &mut self.servers[server.slot()];
        observed.log.truncate(first.saturating_sub(1) as usize);
        if observed.leads_in.is_some() {
            self.record(Evidence::LeaderTruncated { server, index: first });
        }
    }

    /// The server has a new snapshot, its own or another's, which ends with the entry of this index
    /// and term. The snapshot stands for the committed entries that its log lacks.
    pub fn compacted(&mut self, server: ServerId, index: Index, term: Term) {
        let length = index as usize;
        let log = &mut self.servers[server.slot()].log;
        for commit in (log.len()..length).filter_map(|place| self.committed.get(place)) {
            log.push(commit.entry.clone());
        }
        if let Some(commit) = self.committed.get(length - 1)
            && commit.entry.term != term
        {
            let other = commit.server;
            self.record(Evidence::AppliedOther { server, other, index, term: commit.entry.term });
        }
    }

    /// The server, which is in `current_term`, has applied an entry, and so holds it committed.
    pub fn applied(
        &mut self,
        server: ServerId,
        current_term: Term,
        index: Index,
        term: Term,
        command: C,
    ) {
        let entry = Entry { term, command };
        let place = index as usize - 1;
        match self.committed.get(place) {
            Some(first) if first.entry == entry => {}
            Some(first) => {
                let other = first.server;
                self.record(Evidence::AppliedOther {
                    server,
                    other,
                    index,
                    term: first.entry.term,
                });
            }
            None if place == self.committed.len() => {
                self.committed.push(Commit { entry, server, term: current_term });
                self.check_later_leaders_have(place, current_term);
            }
            // It has skipped an index that no server has applied.
            None => self.record(Evidence::AppliedOther { server, other: server, index, term: 0 }),
        }
    }

    /// The server has applied a command under a protocol without terms. Only State Machine Safety
    /// is checked, and only the command is compared: Paxos servers may know one chosen value under
    /// different ballots.
    pub fn applied_value(&mut self, server: ServerId, index: Index, command: C) {
        self.applied(server, 0, index, 0, command);
    }

    /// A stale leader can commit an entry after the leader of a later term has been elected.
    fn check_later_leaders_have(&mut self, place: usize, committed_in: Term) {
        let leads_later = |server: &&Observed<C>| server.leads_in > Some(committed_in);
        let mut later_leaders = self.servers.iter().filter(leads_later);
        if let Some(evidence) = later_leaders.find_map(|leader| self.lacks(leader.id, place)) {
            self.record(evidence);
        }
    }
}
