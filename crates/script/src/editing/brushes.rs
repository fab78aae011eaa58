//! What a click in the grid of logs does to one `state` line.

use super::Brush;
use crate::State;

/// `index` is that of the entry clicked, and `others` are the other servers' lines.
pub(super) fn paint(state: &mut State, others: &[&State], index: u64, brush: Brush) {
    match brush {
        Brush::Commit if state.commit == index => state.commit -= 1,
        Brush::Commit => state.commit = index,
        Brush::Term(term) => {
            if index <= state.snapshot_index() {
                unfold_snapshot(state, others);
            }
            paint_term(state, (index - state.snapshot_index()) as usize, term);
        }
        Brush::Snapshot if index == state.snapshot_index() => unfold_snapshot(state, others),
        Brush::Snapshot => {
            if index < state.snapshot_index() {
                unfold_snapshot(state, others);
            }
            compact(state, index);
        }
        Brush::Leader if state.leader => state.leader = false,
        Brush::Leader => make_leader(state, others),
        Brush::Promise(number) if state.promised == Some(number) => state.promised = None,
        Brush::Promise(number) => state.promised = Some(number),
        Brush::Accept(number, value) => {
            let proposal = Some((number, value));
            state.accepted = if state.accepted == proposal { None } else { proposal };
            // To accept is also to promise.
            state.promised = state.promised.map(|promised| promised.max(number));
        }
    }
    state.commit = state.commit.min(state.snapshot_index() + state.log.len() as u64);
}

/// `nth` counts the entries after the snapshot, from 1.
fn paint_term(state: &mut State, nth: usize, term: u64) {
    match state.log.get(nth - 1) {
        Some(&(held, _)) if held == term => state.log.truncate(nth - 1),
        Some(_) => state.log[nth - 1] = (term, None),
        None => state.log.resize(nth, (term, None)),
    }
}

/// Replaces the entries up to `index`, or all if there are fewer, with a snapshot.
fn compact(state: &mut State, index: u64) {
    let start = state.snapshot_index();
    let count = state.log.len().min((index - start) as usize);
    if let Some((term, _)) = state.log.drain(..count).next_back() {
        state.snapshot = Some((start + count as u64, term));
    }
}

/// Puts entries in the place of the snapshot. They are another server's, if one has the snapshot's
/// last entry and all before it. Otherwise nothing tells their terms, and all get that of the last.
fn unfold_snapshot(state: &mut State, others: &[&State]) {
    let Some((index, term)) = state.snapshot.take() else { return };
    let whole_logs = others.iter().filter(|other| other.snapshot.is_none());
    let mut prefixes = whole_logs.filter_map(|other| other.log.get(..index as usize));
    let known = prefixes.find(|prefix| prefix.last().is_some_and(|(its, _)| *its == term));
    let entries = known.map_or_else(|| vec![(term, None); index as usize], <[_]>::to_vec);
    state.log.splice(..0, entries);
}

/// It leads the latest term if it may have written all that term's entries, and otherwise the next.
fn make_leader(state: &mut State, others: &[&State]) {
    let end = |state: &State| {
        let term = state.log.last().map(|(term, _)| *term).or(state.snapshot.map(|(_, term)| term));
        (term.unwrap_or(0), state.snapshot_index() + state.log.len() as u64)
    };
    let (top_term, top_index) = others.iter().map(|other| end(other)).max().unwrap_or_default();
    if state.term.is_none() && end(state) < (top_term, top_index) {
        state.term = Some(top_term + 1);
    }
    state.leader = true;
    state.voted = None;
}
