//! Can these logs arise? A search for the leaders that could have written them.
//!
//! ```
//! use raftlab_possible::{Answer, Given, decide};
//!
//! let in_term_3 = |log: &[u64]| Given { term: 3, log: log.to_vec(), ..Given::default() };
//! let ahead = in_term_3(&[1, 1, 1]);
//! let behind = in_term_3(&[1, 1]);
//! let writer = in_term_3(&[1, 1, 3]);
//! assert_eq!(decide(&[ahead.clone(), behind, writer.clone()]), Answer::Yes);
//! // Here nobody could have voted for the third server in term 3.
//! assert!(matches!(decide(&[ahead.clone(), ahead, writer]), Answer::No(_)));
//! ```
//!
//! A server ignores messages from terms before its own, so any run can be reordered until it goes
//! term by term. In each term a leader wins a majority, appends entries, and gives any follower any
//! prefix of its log and of its commit index. A restart makes a server forget its commit index.
//!
//! The search goes through the terms backwards, and keeps what each server needs to have by then.
//! Whatever a leader can supply need not be there earlier, which leaves its followers free to vote
//! for anyone. So only the leaders are chosen, and never the voters or the messages.
//!
//! | module | its job |
//! |---|---|
//! | `tree` | All logs as one tree of entries. |
//! | `snapshots` | The entries that snapshots may hide. |
//! | `goal` | The state to be reached, and its terms. |
//! | `needs` | One step back, over one leader's term. |
//! | `search` | The choice of leaders. It overlooks no run, but may propose one that fails. |
//! | `history` | Plays a proposed run forwards. Only one that passes makes the answer yes. |
//! | `obstacle` | Why the answer is no. |

#![warn(missing_docs)]

mod goal;
mod history;
mod needs;
mod obstacle;
mod search;
mod snapshots;
mod tree;

pub use history::{History, Reign};
pub use obstacle::Obstacle;

use goal::Goal;
use raft_core::{Index, LogEnd, Term};
use search::{Budget, Outcome, Scope, Search};
use snapshots::Completions;

/// One server of the state in question.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Given {
    /// Its current term. It has taken no part in any later one.
    pub term: Term,
    /// The last entry that its snapshot covers.
    pub snapshot: LogEnd,
    /// The terms of the entries after that.
    pub log: Vec<Term>,
    /// Its commit index.
    pub commit: Index,
    /// It has won its term, and still leads.
    pub leads: bool,
}

/// Whether a run of Raft can leave a state behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The search has found such a run.
    Yes,
    /// There is none.
    No(Obstacle),
    /// The search could not tell within its budget.
    Unknown,
}

/// Decides whether a run from empty logs can end with these servers, which are S1, S2 and so on.
/// The budget is counted in steps, so the answer is the same on every computer.
pub fn decide(servers: &[Given]) -> Answer {
    let Some(completions) = Completions::of(servers) else { return Answer::Unknown };
    let mut budget = Budget::default();
    let mut obstacle = None;
    let mut is_in_doubt = false;
    for logs in completions {
        let answer = match Goal::new(servers, &logs) {
            Ok(goal) => decide_goal(&goal, &mut budget),
            Err(obstacle) => Answer::No(obstacle),
        };
        match answer {
            Answer::Yes => return Answer::Yes,
            Answer::No(this) if obstacle.is_none_or(|other| other == this) => obstacle = Some(this),
            Answer::No(_) => obstacle = Some(Obstacle::Snapshots),
            Answer::Unknown => is_in_doubt = true,
        }
        if !budget.spend_on_logs(&logs) {
            return Answer::Unknown;
        }
    }
    if is_in_doubt { Answer::Unknown } else { Answer::No(obstacle.unwrap_or(Obstacle::Snapshots)) }
}

fn decide_goal(goal: &Goal, budget: &mut Budget) -> Answer {
    let mut search = |goal: &Goal, scope| Search::new(goal, scope, 1, budget).run();
    if let Some(obstacle) = obstacle::plain_to_see(goal) {
        return Answer::No(obstacle);
    }
    if let Outcome::Found(_) = search(goal, Scope::Plain) {
        return Answer::Yes;
    }
    // The logs alone are quicker to refute, and make the better explanation.
    match search(&goal.without_commits(), Scope::Any) {
        Outcome::Refuted { term } => return Answer::No(obstacle::lost_election(goal, term)),
        Outcome::Found(_) if !goal.has_commits() => return Answer::Yes,
        Outcome::Undecided if !goal.has_commits() => return Answer::Unknown,
        _ => {}
    }
    if let Some(obstacle) = obstacle::never_committed(goal) {
        return Answer::No(obstacle);
    }
    match search(goal, Scope::Any) {
        Outcome::Found(_) => Answer::Yes,
        Outcome::Refuted { .. } => Answer::No(Obstacle::CommitIndexes),
        Outcome::Undecided => Answer::Unknown,
    }
}

/// Some runs that end with these servers, those that are easiest to follow first. There are none
/// unless [`decide`] says yes.
pub fn histories(servers: &[Given]) -> Vec<History> {
    const WANTED_OF_EACH_SCOPE: usize = 4;
    let mut budget = Budget::default();
    let mut found = Vec::new();
    for logs in Completions::of(servers).into_iter().flatten() {
        if let Ok(goal) = Goal::new(servers, &logs) {
            for scope in [Scope::Prompt, Scope::Plain, Scope::Any] {
                // A scope that uses up its steps must leave the next one some.
                let mut share = budget.clone();
                let search = Search::new(&goal, scope, WANTED_OF_EACH_SCOPE, &mut share);
                if let Outcome::Found(plans) = search.run() {
                    found.extend(plans.iter().flat_map(|plan| history::tellings(&goal, plan)));
                } else if scope == Scope::Any {
                    budget = share;
                }
                if scope == Scope::Plain && !found.is_empty() {
                    break;
                }
            }
        }
        if !found.is_empty() || !budget.spend_on_logs(&logs) {
            break;
        }
    }
    found
}
