//! What only the frames of another implementation's trace have.

use crate::{Frame, Node, Panel, Server, describe};
use raft_core::{Index, Term};
use raftlab_script::Micros;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::rc::Rc;

/// The part of a [`Frame`] that says how it was read from a trace.
///
/// A real message takes too little time to be seen, so [`Frame::time`] is stretched wherever
/// messages travel. A frame's indexes count from 1, whatever the trace's do.
#[derive(Clone, Debug)]
pub struct Traced {
    /// What holds for the whole run.
    pub cluster: Rc<TracedCluster>,
    /// The trace's own time.
    pub clock: Micros,
    /// The line of the latest event.
    pub line: Option<SourceLine>,
    /// For each server, the entries that it has shown itself. All its others are inferred.
    pub shown: Vec<Range<Index>>,
}

/// A cluster as its trace describes it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TracedCluster {
    /// The trace's own names of the servers, cut short if they are long.
    pub names: Vec<String>,
    /// The trace's number for the place before the first entry.
    pub empty_index: i64,
    /// The trace has messages, which a server's log has not.
    pub has_messages: bool,
    /// The trace says when replies arrive, so a candidate's votes can be counted.
    pub has_returns: bool,
    /// The trace says anything about logs.
    pub has_logs: bool,
    /// The name of a rule that the trace proves to be broken.
    pub broken_rule: Option<String>,
}

/// A line of a trace's file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SourceLine {
    /// The file's name.
    pub file: Rc<str>,
    /// The line's number, from 1.
    pub number: u32,
    /// Its text. Of a long line, only both ends are kept.
    pub text: Rc<str>,
    /// For a later line of a call, which may hold little but its id, the line of the request.
    pub request: Option<Box<SourceLine>>,
}

/// A request or its reply, with as much as every trace tells. Its indexes are the trace's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TracedMessage {
    /// What is asked.
    pub rpc: Rpc,
    /// The request's term.
    pub term: Term,
    /// The request's `prevLogIndex`, if it has one.
    pub prev: i64,
    /// How many entries the request carries.
    pub count: u32,
    /// `None` if this is the request.
    pub reply: Option<TracedReply>,
    /// The request may come from an instance of its sender that has been killed.
    pub is_doubtful: bool,
}

/// The kinds of request in a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rpc {
    /// A candidate asks for a vote.
    RequestVote,
    /// A server asks whether it would get one.
    PreVote,
    /// A leader sends entries, or a heartbeat.
    AppendEntries,
    /// A leader sends its snapshot.
    InstallSnapshot,
}

/// What a handler answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TracedReply {
    /// The term in the reply, or else the request's.
    pub term: Term,
    /// `voteGranted` or `success`, if the reply says.
    pub accepted: Option<bool>,
}

impl Rpc {
    /// Its name in the paper.
    pub fn name(self) -> &'static str {
        match self {
            Self::RequestVote => "RequestVote",
            Self::PreVote => "PreVote",
            Self::AppendEntries => "AppendEntries",
            Self::InstallSnapshot => "InstallSnapshot",
        }
    }
}

impl TracedMessage {
    /// As [`Message::name`](crate::Message::name).
    pub fn name(&self) -> &'static str {
        match (self.rpc, self.reply) {
            (_, None) => self.rpc.name(),
            (Rpc::RequestVote, _) => "RequestVoteReply",
            (Rpc::PreVote, _) => "PreVoteReply",
            (Rpc::AppendEntries, _) => "AppendEntriesReply",
            (Rpc::InstallSnapshot, _) => "InstallSnapshotReply",
        }
    }

    /// The index of the request's last entry, or with none `prevLogIndex`.
    pub fn last(&self) -> i64 {
        self.prev.saturating_add(self.count.into())
    }

    /// Whether it belongs to an election.
    pub fn is_about_votes(&self) -> bool {
        matches!(self.rpc, Rpc::RequestVote | Rpc::PreVote)
    }

    /// Whether it is a reply that says no.
    pub fn is_refusal(&self) -> bool {
        self.reply.is_some_and(|reply| reply.accepted == Some(false))
    }

    /// Whether it is a heartbeat, or a plain answer to one.
    pub fn is_routine(&self) -> bool {
        self.rpc == Rpc::AppendEntries && self.count == 0 && !self.is_refusal()
    }
}

/// How to show a frame, whether or not it is from a trace.
impl Frame<'_> {
    /// The name to show for a node.
    pub fn name_of(&self, node: impl Into<Node>) -> String {
        match (node.into(), &self.traced) {
            (Node::Server(id), Some(traced)) => traced.cluster.names[id.slot()].clone(),
            (node, _) => node.to_string(),
        }
    }

    /// The time to show.
    pub fn clock(&self) -> Micros {
        self.traced.as_ref().map_or(self.time, |traced| traced.clock)
    }

    /// The number to show for an index.
    pub fn number_of(&self, index: Index) -> i64 {
        let empty_index = self.traced.as_ref().map_or(0, |traced| traced.cluster.empty_index);
        empty_index.saturating_add_unsigned(index)
    }

    /// Whether a server is only taken to hold this entry, because of what it has accepted.
    pub fn is_inferred(&self, server: &Server, index: Index) -> bool {
        self.traced.as_ref().is_some_and(|traced| !traced.shown[server.id.slot()].contains(&index))
    }

    /// The panels that have something to show.
    pub fn panels(&self) -> &'static [Panel] {
        use Panel::{Events, Logs, Messages, Report};
        match self.traced.as_ref().map(|it| (it.cluster.has_logs, it.cluster.has_messages)) {
            None => describe(self.protocol()).panels,
            Some((true, true)) => &[Report, Logs, Messages, Events],
            Some((true, false)) => &[Report, Logs, Events],
            Some((false, true)) => &[Report, Messages, Events],
            Some((false, false)) => &[Report, Events],
        }
    }
}
