//! Both forms of Paxos under seeded random faults, and the lines that mean nothing in a protocol.

mod common;

use common::schedules::*;
use common::*;
use proptest::prelude::*;
use raft_core::ServerId;
use raftlab_run::{Proposal, Request, Value};
use raftlab_script::Command;
use raftlab_sim::checkers::Agreement;
use raftlab_sim::{Run, Sim};
use serde_json::json;
use std::rc::Rc;

const SOUND: &[&str] =
    &["protocol paxos", "protocol multi-paxos", "protocol multi-paxos\nenable naive"];

#[rustfmt::skip]
const BROKEN: &[&str] = &[
    "protocol paxos\ndisable keep-promise", "protocol paxos\ndisable adopt-value",
    "protocol paxos\ndisable persist-promise", "protocol paxos\nenable accept-first",
    "protocol paxos\nenable accept-last", "protocol multi-paxos\ndisable keep-promise",
    "protocol multi-paxos\ndisable adopt-value\ndisable sessions", "protocol multi-paxos\ndisable persist-promise",
    "protocol paxos\ndisable highest-value", "protocol multi-paxos\ndisable highest-value",
    "protocol paxos\ndisable persist-accepted", "protocol multi-paxos\ndisable persist-accepted",
];

/// Lifts every fault, and returns the servers' names.
fn heal(sim: &mut Sim) -> Vec<String> {
    sim.inject("heal\nloss 0%\nlatency 10..15ms\nback-off 150..300ms").unwrap();
    wake_all(sim);
    sim.world().hosts().iter().map(|host| host.id().to_string()).collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn basic_paxos_keeps_its_choice_and_every_proposer_learns_it(script in faulty_paxos_run(120, &SOUND[..1])) {
        let mut sim = load(&script);
        let before = view(&sim)["chosen"].clone();
        let servers = heal(&mut sim);
        servers.iter().for_each(|id| sim.inject(&format!("propose {id} late")).unwrap());
        for id in &servers {
            prop_assert_eq!(sim.inject(&format!("run until not {id} learned none\nexpect safe")), Ok(()));
        }
        let after = view(&sim);
        prop_assert!(before == json!([]) || before == after["chosen"]);
        for server in after["servers"].as_array().unwrap() {
            prop_assert_eq!(json!([server["paxos"]["learned"]]), after["chosen"].clone());
        }
    }

    #[test]
    fn multi_paxos_stays_safe_and_a_healed_cluster_converges(script in faulty_paxos_run(120, &SOUND[1..])) {
        let mut sim = load(&script);
        let servers = heal(&mut sim);
        // With no leader, a server fills its holes only when it has a command of its own.
        servers.iter().for_each(|id| sim.inject(&format!("submit C9 add last 1 via {id}")).unwrap());
        let ending = "run until not C9 waiting within 60s\nrun until not C1 waiting within 60s
            run until not C2 waiting within 60s\nrun until not C3 waiting within 60s\nkeep-alive C1 a off\nrun 2s
            run until converged within 60s\nexpect safe";
        prop_assert_eq!(sim.inject(ending), Ok(()));
        prop_assert_eq!(sim.inject(&format!("expect C9 result {}", servers.len())), Ok(()));
        let hosts = sim.world().hosts();
        prop_assert!(hosts.iter().all(|host| host.store() == hosts[ServerId(1)].store()));
    }

    #[test]
    fn broken_paxos_runs_on_without_a_panic(script in faulty_paxos_run(120, BROKEN)) {
        prop_assert_eq!(load(&script).inject("heal\nrun 500ms\nsettle"), Ok(()));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_script_replays_to_the_same_view_from_any_position(script in faulty_paxos_run(25, SOUND)) {
        let mut sim = load(&script);
        for position in (0..=sim.end().position).rev() {
            sim.seek(position);
            prop_assert_eq!(view(&sim), view(&load(&sim.script())));
        }
    }
}

#[test]
fn a_line_with_no_meaning_is_refused_with_the_reason() {
    for (protocol, line, reason) in [
        ("paxos", "submit C1 get x", "no log, store or clients"),
        ("paxos", "heartbeat S1", "no leader"),
        ("paxos", "run until leader", "no leader"),
        ("paxos", "timeout S1", "no proposal to retry"),
        ("paxos", "enable naive", "“naive” belongs to another protocol"),
        ("paxos", "cut S1 -> S1", "no link to itself"),
        ("multi-paxos", "state S1 log 1", "not terms and votes"),
        ("multi-paxos", "expect S1 term 1", "not terms and votes"),
        ("multi-paxos", "snapshot S1", "only Raft"),
        ("multi-paxos", "members S1 S2", "only Raft"),
        ("multi-paxos", "transfer S2", "take over by itself"),
        ("multi-paxos", "batch 2", "one value"),
        ("multi-paxos", "disable one-vote", "another protocol"),
        ("multi-paxos", "expect chosen X", "not a single value"),
        ("multi-paxos", "propose S1 set x 1", "not a leader"),
        ("multi-paxos", "propose S1 X", "column 12: Expected a command"),
        ("raft", "propose S1 get", "Expected a key"),
        ("raft", "disable adopt-value", "no meaning in Raft"),
        ("raft", "expect S1 promised 1.1", "no meaning in Raft"),
        ("raft", "expect not violation agreement", "another protocol"),
    ] {
        let mut sim = load(&format!("protocol {protocol}"));
        let before = sim.script();
        let error = sim.inject(line).unwrap_err().to_string();
        assert!(error.contains(reason), "{protocol}, {line}: {error}");
        assert_eq!(sim.script(), before);
    }
}

#[test]
fn the_view_shows_holes_and_proposal_numbers() {
    let script =
        "protocol multi-paxos\nservers 3\ntimeout S1\nsettle\npropose S1 set x 1\ndrop * -> *";
    let seen = view(&load(&format!("{script}\npropose S1 set y 2\nsettle")));
    let entry = |index, command, chosen| json!({ "index": index, "term": 1, "number": "1.1", "command": command, "chosen": chosen });
    assert_eq!(
        seen["servers"][0]["log"],
        json!([entry(1, "set x 1", false), entry(2, "set y 2", true)])
    );
    assert_eq!(seen["servers"][1]["log"], json!([entry(2, "set y 2", false)]));
    assert_eq!(
        (&seen["leader"], &seen["servers"][1]["paxos"]["promised"]),
        (&json!("S1"), &json!("1.1"))
    );
}

#[test]
fn sides_part_where_only_the_value_differs() {
    let mut sim = load(
        "protocol paxos\npropose S1 X\nsettle\nsides A B\nright disable adopt-value\npropose S5 Y\ndeliver S5 -> *",
    );
    assert_eq!(sim.comparison().unwrap().parting, None);
    sim.inject("settle").unwrap();
    assert!(sim.comparison().unwrap().parting.is_some());
}

#[test]
fn a_value_is_chosen_by_a_majority_for_one_proposal_and_stays_so() {
    let mut agreement = Agreement::new(2);
    let mut accept = |server, slot, round, text: &str| {
        let command = Rc::new(Command::Value(text.into()));
        let value = Some(Value(Rc::new(Request::Command { command, ticket: None })));
        let proposal = Proposal { ballot: paxos_core::Ballot { round, server: 1 }, value };
        agreement.accepted(ServerId(server), slot, &proposal)
    };
    assert!(!accept(1, 1, 1, "X") && !accept(1, 1, 1, "X"));
    assert!(!accept(2, 1, 2, "X"), "the same value under another number");
    assert!(!accept(1, 1, 3, "Y") && !accept(3, 2, 1, "X"));
    assert!(accept(3, 1, 1, "X"), "S1 counts, though it has moved on");
    assert!(accept(2, 1, 3, "Y"));
    let values = agreement.chosen(1).iter().flat_map(|it| &it.value);
    assert_eq!(values.map(Value::to_string).collect::<String>(), "XY");
}
