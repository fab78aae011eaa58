//! Shortens the servers' names, so that they fit on the stage and can still be told apart.

use std::collections::BTreeSet;
use std::rc::Rc;

/// A name of up to this many characters is shown whole.
const LONGEST_WHOLE: usize = 7;
/// At least this much is kept of a longer one.
const SHORTEST_PART: usize = 5;

/// Ids differ at their starts, and addresses at their ends. So the end that needs the fewest
/// characters is kept.
pub(super) fn short_names(names: &[Rc<str>]) -> Vec<String> {
    let letters: Vec<Vec<char>> = names.iter().map(|name| name.chars().collect()).collect();
    let shortened = |kept: usize, keeps_start: bool| {
        let shorten = |name: &Vec<char>| match name.len() {
            length if length <= LONGEST_WHOLE.max(kept + 1) => name.iter().collect(),
            _ if keeps_start => name[..kept].iter().chain(&['…']).collect(),
            length => ['…'].iter().chain(&name[length - kept..]).collect(),
        };
        letters.iter().map(shorten).collect::<Vec<String>>()
    };
    let lengths = (0..usize::BITS).map(|doublings| SHORTEST_PART.saturating_mul(1 << doublings));
    lengths
        .flat_map(|kept| [shortened(kept, true), shortened(kept, false)])
        .find(|short| BTreeSet::from_iter(short).len() == names.len())
        .unwrap_or_else(|| names.iter().map(|name| name.to_string()).collect())
}

#[test]
fn long_names_keep_the_end_that_tells_them_apart() {
    let short = |names: &[&str]| short_names(&Vec::from_iter(names.iter().map(|&it| it.into())));
    assert_eq!(short(&["0", "node-12"]), ["0", "node-12"]);
    assert_eq!(short(&["8ddab73534be950c", "628170c800dbcee"]), ["8ddab…", "62817…"]);
    assert_eq!(short(&["127.0.0.1:7001", "127.0.0.1:7002"]), ["…:7001", "…:7002"]);
    assert_eq!(short(&["127.0.0.1:7000", "127.0.0.2:7000"]), ["127.0.0.1:…", "127.0.0.2:…"]);
}
