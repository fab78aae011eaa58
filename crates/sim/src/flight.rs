//! The messages in flight, by when they are due and by id.

use raftlab_run::{Envelope, InFlight, Instant};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Every message passes through here, so this is a queue and a heap for speed. A pair of ordered maps
/// would rebalance each time.
///
/// Removing a message out of turn leaves a dead entry in `by_due`. None is ever left at the front,
/// and all are swept once they outnumber the messages.
#[derive(Clone, Default)]
pub(crate) struct Flight {
    by_id: InFlight,
    by_due: BinaryHeap<Reverse<(Instant, u64)>>,
    /// The entries that they carry.
    pub carried: u64,
}

impl Flight {
    pub fn messages(&self) -> &InFlight {
        &self.by_id
    }

    pub fn count(&self) -> usize {
        self.by_id.len()
    }

    pub fn next(&self) -> Option<(Instant, u64)> {
        self.by_due.peek().map(|next| next.0)
    }

    pub fn get(&self, id: u64) -> Option<&Envelope> {
        self.by_id.get(id)
    }

    pub fn insert(&mut self, envelope: Envelope) {
        self.by_due.push(Reverse((envelope.due, envelope.id)));
        self.carried += envelope.message.entries();
        self.by_id.insert(envelope);
    }

    pub fn remove(&mut self, id: u64) -> Option<Envelope> {
        let envelope = self.by_id.remove(id)?;
        self.carried -= envelope.message.entries();
        if self.next() == Some((envelope.due, id)) {
            self.by_due.pop();
        }
        while self.by_due.len() > self.count()
            && self.next().is_some_and(|(due, id)| self.get(id).is_none_or(|it| it.due != due))
        {
            self.by_due.pop();
        }
        if self.by_due.len() > 2 * self.count() + 64 {
            self.by_due = self.by_id.iter().map(|it| Reverse((it.due, it.id))).collect();
        }
        Some(envelope)
    }
}
