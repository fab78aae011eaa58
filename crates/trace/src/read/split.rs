//! Finds where one test ends and the next begins.
//!
//! A `test` line says so. Without any, the signs of a new cluster must do. Missing a new cluster
//! would accuse its servers of forgetting their terms, while seeing one too many can only hide a
//! finding, so a doubt counts for a new one.

use super::record::{Key, Name, Record, What};
use crate::{Body, Report};
use raft_core::Term;
use std::collections::{HashMap, HashSet};

/// The places at which a test begins, other than the first.
pub fn boundaries(records: &[Record]) -> Vec<usize> {
    let is_test = |(_, record): &(usize, &Record)| matches!(record.what, What::Test(_));
    let stated: Vec<_> = records.iter().enumerate().filter(is_test).map(|(at, _)| at).collect();
    if !stated.is_empty() {
        return stated;
    }
    let mut signs = Signs::default();
    let mut found: Vec<_> = (0..records.len()).filter_map(|at| signs.read(records, at)).collect();
    found.sort_unstable();
    found.dedup();
    found
}

#[derive(Default)]
struct Signs {
    /// Where each id was last sent.
    sends: HashMap<Key, usize>,
    /// The servers of this test, each with the highest term that it has sent or been sent.
    terms: HashMap<Name, Term>,
    has_delivered: bool,
    has_had_leader: bool,
    lull: Lull,
}

/// What has happened since the last delivery.
#[derive(Default)]
struct Lull {
    /// The first start, crash or title.
    first: Option<usize>,
    last_start: usize,
    started: HashSet<Name>,
    has_title: bool,
}

impl Signs {
    /// Returns a boundary, once the record at `at` shows it.
    fn read(&mut self, records: &[Record], at: usize) -> Option<usize> {
        match &records[at].what {
            What::Title(_) => {
                self.lull.first.get_or_insert(at);
                self.lull.has_title = true;
            }
            What::Origin(server, term) if self.terms.get(server) > Some(term) => {
                self.lull = Lull::default();
                return Some(self.begin_anew(at));
            }
            What::Server(server, report @ (Report::Start | Report::Crash)) => {
                self.lull.first.get_or_insert(at);
                if matches!(report, Report::Start) {
                    self.lull.started.insert(*server);
                    self.lull.last_start = at;
                }
            }
            What::Server(server, Report::State(state)) => {
                self.note(*server, state.term.unwrap_or(0));
            }
            What::Send(key, _) => {
                // Files that were joined: both the ids and the clock start again.
                let earlier = self.sends.insert(*key, at)?;
                let time = records[at].time?;
                let before = records[earlier..at].iter().rev().take(64).filter_map(|it| it.time);
                if before.max().is_some_and(|before| time < before / 2) {
                    self.sends = HashMap::from([(*key, at)]);
                    let first = std::mem::take(&mut self.lull).first;
                    return Some(self.begin_anew(first.unwrap_or(at)));
                }
            }
            What::Recv(key, _) | What::Reply(key, ..) => {
                let sent = *self.sends.get(key)?;
                return self.deliver(records, sent);
            }
            _ => {}
        }
        None
    }

    fn note(&mut self, server: Name, term: Term) {
        let known = self.terms.entry(server).or_default();
        *known = term.max(*known);
    }

    fn begin_anew(&mut self, boundary: usize) -> usize {
        self.terms.clear();
        self.has_delivered = false;
        self.has_had_leader = false;
        boundary
    }

    /// A new cluster's first delivery asks for a vote with an empty log.
    fn deliver(&mut self, records: &[Record], place: usize) -> Option<usize> {
        let What::Send(_, sent) = &records[place].what else { return None };
        if place < self.lull.last_start {
            return None;
        }
        let lull = std::mem::take(&mut self.lull);
        let term = sent.request.term;
        let is_first = matches!(
            sent.request.body,
            Body::Vote(last) | Body::PreVote(last) if last.is_none_or(|last| last.term == 0)
        );
        let are_all_new = self.terms.keys().all(|server| lull.started.contains(server));
        // The new cluster may be smaller than the old.
        let are_some_new = lull.started.len() >= 3
            && lull.started.contains(&sent.from)
            && self.terms.get(&sent.from).is_none_or(|&known| term <= known);
        let is_announced = lull.has_title && term == 1 && self.has_had_leader;
        let is_new =
            is_first && self.has_delivered && (are_all_new || are_some_new || is_announced);
        let boundary = lull.first.filter(|_| is_new).map(|first| self.begin_anew(first.min(place)));
        self.note(sent.from, term);
        self.note(sent.to, term);
        self.has_delivered = true;
        self.has_had_leader |= sent.request.body.is_leaders();
        boundary
    }
}
