//! The variations on Raft, one by one, on a single server with no simulator.

use raft_core::*;

const S2: ServerId = ServerId(2);
const S3: ServerId = ServerId(3);
const S4: ServerId = ServerId(4);

type Outputs = Vec<Output<char>>;

/// S1 of three, which has just won term 2 with one entry of term 1 in its log.
fn leader(choose: impl FnOnce(&mut Variations)) -> Server<char> {
    let mut disk = Persistent::new(Configuration::of_size(3));
    disk.apply(Write::TermAndVote(2, Some(ServerId(1))));
    disk.apply(Write::Append(Entry { term: 1, content: Content::Command('a') }));
    let mut variations = Variations::default();
    choose(&mut variations);
    let mut server = Server::new(ServerId(1), disk);
    server.vary(variations);
    server.assume_leadership(&mut Vec::new());
    server
}

fn requests(out: &Outputs, receiver: ServerId) -> Vec<AppendEntries<char>> {
    let request = |output: &Output<char>| match output {
        Output::Send { to, message: Message::AppendEntries(it) } if *to == receiver => {
            Some(it.clone())
        }
        _ => None,
    };
    out.iter().filter_map(request).collect()
}

fn propose(server: &mut Server<char>, command: char) -> Outputs {
    let mut out = Vec::new();
    server.propose(command, &mut out).unwrap();
    out
}

fn reply(
    server: &mut Server<char>,
    from: ServerId,
    prev: Index,
    outcome: AppendOutcome,
    round: u64,
) -> Outputs {
    let reply = AppendReply { term: 2, prev_log_index: prev, outcome, round };
    let mut out = Vec::new();
    server.receive(from, &Message::AppendReply(reply), &mut out);
    out
}

fn matched(server: &mut Server<char>, from: ServerId, index: Index) -> Outputs {
    reply(server, from, 0, AppendOutcome::Matched(index), 0)
}

fn reads_at_once(server: &mut Server<char>, now: Time) -> bool {
    let mut out = Vec::new();
    server.set_time(now);
    server.read('?', &mut out).unwrap();
    out == [Output::Read('?')]
}

/// A leader that has committed in its term, and has been asked to add S4.
fn adding_s4(catch_up_timeout: Option<Time>) -> Server<char> {
    let mut server = leader(|it| it.catch_up_timeout = catch_up_timeout);
    server.configure(Options { batch: 1, ..Options::default() }, &mut Vec::new());
    propose(&mut server, 'b');
    matched(&mut server, S2, 2);
    server.change_members(ServerId::all(4).collect(), &mut Vec::new()).unwrap();
    server
}

/// S4 finishes a round, during which the log has grown by two more entries.
fn finish_round(server: &mut Server<char>, now: Time) {
    let goal = server.log().last_index();
    propose(server, 'c');
    propose(server, 'c');
    server.set_time(now);
    matched(server, S4, goal);
}

#[test]
fn a_lease_counts_from_the_sending_of_a_round_that_a_majority_answers() {
    let mut server = leader(|it| it.lease = Some(150));
    server.set_time(1000);
    let round = requests(&propose(&mut server, 'b'), S2)[0].round;
    assert_eq!(server.lease_left(1000), None);
    server.set_time(1100);
    propose(&mut server, 'c');
    reply(&mut server, S2, 1, AppendOutcome::Matched(2), round);
    assert_eq!(server.lease_left(1100), Some(50));
    assert!(reads_at_once(&mut server, 1149));
    assert!(!reads_at_once(&mut server, 1150));
}

#[test]
fn a_lease_needs_a_commit_in_the_term_and_ends_with_a_transfer() {
    let mut server = leader(|it| it.lease = Some(150));
    let mut out = Vec::new();
    server.broadcast(&mut out);
    reply(&mut server, S2, 1, AppendOutcome::Matched(1), requests(&out, S2)[0].round);
    assert_eq!(server.lease_left(0), None);
    propose(&mut server, 'b');
    matched(&mut server, S2, 2);
    assert_eq!(server.lease_left(0), Some(150));
    server.transfer(S2, &mut out).unwrap();
    server.timeout(Timer::Transfer, &mut out);
    assert_eq!(server.lease_left(0), None);
}

