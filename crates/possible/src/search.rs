//! The choice of leaders, from the last term back to the first.

use crate::goal::{Goal, Period};
use crate::history::{Plan, Step, replay};
use crate::needs::{Log, Need, Needs, Turn};
use crate::tree::EMPTY;
use raft_core::{LogEnd, ServerId, Term};
use std::collections::{BTreeSet, HashMap};

/// How many leaders' turns one question may try. See docs/possible.md for the time that they take.
const STEPS: usize = 100_000;
/// The search recurses once for each leader, and must not overflow the stack.
const MAX_LEADERS: usize = 200;

/// The steps that are left.
#[derive(Clone)]
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Self(STEPS)
    }
}

impl Budget {
    /// Returns whether any steps are left.
    fn spend(&mut self, steps: usize) -> bool {
        self.0 = self.0.saturating_sub(steps);
        self.0 > 0
    }

    /// Pays for having read these logs, and returns whether any steps are left.
    pub fn spend_on_logs(&mut self, logs: &[Vec<Term>]) -> bool {
        self.spend(logs.iter().map(|log| 1 + log.len() / 50).sum())
    }
}

/// Which runs a search considers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Plain runs in which a leader tells its followers all that it knows to be committed.
    Prompt,
    /// Runs in which no leader's log is overwritten afterwards. Nearly every state has one.
    Plain,
    /// All runs.
    Any,
}

/// How a search has ended.
pub enum Outcome {
    /// These plans reach the goal.
    Found(Vec<Plan>),
    /// No run in the scope does. None gets back beyond the election of this term.
    Refuted { term: Term },
    /// The budget ran out, or every plan that was proposed failed when it was played forwards.
    Undecided,
}

/// A depth-first search.
pub struct Search<'a> {
    goal: &'a Goal,
    scope: Scope,
    wanted: usize,
    budget: &'a mut Budget,
    /// The turns chosen so far, the latest term first.
    steps: Vec<Step>,
    /// For a period and the needs in it, the latest term from which they have been tried.
    tried: HashMap<(usize, Needs), Term>,
    found: Vec<Plan>,
    /// How many branches have ended for a reason that lies in the turns chosen, not in the needs.
    dead_ends_of_this_path: usize,
    /// Some branch has ended without being refuted.
    is_in_doubt: bool,
    earliest_lost_term: Term,
}

impl<'a> Search<'a> {
    pub fn new(goal: &'a Goal, scope: Scope, wanted: usize, budget: &'a mut Budget) -> Self {
        Self {
            goal,
            scope,
            wanted,
            budget,
            steps: Vec::new(),
            tried: HashMap::new(),
            found: Vec::new(),
            dead_ends_of_this_path: 0,
            is_in_doubt: false,
            earliest_lost_term: Term::MAX,
        }
    }

    pub fn run(mut self) -> Outcome {
        if self.goal.periods.len() > MAX_LEADERS {
            return Outcome::Undecided;
        }
        self.enter(0, &Needs::at_end(self.goal));
        if !self.found.is_empty() {
            Outcome::Found(self.found)
        } else if self.is_in_doubt || self.is_over() {
            Outcome::Undecided
        } else {
            Outcome::Refuted { term: self.earliest_lost_term }
        }
    }

    fn is_over(&self) -> bool {
        self.found.len() >= self.wanted || self.budget.0 == 0
    }

    /// Goes on from the end of the period with this number.
    fn enter(&mut self, nth: usize, needs: &Needs) {
        if let Some(period) = self.goal.periods.get(nth) {
            return self.explore(nth, period.last, needs);
        }
        self.is_in_doubt = true;
        self.dead_ends_of_this_path += 1;
        self.budget.spend(self.steps.len());
        let plan: Plan = self.steps.iter().rev().cloned().collect();
        if replay(self.goal, &plan).is_some() {
            self.found.push(plan);
        }
    }

    /// Goes on from the start of a term.
    fn leave(&mut self, nth: usize, term: Term, needs: &Needs) {
        if term > self.goal.periods[nth].first {
            self.explore(nth, term - 1, needs);
        } else if needs.predate(term, self.goal) {
            self.enter(nth + 1, needs);
        }
    }

    /// Tries all that can have happened in a term.
    fn explore(&mut self, nth: usize, term: Term, needs: &Needs) {
        let period = &self.goal.periods[nth];
        // Servers that have reached a term have reached all earlier ones, so from here on it makes
        // no difference which of them has which need.
        let mut present: Vec<Need> =
            period.present.iter().map(|id| needs.servers[id.slot()]).collect();
        present.sort_unstable();
        let key = (nth, Needs { servers: present, in_later_leaders: needs.in_later_leaders });
        if self.is_over() || self.tried.get(&key).is_some_and(|&latest| latest >= term) {
            return;
        }
        if self.steps.len() >= MAX_LEADERS {
            self.is_in_doubt = true;
            return;
        }
        self.tried.insert(key.clone(), term);
        let dead_ends = self.dead_ends_of_this_path;

        if period.is_spare() {
            self.leave(nth, period.first, needs);
        }
        for leader in self.candidates(period, needs) {
            for (base, log) in self.logs_of(leader, term, period, needs) {
                for commit in commits_to_try(term, period, needs) {
                    self.try_turn(nth, Turn { term, leader, base, log, commit }, needs);
                }
            }
        }
        // The same needs may yet be met after other turns than those that led here.
        if self.dead_ends_of_this_path > dead_ends {
            self.tried.remove(&key);
        }
    }

