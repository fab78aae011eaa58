//! The log: entries numbered from 1.

use std::sync::Arc;

pub type Term = u64;
pub type Index = u64;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry<C> {
    /// The term of the leader that created it.
    pub term: Term,
    pub command: C,
}

/// A log's last entry. The derived order is the paper's "up-to-date": term, then length (§5.4.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LogEnd {
    pub term: Term,
    pub index: Index,
}

const CHUNK: usize = 64;

/// Clones share all full chunks, so a host can keep many past states of a long log.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Log<C> {
    chunks: Arc<Vec<Arc<[Entry<C>]>>>,
    tail: Vec<Entry<C>>,
}

impl<C> Default for Log<C> {
    fn default() -> Self {
        Self { chunks: Arc::default(), tail: Vec::new() }
    }
}

impl<C: Clone> Log<C> {
    pub fn last_index(&self) -> Index {
        (self.chunks.len() * CHUNK + self.tail.len()) as Index
    }

    pub fn end(&self) -> LogEnd {
        let index = self.last_index();
        LogEnd { term: self.term_at(index).unwrap_or(0), index }
    }

    pub fn get(&self, index: Index) -> Option<&Entry<C>> {
        let offset = usize::try_from(index.checked_sub(1)?).ok()?;
        match self.chunks.get(offset / CHUNK) {
            Some(chunk) => chunk.get(offset % CHUNK),
            None => self.tail.get(offset - self.chunks.len() * CHUNK),
        }
    }

    /// Index 0, before the first entry, has term 0 in every log.
    pub fn term_at(&self, index: Index) -> Option<Term> {
        if index == 0 { Some(0) } else { self.get(index).map(|entry| entry.term) }
    }

    /// The entries from `first` to the end.
    pub fn from(&self, first: Index) -> impl Iterator<Item = &Entry<C>> {
        (first..self.last_index() + 1).filter_map(|index| self.get(index))
    }

    pub fn push(&mut self, entry: Entry<C>) {
        self.tail.push(entry);
        if self.tail.len() == CHUNK {
            Arc::make_mut(&mut self.chunks).push(self.tail.drain(..).collect());
        }
    }

    /// Removes the entry at `first` and all that follow it.
    pub fn truncate(&mut self, first: Index) {
        let keep = first.saturating_sub(1).min(self.last_index()) as usize;
        if let Some(chunk) = self.chunks.get(keep / CHUNK) {
            self.tail = chunk.to_vec();
            Arc::make_mut(&mut self.chunks).truncate(keep / CHUNK);
        }
        self.tail.truncate(keep % CHUNK);
    }
}

impl<C: Clone> FromIterator<Entry<C>> for Log<C> {
    fn from_iter<I: IntoIterator<Item = Entry<C>>>(entries: I) -> Self {
        let mut log = Self::default();
        entries.into_iter().for_each(|entry| log.push(entry));
        log
    }
}
