//! The moves of Basic Paxos. With no leader to lose, what is at stake is a proposal that stops
//! between its phases or part of the way through one.

use super::{Move, Mover, WEATHER, link, name};
use raftlab_script::{Action, Command, Selection};
use raftlab_sim::Host;
use std::rc::Rc;

pub(super) const MOVES: &[(Move, usize, u8)] = &[
    (Mover::bid, 8, 100),
    (Mover::go_on, 8, 100),
    (Mover::meddle, 4, 40),
    (Mover::fail, 3, 40),
    (Mover::rewire, 2, 30),
    (Mover::wait, 2, 30),
    (|it| it.one_of(&WEATHER[..4]), 1, 20),
];

/// X, Y, Z, then A and on.
pub(crate) fn value(number: u32) -> Rc<Command> {
    let letter = char::from(b'A' + ((number + 22) % 26) as u8);
    Rc::new(Command::Value(letter.to_string().into()))
}

impl Mover {
    /// A server proposes a new value, or tries its last one again.
    fn bid(&mut self) -> Option<()> {
        let id = self.any(Host::is_running)?;
        if self.host(id).paxos()?.wanted().is_some() && self.dice.chance(50) {
            self.trial.act(Action::Timeout(name(id)));
        } else {
            self.writes += 1;
            self.trial.act(Action::Propose(name(id), value(self.writes)));
        }
        self.phase(id)
    }

    fn go_on(&mut self) -> Option<()> {
        let id = self.any(|host| host.is_running() && host.votes().is_some())?;
        self.phase(id)
    }

    /// A proposer talks with some acceptors: for one round trip, or to the end.
    fn phase(&mut self, id: raft_core::ServerId) -> Option<()> {
        let group = self.audience(id);
        if self.dice.chance(self.strand) {
            let peers = group - id.into();
            // Its own acceptor answers first, or it would hear the next phase too.
            self.deliver(id, id);
            self.deliver(id, id);
            peers.iter().for_each(|peer| self.deliver(id, peer));
            peers.iter().for_each(|peer| self.deliver(peer, id));
            self.restart_one_of(peers);
        } else {
            self.exchange(id, group);
        }
        if self.dice.chance(20) {
            self.trial.act(Action::Drop(Selection::All(link(name(id), None))));
        }
        None
    }
}
