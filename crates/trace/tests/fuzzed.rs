//! The fuzzer's checks, on each of its seeds: whole, cut off, and with extreme numbers.

#[path = "../../../fuzz/src/traces.rs"]
mod checks;

use std::fs;

#[test]
fn seeds_pass_the_fuzzers_checks() {
    let folders = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/seeds")).unwrap();
    for file in folders.flat_map(|folder| fs::read_dir(folder.unwrap().path()).unwrap()) {
        let path = file.unwrap().path();
        let seed = fs::read_to_string(&path).unwrap();
        assert!(checks::trace(seed.as_bytes()), "{path:?} is refused");
        for end in (0..seed.len()).step_by(53) {
            checks::trace(&seed.as_bytes()[..end]);
        }
        for extreme in
            ["-1", "0", "4611686018427387903", "-4611686018427387903", "18446744073709551615"]
        {
            for (at, digit) in seed.match_indices(['1', '2']).step_by(3) {
                checks::trace(
                    [&seed[..at], extreme, &seed[at + digit.len()..]].concat().as_bytes(),
                );
            }
        }
    }
}
