//! A Paxos server and its disk.

use super::Readable;
use crate::{Epoch, Payload, Value};
use paxos_core::{Ballot, Form, Persistent, Role};
use raft_core::{Configuration, Index, Log, ServerId, ServerSet};
use raftlab_run::LogEntry;
use raftlab_script::{Protocol, Standing};

pub type PaxosServer = paxos_core::Server<Value>;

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

    pub(crate) fn form(&self) -> Option<Form> {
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
    fn epoch(&self) -> Epoch {
        let own = self.server.as_ref().and_then(PaxosServer::ballot);
        Epoch::Ballot(own.unwrap_or(self.disk.promised(None)))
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

    fn entry(&self, index: Index) -> Option<LogEntry> {
        LogEntry::in_slot(&self.disk, index)
    }

    fn commit_index(&self) -> Index {
        self.applied.last_index()
    }

    fn followed(&self) -> Option<ServerId> {
        if let Role::Follower { leader } = self.role()? { leader.map(ServerId) } else { None }
    }

    fn votes(&self) -> Option<ServerSet> {
        let voters = match self.role()? {
            Role::Preparing(attempt) => attempt.promises,
            Role::Offering(_, offer) => offer.acceptances,
            _ => return None,
        };
        Some(self.members.members.iter().filter(|id| voters.contains(id.0)).collect())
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
