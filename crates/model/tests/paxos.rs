//! Basic Paxos within small bounds.

use paxos_core::{Form, Options, Safeguard};
use raftlab_model::check;
use raftlab_model::paxos::Paxos;
use stateright::{Checker, Expectation, HasDiscoveries, Model};

/// Searches depth first, which reaches a failure sooner than a search for the shortest one would.
/// The search stops at the first failure of any property, so all that it found are returned.
fn broken_properties(options: Options) -> Vec<&'static str> {
    let model = Paxos { proposals: 2, options };
    let checker = model.checker().finish_when(HasDiscoveries::AnyFailures).spawn_dfs().join();
    let invariants =
        model.properties().into_iter().filter(|it| it.expectation == Expectation::Always);
    invariants.map(|it| it.name).filter(|name| checker.discovery(name).is_some()).collect()
}

#[test]
fn two_proposals_are_safe_in_every_order() {
    let outcome = check(&Paxos { proposals: 2, options: Options::default() }, 1);
    assert_eq!(outcome.counterexample.map(|(property, _)| property), None);
    assert_eq!(outcome.unreached, [""; 0]);
}

#[test]
fn each_rule_is_needed() {
    for rule in [Safeguard::KeepPromise, Safeguard::AdoptValue, Safeguard::PersistPromise] {
        let broken = broken_properties(Options::default().without(rule));
        assert!(broken.contains(&"agreement"), "{rule:?}: {broken:?}");
    }
}

#[test]
fn of_the_one_phase_designs_only_accept_last_is_unsafe() {
    let with = |form| broken_properties(Options { form, ..Options::default() });
    assert_eq!(with(Form::AcceptFirst), [""; 0]);
    assert!(with(Form::AcceptLast).contains(&"agreement"));
}
