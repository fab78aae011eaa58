//! The cluster that acts a history out, and the lesson that is written meanwhile.

use crate::last_index;
use raft_core::{ServerId, ServerSet, Term};
use raftlab_run::{Envelope, Server, Start};
use raftlab_script::State;
use raftlab_sim::Sim;
use raftlab_words::{Phrase, Words, phrase};

/// A real cluster, and the lines that it has carried out.
pub struct Cluster<'a> {
    pub start: &'a Start,
    sim: Sim,
    /// Each finished step's caption and lines.
    steps: Vec<(Phrase, Vec<String>)>,
    /// The lines since the last of them.
    lines: Vec<String>,
    /// The servers on the leader's side of the partition.
    connected: ServerSet,
}

impl<'a> Cluster<'a> {
    pub fn new(start: &'a Start) -> Self {
        let size = start.states.len() as u8;
        Self {
            start,
            sim: Sim::load(&format!("servers {size}")).expect("a cluster of this size has started"),
            steps: vec![(phrase!("witness-start"), Vec::new())],
            lines: Vec::new(),
            connected: ServerId::all(size).collect(),
        }
    }

    /// The state in which a server is to end.
    pub fn given(&self, id: ServerId) -> &'a State {
        &self.start.states[id.slot()]
    }

    pub fn server(&self, id: ServerId) -> Server<'_> {
        self.sim.world().server(id)
    }

    pub fn servers_where(&self, test: impl Fn(ServerId) -> bool) -> ServerSet {
        ServerId::all(self.start.states.len() as u8).filter(|&id| test(id)).collect()
    }

    /// The servers that may hear of a term.
    pub fn reaching(&self, term: Term) -> ServerSet {
        self.servers_where(|id| self.given(id).term >= Some(term))
    }

    /// The ids of the messages in flight that pass a test.
    pub fn messages(&self, test: impl Fn(&Envelope) -> bool) -> Vec<u64> {
        let all = self.sim.world().network().messages();
        all.iter().filter(|it| test(it)).map(|it| it.id).collect()
    }

    /// A line that the state does not allow, such as a delivery with nothing in flight, is left out.
    pub fn play(&mut self, line: impl Into<String>) {
        let line = line.into();
        if self.sim.inject(&line).is_ok() {
            self.lines.push(line);
        }
    }

    /// Adds a line to the step that has just ended.
    pub fn play_in_last_step(&mut self, line: &str) {
        self.play(line);
        if let Some((_, lines)) = self.steps.last_mut() {
            lines.append(&mut self.lines);
        }
    }

    /// Delivers these messages, which are all for one server.
    pub fn deliver_to(&mut self, server: ServerId, ids: &[u64]) {
        if self.messages(|it| it.to == server.into()) == ids {
            self.play(format!("deliver * -> {server}"));
        } else {
            ids.iter().for_each(|id| self.play(format!("deliver #{id}")));
        }
    }

    /// Cuts these servers off from the rest.
    pub fn connect(&mut self, servers: ServerSet) {
        if servers == self.connected {
            return;
        }
        self.connected = servers;
        let is_everyone = servers == self.servers_where(|_| true);
        self.play(if is_everyone { "heal".to_owned() } else { format!("partition {servers}") });
    }

    /// Makes a step of the lines played since the last one.
    pub fn end_step(&mut self, caption: Phrase) {
        self.steps.push((caption, std::mem::take(&mut self.lines)));
    }

    /// Takes the snapshots that are due. A snapshot ends at the commit index, so this must be done
    /// while that is the one wanted.
    pub fn compact(&mut self, may_compact: impl Fn(&State) -> bool) {
        let servers = self.servers_where(|id| {
            let (given, server) = (self.given(id), self.server(id));
            may_compact(given)
                && server.snapshot_index() < given.snapshot_index()
                && server.commit_index == given.snapshot_index()
        });
        servers.iter().for_each(|id| self.play(format!("snapshot {id}")));
        if !servers.is_empty() {
            self.end_step(phrase!("witness-snapshot", servers = servers));
        }
    }

    /// If all logs and terms are as given, the servers whose commit index or snapshot is not.
    pub fn compare(&self) -> Option<ServerSet> {
        let has_other_log = |id| {
            let (given, server) = (self.given(id), self.server(id));
            let terms = (given.snapshot_index() + 1..).zip(&given.log);
            let mut entries = given.snapshot.into_iter().chain(terms.map(|(at, it)| (at, it.0)));
            Some(server.epoch().round()) != given.term
                || server.last_index() != last_index(given)
                || entries.any(|(index, term)| server.term_at(index) != Some(term))
        };
        let knows_otherwise = |id| {
            let (given, server) = (self.given(id), self.server(id));
            server.commit_index != given.commit.max(given.snapshot_index())
                || server.snapshot_index() != given.snapshot_index()
        };
        self.servers_where(has_other_log).is_empty().then(|| self.servers_where(knows_otherwise))
    }

    /// Lets the script check its own end, wherever it is run.
    pub fn expect_given_state(&mut self, unlike: ServerSet) {
        for id in self.servers_where(|_| true).iter() {
            let given = self.given(id);
            let terms: Vec<_> = given.log.iter().map(|(term, _)| term.to_string()).collect();
            let log = if terms.is_empty() { "empty".to_owned() } else { terms.join(" ") };
            self.play(format!("expect {id} log {log}"));
            if given.commit > 0 && !unlike.contains(id) {
                self.play(format!("expect {id} commit {}", given.commit));
            }
        }
    }

    pub fn lesson(&self, words: &Words) -> String {
        let title = words.get("witness-title");
        let mut script = format!("title {title}\nservers {}\n", self.start.states.len());
        for (caption, lines) in &self.steps {
            script += &format!("\nsay {}\n", words.say(caption));
            lines.iter().for_each(|line| script += &format!("{line}\n"));
        }
        script
    }
}