    fn try_turn(&mut self, nth: usize, turn: Turn, needs: &Needs) {
        let goal = self.goal;
        let period = &goal.periods[nth];
        // A walk through the tree takes longer the more terms it has.
        if self.is_over() || !self.budget.spend(1 + goal.tree.0.len() / 16) {
            return;
        }
        let has_restarted = turn.commit != goal.servers[turn.leader.slot()].commit;
        if !needs.may_commit(turn, goal) || period.leader.is_some() && has_restarted {
            return;
        }
        let (before, served) = needs.before(turn, period, &goal.tree, self.scope == Scope::Prompt);
        if period.is_spare() && served.is_empty() && turn.base == turn.log {
            return;
        }
        let voters = before.voters(turn.base, period);
        if !goal.is_majority(voters) {
            if !period.is_spare() {
                self.earliest_lost_term = self.earliest_lost_term.min(turn.term);
            }
            return;
        }
        self.steps.push(Step::new(turn, voters, served, needs));
        if self.scope == Scope::Any && self.spoils_an_election() {
            self.dead_ends_of_this_path += 1;
        } else {
            self.leave(nth, turn.term, &before);
        }
        self.steps.pop();
    }

    /// Whether a later election has counted on the vote of a leader that would refuse, because of
    /// the entries that it wrote.
    fn spoils_an_election(&self) -> bool {
        let tree = &self.goal.tree;
        let mut writers: Vec<Turn> = Vec::new();
        // A writer has its entries at least until a leader lacks them, as any of a spare term may.
        let mut intact: Vec<Turn> = Vec::new();
        let with_entries = self.steps.iter().rev().filter(|it| tree.0.contains_key(&it.turn.term));
        for Step { turn, voters, .. } in with_entries {
            if writers.last().is_some_and(|last| last.term + 1 < turn.term) {
                intact.clear();
            }
            // Even then it keeps some entry after those that it has committed.
            let for_good = writers.iter().filter(|it| it.commit == turn.base.kept);
            let ahead = intact.iter().chain(for_good).filter(|it| it.log.kept > turn.base.kept);
            if !self.goal.is_majority(*voters - ahead.map(|it| it.leader).collect()) {
                return true;
            }
            intact.retain(|it| tree.holds(turn.log.kept, it.log.kept));
            intact.push(*turn);
            writers.push(*turn);
        }
        false
    }

    /// The servers that may have led, but only one of those with the same needs.
    fn candidates(&self, period: &Period, needs: &Needs) -> Vec<ServerId> {
        if let Some(leader) = period.leader {
            return vec![leader];
        }
        let need = |id: ServerId| needs.servers[id.slot()];
        let is_first_of_its_kind = |&id: &ServerId| {
            period.present.iter().find(|&other| need(other) == need(id)) == Some(id)
        };
        let mut candidates: Vec<_> = period.present.iter().filter(is_first_of_its_kind).collect();
        candidates.retain(|&id| self.scope == Scope::Any || need(id).holds.log().is_some());
        // A leader that keeps its log, and knows the most, makes the simplest run.
        candidates.sort_by_key(|&id| std::cmp::Reverse((need(id).holds.log(), need(id).knows)));
        candidates
    }

    /// Each log with which a server may have been elected, and its log at the end of the term.
    fn logs_of(
        &self,
        leader: ServerId,
        term: Term,
        period: &Period,
        needs: &Needs,
    ) -> Vec<(Log, Log)> {
        let mut logs = Vec::new();
        if let Some(branch) = period.branch {
            logs.push((branch.base.into(), branch.tip.into()));
        } else if let Some(log) = needs.servers[leader.slot()].holds.log() {
            logs.push((log, log));
        } else {
            let written = self.goal.landmarks.iter().filter(|entry| entry.term < term);
            let all = written.flat_map(|&kept| self.with_lost_entries(kept, term));
            logs.extend(all.map(|log| (log, log)));
        }
        // Entries that nobody keeps are worth writing only if a later leader wins thanks to them.
        let needed = needs.servers.iter().filter_map(|need| need.holds.log());
        let from_here: BTreeSet<Log> = needed.filter(|it| it.lost == Some(period.first)).collect();
        for log in from_here {
            logs.extend(self.with_lost_entries(log.kept, period.first).map(|base| (base, log)));
        }
        logs.retain(|&(_, log)| needs.may_lead(leader, log, &self.goal.tree));
        logs
    }

    /// A log as it is, and with lost entries from each row of spare terms that begins before `term`.
    fn with_lost_entries(&self, kept: LogEnd, term: Term) -> impl Iterator<Item = Log> + use<'a> {
        let spare = self.goal.periods.iter().filter(|period| period.is_spare());
        let firsts = spare.map(|period| period.first);
        let lost = firsts.filter(move |&first| kept.term < first && first < term).map(Some);
        [None].into_iter().chain(lost).map(move |lost| Log { kept, lost })
    }
}

/// The commit indexes that could be of use to anybody, the least first.
fn commits_to_try(term: Term, period: &Period, needs: &Needs) -> BTreeSet<LogEnd> {
    let needed = period.present.iter().map(|id| needs.servers[id.slot()].knows);
    let mut commits: BTreeSet<LogEnd> = needed.chain([EMPTY]).collect();
    if let Some(branch) = period.branch.filter(|_| commits.len() > 1) {
        // Older entries commit with the first of the leader's own.
        commits.insert(LogEnd { term, index: branch.base.index + 1 });
    }
    commits
}
