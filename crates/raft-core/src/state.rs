//! Figure 2, "State".

use crate::extensions::{Awaited, CatchUp, Lease, Reads};
use crate::{Configuration, Content, Entry, Index, Log, ServerId, ServerSet, Snapshot, Term, Time};

/// Persistent state on all servers: all that survives a crash.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Persistent<C, S = ()> {
    /// The latest term that the server has seen.
    pub current_term: Term,
    /// The candidate that has its vote in that term.
    pub voted_for: Option<ServerId>,
    /// The entries after the snapshot.
    pub log: Log<C>,
    /// Stands for the entries before the log's first.
    pub snapshot: Option<Snapshot<S>>,
    /// The one in force where the log starts, then each that the log holds, with their indexes.
    pub(crate) configurations: Vec<(Index, Configuration)>,
}

/// A change to [`Persistent`] state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Write<C, S = ()> {
    /// Sets `currentTerm` and `votedFor` together.
    TermAndVote(Term, Option<ServerId>),
    /// Adds an entry at the end of the log.
    Append(Entry<C>),
    /// Removes the entry at this index and all that follow it.
    Truncate(Index),
    /// Replaces the entries up to the snapshot's last.
    Snapshot(Snapshot<S>),
}

impl<C: Clone, S> Persistent<C, S> {
    /// An empty disk, with the configuration that the cluster was founded with. A server that joins
    /// later needs that too, though it is not in it: its snapshots may come to stand for that time.
    pub fn new(configuration: Configuration) -> Self {
        let configurations = vec![(0, configuration)];
        Self {
            current_term: 0,
            voted_for: None,
            log: Log::default(),
            snapshot: None,
            configurations,
        }
    }

    /// Carries out one write. A host can keep its disk by applying each [`crate::Output::Persist`].
    pub fn apply(&mut self, write: Write<C, S>) {
        match write {
            Write::TermAndVote(term, vote) => (self.current_term, self.voted_for) = (term, vote),
            Write::Append(entry) => {
                if let Content::Configuration(configuration) = entry.content {
                    self.configurations.push((self.log.last_index() + 1, configuration));
                }
                self.log.push(entry);
            }
            Write::Truncate(first) => {
                self.log.truncate(first);
                self.configurations.retain(|&(index, _)| index <= self.log.last_index());
            }
            Write::Snapshot(snapshot) => {
                self.log.compact(snapshot.last);
                self.configurations.retain(|&(index, _)| index > snapshot.last.index);
                self.configurations.insert(0, (snapshot.last.index, snapshot.configuration));
                self.snapshot = Some(snapshot);
            }
        }
    }

    /// The newest configuration, committed or not.
    pub fn configuration(&self) -> Configuration {
        self.configuration_at(Index::MAX).1
    }

    /// The configuration in force at an index, and where it took effect.
    pub fn configuration_at(&self, index: Index) -> (Index, Configuration) {
        let found = self.configurations.iter().rev().find(|(start, _)| *start <= index);
        found.copied().unwrap_or_default()
    }
}

/// Each role owns its volatile state, so none outlives the role.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Role<C> {
    /// It only answers leaders and candidates.
    Follower {
        /// This term's leader, once heard from.
        leader: Option<ServerId>,
    },
    /// Only with Pre-Vote.
    PreCandidate {
        /// The servers that would vote for it, itself included.
        votes: ServerSet,
    },
    /// It stands for election in its current term.
    Candidate {
        /// The servers that have voted for it, itself included.
        votes: ServerSet,
    },
    /// It has won its current term.
    Leader(Box<Leadership<C>>),
}

/// Volatile state on leaders. All but `progress` belongs to the extensions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Leadership<C> {
    /// By [`ServerId::slot`]. The leader's own is unused.
    pub(crate) progress: Vec<Progress>,
    pub(crate) reads: Reads<C>,
    pub(crate) lease: Lease,
    /// Who has answered since the quorum timer was set.
    pub(crate) heard: ServerSet,
    pub(crate) successor: Option<ServerId>,
    pub(crate) catch_up: Option<CatchUp>,
}

/// What a leader keeps for one follower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    /// A guess: the next entry to send.
    pub next_index: Index,
    /// A fact: the highest entry known to be in the follower's log.
    pub match_index: Index,
    /// The last round of reads that it has answered.
    pub(crate) round: u64,
    /// It has refused and not yet matched again, so a pipeline waits.
    pub(crate) probing: bool,
    /// Only with stop-and-wait.
    pub(crate) awaited: Option<Awaited>,
    /// When `match_index` last rose.
    pub(crate) matched_at: Time,
}

impl Progress {
    pub(crate) fn new(next_index: Index) -> Self {
        Self { next_index, match_index: 0, round: 0, probing: false, awaited: None, matched_at: 0 }
    }
}
