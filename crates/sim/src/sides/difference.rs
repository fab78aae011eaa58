//! Tells whether two worlds have begun to differ.
//!
//! This is asked after every event until they do. So it looks only at the ends of logs and at the
//! latest event, and its cost does not grow with the run.

use crate::conditions::{ONLY_SLOT, standing};
use crate::{Client, World};
use raft_core::{ServerId, ServerSet};
use raftlab_run::{Answer, Effect, Epoch, LogEntry, Node, ProtocolState, Server};

/// `None` if the worlds are alike. Otherwise the servers that differ, which are none if only
/// messages or answers do.
pub(super) fn between(left: &World, right: &World) -> Option<ServerSet> {
    let differs = |&id: &ServerId| {
        !right.hosts().ids().contains(id)
            || !are_alike(&left.server(id), &right.server(id))
            || left.hosts()[id].store().size() != right.hosts()[id].store().size()
    };
    let servers: ServerSet = left.hosts().ids().iter().filter(differs).collect();
    let all_alike = servers.is_empty()
        && left.hosts().ids().count() == right.hosts().ids().count()
        && traffic(left) == traffic(right)
        && news(left).eq(news(right))
        && results(left).eq(results(right));
    (!all_alike).then_some(servers)
}

fn are_alike(left: &Server, right: &Server) -> bool {
    let have_same_log = match (&left.state, &right.state) {
        (ProtocolState::Raft(left), ProtocolState::Raft(right)) => {
            left.disk.log.start() == right.disk.log.start()
                && left.disk.log.end() == right.disk.log.end()
        }
        (ProtocolState::Paxos(_), ProtocolState::Paxos(_)) => {
            left.entry(left.last_index()) == right.entry(right.last_index())
                && first_accepted(left) == first_accepted(right)
        }
        (ProtocolState::Raft(_) | ProtocolState::Paxos(_), _) => false,
    };
    have_same_log
        && standing(left.role) == standing(right.role)
        && left.epoch() == right.epoch()
        && left.voted_for() == right.voted_for()
        && left.commit_index == right.commit_index
}

/// What a Paxos server has accepted in the first slot, which can change after it has learned.
fn first_accepted(server: &Server) -> Option<LogEntry> {
    Some(LogEntry::of_paxos(server.paxos()?.disk.accepted(ONLY_SLOT)?, false))
}

fn traffic(world: &World) -> [u64; 3] {
    let stats = world.stats();
    [stats.sent, stats.entries, stats.delivered]
}

/// An effect of the latest event, without the details that may differ between alike worlds.
#[derive(PartialEq)]
enum News<'a> {
    Sent { to: Node, name: &'static str, epoch: Option<Epoch> },
    Applied(&'a Answer),
}

fn news(world: &World) -> impl Iterator<Item = News<'_>> {
    world.journal().effects().iter().filter_map(|effect| match effect {
        Effect::Sent(id) => {
            let envelope = world.network().messages().get(*id)?;
            let message = &envelope.message;
            Some(News::Sent { to: envelope.to, name: message.name(), epoch: message.epoch() })
        }
        Effect::Applied { answer, .. } => Some(News::Applied(answer)),
        _ => None,
    })
}

fn results(world: &World) -> impl Iterator<Item = Option<&Answer>> {
    world.clients().iter().map(Client::result)
}
