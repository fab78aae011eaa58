//! One server at one moment of an excerpt, as plain data.

use crate::replay::{Member, logs};
use raft_core::{Configuration, Index, LogEnd, ServerId, ServerSet, Term};
use raftlab_run::{Progress, Role};
use serde::{Deserialize, Serialize};

/// No index of a trace is higher, so adding to one cannot overflow.
pub(super) const HIGHEST_INDEX: Index = 1 << 63;

/// Servers are given by their numbers.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Portrait {
    role: Role,
    term: Term,
    vote: Option<u8>,
    leader: Option<u8>,
    votes: Vec<u8>,
    commit: Index,
    /// The index and the term of the last entry that is left out.
    start: (Index, Term),
    /// The term and the label of each later entry.
    entries: Vec<(Term, Option<String>)>,
    shown: (Index, Index),
    /// Each follower, with its `nextIndex` and `matchIndex`.
    progress: Vec<(u8, Index, Index)>,
    members: Vec<u8>,
    old_members: Vec<u8>,
}

pub(super) fn numbers(servers: ServerSet) -> Vec<u8> {
    servers.iter().map(|id| id.0).collect()
}

fn servers(numbers: &[u8]) -> ServerSet {
    numbers.iter().copied().map(ServerId).collect()
}

impl Portrait {
    /// Leaves out the entries up to `left_out`.
    pub fn of(member: &Member, left_out: Index) -> Self {
        let log = &member.disk.log;
        let start = left_out.clamp(log.start().index, log.last_index());
        let entries =
            log.from(start + 1).map(|it| (it.term, logs::label_of(it).map(str::to_owned)));
        let progress =
            member.progress.iter().map(|it| (it.follower.0, it.next_index, it.match_index));
        Self {
            role: member.role,
            term: member.term(),
            vote: member.disk.voted_for.map(|id| id.0),
            leader: member.leader.map(|id| id.0),
            votes: numbers(member.votes),
            commit: member.commit_index,
            start: (start, log.term_at(start).unwrap_or(0)),
            entries: entries.collect(),
            shown: (member.shown.start, member.shown.end),
            progress: progress.collect(),
            members: numbers(member.configuration.members),
            old_members: numbers(member.configuration.old),
        }
    }

    /// Whether it can be drawn in a cluster of this size.
    pub fn is_sound(&self, size: u8) -> bool {
        let followers = self.progress.iter().map(|(follower, ..)| follower);
        let groups = [&self.votes, &self.members, &self.old_members].into_iter().flatten();
        let mut named = self.vote.iter().chain(&self.leader).chain(followers).chain(groups);
        let marks = self.progress.iter().flat_map(|&(_, next, matched)| [next, matched]);
        named.all(|number| (1..=size).contains(number))
            && marks.chain([self.commit, self.start.0]).all(|index| index <= HIGHEST_INDEX)
    }

    pub fn member(&self) -> Member {
        let configuration =
            Configuration { members: servers(&self.members), old: servers(&self.old_members) };
        let mut member = Member::new(self.role, configuration);
        member.disk.current_term = self.term;
        member.disk.voted_for = self.vote.map(ServerId);
        member.disk.log = logs::unseen_up_to(LogEnd { index: self.start.0, term: self.start.1 });
        for (term, label) in &self.entries {
            member.disk.log.push(logs::entry(*term, label.as_deref()));
        }
        let progress = |&(follower, next_index, match_index): &(u8, Index, Index)| Progress {
            follower: ServerId(follower),
            next_index,
            match_index,
        };
        Member {
            shown: self.shown.0..self.shown.1,
            commit_index: self.commit,
            leader: self.leader.map(ServerId),
            votes: servers(&self.votes),
            progress: self.progress.iter().map(progress).collect(),
            ..member
        }
    }
}
