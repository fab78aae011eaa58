//! The messages in flight, by when they are due and by id.

use raftlab_run::{Envelope, InFlight, Instant};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Every message passes through here, so this is a queue and a heap for speed. A pair of ordered
/// maps would rebalance each time.
///
/// Removing a message out of turn leaves a stale item in `by_due`. No stale item is ever left at
/// the front, and all are swept out once they outnumber the messages.
#[derive(Clone, Default)]
pub(super) struct Flight {
    by_id: InFlight,
    by_due: BinaryHeap<Reverse<(Instant, u64)>>,
    entries: u64,
}

impl Flight {
    pub fn messages(&self) -> &InFlight {
        &self.by_id
    }

    /// How many log entries the messages carry.
    pub fn entries(&self) -> u64 {
        self.entries
    }

    /// When the next message is due, and its id.
    pub fn next(&self) -> Option<(Instant, u64)> {
        self.by_due.peek().map(|next| next.0)
    }

    pub fn insert(&mut self, envelope: Envelope) {
        self.by_due.push(Reverse((envelope.due, envelope.id)));
        self.entries += envelope.message.entries();
        self.by_id.insert(envelope);
    }

    pub fn remove(&mut self, id: u64) -> Option<Envelope> {
        let envelope = self.by_id.remove(id)?;
        self.entries -= envelope.message.entries();
        if self.next() == Some((envelope.due, id)) {
            self.by_due.pop();
        }
        if self.by_due.len() > self.by_id.len() {
            self.drop_stale_items();
        }
        Some(envelope)
    }

    fn drop_stale_items(&mut self) {
        while let Some((due, id)) = self.next()
            && self.by_id.get(id).is_none_or(|envelope| envelope.due != due)
        {
            self.by_due.pop();
        }
        if self.by_due.len() > 2 * self.by_id.len() + 64 {
            let item = |envelope: &Envelope| Reverse((envelope.due, envelope.id));
            self.by_due = self.by_id.iter().map(item).collect();
        }
    }
}
