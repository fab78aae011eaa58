//! Figure 2: the rules for "Candidates", and the RequestVote receiver.

use crate::server::Out;
use crate::{
    Event, Message, Output, RequestVote, Role, Server, ServerId, ServerSet, Timer, VoteRefusal,
    VoteReply, Write, majority,
};

impl<C: Clone> Server<C> {
    /// The election timer ran out: start an election (§5.2). A leader has no such timer.
    pub fn election_timeout(&mut self, out: &mut Vec<Output<C>>) {
        if self.is_leader() {
            return;
        }
        let term = self.term() + 1;
        let retry = matches!(self.role, Role::Candidate { .. });
        out.push(Output::Event(Event::ElectionStarted { term, retry }));
        self.persist(Write::TermAndVote(term, Some(self.id)), out);
        self.role = Role::Candidate { votes: ServerSet::from_iter([self.id]) };
        out.push(Output::SetTimer(Timer::Election));
        let request = RequestVote { term, last_log: self.log().end() };
        for to in self.peers() {
            out.push(Output::Send { to, message: Message::RequestVote(request) });
        }
        // Alone, its own vote is a majority.
        self.lead_on_majority(1, out);
    }

    pub(crate) fn on_request_vote(
        &mut self,
        candidate: ServerId,
        request: &RequestVote,
        out: &mut Out<C>,
    ) {
        let term = self.term();
        let refusal = self.vote_refusal(candidate, request);
        if let Some(reason) = refusal {
            out.push(Output::Event(Event::VoteRefused { candidate, reason }));
        } else {
            out.push(Output::Event(Event::VoteGranted { candidate, term }));
            self.persist(Write::TermAndVote(term, Some(candidate)), out);
            out.push(Output::SetTimer(Timer::Election));
        }
        let reply = VoteReply { term, vote_granted: refusal.is_none() };
        out.push(Output::Send { to: candidate, message: Message::VoteReply(reply) });
    }

    fn vote_refusal(&self, candidate: ServerId, request: &RequestVote) -> Option<VoteRefusal> {
        if request.term < self.term() {
            return Some(VoteRefusal::StaleTerm { mine: self.term(), theirs: request.term });
        }
        // One vote a term, so at most one candidate reaches a majority (§5.2).
        if let Some(voted_for) = self.voted_for().filter(|&id| id != candidate) {
            return Some(VoteRefusal::AlreadyVoted { voted_for });
        }
        // The election restriction: every majority has a server with each committed entry, and
        // that server refuses a candidate that could lack it (§5.4.1).
        let (mine, theirs) = (self.log().end(), request.last_log);
        (theirs < mine).then_some(VoteRefusal::LogBehind { mine, theirs })
    }

    pub(crate) fn on_vote_reply(&mut self, voter: ServerId, reply: &VoteReply, out: &mut Out<C>) {
        let granted = reply.vote_granted;
        let (Role::Candidate { votes }, true) = (&mut self.role, granted) else {
            return out.push(Output::Event(Event::VoteUnused { voter, granted }));
        };
        if !votes.insert(voter) {
            return out.push(Output::Event(Event::VoteRepeated { voter }));
        }
        let (votes, needed) = (votes.count(), majority(self.cluster_size));
        out.push(Output::Event(Event::VoteCounted { voter, votes, needed }));
        self.lead_on_majority(votes, out);
    }

    fn lead_on_majority(&mut self, votes: u8, out: &mut Out<C>) {
        if votes >= majority(self.cluster_size) {
            out.push(Output::Event(Event::Elected { term: self.term(), votes }));
            self.become_leader(out);
        }
    }
}
