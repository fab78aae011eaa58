//! Plays the search's plan forwards, by the rules of Figure 2 and with nothing left open.

use crate::goal::Goal;
use crate::needs::{Log, Needs, Turn};
use crate::tree::{Branch, EMPTY, Tree};
use raft_core::{Index, LogEnd, ServerId, ServerSet, Term};

/// A run from empty logs, as its leaders' terms in order.
pub type History = Vec<Reign>;

/// What happens in one term that has a leader.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reign {
    /// The term.
    pub term: Term,
    /// The server that wins it.
    pub leader: ServerId,
    /// The commit index that the leader needs to have when it is elected.
    pub inherited: Index,
    /// The entry of its own term that it needs to commit, or 0.
    pub commits: Index,
    /// Each server's log at the end of the term, as its entries' terms.
    pub logs: Vec<Vec<Term>>,
    /// The commit index that each server needs to have by then, or 0 if any will do.
    pub knows: Vec<Index>,
}

/// The leaders' turns, in order.
pub type Plan = Vec<Step>;

/// A turn, and what it does for each server.
#[derive(Clone)]
pub struct Step {
    pub turn: Turn,
    /// The servers that need no log which would keep them from voting for the leader.
    pub voters: ServerSet,
    receives: Vec<Option<Log>>,
    knows: Vec<LogEnd>,
}

impl Step {
    /// `after` are the needs at the end of the turn.
    pub fn new(turn: Turn, voters: ServerSet, served: ServerSet, after: &Needs) -> Self {
        let servers = ServerId::all(after.servers.len() as u8).zip(&after.servers);
        let receives = servers.map(|(id, need)| need.holds.log().filter(|_| served.contains(id)));
        let knows = after.servers.iter().map(|need| need.knows).collect();
        Self { turn, voters, receives: receives.collect(), knows }
    }
}

/// The logs after each step of a plan, and all entries written, the lost ones too.
pub struct Replay {
    tree: Tree,
    logs: Vec<Vec<LogEnd>>,
}

/// Plays a plan. It fails unless every leader wins its election, and the logs end as they should.
pub fn replay(goal: &Goal, plan: &Plan) -> Option<Replay> {
    let mut tree = goal.tree.clone();
    let mut logs = vec![EMPTY; goal.servers.len()];
    let mut after_each = Vec::new();
    for Step { turn, receives, knows, .. } in plan {
        let present = goal.servers_where(|server| server.term >= turn.term);
        let base = logs[turn.leader.slot()];
        if !goal.is_majority(present.iter().filter(|id| logs[id.slot()] <= base).collect()) {
            return None;
        }
        let tip = match goal.tree.0.get(&turn.term) {
            Some(branch) => Some(branch.tip).filter(|_| branch.base == base)?,
            None if turn.log == turn.base => base,
            None => {
                let tip = LogEnd { term: turn.term, index: base.index + 1 };
                tree.0.insert(turn.term, Branch { base, tip });
                tip
            }
        };
        logs[turn.leader.slot()] = tip;

        for id in present.iter() {
            let slot = id.slot();
            let entries = receives[slot].map(|log| if log.lost.is_some() { tip } else { log.kept });
            let keeps_commit = tree.holds(goal.servers[slot].log, turn.commit);
            let counted = (keeps_commit && turn.commit.term == turn.term).then_some(turn.commit);
            for entry in [entries, counted, Some(knows[slot])].into_iter().flatten() {
                // A follower that has the entry already keeps what follows it (§5.3).
                if tree.holds(tip, entry) && !tree.holds(logs[slot], entry) {
                    logs[slot] = entry;
                }
            }
        }
        after_each.push(logs.clone());
    }
    let is_reached = logs.iter().eq(goal.servers.iter().map(|server| &server.log));
    is_reached.then_some(Replay { tree, logs: after_each })
}

/// Two ways to tell a plan that works: with entries sent as early as they can be, which is how a
/// cluster usually behaves, and as late, which is how the search finds them.
pub fn tellings(goal: &Goal, plan: &Plan) -> Vec<History> {
    [&hastened(goal, plan), plan].into_iter().filter_map(|plan| tell(goal, plan)).collect()
}

fn hastened(goal: &Goal, plan: &Plan) -> Plan {
    let mut plan = plan.clone();
    for nth in 0..plan.len() {
        for id in goal.ids() {
            let next_as_leader = plan[nth..].iter().find(|step| step.turn.leader == id);
            let wanted = next_as_leader.map_or(goal.servers[id.slot()].log, |it| it.turn.base.kept);
            let offered = goal.tree.shared(plan[nth].turn.log.kept, wanted);
            if plan[nth].receives[id.slot()].is_none() {
                plan[nth].receives[id.slot()] = Some(offered.into());
                if replay(goal, &plan).is_none() {
                    plan[nth].receives[id.slot()] = None;
                }
            }
        }
    }
    plan
}

fn tell(goal: &Goal, plan: &Plan) -> Option<History> {
    let Replay { tree, logs } = replay(goal, plan)?;
    let reign = |(Step { turn, knows, .. }, logs): (&Step, &Vec<LogEnd>)| {
        let is_own = turn.commit.term == turn.term;
        Reign {
            term: turn.term,
            leader: turn.leader,
            inherited: if is_own { 0 } else { turn.commit.index },
            commits: if is_own { turn.commit.index } else { 0 },
            logs: logs.iter().map(|&log| tree.terms(log)).collect(),
            knows: knows.iter().map(|entry| entry.index).collect(),
        }
    };
    Some(plan.iter().zip(&logs).map(reign).collect())
}
