//! `raftlab hunt`, with each safety rule off, and with all on.

use raftlab_run::describe;
use raftlab_script::{ErrorKind, Protocol, Rule};
use raftlab_sim::Sim;
use std::process::Command;

fn hunt(arguments: &[&str]) -> (Option<i32>, String, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_raftlab")).arg("hunt").args(arguments).output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    (output.status.code(), out, error)
}

#[test]
fn each_rule_has_a_short_failure_that_needs_its_disable_line() {
    for rule in Rule::ALL.iter().filter(|rule| rule.is_safeguard()) {
        let protocol = Protocol::ALL.iter().find(|it| describe(**it).has_rule(*rule)).unwrap();
        let (status, script, _) =
            hunt(&["--protocol", protocol.name(), "--disable", rule.name(), "--seed", "7"]);
        let lines: Vec<_> = script.lines().collect();
        assert!(status == Some(1) && lines.len() <= 40, "{script}");
        assert!(lines.last().unwrap().starts_with("expect violation "), "{script}");
        assert!(lines.iter().filter(|line| line.starts_with("say ")).count() >= 2, "{script}");
        Sim::load(&script).unwrap_or_else(|error| panic!("{error}\n{script}"));

        let error = Sim::load(&script.replace(&format!("disable {rule}\n"), "\n")).err().unwrap();
        assert_eq!((error.kind, error.line as usize), (ErrorKind::Failed, lines.len()), "{script}");
    }
}

#[test]
fn with_every_rule_on_nothing_fails() {
    let expected = (Some(0), String::new(), "None of 3,000 schedules failed.\n".to_owned());
    assert_eq!(hunt(&["--runs", "3000"]), expected);
}

#[test]
fn bad_usage_is_refused() {
    for (arguments, cause) in [
        (&["--disable", "one-vot"][..], "one-vote"),
        (&["--runs", "0"], "--runs"),
        (&["--disable", "adopt-value"], "Raft has no rule “adopt-value”"),
        (&["--disable", "fifo", "--enable", "fifo"], "both enabled and disabled"),
    ] {
        let (status, _, error) = hunt(arguments);
        assert!(status == Some(2) && error.contains(cause), "{error}");
    }
}

#[test]
fn the_captions_tell_what_the_verdict_rests_on() {
    let (_, repeated, _) = hunt(&["--disable", "sessions"]);
    let count = |text| repeated.matches(text).count();
    assert!(count("\nsubmit C1") > 0, "{repeated}");
    assert_eq!([count("C1 sends"), count("C1 gets")], [count("\nsubmit C1"); 2], "{repeated}");
    let (_, twice, _) = hunt(&["--protocol", "paxos", "--disable", "keep-promise"]);
    assert!(["X", "Y"].iter().all(|it| twice.contains(&format!("majority for “{it}”"))), "{twice}");
}
