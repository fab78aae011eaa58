//! Situations that one click sets up in a running Raft cluster.
//!
//! The lines are worked out on a copy of the run, each from the state that the last one left. They
//! deliver messages by hand, so no seed, latency or timer can spoil the outcome.

use raft_core::{ServerId, ServerSet};
use raftlab_run::protocol::Feature;
use raftlab_run::{Frame, Moment, Run, Server, describe};
use raftlab_script::{Duration, Micros, Rule, Setting, Side};
use raftlab_sim::Sim;
use raftlab_words::{Phrase, phrase};

/// A cluster that has no steady leader after this many rounds is given up on.
const MOST_ROUNDS: usize = 8;

/// A situation that one click sets up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// The leader dies, two followers time out together, and neither gets a majority.
    SplitVote,
    /// The leader is cut off with a minority, and takes a command that it cannot commit.
    MinorityLeader,
    /// Two leaders, on either side of a partition, put different entries at the same index.
    DivergingLogs,
}

/// The script lines for a preset.
pub(crate) struct Plan {
    pub lines: String,
    /// The lines before this moment only bring the cluster into order, and need not be watched.
    pub start: Moment,
}

impl Preset {
    /// All of them, in the order of the menu.
    pub const ALL: [Self; 3] = [Self::SplitVote, Self::MinorityLeader, Self::DivergingLogs];

    /// Its name in the menu.
    pub fn label(self) -> Phrase {
        match self {
            Self::SplitVote => phrase!("preset-splitVote"),
            Self::MinorityLeader => phrase!("preset-minorityLeader"),
            Self::DivergingLogs => phrase!("preset-divergingLogs"),
        }
    }

    /// Whether presets make sense in a run: it is of one cluster, with terms and a minority.
    pub(crate) fn suit(sim: &Sim, frame: &Frame) -> bool {
        sim.comparison().is_none()
            && describe(frame.protocol()).has(Feature::Terms)
            && frame.configuration().voters().count() >= 3
    }

    /// The lines that lead to it from the cursor, if any are found.
    pub(crate) fn plan(self, sim: &Sim) -> Option<Plan> {
        let mut draft = Draft { sim: sim.clone(), lines: String::new() };
        draft.sim.fork();
        let loss = draft.frame().links.loss;
        if loss > 0 {
            draft.add(Setting::Loss(0))?;
        }
        let leader = draft.restore_order(self != Self::SplitVote)?;
        let start = draft.sim.now();
        match self {
            Self::SplitVote => draft.split_vote(leader)?,
            Self::MinorityLeader => draft.strand(leader).map(drop)?,
            Self::DivergingLogs => draft.diverge(leader)?,
        }
        if loss > 0 {
            draft.add(Setting::Loss(loss))?;
        }
        Some(Plan { lines: draft.lines, start })
    }
}

/// A copy of the run, and the lines that have been added to it.
struct Draft {
    sim: Sim,
    lines: String,
}

