//! The entries that snapshots may hide.
//!
//! A snapshot holds only committed entries, so all snapshots are prefixes of the longest. Its terms
//! are read from the logs where these settle them. Elsewhere every choice is tried.

use crate::Given;
use crate::tree::EMPTY;
use raft_core::{Index, LogEnd, Term};

/// A longer snapshot is not looked into.
const MAX_HIDDEN_ENTRIES: Index = 100_000;

/// Each way to write out all servers' logs in full.
pub struct Completions<'a> {
    servers: &'a [Given],
    /// The terms chosen for the longest snapshot, from its last entry backwards.
    chosen: Vec<Choice>,
    last: LogEnd,
    has_begun: bool,
}

struct Choice {
    term: Term,
    /// The terms below this one remain to be tried.
    untried_below: Term,
    /// The term that was tried first, out of turn.
    likeliest: Term,
}

impl<'a> Completions<'a> {
    pub fn of(servers: &'a [Given]) -> Option<Self> {
        let snapshots = servers.iter().map(|server| server.snapshot);
        let last = snapshots.max_by_key(|snapshot| snapshot.index).unwrap_or(EMPTY);
        let completions = Self { servers, chosen: Vec::new(), last, has_begun: false };
        (last.index <= MAX_HIDDEN_ENTRIES).then_some(completions)
    }

    /// The first choice for the entry before `next`.
    fn choose_before(&self, next: LogEnd) -> Choice {
        let index = next.index - 1;
        let settles = |server: &&Given| {
            index <= server.commit.max(server.snapshot.index)
                || shown_term(server, next.index) == Some(next.term)
        };
        let shown = |server| shown_term(server, index);
        if let Some(term) = self.servers.iter().filter(settles).find_map(shown) {
            return Choice { term, untried_below: 0, likeliest: term };
        }
        let fitting = self.servers.iter().filter_map(shown).filter(|&term| term <= next.term);
        let term = fitting.max().unwrap_or(next.term);
        Choice { term, untried_below: next.term.saturating_add(1), likeliest: term }
    }

    /// Moves on to the next choice for the earliest entry that has one left.
    fn backtrack(&mut self) -> Option<()> {
        loop {
            let choice = self.chosen.last_mut()?;
            match (1..choice.untried_below).rfind(|&term| term != choice.likeliest) {
                Some(term) => {
                    choice.term = term;
                    choice.untried_below = term;
                    return Some(());
                }
                None => self.chosen.pop(),
            };
        }
    }

    fn written_out(&self, server: &Given) -> Vec<Term> {
        let hidden = self.chosen.iter().rev().map(|choice| choice.term);
        let before_last = hidden.take((server.snapshot.index as usize).saturating_sub(1));
        let last = (server.snapshot.index > 0).then_some(server.snapshot.term);
        before_last.chain(last).chain(server.log.iter().copied()).collect()
    }
}

impl Iterator for Completions<'_> {
    type Item = Vec<Vec<Term>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_begun {
            self.backtrack()?;
        }
        self.has_begun = true;
        while (self.chosen.len() as Index) < self.last.index {
            let next_index = self.last.index + 1 - self.chosen.len() as Index;
            let choice = match self.chosen.last() {
                Some(next) => self.choose_before(LogEnd { term: next.term, index: next_index }),
                None => Choice { term: self.last.term, untried_below: 0, likeliest: 0 },
            };
            self.chosen.push(choice);
        }
        Some(self.servers.iter().map(|server| self.written_out(server)).collect())
    }
}

/// The term of a server's entry, unless it lacks the entry or its snapshot hides it.
fn shown_term(server: &Given, index: Index) -> Option<Term> {
    match index.checked_sub(server.snapshot.index)? {
        0 => Some(server.snapshot.term),
        nth => server.log.get(nth as usize - 1).copied(),
    }
}
