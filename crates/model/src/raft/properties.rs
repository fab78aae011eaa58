//! The five safety properties of the paper's Figure 3, and what they must remember.

use super::{Bounds, Cluster, Raft, Visible};
use raft_core::Term;
use stateright::Property;

/// A fixed size keeps [`History`] cheap to copy.
const MOST_ENTRIES: usize = 4;

/// What the properties must remember of a run. It names no server, so it stays the same when the
/// servers are renamed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub(super) struct History {
    /// How many commands have been proposed.
    pub proposed: u8,
    /// A bit for each term that has had a leader.
    terms_led: u16,
    /// For each index, the first entry that any server held to be committed there.
    committed: [Option<Commit>; MOST_ENTRIES],
    /// Whether some term has had two leaders.
    second_leader: bool,
    /// Whether a leader has changed or removed one of its own entries.
    leader_truncated: bool,
    /// Whether two different entries have been committed at one index.
    conflicting_commit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
struct Commit {
    entry_term: u8,
    /// The earliest term in which any server held the entry to be committed.
    committed_in: u8,
}

impl History {
    /// Records that a server has gone from one state to another.
    pub fn record(&mut self, before: &Visible, after: &Visible) {
        if after.leads && before.leads && before.term == after.term {
            self.leader_truncated |= !after.log.starts_with(&before.log);
        } else if after.leads {
            self.second_leader |= self.terms_led & (1 << after.term) != 0;
            self.terms_led |= 1 << after.term;
        }
        for (first, &entry_term) in
            self.committed.iter_mut().zip(&after.log).take(after.commit as usize)
        {
            let commit = Commit { entry_term: entry_term as u8, committed_in: after.term as u8 };
            let first = first.get_or_insert(commit);
            self.conflicting_commit |= first.entry_term != commit.entry_term;
            first.committed_in = first.committed_in.min(commit.committed_in);
        }
    }

    fn commits(&self) -> impl Iterator<Item = &Commit> {
        self.committed.iter().flatten()
    }
}

fn logs_match(raft: &Raft, cluster: &Cluster) -> bool {
    let [a, b, c] = raft.servers(cluster);
    // Log Matching means that after the first index at which two logs differ, they never agree.
    [(a, b), (b, c), (c, a)].iter().all(|(one, other)| {
        one.log.iter().zip(&other.log).skip_while(|(x, y)| x == y).all(|(x, y)| x != y)
    })
}

fn leaders_are_complete(raft: &Raft, cluster: &Cluster) -> bool {
    raft.servers(cluster).iter().filter(|it| it.leads).all(|leader| {
        cluster.history.commits().enumerate().all(|(at, commit)| {
            leader.term <= Term::from(commit.committed_in)
                || leader.log.get(at) == Some(&commit.entry_term.into())
        })
    })
}

pub(super) fn all(bounds: Bounds) -> Vec<Property<Raft>> {
    assert!(bounds.entries <= MOST_ENTRIES as u64 && bounds.terms < u16::BITS.into());
    vec![
        Property::always("election-safety", |_, it: &Cluster| !it.history.second_leader),
        Property::always("leader-append-only", |_, it: &Cluster| !it.history.leader_truncated),
        Property::always("log-matching", logs_match),
        Property::always("leader-completeness", leaders_are_complete),
        Property::always("state-machine-safety", |_, it: &Cluster| !it.history.conflicting_commit),
        Property::sometimes("a leader in every term", |raft: &Raft, it: &Cluster| {
            u64::from(it.history.terms_led.count_ones()) == raft.bounds.terms
        }),
        Property::sometimes("every entry committed everywhere", |raft: &Raft, it| {
            raft.servers(it).iter().all(|server| server.commit == raft.bounds.entries)
        }),
    ]
}
