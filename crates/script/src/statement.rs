//! What a line can say.

use crate::{
    Command, Count, Filling, Micros, Property, Protocol, Question, Range, Rule, ScriptPanel, Side,
    Standing, Text,
};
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
    /// Between these servers and clients; between all if there are none.
    Settle(Vec<Who>),
    Say(String),
    Expect(Condition),
    /// Starts a step that asks about the next.
    Ask(Rc<Question>),
    /// What the viewer is to bring about by hand.
    Goal(Condition),
    Scene,
    Mark(String),
    Rewind(String),
    /// From here on two clusters play side by side, with these titles; or only the left one.
    Sides(Option<[Text; 2]>),
    /// Meant for one side only.
    Sided(Side, Box<Statement>),
}

impl Statement {
    pub fn starts_step(&self) -> bool {
        matches!(self, Self::Say(_) | Self::Ask(_))
    }

    /// The one side that it is meant for, if any, and the rest of the line.
    pub fn scoped(&self) -> (Option<Side>, &Self) {
        match self {
            Self::Sided(side, line) => (Some(*side), line),
            _ => (None, self),
        }
    }
}

/// Allowed only before a cluster's first action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setup {
    Format(u64),
    Title(String),
    Protocol(Protocol),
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
    /// The same timer, under its name in Paxos.
    BackOff(Range),
    HeartbeatInterval(Micros),
    Latency(Option<Links>, Range),
    /// In parts per million, as is `Duplication`.
    Loss(u32),
    Duplication(u32),
    Batch(u32),
    Rule(Rule, bool),
    ClientTimeout(Micros),
    /// A log that grows longer than this is compacted.
    SnapshotAfter(Option<u64>),
    Show(ScriptPanel),
    /// Shows the counts, from zero, or hides them.
    Counts(bool),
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
    Submit {
        client: u8,
        command: Rc<Command>,
        via: Option<Who>,
    },
    /// With no interval, the client stops.
    KeepAlive {
        client: u8,
        lease: Text,
        every: Option<Micros>,
    },
    Snapshot(Who),
    Members(Vec<Who>),
    CancelMembers,
    Transfer(Who),
    Partition(Vec<Vec<Who>>),
    Cut(Links),
    Heal(Option<Links>),
    Drop(Selection),
    Duplicate(Selection),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Who {
    Server(u8),
    Client(u8),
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
    /// One on the left, and one on the right.
    Ids([u64; 2]),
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
    Count(Count, u64),
    Server(Who, ServerFact),
    Client(u8, ClientFact),
    Chosen(Option<Text>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ServerFact {
    Is(Standing),
    Term(u64),
    Voted(Option<Who>),
    Commit(u64),
    Log(Vec<u64>),
    Store(Text, Option<Text>),
    Snapshot(u64),
    Members(Vec<Who>),
    Joint,
    Promised(Option<Number>),
    Accepted(Option<(Number, Text)>),
    Learned(Option<Text>),
    Slot(u64, Filling),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClientFact {
    Waiting,
    Result(Text),
    /// Every value that its watch of the key has reported. `None` is a deletion.
    Saw(Text, Vec<Option<Text>>),
}

/// A proposal number: its round and its server.
pub type Number = (u32, u8);
