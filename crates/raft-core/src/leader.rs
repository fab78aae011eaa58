//! Figure 2: the rules for "Leaders".

use crate::server::Out;
use crate::{
    AppendEntries, AppendOutcome, AppendReply, Entry, Event, Index, Message, Output, Progress,
    Role, Server, ServerId, Timer, Write, majority,
};

/// Only a leader takes commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotLeader;

impl<C: Clone> Server<C> {
    pub(crate) fn become_leader(&mut self, out: &mut Out<C>) {
        // It guesses that every log equals its own, and knows nothing.
        let fresh = Progress { next_index: self.log().last_index() + 1, match_index: 0 };
        self.role = Role::Leader { progress: vec![fresh; usize::from(self.cluster_size)] };
        self.heartbeat_timeout(out);
    }

    /// The heartbeat timer ran out: keep the followers' election timers from doing so (§5.2).
    pub fn heartbeat_timeout(&mut self, out: &mut Vec<Output<C>>) {
        if self.is_leader() {
            out.push(Output::SetTimer(Timer::Heartbeat));
            self.broadcast(out);
        }
    }

    /// Appends a command and starts replicating it (§5.3). Returns its index.
    pub fn propose(&mut self, command: C, out: &mut Vec<Output<C>>) -> Result<Index, NotLeader> {
        if !self.is_leader() {
            return Err(NotLeader);
        }
        let (index, term) = (self.log().last_index() + 1, self.term());
        out.push(Output::Event(Event::Proposed { index, term }));
        self.persist(Write::Append(Entry { term, command }), out);
        self.broadcast(out);
        if majority(self.cluster_size) == 1 {
            self.commit_on_majority(index, out);
        }
        Ok(index)
    }

    /// A leader sends AppendEntries to every peer.
    pub fn broadcast(&self, out: &mut Vec<Output<C>>) {
        self.peers().for_each(|to| self.send_append(to, out));
    }

    /// A leader's `nextIndex` and `matchIndex` for another server.
    pub fn progress(&self, follower: ServerId) -> Option<Progress> {
        match &self.role {
            Role::Leader { progress } if follower != self.id => {
                progress.get(follower.slot()).copied()
            }
            _ => None,
        }
    }

    fn send_append(&self, to: ServerId, out: &mut Out<C>) {
        let Some(Progress { next_index, .. }) = self.progress(to) else { return };
        let request = AppendEntries {
            term: self.term(),
            prev_log_index: next_index - 1,
            prev_log_term: self.log().term_at(next_index - 1).unwrap_or(0),
            entries: self.log().from(next_index).take(self.batch).cloned().collect(),
            leader_commit: self.commit_index(),
        };
        out.push(Output::Send { to, message: Message::AppendEntries(request) });
    }

    pub(crate) fn on_append_reply(
        &mut self,
        follower: ServerId,
        reply: &AppendReply,
        out: &mut Out<C>,
    ) {
        let progress = match &mut self.role {
            Role::Leader { progress } if reply.outcome != AppendOutcome::StaleTerm => {
                &mut progress[follower.slot()]
            }
            _ => return out.push(Output::Event(Event::StaleReplyIgnored { from: follower })),
        };
        let prev = reply.prev_log_index;
        match reply.outcome {
            // The index comes from the reply: the leader's log may have grown since the request.
            AppendOutcome::Matched(match_index) if match_index > progress.match_index => {
                *progress = Progress { next_index: match_index + 1, match_index };
                out.push(Output::Event(Event::MatchRaised { follower, match_index }));
                self.commit_on_majority(match_index, out);
                if match_index < self.log().last_index() {
                    self.send_append(follower, out);
                }
            }
            // Only a refusal of the present guess counts, or doubled refusals would overshoot.
            AppendOutcome::Mismatch
                if prev + 1 == progress.next_index && prev > progress.match_index =>
            {
                progress.next_index = prev;
                out.push(Output::Event(Event::NextIndexLowered { follower, next_index: prev }));
                self.send_append(follower, out);
            }
            _ => out.push(Output::Event(Event::ProgressUnchanged { follower })),
        }
    }

    /// How many servers a leader knows to hold the entry at `index`, itself included.
    pub fn replicas(&self, index: Index) -> u8 {
        let holds = |&id: &ServerId| self.progress(id).is_some_and(|p| p.match_index >= index);
        1 + self.peers().filter(holds).count() as u8
    }

    /// Commits the highest entry on a majority, now that one more server holds those up to `grown`.
    fn commit_on_majority(&mut self, grown: Index, out: &mut Out<C>) {
        let first = self.commit_index() + 1;
        let known = self.peers().filter_map(|id| self.progress(id)).map(|p| p.match_index);
        let on_majority = known
            .chain([grown])
            .filter(|&n| first <= n && n <= grown)
            .filter(|&n| self.replicas(n) >= majority(self.cluster_size))
            .max();
        let Some(index) = on_majority else { return };
        let (entry_term, replicas) = (self.log().term_at(index).unwrap_or(0), self.replicas(index));
        // An older term's entry can be on a majority and still be overwritten, by a candidate whose
        // last entry has a later term (§5.4.2, Figure 8). It commits with the next of this term.
        if entry_term == self.term() {
            out.push(Output::Event(Event::Committed { first, last: index, replicas }));
            self.commit_through(index, out);
        } else {
            out.push(Output::Event(Event::CommitWithheld { index, entry_term, replicas }));
        }
    }
}
