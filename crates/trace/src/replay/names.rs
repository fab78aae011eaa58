//! Shortens the servers' names, so that they fit on the stage and can still be told apart.

use std::collections::BTreeSet;
use std::rc::Rc;

/// A name of up to this many characters is shown whole.
const LONGEST_WHOLE: usize = 7;
/// Of a longer one, so many are kept.
const KEPT: std::ops::RangeInclusive<usize> = 5..=10;
/// Names that differ only after this many characters are numbered.
const LATEST_START: usize = 200;

/// Keeps the shortest and earliest part in which all names differ. That is the start of an id, the
/// port of an address, or the number in a host's name.
pub(super) fn short_names(names: &[Rc<str>]) -> Vec<String> {
    let letters: Vec<Vec<char>> = names.iter().map(|name| name.chars().collect()).collect();
    let part = |name: &[char], start: usize, kept: usize| {
        if name.len() <= LONGEST_WHOLE {
            return name.iter().collect();
        }
        let end = name.len().min(start + kept);
        let start = end.saturating_sub(kept);
        let ellipsis = |is_cut: bool| is_cut.then_some(&'…');
        let kept = ellipsis(start > 0).into_iter().chain(&name[start..end]);
        kept.chain(ellipsis(end < name.len())).collect::<String>()
    };
    let windows = KEPT.flat_map(|kept| (0..LATEST_START).map(move |start| (start, kept)));
    windows
        .map(|(start, kept)| Vec::from_iter(letters.iter().map(|name| part(name, start, kept))))
        .find(|short| BTreeSet::from_iter(short).len() == names.len())
        .unwrap_or_else(|| (1..=names.len()).map(|number| format!("#{number}")).collect())
}

#[test]
fn long_names_keep_the_part_that_tells_them_apart() {
    let short = |names: &[&str]| short_names(&Vec::from_iter(names.iter().map(|&it| it.into())));
    assert_eq!(short(&["0", "node-12"]), ["0", "node-12"]);
    assert_eq!(short(&["8ddab73534be950c", "628170c800dbcee"]), ["8ddab…", "62817…"]);
    assert_eq!(short(&["127.0.0.1:7001", "127.0.0.1:7002"]), ["…:7001", "…:7002"]);
    assert_eq!(short(&["raft-db-1.local:80", "raft-db-2.local:80"]), ["…-db-1…", "…-db-2…"]);
    let far_apart = ["a.example.org/x:1", "a.example.org/x:2", "b.example.org/x:1"];
    assert_eq!(short(&far_apart), ["#1", "#2", "#3"]);
}
