//! The no-op entry (§6.4). A new leader holds every committed entry, but learns which those are only
//! by committing one of its own term.

use crate::server::Out;
use crate::{Content, Event, Output, Server};

impl<C: Clone, S: Clone> Server<C, S> {
    /// Whether an entry of its current term is committed. Until one is, a new leader does not know
    /// how far the log is committed.
    pub fn has_committed_in_term(&self) -> bool {
        self.log().term_at(self.commit_index()) == Some(self.term())
    }

    pub(crate) fn has_appended_in_term(&self) -> bool {
        self.log().end().term == self.term()
    }

    pub(crate) fn append_no_op(&mut self, out: &mut Out<C, S>) {
        let (index, term) = (self.log().last_index() + 1, self.term());
        out.push(Output::Event(Event::NoOpAppended { index, term }));
        self.append_own(Content::NoOp, out);
    }
}
