//! Actions and settings. Each is checked before it changes anything.

use super::World;
use crate::refusal::{Done, Refusal};
use crate::{Cause, Host};
use raft_core::{ServerId, Timer};
use raftlab_script::{Action, Links, Setting, Who};

impl World {
    pub(crate) fn set(&mut self, setting: Setting) -> Done {
        match setting {
            Setting::ElectionTimeout(range) => self.settings.election_timeout = range,
            Setting::HeartbeatInterval(time) => self.settings.heartbeat_interval = time,
            Setting::Latency(None, range) => self.network.latency = range,
            Setting::Latency(Some(links), range) => {
                let route = self.route(links)?;
                for (from, to) in self.network.pairs().filter(|&(from, to)| route.has(from, to)) {
                    self.network.link(from, to).latency = Some(range);
                }
            }
            Setting::Loss(ppm) => self.network.loss = ppm,
            Setting::Duplication(ppm) => self.network.duplication = ppm,
            Setting::Fifo(on) => self.network.fifo = on,
            Setting::Batch(entries) => {
                self.settings.batch = entries;
                for server in self.hosts.iter_mut().filter_map(|host| host.server.as_mut()) {
                    server.set_batch(entries as usize);
                }
            }
        }
        Ok(())
    }

    pub(crate) fn act(&mut self, action: &Action) -> Done {
        self.effects.clear();
        let subject = self.subject(action)?;
        match subject {
            Some(id) => self.act_on_server(action, id),
            None => self.act_on_network(action)?,
        }
        self.cause = Cause::Action(action.clone(), subject);
        Ok(())
    }

    /// The server that the action is done to, once it is found fit for it.
    fn subject(&self, action: &Action) -> Done<Option<ServerId>> {
        type Need = (fn(&Host) -> bool, &'static str);
        const UP: Need = (Host::is_up, "error.down");
        const AWAKE: Need = (|host| !host.paused, "error.paused");
        const PAUSED: Need = (Host::is_paused, "error.notPaused");
        const LEADS: Need = (Host::is_leader, "error.notLeader");
        const HAS_TIMER: Need = (|host| !host.is_leader(), "error.leaderTimer");
        let (who, needs): (Who, &[Need]) = match *action {
            Action::Restart(who) | Action::Clock(who, _) => (who, &[]),
            Action::Crash(who) => (who, &[UP]),
            Action::Pause(who) => (who, &[UP, AWAKE]),
            // A paused leader is not running, but it is the only one that this can mean.
            Action::Resume(Who::Leader) if self.top_leader(Host::is_paused).is_some() => {
                return Ok(self.top_leader(Host::is_paused).map(|host| host.id));
            }
            Action::Resume(who) => (who, &[UP, PAUSED]),
            Action::Timeout(who) => (who, &[UP, AWAKE, HAS_TIMER]),
            Action::Timer(who, _) => (who, &[UP, HAS_TIMER]),
            Action::Heartbeat(who) | Action::Propose(who, _) => (who, &[UP, AWAKE, LEADS]),
            _ => return Ok(None),
        };
        let id = self.resolve(who)?;
        match needs.iter().find(|(test, _)| !test(self.host(id))) {
            Some((_, cause)) => Err(Refusal { about: Some(who), ..Refusal::server(id, cause) }),
            None => Ok(Some(id)),
        }
    }

    fn act_on_server(&mut self, action: &Action, id: ServerId) {
        match action {
            Action::Crash(_) => self.crash(id),
            Action::Restart(_) => {
                self.crash(id);
                self.boot(id);
            }
            Action::Pause(_) => self.hosts[id.slot()].paused = true,
            Action::Resume(_) => {
                self.hosts[id.slot()].paused = false;
                self.release_inbox(id);
            }
            Action::Clock(_, rate) => self.set_clock(id, *rate),
            Action::Timeout(_) => self.drive(id, |server, out| server.election_timeout(out)),
            Action::Timer(_, time) => self.set_timer(id, Timer::Election, *time),
            Action::Heartbeat(_) => self.drive(id, |server, out| server.broadcast(out)),
            Action::Propose(_, command) => self.drive(id, |server, out| {
                let taken = server.propose(Some(command.clone()), out);
                debug_assert!(taken.is_ok(), "the subject was checked to lead");
            }),
            _ => {}
        }
    }

    /// The running timer keeps its time left, which now passes at the new rate.
    fn set_clock(&mut self, id: ServerId, rate: u32) {
        let (now, host) = (self.time, &mut self.hosts[id.slot()]);
        if let Some((_, due)) = &mut host.timer
            && due.time > now
        {
            due.time = now + ((due.time - now) * u64::from(host.rate)).div_ceil(rate.into());
        }
        host.rate = rate;
    }

    fn act_on_network(&mut self, action: &Action) -> Done {
        const ALL: Links = Links { from: None, to: None, both_ways: false };
        match action {
            Action::Partition(groups) => self.partition(groups)?,
            Action::Cut(links) => self.rewire(*links, true)?,
            Action::Heal(links) => self.rewire(links.unwrap_or(ALL), false)?,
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

    fn rewire(&mut self, links: Links, cut: bool) -> Done {
        let route = self.route(links)?;
        for (from, to) in self.network.pairs().filter(|&(from, to)| route.has(from, to)) {
            self.network.link(from, to).cut = cut;
        }
        Ok(())
    }

    fn partition(&mut self, groups: &[Vec<Who>]) -> Done {
        // `None` is the group of those not named.
        let mut sides = vec![None; self.hosts.len()];
        for (side, group) in groups.iter().enumerate() {
            for id in self.resolve_group(group)?.iter() {
                if sides[id.slot()].replace(side).is_some() {
                    return Err(Refusal::server(id, "error.twoGroups"));
                }
            }
        }
        for (from, to) in self.network.pairs() {
            self.network.link(from, to).cut = sides[from.slot()] != sides[to.slot()];
        }
        Ok(())
    }
}
