//! The server, and Figure 2's rules for "All Servers".

use crate::{
    Configuration, Entry, Event, Index, Leadership, Log, Message, Options, Persistent, Role,
    ServerId, ServerSet, StepDown, Term, Time, Variations, Write,
};

/// What a server asks of its host, to be done in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output<C, S = ()> {
    /// Must be on stable storage before any later `Send` leaves.
    Persist(Write<C, S>),
    /// A message for another server. The network may lose, delay or duplicate it.
    Send {
        /// The receiver.
        to: ServerId,
        /// What to send.
        message: Message<C, S>,
    },
    /// The next committed entry, for the state machine.
    Apply {
        /// One more than that of the entry applied before it.
        index: Index,
        /// It may be a no-op or a configuration, which the state machine skips.
        entry: Entry<C>,
    },
    /// Starts the timer afresh. When it runs out, the host calls [`Server::timeout`].
    SetTimer(Timer),
    /// A decision, for a host that shows or logs them. It needs no action.
    Event(Event),

    /// The state machine takes this state from a snapshot.
    Restore(S),
    /// The state machine may now answer this query.
    Read(C),
    /// For Pre-Vote and stickiness: see [`Server::leader_fell_silent`].
    LeaderHeard,
}

/// A timer that the host runs for the server.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    /// Of a length drawn afresh at random (§5.2). Setting it stops all others.
    Election,
    /// A leader's, in place of the election timer.
    Heartbeat,
    /// A leader's, beside its heartbeat timer, and one election timeout long. So is `Transfer`.
    Quorum,
    /// When it runs out, a leader gives up handing over.
    Transfer,
}

pub(crate) type Out<C, S> = Vec<Output<C, S>>;

