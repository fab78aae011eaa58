//! Writes small `rpc` traces, in the style of a Go lab.

#![allow(dead_code, reason = "each test file uses a part")]

use raftlab_trace::{Kind, Trace, read};
use raftlab_words::Words;
use serde_json::{Value, json};

#[derive(Clone, Default)]
pub struct Lab {
    pub lines: Vec<Value>,
    calls: u64,
}

pub fn ask(term: u64, (index, last_term): (i64, u64)) -> Value {
    json!({ "Term": term, "LastLogIndex": index, "LastLogTerm": last_term })
}

/// Each entry's command is its term and index.
pub fn append(term: u64, (index, prev_term): (i64, u64), entries: &[u64], commit: i64) -> Value {
    let entry = |(at, term)| json!({ "Term": term, "Command": format!("{term}.{at}") });
    let entries: Value = (index + 1..).zip(entries).map(entry).collect();
    json!({
        "Term": term, "PrevLogIndex": index, "PrevLogTerm": prev_term,
        "Entries": entries, "LeaderCommit": commit,
    })
}

pub fn granted(term: u64) -> Value {
    json!({ "Term": term, "VoteGranted": true })
}

pub fn success(term: u64) -> Value {
    json!({ "Term": term, "Success": true })
}

impl Lab {
    /// A cluster whose servers have started.
    pub fn of(size: u8) -> Self {
        let mut lab = Self::default();
        (0..size).for_each(|node| lab.restart(node));
        lab
    }

    /// Returns the line's number.
    pub fn line(&mut self, mut line: Value) -> u32 {
        line["us"] = (self.lines.len() * 1000).into();
        self.lines.push(line);
        self.lines.len() as u32
    }

    pub fn restart(&mut self, node: u8) {
        self.line(json!({ "ev": "crash", "node": node }));
        self.line(json!({ "ev": "start", "node": node }));
    }

    pub fn state(&mut self, node: u8, mut state: Value) {
        state["ev"] = "state".into();
        state["node"] = node.into();
        self.line(state);
    }

    /// Returns the call's id.
    pub fn send(&mut self, from: u8, to: u8, body: Value) -> u64 {
        self.calls += 1;
        self.line(json!({ "ev": "send", "id": self.calls, "from": from, "to": to, "body": body }));
        self.calls
    }

    pub fn step(&mut self, ev: &str, id: u64) {
        self.line(json!({ "ev": ev, "id": id }));
    }

    pub fn reply(&mut self, id: u64, body: Value) -> u32 {
        self.line(json!({ "ev": "reply", "id": id, "body": body }))
    }

    /// A whole call. Returns the number of its reply's line.
    pub fn call(&mut self, from: u8, to: u8, request: Value, reply: Value) -> u32 {
        let id = self.send(from, to, request);
        self.step("recv", id);
        let line = self.reply(id, reply);
        self.step("return", id);
        line
    }

    pub fn elect(&mut self, leader: u8, term: u64, log: (i64, u64), voters: &[u8]) {
        for &voter in voters {
            self.call(leader, voter, ask(term, log), granted(term));
        }
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(|line| format!("{line}\n")).collect()
    }

    pub fn read(&self) -> Trace {
        parse(&self.text())
    }

    pub fn violations(&self) -> Vec<&'static str> {
        rules(&self.read(), Kind::Violation)
    }

    pub fn deviations(&self) -> Vec<&'static str> {
        rules(&self.read(), Kind::Deviation)
    }
}

/// Server 2 votes for 0 and then for 1. The second vote is on line 13.
pub fn double_vote() -> Lab {
    let mut lab = Lab::of(3);
    lab.elect(0, 1, (0, 0), &[2]);
    lab.elect(1, 1, (0, 0), &[2]);
    lab
}

pub fn parse(text: &str) -> Trace {
    read("run", text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn refusal(text: &str) -> String {
    read("run", text.as_bytes()).expect_err("it is refused").to_string()
}

pub fn report(trace: &Trace) -> Value {
    let report = trace.to_json(&Words::default());
    assert!(!report.to_string().contains("{$"), "a text lacks a variable: {report}");
    report
}

pub fn rules(trace: &Trace, kind: Kind) -> Vec<&'static str> {
    report(trace);
    trace.findings().filter(|(_, it)| it.kind == kind).map(|(_, it)| it.rule.name()).collect()
}

/// The reasons for skipping lines, each with its count.
pub fn skipped(trace: &Trace) -> Vec<(&'static str, u64)> {
    trace.skipped.iter().map(|it| (it.reason.name(), it.count)).collect()
}

pub const NONE: [&str; 0] = [];
