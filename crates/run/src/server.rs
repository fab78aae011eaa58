//! A server at one moment.

use crate::{Epoch, Payload, Proposal, Request, SnapshotData, Store, Value};
use paxos_core::Ballot;
use raft_core::{Configuration, Content, Entry, Index, Log, ServerId, ServerSet, Term};
use raftlab_script::Micros;
use std::borrow::Cow;

/// What a server is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// It has crashed, and only its disk is left.
    Down,
    /// It answers a leader and candidates.
    Follower,
    /// It asks whether it could win an election, before it starts one (Pre-Vote).
    PreCandidate,
    /// It asks for votes, or in Multi-Paxos for promises.
    Candidate,
    /// It believes that it leads.
    Leader,
    /// In Paxos without a leader, it only answers proposals.
    Acceptor,
    /// In Paxos without a leader, it is also trying to get a value chosen.
    Proposer,
}

/// What a server has under any protocol.
#[derive(Clone)]
pub struct Server<'a> {
    /// Its number.
    pub id: ServerId,
    /// What it is doing.
    pub role: Role,
    /// It is frozen: it keeps its memory, but handles no message and no timer.
    pub paused: bool,
    /// How fast its clock runs, in thousandths of the true rate.
    pub clock_rate: u32,
    /// The time left on its election timer by its own clock. `None` if that timer is not running,
    /// or is unknown.
    pub election_timer: Option<Micros>,
    /// The leader that it follows, once it has heard from one.
    pub leader: Option<ServerId>,
    /// The votes, promises or acceptances that it has collected, while it collects any.
    pub votes: Option<ServerSet>,
    /// The newest configuration that it knows, committed or not.
    pub configuration: Configuration,
    /// Up to here it knows every entry to be committed, and has applied it.
    pub commit_index: Index,
    /// Its state machine, if that is known.
    pub store: Option<&'a dyn Store>,
    /// What only its protocol has.
    pub state: ProtocolState<'a>,
}

/// The part of a server's state that differs between protocols.
#[derive(Clone)]
pub enum ProtocolState<'a> {
    /// Under Raft.
    Raft(RaftState<'a>),
    /// Under Basic Paxos or Multi-Paxos.
    Paxos(PaxosState<'a>),
}

/// What only a Raft server has.
#[derive(Clone)]
pub struct RaftState<'a> {
    /// Its term, vote, log and snapshot.
    pub disk: Cow<'a, raft_core::Persistent<Payload, SnapshotData>>,
    /// What it knows of each follower, while it leads.
    pub progress: Vec<Progress>,
    /// It would start an election if its timer ran out. A server that is no member would not.
    pub may_stand: bool,
    /// It is transferring leadership, and takes no requests meanwhile.
    pub handing_over: bool,
    /// The members that it has been asked to change to, while the newcomers catch up.
    pub requested_members: Option<ServerSet>,
    /// How much longer it may answer reads at once, by its own clock. See the rule `lease-read`.
    pub lease_left: Option<Micros>,
    /// The followers that it sends nothing until they reply. See the rule `stop-and-wait`.
    pub awaited: ServerSet,
}

/// What a Raft leader knows of one follower's log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The follower.
    pub follower: ServerId,
    /// The next entry to send to it.
    pub next_index: Index,
    /// The highest entry that it is known to hold.
    pub match_index: Index,
}

/// What only a Paxos server has.
#[derive(Clone)]
pub struct PaxosState<'a> {
    /// What it has promised, accepted and learned in each slot.
    pub disk: Cow<'a, paxos_core::Persistent<Value>>,
    /// The phase that it is in, with its open proposals. `None` while it is down.
    pub phase: Option<Cow<'a, paxos_core::Role<Value>>>,
    /// The ballot under which it is proposing or leading.
    pub ballot: Option<Ballot>,
    /// The value of its own that it wants to have chosen next.
    pub wanted: Option<Value>,
    /// It takes clients' commands without being a leader, as under the rule `naive`.
    pub needs_no_leader: bool,
}

/// An entry of a Raft log, or what a Paxos server holds in a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LogEntry {
    /// The term in which it was created, or the ballot under which it was accepted.
    pub epoch: Epoch,
    /// What it says.
    pub content: Content<Payload>,
    /// The server that holds it knows it to be committed or chosen.
    pub committed: bool,
}

impl LogEntry {
    /// An entry of a Raft log.
    pub fn of_raft(entry: &Entry<Payload>, committed: bool) -> Self {
        Self { epoch: Epoch::Term(entry.term), content: entry.content.clone(), committed }
    }

    /// A Paxos proposal.
    pub fn of_paxos(proposal: &Proposal, chosen: bool) -> Self {
        let content = match &proposal.value {
            Some(Value(request)) => Content::Command(Some(request.clone())),
            None => Content::NoOp,
        };
        Self { epoch: Epoch::Ballot(proposal.ballot), content, committed: chosen }
    }

