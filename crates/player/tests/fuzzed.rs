//! The fuzzers' checks, on every lesson and on each one cut off at every few bytes.

#[path = "../../../fuzz/src/lib.rs"]
mod checks;

use raftlab_player::LESSONS;

#[test]
fn lessons_whole_or_cut_off_pass_the_fuzzers_checks() {
    for (_, script) in LESSONS {
        let bytes = script.as_bytes();
        (0..bytes.len()).step_by(37).for_each(|end| checks::script(&bytes[..end]));
        checks::inject(bytes);
        checks::link(format!("{script}@at 0 0 0\n@step 1").as_bytes());
    }
}