impl Draft {
    fn frame(&self) -> Frame<'_> {
        self.sim.frame(Side::Left)
    }

    /// Carries out a line. One that is refused is left out.
    fn add(&mut self, line: impl ToString) -> Option<()> {
        let line = line.to_string() + "\n";
        self.sim.inject(&line).ok()?;
        self.lines += &line;
        Some(())
    }

    fn settle(&mut self) -> Option<()> {
        if self.frame().messages.is_empty() { Some(()) } else { self.add("settle") }
    }

    /// Gives a leader a command whose value is its index, so that no two in a log look alike.
    fn propose(&mut self, leader: ServerId, key: &str) -> Option<()> {
        let index = self.frame().server(leader).last_index() + 1;
        self.add(format!("propose {leader} set {key} {index}"))
    }

    /// Ends all faults, and brings every voter level with one leader, which it returns.
    fn restore_order(&mut self, needs_entry: bool) -> Option<ServerId> {
        if !self.frame().links.cuts.is_empty() {
            self.add("heal")?;
        }
        let down =
            self.frame().configuration().voters() - self.frame().servers_where(Server::is_up);
        for id in down.iter() {
            self.add(format!("restart {id}"))?;
        }
        let paused = self.frame().servers_where(|server| server.paused);
        for id in paused.iter() {
            self.add(format!("resume {id}"))?;
        }
        self.settle()?;
        for _ in 0..MOST_ROUNDS {
            let Some(leader) = self.frame().leader().map(|leader| leader.id) else {
                let voters = self.frame().configuration().voters();
                self.elect_among(voters)?;
                continue;
            };
            if !self.is_level_with(leader) {
                self.add(format!("heartbeat {leader}"))?;
                self.settle()?;
            }
            let has_entry = self.frame().server(leader).last_index() > 0;
            if self.is_level_with(leader) && (has_entry || !needs_entry) {
                return Some(leader);
            }
            // Only a new entry replaces a follower's longer tail, or commits one of an older term.
            if self.propose(leader, "a").is_some() {
                self.settle()?;
            }
        }
        None
    }

    /// Whether every voter follows this leader, has its log, and knows all of it to be committed.
    fn is_level_with(&self, leader: ServerId) -> bool {
        let frame = self.frame();
        let model = frame.server(leader);
        let is_level = |server: &Server| {
            (server.id == leader || server.leader == Some(leader))
                && server.epoch() == model.epoch()
                && server.last_index() == model.last_index()
                && server.commit_index == model.last_index()
        };
        model.is_leader()
            && (model.configuration.voters() - frame.servers_where(is_level)).is_empty()
    }

    /// Holds an election for the server of a group that has the best log.
    fn elect_among(&mut self, group: ServerSet) -> Option<ServerId> {
        self.outwait_stickiness(group)?;
        let frame = self.frame();
        let merit = |id: &ServerId| {
            let server = frame.server(*id);
            (server.raft_log().map(|log| log.end()), server.epoch())
        };
        let candidate = group.iter().max_by_key(merit)?;
        drop(frame);
        self.add(format!("timeout {candidate}"))?;
        self.settle()?;
        Some(candidate)
    }

    /// Under some rules, a follower that has just heard from a leader backs no candidate. This lets
    /// that time pass, and keeps the group's own timers from running out meanwhile.
    fn outwait_stickiness(&mut self, group: ServerSet) -> Option<()> {
        let settings = self.frame().settings;
        if !settings.is_on(Rule::Stickiness) && !settings.is_on(Rule::PreVote) {
            return Some(());
        }
        let rate_of = |id| (id, Micros::from(self.frame().server(id).clock_rate));
        let rates: Vec<_> = group.iter().map(rate_of).collect();
        let slowest = rates.iter().map(|(_, rate)| *rate).min()?;
        let true_rate = Micros::from(Server::TRUE_RATE);
        let wait = (settings.election_timeout.min * true_rate).div_ceil(slowest);
        for (id, rate) in rates {
            let length = wait * rate / true_rate + settings.election_timeout.max;
            self.add(format!("timer {id} {}", Duration(length)))?;
        }
        self.add(format!("run {}", Duration(wait)))
    }

    /// The other voters in their order round the ring, from the leader on.
    fn followers_of(&self, leader: ServerId) -> Vec<ServerId> {
        let voters = self.frame().configuration().voters();
        let after = voters.iter().filter(|id| *id > leader);
        after.chain(voters.iter().filter(|id| *id < leader)).collect()
    }

    fn split_vote(&mut self, leader: ServerId) -> Option<()> {
        let followers = self.followers_of(leader);
        // Without the leader, even the larger half of the followers is no majority.
        let (first, second) = followers.split_at(followers.len() / 2);
        let camps = [(*first.first()?, first), (*second.last()?, second)];
        self.add(format!("crash {leader}"))?;
        self.outwait_stickiness(followers.iter().copied().collect())?;
        for (candidate, _) in camps {
            self.add(format!("timeout {candidate}"))?;
        }
        if self.frame().settings.is_on(Rule::PreVote) {
            for (candidate, _) in camps {
                self.add(format!("deliver {candidate} -> *"))?;
            }
            for (candidate, _) in camps {
                // Among three servers, the rival's answer is the only one, and has come already.
                _ = self.add(format!("deliver * -> {candidate}"));
            }
        }
        for (candidate, camp) in camps {
            for voter in camp.iter().filter(|voter| **voter != candidate) {
                self.add(format!("deliver {candidate} -> {voter}"))?;
            }
        }
        let frame = self.frame();
        let is_backed = |(candidate, camp): &(ServerId, &[ServerId])| {
            camp.iter().all(|voter| frame.server(*voter).voted_for() == Some(*candidate))
        };
        camps.iter().all(is_backed).then_some(())
    }

    /// Cuts the leader off with the largest minority, and gives it a command. Returns the majority.
    fn strand(&mut self, leader: ServerId) -> Option<ServerSet> {
        let followers = self.followers_of(leader);
        let (company, majority) = followers.split_at((followers.len() / 2).checked_sub(1)?);
        let minority: ServerSet = company.iter().copied().chain([leader]).collect();
        self.add(format!("partition {minority}"))?;
        self.propose(leader, "b")?;
        Some(majority.iter().copied().collect())
    }

    fn diverge(&mut self, old_leader: ServerId) -> Option<()> {
        let majority = self.strand(old_leader)?;
        self.settle()?;
        let new_leader = self.elect_among(majority)?;
        self.propose(new_leader, "c")?;
        self.settle()
    }
}
