//! One real server with its disk, and what can happen to it.

use super::Bounds;
use raft_core::{
    Configuration, Index, Options, Output, Persistent, Safeguard, Server, ServerId, Term, Timer,
    Write,
};

/// Commands are all alike. While a term has one leader, who only appends, index and term tell
/// entries apart.
pub type Message = raft_core::Message<()>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    Timeout,
    Heartbeat,
    Propose,
    /// A crash and a restart. To stay down is to be given no input.
    Restart,
    Receive(ServerId, Message),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    id: ServerId,
    server: Server<()>,
    /// Made of the server's writes alone, so a missing write would show after a crash.
    disk: Persistent<()>,
}

/// All that the properties ask of a server.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Visible {
    pub term: Term,
    pub leads: bool,
    /// Its entries' terms.
    pub log: Vec<Term>,
    pub commit: Index,
}

impl Node {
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

    pub fn visible(&self) -> Visible {
        let server = &self.server;
        Visible {
            term: server.term(),
            leads: server.is_leader(),
            log: server.log().from(1).map(|entry| entry.term).collect(),
            commit: server.commit_index(),
        }
    }

    /// Returns what it sends. An input that would pass a bound does nothing.
    pub fn take(&mut self, input: &Input, bounds: Bounds) -> Vec<(ServerId, Message)> {
        let (server, mut outputs, mut sent) = (&mut self.server, Vec::new(), Vec::new());
        match input {
            Input::Timeout if server.term() >= bounds.terms => {}
            Input::Timeout => server.timeout(Timer::Election, &mut outputs),
            Input::Heartbeat => server.timeout(Timer::Heartbeat, &mut outputs),
            Input::Propose if server.log().last_index() >= bounds.entries => {}
            Input::Propose => _ = server.propose((), &mut outputs),
            Input::Restart => self.restart(bounds),
            Input::Receive(from, message) => server.receive(*from, message, &mut outputs),
        }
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
