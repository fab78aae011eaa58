//! The five safety properties of the paper's Figure 3, and what they must remember.

use super::{Bounds, Cluster, Raft, Visible};
use raft_core::Term;
use stateright::Property;

const MOST_ENTRIES: usize = 4;

/// It names no server, so renaming them leaves it alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub(super) struct History {
    pub proposed: u8,
    /// A bit for each term that has had a leader.
    led: u16,
    committed: [Option<Commit>; MOST_ENTRIES],
    second_leader: bool,
    leader_truncated: bool,
    applied_other: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
struct Commit {
    entry_term: u8,
    /// The earliest in which any server held it committed.
    term: u8,
}

impl History {
    /// One server has taken a step.
    pub fn note(&mut self, before: &Visible, after: &Visible) {
        if after.leads && before.leads && before.term == after.term {
            self.leader_truncated |= !after.log.starts_with(&before.log);
        } else if after.leads {
            self.second_leader |= self.led & 1 << after.term != 0;
            self.led |= 1 << after.term;
        }
        for (first, &entry_term) in
            self.committed.iter_mut().zip(&after.log).take(after.commit as usize)
        {
            let commit = Commit { entry_term: entry_term as u8, term: after.term as u8 };
            let first = first.get_or_insert(commit);
            self.applied_other |= first.entry_term != commit.entry_term;
            first.term = first.term.min(commit.term);
        }
    }

    fn commits(&self) -> impl Iterator<Item = &Commit> {
        self.committed.iter().flatten()
    }
}

fn logs_match(raft: &Raft, cluster: &Cluster) -> bool {
    let [a, b, c] = raft.servers(cluster);
    // Once two logs differ, they never agree again.
    [(a, b), (b, c), (c, a)].iter().all(|(one, other)| {
        one.log.iter().zip(&other.log).skip_while(|(x, y)| x == y).all(|(x, y)| x != y)
    })
}

fn leaders_are_complete(raft: &Raft, cluster: &Cluster) -> bool {
    raft.servers(cluster).iter().filter(|it| it.leads).all(|leader| {
        cluster.history.commits().enumerate().all(|(at, commit)| {
            leader.term <= Term::from(commit.term)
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
        Property::always("state-machine-safety", |_, it: &Cluster| !it.history.applied_other),
        Property::sometimes("a leader in every term", |raft: &Raft, it: &Cluster| {
            u64::from(it.history.led.count_ones()) == raft.bounds.terms
        }),
        Property::sometimes("every entry committed everywhere", |raft: &Raft, it| {
            raft.servers(it).iter().all(|server| server.commit == raft.bounds.entries)
        }),
    ]
}
