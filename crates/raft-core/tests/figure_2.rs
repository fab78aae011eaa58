//! The paper's rules one by one, on a single server with no simulator.

use raft_core::*;

const S1: ServerId = ServerId(1);
const S2: ServerId = ServerId(2);
const S3: ServerId = ServerId(3);

type Outputs = Vec<Output<()>>;

fn entries(terms: &[Term]) -> Vec<Entry<()>> {
    terms.iter().map(|&term| Entry { term, content: Content::Command(()) }).collect()
}

/// S1 of five.
fn follower(current_term: Term, log: &[Term]) -> Server<()> {
    let mut disk = Persistent::new(Configuration::of_size(5));
    (disk.current_term, disk.log) = (current_term, entries(log).into_iter().collect());
    Server::new(S1, disk)
}

fn candidate(term: Term, log: &[Term]) -> Server<()> {
    let mut server = follower(term - 1, log);
    server.timeout(Timer::Election, &mut Vec::new());
    server
}

fn leader(term: Term, log: &[Term]) -> Server<()> {
    let mut server = candidate(term, log);
    receive(&mut server, S2, vote(term));
    receive(&mut server, S3, vote(term));
    assert!(server.is_leader());
    server
}

/// Also checks, for every message of every test, that all is persisted before anything is sent.
fn receive(server: &mut Server<()>, from: ServerId, message: Message<()>) -> Outputs {
    let mut disk = server.persistent().clone();
    let mut out = Vec::new();
    server.receive(from, &message, &mut out);
    for output in &out {
        match output {
            Output::Persist(write) => disk.apply(write.clone()),
            Output::Send { .. } => assert_eq!(&disk, server.persistent()),
            _ => {}
        }
    }
    assert_eq!(&disk, server.persistent());
    out
}

fn ask(term: Term, last_term: Term, index: Index) -> Message<()> {
    Message::RequestVote(RequestVote {
        term,
        last_log: LogEnd { term: last_term, index },
        transfer: false,
    })
}

fn vote(term: Term) -> Message<()> {
    Message::VoteReply(VoteReply { term, vote_granted: true })
}

fn append(term: Term, prev: (Index, Term), terms: &[Term], leader_commit: Index) -> Message<()> {
    let (prev_log_index, prev_log_term) = prev;
    let entries = entries(terms);
    Message::AppendEntries(AppendEntries {
        term,
        prev_log_index,
        prev_log_term,
        entries,
        leader_commit,
        round: 0,
    })
}

fn reply(term: Term, prev_log_index: Index, outcome: AppendOutcome) -> Message<()> {
    Message::AppendReply(AppendReply { term, prev_log_index, outcome, round: 0 })
}

fn matched(term: Term, index: Index) -> Message<()> {
    reply(term, 0, AppendOutcome::Matched(index))
}

fn sent(out: &Outputs) -> Vec<Message<()>> {
    let message = |output: &Output<()>| match output {
        Output::Send { message, .. } => Some(message.clone()),
        _ => None,
    };
    out.iter().filter_map(message).collect()
}

fn decided(out: &Outputs, event: Event) -> bool {
    out.contains(&Output::Event(event))
}

fn resets_timer(out: &Outputs) -> bool {
    out.contains(&Output::SetTimer(Timer::Election))
}

fn terms(server: &Server<()>) -> Vec<Term> {
    server.log().from(1).map(|entry| entry.term).collect()
}

#[test]
fn a_timeout_raises_the_term_votes_for_itself_and_asks_everyone() {
    let (mut server, mut out) = (follower(2, &[1, 2]), Vec::new());
    server.timeout(Timer::Election, &mut out);
    assert_eq!((server.term(), server.voted_for()), (3, Some(S1)));
    assert_eq!(sent(&out), vec![ask(3, 2, 2); 4]);
    assert!(resets_timer(&out));
}

#[test]
fn one_vote_a_term_though_the_same_candidate_may_ask_again() {
    let mut server = follower(0, &[]);
    assert!(resets_timer(&receive(&mut server, S2, ask(1, 0, 0))));
    let out = receive(&mut server, S3, ask(1, 0, 0));
    let reason = VoteRefusal::AlreadyVoted { voted_for: S2 };
    assert!(decided(&out, Event::VoteRefused { candidate: S3, reason }));
    assert_eq!(sent(&receive(&mut server, S2, ask(1, 0, 0))), [vote(1)]);
    assert_eq!(sent(&receive(&mut server, S3, ask(2, 0, 0))), [vote(2)]);
}

