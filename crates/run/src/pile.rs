//! A list that is cheap to clone.

use std::ops::Index;
use std::rc::Rc;

const WIDTH: usize = 64;

type Shared<T> = Rc<Vec<T>>;

/// A list that changes mostly at its end, and whose clones share all that they have not changed.
///
/// `rpds::Vector` shares too, but allocates for each item, which is too slow for one item for every
/// log entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pile<T> {
    /// Shelves hold chunks, and chunks hold items. Only the last of each may be less than full, and
    /// none is empty.
    shelves: Shared<Shared<Shared<T>>>,
    len: usize,
}

impl<T> Default for Pile<T> {
    fn default() -> Self {
        Self { shelves: Rc::default(), len: 0 }
    }
}

impl<T> Pile<T> {
    /// How many items it holds.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it holds no item.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The item at this place, from 0.
    pub fn get(&self, at: usize) -> Option<&T> {
        (at < self.len).then(|| &self[at])
    }

    /// The last item.
    pub fn last(&self) -> Option<&T> {
        self.get(self.len.wrapping_sub(1))
    }

    /// The items, from the first on.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> {
        (0..self.len).map(|at| &self[at])
    }
}

impl<T> Index<usize> for Pile<T> {
    type Output = T;

    fn index(&self, at: usize) -> &T {
        &self.shelves[at / WIDTH / WIDTH][at / WIDTH % WIDTH][at % WIDTH]
    }
}

/// The part at this place, which may be the first past the end.
fn part<T: Clone>(parts: &mut Shared<Shared<T>>, at: usize) -> &mut Shared<T> {
    let parts = Rc::make_mut(parts);
    if at == parts.len() {
        parts.push(Rc::default());
    }
    &mut parts[at]
}

impl<T: Clone> Pile<T> {
    fn chunk(&mut self, at: usize) -> &mut Vec<T> {
        Rc::make_mut(part(part(&mut self.shelves, at / WIDTH / WIDTH), at / WIDTH % WIDTH))
    }

    /// The item at this place, to be changed. Clones keep the old one.
    pub fn get_mut(&mut self, at: usize) -> Option<&mut T> {
        (at < self.len).then(|| &mut self.chunk(at)[at % WIDTH])
    }

    /// Adds an item at the end.
    pub fn push(&mut self, item: T) {
        self.chunk(self.len).push(item);
        self.len += 1;
    }

    /// Keeps only the first `len` items.
    pub fn truncate(&mut self, len: usize) {
        if len >= self.len {
            return;
        }
        let chunks = len.div_ceil(WIDTH);
        self.chunk(len).truncate(len % WIDTH);
        let shelves = Rc::make_mut(&mut self.shelves);
        shelves.truncate(chunks.div_ceil(WIDTH));
        if let Some(last) = shelves.get_mut(chunks / WIDTH) {
            Rc::make_mut(last).truncate(chunks % WIDTH);
        }
        self.len = len;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pile(len: usize) -> Pile<usize> {
        let mut pile = Pile::default();
        (0..len).for_each(|item| pile.push(item));
        pile
    }

    #[test]
    fn a_truncated_pile_equals_one_that_never_was_longer_and_grows_again() {
        for len in [0, 1, 63, 64, 65, 4095, 4096, 4097, 4160, 8192, 8999, 9000] {
            let mut cut = pile(9000);
            cut.truncate(len);
            assert_eq!(cut, pile(len));
            assert_eq!((cut.last().copied(), cut.get(len)), (len.checked_sub(1), None));
            (len..9000).for_each(|item| cut.push(item));
            assert!(cut.iter().copied().eq(0..9000));
        }
    }

    #[test]
    fn a_clone_keeps_what_the_original_changes() {
        let mut original = pile(5000);
        let clone = original.clone();
        *original.get_mut(70).unwrap() = 0;
        original.truncate(4500);
        original.push(0);
        assert_eq!((original[70], original[4500]), (0, 0));
        assert_eq!(clone, pile(5000));
    }
}
