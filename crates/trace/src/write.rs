//! Writes a run of Raft as an `rpc` trace.

use raft_core::{
    AppendOutcome, Configuration, Content, Entry, Index, LogEnd, ServerId, ServerSet, Term,
};
use raftlab_run::{
    Cause, Effect, Envelope, Fate, Frame, Loss, Message, Payload, RaftMessage, Role, Run, Server,
};
use raftlab_script::{Action, Side};
use serde_json::{Value, json};
use std::collections::HashMap;

/// A `state` line shows so many of the log's last entries.
const TAIL: u64 = 32;

/// How much a written trace says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The calls, starts, crashes and members, which is what an RPC layer sees.
    Messages,
    /// Also `state` and `apply` lines.
    Everything,
}

/// Hands over the lines of a whole run, from its start. Of two sides, it writes the left. A run of
/// another protocol gives no calls.
pub fn write_rpc(mut run: impl Run, detail: Detail, mut take: impl FnMut(&Value)) {
    let mut writer = Writer::new(detail);
    run.seek_event(0);
    loop {
        // The lines that set up a scene are no events.
        run.pass_silent_lines(usize::MAX);
        writer.write(&run.frame(Side::Left));
        writer.lines.drain(..).for_each(|line| take(&line));
        if !run.replay_event() {
            return;
        }
    }
}

struct Writer {
    detail: Detail,
    time: u64,
    lines: Vec<Value>,
    /// The messages under way. A request has its `send` line, and a reply its request's id.
    requests: HashMap<u64, Value>,
    replies: HashMap<u64, u64>,
    /// The servers that are up, each with what its last `state` line was about.
    running: HashMap<ServerId, Option<Outline>>,
}

/// A `state` line is written whenever this changes.
type Outline = (Configuration, Option<(Term, Role, Option<ServerId>, Index, LogEnd)>);

impl Writer {
    fn new(detail: Detail) -> Self {
        Self {
            detail,
            time: 0,
            lines: Vec::new(),
            requests: HashMap::new(),
            replies: HashMap::new(),
            running: HashMap::new(),
        }
    }

    fn line(&mut self, mut line: Value) {
        line["us"] = self.time.into();
        self.lines.push(line);
    }

    fn write(&mut self, frame: &Frame) {
        if frame.cause.is_fresh_start() {
            *self = Self::new(self.detail);
        }
        self.time = frame.time;
        if frame.cause.is_fresh_start() {
            self.line(json!({ "ev": "test" }));
        }
        // After a rewind the servers are in mid-run, which the missing `start` lines tell a reader.
        let is_rewind = matches!(*frame.cause, Cause::Rewind { .. });
        for server in &frame.servers {
            let node = server.id.to_string();
            // A server that is restarted while it runs crashes in the same event.
            let restarts = matches!(*frame.cause, Cause::Action(Action::Restart(_), it) if it == Some(server.id.into()));
            if (restarts || !server.is_up()) && self.running.remove(&server.id).is_some() {
                self.line(json!({ "ev": "crash", "node": node }));
            }
            if server.is_up() && !self.running.contains_key(&server.id) {
                self.running.insert(server.id, None);
                if !is_rewind {
                    self.line(json!({ "ev": "start", "node": node }));
                }
            }
        }
        if is_rewind {
            frame.messages.iter().for_each(|envelope| self.send(envelope, None));
        }
        let handled = self.deliver(&frame.cause);
        for effect in frame.effects.iter() {
            self.effect(frame, effect, handled);
        }
        frame.servers.iter().for_each(|server| self.state(server));
    }

    /// Returns the id of the request whose handler begins.
    fn deliver(&mut self, cause: &Cause) -> Option<u64> {
        let Cause::Message(envelope, fate) = cause else { return None };
        if *fate == Fate::Held {
            return None;
        }
        let request = self.requests.remove(&envelope.id).map(|_| envelope.id);
        let reply = self.replies.remove(&envelope.id);
        let id = request.or(reply).filter(|_| *fate == Fate::Delivered)?;
        self.line(json!({ "ev": if request.is_some() { "recv" } else { "return" }, "id": id }));
        request
    }

