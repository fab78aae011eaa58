//! Fast backtracking (§3.5): a refusal says where to try next, so that a repair takes a round trip
//! for each term in conflict and not for each entry.

use crate::{AppendRefusal, Index, Server, Term};

/// What a follower that fails the consistency check tells the leader about its log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hint {
    /// The follower's log ends at this index.
    Length(Index),
    /// The conflicting entry's term, and the follower's first entry of that term.
    Conflict {
        /// The term of the follower's entry at `prevLogIndex`.
        term: Term,
        /// The index of its first entry of that term.
        first: Index,
    },
}

impl Hint {
    /// The `nextIndex` that the leader should try.
    pub fn next_index(self) -> Index {
        match self {
            Self::Length(last) => last + 1,
            Self::Conflict { first, .. } => first,
        }
    }
}

impl<C: Clone, S: Clone> Server<C, S> {
    pub(crate) fn hint(&self, refusal: AppendRefusal) -> Option<Hint> {
        match refusal {
            _ if !self.options.fast_backtrack => None,
            AppendRefusal::Missing { last, .. } => Some(Hint::Length(last)),
            AppendRefusal::Conflict { prev, mine: term, .. } => {
                let before = (self.log().start().index + 1..=prev).rev();
                let first =
                    before.take_while(|&index| self.log().term_at(index) == Some(term)).last()?;
                Some(Hint::Conflict { term, first })
            }
            AppendRefusal::StaleTerm { .. } => None,
        }
    }
}
