//! A cluster of tikv's servers, on a network that loses, doubles and reorders, with crashes,
//! partitions and snapshots. It writes an `rpc` trace as it runs.

use crate::{Dice, silence};
use raft::eraftpb::{Message, MessageType};
use raft::storage::MemStorage;
use raft::{Config, RawNode, SnapshotStatus};
use raftlab_trace::{Body, Rule, Trace, read};
use raftlab_words::Words;
use serde_json::{Value, json};
use std::fmt::Write;

const SEEDS: u64 = 1000;
const STEPS: u64 = 1500;

struct Node {
    disk: MemStorage,
    /// `None` while it is down.
    server: Option<RawNode<MemStorage>>,
    last_state: Value,
    is_cut_off: bool,
}

struct Cluster {
    nodes: Vec<Node>,
    /// Each message with the id of its call.
    network: Vec<(u64, Message)>,
    calls: u64,
    config: Config,
    /// A planted bug: a restart loses the vote.
    forgets_votes: bool,
    trace: String,
}

/// The name and the body of a request, or with no name the body of a reply.
fn describe(message: &Message) -> (Option<&'static str>, Value) {
    let Message { term, index, log_term, commit, reject, .. } = *message;
    let ask = json!({ "term": term, "last_log_index": index, "last_log_term": log_term });
    match message.msg_type {
        MessageType::MsgRequestVote => (Some("RequestVote"), ask),
        MessageType::MsgRequestPreVote => (Some("PreVote"), ask),
        MessageType::MsgHeartbeat => (Some("Heartbeat"), json!({ "term": term, "commit": commit })),
        MessageType::MsgAppend => {
            let entries = message.entries.iter().map(|it| {
                json!({ "term": it.term, "index": it.index, "data": String::from_utf8_lossy(&it.data) })
            });
            let body = json!({
                "term": term, "prev_log_index": index, "prev_log_term": log_term,
                "entries": Value::from_iter(entries), "commit": commit,
            });
            (Some("Append"), body)
        }
        MessageType::MsgSnapshot => {
            let last = message.get_snapshot().get_metadata();
            let snapshot = json!({ "index": last.index, "term": last.term });
            (Some("Snapshot"), json!({ "term": term, "snapshot": snapshot }))
        }
        // A deposed leader is told the new term by a reply with no index, and without `reject`.
        MessageType::MsgAppendResponse if !reject && index > 0 => {
            (None, json!({ "term": term, "success": true, "match_index": index }))
        }
        MessageType::MsgAppendResponse => (None, json!({ "term": term, "success": false })),
        _ => (None, json!({ "term": term, "reject": reject })),
    }
}

impl Cluster {
    fn new(dice: &mut Dice, forgets_votes: bool) -> Self {
        let ids = Vec::from_iter(1..=3 + dice.below(3));
        let node = |_| Node {
            disk: MemStorage::new_with_conf_state((ids.clone(), vec![])),
            server: None,
            last_state: Value::Null,
            is_cut_off: false,
        };
        let config = Config {
            pre_vote: dice.one_in(2),
            check_quorum: dice.one_in(2),
            max_size_per_msg: [0, 1000][dice.below(2) as usize],
            ..Config::default()
        };
        let nodes = ids.iter().map(node).collect();
        let mut cluster = Self {
            nodes,
            network: Vec::new(),
            calls: 0,
            config,
            forgets_votes,
            trace: String::new(),
        };
        cluster.write(json!({ "ev": "test" }));
        ids.iter().for_each(|&id| cluster.start(id));
        cluster
    }

    fn write(&mut self, line: Value) {
        writeln!(self.trace, "{line}").unwrap();
    }

    fn node(&mut self, id: u64) -> &mut Node {
        &mut self.nodes[id as usize - 1]
    }

    fn start(&mut self, id: u64) {
        let disk = self.node(id).disk.clone();
        if self.forgets_votes {
            disk.wl().mut_hard_state().vote = 0;
        }
        let config = Config { id, ..self.config.clone() };
        self.node(id).server = Some(RawNode::new(&config, disk, &silence()).unwrap());
        self.node(id).last_state = Value::Null;
        self.write(json!({ "ev": "start", "node": id }));
        self.settle(id, None);
    }

    fn send(&mut self, message: Message, handled: Option<u64>) {
        let id = match describe(&message) {
            (Some(rpc), body) => {
                self.calls += 1;
                let (id, from, to) = (self.calls, message.from, message.to);
                self.write(json!({ "ev": "send", "id": id, "from": from, "to": to, "rpc": rpc, "body": body }));
                id
            }
            (None, body) => {
                let id = handled.expect("a reply follows a request");
                self.write(json!({ "ev": "reply", "id": id, "body": body }));
                id
            }
        };
        self.network.push((id, message));
    }

