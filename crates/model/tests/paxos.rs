//! Basic Paxos within small bounds.

use paxos_core::{Form, Options, Safeguard};
use raftlab_model::check;
use raftlab_model::paxos::Paxos;
use stateright::{Checker, HasDiscoveries, Model};

/// Depth first, which comes to a failure sooner than a search for the shortest would.
fn breaks_agreement(options: Options) -> bool {
    let builder =
        Paxos { proposals: 2, options }.checker().finish_when(HasDiscoveries::AnyFailures);
    builder.spawn_dfs().join().discovery("agreement").is_some()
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
        assert!(breaks_agreement(Options::default().without(rule)), "{rule:?}");
    }
}

#[test]
fn of_the_one_phase_designs_only_accept_last_is_unsafe() {
    let with = |form| breaks_agreement(Options { form, ..Options::default() });
    assert_eq!((with(Form::AcceptFirst), with(Form::AcceptLast)), (false, true));
}
