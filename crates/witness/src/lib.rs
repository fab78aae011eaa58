//! "Show how": a captioned run from empty logs to those that a script's `state` lines give.
//!
//! ```
//! use raftlab_sim::Sim;
//!
//! let sim = Sim::load("servers 3\nstate S1 log 1 1\nstate S2 log 1 2").unwrap();
//! let lesson = raftlab_witness::show_how(sim.world().start().unwrap(), &Default::default());
//! assert!(lesson.unwrap().contains("expect S2 log 1 2"));
//! ```
//!
//! `raftlab-possible` says who leads each term, and who gets which entries. This crate acts that out
//! on a real cluster, with timeouts and partitions, and keeps the lines. `elections` begins each
//! term and `replication` fills it, while `cluster` plays and records. A run is offered only after
//! its end has been compared with the given state.

#![warn(missing_docs)]

mod cluster;
mod elections;
mod replication;

use cluster::Cluster;
use raft_core::{ServerId, ServerSet};
use raftlab_possible::{Answer, History, histories};
use raftlab_run::Start;
use raftlab_script::State;
use raftlab_words::{Words, phrase};
use replication::Replies;

/// A longer lesson would be of no use, and no AppendEntries carries more entries than this.
const MAX_ENTRIES_OR_TERMS: u64 = 64;

/// Whether a state can arise, has entries, and is small enough to be shown arising.
pub fn can_show(start: &Start) -> bool {
    let size = |state: &State| last_index(state).max(state.term.unwrap_or(0));
    start.states.iter().any(|state| last_index(state) > 0)
        && start.states.iter().all(|state| size(state) <= MAX_ENTRIES_OR_TERMS)
        && start.answer() == Answer::Yes
}

/// The script of a lesson that ends with the given logs and terms, with captions in these words.
///
/// It also ends with the given commit indexes and snapshots, unless its last caption says otherwise.
/// Raft lets a leader tell a follower less than it knows, which our core's leader never does.
pub fn show_how(start: &Start, words: &Words) -> Option<String> {
    if !can_show(start) {
        return None;
    }
    let mut given = start.given();
    let with_commits = histories(&given);
    // If no run with the commit indexes can be acted out, one for the logs alone still can.
    given.iter_mut().for_each(|server| server.commit = 0);
    let histories = [with_commits, histories(&given)].concat();

    let mut nearest: Option<(ServerSet, Cluster)> = None;
    let ways = histories.iter().flat_map(|it| [(it, Replies::Prompt), (it, Replies::Delayed)]);
    for (history, replies) in ways {
        let cluster = act_out(start, history, replies);
        let Some(unlike) = cluster.compare() else { continue };
        if nearest.as_ref().is_none_or(|(fewest, _)| unlike.count() < fewest.count()) {
            nearest = Some((unlike, cluster));
        }
        if unlike.is_empty() {
            break;
        }
    }
    let (unlike, mut cluster) = nearest?;
    cluster.expect_given_state(unlike);
    let key = if unlike.is_empty() { "witness-end" } else { "witness-endUnlike" };
    cluster.end_step(phrase!(key, servers = unlike));
    Some(cluster.lesson(words))
}

fn act_out<'a>(start: &'a Start, history: &History, replies: Replies) -> Cluster<'a> {
    let mut cluster = Cluster::new(start);
    let mut term = 0;
    for reign in history {
        cluster.pass_terms(term + 1..reign.term, Some(reign.leader));
        cluster.elect(reign, replies == Replies::Delayed);
        cluster.replicate(reign, replies);
        term = reign.term;
    }
    let last_term = start.states.iter().filter_map(|state| state.term).max().unwrap_or(0);
    cluster.pass_terms(term + 1..last_term + 1, None);
    cluster.compact(|_| true);
    forget_commits(&mut cluster);
    cluster
}

/// Restarts the servers that are given as knowing of no commit, and that know of one or still lead.
fn forget_commits(cluster: &mut Cluster) {
    let must_restart = |id: ServerId| {
        let (given, server) = (cluster.given(id), cluster.server(id));
        let floor = given.snapshot_index();
        given.commit <= floor
            && !given.leader
            && (server.commit_index > floor || server.is_leader())
    };
    let servers = cluster.servers_where(must_restart);
    cluster.connect(cluster.servers_where(|_| true));
    servers.iter().for_each(|id| cluster.play(format!("restart {id}")));
    if !servers.is_empty() {
        cluster.end_step(phrase!("witness-forget", servers = servers));
    }
}

fn last_index(state: &State) -> u64 {
    state.snapshot_index() + state.log.len() as u64
}
