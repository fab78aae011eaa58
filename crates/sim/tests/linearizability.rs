//! The linearizability checker against porcupine-rs, with a model written apart from the store.

mod common;

use common::schedules::seeded;
use common::*;
use porcupine_rs::Model;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use raftlab_run::{Answer, Instant, Operation, Request, Verdict};
use raftlab_script::parse_command;
use raftlab_sim::Store;
use raftlab_sim::checkers::linearizability::search;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone)]
struct KeyValue;

impl Model for KeyValue {
    type State = BTreeMap<String, String>;
    /// The command, and its answer if it has one.
    type Op = (String, Option<String>);
    type Metadata = ();

    fn init() -> Self::State {
        BTreeMap::new()
    }

    fn step(state: &Self::State, (command, given): &Self::Op) -> (bool, Self::State) {
        let words: Vec<_> = command.split(' ').collect();
        let mut next = state.clone();
        let key = words[1].to_owned();
        let old = state.get(&key).map_or("none", String::as_str);
        let sum = (old.parse().unwrap_or(0) + 1).to_string();
        let answer = match words[0] {
            "get" => old,
            "cas" if old != words[2] => "failed",
            "add" => {
                next.insert(key, sum.clone());
                &sum
            }
            "del" => {
                next.remove(&key);
                "ok"
            }
            _ => {
                next.insert(key, words[words.len() - 1].to_owned());
                "ok"
            }
        };
        (given.as_ref().is_none_or(|given| given == answer), next)
    }
}

/// An operation with no answer stays open for ever, so it can also take effect after all others.
fn porcupine<'a>(history: impl Iterator<Item = &'a Operation>) -> Verdict {
    let convert = |it: &Operation| porcupine_rs::Operation::<KeyValue> {
        client_id: None,
        call_time: it.call.order as i64,
        return_time: it.answer.as_ref().map_or(i64::MAX, |(instant, _)| instant.order as i64),
        op: (it.request.to_string(), it.answer.as_ref().map(|(_, answer)| answer.to_string())),
        metadata: None,
    };
    let history: Vec<_> = history.map(convert).collect();
    if porcupine_rs::check_operations(&history) { Verdict::Yes } else { Verdict::No }
}

fn command() -> impl Strategy<Value = &'static str> {
    select(
        &[
            "get x",
            "get x",
            "get y",
            "set x 1",
            "set x 2",
            "set y 1",
            "add x 1",
            "cas x 1 3",
            "del x",
        ][..],
    )
}

/// Runs `cases` inputs, and requires the verdicts to agree, and both to be common.
fn compare<T: std::fmt::Debug>(
    cases: u32,
    input: impl Strategy<Value = T>,
    judge: impl Fn(T) -> [Verdict; 2],
) {
    let bad = Cell::new(0);
    let result = TestRunner::new(seeded(cases)).run(&input, |input| {
        let [ours, theirs] = judge(input);
        prop_assert_eq!(ours, theirs);
        bad.set(bad.get() + u32::from(ours == Verdict::No));
        Ok(())
    });
    result.unwrap();
    assert!((cases / 20..cases * 19 / 20).contains(&bad.get()), "{} of {cases} are bad", bad.get());
}

#[test]
fn the_search_agrees_with_porcupine() {
    // Each takes effect in turn, and is called and answered some way to either side of that.
    let operation =
        (command(), 0..40u64, prop::option::weighted(0.7, 0..40u64), prop::bool::weighted(0.1));
    compare(4000, prop::collection::vec(operation, 1..12), |plan| {
        let mut store = Store::default();
        let mut history = Vec::new();
        for (nth, (command, before, after, lies)) in (0u64..).zip(plan) {
            let command = Rc::new(parse_command(command).unwrap());
            let request = Rc::new(Request::Command { command, ticket: None });
            let at =
                |point: u64, side: u64| Instant { order: point * 32 + side * 16 + nth, time: 0 };
            let answer =
                Some(store.apply(&request)).filter(|_| !lies).unwrap_or(Answer::Value("2".into()));
            let answer = after.map(|after| (at(100 + nth * 10 + after, 1), answer));
            history.push(Operation { request, call: at(100 + nth * 10 - before, 0), answer });
        }
        history.sort_by_key(|it| it.call.order);
        [search(&history, &mut { u64::MAX }), porcupine(history.iter())]
    });
}

#[test]
fn the_verdict_on_real_runs_agrees_with_porcupine() {
    let line = prop_oneof![
        8 => (1..=3, command(), 1..=3).prop_map(|(c, command, s)| format!("submit C{c} {command} via S{s}")),
        1 => command().prop_map(|command| format!("propose leader {command}")),
        3 => (1..=3).prop_map(|s| format!("heal\ntimeout S{s}\nsettle\npartition S{s}")),
        6 => select(&["run 300ms", "run 40ms", "settle", "heal"][..]).prop_map(str::to_owned),
    ];
    let rules = select(
        &["", "disable read-index", "disable sessions\ndisable read-index\nduplication 50%"][..],
    );
    compare(1000, (rules, prop::collection::vec(line, 20..50)), |(rules, lines)| {
        let mut sim = load(&format!("servers 3\n{rules}"));
        assert!(inject_those_possible(&mut sim, &lines) > 0);
        let history = sim.world().checkers().history();
        assert!(history.verdict() == Verdict::Yes || !rules.is_empty());
        [history.verdict(), porcupine(history.all())]
    });
}

#[test]
fn correct_raft_is_never_accused_however_much_has_no_answer() {
    let proposals: String = (0..3000).map(|n| format!("propose S1 add n {n}\nsettle\n")).collect();
    load(&format!(
        "timeout S1\nsettle\n{proposals}submit C1 get n\nsettle\nexpect C1 result 4498500\nexpect safe"
    ));
}

#[test]
fn a_stale_read_is_found_at_the_end_of_a_long_history() {
    let writes: String =
        (0..3000).map(|n| format!("submit C{} set x {n}\nsettle\n", n % 3 + 1)).collect();
    load(&format!(
        "servers 3\ndisable read-index\ntimeout S1\nsettle\n{writes}partition S1\ntimeout S2\nsettle
        submit C1 set x new via S2\nsettle\nsubmit C2 get x via S1\nsettle\nexpect violation linearizability"
    ));
}

#[test]
fn out_of_budget_is_unknown_and_not_safe() {
    // To rule out the answer 2, it would have to try every subset of the sums before it.
    let proposals: String = (1..40).map(|n| format!("propose S1 add n {}\n", 4u64 << n)).collect();
    let mut sim = load(&format!(
        "servers 3\ndisable sessions\ntimeout S1\nsettle\n{proposals}submit C1 add n 1\nduplicate C1 -> S1
        settle\nsubmit C1 get n\nsettle\nexpect not violation linearizability"
    ));
    assert_eq!(view(&sim)["linearizable"], "unknown");
    assert!(sim.inject("expect safe").unwrap_err().to_string().contains("ran out of its budget"));
}
