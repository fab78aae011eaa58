//! Reads and writes the logs that the first scene's `state` lines give its servers.

use super::{comment_on, statement_on};
use crate::{DEFAULT_SERVERS, Setup, State, Statement, parse};

/// The log that a server starts with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InitialLog {
    /// The server's number, from 1.
    pub server: u8,
    /// The term of each entry.
    pub terms: Vec<u64>,
    /// The commit index.
    pub commit: u64,
}

/// What a click on a log's cell does. A second click takes the first back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brush {
    /// Gives this term to the entry, and to any that are missing before it.
    Term(u64),
    /// Moves the commit index to the entry.
    Commit,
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
        Some((_, state)) => {
            let terms = state.log.iter().map(|(term, _)| *term).collect();
            InitialLog { server, terms, commit: state.commit }
        }
        None => InitialLog { server, terms: Vec::new(), commit: 0 },
    };
    (1..=servers.unwrap_or(DEFAULT_SERVERS)).map(log_of).collect()
}

/// The text after a click on the entry `index`, from 1, of a server's log. That server's
/// `state` line is printed afresh, and keeps its comment.
pub fn paint_log(text: &str, server: u8, index: usize, brush: Brush) -> String {
    let setup = setup_of(text);
    let existing = state_of(&setup, server);
    let mut state = existing.map_or(State { server, ..State::default() }, |(_, it)| it.clone());
    paint(&mut state, index.max(1), brush);

    let mut lines: Vec<_> = text.split('\n').collect();
    let mut written = state.to_string();
    if let Some((at, _)) = existing {
        if let Some(comment) = comment_on(lines[at]) {
            written.extend([" ", comment]);
        }
        lines[at] = &written;
    } else {
        lines.insert(end_of_setup(&lines), &written);
    }
    lines.join("\n")
}

fn paint(state: &mut State, index: usize, brush: Brush) {
    let held = state.log.get(index - 1).map(|(term, _)| *term);
    match brush {
        Brush::Commit if state.commit == index as u64 => state.commit -= 1,
        Brush::Commit => state.commit = index as u64,
        Brush::Term(term) if held == Some(term) => state.log.truncate(index - 1),
        Brush::Term(term) if held.is_some() => state.log[index - 1] = (term, None),
        Brush::Term(term) => state.log.resize(index, (term, None)),
    }
    state.commit = state.commit.min(state.log.len() as u64);
}

/// The index of the line after the set-up lines and comments that a text opens with.
fn end_of_setup(lines: &[&str]) -> usize {
    let is_setup = |line: &str| {
        parse(line).is_ok_and(|it| it.iter().all(|it| matches!(it.statement, Statement::Setup(_))))
    };
    let opening = lines.iter().take_while(|line| is_setup(line)).count();
    lines[..opening].iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1)
}
