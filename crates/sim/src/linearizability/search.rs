//! Tries every order of a history, depth first, after Wing and Gong, and skips what it has seen,
//! after Lowe.

use super::{Operation, Verdict};
use crate::Store;
use raftlab_script::{Command, Text};
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// One more operation placed in the order.
struct Level {
    placed: Option<usize>,
    store: Store,
    /// Stands for the set of all that are placed.
    fingerprint: u64,
    /// All answered operations before this one are placed.
    first: usize,
    /// What may come next and is still untried, the likeliest last.
    choices: Vec<usize>,
}

struct Search<'a> {
    /// The answered, in the order called; then the others.
    operations: Vec<&'a Operation>,
    answered: usize,
    placed: Vec<bool>,
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The key that an operation overwrites whatever it holds, if that is all it does.
fn overwrites(operation: &Operation) -> Option<&Text> {
    match &**operation.request.command()? {
        Command::Set { key, lease: None, fence: None, .. } => Some(key),
        _ => None,
    }
}

/// The answered operations must be listed in the order called. Takes its steps from `budget`.
pub fn search(history: &[Operation], budget: &mut u64) -> Verdict {
    let (mut operations, rest): (Vec<_>, Vec<_>) =
        history.iter().partition(|it| it.answer.is_some());
    let answered = operations.len();
    operations.extend(rest.into_iter().filter(|it| !it.request.is_read()));
    let watched = operations
        .iter()
        .any(|it| matches!(it.request.command().map(|it| &**it), Some(Command::Watch { .. })));
    let mut search = Search { placed: vec![false; operations.len()], operations, answered };

    let mut seen = HashSet::new();
    let choices = search.choices(0, None, budget);
    let mut levels =
        vec![Level { placed: None, store: Store::default(), fingerprint: 0, first: 0, choices }];
    while let Some(level) = levels.last_mut() {
        if level.first == answered {
            return Verdict::Yes;
        }
        if *budget == 0 {
            return Verdict::Unknown;
        }
        let Some(next) = level.choices.pop() else {
            level.placed.into_iter().for_each(|at| search.placed[at] = false);
            levels.pop();
            continue;
        };
        let (operation, mut store) = (search.operations[next], level.store.clone());
        let answer = store.apply(&operation.request);
        let (fits, overwritten) = match &operation.answer {
            Some((_, given)) => (*given == answer, None),
            // It need never take effect, so it is worth placing only if it changes something that is
            // not overwritten at once. A watch counts even that change.
            None => (store != level.store, overwrites(operation).filter(|_| !watched)),
        };
        let fingerprint = level.fingerprint ^ hash(next as u64);
        if fits && seen.insert(hash((fingerprint, &store, overwritten))) {
            search.placed[next] = true;
            let first = (level.first..answered).find(|&at| !search.placed[at]).unwrap_or(answered);
            let choices = search.choices(first, overwritten, budget);
            levels.push(Level { placed: Some(next), store, fingerprint, first, choices });
        }
    }
    Verdict::No
}

impl Search<'_> {
    /// All that were called before the earliest answer to an operation that is not yet placed.
    fn choices(&self, first: usize, spared: Option<&Text>, budget: &mut u64) -> Vec<usize> {
        let (mut choices, mut deadline) = (Vec::new(), u64::MAX);
        let mut looked = self.operations.len() - self.answered + 1;
        for at in first..self.answered {
            let Operation { call, answer, .. } = self.operations[at];
            if call.order > deadline {
                break;
            }
            looked += 1;
            if let Some((instant, _)) = answer.as_ref().filter(|_| !self.placed[at]) {
                deadline = deadline.min(instant.order);
                choices.push(at);
            }
        }
        let certain = choices.len();
        for at in self.answered..self.operations.len() {
            let operation = self.operations[at];
            // Of equal commands that are both free to come next, either will do.
            let is_twin = |&other: &usize| {
                let other = &self.operations[other].request;
                other.command().is_some() && other.command() == operation.request.command()
            };
            if !self.placed[at]
                && operation.call.order < deadline
                && !choices[certain..].iter().rev().take(8).any(is_twin)
            {
                choices.push(at);
            }
        }
        *budget = budget.saturating_sub(looked as u64);
        choices.retain(|&at| spared.is_none() || overwrites(self.operations[at]) != spared);
        choices.reverse();
        choices
    }
}
