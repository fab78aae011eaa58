//! Rejecting duplicates at the leader: a command that is in its log already is not appended again.
//! This saves entries, but does not replace sessions (§6.3), because a snapshot forgets the entries.

use crate::{Declined, Index, Output, Server};

/// Where a command stands in the leader's log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placed {
    /// It is new, and has been appended at this index.
    Appended(Index),
    /// It was at this index already.
    Found(Index),
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// As [`Self::propose`], unless the log has a command for which `is_same` holds. The search goes
    /// back as far as the index `first`, so a host can spare it the entries that it knows to differ.
    pub fn propose_once(
        &mut self,
        command: C,
        first: Index,
        is_same: impl Fn(&C) -> bool,
        out: &mut Vec<Output<C, S>>,
    ) -> Result<Placed, Declined> {
        self.check_open()?;
        let log = self.log();
        let holds_it =
            |&index: &Index| log.get(index).and_then(|it| it.command()).is_some_and(&is_same);
        let first = first.max(log.start().index + 1);
        let Some(index) = (first..=log.last_index()).rev().find(holds_it) else {
            return self.propose(command, out).map(Placed::Appended);
        };
        // An older term's entry commits only with one of this term, and no other may ever come.
        if index > self.commit_index() && !self.has_appended_in_term() {
            self.append_no_op(out);
        }
        Ok(Placed::Found(index))
    }
}
