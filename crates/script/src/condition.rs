//! What `expect`, `goal` and `run until` can say about the cluster.

use crate::{Count, Filling, Property, Standing, Text, Who};

/// A fact or its opposite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    /// Whether `not` stands before the fact.
    pub negated: bool,
    /// What is to be true, or with `not` false.
    pub fact: Fact,
}

/// Something that is true or false of the cluster at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    /// `leader`: some running server leads.
    Leader,
    /// `converged`: every running member has the leader's whole log, and has committed it.
    Converged,
    /// `safe`: no property has been violated so far.
    Safe,
    /// `possible`: a run of Raft can leave behind what the `state` lines gave.
    Possible,
    /// `violation log-matching`: this property has been violated.
    Violation(Property),
    /// `count messages 15`: the count has this value. A latency is in microseconds.
    Count(Count, u64),
    /// A fact about one server.
    Server(Who, ServerFact),
    /// A fact about the client with this number.
    Client(u8, ClientFact),
    /// `chosen X`: in Basic Paxos, a majority has at some time accepted this value. `None` says
    /// that no value is chosen.
    Chosen(Option<Text>),
}

/// What follows a server's name in a condition. Each `None` is written `none`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ServerFact {
    /// `follower`, `down` and so on: it has this standing.
    Is(Standing),
    /// `term 3`: this is its current term.
    Term(u64),
    /// `voted S2`: this server has its vote in its current term.
    Voted(Option<Who>),
    /// `commit 3`: this is its commit index.
    Commit(u64),
    /// `log 1 1 4`: these are the terms of its entries after its snapshot.
    Log(Vec<u64>),
    /// `store x 1`: in its state machine, the key has this value.
    Store(Text, Option<Text>),
    /// `snapshot 5`: this is the last index that its snapshot covers.
    Snapshot(u64),
    /// `members S1 S2`: its newest configuration is exactly these servers.
    Members(Vec<Who>),
    /// `joint`: its newest configuration is a joint one.
    Joint,
    /// `promised 3.1`: in Paxos, this is its highest promise.
    Promised(Option<ProposalNumber>),
    /// `accepted 3.1 X`: in Basic Paxos, this is the proposal that it has accepted.
    Accepted(Option<(ProposalNumber, Text)>),
    /// `learned X`: in Basic Paxos, it knows this value to be chosen.
    Learned(Option<Text>),
    /// `slot 2 chosen`: in Multi-Paxos, this is how far that slot has come.
    Slot(u64, Filling),
}

/// What follows a client's name in a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClientFact {
    /// `waiting`: its last command has no answer yet.
    Waiting,
    /// `result ok`: this is the answer to its last command.
    Result(Text),
    /// `saw x 1 none`: its watch of the key has reported exactly these values. `None` is a
    /// deletion.
    Saw(Text, Vec<Option<Text>>),
}

/// A proposal number of Paxos, written `3.1`: the round, and then the server.
pub type ProposalNumber = (u32, u8);
