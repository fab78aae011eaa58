//! What each server needs to have at some point of a run, and one step back from there.

use crate::goal::{Goal, Period};
use crate::tree::{EMPTY, Tree};
use raft_core::{LogEnd, ServerId, ServerSet, Term};

/// A log on the way, which may end with entries that no server has kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Log {
    /// The last of its entries that some server has kept.
    pub kept: LogEnd,
    /// If entries follow that, the first of the spare terms in which the last was written.
    pub lost: Option<Term>,
}

impl From<LogEnd> for Log {
    fn from(kept: LogEnd) -> Self {
        Self { kept, lost: None }
    }
}

impl Log {
    /// How up-to-date it is. All logs that end in one row of spare terms count as equal.
    fn rank(self) -> LogEnd {
        self.lost.map_or(self.kept, |term| LogEnd { term, index: 0 })
    }

    fn begins_with(self, prefix: Log, tree: &Tree) -> bool {
        match prefix.lost {
            None => tree.holds(self.kept, prefix.kept),
            Some(_) => self.kept == prefix.kept && self.lost >= prefix.lost,
        }
    }
}

/// Which log a server needs to have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Holds {
    /// This one, which it ends with, or on which it will write entries that remain.
    Exactly(LogEnd),
    /// This one, with which it will lead a spare term before it is overwritten.
    InPassing(Log),
    /// Any log, because a later leader will give it what it needs.
    Anything,
    /// The same, but its log must not go on beyond the one that it will be given. Only a conflict
    /// shortens a log, and all leaders in between have that one. This is kept track of only while
    /// commits remain to be explained, since nothing else calls for a leader with too long a log.
    NothingBeyond(LogEnd),
}

impl Holds {
    pub fn log(self) -> Option<Log> {
        match self {
            Self::Exactly(log) => Some(log.into()),
            Self::InPassing(log) => Some(log),
            Self::Anything | Self::NothingBeyond(_) => None,
        }
    }

    fn allows(self, log: Log, tree: &Tree) -> bool {
        match self {
            Self::Exactly(_) | Self::InPassing(_) => self.log() == Some(log),
            Self::Anything => true,
            Self::NothingBeyond(end) => log.kept == end || !tree.holds(log.kept, end),
        }
    }
}

/// What one server needs to have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Need {
    pub holds: Holds,
    /// The entry that it needs to know to be committed.
    pub knows: LogEnd,
    /// It must not know of a later one, because nobody would tell it again after a restart.
    pub knows_no_more: bool,
    /// The log that it ends with, while commits remain to be explained. It can only have committed
    /// entries that it keeps.
    pub keeps: LogEnd,
}

/// What all servers need to have before some term.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Needs {
    pub servers: Vec<Need>,
    /// What the logs of all later leaders share, while commits remain to be explained. By Leader
    /// Completeness, no other entry can have been committed.
    pub in_later_leaders: Option<LogEnd>,
}

/// What the leader of one term does.
#[derive(Clone, Copy)]
pub struct Turn {
    pub term: Term,
    pub leader: ServerId,
    /// The log with which it is elected.
    pub base: Log,
    /// Its log when it has appended all its entries.
    pub log: Log,
    /// The last entry that it knows to be committed. It commits one of its own term by counting,
    /// and must have learned of an older one before its election (§5.4.2).
    pub commit: LogEnd,
}

impl Needs {
    pub fn at_end(goal: &Goal) -> Self {
        let servers = goal.servers.iter().map(|server| Need {
            holds: Holds::Exactly(server.log),
            knows: server.commit,
            knows_no_more: !server.may_have_restarted,
            keeps: server.log,
        });
        Self { servers: servers.collect(), in_later_leaders: None }.simplified()
    }

    /// Whether these needs could be met before `term`, when none of its entries exists yet.
    pub fn predate(&self, term: Term, goal: &Goal) -> bool {
        let is_older = |log: Log| log.rank().term < term;
        self.servers.iter().all(|need| {
            goal.can_be_committed_by(need.knows, term - 1) && need.holds.log().is_none_or(is_older)
        })
    }

    /// Whether a server may be the leader that ends its term with this log.
    pub fn may_lead(&self, server: ServerId, log: Log, tree: &Tree) -> bool {
        self.servers[server.slot()].holds.allows(log, tree)
    }

