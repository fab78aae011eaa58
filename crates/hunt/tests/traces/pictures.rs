//! The state that a replay infers from a trace, against the simulator's own.

use crate::schedules::{add_killed_instances, check, lines_of, run};
use raftlab_hunt::Plan;
use raftlab_run::{Frame, Role, Run};
use raftlab_script::Side;
use raftlab_trace::{Detail, Replay};
use rand_xoshiro::Xoroshiro128PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;
use std::rc::Rc;

/// Returns how many of the true entries the picture has with their terms, and how many there are.
fn compare(drawn: &Frame, truth: &Frame, detail: Detail, case: &str) -> (u64, u64) {
    let (mut known, mut all) = (0, 0);
    for server in &drawn.servers {
        let name = drawn.name_of(server.id);
        let real = truth.servers.iter().find(|it| it.id.to_string() == name).unwrap();
        let case = format!("{case}, {name}");
        assert_eq!(server.is_up(), real.is_up(), "{case}");
        assert!(server.epoch() <= real.epoch(), "{case}");
        assert!(server.commit_index <= real.commit_index, "{case}");
        if server.epoch() == real.epoch() {
            let vote = server.voted_for().map(|id| drawn.name_of(id));
            assert!(vote.is_none() || vote == real.voted_for().map(|id| id.to_string()), "{case}");
            // No message shows that a leader has given up for want of a quorum.
            let has_stood = real.voted_for() == Some(real.id);
            let may_lead = real.is_leader() || has_stood && matches!(detail, Detail::Messages);
            assert!(server.role != Role::Leader || may_lead, "{case}");
        }
        for index in real.snapshot_index() + 1..=server.last_index() {
            let term = server.term_at(index).filter(|term| *term > 0);
            assert!(index <= real.last_index(), "{case}, entry {index}");
            assert!(term.is_none() || term == real.term_at(index), "{case}, entry {index}");
            known += u64::from(term.is_some());
        }
        all += real.last_index() - real.snapshot_index();
    }
    (known, all)
}

#[test]
fn a_picture_may_lag_behind_the_truth_but_never_contradicts_it() {
    for detail in [Detail::Messages, Detail::Everything] {
        let (mut known, mut all) = (0, 0);
        for number in 0..150 {
            let mut dice = Xoroshiro128PlusPlus::seed_from_u64(number);
            let schedule = Plan::default().schedule(number);
            let sim = run(&schedule[..schedule.len() - number as usize % (schedule.len() / 2)]);
            let (trace, _) = check(&add_killed_instances(lines_of(&sim, detail), &mut dice));
            let last_test = trace.tests.len() - 1;
            let mut replay = Replay::new(Rc::new(trace), last_test).unwrap();
            replay.seek(u64::MAX);
            let counts = compare(
                &replay.frame(Side::Left),
                &sim.frame(Side::Left),
                detail,
                &format!("{number}"),
            );
            known += counts.0;
            all += counts.1;
        }
        println!("{known} of {all} entries are drawn");
        assert!(all > 500 && known * 10 > all * 9, "{known} of {all}");
    }
}
