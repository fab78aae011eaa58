//! How things stand, and what to try, for when nothing has happened for a while.

use crate::survey::{all_on, in_touch, those};
use raft_core::{ServerSet, majority};
use raftlab_scene::legacy::*;
use raftlab_script::{Protocol, Rule};
use raftlab_sim::{Host, World};
use raftlab_words::{Phrase, phrase};

/// In parts per million.
const HEAVY_LOSS: u32 = 250_000;

/// If every running voter has voted in the newest term, and no candidate has enough of the votes.
pub(crate) fn split_vote(world: &World) -> Option<Phrase> {
    let (term, configuration) = (world.top_term(), world.authority().configuration());
    let running = (those(world, Host::is_running) & configuration.voters()).iter();
    let all_voted = running
        .clone()
        .map(|id| world.host(id))
        .all(|it| it.packed_term() == term && it.voted_for().is_some());
    let backers =
        |id| those(world, |host| host.packed_term() == term && host.voted_for() == Some(id));
    let tallies: Vec<_> = running.map(backers).filter(|votes| !votes.is_empty()).collect();
    let split = all_voted
        && tallies.len() > 1
        && !tallies.iter().any(|votes| configuration.is_quorum(*votes));
    let key = if configuration.is_joint() { "caption.splitJoint" } else { "caption.split" };
    split.then(|| phrase!(key, term = term, needed = configuration.tally(tallies[0]).1))
}

/// The rules are on that keep a deposed leader from committing.
pub(super) fn is_fenced(world: &World) -> bool {
    let rules =
        [Rule::StaleTermCheck, Rule::JointConsensus, Rule::KeepPromise, Rule::PersistPromise];
    all_on(world, &rules)
}

/// Its heartbeats cannot be counted on to come before a timeout.
fn is_unsteady(world: &World, leader: &Host) -> bool {
    let (network, settings) = (world.network(), world.settings());
    let least = settings.election_timeout.min;
    let mut followers = (leader.configuration().voters() - leader.id.into()).iter();
    followers.any(|id| {
        network.loss >= HEAVY_LOSS
            || settings.heartbeat_interval >= least
            || network.round_trip(leader.id, id).max >= 2 * least
    })
}

fn leaderless(world: &World) -> Phrase {
    let (term, running) = (world.top_term(), those(world, Host::is_running));
    let spent = |host: &Host| {
        let choice = host.voted_for().filter(|&id| world.servers().contains(id))?;
        (host.packed_term() == term && !world.host(choice).is_up()).then_some(choice)
    };
    // A leader was followed, or another candidate may yet win.
    let open = |host: &Host| host.followed().is_some() || host.votes().is_some();
    match running.iter().find_map(|id| spent(world.host(id))) {
        Some(server) if those(world, open).is_empty() => {
            phrase!("status.votesSpent", server = server, term = term)
        }
        _ => phrase!(if term == 0 { "status.first" } else { "status.noLeader" }),
    }
}

pub(crate) fn status(world: &World) -> Phrase {
    if world.protocol() != Protocol::Raft {
        return super::paxos::status(world);
    }
    let (configuration, running) =
        (world.authority().configuration(), those(world, Host::is_running));
    let short = |group: &ServerSet| (running & *group).count() < majority(group.count());
    if let Some(group) = configuration.groups().find(short) {
        let (running, size) = ((running & group).count(), group.count());
        let frozen = !(those(world, Host::is_paused) & group).is_empty();
        let key = match () {
            _ if group != world.servers() => "status.membersShort",
            _ if frozen => "status.frozen",
            _ => "status.noMajority",
        };
        return phrase!(
            key,
            members = group,
            running = running,
            size = size,
            needed = majority(size)
        );
    }
    let Some(leader) = world.leader() else {
        return split_vote(world).unwrap_or_else(|| leaderless(world));
    };
    let (server, term) = (leader.id, leader.packed_term());
    let stale = world.hosts().iter().find(|host| host.is_leader() && host.packed_term() < term);
    let down = (configuration.voters() - those(world, Host::is_up)).iter().next();
    let newcomers = leader.requested_members().unwrap_or_default() - configuration.voters();
    let away = newcomers - in_touch(world, server);
    let stands = |host: &Host| host.server().is_some_and(|it| it.may_stand());
    let removed = (those(world, stands) - configuration.voters() - newcomers).iter().next();
    match (stale, removed, down) {
        _ if !configuration.is_quorum(in_touch(world, server)) => {
            phrase!("status.cutOff", server = server)
        }
        (Some(stale), ..) => phrase!(
            if is_fenced(world) { "status.twoLeaders" } else { "status.staleLeader" },
            server = server,
            term = term,
            stale = stale.id,
            old = stale.packed_term()
        ),
        _ if !leader.takes_requests() => phrase!("caption.handingOver", server = server),
        _ if !away.is_empty() => phrase!("status.changeWaits", server = server, newcomers = away),
        _ if !newcomers.is_empty() => {
            phrase!("status.catchUp", server = server, newcomers = newcomers)
        }
        _ if is_unsteady(world, leader) => phrase!("status.unsteady", server = server, term = term),
        (_, Some(removed), _) => phrase!("status.removed", server = removed),
        (.., Some(down)) => phrase!("status.someDown", server = server, term = term, down = down),
        _ if configuration.voters().count() == 1 => {
            phrase!("status.alone", server = server, term = term)
        }
        _ => phrase!("status.leader", server = server, term = term),
    }
}
