//! What a trace says, in the same terms for every format.
//!
//! A *position* is a place in [`Test::events`](crate::Test::events), from 0.

use raft_core::{ServerId, Term};
use raftlab_run::Rpc;
use raftlab_script::Micros;
use std::rc::Rc;

/// A place in a log, as the trace numbers it. It is signed, since a log that starts at index 0 ends
/// at -1 while it is empty. [`Test::empty_index`](crate::Test::empty_index) tells which it is.
pub type Index = i64;

/// A line of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its file's place in [`Trace::files`](crate::Trace::files).
    pub file: u32,
    /// Its number, from 1.
    pub number: u32,
    /// Its text, without colour codes. Of a long line, only both ends are kept.
    pub text: Rc<str>,
}

/// One thing that a line says. Most lines say one.
#[derive(Clone, Debug)]
pub struct Event {
    /// The line.
    pub line: Line,
    /// The time since the test began. It never falls.
    pub time: Micros,
    /// What happened.
    pub kind: EventKind,
}

/// What happened.
#[derive(Clone, Debug)]
pub enum EventKind {
    /// The call at this place in [`Test::calls`](crate::Test::calls) has come one step further.
    Call(Phase, usize),
    /// Something is known of one server.
    Server(ServerId, Report),
}

/// The four steps of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The request leaves. It may have been decided long before.
    Send,
    /// Its handler begins.
    Recv,
    /// Its handler returns.
    Reply,
    /// The caller has the reply.
    Return,
}

/// What a line says of one server. `S` is how it names other servers.
#[derive(Clone, Debug)]
pub enum Report<S = ServerId> {
    /// A new instance begins. The old one, if any, is cut off.
    Start,
    /// It is cut off, though its threads may go on sending.
    Crash,
    /// A part of its state.
    State(Box<State<S>>),
    /// It has given its vote. Only server logs say this, since they show no messages.
    Vote {
        /// Who got the vote.
        candidate: S,
        /// The term.
        term: Term,
        /// The candidate has counted it. Otherwise it may not have left the voter.
        counted: bool,
    },
    /// It has handed an entry or a snapshot to its state machine.
    Apply {
        /// The index of the entry, or of the snapshot's last.
        index: Index,
        /// The entry's command, as in [`Entry::command`].
        command: Option<Rc<str>>,
        /// It was a snapshot.
        snapshot: bool,
    },
}

/// A role that a server reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It answers leaders and candidates.
    Follower,
    /// It asks whether it could win.
    PreCandidate,
    /// It asks for votes.
    Candidate,
    /// It believes that it leads.
    Leader,
}

/// As much of a server's state as one line gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State<S = ServerId> {
    /// Its `currentTerm`.
    pub term: Option<Term>,
    /// Its role.
    pub role: Option<Role>,
    /// Its `votedFor`. `Some(None)` says that it has not voted.
    pub vote: Option<Option<S>>,
    /// The leader that it follows.
    pub leader: Option<S>,
    /// Its `commitIndex`.
    pub commit: Option<Index>,
    /// The index of its last entry.
    pub last_index: Option<Index>,
    /// The end of its log: the last of these entries is at `last_index`.
    pub tail: Box<[Entry]>,
    /// The voters, and under joint consensus the old voters too. Empty if the line does not say.
    pub members: Vec<Vec<S>>,
}

impl<S> Default for State<S> {
    fn default() -> Self {
        Self {
            term: None,
            role: None,
            vote: None,
            leader: None,
            commit: None,
            last_index: None,
            tail: Box::default(),
            members: Vec::new(),
        }
    }
}

impl<S> State<S> {
    /// The entries of [`Self::tail`], each with its index.
    pub fn entries(&self) -> impl Iterator<Item = (Index, &Entry)> {
        let first = self.last_index.unwrap_or(0) + 1 - self.tail.len() as Index;
        (first..).zip(&self.tail)
    }

    /// Where its log ends. The term is 0 if the line does not give it.
    pub fn log_end(&self) -> Option<LogEnd> {
        let term = self.tail.last().map_or(0, |entry| entry.term);
        self.last_index.map(|index| LogEnd { term, index })
    }
}

/// An entry of a log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its term. 0 is a dummy's, or unknown.
    pub term: Term,
    /// Its command as JSON with sorted keys and no empty fields, so that equal commands are equal
    /// texts. `None` if it is unknown or null.
    pub command: Option<Rc<str>>,
}

