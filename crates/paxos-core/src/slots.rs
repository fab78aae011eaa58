//! A row of slots, numbered from 1, that can be filled in any order.

use std::sync::Arc;

/// A position in the log, counted from 1. Each is decided by an instance of Paxos of its own.
pub type Slot = u64;

const CHUNK: Slot = 64;

/// Clones share the chunks that have not changed, so a host can keep many past states of a long log.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slots<T> {
    chunks: Vec<Arc<Vec<T>>>,
    last: Slot,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self { chunks: Vec::new(), last: 0 }
    }
}

impl<T: Clone + Default> Slots<T> {
    /// The highest that has been written to.
    pub fn last(&self) -> Slot {
        self.last
    }

    /// What a slot holds. A slot that was never written to gives either `None` or the default.
    pub fn get(&self, slot: Slot) -> Option<&T> {
        let at = slot.checked_sub(1).filter(|&at| at < self.last)?;
        self.chunks[(at / CHUNK) as usize].get((at % CHUNK) as usize)
    }

    /// Slots up to this one come into being as need be.
    ///
    /// # Panics
    /// For slot 0.
    pub fn get_mut(&mut self, slot: Slot) -> &mut T {
        let (chunk, at) = (((slot - 1) / CHUNK) as usize, ((slot - 1) % CHUNK) as usize);
        self.last = self.last.max(slot);
        while self.chunks.len() <= chunk {
            self.chunks.push(Arc::default());
        }
        let chunk = Arc::make_mut(&mut self.chunks[chunk]);
        while chunk.len() <= at {
            chunk.push(T::default());
        }
        &mut chunk[at]
    }
}