    /// What a Paxos server holds in a slot: the value that it has learned, or else has accepted.
    pub fn in_slot(disk: &paxos_core::Persistent<Value>, slot: Index) -> Option<Self> {
        let chosen = disk.chosen(slot);
        Some(Self::of_paxos(chosen.or(disk.accepted(slot))?, chosen.is_some()))
    }

    /// The request in the entry, if it has one and that is known.
    pub fn request(&self) -> Option<&Request> {
        match &self.content {
            Content::Command(payload) => payload.as_deref(),
            Content::NoOp | Content::Configuration(_) => None,
        }
    }
}

impl<'a> Server<'a> {
    /// The [`Self::clock_rate`] of a clock that runs true.
    pub const TRUE_RATE: u32 = 1000;

    /// A Raft follower with this disk, of which nothing else is known.
    pub fn raft_follower(id: ServerId, disk: raft_core::Persistent<Payload, SnapshotData>) -> Self {
        let configuration = disk.configuration();
        let state = RaftState {
            disk: Cow::Owned(disk),
            progress: Vec::new(),
            may_stand: configuration.voters().contains(id),
            handing_over: false,
            requested_members: None,
            lease_left: None,
            awaited: ServerSet::default(),
        };
        Self {
            id,
            role: Role::Follower,
            paused: false,
            clock_rate: Self::TRUE_RATE,
            election_timer: None,
            leader: None,
            votes: None,
            configuration,
            commit_index: 0,
            store: None,
            state: ProtocolState::Raft(state),
        }
    }

    /// Its Raft state, if it runs Raft.
    pub fn raft(&self) -> Option<&RaftState<'a>> {
        if let ProtocolState::Raft(state) = &self.state { Some(state) } else { None }
    }

    /// Its Paxos state, if it runs Paxos.
    pub fn paxos(&self) -> Option<&PaxosState<'a>> {
        if let ProtocolState::Paxos(state) = &self.state { Some(state) } else { None }
    }

    /// Whether it has not crashed. It may still be paused.
    pub fn is_up(&self) -> bool {
        self.role != Role::Down
    }

    /// Whether it is up and not paused.
    pub fn is_running(&self) -> bool {
        self.is_up() && !self.paused
    }

    /// Whether it believes that it leads.
    pub fn is_leader(&self) -> bool {
        self.role == Role::Leader
    }

    /// Whether clients' commands belong with it: it leads, or its protocol needs no leader.
    pub fn serves_clients(&self) -> bool {
        self.is_leader() || self.paxos().is_some_and(|paxos| paxos.needs_no_leader)
    }

    /// Whether it is a leader that is transferring its leadership.
    pub fn is_handing_over(&self) -> bool {
        self.raft().is_some_and(|raft| raft.handing_over)
    }

    /// Its term. In Paxos, the ballot that it is using, or else its highest promise.
    pub fn epoch(&self) -> Epoch {
        match &self.state {
            ProtocolState::Raft(raft) => Epoch::Term(raft.disk.current_term),
            ProtocolState::Paxos(paxos) => {
                Epoch::Ballot(paxos.ballot.unwrap_or(paxos.disk.promised(None)))
            }
        }
    }

    /// The candidate that has its vote in its current term.
    pub fn voted_for(&self) -> Option<ServerId> {
        self.raft()?.disk.voted_for
    }

    /// Its `nextIndex` and `matchIndex` for a follower, if it is a Raft leader.
    pub fn progress(&self, follower: ServerId) -> Option<Progress> {
        self.raft()?.progress.iter().find(|progress| progress.follower == follower).copied()
    }

    /// The members that it has been asked to change to, while the newcomers catch up.
    pub fn requested_members(&self) -> Option<ServerSet> {
        self.raft()?.requested_members
    }

    /// Its log, if it runs Raft.
    pub fn raft_log(&self) -> Option<&Log<Payload>> {
        self.raft().map(|raft| &raft.disk.log)
    }

    /// The term of a Raft entry. It is also known for the last entry that a snapshot covers.
    pub fn term_at(&self, index: Index) -> Option<Term> {
        self.raft_log()?.term_at(index)
    }

    /// The last index that its snapshot covers, or 0 if it has none.
    pub fn snapshot_index(&self) -> Index {
        self.raft_log().map_or(0, |log| log.start().index)
    }

    /// The index of its last entry. In Paxos there may be holes before it.
    pub fn last_index(&self) -> Index {
        match &self.state {
            ProtocolState::Raft(raft) => raft.disk.log.last_index(),
            ProtocolState::Paxos(PaxosState { disk, .. }) => {
                let is_filled = |&slot: &Index| disk.chosen(slot).or(disk.accepted(slot)).is_some();
                (1..=disk.last_slot()).rev().find(is_filled).unwrap_or(0)
            }
        }
    }

    /// What it holds at an index.
    pub fn entry(&self, index: Index) -> Option<LogEntry> {
        match &self.state {
            ProtocolState::Raft(raft) => {
                Some(LogEntry::of_raft(raft.disk.log.get(index)?, index <= self.commit_index))
            }
            ProtocolState::Paxos(paxos) => LogEntry::in_slot(&paxos.disk, index),
        }
    }
}
