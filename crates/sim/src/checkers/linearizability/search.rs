//! Tries every order of a history, depth first, as Wing and Gong's algorithm does. With Lowe's
//! refinement, it skips a state that it has reached before by another order.

use crate::Store;
use raftlab_run::{Operation, Verdict};
use raftlab_script::{Command, Text};
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// One level of the search: an order of some of the operations, one longer than the level below.
struct Level {
    /// The operation that this level has added.
    placed: Option<usize>,
    /// The store after all that are placed.
    store: Store,
    /// A hash of the set of all operations that are placed.
    fingerprint: u64,
    /// All answered operations before this one are placed.
    first: usize,
    /// The operations that may come next and have not been tried, with the likeliest last.
    choices: Vec<usize>,
}

struct Search<'a> {
    /// The answered operations in the order called, and then those without an answer.
    operations: Vec<&'a Operation>,
    /// How many are answered.
    answered: usize,
    /// For each operation, whether the order being tried has it.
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

/// Decides whether a history is linearizable, or gives up when it has used all steps in `budget`.
///
/// The answered operations must be listed in the order called.
pub fn search(history: &[Operation], budget: &mut u64) -> Verdict {
    let (mut operations, rest): (Vec<_>, Vec<_>) =
        history.iter().partition(|operation| operation.answer.is_some());
    let answered = operations.len();
    operations.extend(rest.into_iter().filter(|operation| !operation.request.is_read()));
    let mut commands = history.iter().filter_map(|operation| operation.request.command());
    let has_watch = commands.any(|command| matches!(**command, Command::Watch { .. }));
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
            if let Some(place) = level.placed {
                search.placed[place] = false;
            }
            levels.pop();
            continue;
        };
        let operation = search.operations[next];
        let mut store = level.store.clone();
        let answer = store.apply(&operation.request);
        let (fits, overwritten) = match &operation.answer {
            Some((_, given)) => (*given == answer, None),
            // An operation without an answer need never take effect. So it is worth placing only if
            // it changes something that is not overwritten at once, or if a watch could count that.
            None => (store != level.store, overwrites(operation).filter(|_| !has_watch)),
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
    /// The operations that may come next: all that were called before the earliest answer to one
    /// that is not placed yet. Those that would overwrite the key `spared` are left out.
    fn choices(&self, first: usize, spared: Option<&Text>, budget: &mut u64) -> Vec<usize> {
        let mut choices = Vec::new();
        let mut deadline = u64::MAX;
        let mut steps = self.operations.len() - self.answered + 1;
        for at in first..self.answered {
            let Operation { call, answer, .. } = self.operations[at];
            if call.order > deadline {
                break;
            }
            steps += 1;
            if let Some((instant, _)) = answer.as_ref().filter(|_| !self.placed[at]) {
                deadline = deadline.min(instant.order);
                choices.push(at);
            }
        }
        let answered_choices = choices.len();
        for at in self.answered..self.operations.len() {
            let operation = self.operations[at];
            // Of equal commands that are both free to come next, either will do.
            let is_twin = |&other: &usize| {
                let other = &self.operations[other].request;
                other.command().is_some() && other.command() == operation.request.command()
            };
            if !self.placed[at]
                && operation.call.order < deadline
                && !choices[answered_choices..].iter().rev().take(8).any(is_twin)
            {
                choices.push(at);
            }
        }
        *budget = budget.saturating_sub(steps as u64);
        choices.retain(|&at| spared.is_none() || overwrites(self.operations[at]) != spared);
        choices.reverse();
        choices
    }
}
