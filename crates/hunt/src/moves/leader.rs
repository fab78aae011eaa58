//! The moves of protocols that have a leader: elections, commands and changes of members.

use super::Mover;
use crate::lines::{KEY, all_between, all_from, get, name, names, set};
use raft_core::{ServerId, ServerSet};
use raftlab_run::ClientId;
use raftlab_script::{Action, Command, Rule, Statement, Who};
use raftlab_sim::Host;
use std::rc::Rc;

const CLIENTS: u8 = 3;

#[rustfmt::skip]
const SERVICE_REQUESTS: &[&str] = &[
    "submit C1 cas x 1 2", "submit C2 del x", "submit C3 watch x", "submit C1 lease a 300ms",
    "submit C2 renew a", "submit C1 set x 7 lease a", "submit C2 lock k lease a",
    "submit C1 set x 8 fence k 1", "submit C2 unlock k 1",
];

impl Mover {
    /// A server other than the newest leader stands for election. If its term was behind, the first
    /// try only brings that up to date, so it stands a second time.
    pub(super) fn campaign(&mut self) {
        const ABANDON_CHANCE: u8 = 10;
        let Some(id) = self.dice.server(self.all_servers() - self.newest_leader()) else { return };
        let group = self.audience(id);
        self.prepare_election(id, group);
        for _ in 0..2 {
            let own_epoch = self.host(id).epoch();
            let was_behind = group.iter().any(|peer| self.host(peer).epoch() > own_epoch);
            if !self.trial.act(Action::Timeout(name(id))) || self.dice.chance(ABANDON_CHANCE) {
                return;
            }
            self.exchange(id, group);
            if self.host(id).is_leader() {
                match self.dice.below(8) {
                    0..4 => self.append(id),
                    4..7 => self.replicate(id),
                    _ => {}
                }
                return;
            }
            if !was_behind {
                return;
            }
        }
    }

    /// Removes what would keep a server from standing, or its group from voting.
    fn prepare_election(&mut self, candidate: ServerId, group: ServerSet) {
        const RESTART_VOTERS_CHANCE: u8 = 60;
        for id in group.iter() {
            self.trial.wake(id);
        }
        // A stale leader has no election timer. The answers to its heartbeat may depose it.
        if self.host(candidate).is_leader() {
            self.trial.act(Action::Heartbeat(name(candidate)));
            self.trial.play(Statement::Settle(names(group)));
        }
        // Under these rules a voter refuses while it has lately heard from a leader. No time passes
        // here, so only a restart makes it forget.
        let settings = self.trial.world().settings();
        let voters_are_loyal = settings.is_on(Rule::PreVote) || settings.is_on(Rule::Stickiness);
        if voters_are_loyal && self.dice.chance(RESTART_VOTERS_CHANCE) {
            for voter in (group - candidate.into()).iter() {
                self.trial.act(Action::Restart(name(voter)));
            }
        }
    }

    /// Any server that takes requests, including a deposed leader that does not know it yet.
    fn pick_leader(&mut self) -> Option<ServerId> {
        self.pick_server(|host| host.is_running() && host.takes_requests())
    }

    /// A leader is handed a command directly, with no client.
    pub(super) fn write(&mut self) {
        if let Some(leader) = self.pick_leader() {
            self.append(leader);
        }
    }

    fn append(&mut self, leader: ServerId) {
        const CHANGE_CHANCE: u8 = 70;
        if self.trial.changes_one_member && self.dice.chance(CHANGE_CHANCE) {
            return self.change_members();
        }
        if self.trial.world().settings().is_on(Rule::LeaseRead) {
            return self.write_here_and_read_elsewhere(leader);
        }
        let command = set(self.fresh_value());
        self.trial.act(Action::Propose(name(leader), command));
        self.replicate(leader);
    }

    /// A client writes at one leader, and reads at another if there is one. A write with no client
    /// would hide a stale read, because it may take effect at any later time.
    fn write_here_and_read_elsewhere(&mut self, leader: ServerId) {
        let Some(client) = self.idle_client() else { return };
        let write = set(self.fresh_value());
        let majority = self.bare_majority(leader);
        self.call(client, write, leader, majority);
        let others = self.trial.world().hosts().iter().filter(|host| host.id() != leader);
        let rival = others.filter(|host| host.is_leader()).map(Host::id).next();
        if let Some(rival) = rival {
            self.call(client, get(), rival, rival.into());
        }
    }

    /// A client sends a command to a server, which talks only with this group.
    fn call(&mut self, client: u8, command: Rc<Command>, server: ServerId, group: ServerSet) {
        self.trial.act(Action::Submit { client, command, via: Some(name(server)), stays: false });
        self.trial.play(Statement::Settle([names(group), vec![Who::Client(client)]].concat()));
    }

    /// What a leader has just sent reaches some servers. The leader may be lost before that, or as
    /// soon as it has committed.
    fn replicate(&mut self, leader: ServerId) {
        if self.dice.chance(self.biases.lose_leader) {
            return self.lose(leader);
        }
        let group = self.audience(leader);
        let old_commit_index = self.host(leader).commit_index();
        self.exchange(leader, group);
        let has_committed = self.host(leader).commit_index() != old_commit_index;
        if has_committed && self.dice.chance(self.biases.lose_leader) {
            self.lose(leader);
        }
    }