    /// Whether a leader may end its term with this commit index.
    pub fn may_commit(&self, turn: Turn, goal: &Goal) -> bool {
        let holds = |log| goal.tree.holds(log, turn.commit);
        let leader = self.servers[turn.leader.slot()];
        let suits_leader = match leader.knows_no_more {
            true => turn.commit == leader.knows,
            false => goal.tree.holds(turn.commit, leader.knows),
        };
        // Whatever follows a committed entry can be replaced, but never just removed.
        let can_end_as_it_should =
            turn.log.kept == turn.commit || leader.keeps != turn.commit || turn.commit == EMPTY;
        suits_leader
            && can_end_as_it_should
            && holds(turn.log.kept)
            && holds(leader.keeps)
            && self.in_later_leaders.is_none_or(holds)
            && goal.is_on_majority(turn.commit)
    }

    /// The needs before a turn, and the followers that the turn relieves of one. With `is_prompt`,
    /// the leader tells each follower all that it knows to be committed.
    pub fn before(
        &self,
        turn: Turn,
        period: &Period,
        tree: &Tree,
        is_prompt: bool,
    ) -> (Self, ServerSet) {
        let mut before = self.clone();
        let mut served = ServerSet::default();
        for id in (period.present - turn.leader.into()).iter() {
            if before.servers[id.slot()].follow(turn, tree, is_prompt) {
                served.insert(id);
            }
        }

        let leader = &mut before.servers[turn.leader.slot()];
        if !period.is_spare() {
            leader.holds = Holds::Exactly(turn.base.kept);
        } else if leader.holds.log() != Some(turn.base) {
            leader.holds = Holds::InPassing(turn.base);
        }
        leader.knows = if turn.commit.term == turn.term { EMPTY } else { turn.commit };
        let later = self.in_later_leaders.unwrap_or(turn.base.kept);
        before.in_later_leaders = Some(tree.shared(later, turn.base.kept));
        (before.simplified(), served)
    }

    /// The servers that can vote for a candidate with this log (§5.4.1).
    pub fn voters(&self, candidate: Log, period: &Period) -> ServerSet {
        let is_behind = |log: Log| log.rank() <= candidate.rank();
        let can_vote = |id: &ServerId| self.servers[id.slot()].holds.log().is_none_or(is_behind);
        period.present.iter().filter(can_vote).collect()
    }

    /// Forgets what has ceased to matter, so that the search sees more needs to be the same.
    fn simplified(mut self) -> Self {
        let has_commits = self.servers.iter().any(|need| need.knows != EMPTY);
        for need in &mut self.servers {
            need.knows_no_more &= need.knows != EMPTY;
            if !has_commits {
                need.keeps = EMPTY;
                if let Holds::NothingBeyond(_) = need.holds {
                    need.holds = Holds::Anything;
                }
            }
        }
        self.in_later_leaders = self.in_later_leaders.filter(|_| has_commits);
        self
    }
}

impl Need {
    /// Drops what the turn's leader can supply, and returns whether there was any.
    fn follow(&mut self, turn: Turn, tree: &Tree, is_prompt: bool) -> bool {
        let supplied = self.holds.log().filter(|&log| turn.log.begins_with(log, tree));
        // A follower's commit index is the leader's or the last entry sent, whichever is less.
        let can_be_told_just_that = self.knows == turn.commit
            || self.knows.term == turn.term
            || supplied == Some(self.knows.into());
        let could_learn = self.knows != EMPTY && tree.holds(turn.commit, self.knows);
        let learns = could_learn && (can_be_told_just_that || !is_prompt);
        let would_learn_too_much = could_learn && !learns && turn.commit.term < turn.term;
        if learns {
            self.knows = EMPTY;
        }

        let before = match self.holds {
            Holds::NothingBeyond(end) if !tree.holds(turn.log.kept, end) => Holds::Anything,
            _ if supplied.is_none() || would_learn_too_much => return learns,
            // No leader can empty a log.
            Holds::Exactly(EMPTY) => return learns,
            Holds::Exactly(log) => Holds::NothingBeyond(log),
            _ => Holds::Anything,
        };
        self.holds = before;
        true
    }
}
