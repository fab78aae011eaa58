//! What a schedule does next, given the cluster as it stands.
//!
//! Uniform faults mostly hit a cluster in which nothing is at stake. These moves go where consensus
//! is hard in general: decisions by a bare majority, a leader lost just after it wins, appends or
//! commits, and a server restarted just after it answers. They never ask which safety rules are off.

pub(crate) mod basic;

use crate::Plan;
use crate::dice::Dice;
use crate::heal::wake;
use crate::trial::Trial;
use raft_core::{ServerId, ServerSet, majority};
use raftlab_run::describe;
use raftlab_script::{Action, Command, Links, Protocol, Rule, Selection, Statement, Who};
use raftlab_sim::{Host, Node};
use std::rc::Rc;

/// A schedule ends with the move that brings it to this many lines.
const LINES: usize = 60;
const SIZES: &[u8] = &[1, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 7];
/// Logs are short here, so only small batches and early snapshots make a difference.
const TUNING: &[&str] = &["batch 2", "batch 1", "batch 1", "snapshot-after 2"];

#[rustfmt::skip]
const WEATHER: &[&str] = &[
    "loss 30%", "loss 0%", "duplication 30%", "latency 0..120ms", "clock leader 0.3x", "clock S1 4x",
];

#[rustfmt::skip]
const SERVICE: &[&str] = &[
    "submit C1 cas x 1 2", "submit C2 del x", "submit C3 watch x", "submit C1 lease a 300ms",
    "submit C2 renew a", "submit C1 set x 7 lease a", "submit C2 lock k lease a",
    "submit C1 set x 8 fence k 1", "submit C2 unlock k 1",
];

type Move = fn(&mut Mover) -> Option<()>;

/// Each with its weight, and the percentage of schedules that have it at all: a fault that is always
/// there would hide what only happens without it.
const MOVES: &[(Move, usize, u8)] = &[
    (Mover::campaign, 6, 100),
    (Mover::write, 5, 90),
    (Mover::request, 8, 50),
    (Mover::catch_up, 3, 80),
    (Mover::meddle, 4, 40),
    (Mover::fail, 3, 40),
    (Mover::rewire, 2, 30),
    (Mover::wait, 4, 30),
    (Mover::reconfigure, 3, 30),
    (Mover::maintain, 3, 30),
    (|it| it.one_of(WEATHER), 1, 20),
    (|it| it.one_of(SERVICE), 3, 15),
];

struct Mover {
    trial: Trial,
    dice: Dice,
    /// How often, in percent: a leader is lost just after it wins, appends or commits;
    strand: u8,
    /// a server restarts just after it answers;
    forget: u8,
    /// and an exchange of messages breaks off.
    interrupt: u8,
    writes: u32,
}

/// Runs the plan's schedule of this number, up to the first violation.
pub(crate) fn generate(plan: &Plan, run: u64) -> Trial {
    let mut dice = Dice::new(plan.seed, run);
    let mut trial = Trial::new(plan, dice.pick(SIZES), dice.below(10_000) as u64);
    let extended = dice.pick(&[0, 0, 25, 60]);
    // The one-phase variants are meant to fail, so a plan has them only if it asks.
    let is_extension = |rule: &&Rule| {
        !rule.is_safeguard() && !matches!(rule, Rule::AcceptFirst | Rule::AcceptLast)
    };
    for &rule in Rule::ALL
        .iter()
        .filter(is_extension)
        .filter(|rule| describe(plan.protocol).has_rule(**rule))
    {
        if dice.chance(extended) && !plan.enable.contains(&rule) && !plan.disable.contains(&rule) {
            trial.play(Statement::Setting(raftlab_script::Setting::Rule(rule, true)));
        }
    }
    TUNING.iter().filter(|_| dice.chance(20)).for_each(|line| trial.play_text(line));

    let mut bag = Vec::new();
    for &(choice, weight, share) in
        if plan.protocol == Protocol::Paxos { basic::MOVES } else { MOVES }
    {
        bag.resize(bag.len() + if dice.chance(share) { weight } else { 0 }, choice);
    }
    let (strand, forget, interrupt) =
        (dice.pick(&[15, 50, 75]), dice.pick(&[0, 0, 10, 40]), dice.pick(&[0, 20, 60]));
    let mut mover = Mover { trial, dice, strand, forget, interrupt, writes: 0 };
    // A move may have nothing to act on, and then adds no line.
    for _ in 0..2 * LINES {
        if mover.trial.schedule.lines.len() >= LINES || mover.trial.violation().is_some() {
            break;
        }
        mover.dice.pick(&bag)(&mut mover);
    }
    mover.trial
}

pub(crate) fn name(id: ServerId) -> Who {
    Who::Server(id.0)
}

pub(crate) fn names(servers: ServerSet) -> Vec<Who> {
    servers.iter().map(name).collect()
}

fn link(from: Who, to: Option<Who>) -> Links {
    Links { from: Some(from), to, both_ways: false }
}

impl Mover {
    fn host(&self, id: ServerId) -> &Host {
        self.trial.world().host(id)
    }

