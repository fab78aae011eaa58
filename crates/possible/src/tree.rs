//! All logs as one tree of entries.
//!
//! A term has one leader, which only appends. So a term's entries form one branch, and a log is
//! known by its last entry.

use raft_core::{Index, LogEnd, Term};
use std::collections::BTreeMap;

/// The end of an empty log.
pub const EMPTY: LogEnd = LogEnd { term: 0, index: 0 };

/// The entries of one term.
#[derive(Clone, Copy)]
pub struct Branch {
    /// The log with which the term's leader was elected.
    pub base: LogEnd,
    /// The term's last entry.
    pub tip: LogEnd,
}

/// The branch of each term that has entries.
#[derive(Clone, Default)]
pub struct Tree(pub BTreeMap<Term, Branch>);

impl Tree {
    /// Whether the log that ends with `log` has this entry, and so all that precede it.
    pub fn holds(&self, log: LogEnd, entry: LogEnd) -> bool {
        let part = self.through_term(log, entry.term);
        part.term == entry.term && part.index >= entry.index
    }

    /// The longest prefix that two logs share.
    pub fn shared(&self, mut one: LogEnd, mut other: LogEnd) -> LogEnd {
        while one.term != other.term {
            one = self.through_term(one, other.term);
            other = self.through_term(other, one.term);
        }
        one.min(other)
    }

    /// A log without its last entry.
    pub fn before(&self, log: LogEnd) -> LogEnd {
        match self.0.get(&log.term) {
            Some(branch) if branch.base.index + 1 == log.index => branch.base,
            Some(_) => LogEnd { index: log.index - 1, ..log },
            None => EMPTY,
        }
    }

    /// The term of each entry of a log.
    pub fn terms(&self, mut log: LogEnd) -> Vec<Term> {
        let mut terms = vec![0; log.index as usize];
        while log != EMPTY {
            let base = self.0[&log.term].base;
            terms[base.index as usize..log.index as usize].fill(log.term);
            log = base;
        }
        terms
    }

    /// A log without its entries of later terms.
    fn through_term(&self, mut log: LogEnd, term: Term) -> LogEnd {
        while log.term > term {
            log = self.0[&log.term].base;
        }
        log
    }
}

/// The entry at an index of a log that is given by its terms.
pub fn entry_at(terms: &[Term], index: Index) -> Option<LogEnd> {
    let Some(place) = index.checked_sub(1) else { return Some(EMPTY) };
    Some(LogEnd { term: *terms.get(usize::try_from(place).ok()?)?, index })
}
