//! The rules of Paxos, one by one, on a single server.

use paxos_core::*;

type Outputs = Vec<Output<char>>;

fn ballot(round: u32, server: ServerId) -> Ballot {
    Ballot { round, server }
}

fn proposal(round: u32, server: ServerId, value: char) -> Proposal<char> {
    Proposal { ballot: ballot(round, server), value: Some(value) }
}

/// S1 of five.
fn start(form: Form) -> Server<char> {
    let options = Options { form, ..Options::default() };
    Server::start(1, 5, options, Persistent::default(), &mut Vec::new())
}

fn give(server: &mut Server<char>, from: ServerId, message: Message<char>) -> Outputs {
    let mut outputs = Vec::new();
    server.receive(from, &message, &mut outputs);
    outputs
}

fn sent(outputs: Outputs, receiver: ServerId) -> Vec<Message<char>> {
    let to_receiver = |output| match output {
        Output::Send { to, message } if to == receiver => Some(message),
        _ => None,
    };
    outputs.into_iter().filter_map(to_receiver).collect()
}

fn prepare(ballot: Ballot, slot: Slot, onwards: bool) -> Message<char> {
    Message::Prepare { ballot, slot, onwards }
}

fn promise(ballot: Ballot, accepted: &[Option<Proposal<char>>]) -> Message<char> {
    Message::Promise { ballot, slot: 1, accepted: accepted.to_vec() }
}

fn accept(slot: Slot, proposal: Proposal<char>, first_unchosen: Option<Slot>) -> Message<char> {
    Message::Accept { slot, proposal, first_unchosen }
}

/// With number 1.1, and the Accepts that it sent to S2 on winning.
fn leader(reported: &[Option<Proposal<char>>]) -> (Server<char>, Vec<Message<char>>) {
    let mut server = start(Form::Multi);
    server.timeout(Timer::Retry, &mut Vec::new());
    give(&mut server, 2, promise(ballot(1, 1), &[]));
    let accepts = sent(give(&mut server, 3, promise(ballot(1, 1), reported)), 2);
    (server, accepts)
}

#[test]
fn a_promise_is_written_before_it_is_sent_and_reports_what_was_accepted() {
    let mut server = start(Form::Basic);
    give(&mut server, 2, accept(1, proposal(1, 2, 'X'), None));
    let outputs = give(&mut server, 3, prepare(ballot(1, 3), 1, false));
    let message = promise(ballot(1, 3), &[Some(proposal(1, 2, 'X'))]);
    let write = Output::Persist(Write::Promise(Some(1), ballot(1, 3)));
    assert!(outputs.ends_with(&[write, Output::Send { to: 3, message }]));
}

#[test]
fn nothing_below_the_promise_is_taken() {
    let mut server = start(Form::Basic);
    give(&mut server, 3, prepare(ballot(1, 3), 1, false));
    for late in [prepare(ballot(1, 2), 1, false), accept(1, proposal(1, 2, 'X'), None)] {
        let refusal = Message::Refusal { ballot: ballot(1, 2), promised: ballot(1, 3) };
        assert_eq!(sent(give(&mut server, 2, late), 2), [refusal]);
    }
    assert_eq!(sent(give(&mut server, 3, prepare(ballot(1, 3), 1, false)), 3), []);
    assert_eq!(server.persistent().accepted(1), None);
}

#[test]
fn a_proposer_takes_the_highest_value_from_a_majority_of_this_numbers_promises() {
    let mut server = start(Form::Basic);
    give(&mut server, 5, prepare(ballot(2, 5), 1, false));
    server.propose('X', &mut Vec::new()).unwrap();
    let own = ballot(3, 1);
    let early = [
        (2, promise(own, &[Some(proposal(1, 2, 'Y'))])),
        (2, promise(own, &[Some(proposal(1, 2, 'Y'))])),
        (5, promise(ballot(1, 1), &[])),
        (3, promise(own, &[Some(proposal(2, 5, 'Z'))])),
    ];
    for (from, message) in early {
        assert_eq!(sent(give(&mut server, from, message), 2), []);
    }
    let outputs = give(&mut server, 4, promise(own, &[Some(proposal(1, 2, 'Y'))]));
    assert_eq!(sent(outputs, 1), [accept(1, proposal(3, 1, 'Z'), None)]);
}

#[test]
fn a_refused_proposer_waits_for_its_timer_and_then_beats_the_number_it_was_told() {
    let (mut server, mut outputs) = (start(Form::Basic), Vec::new());
    server.propose('X', &mut Vec::new()).unwrap();
    let refusal = Message::Refusal { ballot: ballot(1, 1), promised: ballot(7, 3) };
    assert_eq!(sent(give(&mut server, 2, refusal), 2), []);
    server.timeout(Timer::Retry, &mut outputs);
    assert_eq!(sent(outputs, 2), [prepare(ballot(8, 1), 1, false)]);
}

