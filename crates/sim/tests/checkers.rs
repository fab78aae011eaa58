//! Each checker is handed a bad history and fires, and stays quiet on its nearest good one.

use raft_core::ServerId;
use raftlab_script::Property::{self, *};
use raftlab_sim::checkers::Invariants;

const S1: ServerId = ServerId(1);
const S2: ServerId = ServerId(2);

fn judge(history: impl FnOnce(&mut Invariants<char>)) -> Vec<Property> {
    let mut checker = Invariants::new(3);
    history(&mut checker);
    checker.evidence().iter().map(|evidence| evidence.property()).collect()
}

#[test]
fn election_safety_remembers_leaders_that_are_gone() {
    let second_leader_in = |term| {
        judge(|checker| {
            checker.leads(S1, Some(1));
            checker.leads(S1, None);
            checker.leads(S2, Some(term));
        })
    };
    assert_eq!(second_leader_in(1), [ElectionSafety]);
    assert_eq!(second_leader_in(2), []);
}

#[test]
fn leader_append_only() {
    let truncating_as = |role| {
        judge(|checker| {
            checker.leads(S1, Some(1));
            checker.appended(S1, 1, 'a');
            checker.leads(S1, role);
            checker.truncated(S1, 1);
        })
    };
    assert_eq!(truncating_as(Some(1)), [LeaderAppendOnly]);
    assert_eq!(truncating_as(None), []);
}

#[test]
fn log_matching() {
    let beside = |log: [(u64, char); 2]| {
        judge(|checker| {
            checker.appended(S1, 1, 'a');
            checker.appended(S1, 3, 'b');
            for (term, command) in log {
                checker.appended(S2, term, command);
            }
        })
    };
    assert_eq!(beside([(1, 'a'), (3, 'x')]), [LogMatching]);
    assert_eq!(beside([(2, 'a'), (3, 'b')]), [LogMatching]);
    assert_eq!(beside([(2, 'x'), (2, 'y')]), []);
    assert_eq!(beside([(1, 'a'), (3, 'b')]), []);
}

#[test]
fn leader_completeness_whichever_comes_first() {
    let commit = |checker: &mut Invariants<char>| {
        checker.appended(S1, 2, 'a');
        checker.applied(S1, 2, 1, 2, 'a');
    };
    for (term, expected) in [(3, &[LeaderCompleteness][..]), (1, &[])] {
        let elect = |checker: &mut Invariants<char>| checker.leads(S2, Some(term));
        let commit_first = judge(|checker| {
            commit(checker);
            elect(checker);
        });
        let elect_first = judge(|checker| {
            elect(checker);
            commit(checker);
        });
        assert_eq!(commit_first, expected);
        assert_eq!(elect_first, expected);
    }
}

#[test]
fn state_machine_safety() {
    let applying = |index, (term, command)| {
        judge(|checker| {
            checker.applied(S1, 1, 1, 1, 'a');
            checker.applied(S2, 1, index, term, command);
        })
    };
    assert_eq!(applying(1, (1, 'b')), [StateMachineSafety]);
    assert_eq!(applying(3, (1, 'b')), [StateMachineSafety]);
    assert_eq!(applying(1, (1, 'a')), []);
}

/// Through the whole simulator: Figure 8's entry 2, wrongly declared committed, is then lost.
#[test]
fn a_violation_is_recorded_and_the_run_goes_on() {
    let script = "state S1 log 1 2 commit 2\nstate S2 log 1 2\nstate S3 log 1 2\nstate S5 log 1 3
        timeout S5\nsettle\nexpect violation leader-completeness\nexpect not safe
        propose S5 set x 1\nrun 1s\nexpect violation state-machine-safety";
    assert_eq!(raftlab_sim::Sim::load(script).err(), None);
}
