//! Why no run can leave a state behind.

use crate::goal::{Final, Goal, Period};
use crate::tree::Branch;
use raft_core::{Index, ServerId, ServerSet, Term};

/// Why no run can leave a state behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// A server's terms fall along its log or pass its own, or it has committed more than it holds.
    Malformed {
        /// The server.
        server: ServerId,
    },
    /// Two logs disagree on what precedes the entries of a term.
    TermBeginsTwice {
        /// The term.
        term: Term,
        /// Each of the two servers, and the index of its first entry of that term.
        starts: [(ServerId, Index); 2],
    },
    /// The leader that wrote a term's entries cannot have won a majority.
    Unelectable {
        /// The term.
        term: Term,
        /// The index of the first entry that it wrote.
        index: Index,
        /// Servers that were more up-to-date in any run. With `absent`, they deny it a majority.
        /// Both are empty if which servers do so depends on the run.
        ahead: ServerSet,
        /// The servers that have not reached the term.
        absent: ServerSet,
    },
    /// A server that is given as a leader cannot have won its term and have that log.
    FalseLeader {
        /// The server.
        server: ServerId,
        /// Its term.
        term: Term,
    },
    /// A server counts an entry as committed that no leader up to its own term can have committed.
    NeverCommitted {
        /// The server.
        server: ServerId,
        /// Its commit index.
        index: Index,
        /// A later term whose leader lacked the entry, if that is what stands in the way.
        lacking: Option<Term>,
    },
    /// The logs can arise, but the servers cannot have come to know just these commit indexes.
    CommitIndexes,
    /// Whichever entries the snapshots hide, something stands in the way.
    Snapshots,
}

/// What takes no search to see: a leader that lacks entries of its own term or shares the term, and
/// an election that certain servers were bound to prevent.
pub fn plain_to_see(goal: &Goal) -> Option<Obstacle> {
    for period in goal.periods.iter().rev().filter(|period| !period.is_spare()) {
        let term = period.last;
        let leaders = goal.servers_where(|server| server.leads && server.term == term);
        for server in leaders.iter() {
            let log = goal.servers[server.slot()].log;
            if period.leader != Some(server) || period.branch.is_some_and(|it| it.tip != log) {
                return Some(Obstacle::FalseLeader { server, term });
            }
        }
        let Some(Branch { base, .. }) = period.branch else { continue };
        let ahead = goal.servers_where(|server| {
            server.term >= term && server.log > base && is_final_before(server, term, goal)
        });
        if !goal.is_majority(period.present - ahead) {
            let absent = goal.servers_where(|server| server.term < term);
            return Some(Obstacle::Unelectable { term, index: base.index + 1, ahead, absent });
        }
    }
    None
}

/// Whether no leader of this term or a later one can have given a server its log.
fn is_final_before(server: &Final, term: Term, goal: &Goal) -> bool {
    let could_give = |period: &Period| {
        (term..=server.term).contains(&period.first)
            && period.branch.is_none_or(|branch| goal.tree.holds(branch.tip, server.log))
    };
    !goal.periods.iter().any(could_give)
}

/// The obstacle if the search for the logs alone gets back no further than the election of `term`.
pub fn lost_election(goal: &Goal, term: Term) -> Obstacle {
    let leader = goal.servers_where(|server| server.leads && server.term == term).iter().next();
    let nobody = ServerSet::default();
    match (leader, goal.tree.0.get(&term)) {
        (Some(server), _) => Obstacle::FalseLeader { server, term },
        (None, Some(Branch { base, .. })) => {
            Obstacle::Unelectable { term, index: base.index + 1, ahead: nobody, absent: nobody }
        }
        (None, None) => unreachable!("a leader that must exist has entries, or still leads"),
    }
}

/// Finds a commit index that no leader which its server can have heard of has reached.
pub fn never_committed(goal: &Goal) -> Option<Obstacle> {
    let unfounded = goal.servers_where(|it| !goal.can_be_committed_by(it.commit, it.term));
    let server = unfounded.iter().next()?;
    let commit = goal.servers[server.slot()].commit;
    let lacking =
        goal.last_to_lack(commit).filter(|_| !goal.can_be_committed_by(commit, Term::MAX));
    Some(Obstacle::NeverCommitted { server, index: commit.index, lacking })
}
