//! Figure 2: the rules for "Leaders".

use crate::extensions::{Lease, Reads};
use crate::server::Out;
use crate::{
    AppendEntries, AppendOutcome, AppendReply, Content, Entry, Event, Hint, Index, Leadership,
    Message, Output, Progress, Role, Safeguard, Server, ServerId, ServerSet, Timer, Write,
};

/// Why a server does not do what its host asks. Nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declined {
    /// Only a leader can do this.
    NotLeader,
    /// It is handing its leadership to this server.
    Transferring(ServerId),
    /// The members are changed one change at a time, and the last is not finished.
    ChangeUnderWay,
    /// No newcomers are catching up.
    NoChangeToCancel,
    /// A configuration needs at least one member.
    NoMembers,
    /// The target of a transfer is the leader itself.
    AlreadyLeader,
    /// The target of a transfer is not a voter.
    NotAMember(ServerId),
}

impl<C: Clone, S: Clone> Server<C, S> {
    pub(crate) fn become_leader(&mut self, out: &mut Out<C, S>) {
        self.assume_leadership(out);
        if self.options.no_op || self.inherits_change() {
            self.append_no_op(out);
        } else {
            self.replicate(out);
        }
    }

    /// Takes the role and starts its timers, but sends nothing yet.
    ///
    /// A host calls this only to start a server that is known to have won its current term, and has
    /// sent no entry of that term which its log lacks.
    pub fn assume_leadership(&mut self, out: &mut Vec<Output<C, S>>) {
        // It guesses that every log equals its own, and knows nothing.
        let fresh = Progress::new(self.log().last_index() + 1);
        let slots = self.peers().iter().last().map_or(0, |id| id.slot() + 1);
        self.role = Role::Leader(Box::new(Leadership {
            progress: vec![fresh; slots],
            reads: Reads::default(),
            lease: Lease::default(),
            heard: ServerSet::default(),
            successor: None,
            catch_up: None,
        }));
        out.push(Output::SetTimer(Timer::Heartbeat));
        self.watch_quorum(out);
    }

    /// The heartbeat timer ran out: keep the followers' election timers from doing so (§5.2).
    pub(crate) fn heartbeat_timeout(&mut self, out: &mut Out<C, S>) {
        if self.is_leader() {
            out.push(Output::SetTimer(Timer::Heartbeat));
            self.broadcast(out);
        }
    }

    /// Appends a command and starts replicating it (§5.3). Returns its index.
    pub fn propose(&mut self, command: C, out: &mut Vec<Output<C, S>>) -> Result<Index, Declined> {
        self.check_open()?;
        let (index, term) = (self.log().last_index() + 1, self.term());
        out.push(Output::Event(Event::Proposed { index, term }));
        self.append_own(Content::Command(command), out);
        Ok(index)
    }

    /// Whether it leads, and takes requests.
    pub(crate) fn check_open(&self) -> Result<(), Declined> {
        let successor = self.leadership().ok_or(Declined::NotLeader)?.successor;
        successor.map_or(Ok(()), |target| Err(Declined::Transferring(target)))
    }

    pub(crate) fn append_own(&mut self, content: Content<C>, out: &mut Out<C, S>) {
        self.persist(Write::Append(Entry { term: self.term(), content }), out);
        self.replicate(out);
        if self.configuration().is_quorum(self.id.into()) {
            self.commit_on_majority(self.log().last_index(), out);
        }
    }

    /// A leader sends AppendEntries to every peer.
    pub fn broadcast(&mut self, out: &mut Vec<Output<C, S>>) {
        self.stop_waiting();
        self.replicate(out);
    }

    /// The same, but it leaves out the peers for which stop-and-wait holds back.
    pub(crate) fn replicate(&mut self, out: &mut Out<C, S>) {
        self.begin_lease_round();
        self.peers().iter().for_each(|to| self.send_append(to, out));
    }

    /// A leader's `nextIndex` and `matchIndex` for a peer.
    pub fn progress(&self, follower: ServerId) -> Option<Progress> {
        let progress = self.leadership()?.progress.get(follower.slot())?;
        self.peers().contains(follower).then_some(*progress)
    }

    pub(crate) fn progress_mut(&mut self, follower: ServerId) -> Option<&mut Progress> {
        self.leadership_mut()?.progress.get_mut(follower.slot())
    }

    pub(crate) fn send_append(&mut self, to: ServerId, out: &mut Out<C, S>) {
        let Some(leadership) = self.leadership().filter(|_| !self.awaits_reply(to)) else { return };
        let (term, round) = (self.term(), leadership.reads.round);
        let prev_log_index = leadership.progress[to.slot()].next_index - 1;
        let Some(prev_log_term) = self.log().term_at(prev_log_index) else {
            return self.send_snapshot(to, round, out);
        };
        let entries: Vec<_> =
            self.log().from(prev_log_index + 1).take(self.options.batch).cloned().collect();
        let last = prev_log_index + entries.len() as Index;
        self.assume_sent(to, last);
        self.await_reply(to, prev_log_index, last);
        let leader_commit = self.commit_index();
        let request =
            AppendEntries { term, prev_log_index, prev_log_term, entries, leader_commit, round };
        out.push(Output::Send { to, message: Message::AppendEntries(request) });
    }

