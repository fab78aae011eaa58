//! Proposal numbers, and the servers that have answered one.

use std::fmt;

/// From 1 to the size of the cluster, which is at most 31.
pub type ServerId = u8;

/// A proposal number, `round.server`. The round decides the order and the server breaks ties, so no
/// two proposers ever use the same. The default is below all that are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ballot {
    /// A proposer takes one more than the highest round that it has seen.
    pub round: u32,
    /// The proposer.
    pub server: ServerId,
}

impl Ballot {
    /// `None` for the default.
    pub fn used(self) -> Option<Self> {
        (self.round > 0).then_some(self)
    }
}

impl fmt::Display for Ballot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.round, self.server)
    }
}

/// A set of servers, so that nobody counts twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Voters(u32);

impl Voters {
    /// Adds a server, and tells whether it is new.
    pub fn insert(&mut self, id: ServerId) -> bool {
        let new = !self.contains(id);
        self.0 |= 1 << id;
        new
    }

    /// Whether the server is in the set.
    pub fn contains(self, id: ServerId) -> bool {
        self.0 & 1 << id != 0
    }

    /// How many servers are in the set.
    pub fn count(self) -> u8 {
        self.0.count_ones() as u8
    }
}
