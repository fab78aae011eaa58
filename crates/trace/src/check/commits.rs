//! Whether a commit index is justified.
//!
//! Only a leader commits, and only on replies that have returned to it. Everybody else learns from
//! a leader. So at each line there is a highest index that any leader can have committed: the
//! highest entry of its own term that a majority had acknowledged to it. A commit index was decided
//! before its line was written, so one above that bound is unjustified, however late the line is.
//!
//! Every doubt raises the bound: a reply that is not a plain refusal is an acknowledgement, and an
//! entry of unknown term is of the leader's. This argues from absence, so no line up to there may be
//! lost.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::{Body, Call, Index, LogEnd, Outcome, Phase, Rule};
use raft_core::{ServerId, ServerSet, Term};
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// The most that a follower has acknowledged to one leader.
#[derive(Clone, Copy)]
struct Ack {
    end: LogEnd,
    at: usize,
}

type Acks = BTreeMap<ServerId, Ack>;

struct Commits<'a> {
    basis: &'a Basis<'a>,
    /// By leader and term.
    acks: BTreeMap<(ServerId, Term), Acks>,
    /// By Figure 2's rule.
    justified: Index,
    /// An entry that every server holds can never be replaced, whatever its term (§5.4.2).
    on_all: Index,
}

pub fn check(basis: &Basis, findings: &mut Findings) {
    if !basis.is_from_start || !basis.quorums.are_known || !basis.has_replies(true) {
        return;
    }
    // A leader that is a majority by itself commits without a line to show it.
    if basis.quorums.may_be_one() {
        return;
    }
    let justified = committed_before(basis);
    let mut commits = Commits { basis, acks: BTreeMap::new(), justified, on_all: justified };
    for (at, seen) in basis.events().take_while(|(at, _)| *at < basis.whole_until) {
        let claim = match seen {
            Seen::Call(Phase::Send, call) if basis.trusts_request(call) => {
                basis.commit_in(call).map(|commit| (call.from, call.request.term, commit))
            }
            Seen::Call(_, call) if basis.known_from(call) == Some(at) => {
                commits.acknowledge(call, at);
                None
            }
            Seen::State(server, state) => {
                state.commit.map(|it| (server, state.term.unwrap_or(0), it))
            }
            _ => None,
        };
        if let Some(claim) = claim {
            commits.judge(claim, at, findings);
        }
    }
}

/// What may have been committed before the trace began: what the first states say, or else any entry
/// of an earlier term.
fn committed_before(basis: &Basis) -> Index {
    let stated = || basis.initial_states().filter_map(|(server, it)| Some((server, it.commit?)));
    let highest =
        stated().map(|(_, commit)| commit).fold(basis.test.empty_index.max(0), Index::max);
    if stated().map(|(server, _)| server).collect::<ServerSet>() == basis.test.server_ids() {
        return highest;
    }
    let is_old = |end: &LogEnd| end.term <= basis.origin;
    let old_end = |call: &Call| match &call.request.body {
        // The dummy of an empty log is no entry.
        Body::Vote(last) => {
            last.filter(|it| is_old(it) && it.term > 0).map(|it| it.index + basis.vote_slack)
        }
        Body::Append(append) => {
            let entries = append.indexed().map(|(index, entry)| LogEnd { term: entry.term, index });
            let known = [append.prev].into_iter().chain(entries).filter(|it| it.term > 0);
            known.filter(is_old).map(|end| end.index).max()
        }
        Body::Snapshot(last) => last.filter(is_old).map(|it| it.index),
        _ => None,
    };
    basis.test.calls.iter().filter_map(old_end).fold(highest, Index::max)
}

fn holders(leader: ServerId, acks: &Acks, index: Index) -> ServerSet {
    let followers = acks.iter().filter(|(_, ack)| ack.end.index >= index);
    followers.map(|(follower, _)| *follower).chain([leader]).collect()
}

impl Commits<'_> {
    fn acknowledge(&mut self, call: &Call, at: usize) {
        let mut end = match &call.request.body {
            _ if call.outcome() == Outcome::No => return,
            Body::Append(append) => append.end(),
            Body::Snapshot(Some(last)) => *last,
            _ => return,
        };
        if let Some(index) = call.reply.and_then(|it| it.matched).filter(|&it| it > end.index) {
            end = LogEnd { term: 0, index };
        }
        let (leader, term) = (call.from, call.request.term);
        let acks = self.acks.entry((leader, term)).or_default();
        if acks.get(&call.to).is_some_and(|best| best.end.index >= end.index) {
            return;
        }
        acks.insert(call.to, Ack { end, at });
        // The highest index on a majority is where some follower's acknowledgement ends.
        for end in acks.values().map(|ack| ack.end) {
            let holders = holders(leader, acks, end.index);
            if (end.term == term || end.term == 0) && self.basis.quorums.may_suffice(term, holders)
            {
                self.justified = self.justified.max(end.index);
            }
            if holders == self.basis.test.server_ids() {
                self.on_all = self.on_all.max(end.index);
            }
        }
    }

    fn judge(
        &mut self,
        (server, term, index): (ServerId, Term, Index),
        at: usize,
        findings: &mut Findings,
    ) {
        if index <= self.justified {
            return;
        }
        let basis = self.basis;
        let name = basis.name(server);
        let none = Acks::new();
        let acks = self.acks.get(&(server, term)).unwrap_or(&none);
        let holders = holders(server, acks, index);
        let text = if basis.has_led(server, term).is_none() {
            phrase!(
                "trace-foundCommitAhead",
                server = name,
                index = index,
                justified = self.justified
            )
        } else if index <= self.on_all {
            phrase!("trace-foundCommitOnAll", server = name, term = term, index = index)
        } else if basis.quorums.may_suffice(term, holders) {
            phrase!("trace-foundCommitOlder", server = name, term = term, index = index)
        } else {
            let (count, size) = (holders.count(), basis.quorums.size(term));
            phrase!(
                "trace-foundCommitFew",
                server = name,
                term = term,
                index = index,
                count = count,
                size = size
            )
        };
        let caption = phrase!("trace-stepCommit", server = name, index = index);
        let proof =
            Proof::new(text).about(index).by(acks.values().map(|ack| ack.at)).showing(at, caption);
        if index <= self.on_all {
            findings.deviation(Rule::CommitRule, proof);
        } else {
            findings.violation(Rule::CommitRule, proof);
        }
        // Those who only repeat this index are not to blame.
        self.justified = index;
    }
}