    pub(crate) fn on_append_reply(
        &mut self,
        follower: ServerId,
        reply: &AppendReply,
        out: &mut Out<C, S>,
    ) {
        if reply.outcome == AppendOutcome::StaleTerm {
            return out.push(Output::Event(Event::StaleReplyIgnored { from: follower }));
        }
        if !self.is_leader() {
            return out.push(Output::Event(Event::LateReplyIgnored { from: follower }));
        }
        self.end_wait(follower, reply);
        let changed = match reply.outcome {
            _ if !self.peers().contains(follower) => false,
            // The index comes from the reply: the leader's log may have grown since the request.
            AppendOutcome::Matched(index) => self.on_match(follower, index, out),
            AppendOutcome::Mismatch(hint) => {
                self.on_mismatch(follower, reply.prev_log_index, hint, out)
            }
            AppendOutcome::StaleTerm => false,
        };
        if !changed {
            out.push(Output::Event(Event::ProgressUnchanged { follower }));
        }
        // Even a refusal shows that the follower is there, and accepts this term's leader.
        self.hear_from(follower, out);
        self.confirm_round(follower, reply.round, out);
        self.hand_over_if_level(follower, out);
        if let AppendOutcome::Matched(_) = reply.outcome {
            self.send_held_back(follower, out);
        }
    }

    fn on_match(&mut self, follower: ServerId, match_index: Index, out: &mut Out<C, S>) -> bool {
        let now = self.now;
        let Some(progress) = self.progress_mut(follower) else { return false };
        if match_index + 1 >= progress.next_index {
            (progress.next_index, progress.probing) = (match_index + 1, false);
        }
        if match_index <= progress.match_index {
            return false;
        }
        progress.match_index = match_index;
        progress.matched_at = now;
        out.push(Output::Event(Event::MatchRaised { follower, match_index }));
        let last = self.log().last_index();
        self.commit_on_majority(match_index, out);
        self.advance_membership(out);
        // Had that appended an entry, it would have sent to all.
        if self.log().last_index() == last
            && self.progress(follower).is_some_and(|it| it.next_index <= last)
        {
            self.send_append(follower, out);
            self.fill_pipeline(follower, out);
        }
        true
    }

    fn on_mismatch(
        &mut self,
        follower: ServerId,
        prev: Index,
        hint: Option<Hint>,
        out: &mut Out<C, S>,
    ) -> bool {
        let Some(progress) = self.progress(follower) else { return false };
        // What has matched stays, unless a safety rule is off or a disk is lost.
        let floor = if self.trusts_matches() { progress.match_index } else { 0 };
        let guess = match self.pipeline_fallback(progress, prev) {
            _ if prev <= floor => return false,
            Some(index) => index,
            // Only a refusal of the present guess counts, or doubled refusals would overshoot.
            None if prev + 1 == progress.next_index => prev,
            None => return false,
        };
        let next_index = hint.map_or(guess, |hint| hint.next_index().min(guess)).max(floor + 1);
        if let Some(progress) = self.progress_mut(follower) {
            (progress.next_index, progress.probing) = (next_index, true);
        }
        out.push(Output::Event(Event::NextIndexLowered { follower, next_index }));
        self.send_append(follower, out);
        true
    }

    /// The voters that a leader knows to hold the entry at `index`, itself included if it is one.
    pub fn holders(&self, index: Index) -> ServerSet {
        self.voters_with(|progress| progress.match_index >= index)
    }

    pub(crate) fn voters_with(&self, test: impl Fn(&Progress) -> bool) -> ServerSet {
        let progress = self.leadership().map_or(&[][..], |it| &it.progress);
        let passes = |id: &ServerId| *id == self.id || progress.get(id.slot()).is_some_and(&test);
        self.configuration().voters().iter().filter(passes).collect()
    }

    /// Commits the highest entry on a majority, now that one more server holds those up to `grown`.
    fn commit_on_majority(&mut self, grown: Index, out: &mut Out<C, S>) {
        let (first, configuration) = (self.commit_index() + 1, self.configuration());
        let Some(leadership) = self.leadership().filter(|_| first <= grown) else { return };
        let known = leadership.progress.iter().map(|it| it.match_index);
        let on_majority = known
            .filter(|&n| first <= n && n < grown)
            .chain([grown])
            .filter(|&n| configuration.is_quorum(self.holders(n)))
            .max();
        let Some(index) = on_majority else { return };
        let (entry_term, replicas) =
            (self.log().term_at(index).unwrap_or(0), self.holders(index).count());
        // An older term's entry can be on a majority and still be overwritten, by a candidate whose
        // last entry has a later term (§5.4.2, Figure 8). It commits with the next of this term.
        if entry_term != self.term() && self.enforces(Safeguard::CurrentTermCommit, out) {
            return out.push(Output::Event(Event::CommitWithheld { index, entry_term, replicas }));
        }
        out.push(Output::Event(Event::Committed { first, last: index, replicas }));
        self.commit_through(index, out);
        self.answer_reads(out);
        self.advance_membership(out);
    }
}
