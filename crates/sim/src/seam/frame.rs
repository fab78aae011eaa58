//! Describes a [`World`] as a [`Frame`], which borrows all that can grow long.

use crate::replica::Replica;
use crate::{Heard, Host, World};
use paxos_core::Form;
use raft_core::Timer;
use raftlab_run::{
    Call, Client, Counts, Frame, PaxosState, Progress, ProtocolState, RaftState, Role, Server,
    Store, StoredKey, Watch,
};
use raftlab_script::{Count, Standing, Text};
use std::borrow::Cow;

pub(super) fn of_world(world: &World) -> Frame<'_> {
    Frame {
        time: world.time(),
        settings: *world.settings(),
        servers: world.hosts().iter().map(|host| server(world, host)).collect(),
        first_members: world.founders().members,
        top_epoch: world.top_epoch(),
        clients: world.clients().iter().map(|own| client(world, own)).collect(),
        links: Cow::Owned(world.network().links()),
        messages: Cow::Borrowed(world.in_flight()),
        alarms: Cow::Borrowed(world.alarms()),
        cause: Cow::Borrowed(world.cause()),
        effects: Cow::Borrowed(world.effects()),
        violations: Cow::Borrowed(world.violations()),
        operations: Cow::Borrowed(world.history().operations()),
        linearizable: world.history().verdict(),
        chosen: Cow::Borrowed(world.agreement().all_chosen()),
        counts: world.shows_counts().then(|| counts(world)),
    }
}

fn counts(world: &World) -> Counts {
    let stats = world.counts();
    let commit_latency = (stats.commits > 0).then(|| stats.count(Count::Latency));
    Counts { messages: stats.sent, entries: stats.entries, commit_latency }
}

fn server<'a>(world: &World, host: &'a Host) -> Server<'a> {
    Server {
        id: host.id,
        role: role(host),
        paused: host.is_paused(),
        clock_rate: host.rate,
        election_timer: host.time_left(Timer::Election, world.time()),
        leader: host.followed(),
        votes: host.votes(),
        configuration: host.configuration(),
        commit_index: host.commit_index(),
        store: Some(host.store()),
        state: protocol_state(world, host),
    }
}

fn role(host: &Host) -> Role {
    let is_leaderless = host.paxos().is_some_and(|paxos| paxos.form() != Some(Form::Multi));
    match host.standing() {
        Standing::Down => Role::Down,
        Standing::Follower if is_leaderless => Role::Acceptor,
        Standing::Follower => Role::Follower,
        Standing::PreCandidate => Role::PreCandidate,
        Standing::Candidate if is_leaderless => Role::Proposer,
        Standing::Candidate => Role::Candidate,
        Standing::Leader => Role::Leader,
    }
}

fn protocol_state<'a>(world: &World, host: &'a Host) -> ProtocolState<'a> {
    match &host.replica {
        Replica::Raft(replica) => {
            let progress = |follower| {
                let known = host.progress(follower)?;
                Some(Progress {
                    follower,
                    next_index: known.next_index,
                    match_index: known.match_index,
                })
            };
            let core = replica.server.as_ref();
            ProtocolState::Raft(RaftState {
                disk: Cow::Borrowed(&replica.disk),
                progress: world.servers().iter().filter_map(progress).collect(),
                may_stand: core.is_some_and(|core| core.may_stand()),
                handing_over: core.is_some_and(|core| core.successor().is_some()),
                requested_members: host.requested_members(),
            })
        }
        Replica::Paxos(replica) => ProtocolState::Paxos(PaxosState {
            disk: Cow::Borrowed(&replica.disk),
            phase: replica.role().map(Cow::Borrowed),
            ballot: replica.server.as_ref().and_then(|core| core.ballot()),
            wanted: replica.wanted().cloned(),
            needs_no_leader: replica.form() == Some(Form::Naive),
        }),
    }
}

fn client(world: &World, client: &crate::Client) -> Client {
    let call = client.call().map(|call| {
        let core = world.host(call.target).server();
        Call {
            request: call.request.clone(),
            target: call.target,
            turned_away: call.heard == Heard::NoLeader,
            confirmations: core.and_then(|core| core.confirmations(&Some(call.request.clone()))),
        }
    });
    let watch = client.watches().last();
    Client {
        id: client.id,
        leader: client.leader,
        waiting: client.jobs.iter().find(|job| !job.automatic).map(|job| job.command.clone()),
        last_answered: client.last.clone(),
        call,
        watch: watch
            .map(|watch| Watch { key: watch.key.clone(), last_change: watch.seen.last().cloned() }),
    }
}

impl Store for crate::Store {
    fn key_count(&self) -> usize {
        self.size()
    }

    fn keys(&self) -> Box<dyn Iterator<Item = StoredKey<'_>> + '_> {
        Box::new(self.iter().map(|(key, value)| {
            let lease = self.lease_of(key).map(|name| &**name);
            StoredKey { key, value, lease, fence: self.fence_of(key) }
        }))
    }

    fn lease_names(&self) -> Vec<Text> {
        self.leases().map(|lease| lease.name.clone()).collect()
    }
}
