//! Routes a script's settings and actions to the part of the world that they change.
//!
//! After a refusal the world may be half changed, and the caller has to restore it.

use super::preconditions::{Need, declined_by, fit_server};
use super::{Names, World, links};
use crate::driver::{Input, Reconfiguration};
use crate::refusal::Refusal;
use crate::{Host, meaning};
use raft_core::{ServerId, ServerSet, Timer};
use raftlab_run::protocol::Feature;
use raftlab_run::{Cause, ClientId, Node, Request, describe};
use raftlab_script::{Action, Rule, Setting, Who};
use raftlab_words::phrase;

impl World {
    /// Changes a setting. That is no event, so it leaves the latest cause as it is.
    pub(crate) fn set(&mut self, setting: Setting) -> Result<(), Refusal> {
        meaning::check_setting(self.env.settings.protocol, setting)?;
        let env = &mut self.env;
        match setting {
            Setting::ElectionTimeout(range) | Setting::BackOff(range) => {
                env.settings.election_timeout = range;
                // A lease and a newcomer's time are measured in election timeouts.
                if env.settings.is_on(Rule::LeaseRead) || env.settings.is_on(Rule::AbortCatchUp) {
                    self.configure_servers();
                }
            }
            Setting::HeartbeatInterval(time) => env.settings.heartbeat_interval = time,
            Setting::ClientTimeout(time) => env.settings.client_timeout = time,
            Setting::SnapshotAfter(entries) => env.settings.snapshot_after = entries,
            Setting::Show(panel) => {
                env.settings.panel = panel.into();
                env.settings.is_panel_named = true;
            }
            Setting::Counts(show) => env.journal.show_counts(show),
            Setting::Loss(share) => env.network.set_loss(share),
            Setting::Duplication(share) => env.network.set_duplication(share),
            Setting::Latency(None, range) => env.network.set_latency(range),
            Setting::Latency(Some(links), range) => {
                links::change(self, links, |link| link.set_latency(range))?;
            }
            Setting::Batch(entries) => {
                env.settings.batch = entries;
                self.configure_servers();
            }
            Setting::Rule(rule, on) => {
                env.settings.switch(rule, on);
                env.network.set_fifo(env.settings.is_on(Rule::Fifo));
                self.configure_servers();
            }
        }
        Ok(())
    }

    fn configure_servers(&mut self) {
        for host in self.hosts.iter_mut() {
            host.handle(Input::Configure, &mut self.env);
        }
    }

    /// Carries out an action, as one event.
    pub(crate) fn act(&mut self, action: &Action) -> Result<(), Refusal> {
        meaning::check_action(self.env.settings.protocol, action)?;
        self.env.journal.begin_event();
        let subject = route(self, action)?;
        self.env.journal.end_event(Cause::Action(action.clone(), subject));
        Ok(())
    }
}

