//! Remembers what has been told, so that something that goes on for ever is told only once.

use super::KeyMoment;
use crate::reach::in_touch;
use raft_core::{Index, ServerId, ServerSet, Term};
use raftlab_run::{Cause, Frame, Note, Ticket};
use raftlab_script::Action;
use std::collections::VecDeque;
use std::mem::Discriminant;

/// Whatever was told longer ago than this many situations is news again.
const REMEMBERED: usize = 256;

/// What makes two moments the same, although their numbers may differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Situation {
    /// A Raft server took this very decision.
    Raft(ServerId, raft_core::Event),
    /// A Paxos server took this very decision.
    Paxos(ServerId, paxos_core::Event),
    /// A server took this very decision, for which its core has no event.
    Noted(ServerId, Note),
    /// The vote of this term is split.
    Split(Term),
    /// This leader holds back the commit of this entry.
    Withheld(ServerId, Index),
    /// This Paxos follower is sent the slots that it lacks, one at a time.
    Lagging(ServerId),
    /// These servers, which are too few to decide anything, took a step of an election.
    InVain(ServerSet, Attempt),
    /// This leader appended this command: for the first time, or else again.
    Appended { server: ServerId, ticket: Ticket, is_repeat: bool },
    /// The client with this command met this kind of setback.
    Setback(Ticket, Discriminant<raftlab_run::ClientEvent>),
}

/// The steps of an election.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Attempt {
    First,
    Again,
    Backed,
    Refused,
    GivenUp,
    Split,
}

/// The servers that this one is in touch with, if they are no majority.
pub(super) fn minority_of(frame: &Frame, server: ServerId) -> Option<ServerSet> {
    let group = in_touch(frame, server);
    (!frame.server(server).configuration.is_quorum(group)).then_some(group)
}

/// Which situations a moment makes news again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Forgets {
    Nothing,
    /// The servers' decisions, which mean something else under a new leader or after a fault.
    Decisions,
    /// Those, and the elections of minorities, since other servers can talk to each other.
    Elections,
    Everything,
}

impl Forgets {
    pub fn at(cause: &Cause) -> Self {
        match cause {
            _ if cause.is_fresh_start() => Self::Everything,
            Cause::Action(Action::Submit { .. } | Action::Propose(..), _) => Self::Nothing,
            Cause::Action(Action::Heal(_) | Action::Restart(_) | Action::Resume(_), _) => {
                Self::Elections
            }
            _ => Self::Decisions,
        }
    }

    fn covers(self, situation: &Situation) -> bool {
        self >= match situation {
            Situation::InVain(..) => Self::Elections,
            Situation::Appended { .. } | Situation::Setback(..) => Self::Everything,
            _ => Self::Decisions,
        }
    }
}

/// The key moments that a viewer has been told of lately.
#[derive(Clone, Debug, Default)]
pub struct Memory(VecDeque<Situation>);

impl Memory {
    /// Whether a moment is more than a repetition.
    pub fn is_news(&self, moment: &KeyMoment) -> bool {
        moment.situations.is_empty() || moment.situations.iter().any(|it| !self.0.contains(it))
    }

    /// Notes that a moment has been told.
    pub fn note(&mut self, moment: &KeyMoment) {
        self.0.retain(|situation| !moment.forgets.covers(situation));
        self.0.extend(&moment.situations);
        self.0.drain(..self.0.len().saturating_sub(REMEMBERED));
    }
}
