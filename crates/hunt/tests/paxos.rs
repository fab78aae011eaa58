//! The hunt under both forms of Paxos.

use raftlab_hunt::{Finding, Hunt, Plan};
use raftlab_script::{ErrorKind, Property, Protocol, Rule};
use raftlab_sim::Sim;

fn hunt(plan: Plan) -> Option<Finding> {
    Hunt::new(plan).finish(|_| {})
}

#[test]
fn each_rule_is_found_missing_with_a_short_script_that_needs_its_disable_line() {
    for protocol in [Protocol::Paxos, Protocol::MultiPaxos] {
        for rule in [
            Rule::KeepPromise,
            Rule::AdoptValue,
            Rule::HighestValue,
            Rule::PersistPromise,
            Rule::PersistAccepted,
        ] {
            let finding = hunt(Plan { protocol, disable: vec![rule], ..Plan::default() }).unwrap();
            let text = finding.to_string();
            assert_eq!(finding.property, Some(Property::Agreement), "{text}");
            assert!(finding.script.len() <= 25 && Sim::load(&text).is_ok(), "{text}");
            let error = Sim::load(&text.replace("disable", "# disable")).err().unwrap();
            assert_eq!(
                (error.kind, error.line as usize),
                (ErrorKind::Failed, finding.script.len())
            );
        }
    }
}

#[test]
fn accept_last_chooses_twice_and_accept_first_gets_stuck() {
    let with =
        |rule| hunt(Plan { protocol: Protocol::Paxos, enable: vec![rule], ..Plan::default() });
    assert_eq!(with(Rule::AcceptLast).unwrap().property, Some(Property::Agreement));
    assert_eq!(with(Rule::AcceptFirst).unwrap().property, None);
}

#[test]
fn with_every_rule_on_nothing_breaks_and_every_healed_cluster_decides() {
    for protocol in [Protocol::Paxos, Protocol::MultiPaxos] {
        let finding = hunt(Plan { protocol, runs: 3000, ..Plan::default() });
        assert_eq!(finding.map(|it| it.to_string()), None);
    }
}
