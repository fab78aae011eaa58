//! Exhaustive checks of the protocol cores, within bounds. `docs/checking.md` has the results.

pub mod paxos;
pub mod raft;

use stateright::{Checker, Expectation, HasDiscoveries, Model, Path};
use std::hash::Hash;

pub type Run<M> = Path<<M as Model>::State, <M as Model>::Action>;

/// How a check ended.
pub struct Outcome<M: Model> {
    /// Distinct states reached: all there are, unless a property broke.
    pub states: usize,
    /// A property that does not always hold, and a way to break it.
    pub counterexample: Option<(&'static str, Run<M>)>,
    /// What the model should be able to reach, lest the check be empty, and did not.
    pub unreached: Vec<&'static str>,
}

/// Breadth first. On one thread, a counterexample is a shortest one.
pub fn check<M>(model: &M, threads: usize) -> Outcome<M>
where
    M: Model + Clone + Send + Sync + 'static,
    M::State: Clone + Hash + PartialEq + Send + Sync,
    M::Action: Clone + PartialEq,
{
    let (safety, goals): (Vec<_>, Vec<_>) =
        model.properties().into_iter().partition(|it| it.expectation == Expectation::Always);
    let search = |steps_below: usize| {
        let builder = model.clone().checker().threads(threads);
        let builder = builder.target_max_depth(steps_below.saturating_add(1));
        let checker = builder.finish_when(HasDiscoveries::AnyFailures).spawn_bfs().join();
        let mut found = checker.discoveries();
        Outcome {
            states: checker.unique_state_count(),
            counterexample: safety.iter().find_map(|property| found.remove_entry(property.name)),
            unreached: goals
                .iter()
                .map(|it| it.name)
                .filter(|it| !found.contains_key(it))
                .collect(),
        }
    };
    let mut outcome: Outcome<M> = search(usize::MAX);
    // Stateright checks states in blocks, and keeps a block's last counterexample, not its first.
    while let Some((_, path)) = &outcome.counterexample
        && let shorter = search(path.clone().into_actions().len())
        && shorter.counterexample.is_some()
    {
        outcome = shorter;
    }
    outcome
}
