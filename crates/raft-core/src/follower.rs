//! Figure 2: the AppendEntries receiver. The numbers in comments are its five steps.

use crate::server::Out;
use crate::{
    AppendEntries, AppendOutcome, AppendRefusal, AppendReply, Event, Index, Message, Output, Role,
    Server, ServerId, StepDown, Timer, Write,
};

impl<C: Clone> Server<C> {
    pub(crate) fn on_append_entries(
        &mut self,
        leader: ServerId,
        request: &AppendEntries<C>,
        out: &mut Out<C>,
    ) {
        let outcome = match self.append(leader, request, out) {
            Ok(matched) => AppendOutcome::Matched(matched),
            Err(reason) => {
                out.push(Output::Event(Event::AppendRefused { leader, reason }));
                match reason {
                    AppendRefusal::StaleTerm { .. } => AppendOutcome::StaleTerm,
                    _ => AppendOutcome::Mismatch,
                }
            }
        };
        let reply =
            AppendReply { term: self.term(), prev_log_index: request.prev_log_index, outcome };
        out.push(Output::Send { to: leader, message: Message::AppendReply(reply) });
    }

    /// Returns the index up to which the log now equals the leader's.
    fn append(
        &mut self,
        leader: ServerId,
        request: &AppendEntries<C>,
        out: &mut Out<C>,
    ) -> Result<Index, AppendRefusal> {
        // 1. A deposed leader is refused, and learns the newer term from the reply (§5.1).
        if request.term < self.term() {
            return Err(AppendRefusal::StaleTerm { mine: self.term(), theirs: request.term });
        }
        // The sender is this term's leader, whether or not the logs agree.
        self.follow(leader, out);

        // 2. The consistency check, which heartbeats go through too (§5.3).
        let (prev, theirs) = (request.prev_log_index, request.prev_log_term);
        match self.log().term_at(prev) {
            None => return Err(AppendRefusal::Missing { prev, last: self.log().last_index() }),
            Some(mine) if mine != theirs => {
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

    fn follow(&mut self, leader: ServerId, out: &mut Out<C>) {
        match self.role {
            Role::Follower { leader: Some(_) } => {}
            Role::Follower { leader: None } => {
                out.push(Output::Event(Event::LeaderFound { leader, term: self.term() }));
            }
            Role::Candidate { .. } | Role::Leader { .. } => {
                let reason = StepDown::LostElection { winner: leader };
                out.push(Output::Event(Event::SteppedDown {
                    was_leader: self.is_leader(),
                    reason,
                }));
            }
        }
        self.role = Role::Follower { leader: Some(leader) };
        out.push(Output::SetTimer(Timer::Election));
    }

    /// Returns how many entries were new.
    fn store_entries(&mut self, request: &AppendEntries<C>, out: &mut Out<C>) -> u64 {
        let mut added = 0;
        for (index, entry) in (request.prev_log_index + 1..).zip(&request.entries) {
            match self.log().term_at(index) {
                Some(mine) if mine == entry.term => continue,
                // 3. Only a conflict removes entries. A late, shorter request must not take back
                // what a later one brought, which the leader may have counted.
                Some(mine) => {
                    let (last, theirs) = (self.log().last_index(), entry.term);
                    out.push(Output::Event(Event::Truncated { first: index, last, mine, theirs }));
                    self.persist(Write::Truncate(index), out);
                }
                None => {}
            }
            // 4.
            self.persist(Write::Append(entry.clone()), out);
            added += 1;
        }
        added
    }
}
