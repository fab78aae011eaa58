//! One real server with its disk, and what can happen to it.

use super::Bounds;
use raft_core::{
    Configuration, Index, Options, Output, Persistent, Safeguard, Server, ServerId, Term, Timer,
    Write,
};

/// The commands carry no data. While each term has one leader, who only appends, index and term are
/// enough to tell entries apart.
pub type Message = raft_core::Message<()>;

/// One thing that can happen to a server.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    /// Its election timer runs out.
    Timeout,
    /// Its heartbeat timer runs out.
    Heartbeat,
    /// It is handed a command.
    Propose,
    /// It crashes and restarts. Staying down is the same as being given no input.
    Restart,
    /// A message from this server arrives.
    Receive(ServerId, Message),
}

/// A server of `raft-core`, with its disk.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    id: ServerId,
    server: Server<()>,
    /// This is built from the server's writes alone, so a missing write shows after a crash.
    disk: Persistent<()>,
}

/// The part of a server's state that the properties look at.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Visible {
    /// Its current term.
    pub term: Term,
    /// Whether it believes that it leads.
    pub leads: bool,
    /// The term of each of its entries.
    pub log: Vec<Term>,
    /// Its commit index.
    pub commit: Index,
}

impl Node {
    /// A follower with an empty disk.
    pub fn new(id: ServerId, bounds: Bounds) -> Self {
        Self::boot(id, Persistent::new(Configuration::of_size(3)), bounds)
    }

    fn boot(id: ServerId, disk: Persistent<()>, bounds: Bounds) -> Self {
        let mut server = Server::new(id, disk.clone());
        let disabled = bounds.disabled.into_iter().collect();
        let options = Options { batch: bounds.batch, disabled, ..Options::default() };
        server.configure(options, &mut Vec::new());
        Self { id, server, disk }
    }

    /// The part of its state that the properties look at.
    pub fn visible(&self) -> Visible {
        let server = &self.server;
        Visible {
            term: server.term(),
            leads: server.is_leader(),
            log: server.log().from(1).map(|entry| entry.term).collect(),
            commit: server.commit_index(),
        }
    }

    /// Handles an input, and returns the messages that it sends, each with its receiver. An input
    /// that would go past a bound does nothing.
    pub fn handle(&mut self, input: &Input, bounds: Bounds) -> Vec<(ServerId, Message)> {
        let server = &mut self.server;
        let mut outputs = Vec::new();
        match input {
            Input::Timeout if server.term() >= bounds.terms => {}
            Input::Timeout => server.timeout(Timer::Election, &mut outputs),
            Input::Heartbeat => server.timeout(Timer::Heartbeat, &mut outputs),
            Input::Propose if server.log().last_index() >= bounds.entries => {}
            // A server that is not the leader declines, and nothing changes.
            Input::Propose => _ = server.propose((), &mut outputs),
            Input::Restart => self.restart(bounds),
            Input::Receive(from, message) => server.receive(*from, message, &mut outputs),
        }
        let mut sent = Vec::new();
        for output in outputs {
            match output {
                Output::Persist(write) => self.disk.apply(write),
                Output::Send { to, message } => sent.push((to, message)),
                _ => {}
            }
        }
        sent
    }

    fn restart(&mut self, bounds: Bounds) {
        let mut disk = self.disk.clone();
        match bounds.disabled {
            Some(Safeguard::PersistVote) => disk.apply(Write::TermAndVote(disk.current_term, None)),
            Some(Safeguard::PersistLog) => disk.apply(Write::Truncate(1)),
            _ => {}
        }
        *self = Self::boot(self.id, disk, bounds);
    }
}
