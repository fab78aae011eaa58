//! The server: its inputs, and which of its parts takes each.

use crate::{
    Ballot, Event, Form, Message, Options, Persistent, Proposal, Role, ServerId, Slot, Write,
};

/// What a server asks of its host, to be done in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output<C> {
    /// Must be on stable storage before any later `Send` leaves.
    Persist(Write<C>),
    /// In Basic Paxos, also to the server itself.
    Send {
        /// The receiver.
        to: ServerId,
        /// What to send. The network may lose, delay or duplicate it.
        message: Message<C>,
    },
    /// The next slot of a log, for the state machine. `None` is a no-op.
    Apply {
        /// One more than the slot applied before it.
        slot: Slot,
        /// The value chosen there.
        value: Option<C>,
    },
    /// Stops the one timer, and starts this in its place. When it runs out, the host calls
    /// [`Server::timeout`].
    SetTimer(Option<Timer>),
    /// A decision, for a host that shows or logs them. It needs no action.
    Event(Event),
}

/// The one timer that the host runs for the server.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    /// A proposer's back-off, or a follower's patience with its leader. Unless its length is drawn
    /// afresh at random, two proposers can outbid each other for ever.
    Retry,
    /// A leader's time between two broadcasts.
    Heartbeat,
}

/// In Multi-Paxos, only the leader takes commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotLeader;

pub(crate) type Out<C> = Vec<Output<C>>;

/// One server, agreeing on values of type `C`. Two values that are equal count as one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Server<C> {
    pub(crate) id: ServerId,
    pub(crate) size: u8,
    pub(crate) options: Options,
    /// Changed only by [`Self::persist`], so the host's copy cannot differ.
    persistent: Persistent<C>,
    pub(crate) first_unchosen: Slot,
    /// What it is doing as a proposer, with the answers that it has collected.
    pub(crate) role: Role<C>,
    /// With no leader: the values that it has been asked to propose.
    pub(crate) wanted: Vec<C>,
    pub(crate) takes_lowest: bool,
    /// All that the latest phase 1 has reported. It is kept only while `takes_lowest` is set.
    pub(crate) reports: Vec<(Slot, Proposal<C>)>,
}

impl<C: Clone + PartialEq> Server<C> {
    /// One of `size` servers, new or restarted. It hands the state machine what it knows is chosen.
    pub fn start(
        id: ServerId,
        size: u8,
        options: Options,
        persistent: Persistent<C>,
        out: &mut Vec<Output<C>>,
    ) -> Self {
        let mut server = Self {
            id,
            size,
            options,
            persistent,
            first_unchosen: 1,
            role: Role::Follower { leader: None },
            wanted: Vec::new(),
            takes_lowest: false,
            reports: Vec::new(),
        };
        server.rest(out);
        server.apply_in_order(out);
        server
    }

    /// All that would survive a crash now.
    pub fn persistent(&self) -> &Persistent<C> {
        &self.persistent
    }

    /// The variant of Paxos that it runs.
    pub fn form(&self) -> Form {
        self.options.form
    }

    /// What it is doing as a proposer, with the answers that it has collected.
    pub fn role(&self) -> &Role<C> {
        &self.role
    }

    /// The first slot that it does not know to be chosen.
    pub fn first_unchosen(&self) -> Slot {
        self.first_unchosen
    }

    /// Its own values that wait for a slot, oldest first. In Basic Paxos, the last it was given.
    pub fn wanted(&self) -> &[C] {
        &self.wanted
    }

    /// The proposal number that it is using.
    pub fn ballot(&self) -> Option<Ballot> {
        match &self.role {
            Role::Follower { .. } => None,
            Role::Preparing(attempt) => Some(attempt.ballot),
            Role::Offering(ballot, _) => Some(*ballot),
            Role::Leader(leadership) => Some(leadership.ballot),
        }
    }

    /// More than half of all servers, running or not. Any two majorities share an acceptor.
    pub fn majority(&self) -> u8 {
        self.size / 2 + 1
    }

    /// Asks the server to get a value chosen. In Basic Paxos another value may be chosen instead.
    pub fn propose(&mut self, value: C, out: &mut Vec<Output<C>>) -> Result<(), NotLeader> {
        if self.options.form == Form::Multi {
            return self.assign_slot(value, out);
        }
        self.want(value, out);
        Ok(())
    }

    /// Handles a timer that has run out.
    pub fn timeout(&mut self, timer: Timer, out: &mut Vec<Output<C>>) {
        match (timer, &self.role) {
            (Timer::Heartbeat, Role::Leader(_)) => {
                out.push(Output::SetTimer(Some(Timer::Heartbeat)));
                self.broadcast(out);
            }
            (Timer::Heartbeat, _) | (_, Role::Leader(_)) => {}
            _ if self.options.form == Form::Multi || !self.wanted.is_empty() => self.attempt(out),
            _ => {}
        }
    }

    /// Handles a message from a server, which may be itself.
    pub fn receive(&mut self, from: ServerId, message: &Message<C>, out: &mut Vec<Output<C>>) {
        let seen = message.ballot();
        if seen.round > self.persistent.round() {
            self.persist(Write::Round(seen.round), out);
        }
        self.yield_to(seen, out);
        match *message {
            Message::Prepare { ballot, slot, onwards } => {
                self.on_prepare(ballot, slot, onwards, out)
            }
            Message::Promise { ballot, ref accepted, .. } => {
                self.on_promise(from, ballot, accepted, out)
            }
            Message::Accept { slot, ref proposal, first_unchosen } => {
                self.on_accept(slot, proposal, first_unchosen, out)
            }
            Message::Accepted { ballot, slot, lacks } => {
                self.on_accepted(from, ballot, slot, out);
                self.send_success(from, lacks, out);
            }
            Message::Refusal { ballot, promised } => self.on_refusal(ballot, promised, out),
            Message::Commit { slot, ref proposal } => self.on_commit(slot, proposal, out),
            Message::Heartbeat { ballot, first_unchosen } => {
                self.on_heartbeat(ballot, first_unchosen, out)
            }
            Message::Success { slot, ref proposal, first_unchosen } => {
                self.on_success(from, slot, proposal, first_unchosen, out)
            }
            Message::Report { lacks, .. } => self.send_success(from, lacks, out),
        }
    }

    /// It proposes nothing. Where there is to be a leader, it waits for one.
    pub(crate) fn rest(&mut self, out: &mut Out<C>) {
        self.role = Role::Follower { leader: None };
        out.push(Output::SetTimer((self.options.form == Form::Multi).then_some(Timer::Retry)));
    }

    /// With a log, a server's own acceptor answers at once, as a Raft server's own vote and copy do.
    pub(crate) fn send(&mut self, to: ServerId, message: Message<C>, out: &mut Out<C>) {
        if to == self.id && self.options.form.has_log() {
            self.receive(to, &message, out);
        } else {
            out.push(Output::Send { to, message });
        }
    }

    pub(crate) fn send_to_all(&mut self, message: &Message<C>, out: &mut Out<C>) {
        // Where it answers itself at once, that comes last, and what it leads to follows this message.
        let last = self.options.form.has_log().then_some(self.id);
        for to in (1..self.size + 1).filter(|&to| Some(to) != last).chain(last) {
            self.send(to, message.clone(), out);
        }
    }

    pub(crate) fn persist(&mut self, write: Write<C>, out: &mut Out<C>) {
        out.push(Output::Persist(write.clone()));
        self.persistent.apply(write);
    }
}
