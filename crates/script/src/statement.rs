//! What a line can say.

use crate::{Command, Micros, Range};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    Setup(Setup),
    Setting(Setting),
    Action(Action),
    Run(Micros),
    Step(u64),
    RunUntil {
        condition: Condition,
        within: Option<Micros>,
    },
    Deliver(Selection),
    /// Between these servers; between all if there are none.
    Settle(Vec<Who>),
    Say(String),
    Expect(Condition),
    Scene,
    Mark(String),
    Rewind(String),
}

/// Allowed only before a cluster's first action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setup {
    Format(u64),
    Title(String),
    ProtocolRaft,
    Servers(u8),
    Seed(u64),
    State(Box<State>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    pub server: u8,
    pub term: Option<u64>,
    pub voted: Option<u8>,
    /// Each entry's term, and its command if it has one.
    pub log: Vec<(u64, Option<Rc<Command>>)>,
    pub commit: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    ElectionTimeout(Range),
    HeartbeatInterval(Micros),
    Latency(Option<Links>, Range),
    /// In parts per million, as is `Duplication`.
    Loss(u32),
    Duplication(u32),
    Batch(u32),
    Fifo(bool),
}

/// Done at one instant, and counted as one position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Crash(Who),
    Restart(Who),
    Pause(Who),
    Resume(Who),
    /// The rate is in thousandths.
    Clock(Who, u32),
    Timeout(Who),
    Timer(Who, Micros),
    Heartbeat(Who),
    Propose(Who, Rc<Command>),
    Partition(Vec<Vec<Who>>),
    Cut(Links),
    Heal(Option<Links>),
    Drop(Selection),
    Duplicate(Selection),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Who {
    Server(u8),
    Leader,
}

/// `A -> B` or `A <-> B`. An end that is `None` is `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Links {
    pub from: Option<Who>,
    pub to: Option<Who>,
    pub both_ways: bool,
}

/// Some of the messages in flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Id(u64),
    All(Links),
    First(Links),
    Last(Links),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub negated: bool,
    pub fact: Fact,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    Leader,
    Converged,
    Safe,
    Violation(Property),
    Server(Who, ServerFact),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ServerFact {
    Is(Standing),
    Term(u64),
    Voted(Option<Who>),
    Commit(u64),
    Log(Vec<u64>),
    Store(Rc<str>, Option<Rc<str>>),
}

/// A server's role, or that it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Leader,
    Follower,
    Candidate,
    Down,
}

impl Standing {
    pub const ALL: [Self; 4] = [Self::Leader, Self::Follower, Self::Candidate, Self::Down];

    pub fn name(self) -> &'static str {
        ["leader", "follower", "candidate", "down"][self as usize]
    }
}

/// The safety properties of the paper's Figure 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    ElectionSafety,
    LeaderAppendOnly,
    LogMatching,
    LeaderCompleteness,
    StateMachineSafety,
}

impl Property {
    pub const ALL: [Self; 5] = [
        Self::ElectionSafety,
        Self::LeaderAppendOnly,
        Self::LogMatching,
        Self::LeaderCompleteness,
        Self::StateMachineSafety,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::ElectionSafety => "election-safety",
            Self::LeaderAppendOnly => "leader-append-only",
            Self::LogMatching => "log-matching",
            Self::LeaderCompleteness => "leader-completeness",
            Self::StateMachineSafety => "state-machine-safety",
        }
    }
}
