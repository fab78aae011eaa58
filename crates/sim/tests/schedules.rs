//! The random schedules skip the lines that are refused. A simulator that refused them all would
//! pass every property test, so these tests check that the schedules do something.

mod common;

use common::schedules::{faulty_paxos_run, faulty_run, seeded};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

const IN_EVERY_PROTOCOL: &str = "run step crash restart pause resume timeout propose clock partition cut heal deliver drop \
     duplicate settle loss duplication latency mark rewind";
const WITH_A_LEADER: &str = "heartbeat submit keep-alive";
const IN_RAFT: &str = "members snapshot transfer";

/// Requires a line with each keyword in at least a twentieth of 200 schedules.
fn assert_common(keywords: &[&str], schedule: impl Strategy<Value = String>) {
    let mut runner = TestRunner::new(seeded(1));
    let scripts: Vec<_> =
        (0..200).map(|_| schedule.new_tree(&mut runner).unwrap().current()).collect();
    for keyword in keywords.iter().flat_map(|list| list.split_whitespace()) {
        let starts_with_it = |line: &str| line.split(' ').next() == Some(keyword);
        let count = scripts.iter().filter(|script| script.lines().any(starts_with_it)).count();
        assert!(count >= 10, "only {count} schedules have a `{keyword}` line");
    }
}

#[test]
fn raft_schedules_have_every_kind_of_line() {
    assert_common(&[IN_EVERY_PROTOCOL, WITH_A_LEADER, IN_RAFT], faulty_run(150, &[]));
}

#[test]
fn paxos_schedules_have_every_kind_of_line() {
    assert_common(&[IN_EVERY_PROTOCOL], faulty_paxos_run(120, &["protocol paxos"]));
    let multi_paxos = faulty_paxos_run(120, &["protocol multi-paxos"]);
    assert_common(&[IN_EVERY_PROTOCOL, WITH_A_LEADER], multi_paxos);
}
