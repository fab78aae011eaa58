//! Reads and writes the logs that the first scene's `state` lines give its servers.

use super::brushes::paint;
use super::{comment_on, statement_on};
use crate::{
    DEFAULT_PROTOCOL, DEFAULT_SERVERS, MAX_SERVERS, ProposalNumber, Protocol, Setup, State,
    Statement, Text, parse,
};

/// What a server starts with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InitialLog {
    /// The server's number, from 1.
    pub server: u8,
    /// It starts as a leader.
    pub leader: bool,
    /// The index and the term of its snapshot's last entry.
    pub snapshot: Option<(u64, u64)>,
    /// The term of each entry after that.
    pub terms: Vec<u64>,
    /// The commit index.
    pub commit: u64,
    /// In Basic Paxos, its promise.
    pub promised: Option<ProposalNumber>,
    /// In Basic Paxos, the proposal that it has accepted.
    pub accepted: Option<(ProposalNumber, Text)>,
}

/// What a click on a cell does. A second click takes the first back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Brush {
    /// Gives this term to the entry, and to any that are missing before it.
    Term(u64),
    /// Moves the commit index to the entry.
    Commit,
    /// Replaces the log up to the entry with a snapshot.
    Snapshot,
    /// Makes the server the only leader.
    Leader,
    /// Makes an acceptor promise this number.
    Promise(ProposalNumber),
    /// Makes an acceptor accept this proposal.
    Accept(ProposalNumber, Text),
}

/// The set-up statements of the first scene, each with the index of its line.
fn setup_of(text: &str) -> Vec<(usize, Setup)> {
    let mut found = Vec::new();
    for (index, line) in text.split('\n').enumerate() {
        match statement_on(line) {
            Some(Statement::Setup(setup)) => found.push((index, setup)),
            Some(Statement::Scene) => break,
            _ => {}
        }
    }
    found
}

/// A server's last `state` line, which is the one that counts.
fn state_of(setup: &[(usize, Setup)], server: u8) -> Option<(usize, &State)> {
    setup.iter().rev().find_map(|(index, setup)| match setup {
        Setup::State(state) if state.server == server => Some((*index, &**state)),
        _ => None,
    })
}

/// One log for each server. Faulty lines are passed over.
pub fn initial_logs(text: &str) -> Vec<InitialLog> {
    let setup = setup_of(text);
    let servers = setup.iter().rev().find_map(|(_, setup)| match setup {
        Setup::Servers(count) => Some(*count),
        _ => None,
    });
    let log_of = |server| match state_of(&setup, server) {
        Some((_, state)) => InitialLog {
            server,
            leader: state.leader,
            snapshot: state.snapshot,
            terms: state.log.iter().map(|(term, _)| *term).collect(),
            commit: state.commit.max(state.snapshot_index()),
            promised: state.promised.or(state.accepted.as_ref().map(|(number, _)| *number)),
            accepted: state.accepted.clone(),
        },
        None => InitialLog { server, ..InitialLog::default() },
    };
    (1..=servers.unwrap_or(DEFAULT_SERVERS)).map(log_of).collect()
}

/// The protocol of the first scene.
pub fn initial_protocol(text: &str) -> Protocol {
    let named = setup_of(text).into_iter().rev().find_map(|(_, setup)| match setup {
        Setup::Protocol(protocol) => Some(protocol),
        _ => None,
    });
    named.unwrap_or(DEFAULT_PROTOCOL)
}

/// The text after a click on the entry `index`, from 1, of a server's log. A `state` line that this
/// changes is printed afresh, and keeps its comment.
pub fn paint_log(text: &str, server: u8, index: usize, brush: Brush) -> String {
    let setup = setup_of(text);
    let existing = state_of(&setup, server);
    let mut state = existing.map_or(State { server, ..State::default() }, |(_, it)| it.clone());
    let others = (1..=MAX_SERVERS).filter(|&other| other != server);
    let others: Vec<_> = others.filter_map(|other| Some(state_of(&setup, other)?.1)).collect();
    let takes_the_lead = brush == Brush::Leader && !state.leader;
    paint(&mut state, &others, index.max(1) as u64, brush);

    let mut text = with_state(text, &state);
    for deposed in others.iter().filter(|other| takes_the_lead && other.leader) {
        text = with_state(&text, &State { leader: false, ..(*deposed).clone() });
    }
    text
}

/// The text with this as its server's `state` line.
fn with_state(text: &str, state: &State) -> String {
    let mut lines: Vec<_> = text.split('\n').collect();
    let mut written = state.to_string();
    if let Some((at, _)) = state_of(&setup_of(text), state.server) {
        if let Some(comment) = comment_on(lines[at]) {
            written.extend([" ", comment]);
        }
        lines[at] = &written;
    } else {
        lines.insert(end_of_setup(&lines), &written);
    }
    lines.join("\n")
}

/// The index of the line after the set-up lines and comments that a text opens with.
fn end_of_setup(lines: &[&str]) -> usize {
    let is_setup = |line: &str| {
        parse(line).is_ok_and(|it| it.iter().all(|it| matches!(it.statement, Statement::Setup(_))))
    };
    let opening = lines.iter().take_while(|line| is_setup(line)).count();
    lines[..opening].iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1)
}