    fn those(&self, test: fn(&Host) -> bool) -> ServerSet {
        self.trial.world().hosts().iter().filter(|host| test(host)).map(|host| host.id).collect()
    }

    fn any(&mut self, test: fn(&Host) -> bool) -> Option<ServerId> {
        self.dice.server(self.those(test))
    }

    /// The newest leader, as a set of one or none.
    fn top(&self) -> ServerSet {
        self.trial.world().leader().map(|host| host.id.into()).unwrap_or_default()
    }

    /// A deposed leader that does not know it yet is as good as the newest.
    fn any_leader(&mut self) -> Option<ServerId> {
        self.any(|host| host.is_running() && host.takes_requests())
    }

    /// The server and just enough others for a majority, mostly without the newest leader.
    fn bare_majority(&mut self, id: ServerId) -> ServerSet {
        let (host, mut group) = (self.host(id), ServerSet::from(id));
        let (configuration, asked) = (host.configuration(), host.requested_members());
        let shunned = if self.dice.chance(85) { self.top() } else { ServerSet::default() };
        for voters in configuration.groups() {
            for among in [voters - shunned, voters] {
                let lacking = majority(voters.count()).saturating_sub((voters & group).count());
                group = group | self.dice.servers(among - group, lacking);
            }
        }
        group | asked.map(|members| members - configuration.voters()).unwrap_or_default()
    }

    /// Whom a server's messages reach: mostly a bare majority, else all, or any few.
    fn audience(&mut self, id: ServerId) -> ServerSet {
        let all = self.trial.world().servers();
        match self.dice.below(8) {
            0 => all,
            1 => self.dice.servers(all - id.into(), 1) | id.into(),
            _ => self.bare_majority(id),
        }
    }

    /// Lets a server talk with a group: to the end, or until it wins or commits, or not that long.
    fn exchange(&mut self, id: ServerId, group: ServerSet) {
        let peers = group - id.into();
        if self.dice.chance(self.interrupt) {
            let stake = |host: &Host| (host.is_leader(), host.commit_index());
            let before = stake(self.host(id));
            for _ in 0..=self.dice.below(5) {
                for peer in peers.iter() {
                    self.deliver(id, peer);
                    self.deliver(peer, id);
                }
                if stake(self.host(id)) != before {
                    break;
                }
            }
        } else {
            self.trial.play(Statement::Settle(names(group)));
        }
        self.restart_one_of(peers);
    }

    fn restart_one_of(&mut self, peers: ServerSet) {
        if self.dice.chance(self.forget) {
            self.dice.server(peers).map(|peer| self.trial.act(Action::Restart(name(peer))));
        }
    }

    fn deliver(&mut self, from: ServerId, to: ServerId) {
        if self.trial.world().messages().any(|it| (it.from, it.to) == (from.into(), to.into())) {
            self.trial.play(Statement::Deliver(Selection::All(link(name(from), Some(name(to))))));
        }
    }

    /// A server other than the newest leader stands, and again if its term was behind.
    fn campaign(&mut self) -> Option<()> {
        let id = self.dice.server(self.trial.world().servers() - self.top())?;
        let group = self.audience(id);
        group.iter().for_each(|id| wake(&mut self.trial, id));
        if self.host(id).is_leader() {
            self.trial.act(Action::Heartbeat(name(id)));
            self.trial.play(Statement::Settle(names(group)));
        }
        let settings = self.trial.world().settings();
        if (settings.is_on(Rule::PreVote) || settings.is_on(Rule::Stickiness))
            && self.dice.chance(60)
        {
            // They would stay loyal to their leader for as long as no time passes.
            (group - id.into()).iter().for_each(|id| _ = self.trial.act(Action::Restart(name(id))));
        }
        for _ in 0..2 {
            let behind = group.iter().any(|peer| self.host(peer).epoch() > self.host(id).epoch());
            self.trial.act(Action::Timeout(name(id))).then_some(())?;
            if self.dice.chance(10) {
                return None;
            }
            self.exchange(id, group);
            if self.host(id).is_leader() {
                match self.dice.below(8) {
                    0..4 => self.append(id),
                    4..7 => self.replicate(id),
                    _ => {}
                }
                return None;
            }
            behind.then_some(())?;
        }
        None
    }

    fn write(&mut self) -> Option<()> {
        self.any_leader().map(|id| self.append(id))
    }

    /// Each value is new, so that a lost or stale one shows.
    fn set(&mut self) -> Command {
        self.writes += 1;
        let value = self.writes.to_string().into();
        Command::Set { key: "x".into(), value, lease: None, fence: None }
    }

    fn append(&mut self, leader: ServerId) {
        let command = Rc::new(self.set());
        self.trial.act(Action::Propose(name(leader), command));
        self.replicate(leader);
    }

