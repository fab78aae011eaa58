//! The search against every state of small clusters.
//!
//! The reachable states come from a model that shares nothing with the search. It goes forwards,
//! and tries every leader, every set of voters, every entry and every message.

use raftlab_possible::{Answer, Given, decide};
use std::collections::{BTreeSet, HashSet};

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
struct Server {
    term: u8,
    log: Vec<u8>,
    commit: usize,
}

/// The servers in sorted order, since their names make no difference.
type Cluster = Vec<Server>;

#[derive(Clone, Copy)]
struct Size {
    servers: usize,
    terms: u8,
    entries: usize,
    has_commits: bool,
}

/// Every way to take one of each server's options.
fn combinations(options: &[BTreeSet<Server>]) -> Vec<Cluster> {
    options.iter().fold(vec![Vec::new()], |clusters, options| {
        let with = |cluster: &Cluster, server: &Server| {
            [&cluster[..], std::slice::from_ref(server)].concat()
        };
        clusters.iter().flat_map(|it| options.iter().map(|server| with(it, server))).collect()
    })
}

fn sorted(mut cluster: Cluster) -> Cluster {
    cluster.sort();
    cluster
}

/// What a server may be after a term in which it may time out and restart, and may hear any prefix
/// of the leader's log and commit index.
fn as_follower(server: &Server, term: u8, log: &[u8], commit: usize) -> BTreeSet<Server> {
    let mut options = BTreeSet::from([server.clone(), Server { commit: 0, ..server.clone() }]);
    for sent in 0..=log.len() {
        let kept = if server.log.starts_with(&log[..sent]) { &server.log } else { &log[..sent] };
        for commit in (0..=commit.min(sent)).chain([server.commit]) {
            options.insert(Server { term, log: kept.to_vec(), commit });
        }
    }
    options
}

fn after_term(before: &Cluster, term: u8, size: Size, found: &mut HashSet<Cluster>) {
    let is_majority = |count: usize| count > size.servers / 2;
    let rank = |server: &Server| (server.log.last().copied(), server.log.len());
    let leaderless: Vec<_> = before.iter().map(|it| as_follower(it, term, &[], 0)).collect();
    found.extend(combinations(&leaderless).into_iter().map(sorted));

    for (place, leader) in before.iter().enumerate() {
        let can_vote: Vec<bool> = before.iter().map(|it| rank(it) <= rank(leader)).collect();
        if before[..place].contains(leader)
            || !is_majority(can_vote.iter().filter(|it| **it).count())
        {
            continue;
        }
        for length in leader.log.len()..=size.entries {
            let mut log = leader.log.clone();
            log.resize(length, term);
            let own = (leader.log.len() + 1..=length).filter(|_| size.has_commits);
            for commit in own.chain([leader.commit]) {
                let follow = |server| as_follower(server, term, &log, commit);
                let mut options: Vec<_> = before.iter().map(follow).collect();
                options[place] =
                    [commit, 0].map(|commit| Server { term, log: log.clone(), commit }).into();
                for after in combinations(&options) {
                    let votes =
                        after.iter().zip(&can_vote).filter(|(it, can)| it.term == term && **can);
                    let copies = after.iter().filter(|it| it.log.starts_with(&log[..commit]));
                    if is_majority(votes.count()) && is_majority(copies.count()) {
                        found.insert(sorted(after));
                    }
                }
            }
        }
    }
}

fn reachable(size: Size) -> HashSet<Cluster> {
    let mut clusters = HashSet::from([vec![Server::default(); size.servers]]);
    for term in 1..=size.terms {
        let mut next = HashSet::new();
        clusters.iter().for_each(|before| after_term(before, term, size, &mut next));
        clusters = next;
    }
    clusters
}

/// Every server whose terms do not fall along its log, nor pass its own.
fn all_servers(size: Size) -> Vec<Server> {
    let mut logs = vec![Vec::new()];
    for term in 1..=size.terms {
        let longer = |log: &Vec<u8>| -> Vec<Vec<u8>> {
            (0..=size.entries - log.len())
                .map(|more| [log.clone(), vec![term; more]].concat())
                .collect()
        };
        logs = logs.iter().flat_map(longer).collect();
    }
    let mut servers = Vec::new();
    for log in logs {
        for term in log.last().copied().unwrap_or(0)..=size.terms {
            let commits = 0..=if size.has_commits { log.len() } else { 0 };
            servers.extend(commits.map(|commit| Server { term, log: log.clone(), commit }));
        }
    }
    sorted(servers)
}

/// Calls `visit` with every sorted cluster that begins with `chosen`.
fn each_cluster(
    chosen: &mut Cluster,
    rest: &[Server],
    size: usize,
    visit: &mut impl FnMut(&Cluster),
) {
    if chosen.len() == size {
        return visit(chosen);
    }
    for (place, server) in rest.iter().enumerate() {
        chosen.push(server.clone());
        each_cluster(chosen, &rest[place..], size, visit);
        chosen.pop();
    }
}

fn compare(size: Size) {
    // A run may write an entry more than any server keeps.
    let reachable = reachable(Size { entries: size.entries + 1, ..size });
    let (mut yes, mut no) = (0, 0);
    each_cluster(&mut Vec::new(), &all_servers(size), size.servers, &mut |cluster| {
        let given = cluster.iter().map(|server| Given {
            term: server.term.into(),
            log: server.log.iter().map(|&term| term.into()).collect(),
            commit: server.commit as u64,
            ..Given::default()
        });
        match (decide(&given.collect::<Vec<_>>()), reachable.contains(cluster)) {
            (Answer::Yes, true) => yes += 1,
            (Answer::No(_), false) => no += 1,
            (answer, truth) => panic!("{answer:?} for {cluster:?}, but reachable is {truth}"),
        }
    });
    println!("{yes} states are possible, and {no} are not");
    assert!(yes > 100 && no > 100);
}

#[test]
fn three_servers_with_commit_indexes() {
    compare(Size { servers: 3, terms: 3, entries: 2, has_commits: true });
}

#[test]
fn three_servers_with_longer_logs() {
    compare(Size { servers: 3, terms: 4, entries: 3, has_commits: false });
}

#[test]
fn four_servers() {
    compare(Size { servers: 4, terms: 3, entries: 2, has_commits: false });
}

#[test]
fn five_servers() {
    compare(Size { servers: 5, terms: 3, entries: 2, has_commits: false });
}

#[test]
#[ignore = "takes minutes"]
fn larger_clusters() {
    compare(Size { servers: 3, terms: 4, entries: 3, has_commits: true });
    compare(Size { servers: 3, terms: 6, entries: 3, has_commits: false });
    compare(Size { servers: 4, terms: 3, entries: 2, has_commits: true });
}