    /// Another server stands for election. The leader's messages are either dropped or left in
    /// flight to arrive late, and it may crash.
    fn lose(&mut self, leader: ServerId) {
        const DROP_CHANCE: u8 = 40;
        const CRASH_CHANCE: u8 = 20;
        if self.dice.chance(DROP_CHANCE) {
            self.trial.act(Action::Drop(all_from(name(leader))));
        }
        if self.dice.chance(CRASH_CHANCE) {
            self.trial.act(Action::Crash(name(leader)));
        }
        // The new leader may be lost in turn, and this check ends that recursion.
        if !self.has_enough_lines() {
            self.campaign();
        }
    }

    /// A client reads or writes. Its request may arrive twice, and its answer not at all.
    pub(super) fn send_request(&mut self) {
        const DUPLICATE_CHANCE: u8 = 15;
        const SETTLE_CHANCE: u8 = 70;
        const LOSE_ANSWER_CHANCE: u8 = 40;
        let Some(server) = self.pick_leader().or_else(|| self.pick_server(Host::is_up)) else {
            return;
        };
        let Some(client) = self.idle_client() else { return };
        let command = match self.dice.below(5) {
            0 => set(self.fresh_value()),
            // Unlike a `set`, an `add` that is applied twice leaves a different value.
            1 | 2 => Rc::new(Command::Add { key: KEY.into(), amount: 1 }),
            _ => get(),
        };
        let request = all_between(Who::Client(client), name(server));
        let answer = all_between(name(server), Who::Client(client));

        self.trial.act(Action::Submit { client, command, via: Some(name(server)), stays: false });
        if self.dice.chance(DUPLICATE_CHANCE) {
            self.trial.act(Action::Duplicate(request));
        }
        if self.dice.chance(SETTLE_CHANCE) {
            let mut group = names(self.audience(server));
            group.push(Who::Client(client));
            self.trial.play(Statement::Settle(group));
            return;
        }
        self.trial.play(Statement::Deliver(request));
        self.replicate(server);
        if self.dice.chance(LOSE_ANSWER_CHANCE) {
            self.trial.act(Action::Drop(answer));
            let until_retry = self.trial.world().settings().client_timeout;
            self.trial.play(Statement::Run(until_retry));
        }
    }

    fn idle_client(&self) -> Option<u8> {
        let world = self.trial.world();
        (1..=CLIENTS)
            .find(|&id| world.clients().get(ClientId(id)).is_none_or(|it| !it.is_waiting()))
    }

    /// A client uses one of the rarer commands, such as those for leases, locks and watches.
    pub(super) fn use_service(&mut self) {
        self.trial.play_text(self.dice.pick(SERVICE_REQUESTS));
    }

    /// Late messages arrive. If the server that they concern is a leader, it sends a heartbeat too.
    pub(super) fn catch_up(&mut self) {
        const EVERYONE_CHANCE: u8 = 25;
        let Some(id) = self.pick_server(Host::is_running) else { return };
        if self.host(id).is_leader() {
            self.trial.act(Action::Heartbeat(name(id)));
        }
        if self.dice.chance(EVERYONE_CHANCE) {
            self.trial.play(Statement::Settle(Vec::new()));
        } else {
            let group = self.audience(id);
            self.exchange(id, group);
        }
    }

    /// A Raft leader is asked for any set of members, with up to two new servers. If a change is
    /// under way, that change goes on or is cancelled.
    pub(super) fn change_members(&mut self) {
        const CANCEL_CHANCE: u8 = 20;
        let Some(leader) = self.trial.world().hosts().leader().filter(|it| it.takes_requests())
        else {
            return;
        };
        let Some(raft) = leader.raft_core() else { return };
        let id = leader.id();
        // The simulator would refuse a second `members` line, but still add its new servers.
        if raft.is_changing() {
            if self.dice.chance(CANCEL_CHANCE) {
                self.trial.act(Action::CancelMembers);
            }
        } else if self.trial.changes_one_member {
            let old = raft.configuration().members;
            let pool = ServerId::all(self.trial.schedule.servers + 1).collect();
            let changed = self.dice.servers(pool, 1);
            let members = (old - changed) | (changed - old);
            if !members.is_empty() {
                self.trial.act(Action::Members(names(members)));
            }
        } else {
            let newcomers = self.dice.pick(&[0, 2]);
            let pool_size = self.trial.schedule.servers + newcomers;
            let count = self.dice.one_to(pool_size);
            let members = self.dice.servers(ServerId::all(pool_size).collect(), count);
            self.trial.act(Action::Members(names(members)));
        }
        self.replicate(id);
    }

    pub(super) fn snapshot_or_transfer(&mut self) {
        let Some(id) = self.pick_server(Host::is_running) else { return };
        let action = self.dice.pick(&[Action::Snapshot, Action::Transfer]);
        self.trial.act(action(name(id)));
    }
}
