//! What a cluster has yet to settle: a change of members, and entries that may still be lost.

use super::entries::of_entry;
use super::prospects::Prospect;
use crate::Reason;
use crate::why::Past;
use raft_core::{Configuration, Index};
use raftlab_run::{Frame, Server, Target};
use raftlab_words::phrase;

/// Of a longer uncommitted tail, only this many entries are looked at.
const MOST_ENTRIES: usize = 1000;

/// One answer for each open matter, the weightiest first. `prospects` say who could win an election.
pub(crate) fn of_cluster(frame: &Frame, past: &Past, prospects: &[Prospect]) -> Vec<Reason> {
    let server = frame.best_informed();
    let matters = [
        change_of_members(frame, past, server, prospects),
        uncommitted_entry(frame, past, server, prospects),
        conflicting_entry(frame, past),
    ];
    matters.into_iter().flatten().collect()
}

fn change_of_members(
    frame: &Frame,
    past: &Past,
    server: &Server,
    prospects: &[Prospect],
) -> Option<Reason> {
    let (index, configuration) = server.raft()?.disk.configuration_at(server.last_index());
    let Configuration { old, members } = configuration;
    let id = server.id;
    let is_uncommitted = index > highest_commit_index(frame);
    let sentence = if configuration.is_joint() {
        phrase!("because-joint", server = id, index = index, old = old, members = members)
    } else if is_uncommitted {
        phrase!("because-newMembers", server = id, index = index, members = members)
    } else {
        let requested = server.requested_members()?;
        phrase!("because-changeWaits", server = id, requested = requested, members = members)
    };
    let mut reason = Reason::new(phrase!("ask-majority"), Some(id.into()));
    if is_uncommitted && let Some(of_its_entry) = of_entry(frame, past, server, index) {
        reason = Reason { question: reason.question, ..of_its_entry };
        add_threats(frame, server, index, prospects, &mut reason);
    }
    reason.known.insert(0, sentence);
    reason.light(configuration.voters() & frame.server_ids());
    Some(reason)
}

/// The first uncommitted entry that the next election could undo, or else the first of all.
fn uncommitted_entry(
    frame: &Frame,
    past: &Past,
    server: &Server,
    prospects: &[Prospect],
) -> Option<Reason> {
    let mut uncommitted =
        (highest_commit_index(frame) + 1..=server.last_index()).take(MOST_ENTRIES);
    let first = uncommitted.clone().next()?;
    let is_at_risk = |&index: &Index| rivals(frame, server, index, prospects).next().is_some();
    let index = uncommitted.find(is_at_risk).unwrap_or(first);
    // The answer about the change of members has dealt with that entry.
    if server.raft()?.disk.configuration_at(server.last_index()).0 == index {
        return None;
    }
    let mut reason = of_entry(frame, past, server, index)?;
    add_threats(frame, server, index, prospects, &mut reason);
    Some(reason)
}

/// The first follower's entry that is bound to give way to another of the leader's.
fn conflicting_entry(frame: &Frame, past: &Past) -> Option<Reason> {
    let leader = frame.newest_leader()?;
    frame.servers.iter().find_map(|server| {
        let conflicts = |&index: &Index| {
            server
                .term_at(index)
                .zip(leader.term_at(index))
                .is_some_and(|(its, leaders)| its != leaders)
        };
        let index =
            (server.commit_index + 1..=server.last_index()).take(MOST_ENTRIES).find(conflicts)?;
        of_entry(frame, past, server, index)
    })
}

fn highest_commit_index(frame: &Frame) -> Index {
    frame.servers.iter().map(|server| server.commit_index).max().unwrap_or(0)
}

/// The servers that could win an election without having the entry that `holder` has at `index`.
fn rivals<'a>(
    frame: &'a Frame,
    holder: &Server,
    index: Index,
    prospects: &'a [Prospect],
) -> impl Iterator<Item = &'a Prospect> {
    let term = holder.term_at(index);
    prospects.iter().filter(move |prospect| {
        let candidate = frame.server(prospect.candidate);
        prospect.can_win && candidate.snapshot_index() < index && candidate.term_at(index) != term
    })
}

/// Names one running rival, and one that is down and so easily overlooked.
fn add_threats(
    frame: &Frame,
    holder: &Server,
    index: Index,
    prospects: &[Prospect],
    reason: &mut Reason,
) {
    let mut threats = Vec::new();
    for (is_up, key) in [(false, "because-threatFromDown"), (true, "because-threat")] {
        let mut rivals = rivals(frame, holder, index, prospects);
        if let Some(rival) = rivals.find(|it| frame.server(it.candidate).is_up() == is_up) {
            let server = rival.candidate;
            threats.push(phrase!(key, server = server, index = index, voters = rival.voters));
            reason.lit.extend([Target::Server(server), Target::Entry(server, index)]);
        }
    }
    reason.unseen.splice(0..0, threats);
}
