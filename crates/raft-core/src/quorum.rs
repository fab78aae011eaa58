//! Who the servers are, and how many make a majority.

use std::fmt;

/// A server's number, from 1 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ServerId(pub u8);

impl ServerId {
    /// The servers of a cluster of `size`.
    pub fn all(size: u8) -> impl Iterator<Item = Self> + Clone {
        (1..size + 1).map(Self)
    }

    /// Its place in a list of all servers.
    pub fn slot(self) -> usize {
        usize::from(self.0) - 1
    }
}

impl fmt::Display for ServerId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "S{}", self.0)
    }
}

/// A set of servers, so that nobody counts twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ServerSet(u64);

impl ServerSet {
    /// Adds a server, and tells whether it is new.
    pub fn insert(&mut self, id: ServerId) -> bool {
        let new = !self.contains(id);
        self.0 |= 1 << id.0;
        new
    }

    pub fn contains(self, id: ServerId) -> bool {
        self.0 & (1 << id.0) != 0
    }

    pub fn count(self) -> u8 {
        self.0.count_ones() as u8
    }

    pub fn iter(self) -> impl Iterator<Item = ServerId> {
        ServerId::all(63).filter(move |&id| self.contains(id))
    }
}

impl FromIterator<ServerId> for ServerSet {
    fn from_iter<I: IntoIterator<Item = ServerId>>(ids: I) -> Self {
        Self(ids.into_iter().fold(0, |bits, id| bits | 1 << id.0))
    }
}

/// More than half of the whole cluster, running or not. Any two majorities share a server.
pub fn majority(size: u8) -> u8 {
    size / 2 + 1
}
