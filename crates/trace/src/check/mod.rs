//! The checks. Each says in its comment why its finding is proved.
//!
//! | file | job |
//! |---|---|
//! | `basis.rs` | Which lines can be trusted, and which orders they prove |
//! | `quorums.rs` | Who makes a majority |
//! | `findings.rs` | Collects the findings, and captions their steps |
//! | `elections.rs` | Votes, majorities, and one leader a term |
//! | `terms.rs` | Stale terms, and the term and vote across a crash |
//! | `holdings.rs` | What a server's log must hold at least: the election restriction, lost entries |
//! | `consistency.rs` | What it can hold at most: the consistency check |
//! | `commits.rs` | Whether a commit index is justified |
//! | `logs.rs` | The properties of Figure 3 that compare logs |
//! | `applies.rs` | The state machines |

mod applies;
mod basis;
mod commits;
mod consistency;
mod elections;
mod findings;
mod holdings;
mod logs;
mod quorums;
mod terms;

use crate::{Body, Format, Index, Need, Report, Rule, Test, Unchecked, Verdict};
use basis::Basis;
use findings::Findings;
use raft_core::Term;
use std::collections::BTreeSet;
use std::rc::Rc;

/// What reading has found amiss with a test.
#[derive(Clone, Debug, Default)]
pub struct Flaws {
    /// The first position before which a line is lost.
    pub first_gap: Option<usize>,
    /// The first call's id suggests that there were earlier ones.
    pub ids_start_late: bool,
    /// It is not certain at which indexes the entries belong.
    pub entries_misplaced: bool,
    /// An entry seems to change the members.
    pub members_change: bool,
}

/// The earlier tests of the same run. Their threads may still be sending.
#[derive(Default)]
pub struct Forerunners {
    exist: bool,
    leaders: BTreeSet<(Rc<str>, Term)>,
}

impl Forerunners {
    pub fn exist(&self) -> bool {
        self.exist
    }
}

/// Gives a test its verdict.
pub fn check(test: &mut Test, format: Format, flaws: &Flaws, forerunners: &mut Forerunners) {
    test.empty_index = empty_index(test);
    let basis = Basis::new(test, format, flaws, forerunners);
    let mut findings = Findings::default();
    elections::check(&basis, &mut findings);
    if !format.is_server_log() {
        terms::check(&basis, &mut findings);
        applies::check(&basis, &mut findings);
    }
    if !flaws.entries_misplaced {
        holdings::check(&basis, &mut findings);
        consistency::check(&basis, &mut findings);
        commits::check(&basis, &mut findings);
        logs::check(&basis, &mut findings);
    }
    let mut verdict = Verdict { findings: findings.finish(test), ..Verdict::default() };
    let lines = Lines::of(test, format);
    for &rule in Rule::ALL {
        match lines.lack_for(rule, &basis, flaws) {
            Some(needs) => verdict.unchecked.push(Unchecked { rule, needs }),
            None => verdict.checked.push(rule),
        }
    }
    test.verdict = verdict;
    forerunners.exist = true;
    for call in test.calls.iter().filter(|call| call.request.body.is_leaders()) {
        forerunners.leaders.insert((test.servers[call.from.slot()].clone(), call.request.term));
    }
}

/// Where an empty log ends, by the requests that name no previous entry. A heartbeat may have
/// zeros there whatever the log, so requests with entries are asked first.
fn empty_index(test: &Test) -> Index {
    let starts = |with_entries: bool| {
        test.calls.iter().filter_map(move |call| match &call.request.body {
            Body::Append(it) if it.prev.term == 0 && (it.count > 0) == with_entries => {
                Some(it.prev.index)
            }
            _ => None,
        })
    };
    starts(true).min().or_else(|| starts(false).min()).unwrap_or(0).clamp(-1, 1)
}

