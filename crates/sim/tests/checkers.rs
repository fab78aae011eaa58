//! Each checker is handed a bad history and fires, and stays quiet on its nearest good one.

use raftlab_script::Property::{self, *};
use raftlab_sim::checker::Checker;

fn judge(history: impl FnOnce(&mut Checker<char>)) -> Vec<Property> {
    let mut checker = Checker::new(3);
    history(&mut checker);
    checker.violations().iter().map(|violation| violation.property).collect()
}

#[test]
fn election_safety_remembers_leaders_that_are_gone() {
    let second_leader_in = |term| {
        judge(|it| {
            it.leads(0, Some(1));
            it.leads(0, None);
            it.leads(1, Some(term));
        })
    };
    assert_eq!(second_leader_in(1), [ElectionSafety]);
    assert_eq!(second_leader_in(2), []);
}

#[test]
fn leader_append_only() {
    let truncating_as = |role| {
        judge(|it| {
            it.leads(0, Some(1));
            it.appended(0, (1, 'a'));
            it.leads(0, role);
            it.truncated(0, 1);
        })
    };
    assert_eq!(truncating_as(Some(1)), [LeaderAppendOnly]);
    assert_eq!(truncating_as(None), []);
}

#[test]
fn log_matching() {
    let beside = |log: [(u64, char); 2]| {
        judge(|it| {
            it.appended(0, (1, 'a'));
            it.appended(0, (3, 'b'));
            log.into_iter().for_each(|entry| it.appended(1, entry));
        })
    };
    assert_eq!(beside([(1, 'a'), (3, 'x')]), [LogMatching]);
    assert_eq!(beside([(2, 'a'), (3, 'b')]), [LogMatching]);
    assert_eq!(beside([(2, 'x'), (2, 'y')]), []);
    assert_eq!(beside([(1, 'a'), (3, 'b')]), []);
}

#[test]
fn leader_completeness_whichever_comes_first() {
    let commit = |it: &mut Checker<char>| {
        it.appended(0, (2, 'a'));
        it.applied(0, 2, 1, (2, 'a'));
    };
    for (term, expected) in [(3, &[LeaderCompleteness][..]), (1, &[])] {
        let elect = |it: &mut Checker<char>| it.leads(1, Some(term));
        assert_eq!(judge(|it| (commit(it), elect(it)).1), expected);
        assert_eq!(judge(|it| (elect(it), commit(it)).1), expected);
    }
}

#[test]
fn state_machine_safety() {
    let applying = |index, entry| {
        judge(|it| {
            it.applied(0, 1, 1, (1, 'a'));
            it.applied(1, 1, index, entry);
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
