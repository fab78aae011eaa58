//! One driver for each protocol.
//!
//! A protocol's core is a pure state machine: it takes an input and returns what it wants done. Its
//! [`Driver`] owns the core and the disk, and does those things in the simulated world.
//! [`AnyDriver::new`] is the one place where the simulator asks which protocol it runs.

mod paxos;
mod raft;

pub use raft::RaftCore;

use crate::host::{Io, Service};
use paxos::PaxosDriver;
use paxos_core::{Ballot, Form};
use raft::RaftDriver;
use raft_core::{Configuration, Declined, Entry, Index, ServerId, ServerSet, Term, Timer};
use raftlab_run::{Epoch, Message, Payload, ProtocolState, Request, Role};
use raftlab_script::{Micros, Protocol, Text};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

/// What can happen to a server under any protocol.
pub(crate) enum Input<'a> {
    /// It starts from what its disk holds.
    Boot,
    /// It loses its memory. With a safety rule off, it loses part of its disk too.
    Crash,
    /// It loses its memory and all of its disk.
    Wipe,
    /// It is a leader from the start, because a `state` line says so.
    Lead,
    /// The settings have changed.
    Configure,
    /// One of its timers has run out.
    Timeout(Timer),
    /// The newcomers that it brings level have run out of time.
    CatchUpTimeout,
    /// As leader, it is made to send to its peers now.
    Heartbeat,
    /// A message has arrived from this server.
    Receive(ServerId, &'a Message),
    /// It is to get a request committed.
    Propose(Rc<Request>),
    /// In Basic Paxos, it is to propose this value in this round.
    ProposeInRound(Text, u32),
    /// It is to answer a request that changes nothing.
    Read(Rc<Request>),
}

/// What an operator can ask of a server, if the protocol's description has the feature.
#[derive(Clone, Copy)]
pub(crate) enum Reconfiguration {
    /// Replace the applied entries with a snapshot.
    Snapshot,
    /// Change to these members.
    Members(ServerSet),
    /// Give up a change of members that has not reached the log.
    CancelMembers,
    /// Hand the leadership to this server.
    Transfer(ServerId),
}

/// What a server starts with. All of it is empty or zero unless the script has `state` lines.
#[derive(Default)]
pub(crate) struct FirstState {
    pub term: Term,
    pub voted_for: Option<ServerId>,
    /// From index 1, with the entries that its snapshot is to replace.
    pub log: Vec<Entry<Payload>>,
    pub snapshot_index: Index,
    pub commit_index: Index,

    pub promised: Option<Ballot>,
    pub accepted: Option<(Ballot, Text)>,
    /// The highest round that it has proposed in.
    pub used_round: u32,
}

/// Runs one server of one protocol.
pub(crate) trait Driver {
    /// Boots for the first time.
    fn start_from(&mut self, state: FirstState, service: &mut Service, io: &mut Io);

    /// Gives the core one input, and carries out all that it asks for.
    fn handle(&mut self, input: Input, service: &mut Service, io: &mut Io);

    /// Passes an operator's request to the core, which may decline it.
    fn reconfigure(
        &mut self,
        change: Reconfiguration,
        service: &mut Service,
        io: &mut Io,
    ) -> Result<(), Declined>;

    /// Whether a read goes through the log like any command, and not through [`Input::Read`].
    fn logs_reads(&self) -> bool;

    /// Whether a server sends messages to itself through the network.
    fn sends_to_itself(&self) -> bool;

    fn is_up(&self) -> bool;

    fn role(&self) -> Role;

    fn epoch(&self) -> Epoch;

    /// The leader that it follows, once it has heard from one.
    fn leader(&self) -> Option<ServerId>;

    /// The votes, promises or acceptances that it has collected, while it collects any.
    fn votes(&self) -> Option<ServerSet>;

    fn configuration(&self) -> Configuration;

    /// The index of its last entry. There may be holes before it.
    fn last_index(&self) -> Index;

    fn commit_index(&self) -> Index;

    /// Whether clients' commands belong with it: it leads, or it needs no leader.
    fn serves_clients(&self) -> bool;

    /// Whether it is a leader that is transferring its leadership.
    fn is_handing_over(&self) -> bool;

    /// Whether it would have nothing to do if its election timer ran out.
    fn has_nothing_to_retry(&self) -> bool;

    /// Whether it has that leader's whole log, and has committed all of it.
    fn has_caught_up_with(&self, leader: &AnyDriver) -> bool;

    /// What a frame shows of it under this protocol only, in a cluster of these `servers`, when its
    /// own clock reads `local_time`.
    fn state(&self, servers: ServerSet, local_time: Micros) -> ProtocolState<'_>;
}

/// The driver of whichever protocol the cluster runs. It dereferences to [`Driver`].
#[derive(Clone)]
pub(crate) enum AnyDriver {
    Raft(Box<RaftDriver>),
    Paxos(Box<PaxosDriver>),
}

impl AnyDriver {
    /// A driver that is switched off, with an empty disk.
    pub fn new(protocol: Protocol, members: ServerSet) -> Self {
        match protocol {
            Protocol::Raft => Self::Raft(Box::new(RaftDriver::new(members))),
            Protocol::Paxos => Self::Paxos(Box::new(PaxosDriver::new(Form::Basic, members))),
            Protocol::MultiPaxos => Self::Paxos(Box::new(PaxosDriver::new(Form::Multi, members))),
        }
    }

    pub fn raft(&self) -> Option<&RaftDriver> {
        if let Self::Raft(driver) = self { Some(driver) } else { None }
    }

    /// The highest round of Paxos that the server has proposed in, or 0.
    pub fn used_round(&self) -> u32 {
        if let Self::Paxos(driver) = self { driver.used_round() } else { 0 }
    }
}

impl Deref for AnyDriver {
    type Target = dyn Driver;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Raft(driver) => &**driver,
            Self::Paxos(driver) => &**driver,
        }
    }
}

impl DerefMut for AnyDriver {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Raft(driver) => &mut **driver,
            Self::Paxos(driver) => &mut **driver,
        }
    }
}
