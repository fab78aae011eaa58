//! The server, and Figure 2's rules for "All Servers".

use crate::{Entry, Event, Index, Log, Message, Persistent, Role, ServerId, StepDown, Term, Write};

/// What a server asks of its host, to be done in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output<C> {
    /// Must be on stable storage before any later `Send` leaves.
    Persist(Write<C>),
    Send {
        to: ServerId,
        message: Message<C>,
    },
    /// The next committed entry, for the state machine.
    Apply {
        index: Index,
        entry: Entry<C>,
    },
    /// A server has one timer at a time: this replaces the one that was running.
    SetTimer(Timer),
    Event(Event),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    /// Of a length drawn afresh at random (§5.2). Ends in [`Server::election_timeout`].
    Election,
    /// Ends in [`Server::heartbeat_timeout`].
    Heartbeat,
}

pub(crate) type Out<C> = Vec<Output<C>>;

/// One server, replicating commands of type `C`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Server<C> {
    pub(crate) id: ServerId,
    pub(crate) cluster_size: u8,
    /// Most entries in one AppendEntries.
    pub(crate) batch: usize,
    /// Changed only by [`Self::persist`], so the host's copy cannot differ.
    persistent: Persistent<C>,
    /// Also `lastApplied`: entries are handed over as soon as they are committed.
    commit_index: Index,
    pub(crate) role: Role,
}

impl<C: Clone> Server<C> {
    /// A follower, new or restarted. The host starts its election timer.
    pub fn new(id: ServerId, cluster_size: u8, persistent: Persistent<C>) -> Self {
        let role = Role::Follower { leader: None };
        Self { id, cluster_size, batch: 64, persistent, commit_index: 0, role }
    }

    pub fn set_batch(&mut self, entries: usize) {
        self.batch = entries.max(1);
    }

    pub fn persistent(&self) -> &Persistent<C> {
        &self.persistent
    }

    pub fn term(&self) -> Term {
        self.persistent.current_term
    }

    pub fn voted_for(&self) -> Option<ServerId> {
        self.persistent.voted_for
    }

    pub fn log(&self) -> &Log<C> {
        &self.persistent.log
    }

    pub fn commit_index(&self) -> Index {
        self.commit_index
    }

    pub fn role(&self) -> &Role {
        &self.role
    }

    pub fn is_leader(&self) -> bool {
        matches!(self.role, Role::Leader { .. })
    }

    /// Handles a message from another server of the cluster.
    pub fn receive(&mut self, from: ServerId, message: &Message<C>, out: &mut Vec<Output<C>>) {
        // A higher term, in a request or a reply, is adopted and makes the server a follower
        // (§5.1). After this, no handler meets a term above its own.
        if message.term() > self.term() {
            self.raise_term(message.term(), from, out);
        }
        match message {
            Message::RequestVote(request) => self.on_request_vote(from, request, out),
            Message::AppendEntries(request) => self.on_append_entries(from, request, out),
            _ if message.term() < self.term() => {
                out.push(Output::Event(Event::StaleReplyIgnored { from }));
            }
            Message::VoteReply(reply) => self.on_vote_reply(from, reply, out),
            Message::AppendReply(reply) => self.on_append_reply(from, reply, out),
        }
    }

    fn raise_term(&mut self, term: Term, source: ServerId, out: &mut Out<C>) {
        out.push(Output::Event(Event::TermRaised { old: self.term(), new: term, source }));
        self.persist(Write::TermAndVote(term, None), out);
        let was_leader = self.is_leader();
        if !matches!(self.role, Role::Follower { .. }) {
            let reason = StepDown::HigherTerm { term, source };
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
    pub fn commit_through(&mut self, index: Index, out: &mut Vec<Output<C>>) {
        while self.commit_index < index {
            let Some(entry) = self.log().get(self.commit_index + 1).cloned() else { break };
            self.commit_index += 1;
            out.push(Output::Apply { index: self.commit_index, entry });
        }
    }

    pub(crate) fn persist(&mut self, write: Write<C>, out: &mut Out<C>) {
        out.push(Output::Persist(write.clone()));
        self.persistent.apply(write);
    }

    pub(crate) fn peers(&self) -> impl Iterator<Item = ServerId> + use<C> {
        let me = self.id;
        ServerId::all(self.cluster_size).filter(move |&id| id != me)
    }
}
