//! The log: entries numbered from 1.

use crate::Configuration;
use std::sync::Arc;

/// A period with at most one leader. Terms count from 1, and a new server is in term 0 (§5.1).
pub type Term = u64;
/// A position in the log. Entries count from 1, and 0 stands for the place before the first.
pub type Index = u64;

/// One entry of the log.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry<C> {
    /// The term of the leader that created it.
    pub term: Term,
    /// What is to be agreed on.
    pub content: Content<C>,
}

/// What an entry holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Content<C> {
    /// For the state machine. In Figure 2 there is nothing else.
    Command(C),
    /// Nothing. A leader appends it to have an entry of its own term to commit (§8).
    NoOp,
    /// The cluster's members from this entry on (§6).
    Configuration(Configuration),
}

impl<C> Entry<C> {
    /// The command for the state machine, unless the entry is Raft's own.
    pub fn command(&self) -> Option<&C> {
        match &self.content {
            Content::Command(command) => Some(command),
            _ => None,
        }
    }
}

/// A log's last entry. The derived order is the paper's "up-to-date": term, then length (§5.4.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LogEnd {
    /// The entry's term, or 0 for an empty log.
    pub term: Term,
    /// The entry's index, or 0 for an empty log.
    pub index: Index,
}

const CHUNK: usize = 64;

/// Up to [`CHUNK`] chunks.
type Shelf<C> = Arc<Vec<Arc<[Entry<C>]>>>;

/// Clones share all full chunks and shelves, so a host can keep many past states of a long log.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Log<C> {
    start: LogEnd,
    shelves: Arc<Vec<Shelf<C>>>,
    /// How many entries they hold.
    shelved: usize,
    tail: Vec<Entry<C>>,
}

impl<C> Default for Log<C> {
    fn default() -> Self {
        Self { start: LogEnd::default(), shelves: Arc::default(), shelved: 0, tail: Vec::new() }
    }
}

impl<C: Clone> Log<C> {
    /// The last entry that a snapshot has replaced; with no snapshot, index 0 of term 0.
    pub fn start(&self) -> LogEnd {
        self.start
    }

    /// The index of the last entry, even if a snapshot has replaced it.
    pub fn last_index(&self) -> Index {
        self.start.index + (self.shelved + self.tail.len()) as Index
    }

    /// The last entry's term and index, which elections compare.
    pub fn end(&self) -> LogEnd {
        let index = self.last_index();
        LogEnd { term: self.term_at(index).unwrap_or(0), index }
    }

    /// The entry at an index, unless that is past the end or a snapshot has replaced it.
    pub fn get(&self, index: Index) -> Option<&Entry<C>> {
        let offset = usize::try_from(index.checked_sub(self.start.index + 1)?).ok()?;
        match offset.checked_sub(self.shelved) {
            Some(at) => self.tail.get(at),
            None => self.chunk(offset).get(offset % CHUNK),
        }
    }

    fn chunk(&self, offset: usize) -> &[Entry<C>] {
        &self.shelves[offset / CHUNK / CHUNK][offset / CHUNK % CHUNK]
    }

    /// Known from [`Self::start`] on.
    pub fn term_at(&self, index: Index) -> Option<Term> {
        if index == self.start.index {
            Some(self.start.term)
        } else {
            self.get(index).map(|entry| entry.term)
        }
    }

    /// The entries from `first` to the end.
    pub fn from(&self, first: Index) -> impl Iterator<Item = &Entry<C>> {
        (first.max(self.start.index + 1)..self.last_index() + 1).filter_map(|index| self.get(index))
    }

    /// Appends an entry.
    pub fn push(&mut self, entry: Entry<C>) {
        self.tail.push(entry);
        if self.tail.len() == CHUNK {
            let (shelves, shelf) = (Arc::make_mut(&mut self.shelves), self.shelved / CHUNK / CHUNK);
            shelves.resize_with(shelf + 1, Arc::default);
            Arc::make_mut(&mut shelves[shelf]).push(self.tail.drain(..).collect());
            self.shelved += CHUNK;
        }
    }

    /// Removes the entry at `first` and all that follow it.
    pub fn truncate(&mut self, first: Index) {
        let keep = first.min(self.last_index() + 1).saturating_sub(self.start.index + 1) as usize;
        if keep < self.shelved {
            (self.tail, self.shelved) = (self.chunk(keep).to_vec(), keep - keep % CHUNK);
            let (shelves, chunks) = (Arc::make_mut(&mut self.shelves), keep / CHUNK);
            shelves.truncate(chunks.div_ceil(CHUNK));
            if let Some(last) = shelves.get_mut(chunks / CHUNK) {
                Arc::make_mut(last).truncate(chunks % CHUNK);
            }
        }
        self.tail.truncate(keep % CHUNK);
    }

    /// Forgets the entries up to `start`.
    pub fn compact(&mut self, start: LogEnd) {
        *self = Self { start, ..self.from(start.index + 1).cloned().collect() };
    }
}

impl<C: Clone> FromIterator<Entry<C>> for Log<C> {
    fn from_iter<I: IntoIterator<Item = Entry<C>>>(entries: I) -> Self {
        let mut log = Self::default();
        entries.into_iter().for_each(|entry| log.push(entry));
        log
    }
}

#[test]
fn a_truncated_log_equals_one_that_never_was_longer() {
    let log = |length| {
        (1..=length).map(|term| Entry { term, content: Content::<()>::NoOp }).collect::<Log<_>>()
    };
    for length in [0, 1, 63, 64, 65, 4095, 4096, 4097, 4160, 8192, 8999] {
        let mut cut = log(9000);
        cut.truncate(length + 1);
        assert_eq!(cut, log(length));
        assert!(cut.from(1).map(|entry| entry.term).eq(1..=length));
    }
}
