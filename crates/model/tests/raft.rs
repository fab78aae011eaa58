//! The model check at small bounds. `docs/checking.md` has the command for larger ones.

use raft_core::Safeguard;
use raftlab_model::check;
use raftlab_model::raft::{Bounds, Raft};

#[test]
fn two_terms_and_one_entry_are_safe() {
    let outcome = check(&Raft::new(Bounds::new(2, 1)), 2);
    assert_eq!(outcome.counterexample.map(|(property, _)| property), None);
    assert_eq!(outcome.unreached, [""; 0]);
    assert!(outcome.states > 1000, "{}", outcome.states);
}

#[test]
fn the_same_model_breaks_without_each_of_four_rules() {
    for (rule, property) in [
        (Safeguard::OneVote, "election-safety"),
        (Safeguard::PersistVote, "election-safety"),
        (Safeguard::PersistLog, "leader-completeness"),
        (Safeguard::ElectionRestriction, "leader-completeness"),
    ] {
        let outcome = check(&Raft::new(Bounds { disabled: Some(rule), ..Bounds::new(2, 1) }), 1);
        assert_eq!(
            outcome.counterexample.map(|(property, _)| property),
            Some(property),
            "{rule:?}"
        );
    }
}
