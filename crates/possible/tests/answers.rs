//! The answer, and its reason, for states that can be checked by hand.

mod common;

use raft_core::{LogEnd, ServerId, ServerSet};
use raftlab_possible::{Answer, Given, Obstacle, decide, histories};

/// Servers with these logs, all in the highest term of any.
fn cluster(logs: &[&[u64]]) -> Vec<Given> {
    let term = logs.concat().into_iter().max().unwrap_or(0);
    logs.iter().map(|log| Given { term, log: log.to_vec(), ..Given::default() }).collect()
}

fn with_commits(mut servers: Vec<Given>, commits: &[u64]) -> Vec<Given> {
    servers.iter_mut().zip(commits).for_each(|(server, commit)| server.commit = *commit);
    servers
}

fn set(numbers: &[u8]) -> ServerSet {
    numbers.iter().copied().map(ServerId).collect()
}

#[test]
fn a_term_begins_at_one_index() {
    let starts = [(ServerId(1), 2), (ServerId(2), 3)];
    let answer = decide(&cluster(&[&[1, 2], &[1, 1, 2], &[1]]));
    assert_eq!(answer, Answer::No(Obstacle::TermBeginsTwice { term: 2, starts }));
}

#[test]
fn a_later_leader_may_have_brought_the_entries_that_would_have_cost_a_vote() {
    let mut servers = cluster(&[&[1, 1, 1], &[1, 1, 1], &[1, 1, 3]]);
    let refused =
        Obstacle::Unelectable { term: 3, index: 3, ahead: set(&[1, 2]), absent: set(&[]) };
    assert_eq!(decide(&servers), Answer::No(refused));

    servers.iter_mut().for_each(|server| server.term = 4);
    assert_eq!(decide(&servers), Answer::Yes);
    let terms: Vec<_> = histories(&servers)[0].iter().map(|reign| reign.term).collect();
    assert_eq!(terms, [1, 3, 4]);

    // Then entry 3 is on a majority, but no leader can have committed it (Figure 8).
    let lacked = Obstacle::NeverCommitted { server: ServerId(1), index: 3, lacking: Some(3) };
    assert_eq!(decide(&with_commits(servers, &[3])), Answer::No(lacked));
}

#[test]
fn a_server_has_not_voted_in_a_term_above_its_own() {
    let mut servers = cluster(&[&[1, 1], &[1], &[1, 2]]);
    assert_eq!(decide(&servers), Answer::Yes);
    servers[1].term = 1;
    let refused = Obstacle::Unelectable { term: 2, index: 2, ahead: set(&[1]), absent: set(&[2]) };
    assert_eq!(decide(&servers), Answer::No(refused));
}

#[test]
fn a_leader_knows_what_it_has_committed() {
    let logs = cluster(&[&[1, 1, 1], &[1, 1], &[1, 1]]);
    for (leaders_commit, answer) in
        [(0, Answer::Yes), (1, Answer::No(Obstacle::CommitIndexes)), (2, Answer::Yes)]
    {
        assert_eq!(decide(&with_commits(logs.clone(), &[leaders_commit, 2, 2])), answer);
    }
}

#[test]
fn a_given_leader_must_have_won_its_term() {
    for (leader, is_possible) in [(0, true), (2, false)] {
        let mut servers = cluster(&[&[1, 1], &[1, 1], &[1]]);
        servers.iter_mut().for_each(|server| server.term = 2);
        servers[leader].leads = true;
        let lost = Answer::No(Obstacle::FalseLeader { server: ServerId(3), term: 2 });
        assert_eq!(decide(&servers), if is_possible { Answer::Yes } else { lost });
    }
}

#[test]
fn a_snapshot_may_hide_any_entries_that_fit() {
    let mut servers = cluster(&[&[3, 4], &[3, 4], &[1, 1, 2, 2]]);
    servers[0].snapshot = LogEnd { term: 3, index: 9 };
    servers[1].snapshot = LogEnd { term: 3, index: 9 };
    assert_eq!(decide(&servers), Answer::Yes);
    // A leader of term 4 that lacked a committed entry cannot have won.
    servers[2].log = vec![1, 1, 4];
    servers[0].log.pop();
    servers[1].log.pop();
    assert!(matches!(decide(&servers), Answer::No(_)));
}

#[test]
fn sizes_beyond_any_exam_get_an_answer_or_none_but_never_a_wrong_one() {
    let far_apart = cluster(&[&[1, 1 << 50], &[1, 1 << 40], &[1]]);
    assert_eq!(decide(&far_apart), Answer::Yes);
    let many_terms: Vec<u64> = (1..5000).collect();
    assert_eq!(decide(&cluster(&[&many_terms, &many_terms, &[]])), Answer::Unknown);
    let mut compacted = cluster(&[&[7], &[7], &[7]]);
    compacted.iter_mut().for_each(|server| server.snapshot = LogEnd { term: 5, index: 400_000 });
    assert_eq!(decide(&compacted), Answer::Unknown);
}

#[test]
fn exam_sized_states_are_all_decided() {
    for size in 1..=7 {
        for seed in 0..1000 {
            let state = common::random_state(seed, size, 8, 12);
            let answer = decide(&state);
            assert_ne!(answer, Answer::Unknown, "{state:?}");
            if seed < 100 {
                assert_eq!(histories(&state).is_empty(), answer != Answer::Yes, "{state:?}");
            }
        }
    }
}
