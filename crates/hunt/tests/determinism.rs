//! The result depends on the plan alone.

use raftlab_hunt::{Hunt, Plan, Status};
use raftlab_script::Rule;
use std::num::NonZero;

#[test]
fn slices_and_threads_make_no_difference() {
    let plan = |seed| Plan { disable: vec![Rule::ElectionRestriction], seed, ..Plan::default() };
    let on =
        |threads, seed| Hunt::new(plan(seed)).finish_on(NonZero::new(threads).unwrap(), |_| {});
    let mut hunt = Hunt::new(plan(3));
    let sliced = loop {
        if let Status::Found(finding) = hunt.work(7) {
            break Some(finding);
        }
    };
    assert_eq!((&on(1, 3), &on(5, 3)), (&sliced, &sliced));
    assert_ne!(on(1, 4), sliced);
}
