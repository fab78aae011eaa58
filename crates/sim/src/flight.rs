//! The messages in flight, by when they are due and by id.

use crate::{Message, Node};
use raftlab_script::Micros;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// When something is to happen. Of two at the same time, the one scheduled first goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Due {
    pub time: Micros,
    pub order: u64,
}

#[derive(Clone, Debug)]
pub struct Envelope {
    /// From 1, in the order sent.
    pub id: u64,
    pub from: Node,
    pub to: Node,
    pub message: Message,
    pub sent: Micros,
    pub(crate) due: Due,
    /// It reached a paused server, and no cut can lose it any more.
    pub arrived: bool,
}

impl Envelope {
    pub fn due(&self) -> Micros {
        self.due.time
    }
}

/// Every message passes through here, so this is a queue and a heap for speed: messages are added at
/// the back and mostly leave near the front, where a pair of ordered maps would rebalance each time.
///
/// Removing a message leaves a hole in `by_id`, and may leave a dead entry in `by_due`. Neither is
/// ever left at the front, and both are swept out once they outnumber the messages.
#[derive(Clone, Default)]
pub(crate) struct Flight {
    by_id: VecDeque<(u64, Option<Envelope>)>,
    by_due: BinaryHeap<Reverse<(Due, u64)>>,
    count: usize,
    /// The entries that they carry.
    pub carried: u64,
}

impl Flight {
    pub fn count(&self) -> usize {
        self.count
    }

    /// In the order sent.
    pub fn iter(&self) -> impl Iterator<Item = &Envelope> {
        self.by_id.iter().filter_map(|(_, envelope)| envelope.as_ref())
    }

    pub fn next(&self) -> Option<(Due, u64)> {
        self.by_due.peek().map(|next| next.0)
    }

    fn find(&self, id: u64) -> Result<usize, usize> {
        // Ids are mostly consecutive, which spares the search.
        let guess = self.by_id.front().map_or(0, |(first, _)| id.wrapping_sub(*first) as usize);
        match self.by_id.get(guess) {
            Some((found, _)) if *found == id => Ok(guess),
            _ => self.by_id.binary_search_by_key(&id, |(id, _)| *id),
        }
    }

    pub fn get(&self, id: u64) -> Option<&Envelope> {
        self.by_id[self.find(id).ok()?].1.as_ref()
    }

    pub fn insert(&mut self, envelope: Envelope) {
        let id = envelope.id;
        self.by_due.push(Reverse((envelope.due, id)));
        self.count += 1;
        self.carried += envelope.message.entries();
        if self.by_id.back().is_none_or(|(last, _)| *last < id) {
            return self.by_id.push_back((id, Some(envelope)));
        }
        match self.find(id) {
            Ok(hole) => self.by_id[hole].1 = Some(envelope),
            Err(at) => self.by_id.insert(at, (id, Some(envelope))),
        }
    }

    pub fn remove(&mut self, id: u64) -> Option<Envelope> {
        let at = self.find(id).ok()?;
        let envelope = self.by_id[at].1.take()?;
        self.count -= 1;
        self.carried -= envelope.message.entries();
        while self.by_id.front().is_some_and(|(_, envelope)| envelope.is_none()) {
            self.by_id.pop_front();
        }
        if self.next() == Some((envelope.due, id)) {
            self.by_due.pop();
        }
        // Only what was removed out of turn leaves dead entries.
        while self.by_due.len() > self.count
            && self.next().is_some_and(|(due, id)| self.get(id).is_none_or(|it| it.due != due))
        {
            self.by_due.pop();
        }
        if self.by_id.len().max(self.by_due.len()) > 2 * self.count + 64 {
            self.by_id.retain(|(_, envelope)| envelope.is_some());
            self.by_due = self.iter().map(|it| Reverse((it.due, it.id))).collect();
        }
        Some(envelope)
    }
}
