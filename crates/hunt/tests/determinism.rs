//! The result depends on the plan alone.

use raftlab_hunt::{Finding, Hunt, Plan, Status};
use raftlab_script::Rule;
use std::num::NonZero;

fn plan(seed: u64) -> Plan {
    Plan { disable: vec![Rule::ElectionRestriction], seed, ..Plan::default() }
}

/// Hunts a few scripts at a time, as the page does.
fn in_slices(plan: Plan) -> Option<Finding> {
    const MOST_SLICES: u32 = 20_000;
    let mut hunt = Hunt::new(plan);
    for _ in 0..MOST_SLICES {
        match hunt.work(7) {
            Status::Working(_) => {}
            Status::Found(finding) => return Some(finding),
            Status::Exhausted => return None,
        }
    }
    panic!("the hunt does not end");
}

fn on_threads(threads: usize, plan: Plan) -> Option<Finding> {
    Hunt::new(plan).finish_on(NonZero::new(threads).unwrap(), |_| {})
}

#[test]
fn slices_and_threads_make_no_difference() {
    let finding = in_slices(plan(3)).expect("the missing rule is noticed");
    assert_eq!(on_threads(1, plan(3)).as_ref(), Some(&finding));
    assert_eq!(on_threads(5, plan(3)).as_ref(), Some(&finding));
}

#[test]
fn the_seed_makes_a_difference() {
    assert_ne!(in_slices(plan(3)).unwrap(), in_slices(plan(4)).unwrap());
}

#[test]
fn a_hunt_that_finds_nothing_ends() {
    let sound = Plan { runs: 20, ..Plan::default() };
    assert_eq!(in_slices(sound.clone()), None);
    assert_eq!(on_threads(5, sound), None);
}
