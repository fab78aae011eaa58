//! Can these logs arise? They are written by leaders that need no votes, so they obey Log Matching,
//! and the answer turns on who could have been elected.

use crate::author::Author;
use crate::dice::Dice;
use raft_core::Term;
use raftlab_possible::{Answer, Given, decide};

/// Longer logs would not fit on the stage.
const MAX_ENTRIES: usize = 7;

pub fn question(seed: u32) -> String {
    let mut author = Author::new(seed);
    let size = author.dice.one(&[3, 5, 5]);
    // Most logs that are made this way can arise, so the answer is drawn first.
    let is_to_be_possible = author.dice.below(2) == 0;
    let logs = loop {
        let logs = write_logs(&mut author.dice, size);
        if has_a_fork(&logs) && can_arise(&logs) == is_to_be_possible {
            break logs;
        }
    };
    author.play(&format!("servers {size}"));
    let line = |(number, log): (u8, &Vec<Term>)| {
        let terms: Vec<_> = log.iter().map(Term::to_string).collect();
        format!("state S{number} log {}\n", terms.join(" "))
    };
    author.play(&(1..).zip(&logs).map(line).collect::<String>());
    let expected = if is_to_be_possible { "expect possible" } else { "expect not possible" };
    author.ask("whether possible", "practice-leaders", expected)
}

/// Every term leaves an entry behind, so that the answer does not turn on a leader without a trace.
fn write_logs(dice: &mut Dice, size: usize) -> Vec<Vec<Term>> {
    let mut logs = vec![vec![1]; size];
    for term in 1..=2 + dice.below(3) as Term {
        let leader = dice.below(size);
        let length = (logs[leader].len() + 1 + dice.below(2)).min(MAX_ENTRIES);
        logs[leader].resize(length, term);
        for _ in 0..dice.below(size + 1) {
            let sent = logs[leader][..length - dice.below(2)].to_vec();
            let follower = &mut logs[dice.below(size)];
            if !follower.starts_with(&sent) {
                *follower = sent;
            }
        }
    }
    let last = logs.iter().flatten().copied().max().unwrap_or(0);
    let is_complete = (1..last).all(|term| logs.iter().any(|log| log.contains(&term)));
    if is_complete { logs } else { write_logs(dice, size) }
}

/// Logs that are all prefixes of one another would make too easy a question.
fn has_a_fork(logs: &[Vec<Term>]) -> bool {
    logs.iter().any(|one| logs.iter().any(|other| one.iter().zip(other).any(|(a, b)| a != b)))
}

fn can_arise(logs: &[Vec<Term>]) -> bool {
    let term = logs.iter().flatten().copied().max().unwrap_or(0);
    let given = |log: &Vec<Term>| Given { term, log: log.clone(), ..Given::default() };
    decide(&logs.iter().map(given).collect::<Vec<_>>()) == Answer::Yes
}
