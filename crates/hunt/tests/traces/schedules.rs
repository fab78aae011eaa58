//! Writes the hunt's schedules as traces, also as untidily as threads would, and checks them.

use raftlab_hunt::Plan;
use raftlab_script::Statement;
use raftlab_sim::Sim;
use raftlab_trace::{Detail, Skip, Trace, read, write_rpc};
use raftlab_words::Words;
use rand_xoshiro::Xoroshiro128PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::fmt::Write;

/// A line is moved by fewer lines than this.
const FURTHEST: u64 = 40;

pub fn run(script: &[Statement]) -> Sim {
    let text: String = script.iter().map(|line| format!("{line}\n")).collect();
    Sim::load(&text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn lines_of(sim: &Sim, detail: Detail) -> Vec<Value> {
    let mut lines = Vec::new();
    write_rpc(sim.clone(), detail, |line| lines.push(line.clone()));
    lines
}

pub fn check(lines: &[Value]) -> (Trace, String) {
    let mut text = String::new();
    lines.iter().for_each(|line| writeln!(text, "{line}").unwrap());
    (read("run", text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}")), text)
}

/// Checks one schedule with every rule on: as it is, and made untidy, every other time without `state`
/// lines. Returns how many lines that were, or else the alarm.
pub fn check_schedule(number: u64) -> Result<usize, String> {
    let sim = run(&Plan::default().schedule(number));
    let mut dice = Xoroshiro128PlusPlus::seed_from_u64(number);
    let tidy = lines_of(&sim, Detail::Everything);
    let detail = [Detail::Everything, Detail::Messages][number as usize % 2];
    let shifted = shift_lines(lines_of(&sim, detail), &mut dice);
    let untidy = add_killed_instances(shifted, &mut dice);
    expect_no_alarm(&format!("tidy-{number}"), &tidy)?;
    expect_no_alarm(&format!("untidy-{number}"), &untidy)?;
    Ok(tidy.len() + untidy.len())
}

/// At a finding, or a line that is not understood, it saves the trace and says where.
pub fn expect_no_alarm(name: &str, lines: &[Value]) -> Result<(), String> {
    let (trace, text) = check(lines);
    let findings = trace.findings().map(|(_, it)| it.text.clone());
    let skipped = trace.skipped.iter().filter(|it| it.reason != Skip::Leftover).map(|it| it.text());
    let Some(alarm) = findings.chain(skipped).next() else { return Ok(()) };
    let path = format!("{}/{name}.ndjson", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    Err(format!("{path}: {}", Words::default().say(&alarm)))
}

/// After its crash, an instance goes on: it repeats its last request, campaigns in terms of its own,
/// and grants whatever was on its way to it. None of that arrives.
pub fn add_killed_instances(lines: Vec<Value>, dice: &mut impl Rng) -> Vec<Value> {
    let received = |id: &Value| lines.iter().any(|line| line["ev"] == "recv" && line["id"] == *id);
    let mut last_sent = HashMap::new();
    let mut unanswered = Vec::<&Value>::new();
    let mut pending = Vec::<Value>::new();
    let mut haunted = Vec::new();
    for line in &lines {
        haunted.push(line.clone());
        if line["ev"] == "send" {
            last_sent.insert(line["from"].as_str(), line);
            unanswered.push(line);
        } else if line["ev"] == "crash" {
            for request in unanswered.extract_if(.., |it| it["to"] == line["node"]) {
                if !received(&request["id"]) {
                    let body = json!({ "term": request["body"]["term"], "voteGranted": true, "success": true });
                    pending.push(json!({ "ev": "recv", "id": request["id"] }));
                    pending.push(json!({ "ev": "reply", "id": request["id"], "body": body }));
                }
            }
            if let Some(&last) = last_sent.get(&line["node"].as_str()) {
                let mut again = last.clone();
                again["id"] = format!("again {}", haunted.len()).into();
                let mut campaign = again.clone();
                let term = last["body"]["term"].as_u64().unwrap() + 1 + dice.next_u64() % 2;
                campaign["id"] = format!("campaign {}", haunted.len()).into();
                campaign["rpc"] = "RequestVote".into();
                campaign["body"] = json!({ "term": term, "lastLogIndex": 0, "lastLogTerm": 0 });
                pending.extend([again, campaign]);
            }
        }
        if !pending.is_empty() && dice.next_u64().is_multiple_of(4) {
            haunted.push(pending.remove(0));
        }
    }
    haunted.append(&mut pending);
    haunted
}

/// Writes sends and replies late, and the starts of handlers early. A call's own lines keep their
/// order.
fn shift_lines(mut lines: Vec<Value>, dice: &mut impl Rng) -> Vec<Value> {
    for _ in 0..lines.len() {
        let from = dice.next_u64() as usize % lines.len();
        let distance = (dice.next_u64() % FURTHEST) as usize;
        let is_other = |line: &&Value| line["id"] != lines[from]["id"] && line["ev"] != "test";
        if lines[from]["ev"] == "send" || lines[from]["ev"] == "reply" {
            let passed = lines[from + 1..].iter().take(distance).take_while(is_other).count();
            lines[from..=from + passed].rotate_left(1);
        } else if lines[from]["ev"] == "recv" {
            let earlier = lines[..from].iter().rev().take(distance);
            // A handler of a new instance cannot begin before that instance does.
            let passed = earlier.take_while(|line| is_other(line) && line["ev"] != "start").count();
            lines[from - passed..=from].rotate_right(1);
        }
    }
    lines
}
