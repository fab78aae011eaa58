//! A server and its log entries in the view.

use super::{Pairs, milliseconds};
use crate::Host;
use crate::conditions::ONLY_SLOT;
use raft_core::{Content, Index, ServerSet};
use raftlab_run::{Epoch, LogEntry, PaxosState, Progress, Proposal, Role, Server};
use serde::Serialize;

/// One server.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(super) struct ServerView<'a> {
    id: String,
    up: bool,
    paused: bool,
    role: RoleView,
    /// In Paxos, the round of the proposal number that it is using, or else of its promise.
    term: u64,
    voted_for: Option<String>,
    /// A candidate's or pre-candidate's voters.
    votes: Vec<String>,
    /// The time left on its election timer, by its own clock.
    election_timer: Option<f64>,
    /// How fast its clock runs. 1 is the true rate.
    clock: f64,
    /// How much longer a leader may answer reads at once under `lease-read`, by its own clock.
    read_lease: Option<f64>,
    commit_index: u64,
    last_applied: u64,
    snapshot_index: u64,
    snapshot_term: u64,
    /// The members in its newest configuration.
    members: Vec<String>,
    /// This is empty unless that configuration is joint.
    old_members: Vec<String>,
    /// The members that a leader has been asked for, while the newcomers catch up.
    requested_members: Vec<String>,
    /// The entries after its snapshot.
    log: Vec<Entry>,
    #[cfg_attr(target_family = "wasm", tsify(type = "Record<string, string>"))]
    store: Pairs<&'a str, &'a str>,
    leases: Vec<&'a str>,
    #[cfg_attr(target_family = "wasm", tsify(type = "Record<string, number>"))]
    next_index: Pairs<String, Index>,
    #[cfg_attr(target_family = "wasm", tsify(type = "Record<string, number>"))]
    match_index: Pairs<String, Index>,
    paxos: Option<PaxosView>,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
enum RoleView {
    Leader,
    Follower,
    Candidate,
    PreCandidate,
    Proposer,
    Acceptor,
    Down,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
struct PaxosView {
    /// Its highest promise.
    promised: Option<String>,
    /// The proposal number that it is using.
    number: Option<String>,
    /// The first of its own values that waits for a slot.
    wanted: Option<String>,
    /// The number of the proposal that it has accepted in slot 1.
    accepted: Option<String>,
    /// The value of that proposal.
    value: Option<String>,
    /// The value that it knows to be chosen in slot 1.
    learned: Option<String>,
}

/// An entry of a log or in a message.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub(super) struct Entry {
    index: u64,
    term: u64,
    command: Option<String>,
    /// In Paxos, the proposal number, whose round is `term`.
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<String>,
    /// In a Paxos server's log, whether the server knows that the value is chosen.
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen: Option<bool>,
}

impl<'a> ServerView<'a> {
    /// `host` is the one that `server` describes.
    pub fn of(server: &Server, host: &'a Host, most: usize) -> Self {
        let names = |servers: ServerSet| servers.iter().map(|id| id.to_string()).collect();
        let progress = |index: fn(&Progress) -> Index| {
            let followers = server.raft().into_iter().flat_map(|raft| &raft.progress);
            Pairs(followers.map(|known| (known.follower.to_string(), index(known))).collect())
        };
        Self {
            id: server.id.to_string(),
            up: server.is_up(),
            paused: server.paused,
            role: server.role.into(),
            term: server.epoch().round(),
            voted_for: server.voted_for().map(|id| id.to_string()),
            votes: names(server.votes.unwrap_or_default()),
            election_timer: server.election_timer.map(milliseconds),
            clock: f64::from(server.clock_rate) / f64::from(Server::TRUE_RATE),
            read_lease: server.raft().and_then(|raft| raft.lease_left).map(milliseconds),
            commit_index: server.commit_index,
            last_applied: server.commit_index,
            snapshot_index: server.snapshot_index(),
            snapshot_term: server.raft_log().map_or(0, |log| log.start().term),
            members: names(server.configuration.members),
            old_members: names(server.configuration.old),
            requested_members: names(server.requested_members().unwrap_or_default()),
            log: last_entries(server, most),
            store: Pairs(host.store().iter().take(most).collect()),
            leases: host.store().leases().take(most).map(|lease| &*lease.name).collect(),
            next_index: progress(|known| known.next_index),
            match_index: progress(|known| known.match_index),
            paxos: server.paxos().map(PaxosView::of),
        }
    }
}

fn last_entries(server: &Server, most: usize) -> Vec<Entry> {
    let last = server.last_index();
    let first = last.saturating_sub(most as Index).max(server.snapshot_index()) + 1;
    let entry = |index| {
        let held = server.entry(index)?;
        Some(Entry { chosen: server.paxos().map(|_| held.committed), ..Entry::of(index, &held) })
    };
    (first..=last).filter_map(entry).collect()
}

impl From<Role> for RoleView {
    fn from(role: Role) -> Self {
        match role {
            Role::Leader => Self::Leader,
            Role::Follower => Self::Follower,
            Role::Candidate => Self::Candidate,
            Role::PreCandidate => Self::PreCandidate,
            Role::Proposer => Self::Proposer,
            Role::Acceptor => Self::Acceptor,
            Role::Down => Self::Down,
        }
    }
}

impl PaxosView {
    fn of(paxos: &PaxosState) -> Self {
        let value = |proposal: &Proposal| proposal.value.as_ref().map(ToString::to_string);
        let accepted = paxos.disk.accepted(ONLY_SLOT);
        Self {
            promised: paxos.disk.promised(None).used().map(|ballot| ballot.to_string()),
            number: paxos.ballot.map(|ballot| ballot.to_string()),
            wanted: paxos.wanted.as_ref().map(ToString::to_string),
            accepted: accepted.map(|proposal| proposal.ballot.to_string()),
            value: accepted.and_then(value),
            learned: paxos.disk.chosen(ONLY_SLOT).and_then(value),
        }
    }
}

impl Entry {
    pub fn of(index: Index, entry: &LogEntry) -> Self {
        let command = match &entry.content {
            Content::Command(request) => request.as_ref().map(ToString::to_string),
            Content::NoOp => Some("no-op".to_owned()),
            Content::Configuration(configuration) => Some(format!("members {configuration}")),
        };
        let number = match entry.epoch {
            Epoch::Term(_) => None,
            Epoch::Ballot(ballot) => Some(ballot.to_string()),
        };
        Self { index, term: entry.epoch.round(), command, number, chosen: None }
    }
}