/// Carries out an action, and returns the node that it was done to, if there is one.
fn route(world: &mut World, action: &Action) -> Result<Option<Node>, Refusal> {
    use Need::*;
    let server = match *action {
        Action::Crash(who) => {
            let id = fit_server(world, who, &[Up])?;
            world.hosts[id].crash(&mut world.env);
            id
        }
        Action::Restart(who) => {
            let id = fit_server(world, who, &[])?;
            world.hosts[id].crash(&mut world.env);
            world.hosts[id].handle(Input::Boot, &mut world.env);
            id
        }
        Action::Wipe(who) => {
            let id = fit_server(world, who, &[])?;
            world.hosts[id].wipe(&mut world.env);
            world.env.settings.wiped.insert(id);
            world.configure_servers();
            id
        }
        Action::Pause(who) => {
            let id = fit_server(world, who, &[Up, NotPaused])?;
            world.hosts[id].pause();
            id
        }
        Action::Resume(who) => {
            // Elsewhere `leader` means one that is running, but here it can only mean a paused one.
            let id = match world.hosts.newest_leader_where(Host::is_paused) {
                Some(leader) if who == Who::Leader => leader.id(),
                _ => fit_server(world, who, &[Up, Paused])?,
            };
            world.hosts[id].resume(&mut world.env);
            id
        }
        Action::Clock(who, rate) => {
            let id = fit_server(world, who, &[])?;
            world.hosts[id].set_clock_rate(rate, &mut world.env.clock);
            id
        }
        Action::Timeout(who) => {
            let id = fit_server(world, who, &[Up, NotPaused, ElectionTimer, SomethingToRetry])?;
            world.hosts[id].handle(Input::Timeout(Timer::Election), &mut world.env);
            id
        }
        Action::Timer(who, length) => {
            let id = fit_server(world, who, &[Up, ElectionTimer, SomethingToRetry])?;
            world.hosts[id].set_election_timer(length, &mut world.env.clock);
            id
        }
        Action::Heartbeat(who) => {
            let id = fit_server(world, who, &[Up, NotPaused, Leader])?;
            world.hosts[id].handle(Input::Heartbeat, &mut world.env);
            id
        }
        Action::Propose(who, ref command) => {
            let id = if describe(world.env.settings.protocol).has(Feature::SingleValue) {
                fit_server(world, who, &[Up, NotPaused])?
            } else {
                fit_server(world, who, &[Up, NotPaused, ServesClients, NotHandingOver])?
            };
            let request = Request::Command { command: command.clone(), ticket: None };
            world.hosts[id].propose(request, &mut world.env);
            id
        }
        Action::ProposeInRound(who, ref value, round) => {
            let id = fit_server(world, who, &[Up, NotPaused])?;
            let used = world.hosts[id].driver().used_round();
            if round <= used {
                return Err(phrase!("error-usedRound", server = id, round = used).into());
            }
            world.hosts[id].handle(Input::ProposeInRound(value.clone(), round), &mut world.env);
            id
        }
        Action::Snapshot(who) => {
            let id = fit_server(world, who, &[Up, NotPaused])?;
            reconfigure(world, id, Reconfiguration::Snapshot)?
        }
        Action::Members(ref names) => change_members(world, names)?,
        Action::CancelMembers => {
            let leader = Names(world).server(Who::Leader)?;
            reconfigure(world, leader, Reconfiguration::CancelMembers)?
        }
        Action::Transfer(target) => {
            let leader = Names(world).server(Who::Leader)?;
            let target = Names(world).server(target)?;
            reconfigure(world, leader, Reconfiguration::Transfer(target))?
        }

        Action::Submit { client, ref command, via, stays } => {
            let via = via.map(|who| Names(world).server(who)).transpose()?;
            let joins_split_network = world.clients.get(ClientId(client)).is_none()
                && !world.env.network.describe().cuts.is_empty();
            let client = world.clients.get_or_add(ClientId(client), &mut world.env);
            if let Some(server) = via.filter(|_| stays || joins_split_network) {
                client.set_home(server);
            }
            client.submit(command.clone(), via, stays, &mut world.env);
            return Ok(Some(client.id().into()));
        }
        Action::KeepAlive { client, ref lease, every } => {
            let client = world.clients.get_or_add(ClientId(client), &mut world.env);
            client.keep_alive(lease.clone(), every, &mut world.env);
            return Ok(Some(client.id().into()));
        }

        Action::Partition(ref groups) => return links::partition(world, groups).map(|()| None),
        Action::Cut(links) => return links::cut(world, links).map(|()| None),
        Action::Heal(links) => return links::heal(world, links).map(|()| None),
        Action::Drop(selection) => {
            for id in Names(world).messages(selection)? {
                world.env.network.drop_message(id, &mut world.env.journal);
            }
            return Ok(None);
        }
        Action::Duplicate(selection) => {
            for id in Names(world).messages(selection)? {
                world.env.network.duplicate(id, &mut world.env.clock, &mut world.env.journal);
            }
            return Ok(None);
        }
    };
    Ok(Some(server.into()))
}

/// Boots the new members that do not exist yet, and asks the leader for the change.
fn change_members(world: &mut World, names: &[Who]) -> Result<ServerId, Refusal> {
    let leader = Names(world).server(Who::Leader)?;
    let id = |who: &Who| if let Who::Server(number) = *who { ServerId(number) } else { leader };
    let members: ServerSet = names.iter().map(id).collect();
    for newcomer in (members - world.hosts.ids()).iter() {
        world.hosts.add(newcomer, &mut world.env);
        world.hosts[newcomer].handle(Input::Boot, &mut world.env);
    }
    reconfigure(world, leader, Reconfiguration::Members(members))
}

/// Asks a server for a change, and returns that server unless it declines.
fn reconfigure(
    world: &mut World,
    id: ServerId,
    change: Reconfiguration,
) -> Result<ServerId, Refusal> {
    match world.hosts[id].reconfigure(change, &mut world.env) {
        Ok(()) => Ok(id),
        Err(declined) => Err(declined_by(id, declined)),
    }
}