    /// Carries out all that a server asks for: writes first, then messages and applying.
    fn settle(&mut self, id: u64, handled: Option<u64>) {
        let Node { disk, server: Some(server), .. } = self.node(id) else { return };
        let mut messages = Vec::new();
        let mut lines = Vec::new();
        while server.has_ready() {
            let mut ready = server.ready();
            if !ready.snapshot().is_empty() {
                disk.wl().apply_snapshot(ready.snapshot().clone()).unwrap();
                let index = ready.snapshot().get_metadata().index;
                lines.push(json!({ "ev": "apply", "node": id, "index": index, "snapshot": true }));
            }
            disk.wl().append(ready.entries()).unwrap();
            if let Some(state) = ready.hs() {
                disk.wl().set_hardstate(state.clone());
            }
            messages.extend(ready.take_messages());
            messages.extend(ready.take_persisted_messages());
            let mut committed = ready.take_committed_entries();
            let mut rest = server.advance(ready);
            if let Some(commit) = rest.commit_index() {
                disk.wl().mut_hard_state().commit = commit;
            }
            messages.extend(rest.take_messages());
            committed.extend(rest.take_committed_entries());
            server.advance_apply();
            for entry in committed {
                let command = String::from_utf8_lossy(&entry.data);
                lines.push(
                    json!({ "ev": "apply", "node": id, "index": entry.index, "command": command }),
                );
            }
        }
        let raft = &server.raft;
        let state = json!({
            "ev": "state", "node": id, "term": raft.term, "role": format!("{:?}", raft.state),
            "vote": (raft.vote != 0).then_some(raft.vote), "commit": raft.raft_log.committed,
            "last_index": raft.raft_log.last_index(), "last_term": raft.raft_log.last_term(),
        });
        if self.node(id).last_state != state {
            self.node(id).last_state = state.clone();
            lines.push(state);
        }
        messages.into_iter().for_each(|message| self.send(message, handled));
        lines.into_iter().for_each(|line| self.write(line));
    }

    fn act(&mut self, id: u64, action: impl FnOnce(&mut RawNode<MemStorage>)) {
        if let Some(server) = &mut self.node(id).server {
            action(server);
            self.settle(id, None);
        }
    }

    fn deliver(&mut self, dice: &mut Dice) {
        let reach = if dice.one_in(4) { self.network.len() } else { self.network.len().min(3) };
        let (call, message) = self.network.remove(dice.below(reach as u64) as usize);
        let (from, to) = (message.from, message.to);
        let is_request = describe(&message).0.is_some();
        if message.msg_type == MessageType::MsgSnapshot {
            self.act(from, |server| server.report_snapshot(to, SnapshotStatus::Failure));
        }
        if is_request && dice.one_in(20) {
            self.send(message.clone(), None);
        }
        let is_lost = dice.one_in(15) || self.node(from).is_cut_off || self.node(to).is_cut_off;
        if !is_lost && self.node(to).server.is_some() {
            self.write(json!({ "ev": if is_request { "recv" } else { "return" }, "id": call }));
            self.node(to).server.as_mut().unwrap().step(message).unwrap();
            self.settle(to, is_request.then_some(call));
        }
    }

    /// The crate draws its election timeouts from an unseeded source. So only leaders' clocks tick,
    /// and the dice say when a server campaigns.
    fn step(&mut self, dice: &mut Dice, number: u64) {
        let id = 1 + dice.below(self.nodes.len() as u64);
        let leads = |server: &RawNode<MemStorage>| server.raft.state == raft::StateRole::Leader;
        match dice.below(100) {
            0..=1 => self.act(id, |server| server.campaign().unwrap()),
            2 if self.node(id).server.take().is_some() => {
                self.write(json!({ "ev": "crash", "node": id }));
            }
            3..=9 if self.node(id).server.is_none() => self.start(id),
            10..=12 => self.node(id).is_cut_off = dice.one_in(5),
            13..=14 => self.act(id, |server| {
                let applied = server.raft.raft_log.applied;
                server.store().wl().compact(applied).unwrap();
            }),
            15..=26 => self.act(id, |server| {
                if leads(server) {
                    server.propose(Vec::new(), number.to_string().into_bytes()).unwrap();
                }
            }),
            27..=36 => self.act(id, |server| {
                if leads(server) {
                    server.tick();
                } else {
                    // This ends the time for which it sticks to a leader.
                    server.raft.election_elapsed = server.raft.election_timeout();
                }
            }),
            _ if !self.network.is_empty() => self.deliver(dice),
            _ => {}
        }
    }
}

fn run(seed: u64, forgets_votes: bool) -> Trace {
    let mut dice = Dice::new(seed);
    let mut cluster = Cluster::new(&mut dice, forgets_votes);
    (0..STEPS).for_each(|number| cluster.step(&mut dice, number));
    read("tikv", cluster.trace.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn its_traces_raise_no_alarm() {
    let (mut lines, mut leaders, mut snapshots, mut fully_checked) = (0, 0, 0, 0);
    for seed in 0..SEEDS {
        let trace = run(seed, false);
        let is_clean = trace.findings().count() == 0 && trace.skipped.is_empty();
        assert!(is_clean, "seed {seed}: {:#}", trace.to_json(&Words::default()));
        // A run that elects nobody, or commits nothing, lacks the lines for some rules.
        fully_checked += u64::from(trace.checked() == Rule::ALL);
        let test = &trace.tests[0];
        lines += trace.line_count();
        leaders += test.health.leaders.len();
        snapshots +=
            test.calls.iter().filter(|it| matches!(it.request.body, Body::Snapshot(_))).count();
    }
    println!("{SEEDS} runs, {lines} lines, {leaders} leaders, {snapshots} snapshots");
    assert!(fully_checked > SEEDS * 9 / 10, "{fully_checked}");
    assert!(leaders as u64 > SEEDS && snapshots as u64 > SEEDS / 10);
}

#[test]
fn a_planted_bug_is_found() {
    let is_found = |seed| run(seed, true).findings().any(|(_, it)| it.rule == Rule::PersistVote);
    assert!((0..5).any(is_found));
}