/// One server, replicating commands of type `C`. A snapshot holds a state of type `S`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Server<C, S = ()> {
    pub(crate) id: ServerId,
    pub(crate) options: Options,
    pub(crate) variations: Variations,
    /// What the host last said that its clock reads.
    pub(crate) now: Time,
    /// Changed only by [`Self::persist`], so the host's copy cannot differ.
    persistent: Persistent<C, S>,
    /// Also `lastApplied`: entries are handed over as soon as they are committed.
    pub(crate) commit_index: Index,
    /// Its role, with the volatile state that belongs to that.
    pub(crate) role: Role<C>,
    pub(crate) leader_is_fresh: bool,
    /// The leader whose lease may rest on this server. Unlike its role, this outlasts a change of term.
    pub(crate) lease_holder: Option<ServerId>,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// A follower, new or restarted. The host starts its election timer, and gives the state machine
    /// the snapshot's state, if there is one.
    pub fn new(id: ServerId, persistent: Persistent<C, S>) -> Self {
        let (role, commit_index) = (Role::Follower { leader: None }, persistent.log.start().index);
        Self {
            id,
            options: Options::default(),
            variations: Variations::default(),
            now: 0,
            persistent,
            commit_index,
            role,
            leader_is_fresh: false,
            lease_holder: None,
        }
    }

    /// All that would survive a crash now.
    pub fn persistent(&self) -> &Persistent<C, S> {
        &self.persistent
    }

    /// The newest configuration in its log, committed or not.
    pub fn configuration(&self) -> Configuration {
        self.persistent.configuration()
    }

    /// Its `currentTerm`.
    pub fn term(&self) -> Term {
        self.persistent.current_term
    }

    /// The candidate that has its vote in the current term.
    pub fn voted_for(&self) -> Option<ServerId> {
        self.persistent.voted_for
    }

    /// Its log, which holds the entries after its snapshot.
    pub fn log(&self) -> &Log<C> {
        &self.persistent.log
    }

    /// The highest entry that it knows to be committed, and has handed over to be applied.
    pub fn commit_index(&self) -> Index {
        self.commit_index
    }

    /// Its role, with the volatile state that belongs to that.
    pub fn role(&self) -> &Role<C> {
        &self.role
    }

    /// Whether it believes that it leads. A later term may have a leader that it has not heard of.
    pub fn is_leader(&self) -> bool {
        matches!(self.role, Role::Leader(_))
    }

    /// Handles a timer that has run out.
    pub fn timeout(&mut self, timer: Timer, out: &mut Vec<Output<C, S>>) {
        match timer {
            Timer::Election => self.election_timeout(out),
            Timer::Heartbeat => self.heartbeat_timeout(out),
            Timer::Quorum => self.quorum_timeout(out),
            Timer::Transfer => self.transfer_timeout(out),
        }
    }

    /// Handles a message from another server, member or not.
    pub fn receive(
        &mut self,
        from: ServerId,
        message: &Message<C, S>,
        out: &mut Vec<Output<C, S>>,
    ) {
        // A higher term, in a request or a reply, is adopted and makes the server a follower (§5.1).
        if message.term() > self.term() && self.heeds_term_of(message) {
            self.raise_term(message.term(), from, out);
        }
        match message {
            Message::RequestVote(request) => self.on_request_vote(from, request, out),
            Message::AppendEntries(request) => self.on_append_entries(from, request, out),
            Message::PreVote(request) => self.on_pre_vote(from, request, out),
            Message::InstallSnapshot(request) => self.on_install_snapshot(from, request, out),
            _ if message.term() < self.term() => {
                out.push(Output::Event(Event::StaleReplyIgnored { from }));
            }
            Message::VoteReply(reply) => self.on_vote_reply(from, reply, out),
            Message::AppendReply(reply) | Message::SnapshotReply(reply) => {
                self.on_append_reply(from, reply, out)
            }
            Message::PreVoteReply(reply) => self.on_pre_vote_reply(from, reply, out),
            Message::TimeoutNow(_) => self.on_timeout_now(out),
        }
    }

    /// Always, but for two extensions.
    fn heeds_term_of(&self, message: &Message<C, S>) -> bool {
        match message {
            Message::PreVote(_) => false,
            Message::PreVoteReply(reply) => !reply.vote_granted,
            Message::RequestVote(request) => self.sticks_to(request).is_none(),
            _ => true,
        }
    }

    fn raise_term(&mut self, term: Term, source: ServerId, out: &mut Out<C, S>) {
        out.push(Output::Event(Event::TermRaised { old: self.term(), new: term, source }));
        self.persist(Write::TermAndVote(term, None), out);
        self.step_down(StepDown::HigherTerm { term, source }, out);
    }

    pub(crate) fn step_down(&mut self, reason: StepDown, out: &mut Out<C, S>) {
        let was_leader = self.is_leader();
        if !matches!(self.role, Role::Follower { .. }) {
            out.push(Output::Event(Event::SteppedDown { was_leader, reason }));
        }
        // Others keep their timer. If a higher term reset it, a candidate that can never win could
        // keep those that can from standing.
        if was_leader {
            out.push(Output::SetTimer(Timer::Election));
        }
        self.role = Role::Follower { leader: None };
    }

    /// Raises `commitIndex`, and applies what that commits, in order (§5.3).
    ///
    /// A host calls this only to start a server whose entries up to `index` are known to be
    /// committed.
    pub fn commit_through(&mut self, index: Index, out: &mut Vec<Output<C, S>>) {
        while self.commit_index < index {
            let Some(entry) = self.log().get(self.commit_index + 1).cloned() else { break };
            self.commit_index += 1;
            out.push(Output::Apply { index: self.commit_index, entry });
        }
    }

    pub(crate) fn persist(&mut self, write: Write<C, S>, out: &mut Out<C, S>) {
        out.push(Output::Persist(write.clone()));
        self.persistent.apply(write);
    }

    /// The other voters, and a leader's newcomers.
    pub fn peers(&self) -> ServerSet {
        (self.configuration().voters() | self.requested_members().unwrap_or_default())
            - self.id.into()
    }

    pub(crate) fn leadership(&self) -> Option<&Leadership<C>> {
        if let Role::Leader(leadership) = &self.role { Some(leadership) } else { None }
    }

    pub(crate) fn leadership_mut(&mut self) -> Option<&mut Leadership<C>> {
        if let Role::Leader(leadership) = &mut self.role { Some(leadership) } else { None }
    }
}
