//! Stop-and-wait: a leader sends a follower nothing more until its last request is answered. What it
//! appends meanwhile goes with the next. This is the baseline that pipelining improves on (§10.2.2).

use crate::server::Out;
use crate::{AppendOutcome, AppendReply, Index, Server, ServerId};

/// The request that a follower has yet to answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Awaited {
    prev: Index,
    last: Index,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// Whether a leader holds back what it has for this follower, until a reply comes.
    pub fn awaits_reply(&self, follower: ServerId) -> bool {
        self.variations.stop_and_wait
            && self.progress(follower).is_some_and(|it| it.awaited.is_some())
    }

    pub(crate) fn await_reply(&mut self, follower: ServerId, prev: Index, last: Index) {
        if self.variations.stop_and_wait
            && let Some(progress) = self.progress_mut(follower)
        {
            progress.awaited = Some(Awaited { prev, last });
        }
    }

    /// The request or its reply may have been lost, so a heartbeat does not wait.
    pub(crate) fn stop_waiting(&mut self) {
        if let Some(leadership) = self.leadership_mut() {
            leadership.progress.iter_mut().for_each(|progress| progress.awaited = None);
        }
    }

    /// A reply to an earlier request does not end the wait. Else each resent request would leave one
    /// more in flight for good.
    pub(crate) fn end_wait(&mut self, follower: ServerId, reply: &AppendReply) {
        if let Some(progress) = self.progress_mut(follower) {
            progress.awaited.take_if(|awaited| match reply.outcome {
                AppendOutcome::Matched(index) => index >= awaited.last,
                AppendOutcome::Mismatch(_) => reply.prev_log_index == awaited.prev,
                AppendOutcome::StaleTerm => false,
            });
        }
    }

    /// Sends the entries, or the round for a read, that came up during the wait.
    pub(crate) fn send_held_back(&mut self, follower: ServerId, out: &mut Out<C, S>) {
        if self.variations.stop_and_wait
            && let Some(progress) = self.progress(follower)
            && (progress.next_index <= self.log().last_index() || self.read_needs(progress))
        {
            self.send_append(follower, out);
        }
    }
}