/// The kinds of line that a test has.
struct Lines {
    is_log: bool,
    requests: bool,
    replies: bool,
    entries_only_counted: bool,
    commits: bool,
    /// No RequestVote says where its sender's log ends, although there are some.
    hides_log_ends: bool,
    terms: bool,
    votes: bool,
    logs: bool,
    committed_entries: bool,
    applies: bool,
}

impl Lines {
    fn of(test: &Test, format: Format) -> Self {
        let is_log = format.is_server_log();
        let is_counted = |body: &Body| match body {
            Body::Append(it) => it.count > 0 && it.entries.iter().all(|entry| entry.term == 0),
            _ => false,
        };
        let states = || test.states().map(|(.., state)| state).filter(|_| !is_log);
        let bodies = || test.calls.iter().map(|call| &call.request.body);
        Self {
            commits: bodies().any(|it| it.commit().is_some())
                || states().any(|it| it.commit.is_some()),
            hides_log_ends: bodies().any(|it| *it == Body::Vote(None))
                && !bodies().any(|it| matches!(it, Body::Vote(Some(_)))),
            is_log,
            requests: !test.calls.is_empty(),
            replies: test.calls.iter().any(|call| call.reply.is_some()),
            entries_only_counted: test.calls.iter().any(|call| is_counted(&call.request.body)),
            terms: states().any(|it| it.term.is_some()),
            votes: states().any(|it| it.vote.is_some()),
            logs: states().any(|it| it.last_index.is_some()),
            committed_entries: states().any(|it| it.commit.is_some() && !it.tail.is_empty()),
            applies: test.reports().any(|(.., report)| matches!(report, Report::Apply { .. })),
        }
    }

    /// The first thing that a rule needs and the test lacks.
    fn lack_for(&self, rule: Rule, basis: &Basis, flaws: &Flaws) -> Option<Need> {
        let requests = (self.requests, Need::Messages);
        let replies = (self.replies, Need::Messages);
        let votes = (basis.has_replies(false), Need::Messages);
        let acks = (basis.has_replies(true), Need::Messages);
        let no_gap = (flaws.first_gap.is_none(), Need::EveryLine);
        let from_start = (basis.is_from_start, Need::EveryLine);
        let members = (basis.quorums.are_known, Need::Members);
        let places = (!flaws.entries_misplaced, Need::Entries);
        let entries = (!flaws.entries_misplaced && !self.entries_only_counted, Need::Entries);
        let commits = (self.commits, Need::Commits);
        let log_ends = (!self.hides_log_ends, Need::LogEnds);
        let logs = (self.logs, Need::States);
        let terms = (self.terms, Need::States);
        let needs: &[_] = match rule {
            Rule::ElectionSafety if self.is_log || self.terms => &[],
            Rule::OneVote if self.is_log => &[],
            Rule::ElectionSafety => &[requests],
            Rule::OneVote | Rule::StaleTermCheck | Rule::ReplyTerm => &[replies],
            Rule::ElectionMajority => &[votes, no_gap, from_start, members],
            Rule::ElectionRestriction => &[replies, log_ends, no_gap, places],
            Rule::ConsistencyCheck => &[replies, no_gap, from_start, entries],
            Rule::CommitRule => &[acks, commits, no_gap, from_start, members, places],
            Rule::LeaderAppendOnly | Rule::LogMatching => &[requests, entries],
            Rule::LeaderCompleteness => &[requests, commits, places],
            Rule::RisingTerm => &[terms],
            Rule::PersistTerm => &[terms, replies],
            Rule::PersistVote => &[(self.votes, Need::States), replies],
            Rule::TruncateOnConflict => &[logs, replies, places],
            Rule::PersistLog => &[logs, replies, no_gap, places],
            Rule::StateMachineSafety => &[(self.applies || self.committed_entries, Need::Applies)],
            Rule::ApplyOrder => &[(self.applies, Need::Applies)],
        };
        needs.iter().find(|(is_met, _)| !is_met).map(|(_, need)| *need)
    }
}
