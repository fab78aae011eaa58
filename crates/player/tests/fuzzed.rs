//! The fuzzers' checks, on every lesson and on each one cut off at every few bytes.

#[path = "../../../fuzz/src/lib.rs"]
mod checks;

use raftlab_player::{LESSONS, Player};

#[test]
fn lessons_whole_or_cut_off_pass_the_fuzzers_checks() {
    for (_, script) in LESSONS {
        let bytes = script.as_bytes();
        (0..bytes.len()).step_by(37).for_each(|end| checks::script(&bytes[..end]));
        checks::inject(bytes);
        // The check passes any link that is refused, so this one must be known to open.
        let link = format!("{script}@at 0 0 0\n@step 1");
        Player::new(Default::default()).restore(&link).unwrap();
        checks::link(link.as_bytes());
    }
}