#[test]
fn a_stale_candidate_is_told_the_newer_term() {
    let out = receive(&mut follower(3, &[]), S2, ask(2, 0, 0));
    assert_eq!(sent(&out), [Message::VoteReply(VoteReply { term: 3, vote_granted: false })]);
}

#[test]
fn the_election_restriction_compares_last_term_then_length() {
    for (last_term, index, granted) in
        [(1, 9, false), (2, 2, false), (2, 3, true), (2, 4, true), (3, 1, true)]
    {
        let mut server = follower(2, &[1, 2, 2]);
        let out = receive(&mut server, S2, ask(4, last_term, index));
        assert_eq!(server.voted_for().is_some(), granted, "{index}@{last_term}");
        assert_eq!(resets_timer(&out), granted);
        assert_eq!(server.term(), 4);
    }
}

#[test]
fn only_distinct_votes_of_this_term_count() {
    let mut server = candidate(2, &[]);
    receive(&mut server, S2, vote(2));
    assert!(decided(&receive(&mut server, S2, vote(2)), Event::VoteRepeated { voter: S2 }));
    assert!(decided(&receive(&mut server, S3, vote(1)), Event::StaleReplyIgnored { from: S3 }));
    assert!(!server.is_leader());
    let out = receive(&mut server, S3, vote(2));
    assert!(decided(&out, Event::Elected { term: 2, votes: 3 }));
    assert_eq!(sent(&out), vec![append(2, (0, 0), &[], 0); 4]);
}

#[test]
fn a_new_election_forgets_the_old_votes() {
    let mut server = candidate(1, &[]);
    receive(&mut server, S2, vote(1));
    server.timeout(Timer::Election, &mut Vec::new());
    receive(&mut server, S3, vote(2));
    assert!(!server.is_leader());
    receive(&mut server, S2, vote(2));
    assert!(server.is_leader());
}

#[test]
fn a_candidate_follows_its_terms_leader_and_keeps_its_vote() {
    let mut server = candidate(1, &[]);
    receive(&mut server, S2, append(1, (0, 0), &[], 0));
    assert_eq!(server.role(), &Role::Follower { leader: Some(S2) });
    assert_eq!(server.voted_for(), Some(S1));
}

#[test]
fn a_higher_term_in_a_reply_deposes_a_leader() {
    let mut server = leader(1, &[]);
    let out = receive(&mut server, S2, reply(5, 0, AppendOutcome::StaleTerm));
    assert_eq!((server.term(), server.voted_for(), server.is_leader()), (5, None, false));
    assert!(resets_timer(&out));
    assert_eq!(server.propose((), &mut Vec::new()), Err(Declined::NotLeader));
}

#[test]
fn a_stale_leader_changes_nothing() {
    let mut server = follower(3, &[1]);
    let out = receive(&mut server, S2, append(2, (0, 0), &[2], 1));
    assert_eq!(sent(&out), [reply(3, 0, AppendOutcome::StaleTerm)]);
    assert_eq!((terms(&server), server.commit_index(), resets_timer(&out)), (vec![1], 0, false));
}

#[test]
fn a_failed_consistency_check_resets_the_timer_and_removes_nothing() {
    for (prev, reason) in [
        ((3, 3), AppendRefusal::Missing { prev: 3, last: 2 }),
        ((2, 3), AppendRefusal::Conflict { prev: 2, mine: 2, theirs: 3 }),
    ] {
        let mut server = follower(3, &[1, 2]);
        let out = receive(&mut server, S2, append(3, prev, &[], 2));
        assert!(decided(&out, Event::AppendRefused { leader: S2, reason }));
        assert!(resets_timer(&out));
        assert_eq!((terms(&server), server.commit_index()), (vec![1, 2], 0));
    }
}

