//! The random choices of a question.

/// A small generator of our own. Links name a question by its seed alone, so the numbers that a
/// seed gives must never change, as those of a library might.
pub struct Dice(u32);

impl Dice {
    pub fn new(seed: u32) -> Self {
        Self(seed)
    }

    /// A number from 0 to `bound - 1`.
    pub fn below(&mut self, bound: usize) -> usize {
        let mixed = self.0.wrapping_add(0x9e37_79b9).wrapping_mul(0x85eb_ca6b);
        self.0 = (mixed ^ (mixed >> 15)).wrapping_mul(0xc2b2_ae35);
        ((u64::from(self.0) * bound as u64) >> 32) as usize
    }

    /// One of the items.
    pub fn one<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// That many of the items, in a random order.
    pub fn some<T>(&mut self, count: usize, mut items: Vec<T>) -> Vec<T> {
        (0..count.min(items.len())).map(|_| items.remove(self.below(items.len()))).collect()
    }
}
