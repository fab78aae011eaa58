//! A host's core and disk, under any protocol. This is where the simulator asks which protocol it
//! runs; `world/servers.rs` is where it acts on that.

mod paxos;
mod raft;

pub use paxos::{PaxosReplica, PaxosServer};
pub(crate) use raft::RaftReplica;

use crate::{Epoch, Payload};
use raft_core::{Configuration, Index, Log, ServerId, ServerSet};
use raftlab_run::LogEntry;
use raftlab_script::{Protocol, Standing};

/// What every protocol can tell of a server.
pub(crate) trait Readable {
    fn standing(&self) -> Standing;
    fn role_name(&self) -> &'static str;
    fn epoch(&self) -> Epoch;
    fn configuration(&self) -> Configuration;
    /// Without holes: in Paxos, only what has been applied.
    fn log(&self) -> &Log<Payload>;
    /// With holes.
    fn last_index(&self) -> Index;
    fn entry(&self, index: Index) -> Option<LogEntry>;
    fn commit_index(&self) -> Index;
    fn followed(&self) -> Option<ServerId>;
    /// The votes, promises or acceptances that it has collected.
    fn votes(&self) -> Option<ServerSet>;
    /// It is one that clients' commands go to.
    fn in_office(&self) -> bool;
    /// It has that leader's whole log, and has committed all of it.
    fn is_level_with(&self, leader: &dyn Readable) -> bool;
}

#[derive(Clone)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would cost Raft an indirection at every event"
)]
pub(crate) enum Replica {
    Raft(RaftReplica),
    Paxos(Box<PaxosReplica>),
}

impl Replica {
    /// Switched off, with an empty disk.
    pub fn new(protocol: Protocol, founders: Configuration) -> Self {
        match protocol {
            Protocol::Raft => Self::Raft(RaftReplica::new(founders)),
            Protocol::Paxos | Protocol::MultiPaxos => {
                Self::Paxos(Box::new(PaxosReplica::new(protocol, founders)))
            }
        }
    }

    /// Only the disk is left.
    pub fn switched_off(&self) -> Self {
        match self {
            Self::Raft(it) => Self::Raft(RaftReplica { server: None, disk: it.disk.clone() }),
            Self::Paxos(it) => Self::Paxos(Box::new(it.switched_off())),
        }
    }

    /// Asked at every event, so not through [`Self::read`].
    pub fn is_up(&self) -> bool {
        match self {
            Self::Raft(it) => it.server.is_some(),
            Self::Paxos(it) => it.server.is_some(),
        }
    }

    pub fn read(&self) -> &dyn Readable {
        match self {
            Self::Raft(it) => it,
            Self::Paxos(it) => &**it,
        }
    }

    pub fn raft(&self) -> Option<&RaftReplica> {
        if let Self::Raft(it) = self { Some(it) } else { None }
    }

    pub fn raft_mut(&mut self) -> Option<&mut RaftReplica> {
        if let Self::Raft(it) = self { Some(it) } else { None }
    }

    pub fn paxos(&self) -> Option<&PaxosReplica> {
        if let Self::Paxos(it) = self { Some(it) } else { None }
    }

    pub fn paxos_mut(&mut self) -> Option<&mut PaxosReplica> {
        if let Self::Paxos(it) = self { Some(it) } else { None }
    }
}
