//! Pre-Vote (§9.6): a server raises its term only once a majority has said that it could win. So one
//! that was cut off comes back with its old term, and deposes nobody.

use crate::server::Out;
use crate::{
    Event, Message, Occasion, Output, RequestVote, Role, Server, ServerId, ServerSet, Timer,
    VoteRefusal, VoteReply,
};

impl<C: Clone, S: Clone> Server<C, S> {
    pub(crate) fn start_pre_vote(&mut self, out: &mut Out<C, S>) {
        let (term, votes) = (self.term() + 1, self.id.into());
        out.push(Output::Event(Event::PreVoteStarted { term }));
        self.role = Role::PreCandidate { votes };
        out.push(Output::SetTimer(Timer::Election));
        let request = RequestVote { term, last_log: self.log().end(), transfer: false };
        for to in self.peers().iter() {
            out.push(Output::Send { to, message: Message::PreVote(request) });
        }
        self.stand_on_majority(votes, out);
    }

    /// Changes nothing: not the term, the vote or the timer.
    pub(crate) fn on_pre_vote(
        &self,
        candidate: ServerId,
        request: &RequestVote,
        out: &mut Out<C, S>,
    ) {
        let no_leader =
            self.live_leader().map_or(Ok(()), |leader| Err(VoteRefusal::LeaderAlive { leader }));
        let verdict =
            self.judge_term(request).and(no_leader).and_then(|()| self.judge_log(request, out));
        let (event, term) = match verdict {
            Ok(()) => (Event::PreVoteGranted { candidate }, request.term),
            // With this term, a server that is behind can ask for a later one next time.
            Err(reason) => (Event::PreVoteRefused { candidate, reason }, self.term()),
        };
        out.push(Output::Event(event));
        let reply = VoteReply { term, vote_granted: verdict.is_ok() };
        out.push(Output::Send { to: candidate, message: Message::PreVoteReply(reply) });
    }

    pub(crate) fn on_pre_vote_reply(
        &mut self,
        voter: ServerId,
        reply: &VoteReply,
        out: &mut Out<C, S>,
    ) {
        let (granted, configuration) = (reply.vote_granted, self.configuration());
        let counts = granted && reply.term == self.term() + 1;
        let (Role::PreCandidate { votes }, true) = (&mut self.role, counts) else {
            return out.push(Output::Event(Event::PreVoteUnused { voter, granted }));
        };
        votes.insert(voter);
        let (voters, (votes, needed)) = (*votes, configuration.tally(*votes));
        out.push(Output::Event(Event::PreVoteCounted { voter, votes, needed }));
        self.stand_on_majority(voters, out);
    }

    fn stand_on_majority(&mut self, voters: ServerSet, out: &mut Out<C, S>) {
        if self.configuration().is_quorum(voters) {
            self.start_election(Occasion::PreVote, out);
        }
    }
}
