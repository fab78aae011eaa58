//! Random states of the kind that an exam might show.

use raftlab_possible::Given;
use rand_xoshiro::Xoroshiro128PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// Logs that one leader in each term could have written if it needed no votes. So they obey Log
/// Matching, and only the search can tell whether they are possible.
pub fn random_state(seed: u64, size: usize, terms: u64, entries: usize) -> Vec<Given> {
    let mut random = Xoroshiro128PlusPlus::seed_from_u64(seed);
    let mut below = |bound: usize| random.next_u64() as usize % bound;
    let mut logs = vec![Vec::new(); size];
    for term in 1..=terms {
        let leader = below(size);
        for _ in 0..below(4).min(entries - logs[leader].len()) {
            logs[leader].push(term);
        }
        for _ in 0..below(2 * size) {
            let sent = logs[leader].len().saturating_sub(below(3));
            let sent = logs[leader][..sent].to_vec();
            let follower = &mut logs[below(size)];
            if !follower.starts_with(&sent) {
                *follower = sent;
            }
        }
    }
    let has_own_terms = below(3) == 0;
    let has_commits = below(2) == 0;
    let given = |log: &Vec<u64>| {
        let copies =
            |length: &usize| logs.iter().filter(|it| it.starts_with(&log[..*length])).count();
        let on_majority = (0..=log.len()).rfind(|length| copies(length) > size / 2).unwrap_or(0);
        let commit = if has_commits { on_majority.saturating_sub(below(3)) } else { 0 };
        let term = if has_own_terms { terms.saturating_sub(below(3) as u64) } else { terms };
        let term = term.max(log.last().copied().unwrap_or(0));
        Given { term, log: log.clone(), commit: commit as u64, ..Given::default() }
    };
    logs.iter().map(given).collect()
}
