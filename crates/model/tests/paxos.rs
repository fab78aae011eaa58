//! Basic Paxos within small bounds.

use paxos_core::{Form, Options, Safeguard};
use raftlab_model::check;
use raftlab_model::paxos::Paxos;

fn broken(options: Options) -> Option<&'static str> {
    check(&Paxos { proposals: 2, options }, 1).counterexample.map(|(property, _)| property)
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
        assert_eq!(broken(Options::default().without(rule)), Some("agreement"), "{rule:?}");
    }
}

#[test]
fn of_the_one_phase_designs_only_accept_last_is_unsafe() {
    let with = |form| broken(Options { form, ..Options::default() });
    assert_eq!((with(Form::AcceptFirst), with(Form::AcceptLast)), (None, Some("agreement")));
}
