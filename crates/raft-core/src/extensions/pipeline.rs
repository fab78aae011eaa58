//! Pipelining (§10.2.2): the leader takes it that what it sends will arrive, and sends the next
//! entries without waiting. After a refusal it goes by Figure 2 until the logs match again.

use crate::server::Out;
use crate::{Index, Progress, Server, ServerId};

/// How many batches a leader sends ahead to a follower that is catching up.
const WINDOW: Index = 8;

impl<C: Clone, S: Clone> Server<C, S> {
    fn pipelines(&self) -> bool {
        self.options.pipeline && !self.variations.stop_and_wait
    }

    fn streams_to(&self, progress: Progress) -> bool {
        self.pipelines() && !progress.probing
    }

    pub(crate) fn assume_sent(&mut self, follower: ServerId, last: Index) {
        if self.pipelines()
            && let Some(progress) = self.progress_mut(follower).filter(|it| !it.probing)
        {
            progress.next_index = last + 1;
        }
    }

    pub(crate) fn fill_pipeline(&mut self, follower: ServerId, out: &mut Out<C, S>) {
        let ahead = WINDOW * self.options.batch as Index;
        while self.pipelines()
            && self.progress(follower).is_some_and(|it| {
                self.streams_to(it)
                    && it.next_index <= self.log().last_index().min(it.match_index + ahead)
            })
        {
            self.send_append(follower, out);
        }
    }

    /// Where to go on after a refusal at `prev`, if entries were sent ahead: one of them was lost or
    /// overtaken, and only `matchIndex` is sure. With no match yet, the logs may just differ.
    pub(crate) fn pipeline_fallback(&self, progress: Progress, prev: Index) -> Option<Index> {
        let sure = if progress.match_index > 0 { prev.min(progress.match_index + 1) } else { prev };
        (self.streams_to(progress) && prev < progress.next_index).then_some(sure)
    }
}
