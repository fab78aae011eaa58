//! A trace that has been read and checked.

use crate::{Call, Event, EventKind, Finding, Health, Index, Kind, Line, Report, State, Verdict};
use raft_core::{ServerId, ServerSet};
use raftlab_run::SourceLine;
use raftlab_words::{Phrase, phrase};
use std::rc::Rc;

/// The kinds of file that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Raftlab's own: four lines for each call, and optional `state` and `apply` lines.
    Rpc,
    /// Maelstrom's messages, as JSON or as its network log prints them.
    Maelstrom,
    /// The trace that etcd-io/raft writes for its TLA+ specification.
    EtcdTla,
    /// The server log of etcd.
    EtcdLog,
    /// The server log of hashicorp/raft.
    HashicorpLog,
}

impl Format {
    /// Its name in the JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rpc => "rpc",
            Self::Maelstrom => "maelstrom",
            Self::EtcdTla => "etcd-tla",
            Self::EtcdLog => "etcd-log",
            Self::HashicorpLog => "hashicorp-log",
        }
    }

    /// Whether it gives only roles, terms, votes and restarts.
    pub fn is_server_log(self) -> bool {
        matches!(self, Self::EtcdLog | Self::HashicorpLog)
    }
}

/// All that some files record.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The format of every file.
    pub format: Format,
    /// The files' names.
    pub files: Vec<Rc<str>>,
    /// One for each cluster, in order. There is at least one.
    pub tests: Vec<Test>,
    /// The lines that gave no event, by reason. Blank lines are not counted.
    pub skipped: Vec<Skipped>,
    /// What the user should know about how the files were read.
    pub notes: Vec<Phrase>,
}

impl Trace {
    /// Every finding with its test: the violations first, and each kind in the trace's order.
    pub fn findings(&self) -> impl Iterator<Item = (&Test, &Finding)> {
        let all = || {
            let tests = self.tests.iter();
            tests.flat_map(|test| test.verdict.findings.iter().map(move |it| (test, it)))
        };
        let violations = all().filter(|(_, finding)| finding.kind == Kind::Violation);
        violations.chain(all().filter(|(_, finding)| finding.kind == Kind::Deviation))
    }

    /// Whether some test proves a violation.
    pub fn has_violation(&self) -> bool {
        self.findings().any(|(_, finding)| finding.kind == Kind::Violation)
    }

    /// The place of one of its own tests in [`Self::tests`].
    pub fn place_of(&self, test: &Test) -> usize {
        self.tests.iter().position(|it| std::ptr::eq(it, test)).unwrap_or(0)
    }

    /// The name of a line's file.
    pub fn file_of(&self, line: &Line) -> &str {
        &self.files[line.file as usize]
    }

    /// A line with the name of its file.
    pub fn source_of(&self, line: &Line) -> SourceLine {
        let file = self.files[line.file as usize].clone();
        SourceLine { file, number: line.number, text: line.text.clone(), request: None }
    }
}

/// The run of one cluster.
#[derive(Clone, Debug, Default)]
pub struct Test {
    /// Its name, if the file gives one.
    pub name: Option<Rc<str>>,
    /// The trace's own names of the servers, sorted. The first is that of `ServerId(1)`.
    pub servers: Vec<Rc<str>>,
    /// What happened. There is at least one event.
    pub events: Vec<Event>,
    /// The calls, in the order sent.
    pub calls: Vec<Call>,
    /// Where an empty log ends: 0 as in the paper, -1 if logs start at 0, 1 after a dummy there.
    pub empty_index: Index,
    /// What the checks found.
    pub verdict: Verdict,
    /// How well the cluster worked.
    pub health: Health,
}

impl Test {
    /// The trace's own name for a server.
    pub fn name_of(&self, server: ServerId) -> &str {
        &self.servers[server.slot()]
    }

    /// All servers.
    pub fn server_ids(&self) -> ServerSet {
        ServerId::all(self.servers.len() as u8).collect()
    }

    /// How many lines gave its events.
    pub fn line_count(&self) -> usize {
        let place = |event: &Event| (event.line.file, event.line.number);
        self.events.chunk_by(|a, b| place(a) == place(b)).count()
    }

    /// What servers say of themselves, each with its position.
    pub fn reports(&self) -> impl Iterator<Item = (usize, ServerId, &Report)> {
        self.events.iter().enumerate().filter_map(|(at, event)| match &event.kind {
            EventKind::Server(server, report) => Some((at, *server, report)),
            EventKind::Call(..) => None,
        })
    }

    /// The states among those reports.
    pub fn states(&self) -> impl Iterator<Item = (usize, ServerId, &State)> {
        self.reports().filter_map(|(at, server, report)| match report {
            Report::State(state) => Some((at, server, &**state)),
            _ => None,
        })
    }
}

/// Why a line gave no event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skip {
    /// It is other output, such as a test's.
    Text,
    /// It looks like a line of the trace, but cannot be read.
    Damaged,
    /// It is a file's last line, and ends too soon.
    CutOff,
    /// It is about a message that is not Raft's, such as a client's.
    Unrelated,
    /// It is about a call that the trace lacks, or whose id is ambiguous.
    Unlinked,
    /// It repeats another line, or comes from a test that has ended.
    Leftover,
}

impl Skip {
    /// Its name in the JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Damaged => "damaged",
            Self::CutOff => "cut-off",
            Self::Unrelated => "unrelated",
            Self::Unlinked => "unlinked",
            Self::Leftover => "leftover",
        }
    }
}

/// The lines that were skipped for one reason.
#[derive(Clone, Debug)]
pub struct Skipped {
    /// The reason.
    pub reason: Skip,
    /// How many there are.
    pub count: u64,
    /// The first few.
    pub examples: Vec<Line>,
}

impl Skipped {
    /// Says how many were skipped, and why.
    pub fn text(&self) -> Phrase {
        let id = match self.reason {
            Skip::Text => "trace-skippedText",
            Skip::Damaged => "trace-skippedDamaged",
            Skip::CutOff => "trace-skippedCutOff",
            Skip::Unrelated => "trace-skippedUnrelated",
            Skip::Unlinked => "trace-skippedUnlinked",
            Skip::Leftover => "trace-skippedLeftover",
        };
        phrase!(id, count = self.count)
    }
}
