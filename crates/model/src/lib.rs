//! Checks the two protocol cores exhaustively, within bounds. `docs/checking.md` has the results.
//!
//! The simulator tries one order of events at a time. Here the model checker `stateright` tries them
//! all: it visits every state that three servers can reach, on a network that loses, reorders and
//! duplicates messages, and checks the safety properties in each. The servers are the real
//! `raft-core` and `paxos-core`, so there is no separate specification that could differ from them.
//!
//! [`raft::Raft`] and [`paxos::Paxos`] are the two models, and [`check`] searches either. Each
//! model also names some states that it should be able to reach, because a model in which nothing
//! happens would be safe too.
//!
//! Left out are liveness, Raft's extensions and clients, Multi-Paxos, and clusters of other sizes.

#![warn(missing_docs)]

pub mod paxos;
pub mod raft;

use stateright::{Checker, Expectation, HasDiscoveries, Model, Path};
use std::hash::Hash;

/// A sequence of a model's states, with the steps between them.
pub type Run<M> = Path<<M as Model>::State, <M as Model>::Action>;

/// How a check ended.
pub struct Outcome<M: Model> {
    /// How many distinct states were reached. Unless a property broke, that is all of them.
    pub states: usize,
    /// The name of a property that does not always hold, and a run that breaks it.
    pub counterexample: Option<(&'static str, Run<M>)>,
    /// The names of the states that the model should be able to reach, but did not.
    pub unreached: Vec<&'static str>,
}

/// Searches a model breadth first. On one thread, a counterexample is as short as any.
pub fn check<M>(model: &M, threads: usize) -> Outcome<M>
where
    M: Model + Clone + Send + Sync + 'static,
    M::State: Clone + Hash + PartialEq + Send + Sync,
    M::Action: Clone + PartialEq,
{
    let (invariants, goals): (Vec<_>, Vec<_>) =
        model.properties().into_iter().partition(|it| it.expectation == Expectation::Always);
    let search_runs_shorter_than = |steps: usize| {
        let builder = model.clone().checker().threads(threads);
        let builder = builder.target_max_depth(steps.saturating_add(1));
        let checker = builder.finish_when(HasDiscoveries::AnyFailures).spawn_bfs().join();
        let mut found = checker.discoveries();
        let goal_names = goals.iter().map(|goal| goal.name);
        Outcome {
            states: checker.unique_state_count(),
            counterexample: invariants.iter().find_map(|it| found.remove_entry(it.name)),
            unreached: goal_names.filter(|name| !found.contains_key(name)).collect(),
        }
    };
    let mut outcome: Outcome<M> = search_runs_shorter_than(usize::MAX);
    // Stateright checks states in blocks and keeps a block's last counterexample, which need not be
    // the shortest. So the search is repeated until there is no shorter one.
    while let Some((_, path)) = &outcome.counterexample
        && let shorter = search_runs_shorter_than(path.clone().into_actions().len())
        && shorter.counterexample.is_some()
    {
        outcome = shorter;
    }
    outcome
}
