//! A Paxos server and its disk.

use super::{Backing, Readable};
use crate::{Content, Entry, Payload, Request};
use paxos_core::{Ballot, Form, Persistent, Role};
use raft_core::{Configuration, Index, Log, ServerId, Term};
use raftlab_script::{Command, Protocol, Standing};
use std::fmt;
use std::rc::Rc;

pub type PaxosServer = paxos_core::Server<Value>;
pub type PaxosMessage = paxos_core::Message<Value>;
pub type Proposal = paxos_core::Proposal<Value>;

/// What Paxos agrees on.
#[derive(Clone, Debug)]
pub struct Value(pub Rc<Request>);

impl Value {
    /// In Basic Paxos, where it is no command.
    pub fn bare(&self) -> Option<&str> {
        if let Command::Value(text) = &**self.0.command()? { Some(text) } else { None }
    }
}

/// Two `propose` lines with the same command are two commands, but one bare value is one value.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let named = || self.0.ticket().is_some() || self.bare().is_some();
        Rc::ptr_eq(&self.0, &other.0) || named() && self.0 == other.0
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bare() {
            Some(text) => f.write_str(text),
            None => self.0.fmt(f),
        }
    }
}

/// A term picks a colour from a short list. This, and the gap before every fifth server, keep the
/// likeliest rivals apart: one server's successive rounds, and the first and last of five servers.
const STRIDE: Term = 25;

/// A proposal number where a term is wanted: to order, to colour, and to band a timeline.
pub fn term_of(Ballot { round, server }: Ballot) -> Term {
    Term::from(round.saturating_sub(1)) * STRIDE + Term::from(server + server / 5)
}

pub fn ballot_of(term: Term) -> Ballot {
    let place = (term % STRIDE) as u8;
    Ballot { round: term.div_ceil(STRIDE) as u32, server: place - place / 6 }
}

pub fn entry_of(proposal: &Proposal) -> Entry {
    let command = |value: &Value| Content::Command(Some(value.0.clone()));
    let content = proposal.value.as_ref().map_or(Content::NoOp, command);
    Entry { term: term_of(proposal.ballot), content }
}

#[derive(Clone)]
pub struct PaxosReplica {
    /// `None` while it is down.
    pub server: Option<PaxosServer>,
    /// Made of the server's writes alone, so a missing write would show after a crash.
    pub disk: Persistent<Value>,
    pub(crate) applied: Log<Payload>,
    protocol: Protocol,
    members: Configuration,
}

impl PaxosReplica {
    pub(super) fn new(protocol: Protocol, members: Configuration) -> Self {
        let (disk, applied) = (Persistent::default(), Log::default());
        Self { server: None, disk, applied, protocol, members }
    }

    pub(super) fn switched_off(&self) -> Self {
        Self { disk: self.disk.clone(), ..Self::new(self.protocol, self.members) }
    }

    pub fn role(&self) -> Option<&Role<Value>> {
        self.server.as_ref().map(PaxosServer::role)
    }

    /// The highest, for any slot.
    pub fn promised(&self) -> Option<Ballot> {
        self.disk.promised(None).used()
    }

    /// The first of its own values that waits; in Basic Paxos, the last that it was given.
    pub fn wanted(&self) -> Option<&Value> {
        self.server.as_ref()?.wanted().first()
    }

    fn form(&self) -> Option<Form> {
        self.server.as_ref().map(PaxosServer::form)
    }
}

impl Readable for PaxosReplica {
    fn standing(&self) -> Standing {
        match self.role() {
            None => Standing::Down,
            Some(Role::Follower { .. }) => Standing::Follower,
            Some(Role::Preparing(_) | Role::Offering(..)) => Standing::Candidate,
            Some(Role::Leader(_)) => Standing::Leader,
        }
    }

    fn role_name(&self) -> &'static str {
        match self.standing() {
            Standing::Follower if self.form() != Some(Form::Multi) => "acceptor",
            Standing::Candidate if self.form() != Some(Form::Multi) => "proposer",
            standing => standing.name(),
        }
    }

    /// The number that it is using, or else its promise.
    fn term(&self) -> Term {
        let own = self.server.as_ref().and_then(PaxosServer::ballot);
        term_of(own.unwrap_or(self.disk.promised(None)))
    }

    fn configuration(&self) -> Configuration {
        self.members
    }

    fn log(&self) -> &Log<Payload> {
        &self.applied
    }

    fn last_index(&self) -> Index {
        let mut slots = (1..self.disk.last_slot() + 1).rev();
        slots
            .find(|&slot| self.disk.chosen(slot).or(self.disk.accepted(slot)).is_some())
            .unwrap_or(0)
    }

    fn entry(&self, index: Index) -> Option<(Entry, bool)> {
        let chosen = self.disk.chosen(index);
        Some((entry_of(chosen.or(self.disk.accepted(index))?), chosen.is_some()))
    }

    fn commit_index(&self) -> Index {
        self.applied.last_index()
    }

    fn followed(&self) -> Option<ServerId> {
        if let Role::Follower { leader } = self.role()? { leader.map(ServerId) } else { None }
    }

    fn backing(&self) -> Option<Backing> {
        let voters = match self.role()? {
            Role::Preparing(attempt) => attempt.promises,
            Role::Offering(_, offer) => offer.acceptances,
            _ => return None,
        };
        let backers = self.members.members.iter().filter(|id| voters.contains(id.0)).collect();
        Some(Backing { term: self.term(), backers })
    }

    fn in_office(&self) -> bool {
        self.standing() == Standing::Leader || self.form() == Some(Form::Naive)
    }

    fn is_level_with(&self, leader: &dyn Readable) -> bool {
        // What a deposed leader left with a minority may lie beyond a new leader's last slot.
        let end = match self.role() {
            Some(Role::Leader(leadership)) => leadership.next_slot - 1,
            _ => leader.commit_index(),
        };
        self.commit_index() >= end && self.wanted().is_none()
    }
}
