//! Who the servers are, and which of them make a majority.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

/// A server's number, from 1 to 31.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ServerId(pub u8);

impl ServerId {
    /// The servers of a new cluster of `size`.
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
pub struct ServerSet(u32);

impl ServerSet {
    /// Adds a server, and tells whether it is new.
    pub fn insert(&mut self, id: ServerId) -> bool {
        let new = !self.contains(id);
        self.0 |= 1 << id.0;
        new
    }

    /// Whether the server is in the set.
    pub fn contains(self, id: ServerId) -> bool {
        self.0 & (1 << id.0) != 0
    }

    /// How many servers are in the set.
    pub fn count(self) -> u8 {
        self.0.count_ones() as u8
    }

    /// Whether no server is in the set.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many of them have a lower number.
    pub fn rank(self, id: ServerId) -> usize {
        (self.0 & ((1 << id.0) - 1)).count_ones() as usize
    }

    /// From the lowest number up.
    pub fn iter(self) -> impl Iterator<Item = ServerId> + Clone {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let lowest = (bits != 0).then(|| ServerId(bits.trailing_zeros() as u8));
            bits &= bits.wrapping_sub(1);
            lowest
        })
    }
}

impl From<ServerId> for ServerSet {
    fn from(id: ServerId) -> Self {
        Self(1 << id.0)
    }
}

impl FromIterator<ServerId> for ServerSet {
    fn from_iter<I: IntoIterator<Item = ServerId>>(ids: I) -> Self {
        Self(ids.into_iter().fold(0, |bits, id| bits | 1 << id.0))
    }
}

impl BitOr for ServerSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for ServerSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for ServerSet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// `S1 S2 S5`
impl fmt::Display for ServerSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = |nth| if nth == 0 { "" } else { " " };
        self.iter().enumerate().try_for_each(|(nth, id)| write!(f, "{}{id}", gap(nth)))
    }
}

/// More than half of the members, running or not. Any two majorities share a server.
pub fn majority(size: u8) -> u8 {
    size / 2 + 1
}

/// The servers whose votes and copies count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// The members. In C(old,new), these are the members of C(new).
    pub members: ServerSet,
    /// In C(old,new), the members of C(old). Else empty.
    pub old: ServerSet,
}

impl Configuration {
    /// S1 and those after it.
    pub fn of_size(size: u8) -> Self {
        Self::of(ServerId::all(size).collect())
    }

    /// These members, with no change under way.
    pub fn of(members: ServerSet) -> Self {
        Self { members, old: ServerSet::default() }
    }

    /// Whether this is C(old,new), in which a decision needs two majorities.
    pub fn is_joint(self) -> bool {
        !self.old.is_empty()
    }

    /// The old members and the new.
    pub fn voters(self) -> ServerSet {
        self.members | self.old
    }

    /// The groups that must each give a majority: the old one first, if there is one.
    pub fn groups(self) -> impl Iterator<Item = ServerSet> {
        self.is_joint().then_some(self.old).into_iter().chain([self.members])
    }

    /// Whether these servers are a majority of each of the [`Self::groups`].
    pub fn is_quorum(self, servers: ServerSet) -> bool {
        self.groups().all(|group| (servers & group).count() >= majority(group.count()))
    }

    /// How many of the servers count, and how many are needed, in the group that lacks the most.
    pub fn tally(self, servers: ServerSet) -> (u8, u8) {
        let tallies = self.groups().map(|it| ((servers & it).count(), majority(it.count())));
        tallies.min_by_key(|&(has, needed)| has as i8 - needed as i8).unwrap_or_default()
    }
}

/// `S1 S2 S3`, or `S1 S2 S3 + S3 S4 S5` if it is joint.
impl fmt::Display for Configuration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_joint() {
            write!(f, "{} + ", self.old)?;
        }
        self.members.fmt(f)
    }
}
