//! The extensions that a hunt has only if its plan asks for them.

use raftlab_hunt::{Hunt, Plan};
use raftlab_script::{Property, Rule};

#[test]
fn the_sound_ones_break_nothing_and_let_a_healed_cluster_converge() {
    let enable = vec![Rule::StopAndWait, Rule::RejectDuplicates, Rule::AbortCatchUp];
    let finding = Hunt::new(Plan { enable, runs: 1500, ..Plan::default() }).finish(|_| {});
    assert_eq!(finding.map(|it| it.to_string()), None);
}

#[test]
fn a_lease_gives_a_stale_read_once_a_timeout_is_cut_short() {
    let finding =
        Hunt::new(Plan { enable: vec![Rule::LeaseRead], ..Plan::default() }).finish(|_| {});
    assert_eq!(finding.unwrap().property, Some(Property::Linearizability));
}