#[test]
fn a_leaders_promise_covers_all_slots_and_a_writers_only_one() {
    for (onwards, taken) in [(true, false), (false, true)] {
        let mut server = start(Form::Naive);
        give(&mut server, 3, prepare(ballot(2, 3), 1, onwards));
        give(&mut server, 2, accept(9, proposal(1, 2, 'X'), None));
        assert_eq!(server.persistent().accepted(9).is_some(), taken);
    }
}

#[test]
fn a_new_leader_offers_what_was_reported_and_no_ops_in_the_gaps() {
    let (mut server, accepts) = leader(&[None, Some(proposal(0, 4, 'X'))]);
    let no_op = Proposal { ballot: ballot(1, 1), value: None };
    assert_eq!(accepts, [accept(1, no_op, Some(1)), accept(2, proposal(1, 1, 'X'), Some(1))]);
    let mut outputs = Vec::new();
    server.propose('Y', &mut outputs).unwrap();
    assert_eq!(sent(outputs, 2), [accept(3, proposal(1, 1, 'Y'), Some(1))]);
}

#[test]
fn a_leader_repeats_only_what_is_unanswered() {
    let ((mut server, _), mut outputs) = (leader(&[]), Vec::new());
    server.propose('X', &mut Vec::new()).unwrap();
    give(&mut server, 2, Message::Accepted { ballot: ballot(1, 1), slot: 1, lacks: None });
    server.timeout(Timer::Heartbeat, &mut outputs);
    let heartbeat = Message::Heartbeat { ballot: ballot(1, 1), first_unchosen: 1 };
    assert_eq!(sent(outputs.clone(), 2), [heartbeat]);
    assert_eq!(sent(outputs, 3), [accept(1, proposal(1, 1, 'X'), Some(1))]);
}

#[test]
fn a_follower_marks_only_the_leaders_own_proposals_and_waits_at_the_hole() {
    let mut server = start(Form::Multi);
    give(&mut server, 2, accept(1, proposal(1, 2, 'X'), Some(1)));
    give(&mut server, 3, accept(2, proposal(1, 3, 'Z'), Some(1)));
    let outputs =
        give(&mut server, 3, Message::Heartbeat { ballot: ballot(1, 3), first_unchosen: 3 });
    assert_eq!(sent(outputs, 3), [Message::Report { ballot: ballot(1, 3), lacks: Some(1) }]);
    assert_eq!((server.first_unchosen(), server.persistent().chosen(2).is_some()), (1, true));

    let success = Message::Success { slot: 1, proposal: proposal(1, 3, 'Y'), first_unchosen: 3 };
    let applied = [(1, 'Y'), (2, 'Z')].map(|(slot, it)| Output::Apply { slot, value: Some(it) });
    assert!(give(&mut server, 3, success).windows(2).any(|pair| pair == applied));
}

#[test]
fn a_leader_gives_up_its_number_on_learning_of_a_value_chosen_under_a_higher_one() {
    let (mut server, _) = leader(&[]);
    server.propose('X', &mut Vec::new()).unwrap();
    give(
        &mut server,
        3,
        Message::Success { slot: 1, proposal: proposal(2, 3, 'Y'), first_unchosen: 2 },
    );
    assert_eq!((server.ballot(), server.propose('Z', &mut Vec::new())), (None, Err(NotLeader)));
}

#[test]
fn a_clone_of_the_slots_keeps_its_values() {
    let mut slots = Slots::<u8>::default();
    *slots.get_mut(200) = 7;
    let before = slots.clone();
    *slots.get_mut(200) = 8;
    assert_eq!([0, 200, 201].map(|slot| before.get(slot)), [None, Some(&7), None]);
}

#[test]
fn a_proposer_can_be_told_to_take_the_lowest_value_and_tells_what_it_passed_over() {
    for (lowest, value, passed_over) in [(false, 'Y', None), (true, 'X', Some(proposal(2, 3, 'Y')))]
    {
        let mut server = start(Form::Basic);
        server.take_lowest_value(lowest);
        server.propose_in_round('Z', 7, &mut Vec::new());
        give(&mut server, 2, promise(ballot(7, 1), &[Some(proposal(2, 3, 'Y'))]));
        give(&mut server, 3, promise(ballot(7, 1), &[]));
        let outputs = give(&mut server, 4, promise(ballot(7, 1), &[Some(proposal(1, 2, 'X'))]));
        assert_eq!(sent(outputs, 2), [accept(1, proposal(7, 1, value), None)]);
        assert_eq!(server.passed_over(1), passed_over.as_ref());
    }
}

#[test]
fn a_chosen_round_does_not_lower_the_highest_seen() {
    let mut server = start(Form::Basic);
    give(&mut server, 2, prepare(ballot(5, 2), 1, false));
    server.propose_in_round('X', 2, &mut Vec::new());
    assert_eq!(server.ballot(), Some(ballot(2, 1)));
    server.timeout(Timer::Retry, &mut Vec::new());
    assert_eq!(server.ballot(), Some(ballot(6, 1)));
}