    fn effect(&mut self, frame: &Frame, effect: &Effect, handled: Option<u64>) {
        match effect {
            Effect::Sent(id) => {
                frame.messages.get(*id).into_iter().for_each(|it| self.send(it, handled))
            }
            // A message that is dropped later has been written already, and is not sent in this event.
            Effect::Lost(envelope, loss) if *loss != Loss::Dropped => self.send(envelope, handled),
            Effect::Copied { original, copy } => {
                if let Some(&request) = self.replies.get(original) {
                    self.replies.insert(*copy, request);
                } else if let Some(mut line) = self.requests.get(original).cloned() {
                    // A doubled request is handled twice, so it is a call of its own.
                    line["id"] = (*copy).into();
                    self.requests.insert(*copy, line.clone());
                    self.line(line);
                }
            }
            Effect::Applied { server, index, .. } | Effect::Repeated { server, index }
                if self.detail == Detail::Everything =>
            {
                let entry = frame.server(*server).entry(*index);
                let command =
                    entry.as_ref().and_then(|entry| entry.request().map(ToString::to_string));
                self.line(json!({ "ev": "apply", "node": server.to_string(), "index": index, "command": command }));
            }
            _ => {}
        }
    }

    fn send(&mut self, envelope: &Envelope, handled: Option<u64>) {
        let Message::Raft(message) = &envelope.message else { return };
        let Some(body) = body(message) else { return };
        if !envelope.message.name().ends_with("Reply") {
            let line = json!({
                "ev": "send",
                "id": envelope.id,
                "from": envelope.from.to_string(),
                "to": envelope.to.to_string(),
                "rpc": envelope.message.name(),
                "body": body,
            });
            self.requests.insert(envelope.id, line.clone());
            self.line(line);
        } else if let Some(id) = handled {
            self.replies.insert(envelope.id, id);
            self.line(json!({ "ev": "reply", "id": id, "body": body }));
        }
    }

    fn state(&mut self, server: &Server) {
        let Some((raft, last)) = server.raft().zip(self.running.get_mut(&server.id)) else {
            return;
        };
        let (term, log) = (raft.disk.current_term, &raft.disk.log);
        let is_detailed = self.detail == Detail::Everything;
        let details = (term, server.role, server.voted_for(), server.commit_index, log.end());
        let outline = (server.configuration, is_detailed.then_some(details));
        if last.replace(outline) == Some(outline) {
            return;
        }
        let mut line = json!({ "ev": "state", "node": server.id.to_string() });
        line["members"] = names(server.configuration.members);
        if server.configuration.is_joint() {
            line["oldMembers"] = names(server.configuration.old);
        }
        if is_detailed {
            let first = log.last_index().saturating_sub(TAIL).max(log.start().index) + 1;
            line["term"] = term.into();
            line["role"] = role(server.role).into();
            line["votedFor"] = server.voted_for().map(|id| id.to_string()).into();
            line["commitIndex"] = server.commit_index.into();
            line["lastLogIndex"] = log.last_index().into();
            line["lastLogTerm"] = log.end().term.into();
            line["log"] = log.from(first).map(|entry| entry.term).collect();
        }
        self.line(line);
    }
}

fn role(role: Role) -> &'static str {
    match role {
        Role::Leader => "leader",
        Role::Candidate => "candidate",
        Role::PreCandidate => "pre-candidate",
        _ => "follower",
    }
}

fn names(servers: ServerSet) -> Value {
    servers.iter().map(|id| id.to_string()).collect()
}

fn entry(entry: &Entry<Payload>) -> Value {
    match &entry.content {
        Content::Command(request) => {
            json!({ "term": entry.term, "command": request.as_ref().map(ToString::to_string) })
        }
        Content::NoOp => json!({ "term": entry.term, "command": null }),
        Content::Configuration(it) => json!({ "term": entry.term, "members": names(it.members) }),
    }
}

/// TimeoutNow has no reply and bears on no rule, so it is left out.
fn body(message: &RaftMessage) -> Option<Value> {
    Some(match message {
        RaftMessage::RequestVote(it) | RaftMessage::PreVote(it) => {
            json!({ "term": it.term, "lastLogIndex": it.last_log.index, "lastLogTerm": it.last_log.term })
        }
        RaftMessage::VoteReply(it) | RaftMessage::PreVoteReply(it) => {
            json!({ "term": it.term, "voteGranted": it.vote_granted })
        }
        RaftMessage::AppendEntries(it) => json!({
            "term": it.term,
            "prevLogIndex": it.prev_log_index,
            "prevLogTerm": it.prev_log_term,
            "entries": Value::from_iter(it.entries.iter().map(entry)),
            "leaderCommit": it.leader_commit,
        }),
        RaftMessage::InstallSnapshot(it) => json!({
            "term": it.term,
            "lastIncludedIndex": it.snapshot.last.index,
            "lastIncludedTerm": it.snapshot.last.term,
        }),
        RaftMessage::AppendReply(it) | RaftMessage::SnapshotReply(it) => {
            json!({ "term": it.term, "success": matches!(it.outcome, AppendOutcome::Matched(_)) })
        }
        RaftMessage::TimeoutNow(_) => return None,
    })
}
