//! ReadIndex (§6.4): reads with no log entry. A leader may have been deposed without knowing it, so
//! it answers only once a majority has answered a round of heartbeats that began after the read came.

use crate::server::Out;
use crate::{Declined, Event, Output, Progress, Safeguard, Server, ServerId, ServerSet};
use std::collections::VecDeque;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reads<C> {
    /// The latest round begun.
    pub round: u64,
    /// Each with the first round that began after it came.
    waiting: VecDeque<(u64, C)>,
}

impl<C> Default for Reads<C> {
    fn default() -> Self {
        Self { round: 0, waiting: VecDeque::new() }
    }
}

impl<C: Clone + PartialEq, S: Clone> Server<C, S> {
    /// The query comes back as an [`Output::Read`], unless the leadership ends first. One that equals
    /// a waiting query is taken for a retry of it, so different reads must differ, as by an id.
    pub fn read(&mut self, query: C, out: &mut Vec<Output<C, S>>) -> Result<(), Declined> {
        let has_lease = self.lease_left(self.now).is_some();
        if has_lease || self.is_leader() && !self.enforces(Safeguard::ReadIndex, out) {
            out.push(Output::Read(query));
            return Ok(());
        }
        self.check_open()?;
        let reads = &mut self.leadership_mut().ok_or(Declined::NotLeader)?.reads;
        reads.round += 1;
        if reads.waiting.iter().all(|(_, waiting)| *waiting != query) {
            reads.waiting.push_back((reads.round, query));
        }
        out.push(Output::Event(Event::ReadStarted { round: reads.round }));
        if self.has_appended_in_term() {
            self.replicate(out);
        } else {
            self.append_no_op(out);
        }
        self.answer_reads(out);
        Ok(())
    }

    /// For a waiting query: the voters that have confirmed the leader since it came.
    pub fn confirmations(&self, query: &C) -> Option<ServerSet> {
        let (round, _) = self.leadership()?.reads.waiting.iter().find(|(_, it)| it == query)?;
        Some(self.voters_with(|progress| progress.round >= *round))
    }
}

impl<C: Clone, S: Clone> Server<C, S> {
    pub(crate) fn confirm_round(&mut self, follower: ServerId, round: u64, out: &mut Out<C, S>) {
        if let Some(progress) = self.progress_mut(follower).filter(|it| it.round < round) {
            progress.round = round;
            self.answer_reads(out);
        }
    }

    /// Whether a read waits for a round that this follower has not answered.
    pub(crate) fn read_needs(&self, follower: Progress) -> bool {
        let newest = self.leadership().and_then(|it| it.reads.waiting.back());
        newest.is_some_and(|&(round, _)| follower.round < round)
    }

    /// Entries are applied as they commit, so there is never a wait for the read index to be applied.
    pub(crate) fn answer_reads(&mut self, out: &mut Out<C, S>) {
        while let Some(&(round, _)) = self.leadership().and_then(|it| it.reads.waiting.front()) {
            let heard = self.voters_with(|progress| progress.round >= round);
            // Until it commits in its own term, its `commitIndex` may be behind the last leader's.
            if !self.has_committed_in_term() || !self.configuration().is_quorum(heard) {
                return;
            }
            let (index, heard) = (self.commit_index(), heard.count());
            out.push(Output::Event(Event::ReadConfirmed { index, heard }));
            let ready = self.leadership_mut().and_then(|it| it.reads.waiting.pop_front());
            out.extend(ready.map(|(_, query)| Output::Read(query)));
        }
    }
}
