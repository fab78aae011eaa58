//! Figure 2: the AppendEntries receiver. The numbers in comments are its five steps.

use crate::server::Out;
use crate::{
    AppendEntries, AppendOutcome, AppendRefusal, AppendReply, Event, Index, Message, Output, Role,
    Safeguard, Server, ServerId, StepDown, Term, Timer, Write,
};

impl<C: Clone, S: Clone> Server<C, S> {
    pub(crate) fn on_append_entries(
        &mut self,
        leader: ServerId,
        request: &AppendEntries<C>,
        out: &mut Out<C, S>,
    ) {
        let result = self.append(leader, request, out);
        let (term, outcome) = self.conclude(leader, request.term, result, out);
        let reply = AppendReply {
            term,
            prev_log_index: request.prev_log_index,
            outcome,
            round: request.round,
        };
        out.push(Output::Send { to: leader, message: Message::AppendReply(reply) });
    }

    /// The reply's term and outcome. Only a stale leader needs to hear a term other than its own.
    pub(crate) fn conclude(
        &self,
        leader: ServerId,
        term: Term,
        result: Result<Index, AppendRefusal>,
        out: &mut Out<C, S>,
    ) -> (Term, AppendOutcome) {
        let reason = match result {
            Ok(matched) => return (term, AppendOutcome::Matched(matched)),
            Err(reason) => reason,
        };
        out.push(Output::Event(Event::AppendRefused { leader, reason }));
        match reason {
            AppendRefusal::StaleTerm { mine, .. } => (mine, AppendOutcome::StaleTerm),
            _ => (term, AppendOutcome::Mismatch(self.hint(reason))),
        }
    }

    /// Returns the index up to which the log now equals the leader's.
    fn append(
        &mut self,
        leader: ServerId,
        request: &AppendEntries<C>,
        out: &mut Out<C, S>,
    ) -> Result<Index, AppendRefusal> {
        // 1.
        self.follow(leader, request.term, out)?;

        // 2. The consistency check, which heartbeats go through too (§5.3). What a snapshot holds
        // is committed, and so agrees with every leader.
        let (prev, theirs) = (request.prev_log_index, request.prev_log_term);
        match self.log().term_at(prev) {
            _ if prev <= self.log().start().index => {}
            None => return Err(AppendRefusal::Missing { prev, last: self.log().last_index() }),
            Some(mine) if mine != theirs && self.enforces(Safeguard::ConsistencyCheck, out) => {
                return Err(AppendRefusal::Conflict { prev, mine, theirs });
            }
            Some(_) => {}
        }

        let added = self.store_entries(request, out);
        let matched = prev + request.entries.len() as Index;
        out.push(Output::Event(Event::AppendAccepted { leader, prev, matched, added }));

        // 5. Entries after `matched` may be another leader's, so they are not committed.
        let index = request.leader_commit.min(matched);
        if index > self.commit_index() {
            out.push(Output::Event(Event::CommitLearned { index, leader }));
            self.commit_through(index, out);
        }
        Ok(matched)
    }

    /// A deposed leader is refused, and learns the newer term from the reply (§5.1). Any other
    /// sender is this term's leader, whether or not the logs agree.
    pub(crate) fn follow(
        &mut self,
        leader: ServerId,
        term: Term,
        out: &mut Out<C, S>,
    ) -> Result<(), AppendRefusal> {
        match self.role {
            Role::Follower { .. }
                if term < self.term() && !self.enforces(Safeguard::StaleTermCheck, out) =>
            {
                out.push(Output::SetTimer(Timer::Election));
                return Ok(());
            }
            _ if term < self.term() => {
                return Err(AppendRefusal::StaleTerm { mine: self.term(), theirs: term });
            }
            Role::Follower { leader: Some(_) } => {}
            Role::Follower { leader: None } | Role::PreCandidate { .. } => {
                out.push(Output::Event(Event::LeaderFound { leader, term }));
            }
            Role::Candidate { .. } | Role::Leader(_) => {
                let (was_leader, reason) =
                    (self.is_leader(), StepDown::LostElection { winner: leader });
                out.push(Output::Event(Event::SteppedDown { was_leader, reason }));
            }
        }
        (self.role, self.leader_is_fresh) = (Role::Follower { leader: Some(leader) }, true);
        self.lease_holder = self.variations.lease.and(Some(leader));
        out.push(Output::SetTimer(Timer::Election));
        out.push(Output::LeaderHeard);
        Ok(())
    }

    /// Returns how many entries were new.
    fn store_entries(&mut self, request: &AppendEntries<C>, out: &mut Out<C, S>) -> u64 {
        let mut added = 0;
        for (index, entry) in (request.prev_log_index + 1..).zip(&request.entries) {
            match self.log().term_at(index) {
                _ if index <= self.log().start().index => continue,
                Some(mine) if mine == entry.term => continue,
                // 3. Only a conflict removes entries. A late, shorter request must not take back
                // what a later one brought, which the leader may have counted.
                Some(mine) => self.truncate(index, mine, entry.term, out),
                None => {}
            }
            // 4.
            self.persist(Write::Append(entry.clone()), out);
            added += 1;
        }
        added
    }

    fn truncate(&mut self, first: Index, mine: Term, theirs: Term, out: &mut Out<C, S>) {
        let last = self.log().last_index();
        out.push(Output::Event(Event::Truncated { first, last, mine, theirs }));
        self.persist(Write::Truncate(first), out);
        // Raft never removes a committed entry, but it does with a safeguard off.
        self.commit_index = self.commit_index.min(first - 1);
    }
}