    /// What a leader has just sent reaches some servers. The leader may be lost before that, or as
    /// soon as it has committed.
    fn replicate(&mut self, leader: ServerId) {
        if !self.dice.chance(self.strand) {
            let (group, before) = (self.audience(leader), self.host(leader).commit_index());
            self.exchange(leader, group);
            if self.host(leader).commit_index() == before || !self.dice.chance(self.strand) {
                return;
            }
        }
        // Or its messages are only late.
        if self.dice.chance(40) {
            self.trial.act(Action::Drop(Selection::All(link(name(leader), None))));
        }
        if self.dice.chance(20) {
            self.trial.act(Action::Crash(name(leader)));
        }
        if self.trial.schedule.lines.len() < LINES {
            self.campaign();
        }
    }

    /// A client reads or writes. Its request may arrive twice, and its answer not at all.
    fn request(&mut self) -> Option<()> {
        let server = self.any_leader().or_else(|| self.any(Host::is_up))?;
        let is_idle = |&n: &u8| {
            self.trial.world().client(raftlab_sim::ClientId(n)).is_none_or(|it| !it.is_waiting())
        };
        let client = (1..4).find(is_idle)?;
        let command = Rc::new(match self.dice.below(5) {
            0 => self.set(),
            1 | 2 => Command::Add { key: "x".into(), amount: 1 },
            _ => Command::Get { key: "x".into() },
        });
        let (who, via) = (Who::Client(client), name(server));
        self.trial.act(Action::Submit { client, command, via: Some(via) });
        if self.dice.chance(15) {
            self.trial.act(Action::Duplicate(Selection::All(link(who, Some(via)))));
        }
        if self.dice.chance(70) {
            let mut group = names(self.audience(server));
            group.push(who);
            self.trial.play(Statement::Settle(group));
        } else {
            self.trial.play(Statement::Deliver(Selection::All(link(who, Some(via)))));
            self.replicate(server);
            if self.dice.chance(40) {
                self.trial.act(Action::Drop(Selection::All(link(via, Some(who)))));
                self.trial.play(Statement::Run(self.trial.world().settings().client_timeout));
            }
        }
        None
    }

    /// Late messages arrive, perhaps with a heartbeat.
    fn catch_up(&mut self) -> Option<()> {
        let id = self.any(Host::is_running)?;
        if self.host(id).is_leader() {
            self.trial.act(Action::Heartbeat(name(id)));
        }
        if self.dice.chance(25) {
            self.trial.play(Statement::Settle(Vec::new()));
        } else {
            let group = self.audience(id);
            self.exchange(id, group);
        }
        None
    }

    /// Delivers, drops or doubles a message out of turn.
    fn meddle(&mut self) -> Option<()> {
        let messages = || self.trial.world().messages();
        let ends = |from: Node, to: Node| link(from.into(), Some(to.into()));
        let links =
            messages().nth(self.dice.below(messages().count())).map(|it| ends(it.from, it.to))?;
        let which = self.dice.pick(&[Selection::All, Selection::First, Selection::Last])(links);
        self.trial.play(match self.dice.below(4) {
            0 => Statement::Action(Action::Drop(which)),
            1 => Statement::Action(Action::Duplicate(which)),
            _ => Statement::Deliver(which),
        });
        None
    }

    fn fail(&mut self) -> Option<()> {
        let id = self.any(|_| true)?;
        if self.host(id).is_running() {
            self.trial
                .act(self.dice.pick(&[Action::Crash, Action::Restart, Action::Pause])(name(id)));
        } else {
            wake(&mut self.trial, id);
        }
        None
    }

    fn rewire(&mut self) -> Option<()> {
        let (id, other) = (self.any(|_| true)?, self.any(|_| true)?);
        let action = match self.dice.below(5) {
            0 => Action::Partition(vec![names(self.bare_majority(id))]),
            1 => Action::Partition(vec![vec![Who::Leader]]),
            2 => Action::Cut(link(name(id), (id != other).then_some(name(other)))),
            _ => Action::Heal(None),
        };
        self.trial.act(action);
        None
    }

    fn wait(&mut self) -> Option<()> {
        self.trial.play(Statement::Run(self.dice.pick(&[10, 20, 50, 100, 200, 300]) * 1000));
        None
    }

    /// To any members at all, with up to two new servers.
    fn reconfigure(&mut self) -> Option<()> {
        let leader = self.trial.world().leader().filter(|host| host.takes_requests())?;
        let id = leader.id;
        // Asked first, because a refused `members` would still add its new servers.
        if leader.server()?.is_changing() {
            if self.dice.chance(20) {
                self.trial.act(Action::CancelMembers);
            }
        } else {
            let pool = self.trial.schedule.servers + self.dice.pick(&[0, 2]);
            let count = 1 + self.dice.below(pool.into()) as u8;
            let members = self.dice.servers(ServerId::all(pool).collect(), count);
            self.trial.act(Action::Members(names(members)));
        }
        self.replicate(id);
        None
    }

    fn maintain(&mut self) -> Option<()> {
        let id = self.any(Host::is_running)?;
        self.trial.act(self.dice.pick(&[Action::Snapshot, Action::Transfer])(name(id)));
        None
    }

    fn one_of(&mut self, lines: &[&str]) -> Option<()> {
        self.trial.play_text(self.dice.pick(lines));
        None
    }
}