#[test]
fn only_a_conflict_truncates() {
    let mut server = follower(3, &[1, 1, 2, 2]);
    receive(&mut server, S2, append(3, (1, 1), &[1], 0));
    assert_eq!(terms(&server), [1, 1, 2, 2]);
    let out = receive(&mut server, S2, append(3, (1, 1), &[1, 3], 0));
    assert!(decided(&out, Event::Truncated { first: 3, last: 4, mine: 2, theirs: 3 }));
    assert_eq!(terms(&server), [1, 1, 3]);
}

#[test]
fn a_follower_commits_only_what_matched_and_never_less() {
    let mut server = follower(3, &[1, 1, 2]);
    receive(&mut server, S2, append(3, (2, 1), &[], 3));
    assert_eq!(server.commit_index(), 2);
    receive(&mut server, S2, append(3, (1, 1), &[], 3));
    assert_eq!(server.commit_index(), 2);
}

#[test]
fn next_index_steps_back_once_for_each_guess() {
    let mut server = leader(3, &[1, 2]);
    let out = receive(&mut server, S2, reply(3, 2, AppendOutcome::Mismatch(None)));
    assert_eq!(sent(&out), [append(3, (1, 1), &[2], 0)]);
    assert_eq!(sent(&receive(&mut server, S2, reply(3, 2, AppendOutcome::Mismatch(None)))), []);
    // A refusal of a request from its earlier term says nothing about the logs.
    assert_eq!(sent(&receive(&mut server, S2, reply(3, 1, AppendOutcome::StaleTerm))), []);
    assert_eq!(server.progress(S2).map(|it| (it.next_index, it.match_index)), Some((2, 0)));
}

#[test]
fn match_index_comes_from_the_reply_and_never_falls() {
    let mut server = leader(1, &[]);
    server.configure(Options { batch: 1, ..Options::default() }, &mut Vec::new());
    for _ in 0..4 {
        server.propose((), &mut Vec::new()).unwrap();
    }
    assert_eq!(sent(&receive(&mut server, S2, matched(1, 2))), [append(1, (2, 1), &[1], 0)]);
    assert_eq!(sent(&receive(&mut server, S2, matched(1, 1))), []);
    assert_eq!(server.progress(S2).map(|it| (it.next_index, it.match_index)), Some((3, 2)));
    receive(&mut server, S3, matched(1, 4));
    assert_eq!(server.commit_index(), 2);
}

#[test]
fn an_older_terms_entry_commits_only_with_one_of_this_term() {
    let mut server = leader(4, &[1, 2]);
    receive(&mut server, S2, matched(4, 2));
    let out = receive(&mut server, S3, matched(4, 2));
    assert!(decided(&out, Event::CommitWithheld { index: 2, entry_term: 2, replicas: 3 }));
    assert_eq!(server.commit_index(), 0);
    server.propose((), &mut Vec::new()).unwrap();
    receive(&mut server, S2, matched(4, 3));
    let out = receive(&mut server, S3, matched(4, 3));
    assert!(decided(&out, Event::Committed { first: 1, last: 3, replicas: 3 }));
    let applied = out.iter().filter_map(|output| match output {
        Output::Apply { index, .. } => Some(*index),
        _ => None,
    });
    assert!(applied.eq(1..=3));
}

#[test]
fn a_cluster_of_one_needs_no_messages() {
    let (mut server, mut out) =
        (Server::<_>::new(S1, Persistent::new(Configuration::of_size(1))), Vec::new());
    server.timeout(Timer::Election, &mut out);
    assert_eq!(server.propose((), &mut out), Ok(1));
    assert_eq!((server.commit_index(), sent(&out)), (1, vec![]));
}

#[test]
fn a_truncated_log_leaves_its_clones_whole() {
    let all: Vec<Term> = (1..=200).collect();
    let whole: Log<()> = entries(&all).into_iter().collect();
    for first in [1, 2, 64, 65, 66, 128, 129, 193, 200, 201, 999] {
        let mut log = whole.clone();
        log.truncate(first);
        log.push(Entry { term: 999, content: Content::Command(()) });
        let expected = (1..first.min(201)).chain([999]);
        assert!(log.from(1).map(|entry| entry.term).eq(expected), "from {first}");
    }
    assert!(whole.from(1).map(|entry| entry.term).eq(all));
}
