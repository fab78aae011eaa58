//! Gives each distinct value a small number, which is quicker to store and compare.

use std::collections::HashMap;
use std::hash::Hash;

/// Numbers values from 0, in the order in which they are first seen.
pub struct Numbering<T> {
    /// Each value, at the index that is its number.
    pub values: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    pub fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    /// The value's number, which it is given now if it has none.
    pub fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}
