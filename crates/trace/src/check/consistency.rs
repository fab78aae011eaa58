//! The consistency check, from what a server's log can hold at most.
//!
//! A server holds an entry of term T only if it led T, had it when the trace began, or was sent it,
//! alone or inside a snapshot. Every request whose handler had begun by the reply is counted as
//! taken, whatever came of it. If even that leaves the previous entry out, the server cannot have
//! had it. This argues from absence, so no line up to there may be lost.

use super::basis::{Basis, Seen};
use super::findings::{Findings, Proof};
use crate::{Body, Call, Index, Kind, LogEnd, Outcome, Phase, Rule};
use raft_core::Term;
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// Up to this index, a term's entries have been sent to a server. It stands with the request's place.
type Reach = (Index, usize);

#[derive(Clone, Default)]
struct Offered {
    /// For each term, its two longest reaches, since a request cannot vouch for itself. Term 0 is
    /// for entries whose terms are unknown.
    by_term: BTreeMap<Term, [Option<Reach>; 2]>,
}

impl Offered {
    fn add(&mut self, end: LogEnd, call: &Call) {
        let [best, second] = self.by_term.entry(end.term).or_default();
        let reach = Some((end.index, call.sent));
        if reach > *best {
            *second = std::mem::replace(best, reach);
        } else {
            *second = reach.max(*second);
        }
    }

    fn add_all(&mut self, call: &Call) {
        match &call.request.body {
            Body::Append(append) if append.entries.is_empty() && append.count > 0 => {
                self.add(append.end(), call);
            }
            Body::Append(append) => {
                let mut index = append.prev.index;
                for run in append.entries.chunk_by(|a, b| a.term == b.term) {
                    index += run.len() as Index;
                    self.add(LogEnd { term: run[0].term, index }, call);
                }
            }
            Body::Snapshot(last) => {
                self.add(LogEnd { term: 0, index: last.map_or(Index::MAX, |it| it.index) }, call);
            }
            _ => {}
        }
    }

    /// Whether a request other than this one may have brought an entry.
    fn may_hold(&self, entry: LogEnd, call: &Call) -> bool {
        let reaches = [entry.term, 0].into_iter().filter_map(|term| self.by_term.get(&term));
        reaches.flatten().flatten().any(|&(index, sent)| index >= entry.index && sent != call.sent)
    }
}

pub fn check(basis: &Basis, findings: &mut Findings) {
    if !basis.is_from_start {
        return;
    }
    let mut servers = vec![Offered::default(); basis.test.servers.len()];
    for (at, seen) in basis.events().take_while(|(at, _)| *at < basis.whole_until) {
        let Seen::Call(phase, call) = seen else { continue };
        // It has held what it sends. That also covers a term that it has led without being heard.
        if phase == Phase::Send {
            servers[call.from.slot()].add_all(call);
        }
        let offered = &mut servers[call.to.slot()];
        // A reply of `success: false` is taken at its word.
        if basis.begins_at(call, at) && call.outcome() != Outcome::No {
            offered.add_all(call);
        }
        let Body::Append(append) = &call.request.body else { continue };
        let prev = append.prev;
        // A follower that names its own match index may be answering for less than it was sent.
        let matched = call.reply.and_then(|reply| reply.matched).unwrap_or(Index::MAX);
        let accepts =
            phase == Phase::Reply && call.outcome() == Outcome::Yes && matched >= prev.index;
        if !accepts || !basis.trusts_reply(call) || prev.term <= basis.origin {
            continue;
        }
        if !offered.may_hold(prev, call) && basis.has_led(call.to, prev.term).is_none() {
            // An unchecked heartbeat changes no log. If either side acts on it, another rule breaks.
            let (kind, id) = match append.count {
                0 => (Kind::Deviation, "trace-foundUncheckedHeartbeat"),
                _ => (Kind::Violation, "trace-foundUnchecked"),
            };
            let text =
                phrase!(id, server = basis.name(call.to), index = prev.index, term = prev.term);
            findings.add(
                kind,
                Rule::ConsistencyCheck,
                Proof::new(text).about(prev.index).by_call(call),
            );
        }
    }
}
