//! Actions and settings. After a refusal the world may be half changed: the caller restores it.

use super::World;
use super::raft::Outputs;
use super::servers::Input;
use crate::client::Job;
use crate::refusal::{Done, Refusal};
use crate::{Cause, ClientId, Host, Node, Request, Server, meaning};
use raft_core::{Declined, ServerId, ServerSet, Timer};
use raftlab_script::{Action, Links, Protocol, Rule, Setting, Who};
use raftlab_words::phrase;
use std::collections::BTreeMap;

/// What a server must be, and the words for when it is not.
type Need = (fn(&Host) -> bool, &'static str);
const UP: Need = (Host::is_up, "error.down");
const AWAKE: Need = (|host| !host.paused, "error.paused");
const PAUSED: Need = (Host::is_paused, "error.notPaused");
const LEADS: Need = (Host::is_leader, "error.notLeader");
const HAS_TIMER: Need = (|host| !host.is_leader(), "error.leaderTimer");
const HAS_PROPOSAL: Need = (can_retry, "error.noProposal");
const IN_OFFICE: Need = (Host::in_office, "error.notLeader");
const OPEN: Need = (Host::takes_requests, "error.transferring");

/// With no leader to elect, a timer serves only to retry a proposal.
fn can_retry(host: &Host) -> bool {
    !matches!(host.role_name(), "acceptor") || host.paxos().is_some_and(|it| it.wanted().is_some())
}

impl World {
    pub(crate) fn set(&mut self, setting: Setting) -> Done {
        meaning::of_setting(self.protocol(), setting)?;
        match setting {
            Setting::ElectionTimeout(range) | Setting::BackOff(range) => {
                self.settings.election_timeout = range
            }
            Setting::HeartbeatInterval(time) => self.settings.heartbeat_interval = time,
            Setting::ClientTimeout(time) => self.settings.client_timeout = time,
            Setting::SnapshotAfter(entries) => self.settings.snapshot_after = entries,
            Setting::Latency(None, range) => self.network.latency = range,
            Setting::Latency(Some(links), range) => {
                self.rewire(links, |link| link.latency = Some(range))?
            }
            Setting::Loss(ppm) => self.network.loss = ppm,
            Setting::Duplication(ppm) => self.network.duplication = ppm,
            Setting::Show(panel) => self.settings.panel = panel.into(),
            Setting::Counts(on) => self.counted_from = on.then_some(self.stats),
            Setting::Batch(entries) => {
                self.settings.batch = entries;
                self.configure();
            }
            Setting::Rule(rule, on) => {
                self.settings.switch(rule, on);
                self.network.fifo = self.settings.is_on(Rule::Fifo);
                self.configure();
            }
        }
        Ok(())
    }

    fn configure(&mut self) {
        self.servers().iter().for_each(|id| self.give(id, Input::Configure));
    }

    pub(crate) fn act(&mut self, action: &Action) -> Done {
        meaning::of_action(self.protocol(), action)?;
        self.effects.clear();
        let subject = match *action {
            Action::Submit { client, ref command, via } => {
                let via = via.map(|who| self.resolve(who)).transpose()?;
                self.submit(
                    ClientId(client),
                    Job { command: command.clone(), via, automatic: false },
                );
                Some(ClientId(client).into())
            }
            Action::KeepAlive { client, ref lease, every } => {
                self.keep_alive(ClientId(client), lease.clone(), every);
                Some(ClientId(client).into())
            }
            _ => match self.subject(action)? {
                Some(id) => self.act_on_server(action, id).map(|()| Some(id.into()))?,
                None => self.act_on_network(action).map(|()| None)?,
            },
        };
        self.cause = Cause::Action(action.clone(), subject);
        Ok(())
    }

    /// The server that the action is done to, once it is found fit for it.
    fn subject(&self, action: &Action) -> Done<Option<ServerId>> {
        let (who, needs): (Who, &[Need]) = match *action {
            Action::Restart(who) | Action::Clock(who, _) => (who, &[]),
            Action::Crash(who) => (who, &[UP]),
            Action::Pause(who) | Action::Snapshot(who) => (who, &[UP, AWAKE]),
            // A paused leader is not running, but it is the only one that this can mean.
            Action::Resume(Who::Leader) if self.top_leader(Host::is_paused).is_some() => {
                return Ok(self.top_leader(Host::is_paused).map(|host| host.id));
            }
            Action::Resume(who) => (who, &[UP, PAUSED]),
            Action::Timeout(who) => (who, &[UP, AWAKE, HAS_TIMER, HAS_PROPOSAL]),
            Action::Timer(who, _) => (who, &[UP, HAS_TIMER, HAS_PROPOSAL]),
            Action::Heartbeat(who) => (who, &[UP, AWAKE, LEADS]),
            Action::Propose(who, _) if self.protocol() == Protocol::Paxos => (who, &[UP, AWAKE]),
            Action::Propose(who, _) => (who, &[UP, AWAKE, IN_OFFICE, OPEN]),
            Action::Members(_) | Action::CancelMembers | Action::Transfer(_) => (Who::Leader, &[]),
            _ => return Ok(None),
        };
        let id = self.resolve(who)?;
        match needs.iter().find(|(test, _)| !test(self.host(id))) {
            Some((_, cause)) => Err(Refusal { about: Some(who), ..Refusal::server(id, cause) }),
            None => Ok(Some(id)),
        }
    }

    fn act_on_server(&mut self, action: &Action, id: ServerId) -> Done {
        match action {
            Action::Crash(_) => self.crash(id),
            Action::Restart(_) => {
                self.crash(id);
                self.boot(id);
            }
            Action::Pause(_) => self.host_mut(id).paused = true,
            Action::Resume(_) => {
                self.host_mut(id).paused = false;
                self.release_inbox(id);
            }
            Action::Clock(_, rate) => self.set_clock(id, *rate),
            Action::Timeout(_) => self.give(id, Input::Timeout(Timer::Election)),
            Action::Timer(_, time) => self.set_timer(id, Timer::Election, *time),
            Action::Heartbeat(_) => self.give(id, Input::Heartbeat),
            Action::Propose(_, command) => {
                self.propose(id, Request::Command { command: command.clone(), ticket: None })
            }
            Action::Snapshot(_) => self.compact(id),
            Action::Members(members) => return self.change_members(id, members),
            Action::CancelMembers => return self.ask(id, |server, out| server.cancel_change(out)),
            Action::Transfer(target) => {
                let target = self.resolve(*target)?;
                return self.ask(id, |server, out| server.transfer(target, out));
            }
            _ => {}
        }
        Ok(())
    }

    fn change_members(&mut self, leader: ServerId, names: &[Who]) -> Done {
        let number =
            |who: &Who| if let Who::Server(number) = *who { ServerId(number) } else { leader };
        let members: ServerSet = names.iter().map(number).collect();
        for id in (members - self.servers()).iter() {
            self.add_host(id);
            self.boot(id);
        }
        self.ask(leader, |server, out| server.change_members(members, out))
    }

    /// Asks a leader for something that it may decline.
    fn ask(
        &mut self,
        id: ServerId,
        request: impl Fn(&mut Server, &mut Outputs) -> Result<(), Declined>,
    ) -> Done {
        let mut result = Ok(());
        self.drive(id, |server, out| result = request(server, out));
        result.map_err(|declined| match declined {
            Declined::NotLeader => Refusal::server(id, "error.notLeader"),
            Declined::Transferring(_) => Refusal::server(id, "error.transferring"),
            Declined::AlreadyLeader => Refusal::server(id, "error.alreadyLeader"),
            Declined::NotAMember(target) => Refusal::server(target, "error.notMember"),
            Declined::ChangeUnderWay => phrase!("error.changeUnderWay").into(),
            Declined::NoChangeToCancel => phrase!("error.noChange").into(),
            Declined::NoMembers => {
                phrase!("error.missing").with("what", phrase!("expected.server")).into()
            }
        })
    }

    fn act_on_network(&mut self, action: &Action) -> Done {
        const ALL: Links = Links { from: None, to: None, both_ways: false };
        match action {
            Action::Partition(groups) => self.partition(groups)?,
            Action::Cut(Links { from: Some(from), to, .. }) if Some(*from) == *to => {
                let key = "error.selfLink";
                return Err(Refusal::about(*from, phrase!(key, server = self.node(*from)?)));
            }
            Action::Cut(links) => self.rewire(*links, |link| link.cut = true)?,
            Action::Heal(links) => self.rewire(links.unwrap_or(ALL), |link| link.cut = false)?,
            Action::Drop(which) => {
                self.select(*which)?.into_iter().for_each(|id| self.drop_message(id))
            }
            Action::Duplicate(which) => {
                self.select(*which)?.into_iter().for_each(|id| self.duplicate(id))
            }
            _ => {}
        }
        Ok(())
    }

    fn meet(&mut self, who: Who) {
        if let Who::Client(number) = who {
            self.client_mut(ClientId(number));
        }
    }

    fn rewire(&mut self, links: Links, change: impl Fn(&mut crate::network::Link)) -> Done {
        let route = self.route(links)?;
        [links.from, links.to].into_iter().flatten().for_each(|who| self.meet(who));
        self.network.rewire(|from, to, link| {
            if route.has(from, to) {
                change(link);
            }
        });
        Ok(())
    }

    fn partition(&mut self, groups: &[Vec<Who>]) -> Done {
        let mut sides: BTreeMap<Node, usize> = BTreeMap::new();
        for (side, group) in groups.iter().enumerate() {
            for &who in group {
                let node = self.node(who)?;
                if sides.get(&node).is_some_and(|&earlier| earlier != side) {
                    return Err(Refusal::about(who, phrase!("error.twoGroups", server = node)));
                }
                self.meet(who);
                sides.insert(node, side);
            }
        }
        // Servers that are not named form the group `None`; such clients belong to every group.
        let side = |node| sides.get(&node);
        let roams = |node: Node| node.client().is_some() && side(node).is_none();
        self.network.rewire(|from, to, link| {
            link.cut = side(from) != side(to) && !roams(from) && !roams(to)
        });
        Ok(())
    }
}
