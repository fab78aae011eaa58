//! Who makes a majority. Where that is in doubt, the answer favours the accused.

use super::Flaws;
use super::basis::Basis;
use crate::{Body, Report, Role};
use raft_core::{ServerId, ServerSet, Term, majority};
use std::collections::BTreeMap;

/// With more configurations than this, trying each for every reply would take too long.
const MOST_GROUPS: usize = 64;

#[derive(Default)]
pub struct Quorums {
    /// False if the members seem to change, and no line says to what.
    pub are_known: bool,
    /// The groups of voters that a candidate or leader of each term has shown.
    by_term: BTreeMap<Term, Vec<ServerSet>>,
    /// For the other terms: every group that the trace shows.
    all: Vec<ServerSet>,
}

fn add(groups: &mut Vec<ServerSet>, group: ServerSet) {
    if groups.len() <= MOST_GROUPS && !groups.contains(&group) {
        groups.push(group);
    }
}

impl Quorums {
    pub fn of(basis: &Basis, flaws: &Flaws) -> Self {
        let mut quorums = Self::default();
        for (.., state) in basis.test.states() {
            let is_counting = matches!(state.role, Some(Role::Candidate | Role::Leader));
            for group in &state.members {
                let group = group.iter().copied().collect();
                add(&mut quorums.all, group);
                if let Some(term) = state.term.filter(|_| is_counting) {
                    add(quorums.by_term.entry(term).or_default(), group);
                }
            }
        }
        quorums.are_known = match quorums.all.len() {
            0 => !flaws.members_change && are_all_founders(basis),
            count => count <= MOST_GROUPS,
        };
        if quorums.all.is_empty() {
            // A server that is never asked for a vote may be no voter, so both readings count.
            let asked = asked_for_votes(basis, Term::MAX);
            quorums.all.extend((!asked.is_empty()).then_some(asked));
            add(&mut quorums.all, basis.test.server_ids());
        }
        quorums
    }

    fn groups(&self, term: Term) -> &[ServerSet] {
        self.by_term.get(&term).unwrap_or(&self.all)
    }

    /// Whether these servers are a majority of any group that the term may have had. Under joint
    /// consensus that asks too little, which can only hide a finding.
    pub fn may_suffice(&self, term: Term, servers: ServerSet) -> bool {
        self.groups(term).iter().any(|&group| (servers & group).count() >= majority(group.count()))
    }

    /// Whether a server may ever have led as the only voter. A group that only followers have shown,
    /// as they do while a cluster is put together, is left out if leaders show their own.
    pub fn may_be_one(&self) -> bool {
        let has_one = |groups: &[ServerSet]| groups.iter().any(|group| group.count() == 1);
        self.by_term.values().any(|groups| has_one(groups))
            || self.by_term.is_empty() && has_one(&self.all)
    }

    /// The size of the smallest group that the term may have had.
    pub fn size(&self, term: Term) -> u8 {
        self.groups(term).iter().map(|group| group.count()).min().unwrap_or(0)
    }
}

/// The two ends of every RequestVote up to a term.
fn asked_for_votes(basis: &Basis, last: Term) -> ServerSet {
    let is_early = |term| term <= last;
    let calls = basis.test.calls.iter().filter(|call| is_early(call.request.term));
    let votes = calls.filter(|call| matches!(call.request.body, Body::Vote(_)));
    votes.flat_map(|call| [call.from, call.to]).collect()
}

/// Whether every server was there for the first election that was won. One that comes later may
/// have been added.
fn are_all_founders(basis: &Basis) -> bool {
    let first = basis.leaders.iter().find_map(|(term, leaders)| Some((*term, leaders.first()?.1)));
    let Some((term, position)) = first else { return true };
    let early = basis.test.reports().take_while(|(at, ..)| *at < position);
    let started = early.filter(|(.., report)| matches!(report, Report::Start));
    let started: Vec<ServerId> = started.map(|(_, server, _)| server).collect();
    ServerSet::from_iter(started) | asked_for_votes(basis, term) == basis.test.server_ids()
}
