//! The properties of Figure 3 that compare logs.
//!
//! None of them needs an order. A leader's log only grows, so all that it sends in its term, however
//! late, is a part of one log. A `state` line shows a part of a log as it was at some time. Each
//! property forbids two such parts to exist at all.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::captions::brief;
use crate::{Body, Entry, Index, Phase, Role, Rule};
use raft_core::{ServerId, Term};
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// A line that shows an entry in a server's log.
#[derive(Clone, Copy)]
struct Sighting<'a> {
    server: ServerId,
    index: Index,
    term: Term,
    command: Option<&'a str>,
    at: usize,
}

impl Sighting<'_> {
    fn differs_from(&self, other: &Self) -> bool {
        self.term != other.term || self.command.zip(other.command).is_some_and(|(a, b)| a != b)
    }
}

/// A line that says that the log is committed up to an index, in some term.
#[derive(Clone, Copy)]
struct Claim {
    server: ServerId,
    index: Index,
    at: usize,
}

/// What is known of one term.
#[derive(Default)]
struct Reign<'a> {
    /// Its leader's log. If it has two leaders, that is a finding of its own, and each has a log.
    logs: BTreeMap<ServerId, BTreeMap<Index, Sighting<'a>>>,
    /// The commit indexes in it, rising.
    claims: Vec<Claim>,
    /// The entries that `state` lines in it show as committed.
    settled: BTreeMap<Index, Sighting<'a>>,
    /// For each candidate or leader, the least that it has said its log ends at, and where.
    ends: BTreeMap<ServerId, (Index, usize)>,
}

struct Logs<'a> {
    basis: &'a Basis<'a>,
    reigns: BTreeMap<Term, Reign<'a>>,
    /// By index and term: the first sighting with a command, and of the entry before it.
    entries: BTreeMap<(Index, Term), (Sighting<'a>, Option<Sighting<'a>>)>,
    committed: BTreeMap<Index, Sighting<'a>>,
}

pub fn check(basis: &Basis, findings: &mut Findings) {
    let mut logs = Logs {
        basis,
        reigns: BTreeMap::new(),
        entries: BTreeMap::new(),
        committed: BTreeMap::new(),
    };
    for (at, seen) in basis.events() {
        logs.read(at, seen, findings);
    }
    logs.completeness(findings);
}

impl<'a> Logs<'a> {
    fn read(&mut self, at: usize, seen: Seen<'a>, findings: &mut Findings) {
        let sighting = |server, index, term| Sighting { server, index, term, command: None, at };
        let of_entry = |server, (index, entry): (Index, &'a Entry)| Sighting {
            command: entry.command.as_deref(),
            ..sighting(server, index, entry.term)
        };
        match seen {
            Seen::Call(Phase::Send, call) if self.basis.trusts_request(call) => {
                let (server, term) = (call.from, call.request.term);
                match &call.request.body {
                    Body::Append(append) => {
                        let prev = sighting(server, append.prev.index, append.prev.term);
                        let entries = append.indexed().map(|it| of_entry(server, it));
                        self.see([prev].into_iter().chain(entries), Some(term), findings);
                    }
                    Body::Snapshot(Some(last)) => {
                        self.see([sighting(server, last.index, last.term)], Some(term), findings);
                    }
                    Body::Vote(Some(last)) => {
                        self.note_end(term, server, last.index + self.basis.vote_slack, at);
                    }
                    _ => {}
                }
                // Just before its crash line, a leader may have counted a write that was lost.
                if let Some(index) = self.basis.commit_in(call).filter(|_| call.is_delivered()) {
                    self.claim(term, Claim { server, index, at });
                }
            }
            Seen::State(server, state) => {
                let entries = || state.entries().map(|it| of_entry(server, it));
                let led = state.term.filter(|_| state.role == Some(Role::Leader));
                self.see(entries(), led, findings);
                if let Some((term, index)) = led.zip(state.last_index) {
                    self.note_end(term, server, index, at);
                }
                let Some((term, index)) = state.term.zip(state.commit) else { return };
                self.claim(term, Claim { server, index, at });
                for entry in entries().filter(|entry| entry.index <= index && entry.term > 0) {
                    self.reigns
                        .entry(term)
                        .or_default()
                        .settled
                        .entry(entry.index)
                        .or_insert(entry);
                    self.state_machine_safety(entry, findings);
                }
            }
            _ => {}
        }
    }

    fn note_end(&mut self, term: Term, server: ServerId, index: Index, at: usize) {
        let end = self.reigns.entry(term).or_default().ends.entry(server).or_insert((index, at));
        *end = (index, at).min(*end);
    }

    fn claim(&mut self, term: Term, claim: Claim) {
        let claims = &mut self.reigns.entry(term).or_default().claims;
        // An index that an empty log has too says nothing.
        let least = claims.last().map_or(self.basis.test.empty_index.max(0), |last| last.index);
        if claim.index > least {
            claims.push(claim);
        }
    }

    /// Takes consecutive entries of one log, which is that of the leader of `led` if that is given.
    fn see(
        &mut self,
        run: impl IntoIterator<Item = Sighting<'a>>,
        led: Option<Term>,
        findings: &mut Findings,
    ) {
        let mut previous = None;
        for entry in run {
            if entry.term == 0 {
                previous = None;
                continue;
            }
            if !led.is_none_or(|term| self.append_only(term, entry, findings)) {
                return;
            }
            if !self.log_matching(entry, previous, findings) {
                return;
            }
            previous = Some(entry);
        }
    }

