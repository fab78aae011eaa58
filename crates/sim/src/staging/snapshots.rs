//! Works out the entries that the snapshots in `state` lines stand for.
//!
//! The checkers follow whole logs, and a snapshot holds the store that its entries have built. So a
//! server boots with all its entries, and then compacts them.

use crate::refusal::Refusal;
use raft_core::{ServerId, Term};
use raftlab_script::{Command, State};
use raftlab_words::phrase;
use std::rc::Rc;

type Entry = (Term, Option<Rc<Command>>);

/// The committed entries, from index 1 to the end of the longest snapshot.
pub(super) fn compacted_entries(states: &[&State]) -> Vec<Entry> {
    let length = states.iter().map(|state| state.snapshot_index()).max().unwrap_or(0);
    let mut entries = Vec::new();
    // The term of the committed entry after this index, while one is known.
    let mut next_term = None;
    // The servers whose logs are known to be committed up to this index.
    let mut is_sure = vec![false; states.len()];
    let highest = states.iter().map(|state| state.commit.min(last_index(state))).max();
    for index in (1..=length.max(highest.unwrap_or(0))).rev() {
        for (state, is_sure) in states.iter().zip(&mut is_sure) {
            *is_sure |= index <= state.commit.max(state.snapshot_index());
        }
        let mut sure = states.iter().zip(&is_sure).filter(|(_, is_sure)| **is_sure);
        // Where no log tells, the entries are taken to be of the term that follows them.
        let term = sure.find_map(|(state, _)| term_at(state, index)).or(next_term).unwrap_or(0);
        // By Log Matching, a log that has a committed entry has all the earlier ones too.
        for (state, is_sure) in states.iter().zip(&mut is_sure) {
            *is_sure |= term_at(state, index) == Some(term);
        }
        let held = states.iter().find_map(|state| entry_at(state, index).filter(|it| it.0 == term));
        entries.push(held.cloned().unwrap_or((term, None)));
        next_term = Some(term);
    }
    entries.reverse();
    entries.truncate(length as usize);
    entries
}

/// The same state with its whole log, from index 1. It still says where its snapshot ends.
pub(super) fn unfold(state: &State, compacted: &[Entry]) -> Result<State, Refusal> {
    let Some((index, term)) = state.snapshot else { return Ok(state.clone()) };
    let covered = &compacted[..index as usize];
    let (committed, _) = covered[covered.len() - 1];
    if committed != term {
        let server = ServerId(state.server);
        let cause =
            phrase!("error-state-snapshot", server = server, index = index, term = committed);
        return Err(cause.into());
    }
    Ok(State { log: [covered, &state.log].concat(), ..state.clone() })
}

fn last_index(state: &State) -> u64 {
    state.snapshot_index() + state.log.len() as u64
}

fn entry_at(state: &State, index: u64) -> Option<&Entry> {
    state.log.get(usize::try_from(index.checked_sub(state.snapshot_index() + 1)?).ok()?)
}

fn term_at(state: &State, index: u64) -> Option<Term> {
    match state.snapshot {
        Some((last, term)) if last == index => Some(term),
        _ => entry_at(state, index).map(|(term, _)| *term),
    }
}
