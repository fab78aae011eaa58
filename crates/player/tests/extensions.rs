//! What captions and "why?" say of lost disks, leases, and the rules that a core has no event for.

mod common;

use common::*;
use raftlab_explain::why;
use raftlab_run::Run;
use raftlab_scene::Target;
use raftlab_script::Side;
use raftlab_sim::Sim;
use raftlab_words::Words;

fn case(name: &str) -> String {
    let path = format!("{}/../../tests/cases/{name}.raft", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// The caption of every event of a script.
fn captions(script: &str) -> String {
    let mut sim = Sim::load(script).unwrap();
    let words = Words::default();
    let mut all = String::new();
    sim.seek_event(0);
    while sim.replay_event() {
        all += &words.say(&raftlab_explain::caption(&sim.frame(Side::Left)).words);
        all += "\n";
    }
    all
}

/// All that "why?" says of a server at the end of a script.
fn answers(script: &str, server: &str) -> String {
    let sim = Sim::load(script).unwrap();
    let reasons = why(&sim, Side::Left, Target::named(&format!("server {server}")));
    let phrases =
        reasons.into_iter().flat_map(|it| [vec![it.question], it.known, it.unseen].concat());
    phrases.map(|it| Words::default().say(&it)).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_rule_has_its_caption_and_a_violation_names_its_cause() {
    let without_stickiness = "servers 3\nenable lease-read\ntimeout S1\nsettle\nsubmit C1 set x 1 via S1\nsettle
        timeout S2\nsettle S2 S3\nsubmit C1 set x 2 via S2\nsettle S2 S3 C1\nsubmit C1 get x via S1\nsettle S1 C1";
    for (script, expected) in [
        (case("exam/lease-read"), "its lease has 150 ms left"),
        (case("extensions/lease-slow-clock"), "S1’s clock runs at 0.01×, so its lease outlasted"),
        (without_stickiness.to_owned(), "without stickiness, followers vote at any time"),
        (case("exam/stop-and-wait"), "“set x 2” as entry 2, but sends nothing yet"),
        (case("exam/dead-newcomer"), "S4 has made no progress for an election timeout"),
        (case("exam/single-server-change"), "because the rule change-after-commit is off"),
        (case("extensions/reject-duplicates"), "S1 has this command already, as entry 1"),
        (case("extensions/reject-duplicates"), "S1 has applied this command already"),
        (case("sim/wipe-loses-a-commit"), "S2 is down and has lost its disk"),
        (case("sim/wipe-loses-a-commit"), "S2 restarts with an empty disk"),
        (case("sim/wipe-loses-a-commit"), "that of S2 was wiped"),
        (case("paxos/lowest-value"), "S1 proposes “X” from 1.1, though the higher 2.3"),
        (case("paxos/accepted-is-forgotten"), "because the rule persist-accepted is off"),
        (case("paxos/asking-without-a-promise"), "it may still accept a lower number"),
    ] {
        let all = captions(&script);
        assert!(all.contains(expected), "{expected}\n{all}");
    }
}

#[test]
fn a_server_can_be_asked_about_each_of_them() {
    for (script, server, expected) in [
        (case("extensions/lease-slow-clock"), "S1", "already leads a later term"),
        (case("exam/lease-read"), "S1", "No, S1 must first ask a majority"),
        (case("sim/wipe-loses-a-commit"), "S2", "add the machine as a new member"),
        (case("exam/dead-newcomer"), "S1", "Why did S1 give up the change of members?"),
        (case("extensions/reject-duplicates"), "S1", "Why did S1 not append the command?"),
        (
            format!("enable stop-and-wait\n{LED}propose S1 get x\nsettle S1 S2 S3 S4"),
            "S1",
            "a reply from S5.",
        ),
        (case("paxos/lowest-value"), "S1", "Why did S1 pass over a higher proposal?"),
    ] {
        let all = answers(&script, server);
        assert!(all.contains(expected), "{expected}\n{all}");
    }
}
