//! Figure 2: the rules for "Candidates", and the RequestVote receiver.

use crate::server::Out;
use crate::{
    Event, Message, Occasion, Output, RequestVote, Role, Safeguard, Server, ServerId, ServerSet,
    Timer, VoteRefusal, VoteReply, Write,
};

impl<C: Clone, S: Clone> Server<C, S> {
    /// The election timer ran out (§5.2). A leader has no such timer.
    pub(crate) fn election_timeout(&mut self, out: &mut Out<C, S>) {
        match self.role {
            Role::Leader(_) => {}
            _ if !self.may_stand() => self.stay_out(out),
            _ if self.options.pre_vote => self.start_pre_vote(out),
            Role::Candidate { .. } => self.start_election(Occasion::Retry, out),
            _ => self.start_election(Occasion::Timeout, out),
        }
    }

    pub(crate) fn start_election(&mut self, occasion: Occasion, out: &mut Out<C, S>) {
        let (term, votes) = (self.term() + 1, self.id.into());
        out.push(Output::Event(Event::ElectionStarted { term, occasion }));
        self.persist(Write::TermAndVote(term, Some(self.id)), out);
        self.role = Role::Candidate { votes };
        out.push(Output::SetTimer(Timer::Election));
        let transfer = occasion == Occasion::Transfer;
        let request = RequestVote { term, last_log: self.log().end(), transfer };
        for to in self.peers().iter() {
            out.push(Output::Send { to, message: Message::RequestVote(request) });
        }
        // Alone, its own vote is a majority.
        self.lead_on_majority(votes, out);
    }

    pub(crate) fn on_request_vote(
        &mut self,
        candidate: ServerId,
        request: &RequestVote,
        out: &mut Out<C, S>,
    ) {
        let term = self.term();
        let verdict = self.judge_candidate(candidate, request, out);
        if let Err(reason) = verdict {
            out.push(Output::Event(Event::VoteRefused { candidate, reason }));
        } else {
            out.push(Output::Event(Event::VoteGranted { candidate, term }));
            self.persist(Write::TermAndVote(term, Some(candidate)), out);
            // Only without the one-vote rule can a leader get here, and it has no such timer.
            out.extend((!self.is_leader()).then_some(Output::SetTimer(Timer::Election)));
        }
        let reply = VoteReply { term, vote_granted: verdict.is_ok() };
        out.push(Output::Send { to: candidate, message: Message::VoteReply(reply) });
    }

    fn judge_candidate(
        &self,
        candidate: ServerId,
        request: &RequestVote,
        out: &mut Out<C, S>,
    ) -> Result<(), VoteRefusal> {
        self.judge_term(request)?;
        if let Some(leader) = self.sticks_to(request) {
            return Err(VoteRefusal::LeaderAlive { leader });
        }
        // One vote a term, so at most one candidate reaches a majority (§5.2).
        if let Some(voted_for) = self.voted_for().filter(|&id| id != candidate)
            && self.enforces(Safeguard::OneVote, out)
        {
            return Err(VoteRefusal::AlreadyVoted { voted_for });
        }
        self.judge_log(request, out)
    }

    pub(crate) fn judge_term(&self, request: &RequestVote) -> Result<(), VoteRefusal> {
        let (mine, theirs) = (self.term(), request.term);
        if theirs < mine { Err(VoteRefusal::StaleTerm { mine, theirs }) } else { Ok(()) }
    }

    /// The election restriction: every majority has a server with each committed entry, and that
    /// server refuses a candidate that could lack it (§5.4.1).
    pub(crate) fn judge_log(
        &self,
        request: &RequestVote,
        out: &mut Out<C, S>,
    ) -> Result<(), VoteRefusal> {
        let (mine, theirs) = (self.log().end(), request.last_log);
        if theirs < mine && self.enforces(Safeguard::ElectionRestriction, out) {
            return Err(VoteRefusal::LogBehind { mine, theirs });
        }
        Ok(())
    }

    pub(crate) fn on_vote_reply(
        &mut self,
        voter: ServerId,
        reply: &VoteReply,
        out: &mut Out<C, S>,
    ) {
        let (granted, configuration) = (reply.vote_granted, self.configuration());
        let (Role::Candidate { votes }, true) = (&mut self.role, granted) else {
            return out.push(Output::Event(Event::VoteUnused { voter, granted }));
        };
        if !votes.insert(voter) {
            return out.push(Output::Event(Event::VoteRepeated { voter }));
        }
        let (voters, (votes, needed)) = (*votes, configuration.tally(*votes));
        out.push(Output::Event(Event::VoteCounted { voter, votes, needed }));
        self.lead_on_majority(voters, out);
    }

    fn lead_on_majority(&mut self, voters: ServerSet, out: &mut Out<C, S>) {
        let configuration = self.configuration();
        if configuration.is_quorum(voters) {
            let votes = (voters & configuration.voters()).count();
            out.push(Output::Event(Event::Elected { term: self.term(), votes }));
            self.become_leader(out);
        }
    }
}