/// A term and an index. The greater is the more up to date (§5.4.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LogEnd {
    /// The entry's term. 0 is an empty log's, or unknown.
    pub term: Term,
    /// The entry's index.
    pub index: Index,
}

/// A request, and what became of it.
#[derive(Clone, Debug)]
pub struct Call {
    /// The caller.
    pub from: ServerId,
    /// The server that is called.
    pub to: ServerId,
    /// The request.
    pub request: Request,
    /// The reply, if the handler gave one.
    pub reply: Option<Reply>,
    /// The position of its [`Phase::Send`].
    pub sent: usize,
    /// The position of its [`Phase::Recv`].
    pub received: Option<usize>,
    /// The position of its [`Phase::Reply`].
    pub replied: Option<usize>,
    /// The position of its [`Phase::Return`].
    pub returned: Option<usize>,
    /// It may be a killed instance's. Such a call says nothing of the server that runs.
    pub is_doubtful: bool,
}

impl Call {
    /// Whether the request is known to have arrived.
    pub fn is_delivered(&self) -> bool {
        self.received.is_some() || self.replied.is_some()
    }

    /// The position before which its handler cannot have begun.
    pub fn begins(&self) -> usize {
        self.received.unwrap_or(self.sent)
    }

    /// How the handler decided.
    pub fn outcome(&self) -> Outcome {
        self.reply.map_or(Outcome::Unknown, |reply| reply.outcome)
    }
}

/// The arguments of a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// The caller's term, or in a Pre-Vote the term that it asks about.
    pub term: Term,
    /// The rest.
    pub body: Body,
}

/// What a request asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    /// RequestVote, with the end of the candidate's log if that is given.
    Vote(Option<LogEnd>),
    /// The same for a Pre-Vote, which binds nobody.
    PreVote(Option<LogEnd>),
    /// AppendEntries.
    Append(Append),
    /// A heartbeat of a kind of its own, with a commit index but no consistency check.
    Heartbeat(Option<Index>),
    /// InstallSnapshot, with the snapshot's last entry if that is given.
    Snapshot(Option<LogEnd>),
}

impl Body {
    /// The kind of request.
    pub fn rpc(&self) -> Rpc {
        match self {
            Self::Vote(_) => Rpc::RequestVote,
            Self::PreVote(_) => Rpc::PreVote,
            Self::Append(_) | Self::Heartbeat(_) => Rpc::AppendEntries,
            Self::Snapshot(_) => Rpc::InstallSnapshot,
        }
    }

    /// Whether only a leader sends it.
    pub fn is_leaders(&self) -> bool {
        !matches!(self, Self::Vote(_) | Self::PreVote(_))
    }

    /// The index up to which it says that the log is committed.
    pub fn commit(&self) -> Option<Index> {
        match self {
            Self::Append(append) => append.commit,
            Self::Heartbeat(commit) => *commit,
            Self::Snapshot(last) => last.map(|last| last.index),
            Self::Vote(_) | Self::PreVote(_) => None,
        }
    }
}

/// The arguments of AppendEntries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Append {
    /// `prevLogTerm` and `prevLogIndex`.
    pub prev: LogEnd,
    /// How many entries it carries.
    pub count: u32,
    /// Those entries. Empty if the trace only counts them.
    pub entries: Box<[Entry]>,
    /// `leaderCommit`.
    pub commit: Option<Index>,
}

impl Append {
    /// Its last entry, or with none the previous one. The term is 0 if it is unknown.
    pub fn end(&self) -> LogEnd {
        let term = match self.entries.last() {
            Some(entry) => entry.term,
            None if self.count == 0 => self.prev.term,
            None => 0,
        };
        LogEnd { term, index: self.prev.index + Index::from(self.count) }
    }

    /// Its entries, each with its index.
    pub fn indexed(&self) -> impl Iterator<Item = (Index, &Entry)> {
        (self.prev.index + 1..).zip(&self.entries)
    }
}

/// The results of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reply {
    /// The term in the reply.
    pub term: Option<Term>,
    /// `voteGranted` or `success`.
    pub outcome: Outcome,
    /// The index up to which the follower says that it matches, if it says so.
    pub matched: Option<Index>,
}

/// How a handler decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It granted the vote, or took the entries.
    Yes,
    /// It refused.
    No,
    /// It gave a code other than the one that was seen to mean success.
    ProbablyNo,
    /// The reply does not say, as Figure 13's does not.
    Unknown,
}
