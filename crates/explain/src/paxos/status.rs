//! How a Paxos cluster stands.

use super::{is_basic, quorum_size, value_words};
use crate::reach::{can_rely_on, in_touch};
use raftlab_run::{Frame, Server};
use raftlab_script::Rule;
use raftlab_words::{Phrase, phrase};

pub(super) fn status(frame: &Frame) -> Phrase {
    let needed = quorum_size(frame);
    if frame.servers_where(Server::is_running).count() < needed {
        return phrase!("paxos-noMajority", needed = needed);
    }
    if let Some(trouble) = leaders_trouble(frame) {
        return trouble;
    }
    if is_basic(frame) {
        let chosen = frame.chosen_in(1);
        let key = match chosen {
            [] => "paxos-undecided",
            [_] => "paxos-decided",
            _ => "paxos-ruined",
        };
        let value = chosen.first().and_then(|first| first.value.as_ref());
        return phrase!(key, needed = needed).with("what", value_words(frame, 1, value));
    }
    match frame.leader() {
        _ if frame.settings.is_on(Rule::Naive) => phrase!("paxos-naive"),
        Some(leader) => phrase!("paxos-leader", server = leader.id, number = leader.epoch()),
        None => phrase!("paxos-noLeader"),
    }
}

/// Says so if the leader is cut off, or if another server still believes that it leads.
pub(super) fn leaders_trouble(frame: &Frame) -> Option<Phrase> {
    let leader = frame.leader()?;
    if in_touch(frame, leader.id).count() < quorum_size(frame) {
        return Some(phrase!("paxos-cutOff", server = leader.id));
    }
    let stale = frame.leaders().find(|other| other.epoch() < leader.epoch())?;
    let cannot_choose = can_rely_on(frame, &[Rule::KeepPromise, Rule::PersistPromise]);
    let key = if cannot_choose { "paxos-twoLeaders" } else { "status-staleLeader" };
    Some(phrase!(
        key,
        server = leader.id,
        number = leader.epoch(),
        stale = stale.id,
        old = stale.epoch()
    ))
}
