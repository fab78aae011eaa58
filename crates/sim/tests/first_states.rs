//! What `state` lines and chosen rounds refuse, and whom a violation is blamed on.

mod common;

use common::*;
use raft_core::ServerId;
use raftlab_run::Culprit;
use raftlab_sim::Sim;

#[test]
fn lines_that_contradict_each_other_are_refused_with_the_reason() {
    for (script, reason) in [
        ("state S1 leader\nstate S2 leader", "cannot both lead term 1"),
        ("state S1 leader term 0", "cannot lead term 0"),
        ("state S1 leader voted S2", "its own vote"),
        ("state S1 leader term 3\nstate S2 term 2\nstate S3 voted S3", "a majority’s"),
        ("state S1 leader log 1\nstate S2 log 1 1", "without S2’s entry 2"),
        ("state S1 leader term 2\nstate S2 log 1 commit 1\nstate S3 log 1", "without S2’s entry 1"),
        ("state S1 snapshot 2@1\nstate S2 snapshot 2@2", "entry 2 is from term 1"),
        ("state S1 snapshot 2@3 log 1", "fall at entry 3"),
        ("state S1 snapshot 2@3 term 2", "cannot be in term 2"),
        ("state S1 snapshot 2@1 log 1 commit 3\nstate S2 snapshot 2@1", "no majority holds it"),
        ("state S1 snapshot 9", "such as 9@3"),
        ("state S1 promised 1.1", "no meaning in Raft"),
        ("state S1 log 1 promised 1.1", "once each"),
        ("propose S1 X round 2", "no meaning in Raft"),
        ("protocol multi-paxos\nstate S1 promised 1.1", "not a single value"),
        ("protocol paxos\nstate S1 log 1", "not terms and votes"),
        ("protocol paxos\nstate S1 promised 1.4", "S4"),
        ("protocol paxos\nstate S1 promised 1.1 accepted 2.1 X", "cannot be as low as 1.1"),
        ("protocol paxos\nstate S1 accepted 2.1 X\nstate S2 accepted 2.1 Y", "only one value"),
        ("protocol paxos\nstate S2 promised 3.1\npropose S1 X round 3", "has used round 3"),
        (
            "protocol paxos\npropose S1 X round 4\nrestart S1\npropose S1 Y round 2",
            "has used round 4",
        ),
    ] {
        let error = Sim::load(&format!("servers 3\n{script}")).err();
        let said = error.map(|error| error.to_string()).unwrap_or_default();
        assert!(said.contains(reason), "{script}\n{said}");
    }
}

#[test]
fn a_violation_names_the_fault_that_it_follows() {
    let culprit = |script| load(script).world().checkers().violations()[0].culprit;
    let wiped = include_str!("../../../tests/cases/sim/wipe-loses-a-commit.raft");
    assert_eq!(culprit(wiped), Some(Culprit::LostDisk(ServerId(2).into())));
    let slow = include_str!("../../../tests/cases/extensions/lease-slow-clock.raft");
    assert!(matches!(
        culprit(slow),
        Some(Culprit::OutlivedLease { server: ServerId(1), clock_rate: 10, .. })
    ));
    let unpromised = "protocol paxos\nservers 3\nstate S3 accepted 3.3 X\npropose S1 Y\nsettle S1 S2\npropose S3 Z\nsettle S2 S3";
    assert_eq!(culprit(unpromised), Some(Culprit::FirstAcceptors));
    let wiped_later =
        format!("{}wipe S1", include_str!("../../../tests/cases/broken/one-vote.raft"));
    assert_eq!(culprit(&wiped_later), None);
}