#[test]
fn stop_and_wait_sends_one_request_at_a_time() {
    let mut server = leader(|it| it.stop_and_wait = true);
    assert_eq!(requests(&propose(&mut server, 'b'), S2).len(), 1);
    assert_eq!(requests(&propose(&mut server, 'c'), S2), []);
    assert_eq!(requests(&propose(&mut server, 'd'), S2), []);
    let next = requests(&matched(&mut server, S2, 2), S2);
    assert!(matches!(&next[..], [only] if only.entries.len() == 2));
    // A copy of the first reply does not answer the second request, but a heartbeat resends that.
    assert_eq!(requests(&matched(&mut server, S2, 2), S2), []);
    let mut out = Vec::new();
    server.timeout(Timer::Heartbeat, &mut out);
    assert_eq!(requests(&out, S2), next);
}

#[test]
fn stop_and_wait_sends_the_round_for_a_read_with_the_next_request() {
    let mut server = leader(|it| it.stop_and_wait = true);
    propose(&mut server, 'b');
    let mut out = Vec::new();
    server.read('?', &mut out).unwrap();
    assert_eq!(requests(&out, S2), []);
    let round = requests(&matched(&mut server, S2, 2), S2)[0].round;
    assert!(
        reply(&mut server, S2, 2, AppendOutcome::Matched(2), round).contains(&Output::Read('?'))
    );
}

#[test]
fn a_newcomer_is_given_up_an_election_timeout_after_its_last_progress() {
    let mut server = adding_s4(Some(300));
    server.set_time(200);
    matched(&mut server, S4, 1);
    assert_eq!(server.catch_up_deadline(), Some(500));
    server.set_time(499);
    assert_eq!(server.abort_catch_up(&mut Vec::new()), None);
    server.set_time(500);
    assert_eq!(server.abort_catch_up(&mut Vec::new()), Some(Laggard::Stalled(S4)));
    assert!(!server.is_changing());
}

#[test]
fn a_newcomer_whose_last_round_is_slow_is_given_up_and_by_default_admitted() {
    let [mut strict, mut lenient] = [Some(300), None].map(adding_s4);
    for round in 1..10 {
        finish_round(&mut strict, round * 100);
        finish_round(&mut lenient, round * 100);
    }
    let goal = strict.log().last_index();
    strict.set_time(1100);
    matched(&mut strict, S4, goal - 1);
    strict.set_time(1200);
    assert_eq!(strict.abort_catch_up(&mut Vec::new()), Some(Laggard::TooSlow(S4)));
    finish_round(&mut lenient, 5000);
    assert!(lenient.configuration().is_joint());
}

#[test]
fn a_change_waits_for_a_commit_in_the_term_unless_told_not_to() {
    for early in [false, true] {
        let mut server = leader(|it| it.change_before_commit = early);
        server.change_members(ServerId::all(2).collect(), &mut Vec::new()).unwrap();
        assert_eq!(server.log().last_index(), 2);
        assert_eq!(server.log().get(2).unwrap().content == Content::NoOp, !early);
        assert_eq!(server.configuration().is_joint(), early);
    }
}

#[test]
fn a_duplicate_is_found_and_an_older_terms_gets_a_no_op_to_commit_with() {
    let mut server = leader(|_| {});
    let mut once = |command| server.propose_once(command, 1, |it| *it == command, &mut Vec::new());
    assert_eq!(once('a'), Ok(Placed::Found(1)));
    assert_eq!(once('b'), Ok(Placed::Appended(3)));
    assert_eq!(once('b'), Ok(Placed::Found(3)));
    assert_eq!(server.log().get(2).unwrap().content, Content::NoOp);
}

#[test]
fn a_refusal_of_what_has_matched_counts_only_where_disks_may_be_lost() {
    for may_be_lost in [false, true] {
        let mut server = leader(|it| it.disks_may_be_lost = may_be_lost);
        matched(&mut server, S3, 1);
        let out = reply(&mut server, S3, 1, AppendOutcome::Mismatch(None), 0);
        assert_eq!(requests(&out, S3).len(), usize::from(may_be_lost));
    }
}
