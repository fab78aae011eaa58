//! Figure 2, "State".

use crate::{Entry, Index, Log, ServerId, ServerSet, Term};

/// Persistent state on all servers: all that survives a crash.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Persistent<C> {
    pub current_term: Term,
    pub voted_for: Option<ServerId>,
    pub log: Log<C>,
}

impl<C> Default for Persistent<C> {
    fn default() -> Self {
        Self { current_term: 0, voted_for: None, log: Log::default() }
    }
}

/// A change to [`Persistent`] state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Write<C> {
    TermAndVote(Term, Option<ServerId>),
    Append(Entry<C>),
    /// Removes the entry at this index and all that follow it.
    Truncate(Index),
}

impl<C: Clone> Persistent<C> {
    pub fn apply(&mut self, write: Write<C>) {
        match write {
            Write::TermAndVote(term, vote) => (self.current_term, self.voted_for) = (term, vote),
            Write::Append(entry) => self.log.push(entry),
            Write::Truncate(first) => self.log.truncate(first),
        }
    }
}

/// Each role owns its volatile state, so none outlives the role.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Follower {
        /// This term's leader, once heard from.
        leader: Option<ServerId>,
    },
    Candidate {
        votes: ServerSet,
    },
    Leader {
        /// By [`ServerId::slot`]. The leader's own is unused.
        progress: Vec<Progress>,
    },
}

/// Volatile state on leaders, for one follower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    /// A guess: the next entry to send.
    pub next_index: Index,
    /// A fact: the highest entry known to be in the follower's log.
    pub match_index: Index,
}
