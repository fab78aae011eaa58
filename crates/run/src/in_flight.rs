//! The messages in flight.

use crate::Envelope;
use std::collections::VecDeque;

/// The messages in flight, in the order of their ids.
///
/// Messages mostly arrive in the order sent, so this is a queue. Removing one from the middle
/// leaves a hole. Holes are dropped when they reach the front, or when they outnumber the messages.
#[derive(Clone, Debug, Default)]
pub struct InFlight {
    slots: VecDeque<(u64, Option<Envelope>)>,
    len: usize,
}

impl InFlight {
    /// How many messages are in flight.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no message is in flight.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The messages, in the order sent.
    pub fn iter(&self) -> impl Iterator<Item = &Envelope> {
        self.slots.iter().filter_map(|(_, envelope)| envelope.as_ref())
    }

    /// The message with this id, if it is still in flight.
    #[inline]
    pub fn get(&self, id: u64) -> Option<&Envelope> {
        self.slots[self.find(id).ok()?].1.as_ref()
    }

    /// Adds a message, whose id must not be in flight already.
    #[inline]
    pub fn insert(&mut self, envelope: Envelope) {
        let id = envelope.id;
        self.len += 1;
        if self.slots.back().is_none_or(|(last, _)| *last < id) {
            return self.slots.push_back((id, Some(envelope)));
        }
        match self.find(id) {
            Ok(hole) => self.slots[hole].1 = Some(envelope),
            Err(at) => self.slots.insert(at, (id, Some(envelope))),
        }
    }

    /// Takes out the message with this id.
    #[inline]
    pub fn remove(&mut self, id: u64) -> Option<Envelope> {
        let at = self.find(id).ok()?;
        let envelope = self.slots[at].1.take()?;
        self.len -= 1;
        while self.slots.front().is_some_and(|(_, envelope)| envelope.is_none()) {
            self.slots.pop_front();
        }
        if self.slots.len() > 2 * self.len + 64 {
            self.slots.retain(|(_, envelope)| envelope.is_some());
        }
        Some(envelope)
    }

    #[inline]
    fn find(&self, id: u64) -> Result<usize, usize> {
        // Ids are mostly consecutive, so the distance from the first usually spares the search.
        let guess = self.slots.front().map_or(0, |(first, _)| id.wrapping_sub(*first) as usize);
        match self.slots.get(guess) {
            Some((found, _)) if *found == id => Ok(guess),
            _ => self.slots.binary_search_by_key(&id, |(id, _)| *id),
        }
    }
}

impl FromIterator<Envelope> for InFlight {
    fn from_iter<I: IntoIterator<Item = Envelope>>(envelopes: I) -> Self {
        let mut messages = Self::default();
        envelopes.into_iter().for_each(|envelope| messages.insert(envelope));
        messages
    }
}