    fn show(&self, proof: Proof, entry: Sighting) -> Proof {
        let (server, index, term) = (self.basis.name(entry.server), entry.index, entry.term);
        let caption = match entry.command.map(brief) {
            Some(it) => phrase!(
                "trace-stepCommand",
                server = server,
                index = index,
                term = term,
                command = it
            ),
            None => phrase!("trace-stepEntry", server = server, index = index, term = term),
        };
        proof.about(entry.index).showing(entry.at, caption)
    }

    /// Returns whether the rule holds.
    fn append_only(&mut self, term: Term, entry: Sighting<'a>, findings: &mut Findings) -> bool {
        let log = self.reigns.entry(term).or_default().logs.entry(entry.server).or_default();
        let known = log.entry(entry.index).or_insert(entry);
        if !known.differs_from(&entry) {
            if known.command.is_none() && entry.command.is_some() {
                *known = entry;
            }
            return true;
        }
        let known = *known;
        let server = self.basis.name(entry.server);
        let text =
            phrase!("trace-foundLeaderChanged", server = server, term = term, index = entry.index);
        findings.violation(
            Rule::LeaderAppendOnly,
            self.show(self.show(Proof::new(text), known), entry),
        );
        false
    }

    /// An index and a term fix the command and the entry before, and so by induction the whole log.
    /// Returns whether the rule holds.
    fn log_matching(
        &mut self,
        entry: Sighting<'a>,
        previous: Option<Sighting<'a>>,
        findings: &mut Findings,
    ) -> bool {
        let (known, before) =
            self.entries.entry((entry.index, entry.term)).or_insert((entry, previous));
        let earlier = before.zip(previous).filter(|(a, b)| a.differs_from(b));
        let Some((a, b)) = known.differs_from(&entry).then_some((*known, entry)).or(earlier) else {
            if known.command.is_none() && entry.command.is_some() {
                *known = entry;
            }
            *before = before.or(previous);
            return true;
        };
        let text = phrase!(
            "trace-foundLogsDiffer",
            first = self.basis.name(a.server),
            second = self.basis.name(b.server),
            index = entry.index,
            term = entry.term,
            differing = a.index,
        );
        findings.violation(Rule::LogMatching, self.show(self.show(Proof::new(text), a), b));
        false
    }

    fn state_machine_safety(&mut self, entry: Sighting<'a>, findings: &mut Findings) {
        let known = *self.committed.entry(entry.index).or_insert(entry);
        if known.differs_from(&entry) {
            let (first, second) = (self.basis.name(known.server), self.basis.name(entry.server));
            let text = phrase!(
                "trace-foundCommittedOther",
                first = first,
                second = second,
                index = entry.index
            );
            let proof = self.show(self.show(Proof::new(text), known), entry);
            findings.violation(Rule::StateMachineSafety, proof);
        }
    }

    /// What a line of term T shows as committed was committed in T or earlier, so the leader of every
    /// higher term has it, whichever line came first. A leader lacks it if it shows another entry
    /// there, has created an entry of its own at or below it, or won with a log that ends below it.
    fn completeness(&self, findings: &mut Findings) {
        let mut claims = Vec::<Claim>::new();
        let mut settled = BTreeMap::<Index, (Sighting, Claim)>::new();
        for (&term, reign) in &self.reigns {
            let claim_of =
                |index| claims.get(claims.partition_point(|it| it.index < index)).copied();
            for &(leader, led) in self.basis.leaders.get(&term).into_iter().flatten() {
                let proof = |claim: Claim, index: Index| {
                    let (server, other) = (self.basis.name(leader), self.basis.name(claim.server));
                    let text = phrase!(
                        "trace-foundLeaderLacks",
                        server = server,
                        term = term,
                        index = index,
                        other = other
                    );
                    let caption = phrase!("trace-stepCommit", server = other, index = claim.index);
                    Proof::new(text).about(index).showing(claim.at, caption)
                };
                let log = || reign.logs.get(&leader).into_iter().flat_map(BTreeMap::values);
                let shown = log().find_map(|entry| match settled.get(&entry.index) {
                    Some((known, claim)) if known.differs_from(entry) => {
                        Some(self.show(self.show(proof(*claim, entry.index), *known), *entry))
                    }
                    _ if entry.term != term => None,
                    _ => Some(self.show(proof(claim_of(entry.index)?, entry.index), *entry)),
                });
                // A `lastLogIndex` that the leader's own requests refute is a slip of another kind.
                let is_true =
                    |(end, _): &&(Index, usize)| !log().any(|it| it.index > *end && it.term < term);
                let too_short =
                    reign.ends.get(&leader).filter(is_true).and_then(|&(end, at)| {
                        Some(proof(claim_of(end + 1)?, end + 1).by([at, led]))
                    });
                if let Some(proof) = too_short.or(shown) {
                    findings.violation(Rule::LeaderCompleteness, proof);
                }
            }
            for entry in reign.logs.values().flat_map(BTreeMap::values) {
                let claim =
                    reign.claims.get(reign.claims.partition_point(|it| it.index < entry.index));
                if let Some(claim) = claim.filter(|_| reign.logs.len() == 1) {
                    settled.entry(entry.index).or_insert((*entry, *claim));
                }
            }
            for entry in reign.settled.values() {
                let claim = Claim { server: entry.server, index: entry.index, at: entry.at };
                settled.entry(entry.index).or_insert((*entry, claim));
            }
            let highest = claims.last().map_or(Index::MIN, |claim| claim.index);
            claims.extend(reign.claims.iter().filter(|claim| claim.index > highest));
        }
    }
}
