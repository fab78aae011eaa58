//! Times the reading and checking of made-up traces of 10 MB and 100 MB.
//!
//! `cargo run --release -p raftlab-trace --example bench [FOLDER]`. With a folder, it also saves the
//! traces there, to be opened in the page.

use raftlab_trace::Reader;
use std::fmt::Write;
use std::time::Instant;
use std::{env, fs};

const SERVERS: u64 = 5;
const COMMITS_IN_A_TERM: u64 = 200;
const CHUNK: usize = 1 << 16;

/// A correct cluster, in the words of a Go lab.
#[derive(Default)]
struct Lab {
    text: String,
    calls: u64,
    /// The term of each entry, from index 1.
    log: Vec<u64>,
}

impl Lab {
    fn call(&mut self, from: u64, to: u64, request: &str, reply: &str) {
        self.calls += 1;
        let (id, us) = (self.calls, self.calls * 250);
        let _ = writeln!(
            self.text,
            r#"{{"body":{{{request}}},"ev":"send","from":{from},"id":{id},"rpc":"Raft.Call","to":{to},"us":{us}}}
{{"ev":"recv","id":{id},"us":{us}}}
{{"body":{{{reply}}},"ev":"reply","id":{id},"us":{us}}}
{{"ev":"return","id":{id},"us":{us}}}"#
        );
    }

    fn broadcast(&mut self, term: u64, request: &str, flag: &str) {
        let leader = term % SERVERS;
        for to in (0..SERVERS).filter(|&to| to != leader) {
            let request = format!(r#""Term":{term},{request}"#);
            self.call(leader, to, &request, &format!(r#""Term":{term},"{flag}":true"#));
        }
    }

    fn term_at(&self, index: usize) -> u64 {
        index.checked_sub(1).map_or(0, |at| self.log[at])
    }

    /// Each request carries this many entries, of which the last is new.
    fn lead(&mut self, term: u64, entries: usize, bytes: usize) {
        let last = self.log.len();
        let ask = format!(r#""LastLogIndex":{last},"LastLogTerm":{}"#, self.term_at(last));
        self.broadcast(term, &ask, "VoteGranted");
        for _ in 0..COMMITS_IN_A_TERM {
            let commit = self.log.len();
            self.log.push(term);
            let prev = self.log.len().saturating_sub(entries);
            let entry = |index: usize| {
                format!(
                    r#"{{"Command":{},"Term":{}}}"#,
                    u64::MAX - index as u64,
                    self.term_at(index)
                )
            };
            let append = format!(
                r#""PrevLogIndex":{prev},"PrevLogTerm":{},"LeaderCommit":{commit},"Entries":[{}]"#,
                self.term_at(prev),
                Vec::from_iter((prev + 1..=self.log.len()).map(entry)).join(","),
            );
            self.broadcast(term, &append, "Success");
            if self.text.len() >= bytes {
                return;
            }
        }
    }
}

fn make(entries: usize, bytes: usize) -> String {
    let mut lab = Lab::default();
    let mut term = 0;
    while lab.text.len() < bytes {
        term += 1;
        lab.lead(term, entries, bytes);
    }
    lab.text
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for entries in [1, 200] {
        for megabytes in [10, 100] {
            let text = make(entries, megabytes * 1_000_000);
            if let Some(folder) = env::args().nth(1) {
                fs::create_dir_all(&folder)?;
                fs::write(format!("{folder}/{megabytes}mb-{entries}.ndjson"), &text)?;
            }
            let start = Instant::now();
            let mut reader = Reader::default();
            text.as_bytes().chunks(CHUNK).try_for_each(|chunk| reader.feed(chunk))?;
            let trace = reader.finish()?;
            let seconds = start.elapsed().as_secs_f64();
            assert_eq!((trace.findings().count(), trace.skipped.len()), (0, 0));
            let lines = trace.line_count();
            println!(
                "{megabytes:3} MB, {entries:3} entries a request, {lines:7} lines: {seconds:.2} s"
            );
        }
    }
    Ok(())
}
