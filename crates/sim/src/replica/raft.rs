//! A Raft server and its disk.

use super::Readable;
use crate::{Epoch, Payload, Server};
use raft_core::{Configuration, Index, Log, Persistent, Role, ServerId, ServerSet};
use raftlab_run::{LogEntry, SnapshotData};
use raftlab_script::Standing;

#[derive(Clone)]
pub(crate) struct RaftReplica {
    /// `None` while it is down.
    pub server: Option<Server>,
    /// Made of the server's writes alone, so a missing write would show after a crash.
    pub disk: Persistent<Payload, SnapshotData>,
}

impl RaftReplica {
    pub fn new(founders: Configuration) -> Self {
        Self { server: None, disk: Persistent::new(founders) }
    }

    fn role(&self) -> Option<&Role<Payload>> {
        self.server.as_ref().map(Server::role)
    }
}

impl Readable for RaftReplica {
    fn standing(&self) -> Standing {
        match self.role() {
            None => Standing::Down,
            Some(Role::Follower { .. }) => Standing::Follower,
            Some(Role::PreCandidate { .. }) => Standing::PreCandidate,
            Some(Role::Candidate { .. }) => Standing::Candidate,
            Some(Role::Leader { .. }) => Standing::Leader,
        }
    }

    fn role_name(&self) -> &'static str {
        self.standing().name()
    }

    fn epoch(&self) -> Epoch {
        Epoch::Term(self.disk.current_term)
    }

    fn configuration(&self) -> Configuration {
        self.disk.configuration()
    }

    fn log(&self) -> &Log<Payload> {
        &self.disk.log
    }

    fn last_index(&self) -> Index {
        self.disk.log.last_index()
    }

    fn entry(&self, index: Index) -> Option<LogEntry> {
        Some(LogEntry::of_raft(self.disk.log.get(index)?, index <= self.commit_index()))
    }

    fn commit_index(&self) -> Index {
        self.server.as_ref().map_or(0, Server::commit_index)
    }

    fn followed(&self) -> Option<ServerId> {
        if let Role::Follower { leader } = self.role()? { *leader } else { None }
    }

    fn votes(&self) -> Option<ServerSet> {
        match *self.role()? {
            Role::Candidate { votes } | Role::PreCandidate { votes } => Some(votes),
            _ => None,
        }
    }

    fn in_office(&self) -> bool {
        self.standing() == Standing::Leader
    }

    fn is_level_with(&self, leader: &dyn Readable) -> bool {
        let end = leader.log().end();
        self.log().term_at(end.index) == Some(end.term) && self.commit_index() >= end.index
    }
}
