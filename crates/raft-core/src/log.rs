//! The log: entries numbered from 1.

use crate::Configuration;
use std::sync::Arc;

pub type Term = u64;
pub type Index = u64;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry<C> {
    /// The term of the leader that created it.
    pub term: Term,
    pub content: Content<C>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Content<C> {
    /// For the state machine. In Figure 2 there is nothing else.
    Command(C),
    NoOp,
    Configuration(Configuration),
}

impl<C> Entry<C> {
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
    pub term: Term,
    pub index: Index,
}

const CHUNK: usize = 64;

/// Clones share all full chunks, so a host can keep many past states of a long log.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Log<C> {
    start: LogEnd,
    chunks: Arc<Vec<Arc<[Entry<C>]>>>,
    tail: Vec<Entry<C>>,
}

impl<C> Default for Log<C> {
    fn default() -> Self {
        Self { start: LogEnd::default(), chunks: Arc::default(), tail: Vec::new() }
    }
}

impl<C: Clone> Log<C> {
    /// The last entry that a snapshot has replaced; with no snapshot, index 0 of term 0.
    pub fn start(&self) -> LogEnd {
        self.start
    }

    pub fn last_index(&self) -> Index {
        self.start.index + (self.chunks.len() * CHUNK + self.tail.len()) as Index
    }

    pub fn end(&self) -> LogEnd {
        let index = self.last_index();
        LogEnd { term: self.term_at(index).unwrap_or(0), index }
    }

    pub fn get(&self, index: Index) -> Option<&Entry<C>> {
        let offset = usize::try_from(index.checked_sub(self.start.index + 1)?).ok()?;
        match self.chunks.get(offset / CHUNK) {
            Some(chunk) => chunk.get(offset % CHUNK),
            None => self.tail.get(offset - self.chunks.len() * CHUNK),
        }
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

    pub fn push(&mut self, entry: Entry<C>) {
        self.tail.push(entry);
        if self.tail.len() == CHUNK {
            Arc::make_mut(&mut self.chunks).push(self.tail.drain(..).collect());
        }
    }

    /// Removes the entry at `first` and all that follow it.
    pub fn truncate(&mut self, first: Index) {
        let keep = first.min(self.last_index() + 1).saturating_sub(self.start.index + 1) as usize;
        if let Some(chunk) = self.chunks.get(keep / CHUNK) {
            self.tail = chunk.to_vec();
            Arc::make_mut(&mut self.chunks).truncate(keep / CHUNK);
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
